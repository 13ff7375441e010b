"""The card reader and the card punch. A card is a line of host text."""

from collections.abc import Callable, Iterable

COLUMNS = 80


class ControlCard(Exception):
    """The reader met something other than a data card."""


class EndOfFileCard(ControlCard):
    """An @EOF card. More data may follow it."""


class EndOfDeck(ControlCard):
    """No cards are left."""


class CardReader:
    """Takes each line only when it is asked for, so the lines may be typed at a terminal."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = iter(lines)
        self.count = 0

    def read(self) -> str:
        card = next(self._lines, None)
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

    def eject(self, line: int) -> None:
        """Cards have no pages."""
