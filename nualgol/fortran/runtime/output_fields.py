"""What each conversion makes of a number. The digits are those of ALGOL's formats."""

from fractions import Fraction

from nualgol.fortran.formats import Field
from nualgol.values import numerals
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, Type, Value

_EXPONENT_COLUMNS = 4
FULL_DIGITS = {REAL: 9, REAL2: 19}


def fitted(text: str, width: int) -> str:
    return text.rjust(width) if 0 < len(text) <= width else "*" * width


def real_field(field: Field, value: float | Fraction, scale: int) -> str:
    code, width, digits = field
    if code == "F":
        return fitted(
            _fixed(Fraction(value) * Fraction(10) ** scale if scale else value, digits), width
        )
    if code == "G" and value and digits:
        places = digits - 1 - numerals.significant(value, digits)[1]
        if 0 <= places <= digits:
            text = _fixed(value, places) + " " * _EXPONENT_COLUMNS
            return fitted(text, width)
    return fitted(_floating(value, digits, scale, "D" if code == "D" else "E"), width)


def _fixed(value: float | Fraction, places: int) -> str:
    text = numerals.fixed(value, places)
    return text if any(map(str.isdigit, text)) else text.replace(".", "0.")


def _floating(value: float | Fraction, digits: int, scale: int, letter: str) -> str:
    """Empty if the scale leaves no digit. A three-digit exponent takes the letter's place."""
    count = digits + min(scale, 1)
    if count < max(1, scale):
        return ""
    found, exponent = numerals.significant(value, count) if value else ("0" * count, scale - 1)
    found, exponent = "0" * -scale + found, exponent + 1 - scale
    point = max(scale, 0)
    mantissa = f"{'-' * (value < 0)}{found[:point]}.{found[point:]}"
    return f"{mantissa}{letter * (abs(exponent) < 100)}{exponent:+03d}"


def free_field(type: Type, value: Value) -> str:
    """With all its digits, so that it can be read again."""
    if type is COMPLEX:
        return f"({free_field(REAL, value.real)},{free_field(REAL, value.imag)})"
    if type in (INTEGER, BOOLEAN):
        return str(value)[: 1 if type is BOOLEAN else None]
    return _floating(value, FULL_DIGITS[type], 0, "E" if type is REAL else "D")
