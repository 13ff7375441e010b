"""Converts one executable statement into the statements that take its place."""

from nualgol.fortran.conversion import machines, transput
from nualgol.fortran.conversion.expressions import Converting, Expressions, as_written
from nualgol.fortran.conversion.machines import Has
from nualgol.fortran.conversion.reading import Read, name_of
from nualgol.fortran.conversion.survey import is_integer
from nualgol.fortran.conversion.text import Text, applied, listed, text
from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.cards import HOLLERITH

_MOST_DUMMIES = 15
_TESTS = {
    "IF(SENSELIGHT": "SLITET",
    "IF(SENSESWITCH": "SSWTCH",
    "IFDIVIDECHECK": "DVCHK",
    "IFACCUMULATOROVERFLOW": "OVERFL",
    "IFQUOTIENTOVERFLOW": "OVERFL",
}
_WITHOUT_EQUIVALENT = {
    "PLOT": "FORTRAN IV has no PLOT; fill an array with the line's characters, and print that",
    **dict.fromkeys(
        ("DEFINEFILE", "FIND", "FETCH", "RECORD"),
        "the 1410's disk statements are not converted; use the new system's READ and WRITE",
    ),
}


def converted(at: Converting, statement: Read) -> list[Text] | None:
    """None if the statement is left as it was."""
    kind, job, span = statement.kind, at.job, statement.written.span
    mode = statement.written.mode if kind in ("=", "IF(", "CALL") else ""
    if not is_convertible(at, statement):
        return None
    expressions, labels = Expressions(at, mode), [*map(as_written, statement.labels)]
    if kind in transput.KINDS:
        return [transput.converted(statement, expressions)]
    if kind in _TESTS:
        return _test(statement, expressions, labels)
    if kind in ("ASSIGN", "ASSIGNEDGOTO") and job.lacks(machines.H):
        job.caution(
            span, f"{job.level.title} has no ASSIGN; set an integer, and use a computed GO TO"
        )
    if kind == "=":
        return _assignment(statement, expressions)
    if kind in ("DO", "IF(", "CALL", "FORMAT"):
        convert = {"DO": _do, "IF(": _if, "CALL": _call}.get(kind, transput.format_statement)
        return [convert(statement, expressions)]
    operands = [expressions.value(each) for each in statement.operands]
    match kind:
        case "GOTO":
            return [text("GO TO ", *labels)]
        case "GOTO(":
            return [text("GO TO (", listed(labels), "),", *operands)]
        case "ASSIGNEDGOTO":
            return [text("GO TO ", *operands, ",(", listed(labels), ")")]
        case "ASSIGN":
            return [text("ASSIGN ", *labels, " TO ", *operands)]
        case "SENSELIGHT":
            return [text("CALL ", applied("SLITE", *operands))]
        case "END":
            return [text("END")]
    return [as_it_was(statement)]


def is_convertible(at: Converting, statement: Read) -> bool:
    """If not, say why."""
    kind, job, span, mode = statement.kind, at.job, statement.written.span, statement.written.mode
    if kind in _WITHOUT_EQUIVALENT:
        job.unsupported(span, _WITHOUT_EQUIVALENT[kind])
    elif job.level.is_the_1108:
        return True
    elif mode == "B":
        job.caution(
            span, "a Boolean card is not converted; use LOGICAL variables, or functions on bits"
        )
    elif kind == "IF(SENSESWITCH":
        job.caution(span, "System/360 has no sense switches; read a variable, and test that")
    elif mode == "D" and job.lacks(machines.E):
        job.refuse(
            span, f"{job.level.title} has no double precision; give --to E, or take off the D"
        )
    elif mode == "I" and job.lacks(machines.H):
        job.refuse(
            span, f"{job.level.title} has no complex numbers; give --to H, or compute the parts"
        )
    elif mode == "I" and kind == "IF(":
        job.refuse(span, "an IF takes no complex value; assign it, and test its real part")
    else:
        return True
    return False


def as_it_was(statement: Read) -> Text:
    """Without its blanks, but for one after its keywords."""
    line, kind = statement.written.line, statement.kind
    pieces: list[Text | str] = []
    start = 0
    for end, constant in (*line.constants.items(), (len(line.text), None)):
        pieces += [line.text[start:end], as_written(constant) if constant else ()]
        start = end + len(HOLLERITH)
    words = _SPELLINGS.get(kind, kind + " " if kind.isalpha() else "")
    if words and line.text.startswith(kind) and line.text != kind:
        pieces[0] = words + line.text[len(kind) : min([len(line.text), *line.constants])]
    return text(*pieces)


_SPELLINGS = {"IF(": "IF (", "IF(SENSESWITCH": "IF (SENSE SWITCH ", "DEFINEFILE": "DEFINE FILE "}


def _test(statement: Read, expressions: Expressions, labels: list[Text]) -> list[Text]:
    at, span, routine = expressions.at, statement.written.span, _TESTS[statement.kind]
    state = at.names.insert_for("indicators", span, integer=True)
    if routine == "OVERFL":
        labels.append(labels[1])  # an underflow counts as none
        if Has.INTEGER_OVERFLOW in at.job.machine.has:
            at.job.caution(span, "OVERFL sees only real overflows; test an integer in another way")
    call = applied(routine, *map(expressions.value, statement.operands), state)
    return [text("CALL ", call), text("GO TO (", listed(labels), "),", state)]


def _do(statement: Read, expressions: Expressions) -> Text:
    (variable,), (_, _, *step) = statement.operands, statement.items
    assert isinstance(variable, tree.Name)
    if step and isinstance(step[0], tree.Operation) and step[0].operator == "-":
        expressions.at.job.caution(
            step[0].span, "a step must be positive; count up, and compute the index"
        )
    limits = listed(map(expressions.value, statement.items))
    return text(
        "DO ", as_written(statement.labels[0]), " ", expressions.counter(variable), "=", limits
    )


def _if(statement: Read, expressions: Expressions) -> Text:
    (tested,), labels = statement.operands, statement.labels
    value = expressions.value(tested)
    if expressions.mode == "B":
        # The 7090 had a sign and a magnitude, and took either zero for zero.
        value = text("(", value, ".AND.377777777777B)*(1-2*FLD(0,1,", value, "))")
    elif (
        expressions.at.job.level.is_the_1108
        and isinstance(tested, tree.Operation)
        and (tested.operator, len(tested.operands), labels[0].number) == ("-", 2, labels[2].number)
        and any(isinstance(each, tree.Words) for each in tested.operands)
    ):
        # As numbers, two words of characters may differ by too little to tell.
        left, right = map(expressions.value, tested.operands)
        value = text(left, ".XOR.", right)
    return text("IF (", value, ") ", listed(map(as_written, labels)))


def _call(statement: Read, expressions: Expressions) -> Text:
    (called,) = statement.operands
    if isinstance(called, tree.Apply):
        return text("CALL ", expressions.call(called))
    assert isinstance(called, tree.Name)
    return text("CALL ", expressions.name(called))


def _assignment(statement: Read, expressions: Expressions) -> list[Text]:
    at, span, (target, source) = expressions.at, statement.written.span, statement.operands
    assert isinstance(target, tree.Name | tree.Apply)
    name = name_of(target)
    assert name
    if isinstance(target, tree.Apply) and at.survey.is_definition(statement):
        return [_definition(target, source, expressions)]
    value, mode = expressions.value(source), at.survey.modes.get(name.key)
    if mode == expressions.mode == "I" and name.key != at.survey.name:
        kept = at.names.insert_for("complex", span, integer=False)
        at.inserts["I"] += [kept] * (kept not in at.inserts["I"])
        return [
            text(kept, "=", value),
            text(expressions.element(target), "=", applied("REAL", kept)),
            text(expressions.element(target, imaginary=True), "=", applied("AIMAG", kept)),
        ]
    is_low = mode == "D" != expressions.mode and expressions.is_low_half(target)
    if is_low or (is_low is None and not at.job.level.is_the_1108):
        hint = "this may store one half of a double-precision number; assign the whole number"
        at.job.refuse(target.span, hint)
    return [text(expressions.element(target), "=", value)]


def _definition(head: tree.Apply, body: tree.Expression, expressions: Expressions) -> Text:
    """Beside D or I cards the dummies get new names, since a type statement would reach them."""
    at, mode = expressions.at, expressions.mode
    if len(head.arguments) > _MOST_DUMMIES:
        hint = f"a statement function has at most {_MOST_DUMMIES} arguments; make it a FUNCTION"
        at.job.caution(head.span, hint)
    dummies = {}
    for name in filter(None, map(name_of, head.arguments)):
        is_hidden = at.survey.has_modes or name.key in at.survey.arrays
        integer = is_integer(name.key)
        dummies[name.key] = (
            at.names.insert(name.span, integer=integer) if is_hidden else at.names[name.key]
        )
        if mode in at.inserts and not integer:
            at.inserts[mode].append(dummies[name.key])
    inner = Expressions(at, mode, dummies)
    return text(
        applied(inner.name(head.name), *map(inner.value, head.arguments)), "=", inner.value(body)
    )
