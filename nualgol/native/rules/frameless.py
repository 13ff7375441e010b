"""Procedures that need no frame in the core, because nothing else could see it.

Such a procedure takes only numbers and truth values, by value, and declares only such variables.
They live in registers. The host needs no frame to word its errors, since it is sent the operands.
"""

from collections.abc import Sequence

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.native.border import values
from nualgol.native.builder import Local, Operand
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places
from nualgol.native.survey import Survey
from nualgol.values.types import STRING, Kind

_BLIND_TO_THE_FRAME = (
    *(ir.Variable, ir.Constant, ir.Element, ir.Convert, ir.Negate, ir.Arithmetic, ir.Compare),
    *(ir.Not, ir.Logical, ir.Conditional, ir.FunctionCall, ir.Result, ir.Assignment, ir.Perform),
    *(ir.Sequence, ir.If, ir.For, ir.ForClause, ir.StepElement, ir.WhileElement),
)


def is_possible(callee: PreparedRoutine, survey: Survey) -> bool:
    assert isinstance(callee.definition, ir.Body)
    return _takes_values(callee.routine) and all(
        map(_is_blind_to_the_frame, survey.nodes(callee.definition.statement))
    )


def _takes_values(routine: ir.Routine) -> bool:
    """Whether a call of it passes nothing that leads back to the caller's frame."""
    return not (routine.level or routine.foreign) and all(
        each.by_value and each.kind is Kind.SIMPLE and each.type not in (None, STRING)
        for each in routine.formals
    )


def _is_blind_to_the_frame(node: object) -> bool:
    match node:
        case ir.Block():
            return not node.allocations
        case ir.Array():
            return not node.slot.level and node.type is not STRING
        case ir.Call():
            return _takes_values(node.procedure)
        case ir.Argument():
            return isinstance(node.actual, ir.Expression)
    return isinstance(node, _BLIND_TO_THE_FRAME) and getattr(node, "type", None) is not STRING


def write_body(callee: PreparedRoutine, arguments: Sequence[Operand], to: Emitter) -> Operand:
    """Write the body with its parameters set to `arguments`, and give its result as a pair."""
    assert isinstance(callee.definition, ir.Body)
    routine, level, statement = callee.routine, callee.at.level, callee.definition.statement
    to.private = {
        (each.slot, each.type): Local(
            to.code, values.HOST_TYPES[each.type], values.constant(to.code, each.type, 0)
        )
        for each in to.survey.nodes(statement)
        if isinstance(each, ir.Variable) and each.slot.level == level
    }
    for formal, value in zip(routine.formals, arguments, strict=True):
        assert formal.type
        if register := to.private.get((ir.Slot(level, formal.offset), formal.type)):
            register.set(values.as_stored(formal.type, value))
    with places.in_registers(to, statement, is_loop=False):
        to.run(statement)
    result = routine.type and to.private.get((ir.Slot(level, RESULT), routine.type))
    return values.to_pair(result.get()) if result else to.code.pair(0)


def host_types(routine: ir.Routine) -> tuple[str, ...]:
    return tuple(values.HOST_TYPES[each.type] for each in routine.formals if each.type)
