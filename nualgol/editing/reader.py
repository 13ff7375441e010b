"""One READ statement taking its values from cards (8.5.1, 8.6.1, 8.6.5)."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing import doubts, input_fields
from nualgol.editing.card_buffers import OutOfCards, ReadBuffer, Watch
from nualgol.editing.channel import Channel, Contingency, Datum, Exit, Warner
from nualgol.editing.cursor import Cursor, Field
from nualgol.editing.input_fields import BadField
from nualgol.host.patterns import lazily
from nualgol.values.types import BOOLEAN, COMPLEX, REAL, STRING, Type, Value
from univac1108.cards import (
    COLUMNS,
    as_punched,
)

_CONSTANT = lazily(r"\s*('(?>(?:[^']++|'')*)'?|[^\s*]+)")
_REPEAT = lazily(r"\*[-+.0-9]")
_WHOLE_STRING = lazily(r"'(?>(?:[^']++|'')*)'")
_STRING_REST = lazily(r"(?>(?:[^']++|'')*)'")


class Reader(Channel):
    def __init__(
        self, buffer: ReadBuffer, warn: Warner, span: Span, on_card: Callable[[str], None] | None
    ) -> None:
        self._on_card = on_card
        self._buffer = buffer
        self._warn = warn
        self._watch = Watch(buffer, self._warn_once, commas_separate=False)
        self._span = span  # of what is being read for
        self._format: Cursor | None = None
        self._needs_card = True  # free format starts on a new one
        self._is_empty = True
        self._free_field_end = 0  # of an F phrase that may hold more values
        self._start = 0  # the column of the field in hand

    def use_format(self, format: Cursor, span: Span) -> None:
        self._end_list()
        self._format, self._is_empty = format, False

    def transfer(self, datum: Datum, where: Any) -> None:
        self._span, self._is_empty = datum.span, False
        field = self._next_field()
        assign = datum.setter(where)
        value = self._value(field, datum.type)
        if datum.type is COMPLEX:
            imaginary = self._value(self._next_field(), COMPLEX)
            if value is None or imaginary is None:
                old = datum.value(where)
                value = old.real if value is None else value
                imaginary = old.imag if imaginary is None else imaginary
            value = complex(value, imaginary)
        if value is not None:
            assign(value)

    def finish(self, *, is_implied: bool = False) -> None:
        self._end_list()
        if self._is_empty and not is_implied:
            self._load()

    def _end_list(self) -> None:
        self._leave_free_field()
        while self._format and (field := self._format.trailing()) and not field.edits:
            self._obey(field)

    def _next_field(self) -> Field | None:
        """None stands for free format."""
        if self._free_field_end and self._match_constant(self._free_field_end):
            return None
        self._leave_free_field()
        while self._format:
            field = self._format.for_value()
            if field is None:
                self._format = None
            elif field.edits:
                return field
            else:
                self._obey(field)
        return None

    def _leave_free_field(self) -> None:
        if self._free_field_end:
            self._buffer.column, self._free_field_end = self._free_field_end, 0

    def _obey(self, field: Field) -> None:
        buffer = self._buffer
        self._start = buffer.column
        self._guarded(Run.READ_FORMAT, lambda: input_fields.check(field))
        if field.letter == "A":
            self._load()
        elif field.letter in "JX":
            if buffer.card is None:
                self._load()
            buffer.column = field.width - 1 if field.letter == "J" else buffer.column + field.width

    def _value(self, field: Field | None, type: Type) -> Value | None:
        """None leaves the variable as it is. Of a COMPLEX, one part."""
        self._start = self._buffer.column
        if field:
            return self._guarded(Run.READ_FORMAT, lambda: self._formatted(field, type))
        kind = Run.READ_FORMAT if self._free_field_end else Run.READ_ERROR
        return self._guarded(kind, lambda: self._free(type))

    def _guarded(self, kind: Run, action: Callable[[], Value]) -> Value:
        try:
            return action()
        except BadField as error:
            fault = Fault(kind, str(error), self._place())
            raise Contingency(Exit.ERROR, fault, self._span) from None

    def _place(self) -> CardPlace | None:
        buffer = self._buffer
        if buffer.card is None:
            return None
        return CardPlace(buffer.title(), buffer.card, self._start, buffer.column)

    def _load(self, *, is_free: bool = False) -> None:
        more = is_free and not self._needs_card
        load = partial(self._buffer.load, for_more_values=more, is_free=is_free)
        try:
            self._watch.loading(load, for_more_values=more) if is_free else load()
        except OutOfCards as ending:
            raise Contingency(
                ending.exit, Fault(Run.CONTROL_CARD, ending.hint), self._span
            ) from None
        self._needs_card, self._start = False, 0
        self._buffer.card = as_punched(self._buffer.card or "")
        if self._on_card:
            self._on_card(self._buffer.card or "")

    def _formatted(self, field: Field, type: Type) -> Value | None:
        input_fields.check(field, type)
        text = self._take(field.width)
        if field.letter == "F":
            if not text.strip() and type is not BOOLEAN:
                return input_fields.free(type, "''" if type is STRING else "0")
            self._buffer.column, self._free_field_end = self._start, self._buffer.column
            return self._free(type)
        if field.letter in "UV" and not text.strip():
            return None
        if field.letter in "DRU":
            self._doubt_constant(text.strip(), is_free=False)
        return input_fields.formatted(field, type, text)

    def _take(self, width: int) -> str:
        """A field that does not fit starts the next card; one wider than a card runs on."""
        buffer, text = self._buffer, ""
        if buffer.card is None or (width <= COLUMNS < buffer.column + width):
            self._load()
        while len(text) < width:
            if buffer.column >= COLUMNS:
                self._load()
            assert buffer.card is not None
            if buffer.card[COLUMNS:].strip():
                place = CardPlace(buffer.title(), buffer.card, COLUMNS, len(buffer.card))
                self._warn_once(Fault(Run.LONG_CARD, "the rest of this card is not read", place))
            self._start = buffer.column
            buffer.column = min(COLUMNS, self._start + width - len(text))
            text += buffer.card.ljust(COLUMNS)[self._start : buffer.column]
        return text

    def _match_constant(self, end: int = 0) -> re.Match[str] | None:
        card = self._buffer.card or "" if end else self._buffer.free_text()
        return _CONSTANT.match(card, self._buffer.column, end or len(card))

    def _free(self, type: Type) -> Value:
        if self._needs_card and not self._free_field_end:
            self._load(is_free=True)
        while not (match := self._match_constant(self._free_field_end)):
            if self._free_field_end:
                raise BadField("this F field holds no value")
            self._load(is_free=True)
        text = match[1]
        self._start, self._buffer.column = match.span(1)
        if text.startswith("'") and not _WHOLE_STRING.fullmatch(text):
            text = self._string_over_cards(text)
        elif text.startswith("'"):
            self._watch.has_read(match.start(), 0, self._start)
        else:
            self._watch.has_read(match.start(), *match.span(1))
            if type is not STRING:
                self._doubt_constant(text, is_free=True)
        return input_fields.free(REAL if type is COMPLEX else type, text)

    def _string_over_cards(self, opening: str) -> str:
        """The end of a card does not end a string, and the blanks up to it count."""
        if self._free_field_end:
            raise BadField("this string is not closed within its F field")
        place, pieces = self._place(), [opening.ljust(COLUMNS - self._start)]
        while True:
            try:
                self._buffer.column = len(self._buffer.card or "") + 1
                self._load(is_free=True)
            except Contingency as ending:
                ending.error.hint, ending.error.card = "a string is never closed", place
                raise
            card = self._buffer.card or ""
            if rest := _STRING_REST.match(card):
                self._buffer.column = rest.end()
                return "".join([*pieces, rest[0]])
            pieces.append(card.ljust(COLUMNS))

    def _doubt_constant(self, text: str, *, is_free: bool) -> None:
        buffer, doubt = self._buffer, doubts.about_a_constant(text)
        if is_free and text in (".", "-."):
            doubt = Run.LONE_POINT, "this is zero as Dw.0 prints it, unless it means no value"
        elif is_free and text.isdigit() and _REPEAT.match(buffer.card or "", buffer.column):
            doubt = Run.ASTERISK, "it repeats no value, and the rest of this card is not read"
        elif not is_free and re.fullmatch("[Ee][0-9]+", text):
            doubt = Run.HEADING, f"{text} is read as a power of ten"
        if doubt:
            self._warn_once(Fault(*doubt, self._place()))

    def _warn_once(self, fault: Fault) -> None:
        self._warn(fault, self._span, once_a_run=True)
