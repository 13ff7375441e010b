"""Cuts a text into pieces, each with its role, which together are the whole text."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import limits
from nualgol.syntax.lexer import Scan, Token
from nualgol.syntax.reader import scan


class Role(Enum):
    KEYWORD = auto()
    """Any symbol that is written with letters, such as LSS."""
    SIGN = auto()
    NAME = auto()
    NUMBER = auto()
    STRING = auto()
    COMMENT = auto()
    BLANK = auto()
    UNREAD = auto()
    """A sequence number, a character that means nothing, or what follows where a scan gave up."""


class Piece(NamedTuple):
    role: Role
    span: Span
    token: Token | None = None


_ROLES = {"NAME": Role.NAME, "NUMBER": Role.NUMBER, "TEXT": Role.STRING, "COMMA": Role.SIGN}
_RUNS = re.compile(r"(\s+)|\S+(?: +\S+)*")


def pieces_of(source: Source, scanned: Scan | None = None) -> list[Piece]:
    """With no scan at hand, the text is scanned whole, by its dialect's usual rules."""
    scanned = scanned or scan(source, source.text[: limits.LONGEST_SOURCE], Report())
    read = [Piece(_role_of(token), token.span, token) for token in scanned.tokens]
    read += [Piece(Role.COMMENT, _trimmed(span)) for span in scanned.comments]
    pieces, at = list[Piece](), 0
    for piece in sorted(read, key=lambda each: each.span.start):
        # A separator that the scanner has supplied has no text of its own.
        if at <= piece.span.start < piece.span.end:
            pieces += _between(source, at, piece.span.start)
            pieces.append(piece)
            at = piece.span.end
    return [*pieces, *_between(source, at, len(source.text))]


def _role_of(token: Token) -> Role:
    is_a_word = any(map(str.isalpha, token.span.text))
    return _ROLES.get(token.type) or (Role.KEYWORD if is_a_word else Role.SIGN)


def _trimmed(span: Span) -> Span:
    text = span.text
    start = span.end - len(text.lstrip())
    return Span(span.source, start, start + len(text.strip()))


def _between(source: Source, start: int, end: int) -> Iterator[Piece]:
    for run in _RUNS.finditer(source.text, start, end):
        yield Piece(Role.BLANK if run[1] else Role.UNREAD, Span(source, *run.span()))
