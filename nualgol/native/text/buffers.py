"""The host's side of the buffers: which devices native code may use, and settling up with them."""

from array import array
from collections.abc import Callable, Hashable, Set
from typing import TYPE_CHECKING, NamedTuple

from nualgol.native.border import control

if TYPE_CHECKING:
    from nualgol.native.transfers.writes import Held

OUTPUT_SIZE = 1 << 16
MOST_RECORDS = 660
"""So many values fill whole lines in most formats, so the pieces of a long list are all alike."""
RECORD_WORDS = 3
"""Of one item of a WRITE: its number within the statement, and the two words of its value."""
MOST_RECORDED_WORDS = 1 << 13

_ENCODING = "utf-32-le", "surrogatepass"
_MOST_SELECTIONS = 8


def encoded(text: str) -> "array[int]":
    return array("I", (text + "\0").encode(*_ENCODING))


def index_of(characters: "array[int]") -> int:
    """The position of the first, counted from the host's address 0."""
    return characters.buffer_info()[0] // characters.itemsize


def characters_in(characters: "array[int]", count: int) -> str:
    return str(memoryview(characters)[:count], *_ENCODING)


class Selection(NamedTuple):
    """A device that native code may use while a word holds its key."""

    words: "memoryview | array[int]"
    at: int
    key: int
    needs: Set[Hashable]
    """What it cannot share with another selection."""
    begin: Callable[[], bool]
    """Sets up its words, and says whether native code can use the device as it is now."""
    settle: Callable[[], None]


class Buffers:
    def __init__(self, words: memoryview) -> None:
        self.words = words
        self.output = array("I", [0]) * OUTPUT_SIZE
        self.records = array("q", [0]) * (RECORD_WORDS * (MOST_RECORDS + 1))
        self.recorded_words = array("q", [0]) * MOST_RECORDED_WORDS
        self.filled = array("I", [0]) * OUTPUT_SIZE
        self.rendered = array("I", [0]) * (2 * OUTPUT_SIZE)
        """A template with its values. If they are to flow, it is first `filled`."""
        self.writes: list[Callable[[], Held]] = []
        """By number, what opens each WRITE statement."""
        self.held: Held | None = None
        """The WRITE that is under way, once the evaluator has seen part of it."""
        self.last_held: Held | None = None
        """That WRITE, while a request is answered."""
        self.lists: dict[int, Callable[[int, int, int], None]] = {}
        """By the address of its plan, what hands a list of Knuth's over to the evaluator."""
        self._keys: dict[object, int] = {}
        self._selections: list[Selection] = []
        self._in_use: list[Selection] = []
        self._text, self._encoded = "", encoded("")

    def key_of(self, kind: object) -> int:
        """A channel's number may be added to it."""
        return self._keys.setdefault(kind, (len(self._keys) + 1) << 40)

    def select(self, selection: Selection) -> None:
        """Let native code use this device, and the last few others that do not clash with it."""
        others = [it for it in self._selections if it.needs.isdisjoint(selection.needs)]
        self._selections = [*others[1 - _MOST_SELECTIONS :], selection]
        self._settle_devices(None)
        self.select_again()

    def select_again(self) -> None:
        for each in self._selections:
            if not each.words[each.at] and each.begin():
                each.words[each.at] = each.key
                self._in_use.append(each)

    def _settle_devices(self, sparing: Selection | None) -> None:
        if due := [each for each in self._in_use if each is not sparing]:
            self._in_use = [each for each in self._in_use if each is not due[0]]
            due[0].words[due[0].at] = 0
            try:
                due[0].settle()
            finally:
                self._settle_devices(sparing)

    def settle(self, sparing: Selection | None = None) -> None:
        """Bring the devices up to date, before the evaluator runs."""
        words = self.words
        if plan := words[control.LIST]:
            words[control.LIST] = 0
            self.lists[plan](*words[control.LIST_VALUES : control.LIST_CHANNEL + 1])
        if not words[control.WRITE]:
            if self._in_use:
                self._settle_devices(sparing)
            return
        number, is_left, is_due, count = words[control.WRITE : control.RECORDS + 1]
        for each in range(control.WRITE, control.RECORDED_WORDS + 1):
            words[each] = 0
        held, self.held = self.held, None
        self._settle_devices(sparing)
        held = held or self.writes[number - 1]()
        held.replay(count, value_is_due=bool(is_due))
        self.held = None if is_left else held

    def serving(self, answer: Callable[[int], tuple[int, int]], frame: int) -> tuple[int, int]:
        """Answer a request of native code, which may be in the middle of a WRITE."""
        words = self.words
        self.settle()
        self.last_held, self.held = self.held, None
        if not (held := self.last_held):
            return answer(frame)
        render = words[control.RENDER]
        try:
            with held.left_open():
                return answer(frame)
        finally:
            if not held.is_finished:
                self.settle()  # what the request has selected must not be mixed with this WRITE
                self.held, words[control.WRITE], words[control.RENDER] = held, held.number, render

    def take_output(self) -> str:
        size, self.words[control.OUTPUT_END] = self.words[control.OUTPUT_END], 0
        return characters_in(self.output, size)

    def offer_input(self, text: str, at: int) -> None:
        if text is not self._text:
            self._text, self._encoded = text, encoded(text)
        start = index_of(self._encoded)
        self.words[control.INPUT_AT], self.words[control.INPUT_END] = start + at, start + len(text)

    def input_taken(self) -> int:
        """How far native code has read in the text that was offered."""
        return self.words[control.INPUT_AT] - index_of(self._encoded)
