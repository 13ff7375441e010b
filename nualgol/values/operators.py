"""The arithmetic and relational operators, by the type that they compute in."""

import cmath
import math
import operator
from collections.abc import Callable
from enum import Enum
from fractions import Fraction

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.values import complex_arithmetic, precise
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, Type, Value, show
from univac1108 import double, fieldata, single, word

_SMALL_EXPONENT = 64


class Operator(Enum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "*"
    DIVIDE = "/"
    INTEGER_DIVIDE = "//"
    POWER = "**"


class Relation(Enum):
    LSS = "LSS"
    LEQ = "LEQ"
    EQL = "EQL"
    GEQ = "GEQ"
    GTR = "GTR"
    NEQ = "NEQ"


class Connective(Enum):
    AND = "AND"
    OR = "OR"
    XOR = "XOR"
    IMPL = "IMPL"
    EQIV = "EQIV"


def _integer_divide(left: int, right: int) -> int:
    return left // right if (left < 0) == (right < 0) else -(-left // right)


def _check_power(base: Value, exponent: Value) -> None:
    if not base and exponent.real <= 0:
        hint = f"zero cannot be raised to the power {show(exponent)}"
        raise Fault(Run.ARGUMENT_RANGE, hint)
    if not isinstance(base, complex) and base < 0 and not isinstance(exponent, int):
        hint = f"{show(base)} is negative, so its exponent must be of type INTEGER"
        raise Fault(Run.ARGUMENT_RANGE, hint)


def _real_power(base: float, exponent: float) -> float:
    _check_power(base, exponent)
    return single.nearest(math.pow(base, exponent))


def real2_power(base: Fraction, exponent: Fraction | int) -> Fraction:
    _check_power(base, exponent)
    if isinstance(exponent, int) and abs(exponent) <= _SMALL_EXPONENT:
        return double.nearest(base**exponent)
    return precise.evaluate("power", base, exponent)


def _product(x: complex, y: complex) -> complex:
    """Spelled out, since on some hosts Python's own product fuses its roundings."""
    return complex(x.real * y.real - x.imag * y.imag, x.real * y.imag + x.imag * y.real)


def _complex_power(base: complex, exponent: complex | int) -> complex:
    _check_power(base, exponent)
    if not base:
        return 0j
    if exponent.imag or (2 * exponent.real) % 1:
        return complex_arithmetic.nearest(cmath.exp(exponent * cmath.log(base)))
    # Whole and half powers go by multiplication, which keeps exact results exact.
    if exponent.real % 1:
        base, exponent = cmath.sqrt(base), 2 * exponent
    if exponent.real < 0:
        base = 1 / base
    result = 1 + 0j
    for bit in f"{abs(int(exponent.real)):b}":
        result = _product(result, _product(result, base) if bit == "1" else result)
    return complex_arithmetic.nearest(result)


OPERATIONS: dict[tuple[Operator, Type], Callable[[Value, Value], Value]] = {
    (Operator.ADD, INTEGER): operator.add,
    (Operator.SUBTRACT, INTEGER): operator.sub,
    (Operator.MULTIPLY, INTEGER): operator.mul,
    (Operator.INTEGER_DIVIDE, INTEGER): _integer_divide,
    (Operator.POWER, REAL): _real_power,
    (Operator.POWER, REAL2): real2_power,
    (Operator.POWER, COMPLEX): _complex_power,
    **{
        (kind, type): getattr(module, kind.name.lower())
        for kind in (Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE)
        for type, module in ((REAL, single), (REAL2, double), (COMPLEX, complex_arithmetic))
    },
}
"""An INTEGER result is exact. Where it does not fit, WRAPS gives what the machine keeps."""

WRAPS: dict[Operator, Callable[[int], int]] = {
    Operator.ADD: word.wrap_sum,
    Operator.SUBTRACT: word.wrap_sum,
    Operator.MULTIPLY: word.wrap_product,
}

NEGATIONS: dict[Type, Callable[[Value], Value]] = {
    INTEGER: operator.neg,
    REAL: single.negate,
    REAL2: operator.neg,
    COMPLEX: complex_arithmetic.negate,
}

RELATIONS: dict[Relation, Callable[[Value, Value], bool]] = {
    Relation.LSS: operator.lt,
    Relation.LEQ: operator.le,
    Relation.EQL: operator.eq,
    Relation.GEQ: operator.ge,
    Relation.GTR: operator.gt,
    Relation.NEQ: operator.ne,
}


CONNECTIVES: dict[Connective, Callable[[bool, bool], bool]] = {
    Connective.AND: operator.and_,
    Connective.OR: operator.or_,
    Connective.XOR: operator.ne,
    Connective.IMPL: operator.le,
    Connective.EQIV: operator.eq,
}


def compare_strings(relation: Relation, left: bytes, right: bytes) -> bool:
    """In Fieldata order, the shorter string filled out with blanks."""
    blank = fieldata.BLANK
    return RELATIONS[relation](left.ljust(len(right), blank), right.ljust(len(left), blank))


_CEILINGS = {REAL: "1.7&38", COMPLEX: "1.7&38", REAL2: "9.0&&307"}


def explain(error: ArithmeticError | Fault, computation: str, type: Type) -> Fault:
    """The language's error for what an operation raised. `computation` shows its operands."""
    if isinstance(error, Fault):
        return error
    if isinstance(error, ZeroDivisionError):
        return Fault(Run.DIVISION_BY_ZERO, f"{computation} has no value")
    hint = f"{computation} is too large for a {type}, which stops at about {_CEILINGS[type]}"
    return Fault(Run.NUMBER_TOO_LARGE, hint)
