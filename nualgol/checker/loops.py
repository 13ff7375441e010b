"""Checks FOR clauses, of statements and of lists alike."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checker import expressions, operations, report_loops, variables
from nualgol.checker.binding import converted
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import describe_item
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.values.types import INTEGER, REAL, REAL2, Kind, Type, real_of


def for_clause(checker: Checker, node: syntax.ForClause) -> ir.ForClause | None:
    variable = _controlled_variable(checker, node.variable)
    type = variable.type if variable else None
    checked = [_element(checker, each, type) for each in node.elements]
    elements = [each for each in checked if each]
    if variable is None:
        return None
    elements[:1] = [_as_the_first(checker, node.variable, each) for each in elements[:1]]
    if checker.dialect.reevaluates_step and not report_loops.is_usual(variable, elements):
        return report_loops.spelled_out(checker, variable, elements, node.span)
    return ir.ForClause(variable, (*[_as(each, variable.type) for each in elements],), node.span)


def _as_the_first(
    checker: Checker, variable: syntax.Variable, element: report_loops.Element
) -> report_loops.Element:
    if isinstance(element, ir.StepElement):
        return evolve(element, start=variables.as_assigned(checker, variable, element.start))
    if isinstance(element, ir.WhileElement):
        return evolve(element, value=variables.as_assigned(checker, variable, element.value))
    return variables.as_assigned(checker, variable, element)


def _as(element: report_loops.Element, type: Type) -> report_loops.Element:
    if not isinstance(element, ir.StepElement):
        return element
    return ir.StepElement(
        element.start, converted(element.step, type), converted(element.limit, type)
    )


def _controlled_variable(checker: Checker, node: syntax.Variable) -> ir.Place | None:
    name = variables.name_of(node)
    found = checker.peek(name)
    if isinstance(found, Symbol) and (
        found.type not in (INTEGER, real_of(node.span)) or found.kind is Kind.PROCEDURE
    ):
        hint = f"FOR controls an INTEGER or REAL variable, but {found.describe()}"
        checker.error(Compile.CONTROLLED_TYPE, node.span, hint, name=name, line=found.line)
        return None
    return variables.target(checker, node)


def _element(
    checker: Checker,
    node: syntax.Expression | syntax.StepElement | syntax.WhileElement,
    type: Type | None,
) -> ir.Expression | ir.StepElement | ir.WhileElement | None:
    def number(written: syntax.Expression, *, keeps_type: bool = False) -> ir.Expression | None:
        if (
            isinstance(written, syntax.Group)
            and len(written.items) > 1
            and checker.dialect.has_bracketed_lists
        ):
            hint = "a FOR list element in parentheses has three parts: (start, step, limit)"
            checker.error(Compile.ILLEGAL_CONSTRUCTION, written.span, hint)
            return None
        value = expressions.expression(checker, written)
        if not value or not type:
            return None
        if value.type not in (INTEGER, REAL, real_of(written.span)):
            hint = f"a FOR list holds INTEGER and REAL values, but {describe_item(value)}"
            if value.type is REAL2 and isinstance(value, ir.Constant):
                hint += ", as is any constant of more than 8 digits"
            checker.error(Compile.FOR_ELEMENT_TYPE, written.span, hint)
            return None
        return value if keeps_type else operations.convert(checker, value, type)

    if isinstance(node, syntax.WhileElement):
        value, condition = number(node.value), expressions.condition(checker, node.condition)
        return value and condition and ir.WhileElement(value, condition)
    if not isinstance(node, syntax.StepElement):
        return number(node)
    start = number(node.start)
    step, limit = [
        number(each, keeps_type=checker.dialect.reevaluates_step)
        for each in (node.step, node.limit)
    ]
    if isinstance(step, ir.Constant) and step.value == 0:
        hint = f"as {type} this step is zero, so the controlled variable never moves"
        checker.warning(Compile.ZERO_STEP, node.step.span, hint)
    return start and step and limit and ir.StepElement(start, step, limit)
