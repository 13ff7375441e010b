"""Single-precision floating point: a sign, an 8-bit characteristic and a 27-bit fraction.

A value is a host float with at most 27 significant bits, and never minus zero. Arithmetic
truncates toward zero. A result of 2**127 or more raises OverflowError; one below 2**-129 is zero.
"""

from fractions import Fraction
from math import frexp, ldexp, trunc, ulp

from univac1108 import word

FRACTION_BITS = 27
BIAS = 0o200
LIMIT = 2.0 ** (BIAS - 1)
SMALLEST = 2.0 ** (-BIAS - 1)

_FRACTION_MASK = (1 << FRACTION_BITS) - 1
_FRACTION_SCALE = float(1 << FRACTION_BITS)
_LAST_PLACES = [ldexp(1.0, field - BIAS - FRACTION_BITS) for field in range(2 * BIAS)]
# ulp(x) * _COARSER is the last place of x in this format.
_COARSER = float(1 << (53 - FRACTION_BITS))


def from_cell(cell: int) -> float:
    if cell >= 0:
        return (cell & _FRACTION_MASK) * _LAST_PLACES[cell >> FRACTION_BITS]
    cell = ~cell
    return -(cell & _FRACTION_MASK) * _LAST_PLACES[cell >> FRACTION_BITS]


def to_cell(value: float) -> int:
    fraction, exponent = frexp(value)
    if value >= SMALLEST:
        return (exponent + BIAS) << FRACTION_BITS | trunc(fraction * _FRACTION_SCALE)
    if value <= -SMALLEST:
        return ~((exponent + BIAS) << FRACTION_BITS | trunc(fraction * -_FRACTION_SCALE))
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
    place = ulp(value) * _COARSER
    value = trunc(value / place) * place
    return value if SMALLEST <= abs(value) < LIMIT else _in_range(value)


def nearest(value: float) -> float:
    """Round a host number to this format; a tie goes to the even fraction."""
    if not SMALLEST / 2 <= abs(value) < LIMIT:
        return _in_range(value)
    place = ulp(value) * _COARSER
    return _in_range(round(value / place) * place)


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
    if abs(left) < abs(right):
        left, right = right, left
    place = ulp(left) * _COARSER
    return chop(left + trunc(right / place) * place)


def subtract(left: float, right: float) -> float:
    return add(left, -right)


def multiply(left: float, right: float) -> float:
    product = left * right
    chopped = chop(product)
    # Two odd fractions can need 54 bits, and the host may have rounded up to a 27-bit value.
    if chopped == product and _is_odd(left) and _is_odd(right):
        return chop_exact(Fraction(left) * Fraction(right))
    return chopped


def _is_odd(value: float) -> bool:
    return value / ulp(value) % (2 * _COARSER) != 0


def divide(left: float, right: float) -> float:
    """An inexact quotient lies too far from any 27-bit value for the host to round onto it."""
    return chop(left / right)
