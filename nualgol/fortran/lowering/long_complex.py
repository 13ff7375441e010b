"""COMPLEX*16, which the 1108 lacks. A value is a Pair of DOUBLE PRECISION parts.

A variable is lowered as a DOUBLE PRECISION array with a further first subscript for the part.
"""

from collections.abc import Sequence

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checker.binding import converted
from nualgol.checker.mismatch import check_count
from nualgol.checker.standard_calls import function
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import complex_functions
from nualgol.fortran.lowering import operations
from nualgol.fortran.lowering.context import PAIR_WORDS, Context, Operand, Pair, Steps, cell, number
from nualgol.fortran.mistakes import Mistake
from nualgol.values.operators import Connective, Operator, Relation
from nualgol.values.types import COMPLEX, REAL2, Type

_BY_GENERIC_NAME = {
    **{"ABS": "CDABS", "CABS": "CDABS", "CONJG": "DCONJG", "ALOG": "CDLOG"},
    **{"AIMAG": "DIMAG", "DBLE": "DREAL"},
    **{prefix + name[2:]: name for name in complex_functions.LIBRARY for prefix in ("", "C")},
}


def parts_of(first: ir.Cell) -> tuple[ir.Cell, ir.Cell]:
    """The two parts of the variable or element that starts at this place."""
    span = first.span
    if not first.subscripts:
        first = evolve(first, subscripts=(number(1, span),))
    return first, evolve(first, subscripts=(number(2, span), *first.subscripts[1:]))


def _settled(at: Context, place: ir.Cell, before: Steps) -> tuple[ir.Cell, ir.Cell]:
    """The parts of a place, whose subscripts are worked out only once."""
    return parts_of(evolve(place, subscripts=(*[at.held(it, before) for it in place.subscripts],)))


def loaded(at: Context, place: ir.Cell, before: Steps | None = None) -> Pair:
    steps = [*(before or ())]
    return made(at, *_settled(at, place, steps), steps, place.span)


def made(
    at: Context, real: ir.Expression, imaginary: ir.Expression, before: Steps, span: Span
) -> Pair:
    pair = Pair([*before], at.pair_address(), span)
    pair.before.extend(map(_copy, pair.parts, (real, imaginary)))
    return pair


def _copy(target: ir.Cell, value: ir.Expression) -> ir.Move | ir.Assignment:
    if isinstance(value, ir.Cell) and value.type is REAL2:
        return ir.Move(target, value, value.span)
    return ir.Assignment((target,), converted(value, REAL2), value.span)


def widened(at: Context, value: Operand) -> Pair:
    if isinstance(value, Pair):
        return value
    before: Steps = []
    kept, span = at.held(operations.numeric(value), before), value.span
    if kept.type is COMPLEX:
        return made(at, function("RE", [kept], span), function("IM", [kept], span), before, span)
    return made(at, kept, operations.zero(REAL2, span), before, span)


def narrowed(pair: Pair, type: Type) -> ir.Expression:
    """As a COMPLEX, or for any other type the real part."""
    value = function("COMPL", [*pair.parts], pair.span) if type is COMPLEX else pair.parts[0]
    return ir.After(value.type, (*pair.before,), value, pair.span)


def stored(at: Context, target: ir.Cell, value: Operand) -> Steps:
    pair = widened(at, value)
    steps = [*pair.before]
    targets = _settled(at, target, steps)
    return [*steps, *map(_copy, targets, pair.parts)]


def as_argument(pair: Pair) -> ir.Cell:
    return evolve(
        cell(REAL2, pair.address, pair.span, pair.before), room=number(PAIR_WORDS, pair.span)
    )


def negated(at: Context, pair: Pair, span: Span) -> Pair:
    real, imaginary = (ir.Negate(REAL2, each, span) for each in pair.parts)
    return made(at, real, imaginary, pair.before, span)


def binary(at: Context, sign: str, left: Operand, right: Operand, span: Span) -> Operand:
    def compute(operator: str, x: ir.Expression, y: ir.Expression) -> ir.Expression:
        return ir.Arithmetic(REAL2, Operator(operator), x, y, span)

    first, second = widened(at, left), widened(at, right)
    before, (a, b), (c, d) = first.before + second.before, first.parts, second.parts
    if sign in ("+", "-"):
        return made(at, compute(sign, a, c), compute(sign, b, d), before, span)
    if sign == "*":
        real = compute("-", compute("*", a, c), compute("*", b, d))
        return made(at, real, compute("+", compute("*", a, d), compute("*", b, c)), before, span)
    if sign in complex_functions.OPERATORS:
        return _applied(at, complex_functions.OPERATORS[sign], [first, second], span)
    if sign not in (".EQ.", ".NE."):
        raise Mistake(Compile.COMPLEX_RELATION, span, f"{sign} takes no COMPLEX*16 value")
    real, imaginary = (ir.Compare(Relation.EQL, *pair, span) for pair in ((a, c), (b, d)))
    is_equal = ir.Logical(Connective.AND, real, imaginary, span)
    truth = is_equal if sign == ".EQ." else ir.Not(is_equal, span)
    return ir.After(truth.type, (*before,), truth, span)


def _applied(
    at: Context, parts: complex_functions.Parts, pairs: Sequence[Pair], span: Span
) -> Pair:
    arguments = tuple(part for pair in pairs for part in pair.parts)
    real, imaginary = (ir.FunctionCall(REAL2, each, arguments, span) for each in parts)
    return made(at, real, imaginary, [step for pair in pairs for step in pair.before], span)


def name_for(name: str, operands: Sequence[Operand]) -> str:
    """The function here that a generic name stands for, if an argument is COMPLEX*16."""
    is_long = any(isinstance(each, Pair) for each in operands)
    return _BY_GENERIC_NAME.get(name, name) if is_long else name


def call(at: Context, name: str, operands: Sequence[Operand], span: Span) -> Operand:
    """Apply one of the functions of COMPLEX*16 values. Raises Mismatch."""
    check_count(name, (1, 2) if name == "DCMPLX" else (1,), len(operands), span)
    if len(operands) == 2:
        real, imaginary = (operations.assigned(at, each, REAL2) for each in operands)
        return made(at, real, imaginary, [], span)
    pair = widened(at, operands[0])
    if name in complex_functions.LIBRARY:
        return _applied(at, complex_functions.LIBRARY[name], [pair], span)
    if name == "DCMPLX":
        return pair
    if name == "DCONJG":
        return made(at, pair.parts[0], ir.Negate(REAL2, pair.parts[1], span), pair.before, span)
    size = ir.FunctionCall(REAL2, complex_functions.SIZE, pair.parts, span)
    value = size if name == "CDABS" else ir.Convert(REAL2, pair.parts[name == "DIMAG"], span)
    return ir.After(REAL2, (*pair.before,), value, span)
