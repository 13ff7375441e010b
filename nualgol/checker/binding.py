"""Matches actual parameters with formal ones (Table 7-2).

The checker uses this for calls that it can see. The evaluator uses it for calls of formal
procedures, once it knows the procedure.
"""

from collections.abc import Sequence
from contextlib import suppress
from enum import Enum

from nualgol.checked import tree as ir
from nualgol.checker import standard
from nualgol.checker.scope import describe
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Compile, Run
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import count, either, with_article
from nualgol.values.functions import FUNCTIONS
from nualgol.values.transfers import TRANSFERS, transferable
from nualgol.values.types import REAL, Kind, Type

Action = ir.Expression | ir.Call | ir.FormalCall | ir.Transfer


class Problem(Enum):
    """Each has one message at compile time and another at run time."""

    COUNT = Compile.PARAMETER_COUNT, Run.PARAMETER_COUNT
    KIND = Compile.PARAMETER_KIND, Run.PARAMETER_KIND
    TYPE = Compile.PARAMETER_TYPE, Run.PARAMETER_TYPE


class Mismatch(Exception):
    def __init__(self, problem: Problem, span: Span, hint: str) -> None:
        self.at_compile_time, self.at_run_time = problem.value
        self.span = span
        self.hint = hint


def converted(value: ir.Expression, type: Type) -> ir.Expression:
    """There must be such a transfer function."""
    if value.type is type:
        return value
    if isinstance(value, ir.Constant):
        with suppress(Fault, ArithmeticError):
            return ir.Constant(
                type, TRANSFERS[value.type, type](value.value), value.span, value.is_folded
            )
    return ir.Convert(type, value, value.span)


def describe_item(item: ir.Item) -> str:
    match item:
        case ir.Array():
            what = describe(Kind.ARRAY, item.type)
        case ir.Reference():
            what = describe(item.kind, item.type)
        case ir.Device():
            what = "a device"
        case ir.Sublist():
            what = "a sublist"
        case ir.LabelReference() | ir.SwitchElement() | ir.LabelChoice():
            what = "a label"
        case _:
            what = f"of type {item.type}"
    return f"{item.span.brief} is {what}"


def as_value(item: ir.Item) -> ir.Expression | None:
    """The item's value, if it has one. A type procedure with no parameters is called."""
    if isinstance(item, ir.Expression):
        return item
    if isinstance(item, ir.Sublist) and not item.clause and len(item.items) == 1:
        inner = as_value(item.items[0])  # (X) is a sublist to READ, and otherwise an expression
        return inner and ir.Convert(inner.type, inner, item.span)
    if isinstance(item, ir.Reference) and item.kind is Kind.PROCEDURE:
        with suppress(Mismatch):
            return value_of(call(item, [], item.span))
    return None


def value_of(action: Action) -> ir.Expression | None:
    if isinstance(action, ir.Call | ir.FormalCall):
        type = action.procedure.type if isinstance(action, ir.Call) else action.type
        return ir.Result(type, action, action.span) if type else None
    return None if isinstance(action, ir.Transfer) else action


def call(procedure: ir.Reference, actuals: Sequence[ir.Item], span: Span) -> Action:
    target = procedure.target
    if isinstance(target, ir.Slot):
        return ir.FormalCall(procedure.type, target, procedure.span.text.upper(), (*actuals,), span)
    if isinstance(target, str):
        return call_standard(target, actuals, span)
    return call_declared(target, actuals, span)


def call_declared(
    procedure: ir.Routine, actuals: Sequence[ir.Item], span: Span, through: ir.Slot | None = None
) -> ir.Call:
    check_count(procedure.name, len(procedure.formals), len(actuals), span)
    pairs = zip(procedure.formals, actuals, strict=True)
    return ir.Call(procedure, (*[argument(procedure, *pair) for pair in pairs],), span, through)


def check_count(name: str, wanted: int, given: int, span: Span) -> None:
    if wanted != given:
        hint = f"{name} takes {count(wanted, 'parameter')}, but this call gives {given or 'none'}"
        raise Mismatch(Problem.COUNT, span, hint)


def argument(procedure: ir.Routine, formal: ir.Formal, actual: ir.Item) -> ir.Argument:
    def refuse(problem: Problem) -> Mismatch:
        wanted = describe(formal.kind, formal.type)
        if formal.kind is Kind.SIMPLE:
            wanted = with_article(f"{formal.type} value")
        hint = f"{procedure.name} takes {wanted} as {formal.name}, but {describe_item(actual)}"
        return Mismatch(problem, actual.span, hint)

    if formal.kind is Kind.SIMPLE:
        assert formal.type
        value = as_value(actual)
        if value is None:
            raise refuse(Problem.KIND)
        if not transferable(value.type, formal.type):
            raise refuse(Problem.TYPE)
        passed = converted(value, formal.type)
        place = value if isinstance(value, ir.Place) else None
        return ir.Argument(formal, passed if formal.by_value else ir.Thunk(passed, place))
    if formal.kind is Kind.ARRAY and isinstance(actual, ir.Array):
        if actual.type is not formal.type:
            raise refuse(Problem.TYPE)
        return ir.Argument(formal, actual)
    if formal.kind is Kind.LABEL and isinstance(actual, ir.Designation):
        return ir.Argument(formal, actual)
    if isinstance(actual, ir.Reference) and actual.kind is formal.kind:
        if formal.type and not any(transferable(each, formal.type) for each in _results(actual)):
            raise refuse(Problem.TYPE)
        return ir.Argument(formal, actual)
    raise refuse(Problem.KIND)


def _results(procedure: ir.Reference) -> list[Type]:
    if isinstance(procedure.target, str) and procedure.target in FUNCTIONS:
        return [variant.type for variant in FUNCTIONS[procedure.target]]
    return [procedure.type] if procedure.type else []


def standard_reference(name: str, span: Span) -> ir.Reference:
    type = REAL if name in standard.EXTREMES else Type.INTEGER if name in standard.CLOCKS else None
    return ir.Reference(Kind.PROCEDURE, type, name, span)


def call_standard(name: str, actuals: Sequence[ir.Item], span: Span) -> Action:
    if name in standard.CLOCKS:
        check_count(name, 0, len(actuals), span)
        return ir.Clock(name == "CLOCK", span)
    if name in standard.EXTREMES:
        if not actuals:
            raise Mismatch(Problem.COUNT, span, f"{name} takes a list of numbers")
        return ir.Extreme(name == "MAX", list_items(name, actuals), span)
    if name in standard.TRANSFERS:
        exits = [each for each in actuals if isinstance(each, ir.Designation)]
        others = [each for each in actuals if not isinstance(each, ir.Designation)]
        return ir.Transfer(name == "READ", list_items(name, others), (*exits,), span)
    return _call_function(name, actuals, span)


def list_items(user: str, items: Sequence[ir.Item]) -> tuple[ir.Item, ...]:
    """The items of a list for `user`: READ, WRITE, MAX, MIN, or a LIST declaration."""
    return (*[_list_item(user, item) for item in items],)


def _list_item(user: str, item: ir.Item) -> ir.Item:
    def refuse(problem: Problem, wanted: str) -> Mismatch:
        return Mismatch(problem, item.span, f"{user} takes {wanted}, but {describe_item(item)}")

    if isinstance(item, ir.Sublist):
        return ir.Sublist(item.clause, list_items(user, item.items), item.span)
    if isinstance(item, ir.Reference) and item.kind in (Kind.PROCEDURE, Kind.SWITCH):
        value = as_value(item)
        if value is None:
            raise refuse(Problem.KIND, "values")
        item = value
    if user == "READ" and isinstance(item, ir.Expression) and not isinstance(item, ir.Place):
        raise Mismatch(Problem.KIND, item.span, f"READ needs a variable, not {item.span.brief}")
    if user in standard.EXTREMES:
        if isinstance(item, ir.Expression | ir.Array):
            if not transferable(item.type, REAL):
                raise refuse(Problem.TYPE, "INTEGER and REAL values")
        elif not (isinstance(item, ir.Reference) and item.kind is Kind.LIST):
            raise refuse(Problem.KIND, "values")
    return item


def _call_function(name: str, actuals: Sequence[ir.Item], span: Span) -> ir.Expression:
    variants = FUNCTIONS[name]
    check_count(name, len(variants[0].parameters), len(actuals), span)
    values = []
    for actual in actuals:
        value = as_value(actual)
        if value is None:
            hint = f"{name} takes a value, but {describe_item(actual)}"
            raise Mismatch(Problem.KIND, actual.span, hint)
        values.append(value)
    types = tuple(value.type for value in values)
    for function in sorted(variants, key=lambda variant: variant.parameters != types):
        if all(map(transferable, types, function.parameters)):
            arguments = tuple(map(converted, values, function.parameters))
            return ir.FunctionCall(function.type, function, arguments, span)
    wanted = variants[0].parameters[0]
    wrong = next(value for value in values if not transferable(value.type, wanted))
    choices = either([str(variant.parameters[0]) for variant in variants])
    raise Mismatch(Problem.TYPE, wrong.span, f"{name} takes {choices}, but {describe_item(wrong)}")
