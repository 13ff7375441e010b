"""Makes the procedures of a unit: its body, and what its entries do before and after that."""

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.fortran.lowering import (
    entries,
    expressions,
    jumps,
    long_complex,
    nests,
    operations,
    statement_functions,
)
from nualgol.fortran.lowering.context import Context, Pair, Steps, cell, number
from nualgol.fortran.lowering.entries import Heading
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, Kind


def define(at: Context, headings: list[Heading]) -> None:
    """Enter the definition of each heading's routine."""
    unit, span = at.unit, at.unit.name.span
    copies = entries.place_dummies(at, headings)
    labelled = [
        it.label for it in unit.statements if it.label and it.label.number in unit.jumped_to
    ]
    at.labels = {each.number: ir.Label(str(each.number), 1, each.span) for each in labelled}
    at.shared_ends, at.exit = nests.shared_ends(unit), ir.Label("END", 1, span)
    ending = _place_result(at, headings[0].routine)
    sizing = _adjustable_sizes(at)
    statement_functions.check_all(at)
    starts = {each.name: ir.Label(each.name.key, 1, each.name.span) for each in unit.entries}
    body = _without_last_return([*nests.body(at, starts), *jumps.dispatchers(at)], at.exit)
    if ending and not at.named_results:
        hint = f"a FUNCTION gives its value by assigning to {unit.name.key}"
        at.report.warning(Compile.NEVER_ASSIGNED, span, hint, name=unit.name.key, line=span.line)
    ways_in = _through_one_body(at, body, starts) if starts else {unit.name: body}
    for heading in headings:
        opening = entries.copying(at, heading, copies)
        opening += [step for each in heading.dummies for step in sizing.get(each.key, ())]
        statements = [*opening, *ways_in[heading.name], *ending]
        _enter(at, heading.routine, heading.frame_words, statements)


def _enter(at: Context, routine: ir.Routine, words: int, statements: list[ir.Statement]) -> None:
    block = ir.Block(range(words, words), (), ir.Sequence((*statements,)))
    at.program.definitions[routine] = ir.Body(words, block)


def _through_one_body(
    at: Context, body: list[ir.Statement], starts: dict[tree.Name, ir.Label]
) -> dict[tree.Name, list[ir.Statement]]:
    """Make the body a procedure, and say how each entry calls it."""
    name, span = at.unit.name, at.unit.name.span
    routine, which = ir.Routine(name.key, Kind.PROCEDURE, 0, span), at.temporary(INTEGER, span)
    cases = [(key, jumps.to(label, span)) for key, label in enumerate(starts.values(), 1)]
    _enter(at, routine, entries.HEADER_WORDS, [jumps.choice(which, cases, span), *body])
    return {
        entry: [
            ir.Assignment((which,), number(key, span), span),
            ir.Perform(ir.Call(routine, (), entry.span)),
        ]
        for key, entry in enumerate([name, *starts])
    }


def _place_result(at: Context, routine: ir.Routine) -> list[ir.Statement]:
    """Give a FUNCTION's value its variable. Returns the steps that hand it over."""
    unit, span, type = at.unit, routine.span, routine.type
    if type is None:
        return []
    names = [unit.name.key, *(each.name.key for each in unit.entries)]
    in_frame = ir.Variable(type, ir.Slot(1, layout.RESULT), span)
    if unit.gives_long_complex:
        kept = long_complex.as_argument(Pair([], at.pair_address(), span))
        at.results = dict.fromkeys(names, kept)
        accumulator = long_complex.as_argument(Pair([], at.program.accumulator, span))
        return [*long_complex.stored(at, accumulator, long_complex.loaded(at, kept))]
    result = at.temporary(type, span) if unit.entries or unit.internals else in_frame
    at.results = dict.fromkeys(names, result)
    targets: list[ir.Variable | ir.Cell] = [cell(type, at.program.accumulator, span)]
    targets += [in_frame] * (result is not in_frame)
    return [ir.Move(target, result, span) for target in targets]


def _without_last_return(body: list[ir.Statement], exit: ir.Label) -> list[ir.Statement]:
    while body and (body[-1] is nests.NOTHING or _goes_to(body[-1], exit)):
        body.pop()
    return [*body, ir.Labelled(exit, nests.NOTHING)]


def _goes_to(statement: ir.Statement, label: ir.Label) -> bool:
    target = statement.target if isinstance(statement, ir.GoTo) else None
    return isinstance(target, ir.LabelReference) and target.target is label


def _adjustable_sizes(at: Context) -> dict[str, list[ir.Statement]]:
    """For each dummy array, the steps that fix its sizes on entry."""
    steps: dict[str, list[ir.Statement]] = {}
    for key in [each for each in at.unit.dimensions if each in at.dummies]:
        with reported(at.report):
            before: Steps = []
            sizes = at.unit.dimensions[key].arguments
            at.extents[key] = [at.held(_size(at, each), before) for each in sizes]
            steps[key] = [*before]
    return steps


def _size(at: Context, node: tree.Expression) -> ir.Expression:
    value = operations.typed(expressions.operand(at, node))
    if value.type is not INTEGER or isinstance(value, ir.Variable):
        hint = "a size is an INTEGER constant, argument or variable in COMMON"
        raise Mistake(Compile.BOUND_TYPE, node.span, hint)
    return value
