"""The nests that DO statements make of a unit's statements, and the labels within them."""

from collections import Counter

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.fortran import functions
from nualgol.fortran.lowering import (
    expressions,
    statements,
    variables,
)
from nualgol.fortran.lowering.context import (
    Context,
    Loop,
    Steps,
    after,
    number,
)
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import tree
from nualgol.values.operators import Relation
from nualgol.values.types import INTEGER

NOTHING = ir.Sequence(())


def body(at: Context, entries: dict[tree.Name, ir.Label]) -> list[ir.Statement]:
    """`entries` has the label for each ENTRY that is jumped to."""
    done: list[ir.Statement] = []
    for node in at.unit.statements:
        lowered: ir.Statement = ir.Perform(ir.Failure(node.span))
        if isinstance(node.action, tree.Do):
            at.loops.append(_loop(at, node.action))
            lowered = NOTHING
        else:
            with reported(at.report):
                lowered = statements.statement(at, node)
        if isinstance(node.action, tree.Entry) and node.action.name in entries:
            lowered = ir.Labelled(entries[node.action.name], lowered)
        if node.label and node.label.number in at.labels:
            lowered = ir.Labelled(at.labels[node.label.number], lowered)
        if isinstance(node.action, tree.Do):
            at.loops[-1].opening.insert(0, lowered)
        else:
            (at.loops[-1].body if at.loops else done).append(lowered)
            _close_loops(at, node.label, done)
    for loop in at.loops:
        hint = f"no statement {loop.terminal.number} follows this DO, or an inner DO overlaps it"
        at.report.error(Compile.BLOCK_STRUCTURE, loop.terminal.span, hint)
    return done


def _close_loops(at: Context, label: tree.Label | None, done: list[ir.Statement]) -> None:
    while label and at.loops and at.loops[-1].terminal.number == label.number:
        loop = at.loops.pop()
        inner = ir.Sequence((*loop.body, *([ir.Labelled(loop.end, NOTHING)] if loop.end else [])))
        whole = ir.For(loop.clause, inner) if loop.clause else inner
        (at.loops[-1].body if at.loops else done).extend([*loop.opening, whole])


def _loop(at: Context, node: tree.Do) -> Loop:
    warn_if_counting(at, node.control.variable)
    loop = Loop(node.terminal, node.control.variable, [], None)
    with reported(at.report):
        loop.clause = for_clause(at, node.control)
    return loop


def warn_if_counting(at: Context, target: tree.Variable) -> None:
    for loop in at.loops:
        if isinstance(target, tree.Name) and target.key == loop.variable.key:
            hint = f"{target.key} counts the DO at line {loop.variable.span.line}"
            at.report.warning(Compile.DO_VARIABLE, target.span, hint)


def for_clause(at: Context, control: tree.Control) -> ir.ForClause:
    """The limit is moved to the start if it lies before it, so the range runs at least once."""
    variable, span = variables.place(at, control.variable), control.span
    if variable.type is not INTEGER:
        hint = f"a DO counts with an INTEGER, but {control.variable.key} is {variable.type}"
        raise Mistake(Compile.CONTROLLED_TYPE, variable.span, hint)
    before: Steps = []
    start, limit = (
        at.held(expressions.integer(at, each), before) for each in (control.start, control.limit)
    )
    step = (
        at.held(expressions.integer(at, control.step), before) if control.step else number(1, span)
    )
    if isinstance(step, ir.Constant) and not step.value:
        raise Mistake(Compile.ZERO_STEP, step.span, "this loop would never end")
    if (
        isinstance(start, ir.Constant)
        and isinstance(limit, ir.Constant)
        and isinstance(step, ir.Constant)
    ):
        last = number((max if step.value > 0 else min)(start.value, limit.value), span)
        return ir.ForClause(variable, (ir.StepElement(start, step, last),), span)
    rising, falling = (
        ir.Extreme(INTEGER, greatest, (start, limit), span) for greatest in (True, False)
    )
    if isinstance(step, ir.Constant):
        bound: ir.Expression = rising if step.value > 0 else falling
    else:
        checked = ir.FunctionCall(INTEGER, functions.STEP, (step,), step.span)
        rises = ir.Compare(Relation.GTR, step, number(0, span), span)
        falls = ir.Conditional(
            INTEGER, ir.Compare(Relation.EQL, step, number(0, span), span), checked, falling, span
        )
        bound = ir.Conditional(INTEGER, rises, rising, falls, span)
    bound = at.held(bound, before)
    return ir.ForClause(variable, (ir.StepElement(after(before, start, span), step, bound),), span)


def label_reference(at: Context, label: tree.Label) -> ir.LabelReference:
    if label.number not in at.labels:
        what = (
            "cannot be executed"
            if label.number in at.unit.labels
            else "does not exist in this unit"
        )
        raise Mistake(Compile.MISSING_DECLARATION, label.span, f"statement {label.number} {what}")
    sharing = [each for each in at.loops if each.terminal.number == label.number]
    if sharing and len(sharing) < at.shared_ends.get(label.number, 0):
        # From between two DOs that end at one CONTINUE, the outer loop is meant.
        sharing[-1].end = sharing[-1].end or ir.Label(str(label.number), 1, label.span)
        return ir.LabelReference(sharing[-1].end, label.span)
    return ir.LabelReference(at.labels[label.number], label.span)


def shared_ends(unit: tree.Unit) -> dict[int, int]:
    """How many DOs end at each CONTINUE."""
    actions = [each.action for each in unit.statements]
    counts = Counter(each.terminal.number for each in actions if isinstance(each, tree.Do))
    return {
        label.number: counts[label.number]
        for label, action, _ in unit.statements
        if label and isinstance(action, tree.Continue)
    }
