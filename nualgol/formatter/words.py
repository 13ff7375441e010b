"""The words that the formatter sets: each symbol and comment of a text, as it is to be written."""

import re
from collections.abc import Iterator
from typing import NamedTuple, Protocol

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.pieces import Piece, Role

COMMENT, AFTER_END = "COMMENT", "AFTER_END"
DELIMITER = "DELIMITER"
"""The rest of a parameter delimiter such as `) result: (`. Its bracket counts as the comma."""

_INDENTS = range(2, len("'comment' ") + 1)


class Word(NamedTuple):
    kind: str
    """That of its token, or one of the three above."""
    text: str
    piece: Piece
    is_glued: bool = False
    """Whether it was written with no blank before it."""
    starts_a_line: bool = False
    follows_a_blank_line: bool = False
    is_label: bool = False

    @property
    def is_comment(self) -> bool:
        return self.kind in (COMMENT, AFTER_END)

    @property
    def is_keyword(self) -> bool:
        is_a_symbol = self.piece.role in (Role.KEYWORD, Role.SIGN) and self.kind != DELIMITER
        return is_a_symbol and self.kind != "COMMA" and any(map(str.isalpha, self.text))

    def after_a_blank(self) -> "Word":
        return self._replace(text=" " + self.text)


class Notation(Protocol):
    def text_of(self, kind: str, piece: Piece, written: str) -> str:
        """How a word is to be written. It is left out if this is empty."""


def words_of(analysis: Analysis, notation: Notation, end: int) -> Iterator[Word]:
    """Those that start before the offset `end`."""
    text, at, before = analysis.parsed.text, 0, ""
    comment_ends = {each.start: each.end for each in reversed(analysis.parsed.scan.comments)}
    for piece in analysis.pieces:
        span = piece.span
        if piece.role in (Role.BLANK, Role.UNREAD) or span.start >= end:
            continue
        gap, written = text[at : span.start], text[span.start : span.end].rstrip()
        is_after_end = before == "END" and span.start < comment_ends.get(at, 0)
        kind = piece.token.type if piece.token else AFTER_END if is_after_end else COMMENT
        at, before = span.end, kind
        if not written:  # it is only a sequence number
            continue
        if not piece.token:
            gap += written[: len(written) - len(written.lstrip())]
            line_before = text[span.source.line_start(span.row) : span.start]
            written = _reindented(written.lstrip(), len(line_before.expandtabs()))
        elif piece.role is not Role.STRING:
            written = " ".join(written.split())
        word = Word(kind, written, piece, not gap, "\n" in gap, gap.count("\n") > 1 or "\f" in gap)
        if kind == "COMMA" and len(written) > 1:
            yield word._replace(text=written[0])
            word = word._replace(kind=DELIMITER, text=written[1:].strip())
        if shown := notation.text_of(word.kind, piece, word.text):
            yield word._replace(text=shown)


def _reindented(comment: str, column: int) -> str:
    """Its later lines keep their places under its first, or at least stand further in."""
    comment = re.sub(r"\s*\n\s*([;$])\Z", r"\1", comment)
    first, *rest = comment.split("\n")
    rest = [line.rstrip().expandtabs() for line in rest]
    least = min((len(line) - len(line.lstrip()) for line in rest if line), default=0)
    indent = least - column if least - column in _INDENTS else _INDENTS[0]
    return "\n".join([first.rstrip(), *(line and " " * indent + line[least:] for line in rest)])
