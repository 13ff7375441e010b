"""The arrays and strings that outlast a fragment, kept together so that no space is lost.

They lie above the lasting variables and below the stack. Nothing but their variables points at
them between two steps, so they can be moved: down when an old one is declared anew, and up when
more variables are needed.
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from attrs import define

from nualgol.checked import tree as ir
from nualgol.checked.layout import FIRST_ELEMENT, FIRST_GLOBAL, STACK_TOP
from univac1108.core import Core
from univac1108.fieldata import PER_WORD

if TYPE_CHECKING:
    from nualgol.evaluator.runtime import Runtime

_LEAST_SPARE_WORDS = 256


@define(eq=False, repr=False, slots=False)
class Room:
    """The words of one array, or of a string with its substrings."""

    words: range
    owners: set[int]
    """The addresses of the variables that point into it."""
    has_descriptors: bool
    holds_characters: bool

    def move_to(self, start: int, core: Core) -> None:
        if not (distance := start - self.words.start):
            return
        cells = core.cells
        core.copy(self.words.start, start, len(self.words))
        self.words = range(start, start + len(self.words))
        for pointer in self.owners:
            if self.has_descriptors:
                cells[pointer] += distance
                pointer = cells[pointer] + FIRST_ELEMENT
            cells[pointer] += distance * (PER_WORD if self.holds_characters else 1)


class LastingStorage:
    def __init__(self) -> None:
        self.rooms: list[Room] = []
        """In the order of their addresses."""
        self.machine_code: list[ir.Load] = []

    def begin(self, program: ir.Program, runtime: "Runtime") -> None:
        """Make way for the program's variables, and start the stack above all that lasts."""
        variables, cells = program.addresses, runtime.cells
        # Variables from here on belong to declarations that have been forgotten.
        self.rooms = [each for each in self.rooms if max(each.owners) < variables.start]
        self.machine_code = [it for it in self.machine_code if it.addresses.start < variables.start]
        held = sum(len(each.words) for each in self.rooms)
        cells[STACK_TOP] = variables.start + held
        runtime.push(len(variables), program.span, "the main program")
        if not self.rooms:
            return
        if self.rooms[0].words.start < variables.stop:
            wanted = max(_LEAST_SPARE_WORDS, (variables.stop - FIRST_GLOBAL) // 2)
            floor = variables.stop + min(wanted, (runtime.stack_end - cells[STACK_TOP]) // 8)
            self._pack(self.rooms[0].words.start, runtime.core)
            for room in reversed(self.rooms):
                room.move_to(floor + (held := held - len(room.words)), runtime.core)
        cells[STACK_TOP] = self.rooms[-1].words.stop

    def words_freed_by(self, step: ir.Step) -> int:
        return sum(len(each.words) for each in self.rooms if each.owners <= step.replaced)

    def settle(self, step: ir.Step, new: list[Room], floor: int, core: Core) -> None:
        """Add the step's new rooms, and close up those of the names that it declares anew."""
        floor = self.rooms[0].words.start if self.rooms else floor
        for room in self.rooms:
            room.owners -= step.replaced
        self.rooms = [each for each in self.rooms if each.owners] + new
        core.cells[STACK_TOP] = self._pack(floor, core)

    def _pack(self, start: int, core: Core) -> int:
        for room in self.rooms:
            room.move_to(start, core)
            start = room.words.stop
        return start


def room_made_by(
    make: Callable[[], object], node: ir.Array | ir.NewString, runtime: "Runtime"
) -> Room:
    start = runtime.cells[STACK_TOP]
    make()
    words = range(start, runtime.cells[STACK_TOP])
    if isinstance(node, ir.Array):
        return Room(words, {node.slot.offset}, has_descriptors=True, holds_characters=False)
    return Room(words, {*_addresses_of(node.shape)}, bool(node.bounds), holds_characters=True)


def _addresses_of(shape: ir.StringShape) -> Iterator[int]:
    yield shape.slot.offset
    for part in shape.parts:
        if isinstance(part, ir.StringShape):
            yield from _addresses_of(part)
