"""A source text, and stretches of it."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple


class Language(Enum):
    NU = "NU ALGOL"
    REPORT = "the ALGOL 60 of the Reports"
    FORTRAN = "FORTRAN"
    ASSEMBLER = "assembler"
    CONTROL = "control cards"

    def subscripted(self, name: str, subscripts: str) -> str:
        return f"{name}[{subscripts}]" if self is Language.REPORT else f"{name}({subscripts})"


class Source:
    def __init__(
        self,
        name: str,
        text: str,
        language: Language = Language.NU,
        *,
        is_double: bool = False,
        is_library: bool = False,
        origins: Sequence[tuple[str, int]] = (),
        margins: Sequence[int] = (),
    ) -> None:
        """`is_double` makes every REAL in it a REAL2.

        If it was put together from cards, `origins` has the file and line of each. If a left
        margin was cut off, `margins` has the characters that each line lost.
        """
        self.margins = margins
        self.origins = origins
        self.name = name
        self.text = text
        self.language = language
        self.is_report = language is Language.REPORT
        self.is_double = is_double and language is not Language.FORTRAN
        self.is_library = is_library
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", text))]

    def read_as(self, language: Language) -> "Source":
        if language is self.language:
            return self
        return Source(
            self.name,
            self.text,
            language,
            is_double=self.is_double,
            origins=self.origins,
            margins=self.margins,
        )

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
    def row(self) -> int:
        """The line within the source's own text, which is the one that the printer shows."""
        return self.source.line_of(self.start)

    @property
    def place(self) -> tuple[str, int]:
        """The file and line, as the user knows them."""
        origins = self.source.origins
        return origins[min(self.row, len(origins)) - 1] if origins else (self.source.name, self.row)

    @property
    def line(self) -> int:
        return self.place[1]

    @property
    def column(self) -> int:
        return self.start - self.source.line_start(self.row) + 1

    @property
    def column_in_file(self) -> int:
        margins = self.source.margins
        return self.column + (margins[self.row - 1] if margins else 0)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def name(self) -> str:
        """The text on one line, in capitals unless its language tells the cases apart."""
        return self._folded(" ".join(self.text.split()))

    @property
    def brief(self) -> str:
        """The text on one line and short enough to quote in a hint."""
        text = " ".join(self.source.text[self.start : min(self.end, self.start + 400)].split())
        return text if len(text) <= 40 else text[:37] + "..."

    @property
    def brief_name(self) -> str:
        return self._folded(self.brief)

    def subscripted(self, subscripts: str) -> str:
        return self.source.language.subscripted(self.name, subscripts)

    def to(self, last: "Span") -> "Span":
        return Span(self.source, self.start, last.end)

    def _folded(self, text: str) -> str:
        return text if self.source.is_report else text.upper()
