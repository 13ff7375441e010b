"""Checks a bare expression in a fragment, which may turn out to be a statement after all."""

from nualgol.checked import tree as ir
from nualgol.checker import expressions, standard, statements, variables
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.syntax import tree as syntax
from nualgol.values.functions import FUNCTIONS
from nualgol.values.types import Kind


def show(checker: Checker, node: syntax.Show) -> ir.Statement | None:
    written = node.expression
    if statement := _as_statement(checker, written):
        return statements.statement(checker, statement)
    found = checker.peek(written) if isinstance(written, syntax.Name) else None
    if isinstance(found, Symbol) and found.kind is Kind.ARRAY and isinstance(written, syntax.Name):
        return ir.Show(variables.array(found, written))
    value = expressions.expression(checker, written)
    return ir.Show(value) if value else None


def _as_statement(checker: Checker, node: syntax.Expression) -> syntax.Statement:
    """If it calls a procedure that gives no value."""
    if isinstance(node, syntax.IfExpression):
        branches = [node.then, node.otherwise]
        called = [_as_statement(checker, branch) for branch in branches]
        statement = syntax.If(node.condition, called[0], called[1], node.span, node.span)
        return statement if all(called) else None
    if not isinstance(node, syntax.Name | syntax.Apply):
        return None
    found = checker.peek(variables.name_of(node))
    if isinstance(found, str):
        return None if found in FUNCTIONS or found in standard.RESULTS else node
    return node if found and found.kind is Kind.PROCEDURE and not found.type else None
