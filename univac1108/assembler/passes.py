"""The two passes. The first gives each line its place, and the second makes its words."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from univac1108.assembler import expressions, fields
from univac1108.assembler.expressions import SYMBOL, Value
from univac1108.assembler.fields import Field, Problem
from univac1108.assembler.listing import Made, listing
from univac1108.assembler.words import Context, Words, integer, words_of
from univac1108.instructions import REGISTERS, REQUESTS, XU, U
from univac1108.word import BITS, Part

LONGEST_NAME = 12
MOST_WORDS = 1 << 16
PREDEFINED = {**REGISTERS, **REQUESTS, **Part.__members__, "U": U, "XU": XU}

_COUNTERS = range(32)
_DEEPEST_DEFINITION = 8
_LABEL = re.compile(rf"(?:\$\(([0-9]{{1,2}})\)(?:,\s*|$))?(?:({SYMBOL})(\*?))?")
_IGNORED = {"AXR$", "EQUIV", "INFO", "LIST", "UNLIST"}
_UNSUPPORTED = {"PROC", "NAME", "FUNC", "GO", "EQUF", "ASCII", "CHAR", "SETMIN"}


class _Place(NamedTuple):
    counter: int
    offset: int
    rounds: Mapping[str, int] = {}
    """The value of each DO line's label."""


class _Symbol(NamedTuple):
    place: _Place
    expression: Field | None
    """Of an EQU."""


class _Line(NamedTuple):
    place: _Place
    text: Field
    words: Words


class Linked(NamedTuple):
    origin: int
    words: list[int]
    lines: list[Field | None]
    """The line that made each word."""
    listing: list[str]
    references: dict[str, Field]
    """Names that were neither defined here nor given. They count as zero."""
    problems: list[Problem]


class Assembly:
    def __init__(self, text: str) -> None:
        self.text = text
        self.entries: dict[str, Field] = {}
        self._problems: list[Problem] = []
        self._symbols: dict[str, _Symbol] = {}
        self._forms: dict[str, list[int]] = {}
        self._lines: list[_Line] = []
        self._literals: dict[object, _Place] = {}
        self._sizes: Counter[int] = Counter()
        self._counter = self._pool = self._skipping = self._lines_placed = 0
        self._pooled: list[tuple[_Place, Field, Words]] = []
        self._literal_users: dict[tuple[int, int], _Place] = {}
        self._has_ended = False
        # Until the sizes are known the counters lie far apart, so only differences mean anything.
        self._bases = {counter: (counter + 1) << 24 for counter in _COUNTERS}
        self._externals: Mapping[str, int] | None = None
        self._references: dict[str, Field] = {}
        self._values: dict[str, Value] = {}
        self._guesses = 0
        """How often an external that was not given has been taken for zero."""
        self._guessed: set[str] = set()
        for line in fields.lines(text):
            with _noting(self._problems):
                self._read(line, {})
        self._pool_literals()
        self.size = sum(self._sizes.values())

    # The first pass

    def _read(self, line: Field, rounds: Mapping[str, int]) -> None:
        line = Field(re.sub("^/", " ", line.text), line.start)  # a / only starts a new page
        label, rest = line.split() if line.text[:1].strip() else (line[:0], line[:])
        operation, operands = rest.split()
        if self._has_ended and (label.text or operation.text):
            raise Problem(line[:], "this follows END, and is not assembled", is_error=False)
        if self._skipping:
            self._skipping += (operation.text == "ON") - (operation.text == "OFF")
            return
        name = self._label(label)
        here = _Place(self._counter, self._sizes[self._counter], rounds)
        match operation.text:
            case "EQU" | "FORM" if not name:
                raise Problem(operation, f"{operation.text} needs a label in column 1")
            case "FORM" if name:
                widths = [self._now(each, here) for each in operands.split()[0].subfields()]
                if sum(widths) not in (BITS, 2 * BITS) or min(widths) < 1:
                    raise Problem(operands, f"the widths add up to {sum(widths)}, not to {BITS}")
                self._forms[name.text] = widths
            case "EQU" if name:
                value, comment = operands.split_expression()
                self._define(name, _Symbol(here, value))
                with _noting([]):  # so that a chain of earlier names is never deep
                    self._value_of(name, name.text, ())
                _refuse_rest(comment)
            case "DO":
                self._repeat(name, operands, here)
            case _:
                if name:
                    self._define(name, _Symbol(here, None))
                self._obey(operation, operands, rest, here)

    def _label(self, label: Field) -> Field | None:
        match = _LABEL.fullmatch(label.text)
        if not match or int(match[1] or 0) not in _COUNTERS:
            text = (
                "a label is a name, NAME* for an entry, or $(n) for a counter; others are indented"
            )
            raise Problem(label, text)
        self._counter = int(match[1] or self._counter)
        if not match[2]:
            return None
        name = Field(match[2][:LONGEST_NAME], label.start + match.start(2))
        if match[3]:
            self.entries[name.text] = name
        return name

    def _define(self, name: Field, symbol: _Symbol) -> None:
        if name.text in self._symbols:
            raise Problem(name, f"{name.text} is already defined")
        if name.text in REGISTERS and not symbol.expression and name.text[0] != "B":
            raise Problem(name, f"{name.text} is a register, and cannot be a label")
        self._symbols[name.text] = symbol

    def _obey(self, operation: Field, operands: Field, line: Field, here: _Place) -> None:
        match operation.text:
            case "RES":
                count, comment = operands.split_expression()
                self._take(self._counter, self._now(count, here), count)
                _refuse_rest(comment)
            case "END":
                self._has_ended = True
            case "LIT":
                self._pool = self._counter
            case "ON":
                self._skipping = int(not self._now(operands, here))
            case name if name in _UNSUPPORTED:
                raise Problem(operation, f"the directive {name} is not supported")
            case name if name and name != "OFF" and name not in _IGNORED:
                words = words_of(line, self._forms)
                self._place(here, line, words)
                _refuse_rest(words.rest)

    def _repeat(self, name: Field | None, operands: Field, here: _Place) -> None:
        count, *_ = operands.subfields() or [operands]
        comma = operands.text.find(",", len(count.text))
        if comma < 0 or len(here.rounds) >= _DEEPEST_DEFINITION:
            raise Problem(operands, "write DO count , line")
        line = Field(operands.text[comma + 1 :], operands.start + comma + 1)
        for number in range(1, self._now(count, here) + 1):
            self._lines_placed += 1
            if self._lines_placed > MOST_WORDS:
                raise Problem(count, f"DO lines can make at most {MOST_WORDS:,} lines")
            self._read(line, {**here.rounds, name.text if name else f"{len(here.rounds)}": number})

    def _take(self, counter: int, count: int, cause: Field) -> None:
        if not 0 <= count <= MOST_WORDS - self._sizes.total():
            raise Problem(cause, f"an element has from 0 to {MOST_WORDS:,} words")
        self._sizes[counter] += count

    def _place(self, here: _Place, line: Field, words: Words) -> None:
        self._take(here.counter, words.size, line)
        self._pooled += [*self._literals_in(here, words)]
        self._lines.append(_Line(here, line, words))

    def _literals_in(self, user: _Place, words: Words) -> Iterator[tuple[_Place, Field, Words]]:
        for text in words.literals:
            inner = words_of(text, self._forms, is_literal=True)
            if inner.rest and inner.rest.text:
                raise Problem(inner.rest, "a literal has one value, or one instruction")
            yield user, text, inner
            yield from self._literals_in(user, inner)

    def _pool_literals(self) -> None:
        for user, text, words in self._pooled:
            if (key := _literal_key(user, text)) not in self._literals:
                self._literals[key] = place = _Place(self._pool, self._sizes[self._pool])
                self._sizes[self._pool] += words.size
                self._literal_users[place[:2]] = user
                self._lines.append(_Line(place, text, words))

    def _now(self, field: Field, here: _Place) -> int:
        """A value that the first pass needs."""
        if not field.text:
            raise Problem(field, "a number is missing here")
        return integer(field, self._context(here))

    # Values

    def _address(self, place: _Place) -> int:
        return self._bases[place.counter] + place.offset

    def _context(self, here: _Place, open_names: tuple[str, ...] = ()) -> Context:
        def meaning(token: Field) -> Value:
            name = token.text[:LONGEST_NAME]
            if name == "$":
                return self._address(here)
            if name in here.rounds:
                return here.rounds[name]
            if name in self._symbols:
                return self._value_of(token, name, open_names)
            if name in PREDEFINED:
                return int(PREDEFINED[name])
            if self._externals is None or name[0] == "$":
                raise Problem(token, f"{name} must be defined before this line")
            if name not in self._externals:
                self._references.setdefault(name, token)
                self._guesses += 1
            return self._externals.get(name, 0)

        return Context(
            lambda field: expressions.evaluate(field, meaning),
            lambda text: self._address(self._literals[_literal_key(here, text)]),
        )

    def _value_of(self, token: Field, name: str, open_names: tuple[str, ...]) -> Value:
        place, expression = self._symbols[name]
        if expression is None:
            return self._address(place)
        if name not in self._values:
            if name in open_names or len(open_names) > _DEEPEST_DEFINITION:
                hint = f"{name} is defined by way of itself, or of too many later names"
                raise Problem(token, hint)
            guesses = self._guesses
            self._values[name] = self._context(place, (*open_names, name)).evaluate(expression)
            self._guessed |= {name} if self._guesses > guesses else set()
        self._guesses += name in self._guessed
        return self._values[name]

    # The second pass

    def entry_addresses(self, origin: int) -> dict[str, int]:
        self._locate(origin, {})
        found = {}
        for name, field in self.entries.items():
            with _noting([]):
                found[name] = integer(field, self._context(_Place(0, 0)))
        return found

    @contextmanager
    def _noting_unless_guessed(self, problems: list[Problem]) -> Iterator[None]:
        """What rests on an external can be judged only when that is given."""
        found: list[Problem] = []
        guesses = self._guesses
        with _noting(found):
            yield
        problems += found * (self._guesses == guesses)

    def _locate(self, origin: int, externals: Mapping[str, int]) -> list[Problem]:
        """The code, under the odd counters, comes first."""
        self._externals, self._references, self._values, self._guessed = externals, {}, {}, set()
        for counter in sorted(_COUNTERS, key=lambda counter: counter % 2 == 0):
            self._bases[counter] = origin
            origin += self._sizes[counter]
        problems: list[Problem] = []
        for name, (_, expression) in self._symbols.items():
            with self._noting_unless_guessed(problems):
                self._value_of(expression or Field(name, 0), name, ())
                if name in self.entries:
                    integer(self.entries[name], self._context(_Place(0, 0)))
        return problems

    def link(self, origin: int, externals: Mapping[str, int] = {}) -> Linked:
        problems, words = [*self._problems, *self._locate(origin, externals)], [0] * self.size
        makers: list[Field | None] = [None] * self.size
        made: list[Made] = []
        for place, text, planned in self._lines:
            start = self._address(place) - origin
            with self._noting_unless_guessed(problems):
                user = self._literal_users.get(place[:2], place)
                words[start : start + planned.size] = planned.make(self._context(user))
            makers[start : start + planned.size] = [text] * planned.size
            own = words[start : start + planned.size]
            made.append(Made(text, origin + start, own, planned.is_instruction))
        problems = [*{(each.start, str(each)): each for each in problems}.values()]
        first_literal = len(made) - len(self._literals)
        rows = listing(self.text, made[:first_literal], made[first_literal:])
        return Linked(origin, words, makers, rows, self._references, problems)


def _refuse_rest(rest: Field | None) -> None:
    """Some words are a comment that lacks its period, but one may be a stray operand."""
    if rest and rest.text:
        text = "this is ignored; a comment starts with a period and a blank"
        raise Problem(rest, text, is_error=bool(re.match(r"[-+*/(]|\S+$", rest.text)))


def _literal_key(user: _Place, text: Field) -> object:
    """Literals that are written alike share their words, unless their place matters."""
    return (text.text, user[:2]) if "$" in text.text or user.rounds else text.text


@contextmanager
def _noting(problems: list[Problem]) -> Iterator[None]:
    try:
        yield
    except Problem as problem:
        problems.append(problem)
