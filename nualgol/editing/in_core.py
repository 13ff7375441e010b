"""The device CORE (8.3.7): a string in place of a card or a printed line."""

from collections.abc import Callable

from nualgol.editing.card_buffers import ReadBuffer
from nualgol.editing.input_fields import BadField
from univac1108 import fieldata, printer
from univac1108.cards import COLUMNS


class StringPrinter:
    columns = printer.COLUMNS
    has_paper = False

    def __init__(self, assign: Callable[[bytes], None]) -> None:
        self._assign = assign

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None:
        self._assign(fieldata.encode(text))

    def put_lines(self, text: str) -> None:
        self.put_line(text.split("\n")[-2])

    def eject(self, line: int) -> None:
        """A string has no pages."""


class StringBuffer(ReadBuffer):
    """`fetch` gives the string of the statement in hand."""

    def __init__(self) -> None:
        super().__init__()
        self.fetch: Callable[[], bytes] = bytes

    def load(self, *, for_more_values: bool, is_free: bool) -> None:
        if for_more_values:
            raise BadField("the string holds too few values")
        text = fieldata.decode(self.fetch())
        # A short string leaves the end of the buffer as it was, which only a format can ask for.
        left_over = "" if is_free else (self.card or "")[len(text) : COLUMNS]
        self.card, self.column = text + left_over, 0

    def title(self) -> str:
        return "the string"
