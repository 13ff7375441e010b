"""Checks expressions that have a value."""

from nualgol.checked import tree as ir
from nualgol.checker import calls, operations, variables
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import describe_item
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.values.types import BOOLEAN, INTEGER, ORDERED, Kind


def expression(checker: Checker, node: syntax.Expression) -> ir.Expression | None:
    match node:
        case syntax.Name() | syntax.Apply():
            return _named(checker, node)
        case syntax.Literal():
            return ir.Constant(node.type, node.value, node.span)
        case syntax.Binary():
            left, right = expression(checker, node.left), expression(checker, node.right)
            return (
                left and right and operations.binary(checker, node.operator, left, right, node.span)
            )
        case syntax.Signed():
            operand = expression(checker, node.operand)
            return operand and operations.signed(checker, node.sign, operand, node.span)
        case syntax.Not():
            operand = expression(checker, node.operand)
            operand = operand and operations.truth(checker, operand, "NOT")
            return operand and ir.Not(operand, node.span)
        case syntax.IfExpression():
            test = condition(checker, node.condition)
            then, otherwise = expression(checker, node.then), expression(checker, node.otherwise)
            return (
                then
                and otherwise
                and operations.conditional(checker, test, then, otherwise, node.span)
            )
        case syntax.Text():
            checker.error(Compile.IMPROPER_TYPE, node.span, "a string can only be a parameter")
        case syntax.Group(items=[inner]):
            return expression(checker, inner)
        case syntax.Group() | syntax.ForItem() | syntax.Format():
            what = "a format" if isinstance(node, syntax.Format) else "a list"
            hint = f"one value is needed here, but this is {what}"
            checker.error(Compile.ILLEGAL_CONSTRUCTION, node.span, hint)
    return None


def condition(checker: Checker, node: syntax.Expression) -> ir.Expression | None:
    value = expression(checker, node)
    if value and value.type is not BOOLEAN:
        hint = f"a condition must be BOOLEAN, but {describe_item(value)}"
        checker.error(Compile.CONDITION_TYPE, node.span, hint)
        return None
    return value


def integer(
    checker: Checker, value: ir.Expression | None, what: str, complaint: Compile, name: object = ""
) -> ir.Expression | None:
    """A subscript, bound, length or the like: any real number, rounded."""
    if value and value.type not in ORDERED:
        hint = f"{what} must be INTEGER, REAL or REAL2, but {describe_item(value)}"
        checker.error(complaint, value.span, hint, name=name)
        return None
    return value and operations.convert(checker, value, INTEGER)


def _named(checker: Checker, node: syntax.Variable) -> ir.Expression | None:
    found = checker.resolve(variables.name_of(node))
    if not isinstance(found, Symbol) or found.kind is Kind.PROCEDURE:
        return calls.function_designator(checker, node, found)
    if found.kind in (Kind.SIMPLE, Kind.ARRAY):
        found.usage.first_read = found.usage.first_read or node.span
        return variables.place(checker, node, found)
    checker.error(Compile.IMPROPER_TYPE, node.span, f"{found.describe()}, which has no value")
    return None
