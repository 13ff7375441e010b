"""Converted text, in which each piece remembers where in the deck it came from."""

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from nualgol.diagnostics.source import Span


class Piece(NamedTuple):
    """A name, a constant or a sign, which is not split between two cards."""

    characters: str
    start: int | None = None
    end: int | None = None


Text: TypeAlias = tuple[Piece, ...]
Part: TypeAlias = Text | str


class Statement(NamedTuple):
    text: Text
    span: Span
    label: int | None = None
    mark: str = ""
    """For column 1: C on what has become a comment, or the mode of a card that is as it was."""
    is_converted: bool = True


def text(*parts: Part) -> Text:
    pieces: list[Piece] = []
    for part in parts:
        pieces += map(Piece, re.findall(r"[\w.]+|\*\*|.", part)) if isinstance(part, str) else part
    return (*pieces,)


def placed(span: Span, *parts: Part) -> Text:
    """The parts, as what this stretch of the deck has become."""
    pieces = [*text(*parts)]
    pieces[0] = pieces[0]._replace(start=span.start)
    pieces[-1] = pieces[-1]._replace(end=span.end)
    return (*pieces,)


def whole(span: Span, characters: str) -> Text:
    return (Piece(characters, span.start, span.end),)


def listed(parts: Iterable[Part]) -> Text:
    return text(*(each for part in parts for each in (",", part)))[1:]


def applied(name: Part, *arguments: Part) -> Text:
    return text(name, "(", listed(arguments), ")")


def spelled(pieces: Text) -> str:
    return "".join(each.characters for each in pieces)
