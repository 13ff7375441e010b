"""The intrinsic functions, which are spelled out in ordinary nodes, and the library's names."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.primitives import Served
from nualgol.checker import standard_calls
from nualgol.checker.binding import converted
from nualgol.checker.mismatch import Mismatch, Problem, check_count
from nualgol.diagnostics.source import Span
from nualgol.fortran import complex_functions, functions
from nualgol.fortran.lowering import long_complex, operations
from nualgol.fortran.lowering.context import (
    Context,
    Operand,
    Steps,
    Typeless,
    after,
    number,
)
from nualgol.fortran.runtime.indicators import Address, Drawing
from nualgol.values.operators import Operator, Relation
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, Type, wider
from univac1108 import double, single

_Values = list[ir.Expression]
_Rule = Callable[[Context, _Values, Span], ir.Expression]


class _Intrinsic(NamedTuple):
    rule: _Rule
    arity: int | None
    """None for two or more."""
    least: Type = INTEGER
    most: Type = REAL2
    """The arguments are widened to one type within these."""
    result: Type | None = None


def basic_external(name: str, values: Sequence[ir.Expression], span: Span) -> ir.Expression:
    """A name serves for wider arguments too, as in FORTRAN V."""
    if name == "CABS":
        check_count(name, (1,), len(values), span)
        return standard_calls.function("ABS", _widened(name, values, COMPLEX, COMPLEX), span)
    family, least = functions.NAMES[name]
    variants = functions.FAMILIES[family]
    check_count(name, (len(variants[REAL].parameters),), len(values), span)
    arguments = _widened(name, values, least, max(variants, key=[REAL, REAL2, COMPLEX].index))
    return ir.FunctionCall(arguments[0].type, variants[arguments[0].type], (*arguments,), span)


def _widened(name: str, values: Sequence[ir.Expression], least: Type, most: Type) -> _Values:
    numbers = [operations.numeric(each) for each in values]
    for each in numbers:
        if wider(each.type, most) is not most:
            raise Mismatch(Problem.TYPE, each.span, f"{name} takes no {each.type} argument")
    return [converted(each, wider(least, *(it.type for it in numbers))) for each in numbers]


def _algol(name: str) -> _Rule:
    return lambda at, values, span: standard_calls.function(name, values, span)


def _same(at: Context, values: _Values, span: Span) -> ir.Expression:
    return ir.Convert(values[0].type, values[0], span)


def _twice(rule: Callable[..., ir.Expression]) -> _Rule:
    """For a rule that uses an argument more than once."""

    def lower(at: Context, values: _Values, span: Span) -> ir.Expression:
        before: Steps = []
        held = [at.held(each, before) for each in values]
        return after(before, rule(at, span, *held), span)

    return lower


def _sign(at: Context, span: Span, a: ir.Expression, b: ir.Expression) -> ir.Expression:
    size = standard_calls.function("ABS", [a], span)
    is_negative = ir.Compare(Relation.LSS, b, operations.zero(b.type, span), span)
    return ir.Conditional(a.type, is_negative, ir.Negate(a.type, size, span), size, span)


def _difference(at: Context, span: Span, a: ir.Expression, b: ir.Expression) -> ir.Expression:
    excess = ir.Arithmetic(a.type, Operator.SUBTRACT, a, b, span)
    return ir.Conditional(
        a.type, ir.Compare(Relation.GTR, a, b, span), excess, operations.zero(a.type, span), span
    )


def _remainder(at: Context, span: Span, a: ir.Expression, b: ir.Expression) -> ir.Expression:
    if a.type is not INTEGER:
        return basic_external("AMOD", [a, b], span)
    quotient = operations.typed(operations.binary(at, "/", a, b, span))
    return ir.Arithmetic(
        INTEGER,
        Operator.SUBTRACT,
        a,
        ir.Arithmetic(INTEGER, Operator.MULTIPLY, quotient, b, span),
        span,
    )


def _whole_part(at: Context, span: Span, value: ir.Expression) -> ir.Expression:
    """A sum with a number that has no fraction bits left drops those of the value too."""
    type, bits = value.type, (single if value.type is REAL else double).FRACTION_BITS
    size = standard_calls.function("ABS", [value], span)
    large = converted(ir.Constant(REAL, 2.0 ** (bits - 1), span), type)
    whole = ir.Arithmetic(
        type, Operator.SUBTRACT, ir.Arithmetic(type, Operator.ADD, size, large, span), large, span
    )
    small = ir.Compare(Relation.LSS, size, large, span)
    return ir.Conditional(type, small, _sign(at, span, whole, value), value, span)


def _conjugate(at: Context, span: Span, value: ir.Expression) -> ir.Expression:
    real, imaginary = (standard_calls.function(part, [value], span) for part in ("RE", "IM"))
    return standard_calls.function("COMPL", [real, ir.Negate(REAL, imaginary, span)], span)


def _drawing(at: Context, values: _Values, span: Span) -> ir.Expression:
    before: Steps = []
    argument = at.held(values[0], before)
    draws = ir.Compare(Relation.EQL, argument, operations.zero(REAL, span), span)
    next, other = (
        ir.Service(REAL, Served.DRAWING, (), span),
        ir.Extension(REAL, Drawing(argument), span),
    )
    return after(before, ir.Conditional(REAL, draws, next, other, span), span)


def _extreme(greatest: bool) -> _Rule:
    return lambda at, values, span: ir.Extreme(values[0].type, greatest, (*values,), span)


def _forms(rule: _Rule, count: int | None, names: str, most: Type = REAL2) -> dict[str, _Intrinsic]:
    """The names for any number, for INTEGERs alone, and for DOUBLE PRECISION."""
    generic, whole, long = names.split()
    return {
        generic: _Intrinsic(rule, count, INTEGER, most),
        whole: _Intrinsic(rule, count, INTEGER, INTEGER),
        long: _Intrinsic(rule, count, REAL2),
    }


_INTRINSICS = {
    **_forms(_algol("ABS"), 1, "ABS IABS DABS", COMPLEX),
    **_forms(_twice(_sign), 2, "SIGN ISIGN DSIGN"),
    **_forms(_twice(_difference), 2, "DIM IDIM DDIM"),
    "MOD": _Intrinsic(_twice(_remainder), 2),
    "AINT": _Intrinsic(_twice(_whole_part), 1, REAL),
    "DINT": _Intrinsic(_twice(_whole_part), 1, REAL2),
    **dict.fromkeys(
        ("INT", "IFIX", "FIX", "IDINT"), _Intrinsic(_same, 1, most=COMPLEX, result=INTEGER)
    ),
    **dict.fromkeys(("FLOAT", "SNGL", "REAL"), _Intrinsic(_same, 1, most=COMPLEX, result=REAL)),
    **dict.fromkeys(("DBLE", "DFLOAT"), _Intrinsic(_same, 1, most=COMPLEX, result=REAL2)),
    "AIMAG": _Intrinsic(_algol("IM"), 1, COMPLEX, COMPLEX),
    "CMPLX": _Intrinsic(_algol("COMPL"), 2, REAL),
    "CONJG": _Intrinsic(_twice(_conjugate), 1, COMPLEX, COMPLEX),
    "RANF": _Intrinsic(_drawing, 1, REAL, REAL),
}
for _stem in ("MAX", "MIN"):
    _rule = _extreme(_stem == "MAX")
    _INTRINSICS |= _forms(_rule, None, f"{_stem} {_stem}0 D{_stem}1")
    _INTRINSICS[f"A{_stem}0"] = _Intrinsic(_rule, None, INTEGER, INTEGER, REAL)
    _INTRINSICS[f"A{_stem}1"] = _Intrinsic(_rule, None, REAL)
    _INTRINSICS[f"{_stem}1"] = _Intrinsic(_rule, None, REAL, result=INTEGER)

ON_WORDS = {"AND": 2, "OR": 2, "XOR": 2, "COMPL": 1, "BOOL": 1, "FLD": 3, "LOCF": 1, "XLOCF": 1}

PASSABLE = {name: type for name, (_, type) in functions.NAMES.items()} | {"CABS": REAL}
"""The basic external functions, with the types of their results."""
FUNCTION_NAMES = {*_INTRINSICS, *ON_WORDS, *PASSABLE, *complex_functions.NAMES}


def call(at: Context, name: str, operands: list[Operand], span: Span) -> Operand:
    """Raises Mismatch."""
    if name in ON_WORDS:
        check_count(name, (ON_WORDS[name],), len(operands), span)
        return _on_words(at, name, operands, span)
    if (long_name := long_complex.name_for(name, operands)) in complex_functions.NAMES:
        return long_complex.call(at, long_name, operands, span)
    if name in _INTRINSICS and _INTRINSICS[name].rule is _same:
        operands = [operations.without_imaginary_half(each) for each in operands]
    values = [operations.typed(each) for each in operands]
    if name not in _INTRINSICS:
        return basic_external(name, values, span)
    rule, count, least, most, result = _INTRINSICS[name]
    check_count(name, (count or max(2, len(values)),), len(values), span)
    value = rule(at, _widened(name, values, least, most), span)
    return operations.assigned(at, value, result) if result else value


def _on_words(at: Context, name: str, operands: list[Operand], span: Span) -> Operand:
    if name.endswith("LOCF"):
        if not isinstance(place := operands[0], ir.Variable | ir.Cell):
            raise Mismatch(Problem.KIND, place.span, f"{name} gives the address of a variable")
        return ir.Extension(INTEGER, Address(place), span)
    words = [operations.word_of(each) for each in operands]
    if name == "FLD":
        first, length = (operations.assigned(at, each, INTEGER) for each in operands[:2])
        return Typeless(
            ir.FunctionCall(INTEGER, functions.FIELD, (first, length, words[2]), span), span
        )
    if name in functions.BITWISE:
        return operations.bitwise(name, words[0], words[1], span)
    return operations.bitwise("XOR", words[0], number(-(name == "COMPL"), span), span)
