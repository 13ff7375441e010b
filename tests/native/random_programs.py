"""Makes up programs that compile, end soon, and use most of the language."""

NUMBERS = ["INTEGER", "REAL", "REAL2", "COMPLEX"]
TYPES = [*NUMBERS, "BOOLEAN", "STRING"]
USUAL = ["INTEGER"] * 4 + ["REAL"] * 3 + TYPES
CONSTANTS = {
    "INTEGER": ["0", "1", "2", "3", "7", "(-1)", "(-5)", "1000", "131071", "34359738367"],
    "REAL": ["0.0", "0.5", "0.1", "3.0", "(-2.7)", "1.5&3", "7&-20", "1.0000001"],
    "REAL2": ["0&&0", "0.1&&0", "3&&0", "(-7.25&&0)", "1&&-200"],
    "COMPLEX": ["<0, 1>", "<1.5, -2>", "<0.1, 0>"],
    "BOOLEAN": ["TRUE", "FALSE"],
    "STRING": ["'ABCDEFGH'", "'12345'", "'X Y '", "'ABCD'"],
}
FUNCTIONS = ["SIN({})", "COS({})", "ARCTAN({})", "TANH({})", "SQRT(ABS({}))", "LN(1 + ABS({}))"]
FUNCTIONS += ["EXP(COS({}))", "CBROOT({})", "SINH(SIN({}))", "TAN({})", "ARCSIN(COS({}))"]
COMPLEX_FUNCTIONS = ["SQRT", "SIN", "COS", "TANH", "EXP", "LN"]
FIELDS = ["I12", "I4", "D14.3", "D9.0", "R16.8", "R11.3", "X2", "'AB'", "S8", "B5"]
CARDS = "".join(
    f"{n % 97 - 40:8}{(n * 37 % 1001 - 500) / 8:12.3f}"
    f"  {1 + n % 9}.{n * 7919 % 10**4:04},{n % 9 - 4:+03}\n"
    for n in range(600)
)
RELATIONS = ["LSS", "LEQ", "EQL", "GEQ", "GTR", "NEQ"]
SPEND = "FUEL = FUEL - 1$ IF FUEL LSS 0 THEN GO TO FINISH"


class Writer:
    def __init__(self, random):
        self.random = random
        self.pick = random.choice
        self.count = 0
        self.names = []  # (name, kind, type or formals)

    def chance(self, odds):
        return self.random.random() < odds

    def new(self, kind, detail=None):
        self.count += 1
        self.names.append((f"{kind[0]}{self.count}", kind, detail))
        return self.names[-1][0]

    def known(self, kind, detail=None):
        return [name for name, k, d in self.names if k == kind and detail in (None, d)]

    def subscript(self, depth):
        value = self.value("INTEGER", depth - 1)
        return value if self.chance(0.02) else f"MOD({value}, 3) - 1"

    def place(self, type, depth):
        roll = self.random.random()
        if type == "STRING" and roll < 0.3:
            name = self.pick(self.known("VARIABLE", type))
            return f"{name}({self.subscript(depth)} + 2, {self.pick([0, 1, 2])})"
        if roll < 0.5 and depth > 0:
            rank = self.pick([1, 1, 2])
            if arrays := self.known("ARRAY", (type, rank)):
                subscripts = ", ".join(self.subscript(depth) for _ in range(rank))
                return f"{self.pick(arrays)}({subscripts})"
        return self.pick(self.known("VARIABLE", type)[-4:])

    def value(self, type, depth):
        if depth <= 0 or self.chance(0.15):
            return self.pick(CONSTANTS[type]) if self.chance(0.3) else self.place(type, depth)

        def of(type):
            return self.value(type, depth - 1)

        if self.chance(0.1):
            return f"(IF {of('BOOLEAN')} THEN {of(type)} ELSE {of(type)})"
        if type == "STRING":
            return self.place(type, depth)
        if type == "BOOLEAN" and self.chance(0.1):
            return f"{self.pick(['NUMERIC', 'ALPHABETIC'])}({of('STRING')})"
        if self.chance(0.2) and (call := self.call(type, depth - 1)):
            return call
        if type == "BOOLEAN":
            compared = self.pick([each for each in USUAL if each != "BOOLEAN"])
            relation = self.pick(RELATIONS[2::3] if compared == "COMPLEX" else RELATIONS)
            if self.chance(0.6):
                return f"({of(compared)} {relation} {of(compared)})"
            connective = self.pick(["AND", "OR", "XOR", "IMPL", "EQIV", "AND NOT"])
            return f"({of(type)} {connective} {of(type)})"
        narrower = self.pick(NUMBERS[: NUMBERS.index(type) + 1])
        forms = [lambda: f"({of(type)} {self.pick('+-*')} {of(narrower)})"] * 6
        forms += [lambda: f"(-{of(type)})"]
        if type == "INTEGER":
            forms += [
                lambda: f"({of(type)} // (2 * {self.place(type, 0)} + 1))",
                lambda: f"MOD({of(type)}, {self.pick(['7', '-3', '2 * FUEL + 1'])})",
                lambda: f"{self.pick(['ENTIER', 'INT', 'SIGN'])}(9 * SIN({of('REAL')}))",
                lambda: f"{self.pick(['LENGTH', 'RANK'])}({of('STRING')})",
                lambda: "RANDINT(-5, 5, SEED)",
            ]
        else:
            forms += [lambda: f"({of(type)} / (0.37 + {self.place(narrower, 0)}))"] * 2
        if type == "REAL":
            forms += [
                lambda: self.pick(FUNCTIONS).format(of(narrower)),
                lambda: f"{self.pick(['MAX', 'MIN'])}({of(type)}, {of(narrower)})",
                lambda: f"{self.pick(['RE', 'IM', 'ABS'])}({of('COMPLEX')})",
                lambda: f"(COS({self.place(type, 0)}) ** {self.pick('23')})",
                lambda: "NORMAL(0, 1, SEED)",
            ]
        if type == "REAL2":
            forms += [lambda: self.pick(FUNCTIONS).format(of(type))] * 3
            forms += [
                lambda: f"((1 + ABS(SIN({of(type)}))) ** {self.pick(['1.5', '(-3)', '0.1&&0'])})"
            ]
        if type == "COMPLEX":
            forms += [lambda: f"{self.pick(COMPLEX_FUNCTIONS)}(<0.5, 2> + SIN(RE({of(type)})))"] * 3
            forms += [
                lambda: f"((<0.5, 2> + COS(IM({of(type)}))) ** {self.pick(['3', '0.5', '<1, 1>'])})"
            ]
        return self.pick(forms)()

    def transfer(self):
        roll = self.random.random()
        if roll < 0.4:
            places = ", ".join(
                self.place(each, 1) for each in ("INTEGER", "REAL", self.pick(NUMBERS[1:3]))
            )
            return f"READ(<<A, I8, D12.3, R12.4>>, {places})"
        if roll < 0.5:
            return f"READ({self.place(self.pick(NUMBERS[:3]), 1)})"
        if roll < 0.6:
            text = self.place("STRING", 1)
            back = f"IF NUMERIC({text}) THEN {self.place('INTEGER', 0)} = {text}"
            return f"BEGIN {text} = {self.value('INTEGER', 1)}$ {back} END"
        fields = ", ".join(
            [*self.random.choices(FIELDS, k=3), "R16.6", self.pick(["A1", "A1.1", "X1"])]
        )
        items = ", ".join(
            self.value(self.pick(NUMBERS[:3]), 1) for _ in range(self.pick([1, 2, 4]))
        )
        return f"WRITE(<<{fields}>>, {items})"

    def call(self, type, depth):
        found = [each for each in self.names if each[1] == "PROCEDURE" and each[2][0] == type]
        if not found:
            return None
        name, _, (_, formals) = self.pick(found)
        return f"{name}({', '.join(self.actual(each, depth) for each in formals)})"

    def actual(self, formal, depth):
        kind, type = formal
        if kind == "DEPTH":
            return "2"
        if kind == "LABEL":
            return self.label()
        if kind == "ARRAY":
            return self.pick(self.known("ARRAY", (type, 1)))
        if kind == "PROCEDURE":
            return self.pick([*self.known("PROCEDURE", ("REAL", (("VALUE", "REAL"),))), "SIN"])
        if kind == "NAME" and self.chance(0.97):
            return self.place("REAL" if type == "INTEGER" and self.chance(0.05) else type, depth)
        return self.value(type, depth)

    def label(self):
        labels = self.known("LABEL")
        if self.chance(0.3) and (switches := self.known("SWITCH")):
            return f"{self.pick(switches)}({self.subscript(1)} + 1)"
        return self.pick(labels[1:][-3:] or labels)

    def statement(self, depth):
        type, roll = self.pick(USUAL), self.random.random()
        if depth <= 0 and self.chance(0.15):
            return self.transfer()
        if roll < 0.35 or depth <= 0:
            targets = "".join(f"{self.place(type, 2)} = " for _ in range(self.pick([1, 1, 1, 2])))
            source = self.pick(NUMBERS[:3]) if type in NUMBERS[1:] and self.chance(0.2) else type
            return targets + self.value(source, 3)
        if roll < 0.45:
            return f"WRITE({self.value(type, 2)})" if self.chance(0.3) else self.transfer()
        if roll < 0.55:
            return self.call(self.pick([None, None, "REAL", "INTEGER"]), 2) or ""
        if roll < 0.62:
            return f"IF {self.value('BOOLEAN', 2)} THEN GO TO {self.label()}"
        if roll < 0.72:
            then, otherwise = self.statement(depth - 1), self.statement(depth - 1)
            return f"IF {self.value('BOOLEAN', 2)} THEN BEGIN {then} END ELSE BEGIN {otherwise} END"
        if roll < 0.92:
            return self.loop(depth)
        return self.block(depth - 1)

    def loop(self, depth):
        type = self.pick(["INTEGER", "INTEGER", "REAL"])
        variable = self.place(type, 1)
        elements = [
            "(1, 1, 4)",
            "(3, -2, -3)",
            f"(-1, 1 + MOD({self.value('INTEGER', 1)}, 2), 3)",
            f"{self.value(type, 1)} WHILE MOD(FUEL, 5) NEQ 0",
            self.value(type, 1),
        ]
        listed = ", ".join(self.random.sample(elements, self.pick([1, 1, 1, 2])))
        return f"FOR {variable} = {listed} DO BEGIN {SPEND}$\n{self.statements(depth - 1)} END"

    def statements(self, depth, labels=()):
        outer = len(self.names)
        labels = [*labels, *[self.new("LABEL") for _ in range(self.pick([0, 0, 1]))]]
        parts = [self.statement(depth) for _ in range(self.pick([1, 2, 3]))]
        for label in labels:
            parts.insert(self.random.randrange(len(parts) + 1), f"{label}: {SPEND}")
        del self.names[outer:]
        return "$\n".join(parts)

    def declaration(self, type):
        if type == "STRING":
            return f"STRING {self.new('VARIABLE', type)}({self.pick([4, 7, 13])})"
        return f"{type} {self.new('VARIABLE', type)}"

    def array(self, type, rank):
        return f"{type} ARRAY {self.new('ARRAY', (type, rank))}({', '.join(['-1:1'] * rank)})"

    def procedure(self, depth):
        type = self.pick([None, "REAL", "REAL", "INTEGER", "INTEGER", *TYPES[:5]])
        kinds = ["VALUE", "NAME", "NAME", "READ", "ARRAY", "LABEL", "PROCEDURE"]
        formals = [("DEPTH", "INTEGER")]
        for kind in self.random.choices(kinds, k=self.pick([1, 2, 3])):
            formals.append((kind, "REAL" if kind in ("ARRAY", "PROCEDURE") else self.pick(USUAL)))
        if type == "REAL" and self.chance(0.5):
            formals = [("VALUE", "REAL")]
        outer, names, specified, by_value, reads = len(self.names), [], [], [], []
        for kind, of in formals:
            detail = {"ARRAY": (of, 1), "PROCEDURE": (of, (("READ", "REAL"),))}.get(kind, of)
            names.append(self.new("VARIABLE" if kind in ("VALUE", "NAME") else kind, detail))
            word = f"{of} {kind}" if kind in ("ARRAY", "PROCEDURE") else of
            specified.append(f"{'LABEL' if kind == 'LABEL' else word} {names[-1]}$")
            if kind in ("DEPTH", "VALUE") or (kind == "ARRAY" and self.chance(0.3)):
                by_value.append(names[-1])
            if kind == "READ":
                reads.append(f"{self.place(of, 1)} = {names[-1]}")
        self.count += 1
        name, parts = f"P{self.count}", [SPEND, *reads, self.block(depth)]
        if formals[0][0] == "DEPTH" and self.chance(0.5):
            again = ", ".join([f"{names[0]} - 1", *[self.actual(each, 1) for each in formals[1:]]])
            parts.append(f"IF {names[0]} GTR 0 THEN {name}({again})")
        if type:
            parts.append(f"{name} = {self.value(type, 2)}")
        del self.names[outer:]
        self.names.append((name, "PROCEDURE", (type, (*formals,))))
        heading = f"{type or ''} PROCEDURE {name}({', '.join(names)})$ VALUE {', '.join(by_value)}$"
        return f"{heading} {' '.join(specified)}\nBEGIN {'$ '.join(parts)} END"

    def block(self, depth):
        outer = len(self.names)
        parts = [self.declaration(self.pick(USUAL))]
        labels = [self.new("LABEL") for _ in range(self.pick([0, 0, 2]))]
        if self.chance(0.3):
            parts.append(self.array(self.pick(TYPES[:5]), self.pick([1, 2])))
        if labels:
            targets = ", ".join(self.label() for _ in range(2))
            parts.append(f"SWITCH {self.new('SWITCH')} = {targets}")
        if depth > 0 and self.chance(0.4):
            parts.append(self.procedure(depth - 1))
        parts.append(self.statements(depth, labels))
        del self.names[outer:]
        return "BEGIN " + "$\n".join(parts) + " END"

    def program(self):
        parts = ["INTEGER FUEL, SEED, ROUND", *[self.declaration(each) for each in TYPES * 2]]
        starts = [f"{name} = {self.pick(CONSTANTS[type])}" for name, _, type in self.names]
        self.names.append(("AGAIN", "LABEL", None))
        parts += [self.array(each, rank) for each in NUMBERS[:2] for rank in (1, 2)]
        parts += [self.procedure(1) for _ in range(3)]
        parts += ["FUEL = 150$ SEED = 12345", *starts]
        parts += [f"AGAIN: {SPEND}", f"FOR ROUND = (1, 1, 4) DO {self.block(2)}", "GO TO AGAIN"]
        return "BEGIN " + "$\n".join(parts) + "$\nFINISH: END$"
