"""Sends each READ or WRITE statement to its plan, if it can have one."""

from typing import Any

from nualgol.checked import tree as ir
from nualgol.evaluator.transput.planned_editing import planned
from nualgol.native.builder import Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.transfers import (
    edited_reads,
    edited_writes,
    lists,
    sites,
    word_reads,
    word_writes,
)


@emits(ir.Transfer, ir.Extension)
def _statement(node: ir.Transfer | ir.Extension, to: Emitter) -> Operand:
    """A front end's own node has a plan if its subject has a method `planned` that gives one."""
    statement: Any = None
    if isinstance(node, ir.Transfer):
        statement = planned(node, to.runtime)
    elif plan := getattr(node.subject, "planned", None):
        statement = plan(to.runtime)
    if not (statement and sites.can_choose(statement) and not to.runtime.coverage):
        return to.hosted(node)
    if statement.reads:
        if not lists.can_be_read_twice(statement.items, statement.operands.place):
            return to.hosted(node)
        kind: Any = word_reads.Reading if statement.medium.holds_words else edited_reads.Reading
    else:
        if not lists.can_be_recorded(statement.items):
            return to.hosted(node)
        kind = word_writes.Writing if statement.medium.holds_words else edited_writes.Writing
    to.if_compiled(
        sites.parameters_needed(statement),
        lambda: kind(statement, to).emit(),
        lambda: to.at.code(node),
        None,
    )
    return to.code.operand(0)
