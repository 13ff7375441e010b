"""Leads from an offset in a source to the same place in its file's text, and back.

The two differ, since a source has plain line ends, no byte-order mark, and perhaps no margin.
"""

import re
from bisect import bisect_right

from nualgol.diagnostics.source import Source


class Places:
    def __init__(self, written: str, source: Source) -> None:
        self._source = source
        self._starts = [int(written.startswith("\ufeff"))]
        self._starts += [end.end() for end in re.finditer("\r\n?|\n", written)]
        for row, width in enumerate(source.margins):
            self._starts[row] += width

    def in_file(self, offset: int) -> int:
        row = self._source.line_of(offset)
        return self._starts[row - 1] + offset - self._source.line_start(row)

    def in_source(self, place: int) -> int:
        """A place in a margin is taken for the end of the line before."""
        rows = self._source.line_of(len(self._source.text))
        row = min(max(1, bisect_right(self._starts, place)), rows)
        column = min(max(0, place - self._starts[row - 1]), len(self._source.line_text(row)))
        return self._source.line_start(row) + column
