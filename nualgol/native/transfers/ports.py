"""The host's side of the ports: making each kind of device ready, and settling up with it."""

from array import array
from collections.abc import Callable, Hashable
from itertools import islice
from typing import Any

from nualgol.diagnostics.source import Span
from nualgol.editing.card_buffers import ReadBuffer, has_no_doubts, plain_start
from nualgol.editing.writer import PrintBuffer
from nualgol.evaluator.transput.devices import file_fault
from nualgol.evaluator.transput.planned import STANDARD_INPUT, Deck, Device, InCore, Lines, Planned
from nualgol.native.border.bridge import Bridge
from nualgol.native.text.buffers import (
    OUTPUT_SIZE,
    Selection,
    characters_in,
    encoded,
    index_of,
)
from univac1108.files.base import TRACK_WORDS
from univac1108.files.errors import FileError
from univac1108.files.indexed import IndexedFile
from univac1108.files.sequential import SequentialFile

# The words of every port
READY = 0
USER = 1
"""The number of the site that used it last, or 0."""
LEAST, SPREAD = 2, 3
"""What a statement's `number` operand may be."""
_OWN = 4
# Of lines that are written. Positions of characters count from the host's address 0.
TEXT, TEXT_END, TEXT_LIMIT, COLUMN = range(_OWN, _OWN + 4)
# Of lines that are read, with those above: the card in hand, and the block of those that follow
CARD, CARD_END, TAKEN, PASSED, IS_PLAIN, MORE = range(COLUMN + 1, COLUMN + 7)
"""TAKEN counts the cards of finished statements, and PASSED those of the one under way too. MORE is
the request for another block."""
# Of a sequential file: where its words and its records' starts are, and which record is next
WORDS, STARTS, RECORD, LAST_RECORD = range(_OWN, _OWN + 4)
# Of an indexed file
TRACKS, ADDRESS, SECTOR, MAY_CHANGE, COUNTS_FROM_WORD_START = range(_OWN, _OWN + 5)
SIZE = MORE + 1

NO_CARD, _ODD_CARD = -1, -2
"""In place of a column. Only the evaluator can read an odd card."""
LONGEST_STRING = 1 << 11
MOST_RECORD_WORDS = 1 << 15
_MOST_RECORDS = 1 << 13
_FIRST_LINES, _MOST_LINES = 4, 1 << 12


class Port:
    def __init__(self, device: Any, needs: Hashable, ports: "Ports") -> None:
        self.words = array("q", [0]) * SIZE
        self.device = device
        self._ports = ports
        self.selection = Selection(self.words, READY, 1, {needs}, self.begin, self._settle)

    @property
    def address(self) -> int:
        return self.words.buffer_info()[0]

    def begin(self) -> bool:
        return True

    def settle(self) -> None:
        """Bring the device up to date."""

    def _settle(self) -> None:
        user, self.words[USER] = self.words[USER], 0
        if user:
            note_use, span = self._ports.users[user - 1]
            note_use()
            try:
                self.settle()
            except FileError as error:
                raise file_fault(error, "its file").at(span) from None


class _LinesOut(Port):
    device: Lines

    def __init__(self, device: Lines, ports: "Ports") -> None:
        super().__init__(device, device.owner, ports)
        self._text = array("I", [0]) * OUTPUT_SIZE
        self.words[TEXT] = self.words[TEXT_END] = index_of(self._text)
        self.words[TEXT_LIMIT] = index_of(self._text) + OUTPUT_SIZE

    def begin(self) -> bool:
        column = self.device.column()
        self.words[COLUMN] = column or 0
        return column is not None

    def settle(self) -> None:
        size, self.words[TEXT_END] = self.words[TEXT_END] - self.words[TEXT], self.words[TEXT]
        if size:
            self.device.take(characters_in(self._text, size))


class _LinesIn(Port):
    device: Deck

    def __init__(self, device: Deck, ports: "Ports") -> None:
        super().__init__(device, device.owner, ports)
        self._in_hand = self._block = encoded("")
        self._wanted = _FIRST_LINES
        self.words[MORE] = ports.bridge.request(self._more, settles=False)

    def begin(self) -> bool:
        """Cards are looked at only when native code asks for them."""
        words, (card, column) = self.words, self.device.in_hand()
        is_there = card is not None and plain_start([card + "\n"]) == card + "\n"
        self._in_hand, self._wanted = encoded(f"{card}\n"), _FIRST_LINES
        words[CARD] = index_of(self._in_hand)
        words[CARD_END] = words[CARD] + len(card or "")
        words[COLUMN] = column if is_there else NO_CARD if card is None else _ODD_CARD
        words[TEXT] = words[TEXT_END] = words[TAKEN] = words[PASSED] = 0
        return True

    def settle(self) -> None:
        words = self.words
        if words[TAKEN] or words[COLUMN] >= 0:
            self.device.pass_over(words[TAKEN], words[COLUMN])
        words[PASSED] -= words[TAKEN]
        words[TAKEN] = 0

    def _more(self, frame: int) -> tuple[int, int]:
        words = self.words
        if not words[READY]:
            return 0, 0
        if self.device.owner is STANDARD_INPUT:  # whoever types it must first see the output
            self._ports.bridge.buffers.settle(sparing=self.selection)
        self.settle()
        try:
            text = plain_start(self.device.peek(words[PASSED], self._wanted))
        except KeyboardInterrupt:  # the evaluator will hear of it
            return 0, 0
        self._ports.bridge.buffers.select_again()
        words[IS_PLAIN] = has_no_doubts(text)
        if "\t" in text:
            text = text.expandtabs()
            words[IS_PLAIN] &= has_no_doubts(text)
        self._block, self._wanted = encoded(text), min(4 * self._wanted, _MOST_LINES)
        words[TEXT] = index_of(self._block)
        words[TEXT_END] = words[TEXT] + len(text)
        return len(text), 0


class _InCore(Port):
    """Its card is a copy of the line that was read last."""

    device: InCore

    def __init__(self, device: InCore, ports: "Ports") -> None:
        super().__init__(device, device, ports)
        self._card = array("I", [0]) * (max(LONGEST_STRING, device.numbers.stop) + 1)
        self.words[CARD] = index_of(self._card)
        self.words[LEAST], self.words[SPREAD] = device.numbers.start, len(device.numbers)

    def begin(self) -> bool:
        buffer = self.device.buffer
        if isinstance(buffer, ReadBuffer):
            card = encoded(buffer.card or "")[: min(len(buffer.card or ""), LONGEST_STRING)]
            self._card[: len(card)] = card
            self.words[CARD_END], self.words[TAKEN] = self.words[CARD] + len(card), 0
        if isinstance(buffer, PrintBuffer) and (buffer.text or buffer.column):
            return False
        # A statement within another's list has a buffer of its own.
        return not (buffer and self._ports.bridge.runtime.devices.open_statements)

    def settle(self) -> None:
        buffer, words = self.device.buffer, self.words
        if isinstance(buffer, ReadBuffer) and words[TAKEN]:
            buffer.card = characters_in(self._card, words[CARD_END] - words[CARD])
            buffer.column = words[COLUMN]


class _RecordsOut(Port):
    device: SequentialFile

    def __init__(self, device: SequentialFile, ports: "Ports") -> None:
        super().__init__(device, device, ports)
        self._words = array("q", [0]) * MOST_RECORD_WORDS
        self._starts = array("q", [0]) * (_MOST_RECORDS + 1)
        self.words[STARTS], self.words[LAST_RECORD] = self._starts.buffer_info()[0], _MOST_RECORDS

    def begin(self) -> bool:
        """The buffer is given the addresses that its words are to have in the file."""
        self._starts[0], self.words[RECORD] = len(self.device.words), 0
        self.words[WORDS] = self._words.buffer_info()[0] - self._starts[0] * self._words.itemsize
        return self.device.can_be_added_to()

    def settle(self) -> None:
        starts = self._starts[: self.words[RECORD] + 1]
        self.device.add_records(self._words[: starts[-1] - starts[0]], starts[1:])


class _RecordsIn(Port):
    device: SequentialFile

    def __init__(self, device: SequentialFile, ports: "Ports") -> None:
        super().__init__(device, device, ports)

    def begin(self) -> bool:
        file, words = self.device, self.words
        ahead = file.records_ahead(0, _MOST_RECORDS)
        words[WORDS], words[STARTS] = file.words.buffer_info()[0], file.starts.buffer_info()[0]
        words[RECORD], words[LAST_RECORD] = ahead.start, ahead.stop
        return bool(ahead)

    def settle(self) -> None:
        self.device.position = self.words[RECORD]


class _Indexed(Port):
    device: IndexedFile

    def __init__(self, device: IndexedFile, ports: "Ports") -> None:
        super().__init__(device, device, ports)
        self._tracks = array("q", [0]) * (device.size // TRACK_WORDS + 1)
        """The address of each one that has been written."""
        self._known = 0
        self.words[TRACKS], self.words[SECTOR] = self._tracks.buffer_info()[0], device.sector
        self.words[SPREAD] = device.size + 1
        self.words[COUNTS_FROM_WORD_START] = device.counts_from_word_start

    def begin(self) -> bool:
        file = self.device
        for number, track in islice(reversed(file.tracks.items()), len(file.tracks) - self._known):
            if number in range(len(self._tracks)):
                self._tracks[number] = track.buffer_info()[0]
        self._known = len(file.tracks)
        self.words[ADDRESS], self.words[MAY_CHANGE] = file.address, file.is_changed
        return not file.host or file.is_changed or file.host.existed  # or else a READ warns

    def settle(self) -> None:
        self.device.address = self.words[ADDRESS]


class Ports:
    """Those of one run."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge = bridge
        self.users: list[tuple[Callable[[], None], Span]] = []
        """What notes a use of a device by a statement, and where that statement is."""
        self.never_ready = Port(None, None, self)
        self._ports: dict[tuple[type, Device], Port] = {}

    def of(self, device: Device, statement: Planned) -> Port:
        kind: Any = _LinesIn if statement.reads else _LinesOut
        if isinstance(device, SequentialFile):
            kind = _RecordsIn if statement.reads else _RecordsOut
        elif isinstance(device, IndexedFile | InCore):
            kind = _InCore if isinstance(device, InCore) else _Indexed
        if (kind, device) not in self._ports:
            self._ports[kind, device] = kind(device, self)
        return self._ports[kind, device]
