"""The characters and numbers of the Reports' channels, which know no cards or fields."""

import re
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.editing import input_fields
from nualgol.editing.card_buffers import CardBuffer, OutOfCards, Watch
from nualgol.editing.input_fields import BadField
from nualgol.values.display import plainly
from nualgol.values.transfers import lost_digits
from nualgol.values.types import INTEGER, REAL, Type, Value
from univac1108.cards import PLAIN_CHARACTERS

_DIGITS = 8
_FIELD = re.compile(r"[\s,;]*+([^\s,;]+)[\s,;]?")
_INTEGER = re.compile("[-+]?[0-9]+")
_QUOTED_CELL = re.compile(r'"[0-9.,-]+"(?![^\s,;])')
_TEN = re.compile("#|⏨|@|₁₀|'10'|\"")


def as_text(value: Value, *, in_full: bool = False) -> str:
    """A real number as C's %.8g shows it, or with all the digits that tell it from others."""
    if isinstance(value, bool | int):
        return str(value).lower()
    if in_full:
        return plainly(value)
    if isinstance(value, Fraction):
        value = float(Context(_DIGITS).divide(Decimal(value.numerator), value.denominator))
    return f"{value + 0.0:.{_DIGITS}g}"


class InputStream:
    """Each card ends with a new-line character."""

    def __init__(self, cards: CardBuffer, warn: Callable[[Fault], None]) -> None:
        self._warn = warn
        self._cards = cards
        self._watch = Watch(cards, warn, commas_separate=True)

    def character(self) -> str:
        cards = self._cards
        if cards.card is None or cards.column > len(cards.card):
            self._load()
        cards.column += 1
        return (cards.card or "")[cards.column - 1 : cards.column] or "\n"

    def number(self, type: Type) -> Value:
        """It takes the character that ends the number too."""
        cards = self._cards
        while not (field := _FIELD.match(cards.free_text(), cards.column)):
            self._watch.loading(self._load, for_more_values=cards.card is not None)
        cards.column = field.end(1) + 1
        self._watch.has_read(field.start(), *field.span(1))
        text = _TEN.sub("E", field[1].translate(PLAIN_CHARACTERS))
        place = CardPlace(cards.title(), cards.card or "", *field.span(1))
        is_whole = _INTEGER.fullmatch(text)
        try:
            if _QUOTED_CELL.match(place.text, place.start):
                raise BadField("a number stands without quotes")
            if type is INTEGER and not is_whole:
                raise BadField(f"{field[1][:40]} is not an integer{input_fields.misreading(text)}")
            if not any(map(str.isdigit, text)):
                raise BadField(f"{field[1][:40]} is not a number{input_fields.misreading(text)}")
            value = input_fields.free(type, text)
            if is_whole and type is REAL and abs(value) < 2**36 and value != Decimal(text):
                self._warn(lost_digits(int(Decimal(text)), value, place))
            return value
        except BadField as error:
            raise Fault(Run.READ_ERROR, str(error), place) from None

    def _load(self) -> None:
        try:
            self._cards.load(for_more_values=False, is_free=False)
        except OutOfCards as ending:
            raise Fault(Run.READ_ERROR, ending.hint) from None
