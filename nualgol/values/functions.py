"""The standard functions of Table 7-4 that depend on their arguments alone.

Each name has one variant for each list of parameter types. A call takes the variant that
matches exactly, or else the first one that its arguments can be transferred to.
"""

import cmath
import math
import operator
from collections.abc import Callable
from fractions import Fraction

import attrs

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.values import complex_arithmetic, precise, transfers
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Type, Value, show
from univac1108 import double, fieldata, single


@attrs.frozen(eq=False, repr=False, slots=False)
class Function:
    name: str
    parameters: tuple[Type, ...]
    type: Type
    apply: Callable[..., Value]
    host_name: str = ""
    """In the C library, if it is one of the functions there."""
    limit: float = math.inf
    """The size from which `apply` refuses an argument that the C function would take."""


ABOVE_ZERO = "the argument must be above zero"
WITHIN_ONE = "the argument must lie from -1 to 1"
_NOT_NEGATIVE = "the argument must not be negative"


def elementary(
    name: str,
    host_name: str,
    domain: str = "",
    *,
    for_real2: Callable[[Fraction], Fraction] | None = None,
    for_complex: Callable[[complex], complex] | None = None,
) -> list[Function]:
    """Variants that compute with spare bits and round to nearest."""
    for_real = getattr(math, host_name)

    def outside(value: Value) -> Fault:
        return Fault(Run.ARGUMENT_RANGE, f"{name}({show(value)}) has no value: {domain}")

    def real(value: float) -> float:
        try:
            return single.nearest(for_real(value))
        except ValueError:
            raise outside(value) from None

    def real2(value: Fraction) -> Fraction:
        try:
            return for_real2(value) if for_real2 else precise.evaluate(host_name, value)
        except ValueError:
            raise outside(value) from None

    variants = [
        Function(name, (INTEGER,), REAL, real, host_name),
        Function(name, (REAL,), REAL, real, host_name),
        Function(name, (REAL2,), REAL2, real2, host_name),
    ]
    if for_complex is None:
        return variants

    def complex_(value: complex) -> complex:
        try:
            return complex_arithmetic.nearest(for_complex(value))
        except ValueError:
            raise outside(value) from None

    return [*variants, Function(name, (COMPLEX,), COMPLEX, complex_, host_name)]


def _real2_root(value: Fraction) -> Fraction:
    """A last bit stands for any remainder, so that no root is taken for a tie."""
    scaled = value.numerator * value.denominator << 4 * double.FRACTION_BITS
    root = math.isqrt(scaled)
    marked = 2 * root + (root * root < scaled)
    return double.nearest_quotient(marked, value.denominator << 2 * double.FRACTION_BITS + 1)


def _real2_cube_root(value: Fraction) -> Fraction:
    return _sign(value) * precise.evaluate("cbrt", abs(value))


def _complex_cube_root(value: complex) -> complex:
    return cmath.rect(math.cbrt(abs(value)), cmath.phase(value) / 3)


def _sign(value: float | Fraction) -> int:
    return (value > 0) - (value < 0)


def _same(value: Value) -> Value:
    return value


def _is_alphabetic(codes: bytes) -> bool:
    return all(character.isalpha() or character == " " for character in fieldata.decode(codes))


_VARIANTS = [
    *elementary("ARCCOS", "acos", WITHIN_ONE),
    *elementary("ARCSIN", "asin", WITHIN_ONE),
    *elementary("ARCTAN", "atan"),
    *elementary("CBROOT", "cbrt", for_real2=_real2_cube_root, for_complex=_complex_cube_root),
    *elementary("COS", "cos", for_complex=cmath.cos),
    *elementary("COSH", "cosh", for_complex=cmath.cosh),
    *elementary("EXP", "exp", for_complex=cmath.exp),
    *elementary("LN", "log", ABOVE_ZERO, for_complex=cmath.log),
    *elementary("SIN", "sin", for_complex=cmath.sin),
    *elementary("SINH", "sinh", for_complex=cmath.sinh),
    *elementary("SQRT", "sqrt", _NOT_NEGATIVE, for_real2=_real2_root, for_complex=cmath.sqrt),
    *elementary("TAN", "tan", for_complex=cmath.tan),
    *elementary("TANH", "tanh", for_complex=cmath.tanh),
    *(Function("ABS", (type,), type, abs) for type in (INTEGER, REAL, REAL2)),
    Function("ABS", (COMPLEX,), REAL, lambda value: single.nearest(abs(value))),
    *(Function("SIGN", (type,), INTEGER, _sign) for type in (INTEGER, REAL, REAL2)),
    *(Function("ENTIER", (type,), INTEGER, transfers.entier) for type in (INTEGER, REAL, REAL2)),
    Function("MOD", (INTEGER, INTEGER), INTEGER, operator.mod),
    Function("INT", (INTEGER,), INTEGER, _same),
    Function("DOUBLE", (REAL2,), REAL2, _same),
    Function("COMPL", (REAL, REAL), COMPLEX, complex),
    Function("RE", (COMPLEX,), REAL, operator.attrgetter("real")),
    Function("IM", (COMPLEX,), REAL, operator.attrgetter("imag")),
    Function("LENGTH", (STRING,), INTEGER, len),
    Function("RANK", (STRING,), INTEGER, lambda codes: (codes or fieldata.BLANK)[0]),
    Function("ALPHABETIC", (STRING,), BOOLEAN, _is_alphabetic),
    Function("NUMERIC", (STRING,), BOOLEAN, lambda s: transfers.spelled_integer(s) is not None),
]

FUNCTIONS: dict[str, list[Function]] = {
    name: [variant for variant in _VARIANTS if variant.name == name]
    for name in sorted({variant.name for variant in _VARIANTS})
}
