"""Parses the format strings of Knuth's proposal for ALGOL 60, as CDC ALGOL had them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from nualgol.diagnostics.source import Span
from nualgol.host.patterns import lazily
from univac1108.cards import PLAIN_CHARACTERS

TITLE, TEN = "title", "ten"
INSERTIONS = ("B", TITLE)
ALIGNMENTS = "/*J"
DIGITS = "ZD"
STANDARD = '+D.13D"+3DBB'
"""The item that N stands for."""

_MOST_REPEATS = 100_000
_DEEPEST = 50
_TENS = "\"'⏨#@&E"
_NUMBER_SYMBOLS = "ZD.+-TVC"
_OTHER_VALUES = "SNPFAIRL"
_QUOTES = [
    ('"("', '")"'),
    ("'('", "')'"),
    ("`", "'"),
    ("\N{LEFT SINGLE QUOTATION MARK}", "\N{RIGHT SINGLE QUOTATION MARK}"),
    ("|<", "|>"),
    ("“", "”"),
]
_COUNT = lazily(r"[0-9][\s0-9]*")
_EXPONENT_FOLLOWS = lazily(r"[\s0-9]*[-+ZDzd]")


class FormatError(Exception):
    def __init__(self, hint: str, at: int) -> None:
        self.hint = hint
        self.at = at


class Symbol(NamedTuple):
    kind: str
    """A letter or sign of the notation, TITLE or TEN."""
    text: str = ""


class Item(NamedTuple):
    before: tuple[Symbol, ...]
    """Alignments, and the insertions among them."""
    field: tuple[Symbol, ...]
    after: tuple[Symbol, ...]
    takes: str
    """D for a number, the letter of any other value, or nothing."""

    def __str__(self) -> str:
        return "".join('"' if it.kind == TEN else it.kind for it in self.field if it.kind != TITLE)


class Group(NamedTuple):
    times: int | None
    """None repeats for ever."""
    elements: tuple["Element", ...]


Element: TypeAlias = Item | Group


@lru_cache(maxsize=1024)
def parse(text: str, counts: tuple[int, ...] | None = None) -> Group:
    """The format as one group. `counts` are the values of its X's, once they are known."""
    parser = _Parser(text, counts)
    elements = parser.elements(depth=0)
    if parser.at < len(text):
        raise FormatError("this ) closes no group of the format", parser.at)
    return Group(1, elements)


def takes_a_value(element: Element) -> bool:
    if isinstance(element, Item):
        return bool(element.takes)
    return element.times != 0 and any(map(takes_a_value, element.elements))


def place_in(literal: Span, text: str, at: int) -> Span:
    """Where a character of a string's value stands in the source, or else the whole string."""
    written, position = literal.text, len(_opener_at(literal.text, 0) or " ")
    for character in text[: at + 1]:
        if not (position := written.find(character, position) + 1):
            return literal
    return literal._replace(start=literal.start + position - 1, end=literal.start + position)


def _opener_at(text: str, at: int) -> str:
    return next((opener for opener, _ in _QUOTES if text.startswith(opener, at)), "")


class _Parser:
    def __init__(self, text: str, counts: Sequence[int] | None) -> None:
        self.text, self.at = text, 0
        self._plain = text.translate(PLAIN_CHARACTERS)
        """Without a typesetter's dashes, which only a title keeps."""
        self._counts: Iterator[int] | None = None if counts is None else iter(counts)

    def _peek(self) -> str:
        while self.text[self.at : self.at + 1].isspace():
            self.at += 1
        return self._plain[self.at : self.at + 1].upper()

    def elements(self, depth: int) -> tuple[Element, ...]:
        found: list[Element] = []
        symbols: list[tuple[Symbol, int]] = []

        def end_item() -> None:
            found.extend([_item(symbols)] if symbols else [])
            symbols.clear()

        while (next := self._peek()) not in ("", ")"):
            start = self.at
            if next == ",":
                self.at += 1
                end_item()
                continue
            count = self._count()
            if self._peek() == "(":
                end_item()
                found.append(self._group(count, depth + 1))
            else:
                follows_digits = any(symbol.kind in DIGITS for symbol, _ in symbols)
                symbols += [(self._symbol(follows_digits), start)] * (1 if count is None else count)
        end_item()
        return (*found,)

    def _count(self) -> int | None:
        start = self.at
        if self._peek() == "X":
            self.at += 1
            count = 1 if self._counts is None else next(self._counts, None)
            if count is None:
                raise FormatError("an X takes its count from a further parameter of FORMAT", start)
        elif digits := _COUNT.match(self.text, self.at):
            self.at, count = digits.end(), int("".join(digits[0].split())[:12])
        else:
            return None
        if not 0 <= count <= _MOST_REPEATS:
            raise FormatError(f"a count is from 0 to {_MOST_REPEATS:,}, not {count}", start)
        if self._peek() in ("", ",", ")"):
            raise FormatError("a count needs a symbol or a group after it, as in 3D", start)
        return count

    def _group(self, count: int | None, depth: int) -> Group:
        start, self.at = self.at, self.at + 1
        if depth > _DEEPEST:
            raise FormatError(f"groups nest at most {_DEEPEST} deep", start)
        group = Group(count, self.elements(depth))
        if self._peek() != ")":
            raise FormatError("no ) closes this group of the format", start)
        self.at += 1
        if count is None and not takes_a_value(group):
            raise FormatError(
                "a group with no count repeats for ever, so it must take a value", start
            )
        return group

    def _symbol(self, follows_digits: bool) -> Symbol:
        start, letter = self.at, self._peek()
        if opener := _opener_at(self.text, start):
            return self._title(opener, dict(_QUOTES)[opener])
        if self.text.startswith("₁₀", start):
            self.at += 2
            return Symbol(TEN, "₁₀")
        if letter in _TENS and follows_digits and _EXPONENT_FOLLOWS.match(self._plain, start + 1):
            self.at += 1
            return Symbol(TEN, self.text[start])
        if letter in "\"'":
            return self._title(letter, letter)
        if letter not in _NUMBER_SYMBOLS + _OTHER_VALUES + ALIGNMENTS + "B":
            rule = "a number has Z, D, a point and a sign, and text stands in quotes of its own"
            raise FormatError(f"{self.text[start]} is no symbol of a format; {rule}", start)
        self.at += 1
        return Symbol(letter, " " * (letter == "B"))

    def _title(self, opener: str, closer: str) -> Symbol:
        start, depth = self.at + len(opener), 1
        for mark in re.compile(f"{re.escape(closer)}|{re.escape(opener)}").finditer(
            self.text, start
        ):
            depth += -1 if mark[0] == closer else 1
            if not depth:
                self.at = mark.end()
                return Symbol(TITLE, self.text[start : mark.start()].replace("\n", ""))
        raise FormatError(f"no {closer} closes this title", self.at)


def _item(placed: list[tuple[Symbol, int]]) -> Item:
    symbols = [symbol for symbol, _ in placed]
    places = [at for at, it in enumerate(symbols) if it.kind not in (*INSERTIONS, *ALIGNMENTS)]
    if not places:
        return Item((*symbols,), (), (), "")
    alignments = [at for at, it in enumerate(symbols) if it.kind in ALIGNMENTS]
    if inner := [at for at in alignments if places[0] < at < places[-1]]:
        raise FormatError(
            "a value cannot be split over lines; is a comma missing?", placed[inner[0]][1]
        )
    first = max([-1, *(at for at in alignments if at < places[0])]) + 1
    last = min([len(symbols), *(at for at in alignments if at > places[-1])])
    takes = _kind_of_value([placed[at] for at in places])
    return Item((*symbols[:first],), (*symbols[first:last],), (*symbols[last:],), takes)


def _kind_of_value(placed: list[tuple[Symbol, int]]) -> str:
    letters = "".join("E" if symbol.kind == TEN else symbol.kind for symbol, _ in placed)
    picture = r"[-+]?[ZDC]*(?:[.V][ZDC]*)?T?(?:E[-+]?[ZD]*)?"
    match = re.match(rf"S+|A+|F+|[NPIRL]|[ZDC]*(?:[.V][ZDC]*)?T?[-+](?=$)|{picture}", letters)
    assert match
    if match.end() < len(letters):
        hint = "an item takes one value, and this cannot go on with it; is a comma missing?"
        raise FormatError(hint, placed[match.end()][1])
    if letters[0] in _OTHER_VALUES:
        return letters[0]
    if not all(re.search("[ZD]", part) for part in letters.split("E")):
        raise FormatError("a number needs a place for a digit, Z or D", placed[0][1])
    return "D"
