"""One WRITE statement on its way to a line device (8.6.1, 8.6.4)."""

from collections.abc import Hashable
from typing import Any, Protocol, cast

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Channel, Datum, Warner
from nualgol.editing.cursor import TEXT, Cursor, Field
from nualgol.editing.output_fields import FREE_WIDTH, EditingError, check_limits, edit
from nualgol.editing.plans import Progress
from nualgol.values.types import COMPLEX, STRING, Type, Value
from univac1108 import fieldata
from univac1108.printer import Printer


class LineDevice(Protocol):
    columns: int
    has_paper: bool

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None: ...

    def put_lines(self, text: str) -> None:
        """Whole lines, each with its line end."""

    def eject(self, line: int) -> None: ...


class PrintBuffer:
    """The line that a device is building. It outlasts the statement that began it."""

    def __init__(self, device: LineDevice) -> None:
        self.device = device
        self.text = ""
        self.column = 0
        self.lines_sent = 0

    def place(self, text: str) -> None:
        """What does not fit in the rest of the line starts the next."""
        columns = self.device.columns
        for start in range(0, len(text), columns):
            piece = text[start : start + columns]
            if self.column + len(piece) > columns:
                self.send()
            self._overwrite(piece)

    def takes_text(self) -> bool:
        """Whether `add_text` would do what placing and sending does."""
        is_usual = not isinstance(self.device, Printer) or self.device.takes_whole_lines()
        return is_usual and self.column == len(self.text)

    def add_text(self, text: str) -> None:
        """At the end of the line. The text has its own line ends, and is known to fit."""
        lines, end, self.text = (self.text + text).rpartition("\n")
        self.column = len(self.text)
        if end:
            self.lines_sent += 1
            self.device.put_lines(lines + end)

    def blanks(self, count: int) -> None:
        self._overwrite(" " * min(count, self.device.columns - self.column))

    def _overwrite(self, piece: str) -> None:
        start, self.column = self.column, self.column + len(piece)
        self.text = self.text[:start].ljust(start) + piece + self.text[self.column :]

    def send(self, before: int = 1, after: int = 0) -> None:
        text, self.text, self.column = self.text, "", 0
        self.lines_sent += 1
        self.device.put_line(text, before, after)

    def send_any_text(self) -> None:
        if self.text.strip():
            self.send()
        self.text, self.column = "", 0


class Writer(Channel):
    def __init__(self, buffer: PrintBuffer, printer: Printer, warn: Warner, span: Span) -> None:
        self._buffer = buffer
        self._printer = printer
        self._warn = warn
        self._span = span
        self._format: Cursor | None = None
        self._is_empty = True
        self._due: list[Field | None] = []
        """The field of the next value, once the phrases before it have been obeyed."""
        self._my_line = -1  # the number of the last line that this statement put text in

    @property
    def device(self) -> LineDevice:
        return self._buffer.device

    @property
    def layout(self) -> Hashable:
        return self.device.columns, self.device.has_paper

    def progress(self) -> Progress | None:
        """None if it cannot `go_on` from here."""
        buffer = self._buffer
        has_line = self._my_line == buffer.lines_sent
        state = self._format and self._format.place(), (*self._due,), self._is_empty, has_line
        return Progress(buffer.column, state) if buffer.takes_text() else None

    def go_on(self, state: Hashable, text: str) -> None:
        """Write the text, and be as the writer was that had made it."""
        self._buffer.add_text(text)
        place, due, self._is_empty, has_line = cast(tuple[Any, ...], state)
        self._due, self._my_line = [*due], self._buffer.lines_sent if has_line else -1
        if place and self._format:
            self._format.go_to(place)
        else:
            self._format = None

    def use_format(self, format: Cursor, span: Span) -> None:
        self._end_list()
        self._format, self._is_empty = format, False

    def lead_up_to_a_value(self) -> None:
        self._is_empty = False
        self._due = self._due or [self._next_field()]

    def transfer(self, datum: Datum, where: Any) -> None:
        self.lead_up_to_a_value()  # a repeat's count is evaluated before the value
        field = self._due.pop()
        value = datum.value(where)
        if datum.type is COMPLEX:
            self._put(field, COMPLEX, value.real, datum.span)
            field, value = self._next_field(), value.imag
        self._put(field, datum.type, value, datum.span)

    def finish(self, *, is_implied: bool = False) -> None:
        self._end_list()
        if self._is_empty and not is_implied:
            self._buffer.send()

    def _end_list(self) -> None:
        if self._format is None:
            if self._my_line == self._buffer.lines_sent:
                self._buffer.send()
            return
        buffer = self._buffer
        column = buffer.column
        while (field := self._format.trailing()) and not field.edits:
            self._obey(field)
            column = buffer.column if field.letter == "A" else column
        if field and self._my_line != buffer.lines_sent:
            buffer.column = column  # X and J only led up to a value that never came
        elif field and (activate := self._format.next_activate()):
            self._obey(activate)

    def _next_field(self) -> Field | None:
        """None stands for free format."""
        while self._format:
            field = self._format.for_value()
            if field is None:
                self._format = None
            elif field.edits:
                return field
            else:
                self._obey(field)
        return None

    def _obey(self, field: Field) -> None:
        buffer = self._buffer
        try:
            if field.letter != TEXT and (buffer.device.has_paper or field.letter not in "AE"):
                check_limits(field, buffer.device.columns)
        except EditingError as error:
            self._editing_error(error, field.span)
            return
        if field.letter == "A":
            buffer.send(field.width, field.digits)
        elif field.letter == "E":
            buffer.device.eject(field.width)
        elif field.letter == "J":
            buffer.column = field.width - 1
        elif field.letter == "X":
            buffer.blanks(field.width)
        else:
            buffer.place(field.text)
            self._my_line = buffer.lines_sent

    def _put(self, field: Field | None, type: Type, value: Value, span: Span) -> None:
        buffer = self._buffer
        if field is None and type is STRING:
            buffer.place(self._edited(None, type, value))
            buffer.blanks(-len(value) % FREE_WIDTH)
        else:
            field = field or Field("F", FREE_WIDTH, 0, span)
            try:
                check_limits(field, buffer.device.columns)
                buffer.place(self._edited(field, type, value))
            except EditingError as error:
                self._editing_error(error, span)
                return
        self._my_line = buffer.lines_sent

    def _edited(self, field: Field | None, type: Type, value: Value) -> str:
        """Only a string in free format has no field."""
        return edit(field, type, value) if field else fieldata.decode(value)

    def _editing_error(self, error: EditingError, span: Span) -> None:
        column = self._buffer.column
        self._buffer.send_any_text()
        self._buffer.column = column
        self._printer.put_note(f"EDITING ERROR AT LINE {self._span.row}. CHECK YOUR FORMAT")
        self._warn(Fault(Run.EDITING_ERROR, str(error)), span)
