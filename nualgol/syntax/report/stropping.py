"""The ways of marking keywords, and which of them a text uses."""

import re
from collections.abc import Callable
from typing import NamedTuple

from nualgol.dialects import choice
from nualgol.syntax.report.spellings import DOUBLE_QUOTES, KEYWORDS, SINGLE_QUOTES

LOW_LINE = "\N{COMBINING LOW LINE}"


class Stropping(NamedTuple):
    name: str
    word: str
    """A pattern for a marked word."""
    mark: Callable[[str], str]
    quotes: str = ""
    runs_on: bool = False
    """Whether two marked words can stand with nothing between them."""


def _quoted(name: str, quotes: str) -> Stropping:
    word = rf"[{quotes}]\s*+(?:[A-Za-z](?:[^\W_]|\s){{0,30}}|[/<>]|\*\*)[{quotes}]"
    return Stropping(name, word, lambda word: f"{quotes[0]}{word}{quotes[0]}", quotes)


PLAIN = Stropping(choice.PLAIN, r"[^\W\d]\w*", lambda word: word)
APOSTROPHES = _quoted("apostrophes", SINGLE_QUOTES)
QUOTATION_MARKS = _quoted("quotation marks", DOUBLE_QUOTES)
UNDERLINES = Stropping(
    "underlines",
    rf"(?:[^\W\d_]{LOW_LINE}){{1,20}}",
    lambda word: "".join(c + LOW_LINE for c in word),
    runs_on=True,
)
UNDERSCORES = Stropping(
    "underscores",
    r"(?:_[A-Za-z]){1,20}",
    lambda word: "".join(f"_{letter}" for letter in word),
    runs_on=True,
)

_SAMPLE = 20_000


def bare(marked: str) -> str:
    return re.sub(rf"[\s_{LOW_LINE}{SINGLE_QUOTES}{DOUBLE_QUOTES}]", "", marked).lower()


def stropping_of(text: str) -> Stropping:
    """The first keyword decides, since a comment or a string may hold anything."""
    text = text.lstrip()[:_SAMPLE]

    def first_keyword(style: Stropping) -> int:
        for match in re.finditer(style.word, text):
            word = bare(match[0])
            is_keyword = word in KEYWORDS or (style.runs_on and word.startswith((*KEYWORDS,)))
            if is_keyword and not text[: match.start()].rstrip().endswith(("(", ",")):
                return match.start()
        return len(text)

    styles = [APOSTROPHES, QUOTATION_MARKS, UNDERLINES, UNDERSCORES]
    style = min(styles, key=first_keyword)
    return style if first_keyword(style) < min(len(text), first_keyword(PLAIN) + 1) else PLAIN
