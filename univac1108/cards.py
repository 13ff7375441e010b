"""The card reader and the card punch. A card is a line of host text."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any

COLUMNS = 80
SOURCE_COLUMNS = 72
"""The rest of a card was for its sequence number."""

PLAIN_CHARACTERS = str.maketrans(
    "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{FIGURE SPACE}"
    "\N{MINUS SIGN}\N{EN DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{ASTERISK OPERATOR}“”",
    '    ----*""',
)
_PLAIN_QUOTES = str.maketrans(
    "\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}\N{LATIN SMALL LETTER SALTILLO}",
    "'''",
)


def as_punched(card: str) -> str:
    """The card without a typesetter's blanks, dashes and quotes. No column moves."""
    if card.isascii():
        return card
    card = card.translate(PLAIN_CHARACTERS)
    # Between straight quotes a curly one is an apostrophe, and no quote.
    is_apostrophe = "'" in card and not card.count("'") % 2
    return card if is_apostrophe else card.translate(_PLAIN_QUOTES)


class ControlCard(Exception):
    """The reader met something other than a data card."""


class EndOfFileCard(ControlCard):
    """An @EOF card. More data may follow it."""


class EndOfDeck(ControlCard):
    """No cards are left."""


def next_text(cards: Iterator[str]) -> str:
    """The next lines of a source of cards. One with a `next_text` of its own changes nothing."""
    if hasattr(cards, "next_text"):
        text: str = cards.next_text()
        return text
    card = next(cards, None)
    return "" if card is None else card + "\n"


class CardReader:
    """Takes each line only when it is asked for, so the lines may be typed at a terminal."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = iter(lines)
        self._returned: deque[str] = deque()
        self.count = 0
        self.take_back: Callable[[], Iterable[str]] = tuple
        """Gives the cards of any text that `read_text` has handed out in vain."""

    def read_text(self) -> str:
        """Some whole lines as they were typed, or nothing at the end."""
        return self._returned.popleft() + "\n" if self._returned else next_text(self._lines)

    def peek(self, skip: int, count: int) -> list[str]:
        """At most so many of the next lines, after the first `skip`, and with their line ends.

        Only a source with a `peek` and a `pass_over` of its own gives any.
        """
        self._returned += self.take_back()
        source: Any = self._lines
        lines: list[str] = []
        if hasattr(source, "peek") and not self._returned:
            lines = source.peek(skip, count)
        return lines

    def pass_over(self, count: int) -> str:
        """Take so many of the lines that have been peeked at, and give the last."""
        source: Any = self._lines
        self.count += count
        return str(source.pass_over(count))

    def read(self) -> str:
        self._returned += self.take_back()
        card = self._returned.popleft() if self._returned else next(self._lines, None)
        if card is None:
            raise EndOfDeck
        self.count += 1
        if card[:5].rstrip().upper() == "@EOF":
            raise EndOfFileCard
        return card


class CardPunch:
    columns = COLUMNS
    has_paper = False

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write = write

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None:
        """Punch one card. Spacing means nothing here."""
        self._write(text.rstrip(" ") + "\n")

    def put_lines(self, text: str) -> None:
        for line in text.split("\n")[:-1]:
            self.put_line(line)

    def eject(self, line: int) -> None:
        """Cards have no pages."""
