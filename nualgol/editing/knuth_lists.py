"""One pass over a format of Knuth's, for the values of an OUTPUT or an INPUT."""

from collections.abc import Callable, Iterator, Sequence

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.editing import knuth_fields
from nualgol.editing.input_fields import BadField
from nualgol.editing.stream import InputStream
from nualgol.editing.text_channels import OutputStream
from nualgol.values import knuth_formats
from nualgol.values.knuth_formats import ALIGNMENTS, Group, Item, Symbol
from nualgol.values.types import BOOLEAN, Type, Value

Hook = Callable[[], None]
NORMAL, AT_MARGIN, AT_EDGE = range(3)
"""How a line or a page can end, in the order of the parameters of H END and V END."""


class Layout:
    """The format of one list, and what its layout procedure has set."""

    def __init__(self, text: str, poll: Hook) -> None:
        self.text = text
        self.counts: list[int] = []
        self.columns = 1, 1 << 35
        self.lines = 1, 1 << 35
        self.tabulation = 1
        self.on_line_end: Sequence[Hook] = ()
        self.on_page_end: Sequence[Hook] = ()
        self.no_data: object = None
        """Where a READ goes at the end of the data."""
        self.poll = poll
        self._items: Iterator[Item | None] | None = None

    def use(self, text: str) -> None:
        self.text, self.counts, self._items = text, [], None

    def up_to_a_value(
        self, obey: Callable[[Symbol], None], *, is_last: bool = False
    ) -> Item | None:
        """Obey the items that take no value, and return the next that does, if any is left."""
        if self._items is None:
            try:
                self._items = self._walk(knuth_formats.parse(self.text, (*self.counts,)))
            except knuth_formats.FormatError as error:
                rest = self.text[error.at : error.at + 20]
                raise Fault(
                    Run.IMPROPER_PARAMETER, f"at '{rest}' in the format, {error.hint}"
                ) from None
        for item in self._items:
            if is_last and (item is None or item.takes):
                break
            for symbol in item.before if item else ():
                obey(symbol)
            if item and item.takes:
                return item
        return None

    def _walk(self, group: Group) -> Iterator[Item | None]:
        """The items in order. None marks where a group with no count starts again."""
        passes = 0
        while group.times is None or passes < group.times:
            self.poll()
            if passes and group.times is None:
                yield None
            for element in group.elements:
                yield from self._walk(element) if isinstance(element, Group) else (element,)
            passes += 1


class Writer:
    def __init__(self, channel: OutputStream, layout: Layout) -> None:
        self._channel = channel
        self._layout = layout

    def write(self, value: Value) -> None:
        item = self._layout.up_to_a_value(self._obey)
        try:
            self._place(knuth_fields.edited(item, value) if item else knuth_fields.standard(value))
        except BadField as error:
            raise Fault(Run.IMPROPER_PARAMETER, str(error)) from None
        for symbol in item.after if item else ():
            self._obey(symbol)

    def finish(self) -> None:
        self._layout.up_to_a_value(self._obey, is_last=True)

    def _obey(self, symbol: Symbol) -> None:
        if symbol.kind == "/":
            self._end_line(NORMAL)
        elif symbol.kind == "*":
            self._end_page(NORMAL)
        elif symbol.kind == "J":
            left, stops = self._layout.columns[0] - 1, self._layout.tabulation
            self._place(" " * (stops - max(0, self._channel.column - left) % stops))
        else:
            self._place(symbol.text)

    def _place(self, text: str) -> None:
        channel, (left, right) = self._channel, self._layout.columns
        width = min(right, channel.width)
        if channel.column >= left and channel.column + len(text.rstrip(" ") or text) > width:
            self._end_line(AT_MARGIN if right <= channel.width else AT_EDGE)
        if not channel.column:
            channel.put("\n" * (self._layout.lines[0] - 1 - channel.line))
        channel.put(" " * (left - 1 - channel.column) + text)

    def _end_line(self, how: int) -> None:
        channel, layout = self._channel, self._layout
        channel.put("\n")
        for hook in layout.on_line_end[how : how + 1]:
            hook()
        if channel.line >= layout.lines[1]:
            self._end_page(AT_MARGIN)
        elif layout.on_page_end and channel.line >= channel.page_length:
            self._end_page(AT_EDGE)

    def _end_page(self, how: int) -> None:
        self._channel.new_page()
        for hook in self._layout.on_page_end[how : how + 1]:
            hook()


class Reader:
    def __init__(self, channel: InputStream, layout: Layout) -> None:
        self._channel = channel
        self._layout = layout

    def read(self, type: Type) -> Value:
        item, channel = self._layout.up_to_a_value(self._obey), self._channel
        if item is None or item.takes == "N":
            value = channel.truth() if type is BOOLEAN else channel.number(type)
        else:
            widths = [*knuth_fields.widths(item)]
            self._make_room(sum(width for _, width in widths))
            start = channel.column
            columns = [(symbol, channel.columns(width)) for symbol, width in widths]
            try:
                value = knuth_fields.value_in(item, columns, type)
            except BadField as error:
                raise Fault(Run.READ_FORMAT, str(error), channel.place(start)) from None
        for symbol in item.after if item else ():
            self._obey(symbol)
        return value

    def finish(self) -> None:
        self._layout.up_to_a_value(self._obey, is_last=True)

    def _make_room(self, width: int) -> None:
        """Start the next card if this one has nothing more, or the field would pass the margin."""
        channel, (left, right) = self._channel, self._layout.columns
        if channel.column and (channel.is_at_line_end() or channel.column + width > right):
            self._end_line(AT_MARGIN)
        channel.columns(max(0, left - 1 - channel.column))

    def _end_line(self, how: int) -> None:
        self._channel.skip_line()
        for hook in self._layout.on_line_end[how : how + 1]:
            hook()

    def _obey(self, symbol: Symbol) -> None:
        if symbol.kind == "J":
            self._channel.columns(
                self._layout.tabulation - self._channel.column % self._layout.tabulation
            )
        elif symbol.kind in ALIGNMENTS:
            self._end_line(NORMAL)
        else:
            self._channel.columns(len(symbol.text))
