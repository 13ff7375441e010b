"""univac1108.double as native code.

A value is a pair: its 60 digits with their sign, and the exponent of the last digit.
"""

from fractions import Fraction

from nualgol.native.arithmetic import single
from nualgol.native.builder import FLAG, FLOAT, INT, WIDE, Operand
from univac1108 import word
from univac1108.double import BIAS, FRACTION_BITS

_ZERO_EXPONENT = -4 * BIAS
"""Below all others, so that alignment needs no special case for zero."""
_HIGH_BITS = FRACTION_BITS - word.BITS
_QUOTIENT_STEP = 31


def to_words(value: Fraction) -> tuple[int, int]:
    if not value:
        return 0, _ZERO_EXPONENT
    exponent = value.numerator.bit_length() - value.denominator.bit_length() + 1 - FRACTION_BITS
    return int(value / Fraction(2) ** exponent), exponent


def from_words(digits: int, exponent: int) -> Fraction:
    return digits * Fraction(2) ** exponent


def _signed(size: Operand, sign: Operand) -> Operand:
    """`sign` is 0 or -1."""
    return (size ^ sign) - sign


def normalised(digits: Operand, exponent: Operand) -> Operand:
    code, size = digits.code, abs(digits)
    zeros = code.call(INT, "@llvm.ctlz.i64", size | 1, code.operand(0, FLAG)) - 1
    kept = (size << zeros) >> (63 - FRACTION_BITS)
    exponent = size.equals(0).choose(_ZERO_EXPONENT, exponent - zeros + (63 - FRACTION_BITS))
    return code.pair(_signed(kept, digits >> 63), exponent)


def _composed(digits: Operand, exponent: Operand, trouble: str) -> Operand:
    code, value = digits.code, normalised(digits, exponent)
    code.escape_if(value.second >= BIAS - FRACTION_BITS, trouble)
    return as_stored(value)


def as_stored(value: Operand) -> Operand:
    return (value.second < -BIAS - FRACTION_BITS).choose(value.code.pair(0, _ZERO_EXPONENT), value)


def from_cells(high: Operand, low: Operand) -> Operand:
    sign = high >> 63
    high, low = high ^ sign, (low ^ sign) & word.MASK
    size = (high & ((1 << _HIGH_BITS) - 1)) << word.BITS | low
    return normalised(_signed(size, sign), (high >> _HIGH_BITS) - (BIAS + FRACTION_BITS))


def to_cells(value: Operand) -> tuple[Operand, Operand]:
    size, sign = abs(value.first), value.first >> 63
    characteristic = value.second + (BIAS + FRACTION_BITS)
    high = (characteristic << _HIGH_BITS | size >> word.BITS) ^ sign
    low = ((size ^ sign) << (64 - word.BITS)) >> (64 - word.BITS)
    return (characteristic < 0).choose(0, high), (characteristic < 0).choose(0, low)


def negate(value: Operand) -> Operand:
    return value.code.pair(-value.first, value.second)


def _aligned(value: Operand, exponent: Operand) -> Operand:
    shift = exponent - value.second
    return _signed(abs(value.first) >> (shift < 63).choose(shift, 63), value.first >> 63)


def add(left: Operand, right: Operand, trouble: str) -> Operand:
    exponent = (left.second > right.second).choose(left.second, right.second)
    total = _composed(_aligned(left, exponent) + _aligned(right, exponent), exponent, trouble)
    return left.first.equals(0).choose(right, right.first.equals(0).choose(left, total))


def subtract(left: Operand, right: Operand, trouble: str) -> Operand:
    return add(left, negate(right), trouble)


def multiply(left: Operand, right: Operand, trouble: str) -> Operand:
    dropped = FRACTION_BITS - 2
    size = (abs(left.first).to(WIDE) * abs(right.first).to(WIDE) >> dropped).to(INT)
    digits = _signed(size, (left.first ^ right.first) >> 63)
    return _composed(digits, left.second + right.second + dropped, trouble)


def divide(left: Operand, right: Operand, trouble: str) -> Operand:
    """Long division in two steps. The host's estimate of each is off by one at most."""
    rest, divisor = abs(left.first), abs(right.first)
    left.code.escape_if(divisor.equals(0), trouble)
    size = left.code.operand(0)
    for _ in range(2):
        part = (rest.to(FLOAT) * 2.0**_QUOTIENT_STEP / divisor.to(FLOAT)).to(INT)
        rest = (rest << _QUOTIENT_STEP) - part * divisor
        correction = (rest >= divisor).to(INT) - (rest < 0).to(INT)
        size, rest = (size << _QUOTIENT_STEP) + part + correction, rest - correction * divisor
    digits = _signed(size, (left.first ^ right.first) >> 63)
    return _composed(digits, left.second - right.second - 2 * _QUOTIENT_STEP, trouble)


def difference_sign(left: Operand, right: Operand) -> Operand:
    """An integer with the sign of left - right."""
    larger = (left.second > right.second).choose(left.first, -right.first)
    return left.second.equals(right.second).choose(left.first - right.first, larger)


def square_nearest(value: Operand, trouble: str) -> Operand:
    size = abs(value.first).to(WIDE)
    exact = size * size
    dropped = (exact >> (2 * FRACTION_BITS - 1)) + (FRACTION_BITS - 1)
    half = value.code.operand(1, WIDE) << (dropped - 1)
    digits = (exact + half - 1 + (exact >> dropped & 1)) >> dropped
    return _composed(digits.to(INT), value.second * 2 + dropped.to(INT), trouble)


def floor(value: Operand, trouble: str, *, doubled: bool = False) -> Operand:
    """As an integer, which may still be too large for a word."""
    shift = -value.second - doubled
    value.code.escape_if(shift < 0, trouble)
    return value.first >> (shift < 63).choose(shift, 63)


def from_single(value: Operand) -> Operand:
    digits, exponent = single.split(value)
    return normalised(digits, exponent)


def to_single(value: Operand, trouble: str) -> Operand:
    return single.compose(value.first, FRACTION_BITS, value.second, trouble)
