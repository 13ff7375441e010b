"""Sends each READ or WRITE statement to its plan, if it can have one."""

from typing import Any

from nualgol.checked import tree as ir
from nualgol.evaluator.transput import planned
from nualgol.native.builder import Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.transfers import reads, writes


@emits(ir.Transfer, ir.Extension)
def _statement(node: ir.Transfer | ir.Extension, to: Emitter) -> Operand:
    """A front end's own node has a plan if its subject has a method `planned` that gives one."""
    statement: Any = None
    if isinstance(node, ir.Transfer):
        statement = planned.planned(node, to.runtime)
    elif plan := getattr(node.subject, "planned", None):
        statement = plan(to.runtime)
    kind = writes if hasattr(statement, "template") else reads
    if not (statement and kind.can_plan(statement, to)):
        return to.hosted(node)
    kind.emit(statement, node, to)
    return to.code.operand(0)
