"""The host's side of the buffers: which device each one stands for, and settling up with it."""

from array import array
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from nualgol.native.border import control

if TYPE_CHECKING:
    from nualgol.native.transfers.writes import Unfinished

OUTPUT_SIZE = 1 << 16
MOST_RECORDS = 1 << 10
RECORD_WORDS = 3
"""Of one item of a WRITE: its number within the statement, and the two words of its value."""

_ENCODING = "utf-32-le", "surrogatepass"


class Selection(NamedTuple):
    """A device that a buffer stands for."""

    key: int
    """What native code expects in the control block, to know that it is this device."""
    file: object
    """Reading and writing the same one exclude each other."""
    begin: Callable[[], bool]
    """Sets up the control block, and says whether native code can use the device as it is now."""
    settle: Callable[[], None]


class Buffers:
    def __init__(self, words: memoryview) -> None:
        self.words = words
        self.output = array("I", bytes(4 * OUTPUT_SIZE))
        self.records = array("q", bytes(8 * RECORD_WORDS * MOST_RECORDS))
        self.writes: list[Callable[[], Unfinished]] = []
        """By number, what opens each WRITE statement."""
        self.held: Unfinished | None = None
        """The WRITE that is under way, once the evaluator has seen part of it."""
        self.last_held: Unfinished | None = None
        """That WRITE, while a request is answered."""
        self.lists: dict[int, Callable[[int, int, int], None]] = {}
        """By the address of its plan, what hands a list of Knuth's over to the evaluator."""
        self._keys: dict[object, int] = {}
        self._selections: dict[int, Selection] = {}
        self._text, self._encoded = "", array("I", [0])

    def key_of(self, kind: object) -> int:
        """A channel's number may be added to it."""
        return self._keys.setdefault(kind, (len(self._keys) + 1) << 40)

    def select(self, word: int, selection: Selection) -> None:
        """Let native code use this device, and go on with the one in the other direction."""
        self._selections = {
            other: it for other, it in self._selections.items() if it.file != selection.file
        } | {word: selection}
        for key_word, each in self._selections.items():
            self.words[key_word] = each.key if each.begin() else 0

    def settle(self) -> None:
        """Bring the devices up to date, before the evaluator runs."""
        words = self.words
        if plan := words[control.LIST]:
            words[control.LIST] = 0
            self.lists[plan](*words[control.LIST_VALUES : control.LIST_CHANNEL + 1])
        for word in (control.INPUT_KEY, control.OUTPUT_KEY):
            if words[word]:
                words[word] = 0
                self._selections[word].settle()
        if number := words[control.WRITE]:
            words[control.WRITE] = 0
            count, words[control.RECORDS] = words[control.RECORDS], 0
            held, self.held = self.held, None
            held = held or self.writes[number - 1]()
            is_due, words[control.VALUE_IS_DUE] = words[control.VALUE_IS_DUE], 0
            held.replay(self.records[: count * RECORD_WORDS], value_is_due=bool(is_due))
            self.held = None if words[control.WRITE_IS_LEFT] else held
            words[control.WRITE_IS_LEFT] = 0

    def serving(self, answer: Callable[[int], tuple[int, int]], frame: int) -> tuple[int, int]:
        """Answer a request of native code, which may be in the middle of a WRITE."""
        words = self.words
        self.settle()
        self.last_held, self.held = self.held, None
        if not (held := self.last_held):
            return answer(frame)
        try:
            return answer(frame)
        finally:
            if not held.is_finished:
                self.settle()  # what the request has selected must not be mixed with this WRITE
                self.held, words[control.WRITE] = held, held.site.number

    def take_output(self) -> str:
        size, self.words[control.OUTPUT_END] = self.words[control.OUTPUT_END], 0
        return str(memoryview(self.output)[:size], *_ENCODING)

    def offer_input(self, text: str, at: int) -> None:
        if text is not self._text:
            self._text, self._encoded = text, array("I", (text + "\0").encode(*_ENCODING))
        words = self.words
        words[control.INPUT_TEXT] = self._encoded.buffer_info()[0]
        words[control.INPUT_AT], words[control.INPUT_END] = at, len(text)
