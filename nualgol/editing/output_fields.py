"""What each phrase of Table 8-1 makes of a value."""

from nualgol.editing.cursor import Field, Limits
from nualgol.values import numerals
from nualgol.values.types import ARITHMETIC, BOOLEAN, INTEGER, STRING, Type, Value, show
from univac1108 import fieldata

FREE_WIDTH = 12
_FREE_DIGITS = 5
BESIDE_DIGITS = 6  # the sign, the point, and ,+XX

_TYPES = {
    "B": (BOOLEAN,),
    "F": tuple(Type),
    **dict.fromkeys("DRU", ARITHMETIC),
    **dict.fromkeys("INV", (*ARITHMETIC, BOOLEAN)),
    **dict.fromkeys("MS", (STRING,)),
}
_LIMITS = {
    "A": Limits(0, 63, 0, 31),
    "D": Limits(2, 63, 0, 31),
    "E": Limits(0, 72),
    "N": Limits(1, 63),
    "R": Limits(7, 63, 1, 31),
    "U": Limits(1, 63, 0, 31),
    **dict.fromkeys("IV", Limits(1, 63, 0, 10)),
}


class EditingError(Exception):
    """Its text is the hint."""


def check_limits(field: Field, columns: int) -> None:
    limits = _LIMITS.get(field.letter) or Limits(1, columns)
    if broken := limits.broken_by(field):
        raise EditingError(broken)


def edit(field: Field, type: Type, value: Value) -> str:
    """The field's text, of exactly its width. A COMPLEX value comes a part at a time."""
    if type not in _TYPES[field.letter]:
        raise EditingError(f"{field} cannot edit {show(value)}, which is of type {type}")
    text = _text(field, type, value)
    if len(text) > field.width:
        raise EditingError(
            f"{text.strip()} needs {len(text)} columns, but {field} has {field.width}"
        )
    return text.rjust(field.width)


def for_a_number(field: Field, type: Type) -> tuple[str, int]:
    """The letter and the digits that the field comes to."""
    if field.letter != "F":
        return field.letter, field.digits
    if type is INTEGER:
        return "I", 0
    return "R", max(1, min(_FREE_DIGITS, field.width - BESIDE_DIGITS))


def _text(field: Field, type: Type, value: Value) -> str:
    letter, width = field.letter, field.width
    if type is STRING:
        text = fieldata.decode(value)[:width]
        margin = (width - len(text)) // 2 if letter == "M" else 0
        return (" " * margin + text).ljust(width)
    if letter == "F" and type is BOOLEAN:
        return f"{' ' * (width > 1)}{show(value)}"[:width].ljust(width)
    letter, digits = for_a_number(field, type)
    if letter == "B":
        return show(value)[:width].ljust(width)
    if letter == "R" and width < digits + BESIDE_DIGITS:
        raise EditingError(f"{field} needs at least {digits + BESIDE_DIGITS} columns")
    if letter in "UV" and not value:
        return ""
    if letter == "N":
        return f"{numerals.whole(value): d}".ljust(width)
    if letter in "IV":
        if digits == 1:
            raise EditingError(f"{field} asks for base 1")
        return numerals.in_base(numerals.whole(value), digits or 10)
    if not value:
        return "0"
    return numerals.scientific(value, digits) if letter == "R" else numerals.fixed(value, digits)
