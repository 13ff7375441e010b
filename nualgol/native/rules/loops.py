"""FOR statements. However many elements the list has, the body is compiled once."""

from collections.abc import Sequence

from nualgol.checked import tree as ir
from nualgol.native import trailing
from nualgol.native.border import values
from nualgol.native.builder import Local, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import jumps, operators, places
from nualgol.native.rules.places import Target
from nualgol.values.operators import Operator, Relation

_Element = ir.Expression | ir.StepElement | ir.WhileElement


@emits(ir.For)
def _for(node: ir.For, to: Emitter) -> None:
    with places.in_registers(to, node):
        rounds(node, node.clause.elements, places.insisted_target(node.clause.variable, to), to)


def remaining_rounds(node: ir.For, element: _Element, address: Operand, to: Emitter) -> None:
    """Go on from the test of a round, where the evaluator has left off."""
    variable = node.clause.variable
    with places.in_registers(to, node):
        target = Target(variable, address, to)
        if isinstance(variable, ir.Variable):
            target = places.target(variable, to)
        rounds(node, [element], target, to, has_begun=True)


def rounds(
    node: ir.For,
    elements: Sequence[_Element],
    variable: Target,
    to: Emitter,
    *,
    has_begun: bool = False,
) -> None:
    code, clause, type = to.code, node.clause, node.clause.variable.type
    body, done, current = code.label(), code.label(), to.local(0)
    step = Local(code, values.HOST_TYPES[type])
    after_round: dict[int, str] = {}
    for number, element in enumerate(elements):
        test, exhausted = code.label(), code.label()
        after_round[number] = test if isinstance(element, ir.WhileElement) else code.label()
        if isinstance(element, ir.StepElement) and not has_begun:
            variable.store(to.value(element.start))
        code.start(test)
        to.poll(clause.span)
        if isinstance(element, ir.StepElement):
            step.set(to.value(element.step))
            limit, value = to.value(element.limit), variable.load()
            compared, zero = operators.compared, values.constant(code, type, 0)
            is_past = compared(Relation.LSS, type, step.get(), zero).choose(
                compared(Relation.LSS, type, value, limit),
                compared(Relation.GTR, type, value, limit),
            )
            code.jump_if(is_past, exhausted)
        elif isinstance(element, ir.WhileElement):
            variable.store(to.value(element.value))
            code.jump_if(~to.value(element.condition), exhausted)
        else:
            variable.store(to.value(element))
        current.set(number)
        code.jump(body)
        if not isinstance(element, ir.WhileElement):
            code.start(after_round[number])
        if isinstance(element, ir.StepElement):
            sum = ir.Arithmetic(type, Operator.ADD, clause.variable, element.step, clause.span)
            variable.store(
                operators.operate(sum, variable.load(), step.get(), to), is_in_range=True
            )
            code.jump(test)
        code.start(exhausted)
    code.jump(done)
    code.start(body)
    with jumps.landing(node.body, to):
        to.run(node.body)
    trailing.pass_point(clause, to)
    code.switch(current.get(), after_round, after_round[0])
    code.start(done)
