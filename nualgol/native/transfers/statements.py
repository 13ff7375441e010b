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


@emits(ir.Transfer)
def _transfer(node: ir.Transfer, to: Emitter) -> Operand:
    return emit(planned(node, to.runtime), node, to)


def emit(statement: Any, node: ir.Transfer | ir.Extension, to: Emitter) -> Operand:
    """`statement` is the node as Planned, or None."""
    if statement:
        statement.items = lists.written_out(statement.items, to.runtime)
    if not (statement and sites.can_choose(statement) and not to.runtime.coverage):
        return to.hosted(node)
    if not lists.leaves_alone(statement.items, statement.sizes, sets_items=statement.reads):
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
