"""Turns offsets into the protocol's positions, whose columns count the units of an encoding."""

import re

from lsprotocol import types

from nualgol.analysis.places import Places
from nualgol.diagnostics.source import Source, Span

_UNIT_BYTES = {"utf-8": 1, "utf-16": 2, "utf-32": 4}


class Positions:
    """Of one text."""

    def __init__(self, written: str, source: Source, encoding: str) -> None:
        self._written, self._source, self._places = written, source, Places(written, source)
        self._starts = [0, *(end.end() for end in re.finditer("\r\n?|\n", written))]
        self._unit = _UNIT_BYTES[encoding]
        self._codec = encoding + "-le" * (self._unit > 1)

    def of(self, offset: int) -> types.Position:
        row = self._source.line_of(offset) - 1
        before = self._written[self._starts[row] : self._places.in_file(offset)]
        return types.Position(row, self.length(before))

    def range_of(self, span: Span) -> types.Range:
        return types.Range(self.of(span.start), self.of(span.end))

    def whole(self) -> types.Range:
        last = self._written[self._starts[-1] :]
        return types.Range(
            types.Position(0, 0), types.Position(len(self._starts) - 1, self.length(last))
        )

    def offset_at(self, position: types.Position) -> int:
        if position.line >= len(self._starts):
            return len(self._source.text)
        start = self._starts[position.line]
        line = re.split("[\r\n]", self._written[start : start + position.character])[0]
        units = line.encode(self._codec, "surrogatepass")[: position.character * self._unit]
        return self._places.in_source(start + len(units.decode(self._codec, "ignore")))

    def length(self, text: str) -> int:
        return len(text.encode(self._codec, "surrogatepass")) // self._unit
