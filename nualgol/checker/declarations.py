"""Checks declarations: their names first, then their bounds, then their definitions."""

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import (
    calls,
    expressions,
    externals,
    formats,
    jumps,
    procedures,
    standard_calls,
    variables,
)
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import Mismatch
from nualgol.checker.scope import Symbol, Usage
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.values.types import STRING, Kind, Type

_ROUTINE_KINDS = {
    syntax.SwitchDeclaration: Kind.SWITCH,
    syntax.FormatDeclaration: Kind.FORMAT,
    syntax.ListDeclaration: Kind.LIST,
}


def symbols_of(checker: Checker, node: syntax.Declaration) -> list[Symbol]:
    def storage(name: syntax.Name, type: Type, rank: int, usage: Usage) -> Symbol:
        own = checker.own_slots.get(name)
        slot = own or checker.frame.allocate(layout.ARRAY_WORDS if rank else layout.WORDS[type])
        kind = Kind.ARRAY if rank else Kind.SIMPLE
        return Symbol(name, kind, type, slot, rank=rank, is_own=bool(own), usage=usage)

    match node:
        case syntax.SimpleDeclaration():
            return [storage(node.name, node.type, 0, Usage())]
        case syntax.ArrayDeclaration():
            return [storage(name, node.type, len(node.bounds), Usage()) for name in node.names]
        case syntax.StringDeclaration():
            usage, names = Usage(), [node.name, *syntax.substring_names(node.parts)]
            return [storage(name, STRING, len(node.bounds), usage) for name in names]
        case syntax.ProcedureDeclaration():
            return [procedures.heading(checker, node)]
        case syntax.ExternalDeclaration():
            return externals.symbols_of(checker, node)
    kind = _ROUTINE_KINDS[type(node)]
    routine = ir.Routine(str(node.name), kind, checker.frame.level, node.name.span)
    return [Symbol(node.name, kind, None, routine)]


def allocation(
    checker: Checker, node: syntax.Declaration, symbols: dict[syntax.Name, Symbol]
) -> ir.Allocation | None:
    if isinstance(node, syntax.ArrayDeclaration):
        arrays = [variables.array(symbols[name], name) for name in node.names]
        make = ir.OwnArrays if node.is_own else ir.NewArrays
        return make(
            (*arrays,),
            _bounds(checker, node.names[0], node.bounds),
            checker.dialect.allows_empty_arrays,
        )
    if isinstance(node, syntax.StringDeclaration):
        shape = _shape(checker, node.name, node.parts, symbols)
        return ir.NewString(shape, _bounds(checker, node.name, node.bounds))
    return None


def _bounds(
    checker: Checker, name: syntax.Name, pairs: list[tuple[syntax.Expression, syntax.Expression]]
) -> ir.Bounds:
    def bound(node: syntax.Expression) -> ir.Expression | None:
        value = expressions.expression(checker, node)
        return expressions.integer(checker, value, "a bound", Compile.BOUND_TYPE, name)

    most = min(checker.dialect.most_dimensions, layout.MOST_DIMENSIONS)
    if len(pairs) > most:
        hint = f"an array has at most {most} dimensions, but {name} has {len(pairs)}"
        checker.error(Compile.SUBSCRIPT_COUNT, name.span, hint)
    checked = [(bound(lower), bound(upper)) for lower, upper in pairs]
    return (*[(lower, upper) for lower, upper in checked if lower and upper],)


def _shape(
    checker: Checker,
    name: syntax.Name,
    written: list[syntax.Expression],
    symbols: dict[syntax.Name, Symbol],
) -> ir.StringShape:
    parts: list[ir.Expression | ir.StringShape | None] = []
    for part in written:
        if isinstance(part, syntax.Apply):
            if part.subscripts is not None:
                hint = "only the main string of a string array has bounds"
                checker.error(Compile.WRONG_DELIMITER, part.span, hint)
            parts.append(_shape(checker, part.name, part.arguments, symbols))
        else:
            value = expressions.expression(checker, part)
            parts.append(
                expressions.integer(checker, value, "a length", Compile.STRING_PARAMETER, name)
            )
    return ir.StringShape(symbols[name].slot, (*[part for part in parts if part],), name.span)


def define(checker: Checker, node: syntax.Declaration, symbols: dict[syntax.Name, Symbol]) -> None:
    def routine(name: syntax.Name) -> ir.Routine:
        home = symbols[name].home
        assert isinstance(home, ir.Routine)
        return home

    definitions = checker.definitions
    match node:
        case syntax.ProcedureDeclaration() if procedures.has_foreign_body(checker, node):
            pass
        case syntax.ProcedureDeclaration():
            definitions[routine(node.name)] = procedures.body(checker, node, routine(node.name))
        case syntax.SwitchDeclaration():
            targets = [jumps.designation(checker, target) for target in node.targets]
            definitions[routine(node.name)] = ir.SwitchList((*[each for each in targets if each],))
        case syntax.FormatDeclaration():
            definitions[routine(node.name)] = formats.definition(checker, node.format)
        case syntax.ListDeclaration():
            items = calls.items(checker, node.items, may_assign=True) or []
            try:
                checked = standard_calls.list_items("a LIST", items)
                definitions[routine(node.name)] = ir.Sublist(None, checked, node.name.span)
            except Mismatch as mismatch:
                checker.error(Compile.IMPROPER_TYPE, mismatch.span, mismatch.hint)
