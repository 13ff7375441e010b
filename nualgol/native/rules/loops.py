"""FOR statements. However many elements the list has, the body is compiled once."""

from collections.abc import Sequence

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.evaluator import loops as evaluator_loops
from nualgol.evaluator import statements
from nualgol.evaluator.preparer import Code
from nualgol.native import trailing
from nualgol.native.border import values
from nualgol.native.builder import Local, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import jumps, operators, places, ranges
from nualgol.native.rules.places import Target
from nualgol.values.operators import Operator, Relation
from univac1108.word import MAX_INTEGER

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
    first = elements[0]
    if len(elements) == 1 and isinstance(first, ir.StepElement):
        if not has_begun:
            variable.store(to.value(first.start))
        has_begun = True
        if found := ranges.find(node, first, to):
            _rounds_within(found, node, first, variable, to)
            return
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


def _rounds_within(
    found: ranges.Range, node: ir.For, element: ir.StepElement, variable: Target, to: Emitter
) -> None:
    """An array bounds their number and the variable's size, so they need no poll and no check."""
    code, clause, registers = to.code, node.clause, to.registers
    test, over, done = code.label(), code.label(), code.label()
    to.poll(clause.span)
    step, limit, start = to.value(element.step), to.value(element.limit), variable.load()
    falls, farthest = step < 0, -abs(step) + MAX_INTEGER

    def is_past(value: Operand, end: Operand) -> Operand:
        return falls.choose(value < end, value > end)

    last = limit
    for end in (falls.choose(found.least, found.most), falls.choose(-farthest, farthest)):
        last = is_past(last, end).choose(end, last)
    code.escape_if((start < found.least) | (start > found.most) | step.equals(0), over)
    code.start(test)
    code.jump_if(is_past(variable.load(), last), over)
    outer, registers.inside = registers.inside, registers.inside | found.elements
    to.run(node.body)
    registers.inside = outer
    variable.store(variable.load() + step, is_in_range=True)
    code.jump(test)
    code.start(over)
    code.jump_if(is_past(variable.load(), limit), done)

    def the_rest() -> Code:
        steps = evolve(element, start=clause.variable)
        loop = evaluator_loops.loop(evolve(clause, elements=(steps,)), to.at)
        body = statements.prepare(node.body, to.at).run
        return lambda frame: loop(frame, body, False)

    to.hand_over(to.request(the_rest))
    code.start(done)
