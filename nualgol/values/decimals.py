"""Decimal notation to exact numbers, for constants and for data alike."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_05UP, Context, Decimal
from fractions import Fraction

# A power of ten well outside every type's range; a larger one would only take longer.
_FAR = 400
# Further digits could not change how any type rounds, as long as the last one is left odd.
_ENOUGH = Context(1200, ROUND_05UP, MIN_EMIN, MAX_EMAX)


def exact(digits: str, exponent: str = "", shift: int = 0) -> Fraction:
    """`digits`, with or without a sign and a point, times ten to `exponent` plus `shift`."""
    number = _ENOUGH.create_decimal(digits)
    power = int(Decimal(exponent or 0).min(10**9).max(-(10**9))) + shift
    power = max(-_FAR, min(number.adjusted() + power, _FAR)) - number.adjusted()
    return Fraction(number) * Fraction(10) ** power
