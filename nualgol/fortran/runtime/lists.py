"""A statement's end of its list, and lists in free fields."""

import re
from collections.abc import Hashable
from typing import Any

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Channel, Datum
from nualgol.editing.cursor import Cursor
from nualgol.editing.plans import Progress
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import Selection
from nualgol.fortran.runtime.input_fields import complex_parts, free_value
from nualgol.fortran.runtime.output_fields import free_field
from nualgol.fortran.runtime.records import Records
from nualgol.values.types import STRING
from univac1108 import fieldata
from univac1108.cards import COLUMNS

FREE_COLUMNS = COLUMNS - 1
"""The longest line of free fields, before the blank that starts it."""

_MORE = re.compile(r"\S")
_COMMA = re.compile(r"\s*+,")
_SLASH = re.compile(r"\s*+/")
_VALUE = re.compile(
    r"\s*+(?:([0-9]{1,9})\*(?=[\s,/]|$)|(?:([0-9]{1,9})\*)?(\([^()]*\)|[^\s,()=$&/]+|\S))"
)
_BARE_EXPONENT = re.compile("[0-9]+-[0-9]+")


class ListChannel(Channel):
    """Its own sink."""

    pairs: frozenset[Span] = frozenset()
    """The places of the items that are each half of a COMPLEX*16 value."""
    _other_half: str | None = None

    def __init__(self, runtime: Runtime, records: Records, span: Span) -> None:
        self.channel: Channel = self
        self._runtime = runtime
        self.records = records
        self._span = span

    def place(self) -> CardPlace | None:
        """Of the field that is being read."""
        return None

    def use_format(self, format: Cursor, span: Span) -> None:
        raise AssertionError("a FORTRAN list holds no format")

    def use_device(self, device: Selection) -> None:
        raise AssertionError("a FORTRAN list holds no device")


class ListWriter(ListChannel):
    _line = ""

    @property
    def layout(self) -> Hashable:
        return self.records.width

    def _add_text(self, text: str) -> None:
        """At the end of the record. The text has its own line ends, and is known to fit."""
        lines, end, self._line = (self._line + text).rpartition("\n")
        if end:
            self.records.write_all(lines + end)


class FreeWriter(ListWriter):
    """A blank comes before each value, and so serves for carriage control too."""

    @property
    def _width(self) -> int:
        return max(1, min(FREE_COLUMNS, self.records.width - 1))

    def put(self, text: str) -> None:
        for start in range(0, len(text), self._width):
            self._add(text[start : start + self._width])

    def _add(self, piece: str) -> None:
        if self._line and len(self._line) + len(piece) > self._width:
            self.finish()
        self._line += " " + piece

    def progress(self) -> Progress | None:
        return Progress(len(self._line)) if self._width == FREE_COLUMNS else None

    def go_on(self, state: Hashable, text: str) -> None:
        self._add_text(text)

    def transfer(self, datum: Datum, where: Any) -> None:
        value = datum.value(where)
        text = fieldata.decode(value) if datum.type is STRING else free_field(datum.type, value)
        if datum.span not in self.pairs:
            self.put(text)
        elif self._other_half is None:
            self._other_half = text
        else:
            self.put(f"({self._other_half},{text})")
            self._other_half = None

    def finish(self, *, is_implied: bool = False) -> None:
        line, self._line = self._line, ""
        self.records.write(line)


class FreeReader(ListChannel):
    """Reads values that blanks or commas separate. Nothing between two commas is a null value."""

    def __init__(self, runtime: Runtime, records: Records, span: Span) -> None:
        super().__init__(runtime, records, span)
        self._repeats = 0
        self._value: str | None = None
        self._follows_a_value = self._has_ended = False
        self._next_record(for_more_values=False)

    def _next_record(self, *, for_more_values: bool = True) -> None:
        self._runtime.poll(self._span)
        self._line = self.records.read_freely(for_more_values=for_more_values)
        self._start = self._column = 0

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """From this record or a later one. None if what comes next does not match."""
        while not _MORE.search(self._line, self._column):
            self._next_record()
        match = pattern.match(self._line, self._column)
        if match:
            self._column = match.end()
            self._start = self._column - len(match[0].lstrip())
        return match

    def _pass_separator(self) -> None:
        if self._follows_a_value:
            self._take(_COMMA)
        self._follows_a_value = False

    def _next_value(self) -> tuple[int, str | None]:
        """How many times the next value counts, and its text, which is None for a null value."""
        since = self._column
        if self._take(_COMMA):
            return 1, None
        match = self._take(_VALUE)
        assert match
        self._follows_a_value = True
        self.records.has_read(min(since, match.start()), self._start, self._column)
        text = match[3] and match[3].replace(" ", "")
        if text and _BARE_EXPONENT.fullmatch(text):
            self._warn(Run.BARE_EXPONENT, f"{text} is read as {text.replace('-', 'E-')}")
        return max(1, int(match[1] or match[2] or 1)), text

    def _warn(self, kind: Run, hint: str) -> None:
        self._runtime.warn(Fault(kind, hint, self.place()), self._span, once_a_run=True)

    def place(self) -> CardPlace:
        return CardPlace(self.records.title, self._line, self._start, self._column)

    def transfer(self, datum: Datum, where: Any) -> None:
        if self._other_half is not None:
            half, self._other_half = self._other_half, None
            if half:
                datum.setter(where)(free_value(datum.type, half))
            return
        self._other_half = "" if datum.span in self.pairs else None
        if not self._repeats and not self._has_ended:
            self._pass_separator()
            self._has_ended = bool(self._take(_SLASH))
            if not self._has_ended:
                self._repeats, self._value = self._next_value()
        if self._has_ended:
            return
        self._repeats -= 1
        if (text := self._value) is not None:
            if datum.span in self.pairs:
                text, self._other_half = complex_parts(text)
            datum.setter(where)(free_value(datum.type, text, cuts_fractions=False))
            if re.match("/[0-9]", self._line[self._column : self._column + 2]):
                self._warn(Run.SLASH, "a date or a fraction is read only as far as its slash")
