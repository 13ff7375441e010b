"""The executable statements, one at a time."""

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import functions
from nualgol.fortran.lowering import (
    calls,
    expressions,
    nests,
    operations,
    services,
    transput,
    variables,
)
from nualgol.fortran.lowering.context import (
    Context,
    Steps,
    number,
    perform,
)
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.runtime.indicators import ON, Indicator, Message
from nualgol.fortran.syntax import tree
from nualgol.values.operators import Relation
from nualgol.values.types import BOOLEAN, INTEGER, Kind


def _go_to(at: Context, label: tree.Label) -> ir.Statement:
    return ir.GoTo(nests.label_reference(at, label), label.span)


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


def statement(at: Context, written: tree.Statement) -> ir.Statement:
    _, node, span = written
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
            nests.label_reference(at, node.label)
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
            return ir.If(condition, statement(at, node.then), None, span)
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
            hint = "an ENTRY stands in a subprogram, outside its DO loops"
            raise Mistake(Compile.ILLEGAL_CONSTRUCTION, span, hint)
    return nests.NOTHING


def _assignment(at: Context, node: tree.Assignment, span: Span) -> ir.Statement:
    """From right to left, each variable gets the value of the one after it."""
    *others, last = node.targets
    for target in node.targets:
        nests.warn_if_counting(at, target)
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
        hint = "write FLD(first bit, length, variable) = value"
        raise Mistake(Compile.ILLEGAL_ASSIGNMENT, field.span, hint)
    first, length = (expressions.integer(at, each) for each in field.arguments[:2])
    target = variables.place(at, field.arguments[2])
    new = operations.word_of(expressions.operand(at, value))
    merged = ir.FunctionCall(
        INTEGER, functions.WITH_FIELD, (first, length, operations.word_of(target), new), span
    )
    return ir.Deposit(target, merged, span)


def _label_variable(at: Context, name: tree.Name) -> variables.Place:
    variable = variables.place(at, name)
    if variable.type is not INTEGER:
        hint = f"a statement number goes in an INTEGER, but {name.key} is {variable.type}"
        raise Mistake(Compile.IMPROPER_TYPE, name.span, hint)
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
