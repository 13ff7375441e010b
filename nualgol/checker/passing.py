"""Turns the other ways of passing a simple parameter into nodes that both engines run.

By reference, the formal stays a name parameter, but of a variable that was found at the call. By
value-result it is a variable, which is copied back through such a reference. By need it is a
variable with a flag, and each use first works the name parameter out unless the flag is set.
"""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import NEED_FLAG, PASSED_VALUE, PASSING_WORDS, WORDS
from nualgol.checker import binding
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.source import Source, Span
from nualgol.values.passing import Passing
from nualgol.values.types import BOOLEAN, INTEGER, STRING, Kind, Type

_AT_THE_FRAME = ir.Slot(1, 0)
_UNSEEN = Source("", "", is_library=True)


def formal(usual: ir.Formal, passing: Passing) -> ir.Formal:
    if usual.by_value or usual.kind is not Kind.SIMPLE or usual.type in (None, STRING):
        return usual
    return (
        evolve(usual, by_value=True) if passing is Passing.VALUE else evolve(usual, passing=passing)
    )


# At the call


def actual(formal: ir.Formal, thunk: ir.Thunk) -> ir.Thunk | ir.Found:
    value, place = thunk.value, thunk.place
    is_fixed = isinstance(place, ir.Variable | ir.NameParameter)
    if formal.passing in (Passing.NAME, Passing.NEED) or (
        is_fixed and formal.passing is Passing.REFERENCE
    ):
        return thunk
    place = None if isinstance(place, ir.NameParameter) else place  # a library's may be anything
    is_checked = formal.passing is Passing.REFERENCE and getattr(place, "is_checked", False)
    direct = ir.Variable((place or value).type, _AT_THE_FRAME, value.span, is_checked)
    return ir.Found(value, place, ir.Thunk(binding.converted(direct, value.type), direct))


def further_arguments(procedure: ir.Routine, span: Span) -> list[ir.Argument]:
    """They clear the flag and the value of each parameter by need."""
    return [
        ir.Argument(
            ir.Formal(each.name, Kind.SIMPLE, BOOLEAN, True, each.offset + word),
            ir.Constant(BOOLEAN, False, span),
        )
        for each in procedure.formals
        if each.passing is Passing.NEED
        for word in range(NEED_FLAG, PASSING_WORDS)
    ]


# In the body


def use(symbol: Symbol, span: Span) -> ir.Place:
    """Of a simple variable or parameter."""
    assert symbol.type
    if symbol.passing is Passing.VALUE_RESULT:
        return own_value(symbol, span)
    if symbol.passing is not Passing.NEED:
        is_found = symbol.passing is Passing.REFERENCE
        by_name = ir.NameParameter(symbol.type, symbol.slot, span, is_found)
        return by_name if symbol.by_name else ir.Variable(symbol.type, symbol.slot, span)
    address = ir.Address(own_value(symbol, span), span)
    first = ir.After(
        INTEGER,
        _remembering(symbol, ir.NameParameter(symbol.type, symbol.slot, span), span),
        address,
        span,
    )
    start = ir.Conditional(INTEGER, _flag(symbol, span), address, first, span)
    return ir.Cell(
        symbol.type, start, ir.Constant(INTEGER, WORDS[symbol.type], span), (), (), span, span
    )


def own_value(symbol: Symbol, span: Span) -> ir.Variable:
    return _word(symbol, PASSED_VALUE, symbol.type, span)


def meeting_the_need(symbol: Symbol, value: ir.Expression, span: Span) -> ir.Expression:
    """A value that is about to be assigned. From then on the actual is not needed."""
    return ir.After(
        value.type, _remembering(symbol, value, span), own_value(symbol, span), value.span
    )


def with_copying_back(statement: ir.Statement, formals: list[Symbol]) -> ir.Statement:
    """A jump out of the body passes over this."""
    copies = [
        ir.Assignment(
            (ir.NameParameter(each.type, each.slot, each.name.span, is_found=True),),
            own_value(each, each.name.span),
            each.name.span,
        )
        for each in formals
        if each.passing is Passing.VALUE_RESULT and each.type
    ]
    return ir.Block(range(0), (), ir.Sequence((statement, *copies))) if copies else statement


def _remembering(symbol: Symbol, value: ir.Expression, span: Span) -> tuple[ir.Assignment, ...]:
    unseen = Span(_UNSEEN, 0, 0)  # or a debugger would take these for statements
    return (
        ir.Assignment((own_value(symbol, span),), value, unseen),
        ir.Assignment((_flag(symbol, unseen),), ir.Constant(BOOLEAN, True, unseen), unseen),
    )


def _flag(symbol: Symbol, span: Span) -> ir.Variable:
    return _word(symbol, NEED_FLAG, BOOLEAN, span)


def _word(symbol: Symbol, offset: int, type: Type | None, span: Span) -> ir.Variable:
    assert type
    return ir.Variable(type, symbol.slot._replace(offset=symbol.slot.offset + offset), span)
