"""What each item of Knuth's formats makes of a value, and what it reads."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache

from nualgol.editing.input_fields import BadField, fitted
from nualgol.values import decimals, knuth_formats, numerals
from nualgol.values.knuth_formats import DIGITS, INSERTIONS, TEN, Item, Symbol
from nualgol.values.types import BOOLEAN, INTEGER, Type, Value, show
from univac1108 import double, fieldata, word

_WORD_DIGITS = 12
_KINDS: dict[type, str] = {str: "a string", bool: "a Boolean", float: "a number"}


@cache
def standard_item() -> Item:
    (item,) = knuth_formats.parse(knuth_formats.STANDARD).elements
    assert isinstance(item, Item)
    return item


def standard(value: Value) -> str:
    """A value in standard format, which is what N prints."""
    if isinstance(value, bool):
        return f"{show(value):5}  "
    return value if isinstance(value, str) else _number(standard_item().field, value) or ""


def edited(item: Item, value: Value) -> str:
    """The item's field for this value. Raises BadField if it takes no such value."""
    takes, places = item.takes, sum(each.kind not in INSERTIONS for each in item.field)
    wanted = _KINDS[str if takes == "S" else bool if takes in "PFL" else float]
    given = _KINDS.get(type(value), _KINDS[float])
    if takes != "N" and wanted != given:
        raise BadField(f"the item {item} takes {wanted}, but is given {given}")
    if takes == "D":
        return _number(item.field, value) or f"*{standard(value).rstrip()}*"
    if takes in "SFA":
        text = value if takes == "S" else show(value) if takes == "F" else _unpacked(value, places)
        characters = iter(text.ljust(places))
        return "".join(it.text if it.kind in INSERTIONS else next(characters) for it in item.field)
    if takes == "N":
        text = standard(value)
    else:
        text = str(int(value)) if takes == "P" else _octal(takes, value)
    return "".join(it.text if it.kind in INSERTIONS else text for it in item.field)


def _unpacked(value: Value, places: int) -> str:
    """The last characters of an integer's word."""
    return fieldata.decode(fieldata.unpack([word.from_integer(_whole(value))]))[-places:]


def _octal(takes: str, value: Value) -> str:
    words = double.to_words(Fraction(value)) if takes == "R" else [word.from_integer(_whole(value))]
    return "".join(f"{each:0{_WORD_DIGITS}o}" for each in words)


def _whole(value: Value) -> int:
    whole: int = fitted(Fraction(value), INTEGER, show(value))
    return whole


def digit_counts(field: Sequence[Symbol]) -> tuple[int, int, int]:
    """The digits before and after the point, and the index at which any exponent part starts."""
    kinds = [each.kind for each in field]
    split = kinds.index(TEN) if TEN in kinds else len(kinds)
    point = next((at for at, kind in enumerate(kinds[:split]) if kind in ".V"), split)
    whole, decimal = (
        sum(it in DIGITS for it in part) for part in (kinds[:point], kinds[point:split])
    )
    return whole, decimal, split


def _number(field: Sequence[Symbol], value: Value) -> str | None:
    """None if the value is too large for the item, or needs a sign that the item lacks."""
    whole, decimal, split = digit_counts(field)
    is_cut, exponent = any(each.kind == "T" for each in field), 0
    if split < len(field) and value:
        exponent = numerals.significant(value, 60 if is_cut else whole + decimal)[1] + 1 - whole
    power = decimal - exponent
    size = (
        int(abs(Fraction(value)) * Fraction(10) ** power)
        if is_cut
        else numerals.scaled(value, power)
    )
    mantissa = filled(field[:split], size, value < 0)
    if split == len(field) or mantissa is None:
        return mantissa
    scale = exponent_part(field[split:], abs(exponent), exponent < 0)
    return scale and mantissa + scale


def exponent_part(field: Sequence[Symbol], size: int, is_negative: bool) -> str | None:
    """As `filled`, for the symbols from the ten onwards."""
    ten, scale = field[0].text, filled(field[1:], size, is_negative)
    is_blank = not size and all(each.kind != "D" for each in field)
    return scale and (" " * len(ten) if is_blank else ten) + scale


def filled(field: Sequence[Symbol], size: int, is_negative: bool) -> str | None:
    """The symbols with the digits of `size` and the sign in them, or None if they do not fit."""
    kinds = [each.kind for each in field]
    places = sum(kind in DIGITS for kind in kinds)
    sign_at = next((at for at, kind in enumerate(kinds) if kind in "+-"), None)
    if size >= 10**places or (is_negative and size and sign_at is None):
        return None
    digits, pieces, has_started, has_shown = iter(f"{size:0{places}}"), [], False, False
    for at, (kind, text) in enumerate(field):
        if kind in DIGITS or kind == "C":
            text = "," if kind == "C" else next(digits)
            has_started |= text not in "0,"
            if not has_started and kind != "D" and not (kind == "C" and has_shown):
                text = " "
                if sign_at is not None and sign_at < at and not has_shown:
                    sign_at = at
        elif kind in "+-.":
            text = "." if kind == "." else " "
        has_shown |= kind not in INSERTIONS and bool(text.strip())
        pieces.append(text)
    if sign_at is not None and (size or "D" in kinds):
        pieces[sign_at] = "-" if is_negative else "+" if "+" in kinds else " "
    return "".join(pieces)


def widths(item: Item) -> Iterator[tuple[Symbol, int]]:
    """Each symbol of a field, with the columns that it would print."""
    for symbol in item.field:
        words = {"I": 1, "L": 1, "R": 2}.get(symbol.kind, 0)
        yield (
            symbol,
            len(symbol.text) or words * _WORD_DIGITS or int(symbol.kind not in ("V", "T", "title")),
        )


def value_in(item: Item, columns: Sequence[tuple[Symbol, str]], type: Type) -> Value:
    """The value that these columns hold, each given with its symbol. Raises BadField."""
    text = "".join(
        "." if it.kind == "V" else part for it, part in columns if it.kind not in INSERTIONS
    )
    if (type is BOOLEAN) != (item.takes in "PFL") or item.takes == "S":
        raise BadField(f"the item {item} cannot be read into a variable of type {type}")
    if type is BOOLEAN:
        if not (truth := re.fullmatch(r" *(?:(T[RUE]*|0*1)|F[ALSE]*|0+) *", text.upper())):
            raise BadField(f"the item {item} finds '{text}', which is no truth value")
        return bool(truth[1])
    if item.takes == "A":
        try:
            (bits,) = fieldata.pack(fieldata.encode(text)[-6:].rjust(6, b"\0"))
        except fieldata.NotFieldataError as error:
            raise BadField(f"Fieldata has no {error.character}") from None
        return fitted(Fraction(word.to_integer(bits)), type, text)
    if item.takes in "IR":
        if not re.fullmatch("[0-7]+", text):
            raise BadField(f"the item {item} finds '{text}', which is not octal")
        high, *low = (
            int(text[at : at + _WORD_DIGITS], 8) for at in range(0, len(text), _WORD_DIGITS)
        )
        return fitted(
            double.from_words(high, *low) if low else Fraction(word.to_integer(high)), type, text
        )
    plain = (
        text.replace(" ", "").replace(",", "")
        if any(it.kind == "C" for it, _ in columns)
        else text.replace(" ", "")
    )
    number = re.fullmatch(
        r"([-+]?)([0-9]*\.?[0-9]*)([-+]?)(?:(?:[\"'⏨#@&Ee]|₁₀)([-+]?[0-9]+))?", plain
    )
    if not number or (number[1] and number[3]):
        raise BadField(f"the item {item} finds '{text}', which is not a number")
    return fitted(
        decimals.exact(f"{number[1] or number[3]}0{number[2]}", number[4] or ""), type, text
    )
