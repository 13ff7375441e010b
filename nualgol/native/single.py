"""univac1108.single as native code. `trouble` is the block where an overflow goes.

A value is a host double. Its zero may have a minus sign, which no operation looks at.
"""

from nualgol.native.builder import FLOAT, INT, Local, Operand, Table, bits_of
from univac1108.single import BIAS, FRACTION_BITS, LIMIT, SMALLEST

_HOST_FRACTION_BITS = 52
_HOST_BIAS = 1022
_SPARE_BITS = _HOST_FRACTION_BITS + 1 - FRACTION_BITS
_KEPT = -1 << _SPARE_BITS
_SIZE = (1 << 63) - 1
_HIDDEN_BIT = 1 << _HOST_FRACTION_BITS
_HALF_PLACE = 1 << (_SPARE_BITS - 1)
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
_ZERO_FRACTIONS = Table(_CELL_TOPS, lambda top: ((top + (top < 0)) << FRACTION_BITS) - (top < 0))
_LAST_PLACES = Table(
    _CELL_TOPS, lambda top: bits_of(2.0 ** (max(top, ~top) - BIAS - FRACTION_BITS))
)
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


def from_integer(value: Operand) -> Operand:
    return (value.to(FLOAT).bits_as(INT) & _KEPT).bits_as(FLOAT)


def _in_range(bits: Operand, trouble: str) -> Operand:
    """Infinity and NaN count as overflow."""
    size = bits & _SIZE
    bits.code.escape_if(size >= bits_of(LIMIT), trouble)
    return (size < bits_of(SMALLEST)).choose(0, bits & _KEPT)


def _chopped(bits: Operand, trouble: str) -> Operand:
    """For the four operations, whose results are never as small as the host's denormals."""
    code, result = bits.code, Local(bits.code, INT, bits & _KEPT)
    with code.when(_IS_UNUSUAL[bits >> _HOST_FRACTION_BITS].differs(0), rarely=True):
        result.set(_in_range(bits, trouble))
    return result.get().bits_as(FLOAT)


def nearest(value: Operand, trouble: str) -> Operand:
    bits = value.bits_as(INT)
    return _in_range(bits + (_HALF_PLACE - 1) + (bits >> _SPARE_BITS & 1), trouble).bits_as(FLOAT)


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
    lead = (a >> _HOST_FRACTION_BITS & 2047) - (b >> _HOST_FRACTION_BITS & 2047)
    total = (a & _ALIGNMENTS[-lead]).bits_as(FLOAT) + (b & _ALIGNMENTS[lead]).bits_as(FLOAT)
    return _chopped(total.bits_as(INT), trouble)


def subtract(left: Operand, right: Operand, trouble: str) -> Operand:
    return add(left, (right.bits_as(INT) ^ ~_SIZE).bits_as(FLOAT), trouble)


def multiply(left: Operand, right: Operand, trouble: str) -> Operand:
    """A 54-bit product is a tie for the host. The nudge sends it toward zero, and no other."""
    nudge = left * right * -(2.0**-60)
    return _chopped(
        left.code.call(FLOAT, "@llvm.fma.f64", left, right, nudge).bits_as(INT), trouble
    )


def divide(left: Operand, right: Operand, trouble: str) -> Operand:
    return _chopped((left / right).bits_as(INT), trouble)


def floor(value: Operand, trouble: str) -> Operand:
    """As an integer, which may still be too large for a word."""
    value.code.escape_if(abs(value) >= 2.0**62, trouble)
    whole = value.to(INT)
    return whole - (whole.to(FLOAT) > value).to(INT)
