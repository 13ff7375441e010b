"""What --strict adds to the checked tree. Without that option, each function changes nothing."""

import re

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT, UNSET
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.syntax import tree as syntax
from nualgol.values.types import Kind

_WRITERS = "(?i)write|v?print|out.*"


def checks(checker: Checker, symbol: Symbol) -> bool:
    """Whether reading it may be an error. The Modified Report starts what is `own` at zero."""
    is_a_value = symbol.is_formal and symbol.kind is Kind.SIMPLE
    return checker.preset.is_strict and symbol.type in UNSET and not (symbol.is_own or is_a_value)


def unsetting(checker: Checker, symbols: list[Symbol]) -> list[ir.Allocation]:
    members = [
        ir.Array(each.type, each.slot, False, each.name.span)
        if each.kind is Kind.ARRAY
        else ir.Variable(each.type, each.slot, each.name.span)
        for each in symbols
        if each.kind in (Kind.SIMPLE, Kind.ARRAY) and each.type and checks(checker, each)
    ]
    return [ir.Unset((*members,))] if members else []


def with_no_result(body: ir.Statement, procedure: ir.Routine) -> ir.Statement:
    if not (procedure.is_checked and procedure.type in UNSET and isinstance(body, ir.Block)):
        return body
    assert procedure.type
    result = ir.Variable(procedure.type, ir.Slot(procedure.level + 1, RESULT), procedure.span)
    return evolve(body, allocations=(ir.Unset((result,)), *body.allocations))


def with_whole_arrays(checker: Checker, node: syntax.Variable, call: ir.Statement) -> ir.Statement:
    """A standard procedure that writes an array uses all its elements."""
    if not (
        checker.preset.is_strict and isinstance(node, syntax.Apply) and isinstance(call, ir.Perform)
    ):
        return call
    if checker.scope.find(node.name.key) or not re.fullmatch(_WRITERS, node.name.key):
        return call
    looks = [
        ir.AllSet(ir.Array(symbol.type, symbol.slot, symbol.is_formal, each.span), each.span)
        for each in node.arguments
        if isinstance(each, syntax.Name) and (symbol := checker.scope.find(each.key))
        if symbol.kind is Kind.ARRAY and symbol.type and checks(checker, symbol)
    ]
    return ir.Perform(ir.Series((*looks, call.action), call.action.span)) if looks else call
