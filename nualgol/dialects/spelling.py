"""How a dialect writes the symbols of ALGOL. The scanners know no other words or signs.

A *symbol* is named by its usual spelling in NU ALGOL, such as BEGIN, LEQ or $.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from attrs import frozen

from nualgol.dialects.stropping import PLAIN, Stropping, bare, with_true_quotes

SUB, BUS = "(/", "/)"
"""The symbols for square brackets, where those are not the same as parentheses."""

_SAMPLE = 20_000


class StringForm(NamedTuple):
    """One way of quoting a string. The quotes are patterns."""

    opener: str
    closer: str
    has_escapes: bool = False
    nests: bool = False
    needs: Stropping | None = None
    """The marks of the only texts in which this is a string."""


@frozen(eq=False, kw_only=True, repr=False, slots=False)
class Spelling:
    # Words
    keywords: Mapping[str, str]
    """The symbol of each reserved word, which is in small letters here."""
    marks: tuple[Stropping, ...] = ()
    """The ways in which its keywords may be marked. With none, the SLY lexer reads it."""
    usual_marks: tuple[Stropping, ...] = ()
    """Those that point to this dialect, where the names leave a choice."""
    marked_words: Mapping[str, str] = {}
    """Further keywords, which count only with their marks."""
    operator_words: Mapping[str, str] = {}
    """With no marks these are operators only after an operand, and otherwise names."""
    has_looser_rules: bool = False
    """Whether a text with plain keywords may have blanks in its names, if it compiles only so."""
    significant_characters: int | None = None
    """How many characters of a name count. None means all."""
    ignores_case: bool = False

    # Signs
    signs: Mapping[str, str]
    signs_before_an_operand: Mapping[str, str] = {}
    signs_after_an_operand: Mapping[str, str] = {}
    """These two override `signs`, for those that have meant two things."""
    foreign_signs: Mapping[str, str] = {}
    """Those of other languages. Each is an error, and is then read as its symbol."""
    has_square_subscripts: bool
    """If not, subscripts stand in parentheses, as parameters do."""

    # Constants
    tens: tuple[str, ...] = ()
    """Patterns for the sign before a power of ten. After a digit, e and E are tens too."""
    has_wide_constants: bool = False
    """Whether a constant beyond the word is a real, and one beyond all reals the largest."""
    strings: tuple[StringForm, ...] = ()
    string_quotes: str = "'"
    """Every character that may start a string."""
    strings_keep_line_ends: bool = True
    strings_fill_cards: bool = False
    """Whether a string that is open at the end of a line takes in the rest of that card."""

    # Framing
    first_line: str = ""
    """A pattern for a line that may stand before the program, and is passed over."""

    # How nualgol itself writes the dialect
    becomes: str
    separator: str
    ten: str
    hint_symbols: Mapping[str, str] = {}
    """Hints are written in NU ALGOL's symbols. These take their place."""

    def marks_in(self, text: str) -> Stropping:
        """How the text marks its keywords. The first decides, since a comment may hold anything."""
        return _marks_in(self, text) if self.marks else PLAIN


@lru_cache(maxsize=16)
def _marks_in(spelling: Spelling, text: str) -> Stropping:
    text, keywords = with_true_quotes(text).lstrip()[:_SAMPLE], (*spelling.keywords,)

    def first_keyword(style: Stropping, end: int) -> int:
        for match in re.compile(style.word).finditer(text, 0, end):
            word = bare(match[0])
            is_keyword = word.startswith(keywords) if style.runs_on else word in keywords
            if is_keyword and not text[: match.start()].rstrip().endswith(("(", ",")):
                return match.start()
        return len(text)

    plain = first_keyword(PLAIN, len(text))
    if not plain and not text.startswith("_"):
        return PLAIN
    starts = {style: first_keyword(style, plain + 200) for style in spelling.marks}
    style = min(starts, key=starts.__getitem__)
    return style if starts[style] < min(len(text), plain + 1) else PLAIN
