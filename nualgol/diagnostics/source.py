"""A source text, and stretches of it."""

import re
from bisect import bisect_right
from typing import NamedTuple


class Source:
    def __init__(self, name: str, text: str, *, is_library: bool = False) -> None:
        self.is_library = is_library
        self.name = name
        self.text = text
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", text))]

    def line_of(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def line_start(self, line: int) -> int:
        return self._line_starts[line - 1]

    def line_text(self, line: int) -> str:
        start = self.line_start(line)
        end = self.text.find("\n", start)
        return self.text[start:] if end < 0 else self.text[start:end]


class Span(NamedTuple):
    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.line_of(self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.line_start(self.line) + 1

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def brief(self) -> str:
        """The text on one line and short enough to quote in a hint."""
        text = " ".join(self.source.text[self.start : min(self.end, self.start + 400)].split())
        return text if len(text) <= 40 else text[:37] + "..."

    def to(self, last: "Span") -> "Span":
        return Span(self.source, self.start, last.end)
