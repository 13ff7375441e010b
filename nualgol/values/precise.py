"""REAL2 functions, computed by mpmath with bits to spare and rounded to nearest."""

from fractions import Fraction
from functools import cache
from typing import Any

from univac1108 import double

_WORKING_BITS = 160


@cache
def _context() -> Any:
    import mpmath  # slow to import, and most programs never need it

    context = mpmath.MPContext()
    context.prec = _WORKING_BITS
    return context


def evaluate(name: str, *arguments: Fraction | int) -> Fraction:
    """Apply mpmath's function `name`. Raises ValueError where it has no real value."""
    context = _context()
    operands = [context.mpf(each.numerator) / each.denominator for each in arguments]
    result = getattr(context, name)(*operands)
    if not isinstance(result, context.mpf) or not context.isfinite(result):
        raise ValueError(name)
    return _nearest(result)


def of_complex(name: str, *arguments: tuple[Fraction, Fraction]) -> tuple[Fraction, Fraction]:
    """Apply mpmath's function `name` to complex numbers, each given as its two parts."""
    context = _context()
    parts = [[context.mpf(it.numerator) / it.denominator for it in each] for each in arguments]
    result = getattr(context, name)(*(context.mpc(*each) for each in parts))
    return _nearest(result.real), _nearest(result.imag)


def _nearest(result: Any) -> Fraction:
    digits, exponent = (int(part) for part in result.man_exp)
    digits = -abs(digits) if result < 0 else digits
    if abs(exponent) > 2 * double.BIAS:  # far out of range, and too large to write out
        return double.compose(digits, exponent)
    return double.nearest(digits * Fraction(2) ** exponent)
