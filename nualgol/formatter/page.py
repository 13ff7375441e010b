"""Sets boxes of words on lines of a given width.

A box is a word, a `Row` that is never broken, a `Chain` that is broken where it must be, or a
`Column`, which has each part on a line of its own.
"""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from nualgol.formatter.words import Word

STEP = 2
"""Of the indentation."""

_ENDLESS = 1 << 30
_HANGING = 2 * STEP
_FURTHEST_ALIGNED = 32
_DEEPEST_INDENT = 120


class Row:
    def __init__(self, *parts: "Box") -> None:
        self.parts = parts
        self.width = sum(map(width_of, parts))


class Chain:
    """Parts with a blank between them, or else a line end.

    Later lines stand `indent` to the right of its start, if that leaves them room.
    """

    def __init__(self, parts: Sequence["Box"], indent: int = 0, *, is_even: bool = False) -> None:
        """If it `is_even`, either all its blanks become line ends or none does."""
        self.parts, self.indent, self.is_even = parts, indent, is_even
        self.width = sum(map(width_of, parts)) + len(parts) - 1


class Column:
    width = _ENDLESS

    def __init__(self, parts: Sequence["Box"], indent: int = 0) -> None:
        """All but the first part are indented. An empty text stands for a blank line."""
        self.parts, self.indent = parts, indent


Box: TypeAlias = Word | Row | Chain | Column | str


class Line(NamedTuple):
    indent: int
    words: list[Word | str]

    @property
    def text(self) -> str:
        return " " * self.indent + "".join(map(_text_of, self.words)) if self.words else ""

    def within(self, width: int) -> "Line":
        """With less indentation, if only that keeps its code on the card."""
        excess = self.indent + sum(map(width_of, self.words)) - width
        return self._replace(indent=self.indent - excess) if 0 < excess <= self.indent else self


def lines_of(box: Box, width: int) -> list[Line]:
    page = _Page(width)
    page.set(box, 0)
    return page.lines


def width_of(box: Box) -> int:
    """If it is set on one line. A comment may stick out, so it counts as nothing."""
    if not isinstance(box, Word | str):
        return box.width
    if isinstance(box, Word) and box.is_comment:
        return 0
    text = _text_of(box).partition("\n")[0]
    return len(text) if text.isascii() else sum(not unicodedata.combining(c) for c in text)


def _text_of(word: Word | str) -> str:
    return word if isinstance(word, str) else word.text


class _Page:
    def __init__(self, width: int) -> None:
        self.lines = [Line(0, [])]
        self._width = width
        self._column = 0

    def set(self, box: Box, tail: int) -> None:
        """`tail` is the width of what must follow it on its last line."""
        if isinstance(box, Row):
            for at, part in enumerate(box.parts, 1):
                self.set(part, tail + sum(map(width_of, box.parts[at:])))
        elif isinstance(box, Chain):
            self._chain(box, tail)
        elif isinstance(box, Column):
            indent = self._column + box.indent
            for at, part in enumerate(box.parts):
                if at:
                    self._new_line(indent)
                self.set(part, tail * (at == len(box.parts) - 1))
        elif box != "":
            self._write(box)

    def _chain(self, chain: Chain, tail: int) -> None:
        is_broken = not self._fits(self._column, chain.width + tail)
        indent = self._indent_for(chain, tail) if is_broken else 0
        count = len(self.lines)
        for at, part in enumerate(chain.parts):
            own_tail = tail * (at == len(chain.parts) - 1)
            needed = width_of(part) + own_tail
            is_too_long = is_broken and not self._fits(self._column + bool(at), needed)
            if not at:
                is_within_brackets = self.lines[-1].words[-1:] not in ([], [" "])
                if is_too_long and is_within_brackets and indent < self._column - _HANGING:
                    self._new_line(indent)
            elif is_too_long or (is_broken and (chain.is_even or len(self.lines) > count)):
                self._new_line(indent)
            else:
                self._write(" ")
            count = len(self.lines)
            self.set(part, own_tail)

    def _indent_for(self, chain: Chain, tail: int) -> int:
        aligned, margin = self._column + chain.indent, self.lines[-1].indent
        widest = max(map(width_of, chain.parts)) + tail
        has_room = self._fits(aligned, widest) or not self._fits(margin + _HANGING, widest)
        is_near = aligned - margin <= (_FURTHEST_ALIGNED if has_room else 2 * _HANGING)
        return aligned if is_near else margin + _HANGING

    def _fits(self, column: int, width: int) -> bool:
        return column + width <= self._width

    def _new_line(self, indent: int) -> None:
        self._column = min(indent, _DEEPEST_INDENT)
        self.lines.append(Line(self._column, []))

    def _write(self, word: Word | str) -> None:
        line = self.lines[-1]
        if isinstance(word, Word) and word.is_label and not line.words:
            self.lines[-1] = line = Line(max(0, line.indent - STEP), [])
        if isinstance(word, Word) and "\n" in word.text:
            first, *rest = word.text.split("\n")
            line.words.append(word._replace(text=first))
            for text in rest:  # the blanks that start a string's line are a part of it
                self._new_line(line.indent * word.is_comment)
                self.lines[-1].words.extend([word._replace(text=text)] * bool(text))
            self._column += len(rest[-1])
        else:
            line.words.append(word)
            self._column += width_of(word)
