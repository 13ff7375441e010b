"""univac1108.single as native code. `trouble` is the block where an overflow goes.

A value is a host double. Its zero may have a minus sign, which no operation looks at.
"""

from nualgol.native.builder import FLOAT, INT, Local, Operand, Table, bits_of
from univac1108.single import BIAS, FRACTION_BITS, LIMIT, SCALES, SMALLEST

_HOST_FRACTION_BITS = 52
_HOST_BIAS = 1022
_SPARE_BITS = _HOST_FRACTION_BITS + 1 - FRACTION_BITS
_KEPT = -1 << _SPARE_BITS
_SIZE = (1 << 63) - 1
_HIDDEN_BIT = 1 << _HOST_FRACTION_BITS
_HALF_PLACE = 1 << (_SPARE_BITS - 1)
_NEAR = (_SPARE_BITS - 2) << _HOST_FRACTION_BITS
"""The host adds two values exactly if their bits, as integers, differ by less than this."""
_LEADING_BIT = 1 << (FRACTION_BITS - 1)


_TOPS = range(-2048, 2048)
"""What the sign and exponent of a host double can be, read as one signed number."""
_CELL_TOPS = range(-2 * BIAS, 2 * BIAS)
_LOWEST, _HIGHEST = _HOST_BIAS - BIAS, _HOST_BIAS + BIAS - 1


def _is_held(top: int) -> bool:
    return _LOWEST <= top & 2047 <= _HIGHEST


def _cell_pattern(top: int) -> int:
    positive = ((top & 2047) - _LOWEST) << FRACTION_BITS | _LEADING_BIT
    return (~positive if top < 0 else positive) if _is_held(top) else 0


# Looking these up takes a third of the instructions that working them out would.
_ZERO_FRACTIONS = Table(_CELL_TOPS, lambda top: SCALES[top][0])
_LAST_PLACES = Table(_CELL_TOPS, lambda top: bits_of(SCALES[top][1]))
_CELL_PATTERNS = Table(_TOPS, _cell_pattern)
_CELL_FRACTIONS = Table(_TOPS, lambda top: (_LEADING_BIT - 1) * _is_held(top))
_IS_UNUSUAL = Table(_TOPS, lambda top: not _is_held(top) and top & 2047 != 0)
_ALIGNMENTS = Table(_TOPS, lambda lead: _KEPT << max(lead, 0) if lead < FRACTION_BITS else 0)


def from_cell(cell: Operand) -> Operand:
    top = cell >> FRACTION_BITS
    return (cell - _ZERO_FRACTIONS[top]).to(FLOAT) * _LAST_PLACES[top].bits_as(FLOAT)


def to_cell(value: Operand) -> Operand:
    bits = value.bits_as(INT)
    top = bits >> _HOST_FRACTION_BITS
    return (bits >> _SPARE_BITS) & _CELL_FRACTIONS[top] ^ _CELL_PATTERNS[top]


def as_stored(value: Operand) -> Operand:
    return (abs(value) < SMALLEST).choose(0.0, value)


def from_integer(value: Operand) -> Operand:
    return (value.to(FLOAT).bits_as(INT) & _KEPT).bits_as(FLOAT)


def _kept(bits: Operand, is_unusual: Operand, trouble: str) -> Operand:
    """Infinity and NaN count as overflow."""
    code, result = bits.code, Local(bits.code, INT, bits & _KEPT)
    with code.when(is_unusual, rarely=True):
        code.escape_if(bits & _SIZE >= bits_of(LIMIT), trouble)
        result.set(0)
    return result.get().bits_as(FLOAT)


def _chopped(bits: Operand, trouble: str) -> Operand:
    """For the four operations, whose results are never as small as the host's denormals."""
    return _kept(bits, _IS_UNUSUAL[bits >> _HOST_FRACTION_BITS].differs(0), trouble)


def nearest(value: Operand, trouble: str) -> Operand:
    bits = value.bits_as(INT)
    bits += (bits >> _SPARE_BITS & 1) + (_HALF_PLACE - 1)
    is_unusual = ((bits & _SIZE) - bits_of(SMALLEST)).not_below_unsigned(
        bits_of(LIMIT) - bits_of(SMALLEST)
    )
    return _kept(bits, is_unusual, trouble)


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
    """The 1108 cuts the smaller term off at the last place of the larger, before it adds.

    For terms of one sign and nearly one size, cutting off the host's sum gives the same.
    """
    code, a, b = left.code, left.bits_as(INT), right.bits_as(INT)
    total = Local(code, FLOAT, left + right)
    with code.when((a - b + _NEAR).not_below_unsigned(2 * _NEAR)):
        lead = (a >> _HOST_FRACTION_BITS & 2047) - (b >> _HOST_FRACTION_BITS & 2047)
        total.set((a & _ALIGNMENTS[-lead]).bits_as(FLOAT) + (b & _ALIGNMENTS[lead]).bits_as(FLOAT))
    return _chopped(total.get().bits_as(INT), trouble)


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
