"""The ways of marking keywords, such as 'begin' and _b_e_g_i_n, which is called stropping."""

import re
from collections.abc import Callable
from typing import NamedTuple

LOW_LINE = "\N{COMBINING LOW LINE}"
SINGLE_QUOTES = "'\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}"
DOUBLE_QUOTES = '"“”'
_SALTILLO = "\N{LATIN SMALL LETTER SALTILLO}"


class Stropping(NamedTuple):
    word: str
    """A pattern for a marked word."""
    mark: Callable[[str], str]
    quotes: str = ""
    runs_on: bool = False
    """Whether two marked words can stand with nothing between them."""


def _quoted(quotes: str) -> Stropping:
    word = rf"[{quotes}]\s*+(?:[A-Za-z](?:[^\W_]|\s){{0,30}}|[/<>]|\*\*)[{quotes}]"
    return Stropping(word, lambda word: f"{quotes[0]}{word}{quotes[0]}", quotes)


def _led_by(sign: str) -> Stropping:
    word = rf"{sign}(?:(?i:go\s*{sign}?to)(?![A-Za-z])|[A-Za-z]{{2,20}})"
    return Stropping(word, lambda word: sign + word)


PLAIN = Stropping(r"[^\W\d]\w*", lambda word: word)
APOSTROPHES = _quoted(SINGLE_QUOTES)
QUOTATION_MARKS = _quoted(DOUBLE_QUOTES)
UNDERLINES = Stropping(
    rf"(?:[^\W\d_]{LOW_LINE}++){{1,20}}",
    lambda word: "".join(c + LOW_LINE for c in word),
    runs_on=True,
)
UNDERSCORES = Stropping(
    r"(?:_[A-Za-z]){1,20}", lambda word: "".join(f"_{letter}" for letter in word), runs_on=True
)
LEADING_UNDERSCORE = _led_by("_")
LEADING_MARK = _led_by("!")


def bare(marked: str) -> str:
    """The text in small letters, with no blanks and nothing that could mark a keyword."""
    marks = rf"[\s_!{LOW_LINE}{SINGLE_QUOTES}{DOUBLE_QUOTES}{_SALTILLO}]"
    return re.sub(marks, "", marked).lower()


def with_true_quotes(text: str) -> str:
    """Some web pages have a letter that looks like an apostrophe in the place of each."""
    is_pasted = not text.isascii() and text.count(_SALTILLO) > text.count("'")
    return text.replace(_SALTILLO, "'") if is_pasted else text
