"""Checks designational expressions, and finds the labels that belong to a block."""

from nualgol.checked import tree as ir
from nualgol.checker import calls, expressions, variables
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.values.types import Kind


def declare_labels(
    checker: Checker, node: syntax.Statement, loop: syntax.For | None = None
) -> None:
    match node:
        case syntax.Labelled():
            label = ir.Label(str(node.label), checker.frame.level, node.label.span)
            checker.declare(Symbol(node.label, Kind.LABEL, None, label, loop=loop))
            declare_labels(checker, node.statement, loop)
        case syntax.If():
            declare_labels(checker, node.then, loop)
            declare_labels(checker, node.otherwise, loop)
        case syntax.For():
            declare_labels(checker, node.body, node)
        case syntax.Block(declarations=[]):
            for statement in node.statements:
                declare_labels(checker, statement, loop)


def is_designation(checker: Checker, node: syntax.Expression) -> bool:
    match node:
        case syntax.Name() | syntax.Apply():
            found = checker.peek(variables.name_of(node))
            kind = Kind.LABEL if isinstance(node, syntax.Name) else Kind.SWITCH
            return isinstance(found, Symbol) and found.kind is kind
        case syntax.IfExpression():
            return is_designation(checker, node.then) or is_designation(checker, node.otherwise)
        case syntax.Group(items=[inner]):
            return is_designation(checker, inner)
    return False


def designation(checker: Checker, node: syntax.Expression) -> ir.Designation | None:
    match node:
        case syntax.Name() | syntax.Apply():
            return _named(checker, node)
        case syntax.IfExpression():
            condition = expressions.condition(checker, node.condition)
            then, otherwise = designation(checker, node.then), designation(checker, node.otherwise)
            return (
                condition
                and then
                and otherwise
                and ir.LabelChoice(condition, then, otherwise, node.span)
            )
        case syntax.Group(items=[inner]):
            return designation(checker, inner)
        case syntax.Invalid():
            return None
        case syntax.Literal() if label := syntax.as_label(node):
            return _named(checker, label)
    hint = (
        "a label is a name, not a number"
        if isinstance(node, syntax.Literal)
        else "a label is needed here"
    )
    checker.error(Compile.IMPROPER_TYPE, node.span, hint)
    return None


def _named(checker: Checker, node: syntax.Variable) -> ir.Designation | None:
    name = variables.name_of(node)
    found = checker.resolve(name)
    if found is None:
        calls.check_orphans(checker, node)
    elif isinstance(found, str) or found.kind not in (Kind.LABEL, Kind.SWITCH):
        what = f"{name} is a standard name" if isinstance(found, str) else found.describe()
        checker.error(Compile.IMPROPER_TYPE, node.span, f"a label is needed here, but {what}")
    elif found.kind is Kind.SWITCH:
        return _switch_element(checker, node, found)
    elif isinstance(node, syntax.Apply):
        hint = f"{name} is a label, and only a switch takes an index"
        checker.error(Compile.ILLEGAL_PARENTHESIS, node.span, hint, name=name, line=found.line)
    else:
        if found.loop and found.loop not in checker.open_loops:
            hint = (
                f"{name} is inside a FOR statement, which only its own statements should jump into"
            )
            checker.warning(Compile.JUMP_INTO_FOR, node.span, hint, name=name, line=found.line)
        assert not isinstance(found.home, ir.Routine)
        return ir.LabelReference(found.home, node.span)
    return None


def _switch_element(
    checker: Checker, node: syntax.Variable, switch: Symbol
) -> ir.Designation | None:
    if (
        isinstance(node, syntax.Name)
        or len(node.arguments) > 1
        or node.subscripts
        or node.is_square != checker.dialect.spelling.has_square_subscripts
    ):
        hint = f"the switch {switch.name} takes one index: {switch.name.span.subscripted('1')}"
        checker.error(Compile.SUBSCRIPT_COUNT, node.span, hint)
        return None
    value = expressions.expression(checker, node.arguments[0])
    index = expressions.integer(checker, value, "a switch index", Compile.SUBSCRIPT_TYPE, node.name)
    reference = calls.reference(switch, node.name)
    return index and ir.SwitchElement(reference, index, node.span, checker.preset.is_strict)
