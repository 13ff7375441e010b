"""Calls of functions whose body is one expression, and of the standard ones."""

import math
from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.types import BOOLEAN, INTEGER, REAL, Value
from univac1108.single import from_cell, nearest


def sole_value(procedure: ir.Routine, body: ir.Body) -> ir.Expression | None:
    """The expression whose value is the result, if assigning that is all that the body does."""
    node = body.statement
    while True:
        match node:
            case ir.Block(offsets=offsets, allocations=()) if not offsets:
                node = node.body
            case ir.Sequence(statements=(only,)):
                node = only
            case ir.Assignment(targets=(ir.Variable() as target,)) if not procedure.is_checked:
                is_result = target.slot == ir.Slot(procedure.level + 1, RESULT)
                # Any other REAL may come from a word that is too small to be stored as it is.
                is_stored = target.type is REAL and isinstance(node.value, ir.Arithmetic)
                is_stored |= target.type in (INTEGER, BOOLEAN)
                return node.value if is_result and is_stored and not procedure.foreign else None
            case _:
                return None


def standard(
    node: ir.FunctionCall, explained: Callable[[Value], Value], at: Preparer
) -> Code | None:
    """Of one REAL. `explained` raises the error for an argument that is refused."""
    function = node.function
    if (
        function.parameters != (REAL,)
        or not hasattr(math, function.host_name)
        or function.limit < math.inf
    ):
        return None
    cells, compute = at.cells, getattr(math, function.host_name)
    argument, offset = at.code(node.arguments[0]), local(node.arguments[0], at, REAL)

    def call(frame: int) -> Value:
        value = from_cell(cells[frame + offset]) if offset else argument(frame)
        try:
            return nearest(compute(value))
        except (ArithmeticError, ValueError):
            return explained(value)

    return call
