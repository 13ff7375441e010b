"""The ways into a unit, and the static copies of the arguments that several parts of it share.

A plain subprogram finds its arguments in its frame. With ENTRYs, each entry is a short procedure
that copies its arguments and calls the one body. Internal subprograms read such copies too.
"""

from typing import NamedTuple

from attrs import evolve

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from nualgol.fortran.lowering.binding import Bare, ByAddress
from nualgol.fortran.lowering.context import Context, Dummy, cell, number
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, Kind

HEADER_WORDS = layout.RESULT + max(layout.WORDS.values())

_COPY_WORDS = layout.REFERENCE_WORDS + 1
"""An argument's two words, and one that says whether this call has given it."""


class Heading(NamedTuple):
    name: tree.Name
    dummies: list[tree.Name]
    routine: ir.Routine

    @property
    def frame_words(self) -> int:
        return HEADER_WORDS + len(self.dummies) * layout.REACH_WORDS


def headings(unit: tree.Unit) -> list[Heading]:
    """The unit's own and its ENTRYs'. Of two with one name, the first is the one that is called."""
    found = [_heading(unit, unit.name, unit.dummies)]
    for name, dummies in unit.entries:
        own = _heading(unit, name, unit.dummies if dummies is None else dummies)
        if dummies is None and unit.dummies:
            bare = _heading(unit, name, [])
            binder = Bare(bare.routine, gives_long_complex=unit.gives_long_complex)
            found += [own._replace(routine=evolve(own.routine, foreign=binder)), bare]
        else:
            found.append(own)
    return found


def _heading(unit: tree.Unit, name: tree.Name, dummies: list[tree.Name]) -> Heading:
    type = unit.type_of(unit.name.key) if unit.kind == "FUNCTION" else None
    formals = [
        _formal(unit, each, HEADER_WORDS + at * layout.REACH_WORDS)
        for at, each in enumerate(dummies)
    ]
    binder = ByAddress(gives_long_complex=unit.gives_long_complex)
    routine = ir.Routine(name.key, Kind.PROCEDURE, 0, name.span, type, (*formals,), foreign=binder)
    return Heading(name, dummies, routine)


def _formal(unit: tree.Unit, name: tree.Name, offset: int) -> ir.Formal:
    key = name.key
    if key == "$":
        return ir.Formal(key, Kind.LABEL, None, False, offset)
    users = [unit, *(each for each in unit.internals.values() if each.owner(key) is unit)]
    if any(key in it.externals or (key in it.applied and not it.is_array(key)) for it in users):
        return ir.Formal(key, Kind.PROCEDURE, None, False, offset)
    return ir.Formal(key, Kind.SIMPLE, unit.type_of(key), False, offset)


def _keyed(heading: Heading) -> dict[str | int, ir.Formal]:
    """A label is known by its position among the arguments, and anything else by its name."""
    formals = enumerate(heading.routine.formals, 1)
    return {at if it.kind is Kind.LABEL else it.name: it for at, it in formals}


def place_dummies(at: Context, ways_in: list[Heading]) -> range:
    """Say where each argument is found. Returns the addresses of the copies, if there are any."""
    formals = {key: formal for each in ways_in for key, formal in _keyed(each).items()}
    if not (at.unit.entries or at.unit.internals):
        at.dummies = {key: Dummy(it.kind, ir.Slot(1, it.offset)) for key, it in formals.items()}
        return range(0)
    size = len(formals) * _COPY_WORDS
    start = at.program.statics.allocate(size).offset
    for index, (key, formal) in enumerate(formals.items()):
        address = start + index * _COPY_WORDS
        given = ir.Slot(0, address + layout.REFERENCE_WORDS) if at.unit.entries else None
        at.dummies[key] = Dummy(formal.kind, ir.Slot(0, address), given)
    return range(start, start + size)


def copying(at: Context, heading: Heading, copies: range) -> list[ir.Statement]:
    """What an entry does first. Any use of another entry's argument is then an error."""
    span = heading.name.span
    steps = [_clearing(at, copies, span)] if copies and at.unit.entries else []
    for key, formal in _keyed(heading).items() if copies else ():
        dummy = at.dummies[key]
        for word in range(layout.REFERENCE_WORDS):
            given = ir.Variable(INTEGER, ir.Slot(1, formal.offset + word), span)
            steps.append(ir.Move(dummy.word(word, span), given, span))
        if dummy.is_given:
            flag = ir.Variable(INTEGER, dummy.is_given, span)
            steps.append(ir.Assignment((flag,), number(1, span), span))
    return steps


def _clearing(at: Context, words: range, span: Span) -> ir.Statement:
    index, one, count = at.temporary(INTEGER, span), number(1, span), number(len(words), span)
    word = evolve(cell(INTEGER, words.start, span), room=count, subscripts=(index,))
    clause = ir.ForClause(index, (ir.StepElement(one, one, count),), span)
    return ir.For(clause, ir.Assignment((word,), number(0, span), span))
