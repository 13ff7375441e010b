"""Values in full: the shortest constant that has exactly the same value."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction

from nualgol.dialects import DEFAULT, Dialect
from nualgol.values import numerals
from nualgol.values.types import REAL2, Type, Value
from univac1108 import double, fieldata, single

REAL_DIGITS = 8
"""A constant with more significant digits is a REAL2."""

_PLAIN_EXPONENTS = range(-4, REAL_DIGITS - 1)
_MOST_DIGITS = 20
_SCREENED_DIGITS = _MOST_DIGITS + 4
_LAST_PLACES = [(count, 10 ** (_SCREENED_DIGITS - count)) for count in range(1, _MOST_DIGITS + 1)]


def display(value: Value, dialect: Dialect = DEFAULT) -> str:
    """The value as the dialect would write it."""
    return _as_nu_algol(value) if dialect.has_real2 else plainly(value, dialect.spelling.ten)


def plainly(value: Value, ten: str = "e") -> str:
    """The value in small letters, with no sign of whether it is a REAL or a REAL2."""
    return re.sub("&+", ten, _as_nu_algol(value).removesuffix("&&0").lower())


def _as_nu_algol(value: Value) -> str:
    match value:
        case bool():
            return str(value).upper()
        case bytes():
            return "'" + fieldata.decode(value).replace("'", "''") + "'"
        case complex():
            return f"<{display(value.real)}, {display(value.imag)}>"
        case float():
            return _constant(value, single.nearest_exact, "&")
        case Fraction():
            return _constant(value, double.nearest, "&&")
    return str(value)


def as_constant(value: Value, dialect: Dialect = DEFAULT) -> str:
    """Like `display`, but a REAL that needs nine digits survives being read as a REAL2."""
    if not dialect.has_real2:
        return display(value, dialect)
    if isinstance(value, float) and len(_shortest(value, single.nearest_exact)[0]) > REAL_DIGITS:
        return display(Fraction(value))
    return display(value)


def type_name(type: Type, dialect: Dialect) -> str:
    return "REAL" if type is REAL2 and not dialect.has_real2 else type.value


def array_declaration(type: Type, name: str, bounds: str, dialect: Dialect) -> str:
    return f"{type_name(type, dialect)} ARRAY {dialect.subscripted(name, bounds)}"


def _shortest(value: float | Fraction, nearest: Callable[[Fraction], Value]) -> tuple[str, int]:
    for count in _promising_counts(value) if value else ():
        digits, exponent = numerals.significant(value, count)
        try:
            if nearest(int(digits) * Fraction(10) ** (exponent + 1 - count)) == abs(value):
                return digits, exponent
        except OverflowError:
            continue
    # Only a word that arithmetic never leaves can have no constant of its own.
    return numerals.significant(value, REAL_DIGITS) if value else ("0", 0)


def _promising_counts(value: float | Fraction) -> Iterator[int]:
    """The numbers of digits that come near enough to the value to be worth an exact trial."""
    digits = int(numerals.significant(value, _SCREENED_DIGITS)[0])
    bits = single.FRACTION_BITS if isinstance(value, float) else double.FRACTION_BITS
    reach = (digits >> bits) + 2  # half of the last bit, and the rounding of these digits
    for count, place in _LAST_PLACES:
        if (digits + reach) % place <= 2 * reach:
            yield count


def _constant(value: float | Fraction, nearest: Callable[[Fraction], Value], ten: str) -> str:
    digits, exponent = _shortest(value, nearest)
    sign = "-" if value < 0 else ""
    if exponent not in _PLAIN_EXPONENTS:
        return f"{sign}{digits[0]}.{digits[1:] or 0}{ten}{exponent}"
    scale = "&&0" if ten == "&&" and len(digits) <= REAL_DIGITS else ""
    digits = "0" * -exponent + digits
    point = max(exponent, 0) + 1
    return f"{sign}{digits[:point].ljust(point, '0')}.{digits[point:] or 0}{scale}"
