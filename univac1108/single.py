"""Single-precision floating point: a sign, an 8-bit characteristic and a 27-bit fraction.

A value is a host float with at most 27 significant bits, and never minus zero. Arithmetic
truncates toward zero. A result of 2**127 or more raises OverflowError; one below 2**-129 is zero.
"""

from fractions import Fraction
from math import floor, frexp, ldexp, trunc, ulp

from univac1108 import word

FRACTION_BITS = 27
BIAS = 0o200
LIMIT = 2.0 ** (BIAS - 1)
SMALLEST = 2.0 ** (-BIAS - 1)

_FRACTION_SCALE = float(1 << FRACTION_BITS)
SCALES: list[tuple[int, float]] = [
    (
        ((top + (top < 0)) << FRACTION_BITS) - (top < 0),
        ldexp(1.0, max(top, ~top) - BIAS - FRACTION_BITS),
    )
    for top in (*range(2 * BIAS), *range(-2 * BIAS, 0))
]
"""By a cell's sign and characteristic: the cell with no fraction, and its last place."""
# ulp(x) * _COARSER is the last place of x in this format.
_COARSER = float(1 << (53 - FRACTION_BITS))
# With s = x * SPLITTER, s - (s - x) is x rounded to this format, as Veltkamp found. A tie may go
# either way. Rounding x * LESS in turn gives the value just before x. Neither needs a call.
SPLITTER = _COARSER + 1
LESS = 1 - 0.6 / _COARSER
SHORTER_SPLITTER = 2 * _COARSER + 1
"""Likewise, it rounds away the last bit."""
_SHIFTER = _COARSER * 1.5 * 2.0**52
"""Adding ulp(x) times this leaves x no places beyond those of this format."""
FAR, NEAR = 4 / _COARSER, _COARSER / 4
"""The host adds two values exactly if neither is so many times the other."""
_FIELDS: list[float] = [
    (exponent + BIAS) * _FRACTION_SCALE for exponent in (*range(BIAS + 1), *range(-BIAS, 0))
]
"""By a host number's exponent, the characteristic in its place."""


def from_cell(cell: int) -> float:
    zero, place = SCALES[cell >> FRACTION_BITS]
    return (cell - zero) * place


def to_cell(value: float) -> int:
    """The value must be of this format."""
    fraction, exponent = frexp(value)
    if value >= SMALLEST:
        return floor(fraction * _FRACTION_SCALE + _FIELDS[exponent])
    if value <= -SMALLEST:
        return floor(fraction * _FRACTION_SCALE - _FIELDS[exponent] - 1.0)
    return 0


def from_word(bits: int) -> float:
    return from_cell(word.to_cell(bits))


def to_word(value: float) -> int:
    return word.from_cell(to_cell(chop(value)))


def is_normal(bits: int) -> bool:
    """Whether the word is zero, or has the leading fraction bit that arithmetic always leaves."""
    magnitude = word.negate(bits) if bits & word.SIGN else bits
    return not magnitude or bool(magnitude >> (FRACTION_BITS - 1) & 1)


def _in_range(value: float) -> float:
    if not abs(value) < LIMIT:
        raise OverflowError("characteristic overflow")
    return value if abs(value) >= SMALLEST else 0.0


def chop(value: float) -> float:
    """Truncate a host number to this format."""
    split = value * SPLITTER
    kept = split - (split - value)
    if kept > value if value > 0.0 else kept < value:
        kept *= LESS
        split = kept * SPLITTER
        kept = split - (split - kept)
    if SMALLEST <= kept < LIMIT or -LIMIT < kept <= -SMALLEST:
        return kept
    return _in_range(value)


def nearest(value: float) -> float:
    """Round a host number to this format; a tie goes to the even fraction."""
    if not -LIMIT < value < LIMIT:
        return _in_range(value)
    shifter = ulp(value) * _SHIFTER
    value = value + shifter - shifter
    return value if SMALLEST <= value < LIMIT else _in_range(value)


def chop_exact(value: Fraction) -> float:
    place = _last_place(value)
    return _in_range(float(trunc(value / place) * place))


def nearest_exact(value: Fraction) -> float:
    place = _last_place(value)
    return _in_range(float(round(value / place) * place))


def _last_place(value: Fraction) -> Fraction:
    exponent = value.numerator.bit_length() - value.denominator.bit_length()
    if abs(value) >= Fraction(2) ** exponent:
        exponent += 1
    return Fraction(2) ** (exponent - FRACTION_BITS)


def negate(value: float) -> float:
    return 0.0 - value


def add(left: float, right: float) -> float:
    """There is no guard digit: what the alignment shifts out takes no part in the sum."""
    # For terms of one sign and nearly one size, cutting off the exact sum gives the same.
    if right and FAR < left / right < NEAR:
        return chop(left + right)
    if abs(left) < abs(right):
        left, right = right, left
    place = ulp(left) * _COARSER
    return chop(left + trunc(right / place) * place)


def subtract(left: float, right: float) -> float:
    return add(left, -right)


def multiply(left: float, right: float) -> float:
    product = left * right
    chopped = chop(product)
    if chopped != product:
        return chopped
    # Two odd fractions can need 54 bits, and the host may have rounded up to a 27-bit value.
    split = left * SHORTER_SPLITTER
    if split - (split - left) == left:
        return chopped
    split = right * SHORTER_SPLITTER
    is_even = split - (split - right) == right
    return chopped if is_even else chop_exact(Fraction(left) * Fraction(right))


def divide(left: float, right: float) -> float:
    """An inexact quotient lies too far from any 27-bit value for the host to round onto it."""
    return chop(left / right)
