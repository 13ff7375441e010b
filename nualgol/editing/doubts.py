"""Finds what a reader may take otherwise than it was meant: the habits of spreadsheets, mostly.

Nothing here changes a value. A reader asks about the columns that it has just read, and gives a
warning for each doubt. The card keeps its tabs, though blanks may fill them out to their width.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nualgol.diagnostics.messages import Run
from nualgol.host.patterns import lazily
from univac1108.cards import SOURCE_COLUMNS


class Doubt(NamedTuple):
    kind: Run
    hint: str
    start: int
    end: int


_MARKS = lazily(r"[^0-9 .+-]")
_THIN_BLANKS = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{FIGURE SPACE}"
_GROUPED = lazily(rf"(?<![0-9.])[0-9]{{1,3}}(?:[{_THIN_BLANKS}][0-9]{{3}})+(?![0-9])")
_INNER_COMMA = lazily(r"(?<![0-9.,])[0-9.]*[0-9],[0-9]+(?![0-9.,])")
_OTHER_SEPARATOR = lazily(r"[;\t]|[0-9] +[-+.0-9]")
_ZERO_LED = lazily(
    r"(?<![0-9.,])(?:(?:0|[1-9][0-9]*),0[0-9]+"
    r"|[1-9][0-9]{0,2}(?:,[0-9]{3})*,0[0-9]{2}(?:,[0-9]{3})*(?:\.[0-9]*)?)"
    r"(?![0-9.,])"
)
_BETWEEN_TABS = lazily(r"(?<=\S)\t *\t(?=\s*+\S)")
_BETWEEN_COMMAS = lazily(r"(?:^|[,;])\s*+[,;]")
_HEADING = lazily(r"(?<![^\s,;])[-+]?[Ee][-+]?[0-9]+(?![^\s,;])")
_AS_R_PRINTS = lazily(r"-?[1-9]\.[0-9]*,[-+](?:[0-9]{2}|[1-3][0-9]{2})")
_COMMA_EXPONENT = lazily(r"[-+]?[0-9.]+,[-+]?[0-9]+")
_ZERO_PADDED = lazily(r"(?<![0-9.])0[0-9]")

_EMPTY = "this cell is empty and is passed over, so each later value moves up one place"


def with_wide_tabs(card: str) -> str:
    """The card in the columns that `expandtabs` gives it, each tab followed by its blanks."""
    if "\t" not in card:
        return card
    wide, *cells = card.split("\t")
    pieces, width = [wide], len(wide)
    for cell in cells:
        pieces.append("\t".ljust(8 - width % 8) + cell)
        width += len(pieces[-1])
    return "".join(pieces)


def on_card(card: str, *, commas_separate: bool, has_nulls: bool) -> list[Doubt]:
    """All doubts about the card's cells. With `has_nulls`, two commas have a meaning."""
    return sorted(_on_card(card, commas_separate, has_nulls), key=lambda doubt: doubt.start)


def _on_card(card: str, commas_separate: bool, has_nulls: bool) -> Iterator[Doubt]:
    if not _MARKS.search(card):
        return
    for found in _GROUPED.finditer(card) if not card.isascii() else ():
        hint = "each group of digits is read as a number of its own; take the blanks out"
        yield Doubt(Run.SPLIT_NUMBER, hint, *found.span())
    for found in _HEADING.finditer(card):
        hint = f"{found[0]} is read as a power of ten; if this card is a heading, take it out"
        yield Doubt(Run.HEADING, hint, *found.span())
    for found in _BETWEEN_TABS.finditer(card):
        yield Doubt(Run.EMPTY_CELL, _EMPTY, *found.span())
    if not commas_separate:
        return
    for found in (_INNER_COMMA if _OTHER_SEPARATOR.search(card) else _ZERO_LED).finditer(card):
        hint = f"{found[0]} is read as two numbers; if this is a decimal comma, write a point"
        yield Doubt(Run.SPLIT_NUMBER, hint, *found.span())
    for found in () if has_nulls else _BETWEEN_COMMAS.finditer(card):
        yield Doubt(Run.EMPTY_CELL, _EMPTY, *found.span())


def may_have_doubtful_cells(cards: str) -> bool:
    """A quick look for empty cells and decimal commas, over cards that each follow a line end."""
    if not any(each in cards for each in ",;\t"):
        return False
    if re.search(r"[,;\t] *+(?:[,;\t\n]|\Z)", cards) or re.search(r"\n *+[,;\t]", cards):
        return True
    has_inner_comma = re.search(",(?<=[0-9],)[0-9]++(?![.])", cards)
    return bool(re.search(",0[0-9]", cards) or (has_inner_comma and _OTHER_SEPARATOR.search(cards)))


def empty_edge(card: str, neighbour: str, *, at_the_end: bool) -> Doubt | None:
    """An empty first or last cell. Indentation or a last comma is one only in a table's row."""
    for separator in "\t;,":
        if separator in card and card.count(separator) == neighbour.count(separator):
            cells = [each.split(separator)[-at_the_end].strip() for each in (card, neighbour)]
            if not cells[0] and cells[1] and card.strip():
                at = card.rindex(separator) if at_the_end else card.index(separator)
                return Doubt(Run.EMPTY_CELL, _EMPTY, at, at + 1)
    return None


def passed_over(card: str, following: str | None) -> Doubt | None:
    """Digits in columns 73 to 80 were taken for a sequence number, and more data was needed."""
    field, next_field = card[SOURCE_COLUMNS:].rstrip(), (following or "")[SOURCE_COLUMNS:].rstrip()
    if not field.lstrip().isdigit():
        return None
    counts_up = len(field) == len(next_field) == 8 and next_field.isdigit() and next_field > field
    if counts_up and not _ZERO_PADDED.search(card, 0, SOURCE_COLUMNS):
        return None
    hint = "this is passed over, for its leading zero; if it is data, leave the zeros out"
    return Doubt(Run.SEQUENCE_NUMBER, hint, SOURCE_COLUMNS, SOURCE_COLUMNS + len(field))


def about_a_constant(text: str) -> tuple[Run, str] | None:
    """A doubt about one number of NU ALGOL, whose comma is a power of ten."""
    if "," in text and _COMMA_EXPONENT.fullmatch(text) and not _AS_R_PRINTS.fullmatch(text):
        advice = "write a decimal point, or put a blank between two values"
        return Run.COMMA_EXPONENT, f"{text} is read as {text.replace(',', '&')}; {advice}"
    return None
