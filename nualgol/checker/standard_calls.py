"""Binds calls of the standard procedures, and the devices and marks among their parameters."""

from collections.abc import Sequence

from nualgol.checked import tree as ir
from nualgol.checked.tree import DeviceKind, Verb
from nualgol.checker import binding, standard, whole_powers
from nualgol.checker.mismatch import Mismatch, Problem, check_count, describe_item
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import either
from nualgol.values.functions import FUNCTIONS
from nualgol.values.transfers import transferable
from nualgol.values.types import INTEGER, ORDERED, REAL, REAL2, STRING, Kind, Type, real_of
from univac1108.files import image

_DEVICE_COUNTS = {
    DeviceKind.FILE: (1, 2),
    DeviceKind.DRUM: (0, 1),
    **dict.fromkeys((DeviceKind.CARDS, DeviceKind.PRINTER, DeviceKind.PUNCH), (0,)),
}


def reference(name: str, span: Span) -> ir.Reference:
    type = standard.RESULTS.get(name)
    return ir.Reference(Kind.PROCEDURE, real_of(span) if type is REAL else type, name, span)


def call(name: str, actuals: Sequence[ir.Item], span: Span) -> ir.Action:
    match name:
        case "CLOCK" | "TIME":
            check_count(name, (0,), len(actuals), span)
            return ir.Clock(name == "CLOCK", span)
        case "MAX" | "MIN":
            if not actuals:
                raise Mismatch(Problem.COUNT, span, f"{name} takes a list of numbers")
            return _extreme(name, list_items(name, actuals), span)
        case "DRUMPOS" | "FILEINDEX":
            check_count(name, (int(name == "FILEINDEX"),), len(actuals), span)
            return ir.FileIndex(_file_name(name, actuals[0]) if actuals else None, span)
        case "MARGIN":
            check_count(name, (1, 3, 4), len(actuals), span)
            numbers = [_typed(name, each, INTEGER) for each in actuals[:3] if len(actuals) > 1]
            text = _typed(name, actuals[-1], STRING, exactly=True) if len(actuals) != 3 else None
            return ir.Margin((*numbers,), text, span)
        case _ if name in Verb.__members__:
            exits = [each for each in actuals if isinstance(each, ir.Designation)]
            others = [each for each in actuals if not isinstance(each, ir.Designation)]
            return ir.Transfer(Verb[name], list_items(name, others), (*exits,), span)
        case _ if name == "PRINT" or standard.primitive(name):
            from nualgol.checker import primitives

            return primitives.call(name, actuals, span)
    return function(name, actuals, span)


def device_or_mark(name: str, actuals: Sequence[ir.Item], span: Span) -> ir.Device | ir.Mark:
    if name in standard.MARKS:
        check_count(name, (0,) if name == "EOI" else (0, 1), len(actuals), span)
        value = _value(name, actuals[0]) if actuals else ir.Constant(INTEGER, 0, span)
        if value.type not in (INTEGER, STRING):
            value = _typed(name, value, REAL)
        return ir.Mark(image.Kind[name], value, False, span)
    kind = DeviceKind(name)
    check_count(name, _DEVICE_COUNTS.get(kind, (1,)), len(actuals), span)
    if kind is DeviceKind.CORE:
        return ir.Device(kind, _typed(name, actuals[0], STRING, exactly=True), None, span)
    named = kind is not DeviceKind.DRUM and bool(actuals)
    index = _typed(name, actuals[-1], INTEGER) if len(actuals) > named else None
    return ir.Device(kind, _file_name(name, actuals[0]) if named else None, index, span)


def _extreme(name: str, items: tuple[ir.Item, ...], span: Span) -> ir.Expression:
    """MAX or MIN. Where powers of INTEGERs are exact, so is this."""
    values = [each for each in items if isinstance(each, ir.Expression)]
    if span.dialect.has_whole_powers and len(values) == len(items):
        if whole_powers.join(*values):
            exact = (*[binding.converted(each, REAL2) for each in values],)
            return whole_powers.wrapped(ir.Extreme(REAL2, name == "MAX", exact, span))
        if all(each.type is INTEGER for each in values):
            return ir.Extreme(INTEGER, name == "MAX", items, span)
    return ir.Extreme(real_of(span), name == "MAX", items, span)


def _value(name: str, actual: ir.Item) -> ir.Expression:
    value = binding.as_value(actual)
    if value is None:
        hint = f"{name} takes a value, but {describe_item(actual)}"
        raise Mismatch(Problem.KIND, actual.span, hint)
    return value


def _typed(name: str, actual: ir.Item, type: Type, *, exactly: bool = False) -> ir.Expression:
    value = _value(name, actual)
    if value.type is not type and (exactly or not transferable(value.type, type)):
        raise Mismatch(Problem.TYPE, value.span, f"{name} takes {type}, but {describe_item(value)}")
    return binding.converted(value, type)


def _file_name(name: str, actual: ir.Item) -> ir.Expression:
    value = _value(name, actual)
    return _typed(
        name, binding.converted(value, INTEGER) if value.type in ORDERED else value, STRING
    )


def list_items(user: str, items: Sequence[ir.Item]) -> tuple[ir.Item, ...]:
    """The items of a list for `user`: an input or output procedure, MAX, MIN or a declaration."""
    return (*[_list_item(user, item) for item in items],)


def _list_item(user: str, item: ir.Item) -> ir.Item:
    def refuse(problem: Problem, wanted: str) -> Mismatch:
        return Mismatch(problem, item.span, f"{user} takes {wanted}, but {describe_item(item)}")

    if isinstance(item, ir.Sublist):
        return ir.Sublist(item.clause, list_items(user, item.items), item.span)
    if isinstance(item, ir.Reference) and item.kind in (Kind.PROCEDURE, Kind.SWITCH):
        item = _value(user, item)
    if user == "READ" and isinstance(item, ir.Expression) and not isinstance(item, ir.Place):
        raise Mismatch(Problem.KIND, item.span, f"READ needs a variable, not {item.span.brief}")
    if user == "POSITION" and isinstance(item, ir.Expression):
        return _typed(user, item, INTEGER)
    if user in ("MAX", "MIN"):
        if isinstance(item, ir.Expression | ir.Array):
            if not transferable(item.type, REAL):
                raise refuse(Problem.TYPE, "INTEGER and REAL values")
        elif not (isinstance(item, ir.Reference) and item.kind is Kind.LIST):
            raise refuse(Problem.KIND, "values")
    return item


def function(name: str, actuals: Sequence[ir.Item], span: Span) -> ir.Expression:
    variants = FUNCTIONS[name]
    check_count(name, (len(variants[0].parameters),), len(actuals), span)
    values = [_value(name, actual) for actual in actuals]
    if span.source.is_double and variants[0].type is REAL and len(variants) > 1:
        values = [binding.converted(it, REAL2) if it.type is INTEGER else it for it in values]
    if name in ("ABS", "ENTIER", "SIGN") and whole_powers.is_whole(values[0]):
        exact = function(name, [binding.converted(values[0], REAL2)], span)
        return whole_powers.wrapped(exact) if name == "ABS" else exact
    types = tuple(value.type for value in values)
    for chosen in sorted(variants, key=lambda variant: variant.parameters != types):
        if all(map(transferable, types, chosen.parameters)):
            arguments = tuple(map(binding.converted, values, chosen.parameters))
            return ir.FunctionCall(chosen.type, chosen, arguments, span)
    wanted = variants[0].parameters[0]
    wrong = next(value for value in values if not transferable(value.type, wanted))
    choices = either([str(variant.parameters[0]) for variant in variants])
    raise Mismatch(Problem.TYPE, wrong.span, f"{name} takes {choices}, but {describe_item(wrong)}")
