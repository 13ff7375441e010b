"""The executable statements, one at a time."""

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import functions
from nualgol.fortran.lowering import (
    calls,
    expressions,
    jumps,
    nests,
    operations,
    services,
    transput,
    variables,
)
from nualgol.fortran.lowering.context import Context, perform
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.runtime.indicators import Message
from nualgol.fortran.syntax import tree
from nualgol.values.types import BOOLEAN, INTEGER


def statement(at: Context, written: tree.Statement) -> ir.Statement:
    """A statement that uses a dummy procedure first tests that this entry was given it."""
    at.procedures_used.clear()
    lowered, span = _statement(at, written), written.span
    for key, dummy in at.procedures_used.items():
        if is_given := dummy.test(span):
            refusal = ir.Refusal(f"{key} is no argument of this entry", (), span)
            lowered = ir.If(is_given, lowered, ir.Perform(refusal), span)
    at.procedures_used.clear()
    return lowered


def _statement(at: Context, written: tree.Statement) -> ir.Statement:
    _, node, span = written
    match node:
        case tree.Assignment():
            return _assignment(at, node, span)
        case tree.GoTo():
            return jumps.go_to(at, node.label)
        case tree.ComputedGoTo():
            return jumps.computed(at, node, span)
        case tree.AssignLabel():
            return jumps.assign(at, node, span)
        case tree.AssignedGoTo():
            return jumps.assigned(at, node, span)
        case tree.Branch():
            return jumps.branch(at, node, span)
        case tree.LogicalIf():
            condition = operations.typed(expressions.operand(at, node.condition), BOOLEAN)
            if condition.type is not BOOLEAN:
                hint = f"{condition.span.brief} is {condition.type}; compare it, as with .NE. 0"
                raise Mistake(Compile.IMPROPER_TYPE, condition.span, hint)
            used = {**at.procedures_used}
            then = statement(at, node.then)
            at.procedures_used |= used
            return ir.If(condition, then, None, span)
        case tree.Call():
            return calls.call_statement(at, node, span)
        case tree.Return():
            return jumps.return_(at, node, span)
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
        done = [*variables.assigning(at, last, node.value, span)]
    for target, source in zip(others[::-1], node.targets[::-1], strict=False):
        done += variables.assigning(at, target, source, span)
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
