"""What is known while one unit is lowered, and where its names lie."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from attrs import Factory, define

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.checker.linked import Entry
from nualgol.checker.scope import Frame
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.source import Span
from nualgol.fortran.lowering.storage import Storage
from nualgol.fortran.syntax import tree
from nualgol.values.operators import Relation
from nualgol.values.types import INTEGER, REAL2, Kind, Type


class Typeless(NamedTuple):
    """A word of no type, such as a mask or some characters. It takes the type that it meets."""

    cell: ir.Expression
    span: Span


Step = ir.Assignment | ir.Deposit | ir.Move
Steps = list[Step]


class Pair(NamedTuple):
    """A COMPLEX*16 value, which lies at the address once `before` has been done."""

    before: Steps
    address: int
    span: Span

    @property
    def parts(self) -> tuple[ir.Cell, ir.Cell]:
        real, imaginary = (cell(REAL2, self.address + at, self.span) for at in (0, WORDS[REAL2]))
        return real, imaginary


Operand = ir.Expression | Typeless | Pair
PAIR_WORDS = 2 * WORDS[REAL2]


class Dummy(NamedTuple):
    """Where the two words of an argument are found."""

    kind: Kind
    slot: ir.Slot
    is_given: ir.Slot | None = None
    """A flag, if the unit has an entry that may lack this argument."""

    def word(self, index: int, span: Span) -> ir.Variable:
        return ir.Variable(INTEGER, ir.Slot(self.slot.level, self.slot.offset + index), span)

    def test(self, span: Span) -> ir.Expression | None:
        flag = self.is_given and ir.Variable(INTEGER, self.is_given, span)
        return ir.Compare(Relation.NEQ, flag, number(0, span), span) if flag else None


class Dispatcher(NamedTuple):
    """The one choice that a unit's assigned GO TOs share. `site` says which of them came."""

    label: ir.Label
    value: ir.Variable
    site: ir.Variable
    refusals: list[ir.Statement]


class Program(NamedTuple):
    """What all the units of one link share."""

    statics: Frame
    definitions: dict[ir.Routine, ir.Definition]
    entries: Mapping[str, Entry]
    common_blocks: Mapping[str, range]
    call_area: range
    indicators: frozenset[str]
    """Those that are tested, such as OVERFL. The faults that set them stop no run."""
    accumulator: int
    """Like A0 to A3, the words that hold the exact bits of the latest function's result."""
    switches: frozenset[int]
    """The sense switches that are on."""


@define(eq=False)
class Loop:
    terminal: tree.Label
    variable: tree.Name
    opening: list[ir.Statement]
    clause: ir.ForClause | None
    body: list[ir.Statement] = Factory(list)
    end: ir.Label | None = None
    """For a jump to a terminal statement that an inner loop shares."""


@define(eq=False)
class Context:
    unit: tree.Unit
    storage: Storage
    program: Program
    report: Report
    internals: Mapping[str, ir.Routine]
    """The internal subprograms that this unit can call."""
    host: "Context | None" = None
    addresses: dict[str, int] = Factory(dict)
    """Of each variable or group of the unit's own."""
    dummies: dict[str | int, Dummy] = Factory(dict)
    """A label is known by its position among the arguments."""
    procedures_used: dict[str, Dummy] = Factory(dict)
    """The dummies that the statement in hand calls or passes on."""
    dispatchers: dict[str, Dispatcher] = Factory(dict)
    extents: dict[str, list[ir.Expression]] = Factory(dict)
    results: dict[str, ir.Variable | ir.Cell] = Factory(dict)
    functions: dict[str, int] = Factory(dict)
    """Each statement function so far: how many expansions a use makes, or 0 if it is in error."""
    arguments: dict[str, ir.Variable | ir.Cell] = Factory(dict)
    """Of the statement function in hand."""
    labels: dict[int, ir.Label] = Factory(dict)
    shared_ends: dict[int, int] = Factory(dict)
    loops: list[Loop] = Factory(list)
    named_results: set[str] = Factory(set)
    exit: ir.Label | None = None

    def owner(self, key: str) -> "Context":
        """The host's context, if this is an internal subprogram and the name is the host's."""
        is_own = key in self.arguments or self.unit.owner(key) is self.unit
        return self.host if self.host and not is_own else self

    def pair_address(self) -> int:
        return self.program.statics.allocate(PAIR_WORDS).offset

    def static(self, key: str) -> tuple[int, int]:
        """A variable's address, and the words from there to the end of what it shares."""
        home = self.storage.homes.get(key)
        block, offset = home or (key, 0)
        if block in self.program.common_blocks:
            words = self.program.common_blocks[block]
            return words.start + offset, len(words) - offset
        size = self.storage.sizes[block] if home else self.storage.words(key)
        if block not in self.addresses:
            self.addresses[block] = self.program.statics.allocate(size).offset
        return self.addresses[block] + offset, size - offset

    def temporary(self, type: Type, span: Span) -> ir.Variable:
        """Static like all else, since no unit is active twice."""
        return ir.Variable(type, self.program.statics.allocate(WORDS[type]), span)

    def held(self, value: ir.Expression, before: Steps) -> ir.Expression:
        """The value in a form that can be used twice, once `before` has been done."""
        if isinstance(value, ir.Constant):
            return value
        kept = self.temporary(value.type, value.span)
        before.append(ir.Assignment((kept,), value, value.span))
        return kept


def number(value: int, span: Span) -> ir.Constant:
    return ir.Constant(INTEGER, value, span)


def perform(subject: object, span: Span) -> ir.Statement:
    """A node of FORTRAN's own, as a statement."""
    return ir.Perform(ir.Extension(INTEGER, subject, span))


def cell(type: Type, address: int, span: Span, before: Sequence[Step] = ()) -> ir.Cell:
    """The words at that address, once `before` has been done."""
    start = after([*before], number(address, span), span)
    return ir.Cell(type, start, number(WORDS[type], span), (), (), span, span)


def after(before: Steps, value: ir.Expression, span: Span) -> ir.Expression:
    return ir.After(value.type, (*before,), value, span) if before else value
