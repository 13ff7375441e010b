"""REAL2 functions, computed by mpmath with bits to spare and rounded to nearest."""

from fractions import Fraction
from functools import cache
from typing import Any

from univac1108 import double

_WORKING_BITS = 160
_FEWER_BITS = 80
_DOUBT = 1 << 6
"""In last places of those bits: how near a tie must be to count."""
_USUAL = {"sin", "cos", "tan", "atan", "exp", "log", "sinh", "cosh", "tanh"}
_LARGEST_BITS = 9


@cache
def _context() -> Any:
    import mpmath  # slow to import, and most programs never need it

    context = mpmath.MPContext()
    context.prec = _WORKING_BITS
    return context


@cache
def _bare() -> Any:
    """mpmath's functions on bare tuples, which spare most of its time."""
    from mpmath import libmp

    return libmp


def _quickly(name: str, argument: Fraction | int) -> Fraction | None:
    """With fewer bits to spare. None if they leave the rounding in doubt, or for an odd case."""
    digits, places = argument.numerator, argument.denominator.bit_length() - 1
    is_large = digits.bit_length() - places > _LARGEST_BITS
    if is_large or argument.denominator != 1 << places or (name == "log" and digits <= 0):
        return None
    bare = _bare()
    compute = getattr(bare, f"mpf_{name}")
    sign, digits, exponent, length = compute(bare.from_man_exp(digits, -places), _FEWER_BITS)
    spare = _FEWER_BITS - double.FRACTION_BITS
    kept, rest = divmod((int(digits) << _FEWER_BITS - length) + (1 << spare - 1), 1 << spare)
    if not _DOUBT < rest < (1 << spare) - _DOUBT:
        return None
    return double.compose(-kept if sign else kept, exponent + length - double.FRACTION_BITS)


def evaluate(name: str, *arguments: Fraction | int) -> Fraction:
    """Apply mpmath's function `name`. Raises ValueError where it has no real value."""
    if name in _USUAL and (found := _quickly(name, arguments[0])) is not None:
        return found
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
