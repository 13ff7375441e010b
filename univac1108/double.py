"""Double-precision floating point: a sign, an 11-bit characteristic and a 60-bit fraction.

A host float is too short, so a value is a Fraction with at most 60 significant bits. Arithmetic
truncates toward zero. A result of 2**1023 or more raises OverflowError; one below 2**-1025 is zero.
"""

from fractions import Fraction

from univac1108 import word

FRACTION_BITS = 60
BIAS = 0o2000
ZERO = Fraction(0)
LARGEST = Fraction(((1 << FRACTION_BITS) - 1) << (BIAS - 1 - FRACTION_BITS))

_FRACTION_MASK = (1 << FRACTION_BITS) - 1


def _scaled(digits: int, exponent: int) -> Fraction:
    return Fraction(digits << exponent) if exponent >= 0 else Fraction(digits, 1 << -exponent)


def _shifted(digits: int, places: int) -> int:
    """digits * 2**places, truncated toward zero."""
    if places >= 0:
        return digits << places
    return digits >> -places if digits >= 0 else -(-digits >> -places)


def _split(value: Fraction) -> tuple[int, int]:
    """The 60 digits of a value in this format, and the exponent of the last one."""
    digits, denominator = value.as_integer_ratio()
    excess = digits.bit_length() - FRACTION_BITS
    digits = digits << -excess if excess <= 0 else _shifted(digits, -excess)
    return digits, excess + 1 - denominator.bit_length()


def compose(digits: int, exponent: int) -> Fraction:
    """digits * 2**exponent, truncated to this format."""
    length = digits.bit_length()
    if not digits or length + exponent < -BIAS:
        return ZERO
    if length + exponent >= BIAS:
        raise OverflowError("characteristic overflow")
    excess = length - FRACTION_BITS
    return _scaled(_shifted(digits, -excess), exponent + excess)


def from_cells(high: int, low: int) -> Fraction:
    bits = high << word.BITS | low & word.MASK
    sign, bits = (1, bits) if bits >= 0 else (-1, ~bits)
    return _scaled(sign * (bits & _FRACTION_MASK), (bits >> FRACTION_BITS) - BIAS - FRACTION_BITS)


def to_cells(value: Fraction) -> tuple[int, int]:
    digits, exponent = _split(value)
    characteristic = exponent + FRACTION_BITS + BIAS
    if not digits or characteristic < 0:
        return 0, 0
    bits = characteristic << FRACTION_BITS | abs(digits)
    if digits < 0:
        bits = ~bits
    return bits >> word.BITS, word.to_cell(bits & word.MASK)


def from_words(high: int, low: int) -> Fraction:
    return from_cells(word.to_cell(high), low)


def to_words(value: Fraction) -> tuple[int, int]:
    high, low = to_cells(chop(value))
    return word.from_cell(high), word.from_cell(low)


def chop(value: Fraction) -> Fraction:
    """Truncate an exact number to this format."""
    places = FRACTION_BITS + 1 + value.denominator.bit_length() - value.numerator.bit_length()
    digits = _shifted(abs(value.numerator), places) // value.denominator
    return compose(digits if value.numerator >= 0 else -digits, -places)


def nearest(value: Fraction) -> Fraction:
    """Round an exact number to this format; a tie goes to the even fraction."""
    return nearest_quotient(value.numerator, value.denominator)


def nearest_quotient(numerator: int, denominator: int) -> Fraction:
    """The denominator is above zero."""
    size = abs(numerator)
    exponent = size.bit_length() - denominator.bit_length()
    exponent += _shifted(size, -exponent) >= denominator
    places = FRACTION_BITS - exponent
    divisor = denominator << max(0, -places)
    digits, rest = divmod(size << max(0, places), divisor)
    digits += 2 * rest + (digits & 1) > divisor
    return compose(digits if numerator >= 0 else -digits, -places)


def add(left: Fraction, right: Fraction) -> Fraction:
    """There is no guard digit: what the alignment shifts out takes no part in the sum."""
    if not left or not right:
        return left or right
    (a, a_exponent), (b, b_exponent) = _split(left), _split(right)
    exponent = max(a_exponent, b_exponent)
    total = _shifted(a, a_exponent - exponent) + _shifted(b, b_exponent - exponent)
    return compose(total, exponent)


def subtract(left: Fraction, right: Fraction) -> Fraction:
    return add(left, -right)


def multiply(left: Fraction, right: Fraction) -> Fraction:
    (a, a_exponent), (b, b_exponent) = _split(left), _split(right)
    return compose(a * b, a_exponent + b_exponent)


def divide(left: Fraction, right: Fraction) -> Fraction:
    (a, a_exponent), (b, b_exponent) = _split(left), _split(right)
    size = (abs(a) << FRACTION_BITS) // abs(b)
    return compose(size if (a < 0) == (b < 0) else -size, a_exponent - b_exponent - FRACTION_BITS)
