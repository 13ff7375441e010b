"""A front end's own nodes. The evaluator runs them, unless their subject says more of itself.

A subject with a method `planned` is a READ or WRITE. One with an `operation` is that arithmetic,
but for its faults and its underflow. One that `leaves_devices_alone` needs none of them settled.
"""

from typing import Any

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.native.border import values
from nualgol.native.builder import Local, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import operators
from nualgol.values.operators import Operator
from nualgol.values.types import ORDERED, REAL, REAL2


@emits(ir.Extension)
def _extension(node: ir.Extension, to: Emitter) -> Operand:
    subject: Any = node.subject
    if hasattr(subject, "planned"):
        from nualgol.native.transfers import statements

        return statements.emit(subject.planned(to.runtime), node, to)
    operation = getattr(subject, "operation", None)
    if operation and node.type in (ORDERED if operation.operator is not Operator.POWER else [REAL]):
        return _tolerated(node, operation, to)
    return to.hosted(node, settles=not getattr(subject, "leaves_devices_alone", False))


def _tolerated(node: ir.Extension, operation: ir.Arithmetic, to: Emitter) -> Operand:
    code, left, right = to.code, to.value(operation.left), to.value(operation.right)
    first, second = to.computed(operation.left, operation.right)
    subject: Any = node.subject
    known = evolve(
        node, subject=evolve(subject, operation=evolve(operation, left=first, right=second))
    )
    result, done = Local(code, values.HOST_TYPES[node.type]), code.label()
    with code.aside(by_host := code.label()):
        result.set(to.finished_by_host(known, left, right))
        code.jump(done)
    with to.giving_up_at(by_host):
        result.set(operators.operate(operation, left, right, to))
    if node.type in (REAL, REAL2):
        has_lost, *operands = (
            (it.first if it.type == values.HOST_TYPES[REAL2] else it).equals(0)
            for it in (result.get(), left, right)
        )
        code.escape_if(has_lost & ~operands[0] & ~operands[1], by_host)
    code.start(done)
    return result.get()
