"""The card that a reader has in hand, and its warnings about that card."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable
from operator import attrgetter

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.wording import count
from nualgol.editing import doubts
from nualgol.editing.channel import Exit
from nualgol.editing.doubts import Doubt
from nualgol.host.patterns import lazily
from univac1108.cards import COLUMNS, SOURCE_COLUMNS, CardReader, EndOfDeck, EndOfFileCard

# A plain number out there may be data, but not one with letters or leading zeros.
_SEQUENCED = lazily(
    r".{72}(?=.{3,8} *$)(?:(?!E[0-9]+ *$)[A-Za-z][A-Za-z0-9 ]*|(?<=  ) *0[0-9]*)[0-9]{2} *"
)
_LONE_NUMBER = lazily(r".{64} {8} *[0-9]+ *")
_PLAIN_BYTES = b"\t\n" + bytes(range(ord(" "), ord("~") + 1)).replace(b"@", b"")
"""Any other may be a typesetter's, or start a control card."""
_NOT_PLAIN = lazily(r"(?m)[^\t\n -~]|^@")


def has_no_doubts(cards: str) -> bool:
    """A quick look over many cards. If it says yes, no plain number there gets a warning."""
    cards = "\n" + cards.replace("\r", "")
    if re.search(rf"(?m)\n(?=.{{73}})(?:{_SEQUENCED.pattern}|{_LONE_NUMBER.pattern})$", cards):
        return False
    return not doubts.may_have_doubtful_cells(cards)


def plain_start(lines: list[str]) -> str:
    """The first of these lines, as far as they hold only plain characters. Each gets a line end."""
    text = "".join(lines).replace("\r\n", "\n")
    text += "\n" * (text[-1:] not in "\n")
    if text.isascii() and not text.encode().translate(None, _PLAIN_BYTES):
        return text
    odd = _NOT_PLAIN.search(text)
    return text[: text.rfind("\n", 0, odd.start()) + 1] if odd else text


class ReadBuffer(ABC):
    """The card that was read last. It outlasts the statement, so that it can be read again."""

    def __init__(self) -> None:
        self.card: str | None = None
        self.column = 0
        self.has_sequence_number = False
        self.as_typed = ""
        """The card in the same columns, but with its tabs and its typesetter's blanks."""
        self.last_row = "", ""
        """The text and title of the last card that free format left and that was not blank."""
        self.doubts: list[Doubt] | None = None
        """About its cells, once free format has looked for them."""

    def hold(self, typed: str | None) -> None:
        """Make this the card in hand."""
        self.as_typed, self.column, self.doubts = typed or "", 0, None
        self.card = typed and typed.replace("\t", " ")
        self.has_sequence_number = bool(self.card and _SEQUENCED.fullmatch(self.card))

    def free_text(self) -> str:
        """The part of the card that free format reads."""
        return (self.card or "")[: SOURCE_COLUMNS if self.has_sequence_number else None]

    @abstractmethod
    def load(self, *, for_more_values: bool, is_free: bool) -> None:
        """Raises OutOfCards, or BadField if there can be no further card for a free list."""

    @abstractmethod
    def title(self) -> str: ...


class OutOfCards(Exception):
    def __init__(self, exit: Exit, hint: str) -> None:
        self.exit = exit
        self.hint = hint


class CardBuffer(ReadBuffer):
    def __init__(self, source: CardReader, file: str = "", *, is_bound: bool = True) -> None:
        super().__init__()
        self.source = source
        self._of_file = f" of file {file}" if file else ""
        self._advice = "" if is_bound else f"; to read a host file, give --file {file}=PATH"

    def pass_over(self, cards: int, column: int) -> None:
        """Take so many cards that have been peeked at, and stand at this column of the last."""
        if cards:
            self.hold(doubts.with_wide_tabs(self.source.pass_over(cards).rstrip("\r\n")))
        self.column = column

    def load(self, *, for_more_values: bool, is_free: bool) -> None:
        self.hold(None)
        try:
            self.hold(doubts.with_wide_tabs(self.source.read()))
        except EndOfFileCard:
            hint = f"{self.title()} is an @EOF card, and this READ has no label to go to"
            raise OutOfCards(Exit.END_OF_FILE, hint) from None
        except EndOfDeck:
            hint = f"there are no data cards{self._of_file}{self._advice}"
            if self.source.count:
                hint = f"the data{self._of_file} ran out after {count(self.source.count, 'card')}"
                hint += "; each free-format READ starts on a new card" if is_free else ""
            raise OutOfCards(Exit.END_OF_INPUT, hint) from None

    def title(self) -> str:
        return f"data card {self.source.count}{self._of_file}"


class Watch:
    """Goes along with a free-format reader, and warns of what it may be misreading."""

    def __init__(
        self,
        buffer: ReadBuffer,
        warn: Callable[[Fault], None],
        *,
        commas_separate: bool,
        has_nulls: bool = False,
    ) -> None:
        self._buffer = buffer
        self._warn = warn
        self._commas_separate = commas_separate
        self._has_nulls = has_nulls

    def loading(self, load: Callable[[], None], *, for_more_values: bool) -> None:
        """Take the next card through `load`, and look at the step from this one to that."""
        buffer = self._buffer
        card, title, is_numbered = buffer.as_typed, buffer.title(), buffer.has_sequence_number
        if for_more_values:
            self._passing(buffer.column - 1, len(buffer.free_text()))
        try:
            load()
        finally:
            if for_more_values and is_numbered:
                self._tell(doubts.passed_over(card, buffer.card), title, card)
        card, title = buffer.last_row = (card, title) if card.strip() else buffer.last_row
        following = buffer.as_typed
        if "\t" in card or (self._commas_separate and ("," in card or ";" in card)):
            if for_more_values:
                self._tell(doubts.empty_edge(card, following, at_the_end=True), title, card)
            if for_more_values or not self._has_nulls or "\t" in card:
                self._tell(doubts.empty_edge(following, card, at_the_end=False))
                self._tell(doubts.empty_edge(card, following, at_the_end=False), title, card)

    def has_read(self, since: int, start: int, end: int) -> None:
        """A number has been read from `start` to `end`, after separators from `since` on."""
        card = self._buffer.card or ""
        self._passing(since - 1, end)
        if start >= SOURCE_COLUMNS and len(card := card.rstrip()) <= COLUMNS:
            hint = "this number is read as data; a sequence number has letters or leading zeros"
            doubt = Doubt(Run.SEQUENCE_NUMBER, hint, SOURCE_COLUMNS, len(card))
            self._tell(doubt if _LONE_NUMBER.fullmatch(card) else None)

    def _passing(self, start: int, end: int) -> None:
        buffer = self._buffer
        if buffer.doubts is None:
            buffer.doubts = doubts.on_card(
                buffer.as_typed, commas_separate=self._commas_separate, has_nulls=self._has_nulls
            )
        if buffer.doubts:
            first, last = (
                bisect_left(buffer.doubts, each, key=attrgetter("start")) for each in (start, end)
            )
            for doubt in buffer.doubts[first:last]:
                self._tell(doubt)

    def _tell(self, doubt: Doubt | None, title: str = "", card: str | None = None) -> None:
        if doubt:
            text = (self._buffer.as_typed if card is None else card).replace("\t", " ")
            place = CardPlace(title or self._buffer.title(), text, doubt.start, doubt.end)
            self._warn(Fault(doubt.kind, doubt.hint, place))
