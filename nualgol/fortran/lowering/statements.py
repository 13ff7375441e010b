"""The executable statements, and the nests that DO statements make of them."""

from collections import Counter

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import functions
from nualgol.fortran.lowering import calls, expressions, operations, services, transput, variables
from nualgol.fortran.lowering.context import (
    Context,
    Loop,
    Steps,
    after,
    number,
    perform,
)
from nualgol.fortran.mistakes import Mistake, NotOfThisEntry, reported
from nualgol.fortran.runtime.indicators import ON, Indicator, Message
from nualgol.fortran.syntax import tree
from nualgol.values.operators import Relation
from nualgol.values.types import BOOLEAN, INTEGER, Kind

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
                try:
                    lowered = _statement(at, node)
                except NotOfThisEntry as dummy:
                    lowered = ir.Perform(
                        ir.Refusal(f"{dummy} is no argument of this entry", (), node.span)
                    )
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
    _warn_if_counting(at, node.control.variable)
    loop = Loop(node.terminal, node.control.variable, [], None)
    with reported(at.report):
        loop.clause = for_clause(at, node.control)
    return loop


def _warn_if_counting(at: Context, target: tree.Variable) -> None:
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


def _go_to(at: Context, label: tree.Label) -> ir.Statement:
    return ir.GoTo(label_reference(at, label), label.span)


def _choice(
    value: ir.Expression, cases: list[tuple[int, ir.Statement]], span: Span
) -> ir.Statement:
    """By bisection of the cases, which are in order. If none fits, nothing happens."""
    middle = len(cases) // 2
    if not middle:
        tests = [
            ir.If(ir.Compare(Relation.EQL, value, number(key, span), span), then, None, span)
            for key, then in cases
        ]
        return ir.Sequence((*tests,))
    is_low = ir.Compare(Relation.LSS, value, number(cases[middle][0], span), span)
    return ir.If(
        is_low, _choice(value, cases[:middle], span), _choice(value, cases[middle:], span), span
    )


def _statement(at: Context, statement: tree.Statement) -> ir.Statement:
    _, node, span = statement
    before: Steps = []
    match node:
        case tree.Assignment():
            return _assignment(at, node, span)
        case tree.GoTo():
            return _go_to(at, node.label)
        case tree.ComputedGoTo():
            index = at.held(expressions.integer(at, node.selector), before)
            cases = [(key, _go_to(at, label)) for key, label in enumerate(node.labels, 1)]
            return ir.Sequence((*before, _choice(index, cases, span)))
        case tree.AssignLabel():
            label_reference(at, node.label)
            return ir.Assignment(
                (_label_variable(at, node.variable),), number(node.label.number, span), span
            )
        case tree.AssignedGoTo():
            return _assigned_go_to(at, node, span)
        case tree.Branch():
            return _branch(at, node, span)
        case tree.LogicalIf():
            condition = operations.typed(expressions.operand(at, node.condition), BOOLEAN)
            if condition.type is not BOOLEAN:
                hint = f"{condition.span.brief} is {condition.type}; compare it, as with .NE. 0"
                raise Mistake(Compile.IMPROPER_TYPE, condition.span, hint)
            return ir.If(condition, _statement(at, node.then), None, span)
        case tree.Call():
            return calls.call_statement(at, node, span)
        case tree.Return():
            return _return(at, node, span)
        case tree.Halt():
            told = [perform(Message(node.message, span), span)] * (node.message != "STOP")
            return ir.Sequence((*told, *[services.stop(span)] * node.stops))
        case tree.Transfer():
            return transput.statement(at, node, span)
        case tree.Entry() if at.loops or at.unit.kind == "PROGRAM":
            raise Mistake(
                Compile.ILLEGAL_CONSTRUCTION,
                span,
                "an ENTRY stands in a subprogram, outside its DO loops",
            )
    return NOTHING


def _assignment(at: Context, node: tree.Assignment, span: Span) -> ir.Statement:
    """From right to left, each variable gets the value of the one after it."""
    *others, last = node.targets
    for target in node.targets:
        _warn_if_counting(at, target)
    if (
        isinstance(last, tree.Apply)
        and last.name.key == "FLD"
        and not variables.is_array(at, "FLD")
    ):
        done = [_field_assignment(at, last, node.value, span)]
    else:
        done = [variables.assignment(at, variables.place(at, last), node.value, span)]
    for target, source in zip(others[::-1], node.targets[::-1], strict=False):
        done.append(variables.assignment(at, variables.place(at, target), source, span))
    return done[0] if len(done) == 1 else ir.Sequence((*done,))


def _field_assignment(
    at: Context, field: tree.Apply, value: tree.Expression, span: Span
) -> ir.Statement:
    if len(field.arguments) != 3 or not isinstance(field.arguments[2], tree.Name | tree.Apply):
        raise Mistake(
            Compile.ILLEGAL_ASSIGNMENT, field.span, "write FLD(first bit, length, variable) = value"
        )
    first, length = (expressions.integer(at, each) for each in field.arguments[:2])
    target, new = (
        variables.place(at, field.arguments[2]),
        operations.word_of(expressions.operand(at, value)),
    )
    merged = ir.FunctionCall(
        INTEGER, functions.WITH_FIELD, (first, length, operations.word_of(target), new), span
    )
    return ir.Deposit(target, merged, span)


def _label_variable(at: Context, name: tree.Name) -> variables.Place:
    variable = variables.place(at, name)
    if variable.type is not INTEGER:
        raise Mistake(
            Compile.IMPROPER_TYPE,
            name.span,
            f"a statement number goes in an INTEGER, but {name.key} is {variable.type}",
        )
    return variable


def _assigned_go_to(at: Context, node: tree.AssignedGoTo, span: Span) -> ir.Statement:
    variable, labels = _label_variable(at, node.variable), node.labels
    if not labels:
        actions = [each.action for each in at.unit.statements]
        actions += [each.then.action for each in actions if isinstance(each, tree.LogicalIf)]
        assigned = [each for each in actions if isinstance(each, tree.AssignLabel)]
        own = [each for each in assigned if each.variable.key == node.variable.key]
        labels = [each.label for each in own or assigned if each.label.number in at.labels]
    cases = sorted({label.number: _go_to(at, label) for label in labels}.items())
    refusal = ir.Refusal(
        f"{node.variable.key} holds ?, which is no statement number assigned for this GO TO",
        (variable,),
        span,
    )
    return ir.Sequence((_choice(variable, cases, span), ir.Perform(refusal)))


def _branch(at: Context, node: tree.Branch, span: Span) -> ir.Statement:
    jumps = [_go_to(at, each) for each in node.labels]
    if node.value is None:
        state = ir.Extension(INTEGER, Indicator("EOF", None, span), span)
        is_on = ir.Compare(Relation.EQL, state, number(ON, span), span)
        return ir.If(is_on, jumps[0], jumps[1], span)
    value = expressions.operand(at, node.value)
    if len(jumps) == 2:
        return ir.If(operations.truth(value), jumps[0], jumps[1], span)
    before: Steps = []
    kept = at.held(operations.real_part(operations.numeric(value)), before)
    below, level = (
        ir.Compare(each, kept, operations.zero(kept.type, span), span)
        for each in (Relation.LSS, Relation.EQL)
    )
    return ir.Sequence(
        (*before, ir.If(below, jumps[0], ir.If(level, jumps[1], jumps[2], span), span))
    )


def _return(at: Context, node: tree.Return, span: Span) -> ir.Statement:
    """RETURN k leaves by the kth of all the arguments."""
    if node.position is None:
        assert at.exit
        return ir.GoTo(ir.LabelReference(at.exit, span), span)
    before: Steps = []
    position = at.held(expressions.integer(at, node.position), before)
    cases: list[tuple[int, ir.Statement]] = [
        (key, ir.GoTo(ir.LabelReference(ir.Slot(1, formal.offset), span), span))
        for key, formal in enumerate(at.formals, 1)
        if formal.kind is Kind.LABEL
    ]
    text = "argument ? is no label; RETURN k counts all the arguments"
    is_wrong = isinstance(position, ir.Constant) and position.value not in (0, *dict(cases))
    if is_wrong and isinstance(position, ir.Constant) and not at.unit.entries:
        raise Mistake(
            Compile.PARAMETER_KIND,
            position.span,
            text.replace("?", str(position.value)),
            name=at.unit.name.key,
        )
    return ir.Sequence(
        (*before, _choice(position, cases, span), ir.Perform(ir.Refusal(text, (position,), span)))
    )
