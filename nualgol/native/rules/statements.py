"""Statements that hold other statements."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.native import trailing
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import jumps, places
from nualgol.native.survey import Apart
from nualgol.values.types import STRING


@emits(ir.Sequence)
def _sequence(node: ir.Sequence, to: Emitter) -> None:
    for piece in to.survey.pieces(node):
        to.run(piece)


@emits(Apart)
def _apart(node: Apart, to: Emitter) -> None:
    to.call_unit(node, to.frame)


@emits(ir.If)
def _if(node: ir.If, to: Emitter) -> None:
    code, (then, *otherwise) = to.code, to.survey.pieces(node)
    other, done = code.label(), code.label()
    code.jump_if(~to.value(node.condition), other)
    to.run(then)
    code.jump(done)
    code.start(other)
    for branch in otherwise:
        to.run(branch)
    code.start(done)


@emits(ir.Perform)
def _perform(node: ir.Perform, to: Emitter) -> None:
    is_text = isinstance(node.action, ir.Expression) and node.action.type is STRING
    to.hosted(node) if is_text else to.run(node.action)


@emits(ir.Block)
def _block(node: ir.Block, to: Emitter) -> None:
    if node.offsets:
        places.clear(node.offsets, to)
    top = to.core[STACK_TOP] if node.allocations else None
    for allocation in node.allocations:
        to.run(allocation)
    to.allocating_blocks += bool(top)
    with jumps.landing(node.body, to):
        to.run(node.body)
    trailing.pass_point(node, to)
    to.allocating_blocks -= bool(top)
    if top:
        to.core[STACK_TOP] = top
