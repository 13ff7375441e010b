"""univac1108.single as native code. A value is a host double; `trouble` is where overflow goes."""

from nualgol.native.builder import FLOAT, INT, Operand, bits_of
from univac1108.single import BIAS, FRACTION_BITS, LIMIT, SMALLEST

_HOST_FRACTION_BITS = 52
_HOST_BIAS = 1022
_SPARE_BITS = _HOST_FRACTION_BITS + 1 - FRACTION_BITS
_KEPT = -1 << _SPARE_BITS
_SIZE = (1 << 63) - 1
_HIDDEN_BIT = 1 << _HOST_FRACTION_BITS
_HALF_PLACE = 1 << (_SPARE_BITS - 1)
_LEADING_BIT = 1 << (FRACTION_BITS - 1)


def from_cell(cell: Operand) -> Operand:
    sign = cell >> 63
    size = cell ^ sign
    fraction = ((size & (2 * _LEADING_BIT - 1)) ^ sign) - sign
    exponent = (size >> FRACTION_BITS) + (_HOST_BIAS + 1 - BIAS - FRACTION_BITS)
    return fraction.to(FLOAT) * (exponent << _HOST_FRACTION_BITS).bits_as(FLOAT)


def to_cell(value: Operand) -> Operand:
    bits = value.bits_as(INT)
    size = bits & _SIZE
    characteristic = (size >> _HOST_FRACTION_BITS) + (BIAS - _HOST_BIAS)
    fraction = (size >> _SPARE_BITS) & (_LEADING_BIT - 1) | _LEADING_BIT
    cell = (characteristic << FRACTION_BITS | fraction) ^ (bits >> 63)
    return (size < bits_of(SMALLEST)).choose(0, cell)


def from_integer(value: Operand) -> Operand:
    return (value.to(FLOAT).bits_as(INT) & _KEPT).bits_as(FLOAT)


def _chopped(bits: Operand, trouble: str) -> Operand:
    """Infinity and NaN count as overflow."""
    size = bits & _SIZE
    bits.code.escape_if(size >= bits_of(LIMIT), trouble)
    return (size < bits_of(SMALLEST)).choose(0, bits & _KEPT).bits_as(FLOAT)


def nearest(value: Operand, trouble: str) -> Operand:
    bits = value.bits_as(INT)
    return _chopped(bits + (_HALF_PLACE - 1) + (bits >> _SPARE_BITS & 1), trouble)


def is_near_a_tie(value: Operand) -> Operand:
    return ((value.bits_as(INT) - (_HALF_PLACE - 1)) & ~_KEPT) <= 2


def split(value: Operand) -> tuple[Operand, Operand]:
    """Its digits with their sign, and the exponent of the last."""
    bits = value.bits_as(INT)
    size, sign = bits & _SIZE, bits >> 63
    digits = size.equals(0).choose(0, size & (_HIDDEN_BIT - 1) | _HIDDEN_BIT)
    exponent = (size >> _HOST_FRACTION_BITS) - (_HOST_BIAS + _HOST_FRACTION_BITS + 1)
    return (digits ^ sign) - sign, exponent


def compose(digits: Operand, length: int, exponent: Operand, trouble: str) -> Operand:
    """digits * 2**exponent, where the digits are zero or have just `length` bits."""
    order = exponent + length
    digits.code.escape_if(order >= BIAS, trouble)
    fraction = abs(digits) >> (length - _HOST_FRACTION_BITS - 1) & (_HIDDEN_BIT - 1)
    bits = digits & ~_SIZE | (order + _HOST_BIAS) << _HOST_FRACTION_BITS | fraction
    return (order < -BIAS).choose(0, bits & _KEPT).bits_as(FLOAT)


def add(left: Operand, right: Operand, trouble: str) -> Operand:
    a, b = left.bits_as(INT), right.bits_as(INT)
    lead = ((a & _SIZE) >> _HOST_FRACTION_BITS) - ((b & _SIZE) >> _HOST_FRACTION_BITS)
    is_left_larger, shift = lead >= 0, abs(lead)
    mask = (shift < FRACTION_BITS).choose(a.code.operand(_KEPT) << shift, 0)
    larger, smaller = is_left_larger.choose(a, b), is_left_larger.choose(b, a) & mask
    return _chopped((larger.bits_as(FLOAT) + smaller.bits_as(FLOAT)).bits_as(INT), trouble)


def subtract(left: Operand, right: Operand, trouble: str) -> Operand:
    return add(left, (right.bits_as(INT) ^ ~_SIZE).bits_as(FLOAT), trouble)


def multiply(left: Operand, right: Operand, trouble: str) -> Operand:
    """The host rounds a 54-bit product up just when the fractions' product is 3 modulo 4."""
    a, b = left.bits_as(INT), right.bits_as(INT)
    rounded_up = (a & b & ((a ^ b) >> 1)) >> _SPARE_BITS & 1
    return _chopped((left * right).bits_as(INT) - rounded_up, trouble)


def divide(left: Operand, right: Operand, trouble: str) -> Operand:
    return _chopped((left / right).bits_as(INT), trouble)


def floor(value: Operand, trouble: str) -> Operand:
    """As an integer, which may still be too large for a word."""
    value.code.escape_if(abs(value) >= 2.0**62, trouble)
    whole = value.to(INT)
    return whole - (whole.to(FLOAT) > value).to(INT)
