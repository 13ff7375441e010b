"""A source text, and stretches of it."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from copy import copy
from enum import Enum
from typing import NamedTuple

from nualgol.dialects import DEFAULT, Dialect


class Language(Enum):
    ALGOL = "ALGOL"
    FORTRAN = "FORTRAN"
    ASSEMBLER = "assembler"
    CONTROL = "control cards"


class Source:
    def __init__(
        self,
        name: str,
        text: str,
        language: Language = Language.ALGOL,
        *,
        dialect: Dialect = DEFAULT,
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
        self.dialect = dialect
        self.asks_for_double = is_double
        self.is_double = (is_double or dialect.real_is_real2) and language is not Language.FORTRAN
        self.is_library = is_library
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", text))]

    @property
    def title(self) -> str:
        """As in "written in ..."."""
        return self.dialect.title if self.language is Language.ALGOL else self.language.value

    def read_as(self, way: Language | Dialect) -> "Source":
        """The same text in another language, or another dialect."""
        if way is self.language or way is self.dialect:
            return self
        return Source(
            self.name,
            self.text,
            way if isinstance(way, Language) else self.language,
            dialect=way if isinstance(way, Dialect) else self.dialect,
            is_double=self.asks_for_double,
            is_library=self.is_library,
            origins=self.origins,
            margins=self.margins,
        )

    def as_double(self) -> "Source":
        """The same text with every REAL a REAL2."""
        if self.asks_for_double:
            return self
        doubled = copy(self)
        doubled.asks_for_double, doubled.is_double = True, self.language is not Language.FORTRAN
        return doubled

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
    def dialect(self) -> Dialect:
        return self.source.dialect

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
        return self.dialect.folded(" ".join(self.text.split()))

    @property
    def brief(self) -> str:
        """The text on one line and short enough to quote in a hint."""
        text = " ".join(self.source.text[self.start : min(self.end, self.start + 400)].split())
        return text if len(text) <= 40 else text[:37] + "..."

    @property
    def brief_name(self) -> str:
        return self.dialect.folded(self.brief)

    def subscripted(self, subscripts: str) -> str:
        return self.dialect.subscripted(self.name, subscripts)

    def to(self, last: "Span") -> "Span":
        return Span(self.source, self.start, last.end)
