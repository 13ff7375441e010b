"""Finds the changes to variables, by comparing pages of the core with how they last were.

Comparing sees every change, whether it came from an assignment, a READ or machine code.
"""

from collections.abc import Callable
from functools import lru_cache

from attrs import Factory, define

from nualgol.checked.layout import WORDS
from nualgol.dialects import Dialect
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Address
from nualgol.recording.model import Box, Change, History, since
from nualgol.values.display import display
from nualgol.values.types import STRING, Type, Value
from univac1108 import fieldata

_PAGE_WORDS = 128
_MOST_CHARACTERS = 120


@define(eq=False)
class Cell:
    """A variable or an element that is being watched."""

    name: str
    box: Box
    type: Type
    address: Address
    dialect: Dialect
    words: range
    history: History = Factory(list)
    seen: Value = None


def text_of(value: Value, dialect: Dialect) -> str:
    if isinstance(value, bytes) and len(value) > _MOST_CHARACTERS:
        return display(value[:_MOST_CHARACTERS], dialect) + "..."
    return _displayed(value, dialect)


# Finding the shortest constant for a REAL is slow, and the same values come again and again.
_displayed: Callable[[Value, Dialect], str] = lru_cache(maxsize=4096, typed=True)(display)


class Memory:
    def __init__(self, runtime: Runtime, step_number: Callable[[], int]) -> None:
        self.values_kept = 0
        self._runtime = runtime
        self._step_number = step_number
        self._cells_on: dict[int, dict[Cell, None]] = {}
        self._pictures: dict[int, bytes] = {}
        self._at: dict[Address, list[Cell]] = {}

    def watch(self, name: str, box: Box, type: Type, address: Address, dialect: Dialect) -> Cell:
        if type is STRING:
            start, length = address
            end = fieldata.words_for(start + min(length, _MOST_CHARACTERS + 1))
            words = range(start // fieldata.PER_WORD, end)
        else:
            words = range(address, address + WORDS[type])
        cell = Cell(name, box, type, address, dialect, words)
        self._at.setdefault(address, []).append(cell)
        for page in _pages_of(cell):
            self._cells_on.setdefault(page, {})[cell] = None
            self._pictures[page] = b""
        self._note(cell)
        return cell

    def forget(self, cell: Cell) -> None:
        self._at[cell.address].remove(cell)
        if not self._at[cell.address]:
            del self._at[cell.address]
        for page in _pages_of(cell):
            del self._cells_on[page][cell]
            if not self._cells_on[page]:
                del self._cells_on[page], self._pictures[page]

    def forget_before(self, step: int) -> None:
        for cell in (each for cells in self._at.values() for each in cells):
            cell.history[:] = since(step, cell.history)

    def assigned(self, address: Address) -> None:
        """Note an assignment, which counts as a change even if the value is the same."""
        for cell in self._at.get(address, ()):
            self._note(cell)

    def cell_at(self, address: Address) -> Cell | None:
        return cells[-1] if (cells := self._at.get(address)) else None

    def note_changes(self) -> list[Cell]:
        core, changed = self._runtime.cells, []
        for page, old in self._pictures.items():
            new = core[page * _PAGE_WORDS : (page + 1) * _PAGE_WORDS].tobytes()
            if new != old:
                self._pictures[page] = new
                for cell in self._cells_on[page]:
                    if self._contents(cell) != cell.seen:
                        self._note(cell)
                        changed.append(cell)
        return changed

    def _contents(self, cell: Cell) -> Value:
        if cell.type is STRING:  # its words may hold another substring too
            start, length = cell.address
            return self._runtime.core.read_characters(start, min(length, _MOST_CHARACTERS + 1))
        core = self._runtime.cells
        return core[cell.words.start], core[cell.words.stop - 1]

    def _note(self, cell: Cell) -> None:
        runtime, step, cell.seen = self._runtime, self._step_number(), self._contents(cell)
        value = cell.seen if cell.type is STRING else runtime.load[cell.type](cell.address)
        if cell.history and cell.history[-1].step == step:
            cell.history.pop()
        else:
            self.values_kept += 1
        octal = " ".join([f"{runtime.core[at]:012o}" for at in cell.words])
        cell.history.append(Change(step, text_of(value, cell.dialect), octal))


def _pages_of(cell: Cell) -> range:
    return range(cell.words.start // _PAGE_WORDS, (cell.words.stop - 1) // _PAGE_WORDS + 1)
