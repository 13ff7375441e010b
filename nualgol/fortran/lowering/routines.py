"""The entries of a unit. Each is a procedure of its own, over the same static storage."""

from typing import NamedTuple

from attrs import evolve

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.fortran.lowering import expressions, nests, operations, statement_functions
from nualgol.fortran.lowering.binding import Bare, ByAddress
from nualgol.fortran.lowering.context import Context, Steps, cell
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, Kind

_HEADER_WORDS = layout.RESULT + max(layout.WORDS.values())


class Heading(NamedTuple):
    name: tree.Name
    dummies: list[tree.Name]
    routine: ir.Routine


def headings(unit: tree.Unit) -> list[Heading]:
    """Of two with the same name, the first is the one that is called."""
    found = [_heading(unit, unit.name, unit.dummies)]
    for name, dummies in unit.entries:
        own = _heading(unit, name, unit.dummies if dummies is None else dummies)
        if dummies is None and unit.dummies:
            bare = _heading(unit, name, [])
            found += [own._replace(routine=evolve(own.routine, foreign=Bare(bare.routine))), bare]
        else:
            found.append(own)
    return found


def _heading(unit: tree.Unit, name: tree.Name, dummies: list[tree.Name]) -> Heading:
    type = unit.type_of(unit.name.key) if unit.kind == "FUNCTION" else None
    formals = [
        _formal(unit, each, _HEADER_WORDS + at * layout.REACH_WORDS)
        for at, each in enumerate(dummies)
    ]
    routine = ir.Routine(
        name.key, Kind.PROCEDURE, 0, name.span, type, (*formals,), foreign=ByAddress()
    )
    return Heading(name, dummies, routine)


def _formal(unit: tree.Unit, name: tree.Name, offset: int) -> ir.Formal:
    key = name.key
    if key == "$":
        return ir.Formal(key, Kind.LABEL, None, False, offset)
    if key in unit.externals or (key in unit.applied and key not in unit.dimensions):
        return ir.Formal(key, Kind.PROCEDURE, None, False, offset)
    return ir.Formal(key, Kind.SIMPLE, unit.type_of(key), False, offset)


def define(shared: Context, heading: Heading, report: Report) -> Context:
    """Gives the context of this entry."""
    unit, routine, span = shared.unit, heading.routine, heading.name.span
    at = Context(
        unit, shared.storage, shared.program, report, shared.addresses, formals=routine.formals
    )
    # A dummy of other entries alone has no words here, so that any use of it is an error.
    spare = _HEADER_WORDS + len(routine.formals) * layout.REACH_WORDS
    at.dummies = {key: _formal(unit, name, spare) for key, name in unit.all_dummies.items()}
    at.dummies |= {formal.name: formal for formal in routine.formals}
    if routine.type:
        result = ir.Variable(routine.type, ir.Slot(1, layout.RESULT), span)
        at.results = dict.fromkeys(
            [unit.name.key, *(each.name.key for each in unit.entries)], result
        )
    labelled = [
        each.label for each in unit.statements if each.label and each.label.number in unit.jumped_to
    ]
    at.labels = {each.number: ir.Label(str(each.number), 1, each.span) for each in labelled}
    at.shared_ends, at.exit = nests.shared_ends(unit), ir.Label("END", 1, span)

    opening = _adjustable_sizes(at, heading)
    statement_functions.check_all(at)
    entries = {} if heading.name is unit.name else {heading.name: ir.Label(routine.name, 1, span)}
    opening += [ir.GoTo(ir.LabelReference(label, span), span) for label in entries.values()]
    body = _without_last_return(nests.body(at, entries), at.exit)
    if routine.type and not at.named_results:
        hint = f"a FUNCTION gives its value by assigning to {routine.name}"
        report.warning(Compile.NEVER_ASSIGNED, span, hint, name=routine.name, line=span.line)
    for result in [*at.results.values()][:1]:
        body.append(ir.Move(cell(result.type, at.program.accumulator, span), result, span))
    offsets = range(spare, spare + layout.REFERENCE_WORDS * bool(unit.entries))
    block = ir.Block(offsets, (), ir.Sequence((*opening, *body)))
    at.program.definitions[routine] = ir.Body(spare + layout.REFERENCE_WORDS, block)
    return at


def _without_last_return(body: list[ir.Statement], exit: ir.Label) -> list[ir.Statement]:
    while body and (body[-1] is nests.NOTHING or _goes_to(body[-1], exit)):
        body.pop()
    return [*body, ir.Labelled(exit, nests.NOTHING)]


def _goes_to(statement: ir.Statement, label: ir.Label) -> bool:
    target = statement.target if isinstance(statement, ir.GoTo) else None
    return isinstance(target, ir.LabelReference) and target.target is label


def _adjustable_sizes(at: Context, heading: Heading) -> list[ir.Statement]:
    """They are fixed on entry."""
    before: Steps = []
    for key in [each.key for each in heading.dummies if each.key in at.unit.dimensions]:
        with reported(at.report):
            sizes = at.unit.dimensions[key].arguments
            at.extents[key] = [at.held(_size(at, each), before) for each in sizes]
    return [*before]


def _size(at: Context, node: tree.Expression) -> ir.Expression:
    value = operations.typed(expressions.operand(at, node))
    if value.type is not INTEGER or isinstance(value, ir.Variable):
        hint = "a size is an INTEGER constant, argument or variable in COMMON"
        raise Mistake(Compile.BOUND_TYPE, node.span, hint)
    return value
