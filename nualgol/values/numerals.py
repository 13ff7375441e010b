"""Numbers to digits, rounded from their exact value with halves away from zero."""

from fractions import Fraction

Number = int | float | Fraction


def _magnitude(value: Number) -> tuple[int, int]:
    numerator, denominator = value.as_integer_ratio()
    return abs(numerator), denominator


def scaled(value: Number, power: int) -> int:
    """The magnitude times ten to `power`, rounded."""
    numerator, denominator = _magnitude(value)
    if power >= 0:
        numerator *= 10**power
    else:
        denominator *= 10**-power
    return (2 * numerator + denominator) // (2 * denominator)


def whole(value: Number) -> int:
    return -scaled(value, 0) if value < 0 else scaled(value, 0)


def fixed(value: Number, decimals: int) -> str:
    """As in -12.50 and .25"""
    digits = str(scaled(value, decimals) or "").rjust(decimals, "0")
    point = len(digits) - decimals
    return f"{'-' if value < 0 else ''}{digits[:point]}.{digits[point:]}"


def significant(value: Number, count: int) -> tuple[str, int]:
    """The first `count` digits of a number other than zero, and the power of ten of the first."""
    numerator, denominator = _magnitude(value)
    exponent = len(str(numerator)) - len(str(denominator))
    if numerator * 10 ** max(0, -exponent) < denominator * 10 ** max(0, exponent):
        exponent -= 1
    digits = str(scaled(value, count - 1 - exponent))
    return digits[:count], exponent + len(digits) - count


def scientific(value: Number, count: int) -> str:
    """As in -1.2500,+01. A three-digit exponent takes the place of the last digit."""
    digits, exponent = significant(value, count)
    if abs(exponent) > 99 and count > 1:
        digits, exponent = significant(value, count - 1)
    return f"{'-' if value < 0 else ''}{digits[0]}.{digits[1:]},{exponent:+03d}"


def in_base(value: int, base: int) -> str:
    if base == 10 or not value:
        return str(value)
    digits, rest = "", abs(value)
    while rest:
        rest, digit = divmod(rest, base)
        digits = str(digit) + digits
    return "-" + digits if value < 0 else digits
