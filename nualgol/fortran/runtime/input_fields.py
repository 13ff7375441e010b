"""What the characters of a field mean: under a conversion, and as a free constant."""

import re
from fractions import Fraction
from math import trunc

from nualgol.editing.input_fields import BadField, fitted, misreading
from nualgol.fortran.formats import Field
from nualgol.values import decimals
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, Type, Value
from univac1108 import word

_REAL = re.compile(r"([-+]?)([0-9]*\.?[0-9]*)(?:[ED]([-+]?[0-9]*)|([-+][0-9]+))?")


def _unreadable(text: str, what: str) -> BadField:
    advice = "; a format takes columns, and no commas" if "," in text else misreading(text.strip())
    advice = "; a semicolon separates no values" if ";" in text else advice
    return BadField(f"'{text.strip()[:80]}' is not {what}{advice}")


def _without_blanks(text: str) -> str:
    """After the first character, a blank is a zero; but not between E and the exponent's sign."""
    return re.sub("(?<=[ED]) +(?=[-+])", "", text.lstrip().upper()).replace(" ", "0")


def number(field: Field, type: Type, text: str, scale: int) -> Value:
    digits = _without_blanks(text)
    shown = f"{digits}, with its blanks as zeros," if " " in text.lstrip() else digits
    if type is INTEGER:
        if not re.fullmatch("[-+]?[0-9]*", digits):
            raise _unreadable(text, "an integer")
        return fitted(decimals.exact(digits if digits[-1:].isdigit() else "0"), type, shown)
    return fitted(_real(digits, text, field.digits, scale), type, shown)


def _real(digits: str, text: str, implied_places: int = 0, scale: int = 0) -> Fraction:
    if not (match := _REAL.fullmatch(digits)):
        raise _unreadable(text, "a number")
    sign, mantissa, exponent = match[1], match[2], match[3] if match[4] is None else match[4]
    shift = -implied_places * ("." not in mantissa) - scale * (exponent is None)
    return decimals.exact(
        f"{sign}0{mantissa}", exponent if exponent and exponent[-1].isdigit() else "", shift
    )


def octal(text: str, words: int) -> list[int]:
    if not (match := re.fullmatch(f"([-+]?)0*([0-7]{{0,{12 * words}}})", _without_blanks(text))):
        raise _unreadable(text, f"{12 * words} octal digits or fewer")
    bits = int(match[2] or "0", 8)
    return [
        bits >> word.BITS * place & word.MASK ^ word.MASK * (match[1] == "-")
        for place in range(words)
    ][::-1]


def truth(text: str) -> bool:
    letter = text.upper().lstrip(" .")[:1]
    if letter not in ("T", "F", ""):
        raise _unreadable(text, "T or F")
    return letter == "T"


def complex_parts(text: str) -> tuple[str, str]:
    if not (pair := re.fullmatch(r"\((.+),(.+)\)", text)):
        raise BadField(f"'{text}' is not a COMPLEX constant such as (1.0,2.0)")
    return pair[1], pair[2]


def free_value(type: Type, text: str, *, cuts_fractions: bool = True) -> Value:
    """The value of a constant with no blanks. NAMELIST cuts a fraction for an INTEGER."""
    if type is BOOLEAN:
        return truth(text)
    if type is COMPLEX:
        return complex(*(free_value(REAL, part) for part in complex_parts(text)))
    if not re.match(r"[-+]?\.?[0-9]", text):
        raise BadField(f"'{text[:40]}' is not a number")
    exact = _real(text.upper(), text)
    if type is INTEGER and exact.denominator != 1 and not cuts_fractions:
        raise BadField(f"'{text[:40]}' is not an integer")
    return fitted(Fraction(trunc(exact)) if type is INTEGER else exact, type, text)
