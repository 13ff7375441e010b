"""Checks statements. One that is in error becomes an empty one."""

from nualgol.checked import tree as ir
from nualgol.checker import blocks, calls, expressions, jumps, loops, operations, variables
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import describe_item
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.values.transfers import transferable
from nualgol.values.types import BOOLEAN, COMPLEX, STRING

_NOTHING = ir.Sequence(())


def statement(checker: Checker, node: syntax.Statement) -> ir.Statement:
    return _statement(checker, node) or _NOTHING


def sequence(checker: Checker, nodes: list[syntax.Statement]) -> ir.Statement:
    statements = [statement(checker, node) for node in nodes if node]
    return statements[0] if len(statements) == 1 else ir.Sequence((*statements,))


def _statement(checker: Checker, node: syntax.Statement) -> ir.Statement | None:
    match node:
        case syntax.Assignment():
            return _assignment(checker, node)
        case syntax.Name() | syntax.Apply():
            return calls.procedure_statement(checker, node)
        case syntax.If():
            condition = expressions.condition(checker, node.condition)
            then = statement(checker, node.then)
            otherwise = node.otherwise and statement(checker, node.otherwise)
            return condition and ir.If(condition, then, otherwise)
        case syntax.For():
            clause = loops.for_clause(checker, node.clause)
            checker.open_loops.append(node)
            body = statement(checker, node.body)
            checker.open_loops.pop()
            return clause and ir.For(clause, body)
        case syntax.GoTo():
            target = jumps.designation(checker, node.target)
            return target and ir.GoTo(target, node.span)
        case syntax.Labelled():
            label = checker.scope.symbols[node.label.key].home
            inner = statement(checker, node.statement)
            return ir.Labelled(label, inner) if isinstance(label, ir.Label) else None
        case syntax.Block(declarations=[]):
            return sequence(checker, node.statements)
        case syntax.Block():
            return blocks.block(checker, node.declarations, node.statements)
    return None


def _assignment(checker: Checker, node: syntax.Assignment) -> ir.Assignment | None:
    checked = [variables.target(checker, each) for each in node.targets]
    targets = [target for target in checked if target]
    value = expressions.expression(checker, node.value)
    if not targets:
        return None
    type = targets[0].type
    if odd := next((target for target in targets if target.type is not type), None):
        hint = f"{describe_item(targets[0])}, but {describe_item(odd)}"
        if type is BOOLEAN:
            hint += "; a comparison is written EQL"
        checker.error(Compile.MIXED_LEFT_PARTS, odd.span, hint)
        return None
    if value and not transferable(value.type, type):
        hint = f"{describe_item(targets[0])} and {describe_item(value)}; no transfer function fits"
        if value.type is COMPLEX and type not in (BOOLEAN, STRING):
            hint += ", so use RE, IM or ABS"
        checker.error(Compile.ILLEGAL_ASSIGNMENT, node.span, hint)
        return None
    return value and ir.Assignment((*targets,), operations.convert(checker, value, type))
