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
from nualgol.values.types import INTEGER, Type


class Typeless(NamedTuple):
    """A word of no type, such as a mask or some characters. It takes the type that it meets."""

    cell: ir.Expression
    span: Span


Operand = ir.Expression | Typeless
Step = ir.Assignment | ir.Deposit | ir.Move
Steps = list[Step]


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
    """Like A0 and A1, two words that hold the exact bits of the latest function's result."""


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
    addresses: dict[str, int] = Factory(dict)
    """Of each variable or group of the unit's own."""
    # The rest is for one entry.
    dummies: dict[str, ir.Formal] = Factory(dict)
    formals: tuple[ir.Formal, ...] = ()
    extents: dict[str, list[ir.Expression]] = Factory(dict)
    results: dict[str, ir.Variable] = Factory(dict)
    functions: dict[str, int] = Factory(dict)
    """Each statement function so far: how many expansions a use makes, or 0 if it is in error."""
    arguments: dict[str, ir.Variable] = Factory(dict)
    """Of the statement function in hand."""
    labels: dict[int, ir.Label] = Factory(dict)
    shared_ends: dict[int, int] = Factory(dict)
    loops: list[Loop] = Factory(list)
    named_results: set[str] = Factory(set)
    exit: ir.Label | None = None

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
