"""Checks statements. One that is in error becomes a Failure."""

from nualgol.checked import tree as ir
from nualgol.checker import (
    blocks,
    calls,
    debugging,
    expressions,
    jumps,
    loops,
    operations,
    showing,
    strictness,
    variables,
)
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import describe_item
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.syntax import tree as syntax
from nualgol.values.transfers import transferable
from nualgol.values.types import BOOLEAN, COMPLEX, STRING

_NOTHING = ir.Sequence(())


def start_of(node: syntax.Statement) -> Span:
    """What stands for a statement in a message: all of a simple one, and how any other opens."""
    assert node
    match node:
        case syntax.Labelled():
            return node.label.span
        case syntax.For():
            return node.clause.span
        case syntax.If():
            return node.word
    return node.first if isinstance(node, syntax.Block) else node.span


def statement(checker: Checker, node: syntax.Statement) -> ir.Statement:
    if node is None:
        return _NOTHING
    if isinstance(node, syntax.Labelled):
        found = checker.scope.symbols[node.label.key].home
        inner = statement(checker, node.statement)
        return ir.Labelled(found, inner) if isinstance(found, ir.Label) else inner
    start = start_of(node)
    first = debugging.before(checker, start.start)
    for offset in checker.take_syntax_errors(start.start)[:1]:
        first.append(_failure(start._replace(start=offset, end=offset + 1)))
    checked = _unlabelled(checker, node)
    return ir.Sequence((*first, checked)) if first else checked


def sequence(
    checker: Checker, nodes: list[syntax.Statement], end: int, *, is_whole: bool = False
) -> ir.Statement:
    """`is_whole` is true of all the statements of a block."""
    statements = [statement(checker, node) for node in nodes if node]
    statements += debugging.before(checker, end, at_the_end=is_whole)
    return statements[0] if len(statements) == 1 else ir.Sequence((*statements,))


def _unlabelled(checker: Checker, node: syntax.Statement) -> ir.Statement:
    flaws = checker.flaws

    def is_sound(span: Span) -> bool:
        checker.take_syntax_errors(span.end + 1 if checker.damage.touches(span) else span.end)
        return checker.flaws == flaws and not checker.damage.touches(span)

    simple: ir.Statement | None
    match node:
        case syntax.If():
            condition = expressions.condition(checker, node.condition)
            if not condition or not is_sound(node.word.to(node.condition.span)):
                condition = ir.Failure(node.condition.span)
            then = statement(checker, node.then)
            otherwise = node.otherwise and statement(checker, node.otherwise)
            return ir.If(condition, then, otherwise, node.word)
        case syntax.For():
            clause = loops.for_clause(checker, node.clause)
            clause = clause if is_sound(node.clause.span) else None
            checker.open_loops.append(node)
            body = statement(checker, node.body)
            checker.open_loops.pop()
            return (
                ir.For(clause, body) if clause else ir.Sequence((_failure(node.clause.span), body))
            )
        case syntax.Block(declarations=[]):
            return sequence(checker, node.statements, node.end)
        case syntax.Block():
            return blocks.block(checker, node)
        case syntax.Assignment():
            simple = _assignment(checker, node)
        case syntax.GoTo():
            target = jumps.designation(checker, node.target)
            simple = target and ir.GoTo(target, node.span)
        case syntax.Show():
            simple = showing.show(checker, node)
        case _:
            assert isinstance(node, syntax.Name | syntax.Apply)
            simple = calls.procedure_statement(checker, node)
            simple = simple and strictness.with_whole_arrays(checker, node, simple)
    return simple if simple and is_sound(node.span) else _failure(node.span)


def _failure(span: Span) -> ir.Statement:
    return ir.Perform(ir.Failure(span))


def _assignment(checker: Checker, node: syntax.Assignment) -> ir.Assignment | None:
    checked = [variables.target(checker, each) for each in node.targets]
    targets = [target for target in checked if target]
    value = expressions.expression(checker, node.value)
    if not targets:
        return None
    type = targets[0].type
    if odd := next((target for target in targets if target.type is not type), None):
        hint = f"{describe_item(targets[0])}, but {describe_item(odd)}"
        if type is BOOLEAN and checker.dialect.spelling.becomes == "=":
            hint += "; a comparison is written EQL"
        checker.error(Compile.MIXED_LEFT_PARTS, odd.span, hint)
        return None
    if value and not transferable(value.type, type):
        hint = f"{describe_item(targets[0])} and {describe_item(value)}; no transfer function fits"
        if value.type is COMPLEX and type not in (BOOLEAN, STRING):
            hint += ", so use RE, IM or ABS"
        checker.error(Compile.ILLEGAL_ASSIGNMENT, node.span, hint)
        return None
    if not value:
        return None
    value = operations.convert(checker, value, type)
    for each in node.targets if len(targets) == len(node.targets) else ():
        value = variables.as_assigned(checker, each, value)
    return ir.Assignment((*targets,), value, node.span)
