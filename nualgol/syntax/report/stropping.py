"""The ways of marking keywords, and which of them a text uses."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from nualgol.dialects import choice
from nualgol.host.patterns import lazily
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
    rf"(?:[^\W\d_]{LOW_LINE}++){{1,20}}",
    lambda word: "".join(c + LOW_LINE for c in word),
    runs_on=True,
)
UNDERSCORES = Stropping(
    "underscores",
    r"(?:_[A-Za-z]){1,20}",
    lambda word: "".join(f"_{letter}" for letter in word),
    runs_on=True,
)


def _led_by(name: str, sign: str) -> Stropping:
    word = rf"{sign}(?:(?i:go\s*{sign}?to)(?![A-Za-z])|[A-Za-z]{{2,20}})"
    return Stropping(name, word, lambda word: sign + word)


LEADING_UNDERSCORE = _led_by("a leading underscore", "_")
LEADING_MARK = _led_by("a leading exclamation mark", "!")

_STYLES = (APOSTROPHES, QUOTATION_MARKS, UNDERLINES, UNDERSCORES, LEADING_UNDERSCORE, LEADING_MARK)
_SAMPLE = 20_000
_FIRST_LINE = lazily(r"\A\s*#lang algol60\b")


def bare(marked: str) -> str:
    return re.sub(rf"[\s_!{LOW_LINE}{SINGLE_QUOTES}{DOUBLE_QUOTES}]", "", marked).lower()


def start_of_program(text: str) -> int:
    """The offset after any first line that only names the language, as Racket's does."""
    line = _FIRST_LINE.match(text)
    return line.end() if line else 0


@lru_cache(maxsize=16)
def stropping_of(text: str) -> Stropping:
    """How the text marks its keywords. The first decides, since a comment may hold anything."""
    text = text.lstrip()[:_SAMPLE]

    def first_keyword(style: Stropping, end: int) -> int:
        for match in re.compile(style.word).finditer(text, 0, end):
            word = bare(match[0])
            is_keyword = word in KEYWORDS or (style.runs_on and word.startswith((*KEYWORDS,)))
            if is_keyword and not text[: match.start()].rstrip().endswith(("(", ",")):
                return match.start()
        return len(text)

    plain = first_keyword(PLAIN, len(text))
    if not plain and not text.startswith("_"):
        return PLAIN
    starts = {style: first_keyword(style, plain + 200) for style in _STYLES}
    style = min(starts, key=starts.__getitem__)
    return style if starts[style] < min(len(text), plain + 1) else PLAIN
