"""Matches actual parameters with formal ones (Table 7-2).

The checker uses this for calls that it can see. The evaluator uses it for calls of formal
procedures, once it knows the procedure.
"""

from collections.abc import Sequence
from contextlib import suppress

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.primitives import Takes
from nualgol.checker import passing, standard_calls
from nualgol.checker.mismatch import Mismatch, Problem, check_count, describe_item
from nualgol.checker.scope import describe
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import with_article
from nualgol.values.functions import FUNCTIONS
from nualgol.values.transfers import TRANSFERS, transferable
from nualgol.values.types import INTEGER, ORDERED, REAL, REAL2, Kind, Type


def converted(value: ir.Expression, type: Type) -> ir.Expression:
    """The value as one of this type. There must be such a transfer function."""
    if isinstance(value, ir.Convert) and value.is_whole and type in (INTEGER, REAL2):
        value = value.operand
    if value.type is type:
        return value
    if isinstance(value, ir.Constant):
        with suppress(Fault, ArithmeticError):
            result = TRANSFERS[value.type, type](value.value)
            loses_digits = (value.type, type) == (INTEGER, REAL) and result != value.value
            if not (
                loses_digits and value.span.dialect.warns_of_lost_digits
            ):  # the run warns of that
                return ir.Constant(type, result, value.span, value.is_folded)
    return ir.Convert(type, value, value.span)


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


def value_of(action: ir.Action) -> ir.Expression | None:
    if isinstance(action, ir.Call | ir.FormalCall | ir.MachineCall):
        type = action.procedure.type if isinstance(action, ir.Call) else action.type
        return ir.Result(type, action, action.span) if type else None
    if isinstance(action, ir.Service) and action.span.source.is_library:
        return action if action.primitive.result else None
    return action if isinstance(action, ir.Expression) else None


def without_value(action: ir.Action) -> ir.Action:
    """The action as a procedure statement, which asks nothing of its result."""
    if isinstance(action, ir.Extension) and action.as_statement:
        return evolve(action, subject=action.as_statement)
    return evolve(action, type=None) if isinstance(action, ir.FormalCall) else action


def call(procedure: ir.Reference, actuals: Sequence[ir.Item], span: Span) -> ir.Action:
    target = procedure.target
    if isinstance(target, ir.Slot):
        return ir.FormalCall(procedure.type, target, procedure.span.name, (*actuals,), span)
    if isinstance(target, str):
        return standard_calls.call(target, actuals, span)
    return call_declared(target, actuals, span)


def call_declared(
    procedure: ir.Routine, actuals: Sequence[ir.Item], span: Span, through: ir.Slot | None = None
) -> ir.Action:
    if procedure.foreign:
        return procedure.foreign.call(procedure, [*actuals], span)
    check_count(procedure.name, (len(procedure.formals),), len(actuals), span)
    if procedure.versions:
        procedure = procedure.versions.version_for([*actuals], span)
    pairs = zip(procedure.formals, actuals, strict=True)
    return call_with(procedure, [argument(procedure, *pair) for pair in pairs], span, through)


def call_with(
    procedure: ir.Routine, arguments: list[ir.Argument], span: Span, through: ir.Slot | None = None
) -> ir.Call:
    further = passing.further_arguments(procedure, span)
    return ir.Call(procedure, (*arguments, *further), span, through)


def as_label(item: ir.Item) -> ir.Designation | None:
    if isinstance(item, ir.Constant):
        return item.label
    return item if isinstance(item, ir.Designation) else None


def argument(procedure: ir.Routine, formal: ir.Formal, actual: ir.Item) -> ir.Argument:
    role = procedure.roles.get(procedure.formals.index(formal)) if procedure.roles else None
    is_stream = role is Takes.STREAM and not formal.by_value

    def refuse(problem: Problem) -> Mismatch:
        wanted = describe(formal.kind, formal.type)
        if formal.kind is Kind.SIMPLE and not is_stream:
            wanted = with_article(f"{formal.type} value")
        name = "its stream" if is_stream else formal.name
        found = describe_item(actual)
        if is_stream and problem is Problem.KIND:
            found = f"{actual.span.brief} is no variable"
        hint = f"{procedure.name} takes {wanted} as {name}, but {found}"
        return Mismatch(problem, actual.span, hint)

    if formal.kind is Kind.SIMPLE:
        assert formal.type
        value = as_value(actual)
        if value is None or (is_stream and not isinstance(value, ir.Place)):
            raise refuse(Problem.KIND)
        if value.type is not formal.type and (
            is_stream or not transferable(value.type, formal.type)
        ):
            raise refuse(Problem.TYPE)
        passed = converted(value, formal.type)
        place = value if isinstance(value, ir.Place) else None
        if formal.by_value:
            return ir.Argument(formal, passed)
        return ir.Argument(formal, passing.actual(formal, ir.Thunk(passed, place)))
    if formal.kind is Kind.ARRAY and isinstance(actual, ir.Array):
        converts = (
            formal.by_value and actual.span.dialect.converts_value_arrays and formal.type in ORDERED
        )
        if actual.type is not formal.type and not (converts and actual.type in ORDERED):
            raise refuse(Problem.TYPE)
        return ir.Argument(formal, actual)
    if formal.kind is Kind.LABEL and (label := as_label(actual)):
        return ir.Argument(formal, label)
    if isinstance(actual, ir.Reference) and actual.kind is formal.kind:
        if formal.type and not any(transferable(each, formal.type) for each in _results(actual)):
            raise refuse(Problem.TYPE)
        if role is Takes.FORMAT:
            _check_format(actual)
        return ir.Argument(formal, actual)
    raise refuse(Problem.KIND)


def _check_format(string: ir.Reference) -> None:
    """Parse a constant format before the run. The run then finds it parsed."""
    from nualgol.values import knuth_formats

    try:
        if isinstance(string.target, str):
            knuth_formats.parse(string.target)
    except knuth_formats.FormatError as error:
        place = knuth_formats.place_in(string.span, str(string.target), error.at)
        raise Mismatch(Problem.FORMAT, place, error.hint) from None


def _results(procedure: ir.Reference) -> list[Type]:
    if isinstance(procedure.target, str) and procedure.target in FUNCTIONS:
        return [variant.type for variant in FUNCTIONS[procedure.target]]
    return [procedure.type] if procedure.type else []
