"""What native code needs to know of a READ or WRITE, and of its device, in order to plan it.

ALGOL's answers are in `planned_statements`. Another front end's node has a method `planned`.
"""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import AbstractContextManager
from enum import Enum, auto
from typing import NamedTuple, Protocol, TypeAlias

from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from nualgol.editing.card_buffers import ReadBuffer
from nualgol.editing.plans import Progress, Proof, Slot, Template
from nualgol.editing.writer import PrintBuffer
from nualgol.evaluator.transput.lists import Sink
from univac1108.files.indexed import IndexedFile
from univac1108.files.sequential import SequentialFile

STANDARD_INPUT, STANDARD_OUTPUT = "standard input", "standard output"
"""The owners of all the devices that share these, and so must keep to one order."""


class Medium(Enum):
    LINES = auto()
    """Printed lines, cards, or records of characters."""
    STRING = auto()
    """One line, which is a string in the core."""
    BLOCK = auto()
    """Lines of one length, each starting a word of the core."""
    RECORDS = auto()
    """Words on a sequential file."""
    ADDRESSES = auto()
    """Words on an indexed file."""

    @property
    def holds_words(self) -> bool:
        return self in (Medium.RECORDS, Medium.ADDRESSES)

    @property
    def is_in_core(self) -> bool:
        return self in (Medium.STRING, Medium.BLOCK)


class Operands(NamedTuple):
    """What a statement says about its device, in the order of their evaluation."""

    choice: ir.Expression | None = None
    """An INTEGER or a string that says which one."""
    number: ir.Expression | None = None
    """The address on an indexed file, or the length of a block's lines."""
    place: ir.Expression | None = None
    """The string or the block."""


Choice: TypeAlias = int | bytes | None


class Chosen(NamedTuple):
    """The values of the Operands."""

    choice: Choice
    number: int
    place: tuple[int, int]
    """The character address of its start, and its length."""


class Lines(Protocol):
    """A device that takes lines. Two that are equal are the same device."""

    @property
    def owner(self) -> Hashable:
        """What it writes on, which nothing else may use meanwhile."""

    def column(self) -> int | None:
        """Where the next text goes, or None if native code cannot write here now."""

    def take(self, text: str) -> None: ...


class Deck(Protocol):
    """A device that gives lines. Two that are equal are the same device."""

    @property
    def owner(self) -> Hashable: ...

    def in_hand(self) -> tuple[str | None, int]:
        """The last card that was read, and the column there."""

    def peek(self, skip: int, count: int) -> list[str]:
        """At most so many of the next lines, after the first `skip`. None of them is taken."""

    def pass_over(self, cards: int, column: int) -> None:
        """Take so many lines, and stand at this column of the last."""


class InCore(NamedTuple):
    """The device of a string or a block. Only a string's has a buffer that outlasts a statement."""

    buffer: ReadBuffer | PrintBuffer | None
    numbers: range = range(0)
    """The lengths that a block's lines may have."""


Device: TypeAlias = Lines | Deck | InCore | SequentialFile | IndexedFile


class Planned(Protocol):
    items: Sequence[ir.Item]
    span: Span
    reads: bool
    medium: Medium
    operands: Operands
    sizes: Sequence[ir.Expression]
    """Those of its format that are computed. They cannot fail, and have no effects."""
    known_sizes: Sequence[int]
    """Their values, which native code sets before it opens the statement or asks for a plan."""

    def with_operands(self, operands: Operands) -> object:
        """The statement's node, with these in place of its own."""

    def device(self, choice: Choice) -> Device | None:
        """None if only the evaluator can use it, or has yet to open it."""

    def note_use(self, choice: Choice) -> None:
        """Record what the evaluator does when the statement opens its device."""


class PlannedWrite(Planned, Protocol):
    def open(self, chosen: Chosen) -> Sink: ...

    def under_way(self, sink: Sink) -> AbstractContextManager[object]:
        """Turns the troubles of the sink into this statement's errors."""

    def left_open(self) -> AbstractContextManager[object]:
        """Around whatever runs in the middle of the statement."""


class Writing(Protocol):
    """The channel of a WRITE that edits."""

    @property
    def layout(self) -> Hashable:
        """All that its lines depend on in its device."""

    def progress(self) -> Progress | None:
        """None if the next text does not go at the end of the line."""

    def go_on(self, state: Hashable, text: str) -> None:
        """Write the text, and be as a probe was that had made it."""


class Probe(Sink, Writing, Protocol):
    def template(self) -> Template: ...


class EditedWrite(PlannedWrite, Protocol):
    flows_within: int
    """If not zero, each value takes only the room that it needs, in lines of this length."""
    checks_values: bool
    """Whether a variable that is Unset is an error."""

    def probe(self, sink: Sink, proof: Proof, state: Hashable) -> Probe:
        """A writer for the same kind of device as the sink's, which has come this far."""


class EditedRead(Planned, Protocol):
    separators: str | None
    """Of free format. None if there is a format."""
    truths: Mapping[str, bool]
    """The usual spellings of the truth values."""
    is_algol: bool
    """If so, blanks after a number are nothing and not zeros, a comma marks an exponent, and a
    READ can go on from the column where the last one stopped. If not, it first takes a card."""

    def next_slot(self, progress: Progress) -> tuple[Slot, Progress]:
        """The field of the next value. A column below zero means that no card is in hand."""

    def ending(self, progress: Progress) -> Slot:
        """Where the statement ends if its list does. Both of these raise NoPlan."""
