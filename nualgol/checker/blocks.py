"""Checks blocks. All of a block's names are declared first, so their order does not matter."""

from bisect import insort
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checker import debugging, declarations, jumps, statements, strictness
from nualgol.checker.context import Checker
from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.surroundings import Surroundings
from nualgol.diagnostics.directives import Directive
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.values.types import BOOLEAN, STRING


class Head(NamedTuple):
    symbols: dict[syntax.Name, Symbol]
    offsets: range
    allocations: tuple[ir.Allocation, ...]


def block(checker: Checker, node: syntax.Block, title: str = "") -> ir.Statement:
    """Check a block. One that is a procedure's body is given a title."""
    scope = Scope(checker.scope, title=title or f"BLOCK AT LINE {node.first.row}")
    flaws = checker.flaws
    symbols, offsets, allocations = head(checker, scope, node.declarations, node.statements)
    if title:
        _warn_of_hidden_formals(checker, scope)
    with checker.within(scope), checker.region(None if title else node.first.start):
        for declaration in node.declarations:
            before = checker.flaws
            declarations.define(checker, declaration, symbols)
            if isinstance(declaration, syntax.ProcedureDeclaration):
                flaws += checker.flaws - before  # its statements fail for themselves
        is_sound = checker.flaws == flaws
        _note_late_declarations(checker, node, symbols)
        body = statements.sequence(checker, node.statements, node.end, is_whole=True)
        is_watched = checker.coverage.covers(Directive.ERRORDUMP, node.first.start)
        dump = debugging.variables_of_block(scope) if is_watched else None
    checker.frame.used = offsets.start
    _warn_of_unassigned(checker, scope)
    around = Surroundings.of(checker, scope)
    whole = node.span if node.last else next((it.span for it in node.statements if it), node.first)
    ends = node.first, node.last or node.first
    outline = partial(debugging.outline_of, around, *ends, whole, bool(title))
    return (
        ir.Block(offsets, allocations, body, dump, outline)
        if is_sound
        else ir.Perform(ir.Failure(node.first))
    )


def head(
    checker: Checker,
    scope: Scope,
    nodes: Sequence[syntax.Declaration],
    body: list[syntax.Statement],
) -> Head:
    """Fill `scope`, and check the bounds and lengths from outside it."""
    first_word = checker.frame.used
    symbols: dict[syntax.Name, Symbol] = {}
    with checker.within(scope):
        for node in nodes:
            for symbol in declarations.symbols_of(checker, node):
                checker.declare(symbol)
                symbols[symbol.name] = symbol
        for statement in body:
            jumps.declare_labels(checker, statement)
    checker.undeclared.being_declared = scope
    allocations = [declarations.allocation(checker, node, symbols) for node in nodes]
    checker.undeclared.being_declared = None
    allocations += strictness.unsetting(checker, [*symbols.values()])
    offsets = range(first_word, checker.frame.used)
    return Head(symbols, offsets, (*[each for each in allocations if each],))


def _note_late_declarations(
    checker: Checker, node: syntax.Block, symbols: dict[syntax.Name, Symbol]
) -> None:
    first = next((statements.start_of(each).start for each in node.statements if each), node.end)
    for name in symbols:
        if name.span.start > first:
            insort(checker.syntax_errors, name.span.start)


def _warn_of_hidden_formals(checker: Checker, body: Scope) -> None:
    for key, symbol in body.symbols.items():
        if formal := checker.scope.symbols.get(key):
            hint = f"{symbol.describe()} from here on, so the parameter cannot be used"
            if not (formal.is_doubtful or symbol.is_doubtful or formal.usage.first_read):
                checker.warning(Compile.HIDDEN_FORMAL, symbol.name.span, hint, name=symbol.name)


def _warn_of_unassigned(checker: Checker, scope: Scope) -> None:
    for symbol in scope.symbols.values():
        if symbol.usage.first_read and not symbol.usage.assigned:
            assert symbol.type
            start = {BOOLEAN: "FALSE", STRING: "blank"}.get(symbol.type, "zero")
            hint = f"nothing in the program assigns to {symbol.name}, so it is always {start}"
            span, symbol.usage.first_read = symbol.usage.first_read, None
            checker.warning(Compile.NEVER_ASSIGNED, span, hint, name=symbol.name, line=symbol.line)
