"""What the characters of a field mean: in free format, and under each phrase of Table 8-2."""

import re
from fractions import Fraction

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.wording import foreign_twin, look_alike, name_character, with_article
from nualgol.editing.cursor import Field, Limits
from nualgol.host.patterns import lazily
from nualgol.values import decimals
from nualgol.values.transfers import TRANSFERS, nearest_whole
from nualgol.values.types import ARITHMETIC, BOOLEAN, INTEGER, REAL2, STRING, Type, Value
from univac1108 import double, fieldata, single
from univac1108.cards import COLUMNS
from univac1108.word import MAX_INTEGER

_NUMBER = lazily(
    r"(?P<sign>[-+]?)(?P<digits>[0-9]+\.?[0-9]*|\.[0-9]+|\.$|(?=[&E]))"
    r"(?:(?:&&?|,|E)(?P<exponent>[-+]?[0-9]+))?"
)

_TYPES = {
    "B": (BOOLEAN,),
    "F": tuple(Type),
    **dict.fromkeys("DINRUV", ARITHMETIC),
    **dict.fromkeys("MS", (STRING,)),
}
_LIMITS = {
    "N": Limits(1, 63),
    **dict.fromkeys("BFJX", Limits(1, COLUMNS)),
    **dict.fromkeys("DRU", Limits(1, 63, 0, 31)),
    **dict.fromkeys("IV", Limits(1, 63, 0, 10)),
    **dict.fromkeys("MS", Limits(1, 2047)),
}


class BadField(Exception):
    """Its text is the hint."""


def check(field: Field, type: Type | None = None) -> None:
    if field.letter in _LIMITS and (broken := _LIMITS[field.letter].broken_by(field)):
        raise BadField(broken)
    if type and type not in _TYPES[field.letter]:
        raise BadField(f"{field} cannot read {with_article(str(type))}")


def misreading(text: str) -> str:
    """Advice for a number that has letters where a scanner may have seen digits."""
    is_misread = re.fullmatch("[-+.0-9OI]+", look_alike(re.sub("[0-9]", "9", text)))
    if is_misread and any(map(str.isalpha, text)):
        return foreign_twin(text) or "; a letter stands where a 0 or a 1 may be meant"
    return ""


def formatted(field: Field, type: Type, text: str) -> Value:
    """For a COMPLEX, the value of one part."""
    if type is STRING:
        return codes_of(text)
    text = text.strip().upper()
    if type is BOOLEAN:
        return _truth(text)
    if " " in text:
        raise BadField(f"{field} finds '{text}', and a number may not contain blanks")
    if field.letter in "DRU":
        return fitted(_number(text or "0", field.digits), type, text)
    base = field.digits or 10
    if base < 2 or not re.fullmatch(f"([-+]?[0-{base - 1}]+)?", text):
        in_base = "" if base == 10 else f" in base {base}"
        raise BadField(
            f"{field} finds '{text}', which is not an integer{in_base}{misreading(text)}"
        )
    return fitted(Fraction(int(text or "0", base)), type, text)


def free(type: Type, text: str) -> Value:
    """`text` is one whole constant; a string still has its quotes."""
    value: Value
    if text.startswith("'"):
        given, value = STRING, codes_of(text[1:-1].replace("''", "'"))
    elif text.upper() in ("TRUE", "FALSE"):
        given, value = BOOLEAN, text.upper() == "TRUE"
    elif type in ARITHMETIC:
        return fitted(_number(text.upper(), 0), type, text)
    elif type is STRING and re.fullmatch("[-+]?[0-9]+", text):
        given, value = INTEGER, fitted(decimals.exact(text), INTEGER, text)
    else:
        form = "TRUE or FALSE" if type is BOOLEAN else "a string in single quotes"
        raise BadField(f"{form} is needed, but the card has {text}")
    if given is type:
        return value
    if (given, type) not in TRANSFERS:
        raise BadField(f"{with_article(str(type))} is needed, but {text} is of type {given}")
    try:
        return TRANSFERS[given, type](value)
    except Fault as fault:
        raise BadField(fault.hint) from None


def codes_of(text: str) -> bytes:
    try:
        return fieldata.encode(text)
    except fieldata.NotFieldataError as error:
        raise BadField(f"Fieldata has no {name_character(error.character)}") from None


def _truth(text: str) -> bool:
    for yes, no in (("TRUE", "FALSE"), ("T", "F")):
        if (yes in text) != (no in text):
            return yes in text
    if re.fullmatch(r"\+?0*[01]", text):
        return text.endswith("1")
    raise BadField(f"B needs TRUE, FALSE, T, F, 1 or 0, but finds '{text}'")


def _number(text: str, implied_decimals: int) -> Fraction:
    match = _NUMBER.fullmatch(text)
    if not match:
        advice = "; values are separated by blanks, not commas" if "," in text else misreading(text)
        raise BadField(f"{text[:40]} is not a number{advice}")
    digits = {"": "1.", ".": "0."}.get(match["digits"], match["digits"])  # Dw.0 prints a lone point
    shift = 0 if "." in digits else -implied_decimals
    return decimals.exact(match["sign"] + digits, match["exponent"] or "", shift)


def fitted(exact: Fraction, type: Type, text: str) -> Value:
    try:
        if type is not INTEGER:
            return double.nearest(exact) if type is REAL2 else single.nearest_exact(exact)
        if abs(whole := nearest_whole(exact)) <= MAX_INTEGER:
            return whole
    except OverflowError:
        pass
    raise BadField(f"{text[:40]} is too large for {with_article(str(type))}")
