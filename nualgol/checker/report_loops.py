"""The FOR list of the Revised Report (4.6.4), which names its variable and step at each use.

The usual loop means the same in both dialects. Any other is controlled by a hidden variable, and
assigns to the written one within its elements.
"""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checker import operations, standard_calls, whole_powers
from nualgol.checker.binding import converted
from nualgol.checker.context import Checker
from nualgol.diagnostics.source import Span
from nualgol.values.operators import Operator, Relation
from nualgol.values.types import BOOLEAN, INTEGER, Type, wider

Element = ir.Expression | ir.StepElement | ir.WhileElement

# The hidden variable is 0 between elements, and within a STEP element the step's sign plus 2.
_FALLING, _LEVEL, _RISING = 1, 2, 3


def is_usual(variable: ir.Place, elements: list[Element]) -> bool:
    def limit_type(limit: ir.Expression) -> Type:
        return INTEGER if whole_powers.is_surely_whole(limit) else limit.type

    return isinstance(variable, ir.Variable) and all(
        isinstance(each.step, ir.Constant)
        and each.step.value != 0
        and wider(variable.type, each.step.type, limit_type(each.limit)) is variable.type
        for each in elements
        if isinstance(each, ir.StepElement)
    )


def spelled_out(
    checker: Checker, variable: ir.Place, elements: list[Element], span: Span
) -> ir.ForClause:
    state = ir.Variable(INTEGER, checker.frame.allocate(1), span)

    def number(value: int) -> ir.Expression:
        return ir.Constant(INTEGER, value, span)

    def state_is(value: int) -> ir.Expression:
        return ir.Compare(Relation.EQL, state, number(value), span)

    def after(target: ir.Place, value: ir.Expression, then: ir.Expression) -> ir.Expression:
        assignment = ir.Assignment((target,), converted(value, target.type), span)
        return ir.After(then.type, (assignment,), then, span)

    def operation(
        left: ir.Place, operator: Operator | Relation, right: ir.Expression
    ) -> ir.Expression:
        result = operations.binary(checker, operator, left, right, span)
        assert result
        return result

    def step_until(element: ir.StepElement) -> ir.WhileElement:
        settled, settling = _settled(checker, variable)
        values = [element.start, operation(settled, Operator.ADD, element.step)]
        first, following = (converted(each, variable.type) for each in values)
        value = ir.Conditional(variable.type, state_is(0), first, following, span)
        sign = standard_calls.function("SIGN", [element.step], span)
        new_state = ir.Arithmetic(INTEGER, Operator.ADD, sign, number(_LEVEL), span)
        true = ir.Constant(BOOLEAN, True, span)
        goes_on: ir.Expression = true
        for direction, relation in ((_FALLING, Relation.GEQ), (_RISING, Relation.LEQ)):
            within = operation(variable, relation, element.limit)
            goes_on = ir.Conditional(BOOLEAN, state_is(direction), within, goes_on, span)
        test = ir.Conditional(BOOLEAN, goes_on, true, after(state, number(0), never), span)
        stepping = ir.After(INTEGER, settling, after(settled, value, new_state), span)
        return ir.WhileElement(stepping, test)

    never = ir.Constant(BOOLEAN, False, span)
    lowered: list[Element] = [ir.WhileElement(number(0), never)]  # a jump may have left it set
    for each in elements:
        if isinstance(each, ir.StepElement):
            lowered.append(step_until(each))
        elif isinstance(each, ir.WhileElement):
            lowered.append(ir.WhileElement(after(variable, each.value, number(0)), each.condition))
        else:
            lowered.append(after(variable, each, number(0)))
    return ir.ForClause(state, (*lowered,), span)


def _settled(checker: Checker, variable: ir.Place) -> tuple[ir.Place, tuple[ir.Assignment, ...]]:
    """The same place for both sides of V := V + B, and the assignments that fix its subscripts."""
    if not isinstance(variable, ir.Element):
        return variable, ()
    pairs = [
        (ir.Variable(INTEGER, checker.frame.allocate(1), each.span), each)
        for each in variable.subscripts
    ]
    settling = [ir.Assignment((held,), value, value.span) for held, value in pairs]
    return evolve(variable, subscripts=(*[held for held, _ in pairs],)), (*settling,)
