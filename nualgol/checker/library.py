"""Compiles a procedure of the standard library when a program first names it."""

from itertools import product

from attrs import evolve

from nualgol import resources
from nualgol.checked import tree as ir
from nualgol.checker import procedures
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.source import Source
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import parse
from nualgol.values.types import INTEGER, REAL, Kind

_TAKES_EITHER_ARRAY_TYPE = {"HISTO"}


class Library:
    def __init__(self) -> None:
        self.definitions: dict[ir.Routine, ir.Definition] = {}
        self._symbols: dict[str, Symbol] = {}

    def find(self, name: str) -> Symbol:
        if name not in self._symbols:
            self._symbols[name] = self._compile(name)
        return self._symbols[name]

    def _compile(self, name: str) -> Symbol:
        file = f"{name.lower()}.alg"
        with open(resources.path("stdlib", "drawing", file), encoding="ascii") as stream:
            source = Source(f"stdlib/drawing/{file}", stream.read(), is_library=True)
        report = Report()
        parsed = parse(source, source.text, report)
        assert isinstance(parsed.tree, syntax.Block)
        (node,) = parsed.tree.declarations
        assert isinstance(node, syntax.ProcedureDeclaration)
        checker = Checker(report, parsed, self.find, 0)
        symbol = procedures.heading(checker, node)
        checker.declare(symbol)
        assert isinstance(symbol.home, ir.Routine)
        if name in _TAKES_EITHER_ARRAY_TYPE:
            symbol.home = evolve(symbol.home, variants=_array_variants(symbol.home))
        for routine in (symbol.home, *symbol.home.variants):
            self.definitions[routine] = procedures.body(checker, node, routine)
        checker.undeclared.report(report)
        assert not report.diagnostics, report.diagnostics[0].message
        return symbol


def _array_variants(routine: ir.Routine) -> tuple[ir.Routine, ...]:
    choices = [
        [evolve(formal, type=type) for type in (REAL, INTEGER)]
        if formal.kind is Kind.ARRAY
        else [formal]
        for formal in routine.formals
    ]
    return tuple(evolve(routine, formals=formals) for formals in product(*choices))
