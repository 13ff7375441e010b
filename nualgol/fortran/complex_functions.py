"""The functions of COMPLEX*16 values. Each is two functions of the parts, rounded to nearest."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.fortran.functions import LARGEST_ANGLES
from nualgol.values import precise
from nualgol.values.functions import Function
from nualgol.values.types import REAL2, show
from univac1108 import double

Parts = tuple[Function, Function]
_Value = tuple[Fraction, Fraction]
_LARGEST_EXPONENT = 1000
"""Beyond it e to the power is out of range, and mpmath would labour over it."""


def _in_parts(name: str, compute: Callable[..., _Value], arguments: int = 1) -> Parts:
    @lru_cache(maxsize=1)
    def both(*parts: Fraction) -> _Value:
        try:
            return compute(*parts)
        except ValueError as error:
            problem = f"has no value: {error}"
        except OverflowError:
            problem = "is too large for a COMPLEX*16"
        shown = [f"({show(x)}, {show(y)})" for x, y in zip(parts[::2], parts[1::2], strict=True)]
        what = f" {name} ".join(shown) if arguments == 2 else name + shown[0]
        raise Fault(
            Run.ARGUMENT_RANGE if arguments == 1 else Run.NUMBER_TOO_LARGE, f"{what} {problem}"
        )

    types = (REAL2,) * 2 * arguments
    return (
        Function(name, types, REAL2, lambda *parts: both(*parts)[0]),
        Function(name, types, REAL2, lambda *parts: both(*parts)[1]),
    )


def _quotient(a: Fraction, b: Fraction, c: Fraction, d: Fraction) -> _Value:
    if not (square := c * c + d * d):
        raise Fault(Run.DIVISION_BY_ZERO, f"({show(a)}, {show(b)}) / 0 has no value")
    return double.nearest((a * c + b * d) / square), double.nearest((b * c - a * d) / square)


def _power(a: Fraction, b: Fraction, c: Fraction, d: Fraction) -> _Value:
    if not (a or b or (c > 0 and not d)):
        raise Fault(Run.ARGUMENT_RANGE, "zero takes only a positive exponent")
    if max(abs(c), abs(d)) >= LARGEST_ANGLES[REAL2]:
        raise OverflowError
    return precise.of_complex("power", (a, b), (c, d))


def _periodic(name: str, *, angle_is_real: bool) -> Callable[..., _Value]:
    def compute(x: Fraction, y: Fraction) -> _Value:
        angle, exponent = (x, abs(y)) if angle_is_real else (y, x)
        if abs(angle) >= LARGEST_ANGLES[REAL2]:
            raise ValueError(f"an angle stays below {LARGEST_ANGLES[REAL2]:.4g}")
        if exponent > _LARGEST_EXPONENT:
            raise OverflowError
        is_lost = exponent < -_LARGEST_EXPONENT
        return (Fraction(0), Fraction(0)) if is_lost else precise.of_complex(name, (x, y))

    return compute


def _logarithm(x: Fraction, y: Fraction) -> _Value:
    if not (x or y):
        raise ValueError("the argument must not be zero")
    return precise.of_complex("log", (x, y))


OPERATORS = {"/": _in_parts("/", _quotient, 2), "**": _in_parts("**", _power, 2)}
_COMPUTED: dict[str, Callable[..., _Value]] = {
    "CDEXP": _periodic("exp", angle_is_real=False),
    "CDSIN": _periodic("sin", angle_is_real=True),
    "CDCOS": _periodic("cos", angle_is_real=True),
    "CDLOG": _logarithm,
    "CDSQRT": lambda x, y: precise.of_complex("sqrt", (x, y)),
}
LIBRARY = {name: _in_parts(name, compute) for name, compute in _COMPUTED.items()}
SIZE = _in_parts("CDABS", lambda x, y: (precise.evaluate("hypot", x, y), Fraction(0)))[0]
NAMES = {*LIBRARY, "CDABS", "DCMPLX", "DCONJG", "DREAL", "DIMAG"}
