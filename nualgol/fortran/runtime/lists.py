"""A statement's end of its list, and lists in free fields."""

import re
from typing import Any

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Channel, Datum
from nualgol.editing.cursor import Cursor
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import Selection
from nualgol.fortran.runtime.input_fields import free_value
from nualgol.fortran.runtime.output_fields import free_field
from nualgol.fortran.runtime.records import Records
from nualgol.values.types import STRING
from univac1108 import fieldata
from univac1108.cards import COLUMNS

VALUE = r"(?:([0-9]{1,9})\*)?(\([^()]*\)|[^\s,()=$&]+)"
"""With any repeat count."""

_MORE = re.compile(r"[^\s,]")
_NEXT_VALUE = re.compile(rf"[\s,]*+(?:{VALUE}|(\S))")


class ListChannel(Channel):
    """Its own sink."""

    def __init__(self, runtime: Runtime, records: Records, span: Span) -> None:
        self.channel: Channel = self
        self._runtime = runtime
        self._records = records
        self._span = span

    def place(self) -> CardPlace | None:
        """Of the field that is being read."""
        return None

    def use_format(self, format: Cursor, span: Span) -> None:
        raise AssertionError("a FORTRAN list holds no format")

    def use_device(self, device: Selection) -> None:
        raise AssertionError("a FORTRAN list holds no device")


class FreeWriter(ListChannel):
    """A blank comes before each value, and so serves for carriage control too."""

    _line = ""

    def put(self, text: str) -> None:
        width = max(1, min(COLUMNS, self._records.width) - 1)
        for piece in (text[start : start + width] for start in range(0, len(text), width)):
            if self._line and len(self._line) + len(piece) > width:
                self.finish()
            self._line += " " + piece

    def transfer(self, datum: Datum, where: Any) -> None:
        value = datum.value(where)
        self.put(fieldata.decode(value) if datum.type is STRING else free_field(datum.type, value))

    def finish(self, *, is_implied: bool = False) -> None:
        line, self._line = self._line, ""
        self._records.write(line)


class FreeReader(ListChannel):
    def __init__(self, runtime: Runtime, records: Records, span: Span) -> None:
        super().__init__(runtime, records, span)
        self._repeats, self._value = 0, ""
        self._next_record()

    def _next_record(self) -> None:
        self._runtime.poll(self._span)
        self._line, self._start, self._column = self._records.read_freely(), 0, 0

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """From this record or a later one. None if what comes next does not match."""
        while not _MORE.search(self._line, self._column):
            self._next_record()
        match = pattern.match(self._line, self._column)
        if match:
            self._column = match.end()
            self._start = self._column - len(match[0].lstrip(" ,"))
        return match

    def place(self) -> CardPlace:
        return CardPlace(self._records.title, self._line, self._start, self._column)

    def transfer(self, datum: Datum, where: Any) -> None:
        if not self._repeats:
            match = self._take(_NEXT_VALUE)
            assert match
            self._repeats, self._value = max(1, int(match[1] or 1)), match[2] or match[3]
        self._repeats -= 1
        datum.setter(where)(free_value(datum.type, self._value.replace(" ", "")))
