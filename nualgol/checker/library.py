"""Compiles a procedure of the standard library when a program first names it."""

from itertools import product

from attrs import evolve

from nualgol import resources
from nualgol.checked import tree as ir
from nualgol.checker import procedures
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import parse
from nualgol.values.types import INTEGER, Kind

_TAKES_EITHER_ARRAY_TYPE = {"HISTO"}


class Library:
    def __init__(self) -> None:
        self.definitions: dict[ir.Routine, ir.Definition] = {}
        self._symbols: dict[str, Symbol] = {}

    def find(self, name: str, user: Source) -> Symbol:
        if name not in self._symbols:
            self._symbols[name] = self._compile(name, user)
        return self._symbols[name]

    def _compile(self, name: str, user: Source) -> Symbol:
        parts = "stdlib", "environment" if user.is_report else "drawing", f"{name.lower()}.alg"
        with open(resources.path(*parts), encoding="ascii") as stream:
            source = Source(
                "/".join(parts),
                stream.read(),
                user.language,
                is_double=user.is_double,
                is_library=True,
            )
        report = Report()
        parsed = parse(source, source.text, report)
        assert isinstance(parsed.tree, syntax.Block)
        (node,) = parsed.tree.declarations
        assert isinstance(node, syntax.ProcedureDeclaration)
        checker = Checker(report, parsed, self, 0)
        symbol = procedures.heading(checker, node)
        checker.declare(symbol)
        assert isinstance(symbol.home, ir.Routine)
        routines = [symbol.home]
        if name in _TAKES_EITHER_ARRAY_TYPE:
            versions = _ArrayVersions(symbol.home)
            symbol.home = evolve(symbol.home, versions=versions)
            routines = [symbol.home, *versions.routines]
        for routine in routines:
            self.definitions[routine] = procedures.body(checker, node, routine)
        checker.undeclared.report(report)
        assert not report.diagnostics, report.diagnostics[0].hint
        return symbol


class _ArrayVersions:
    """A procedure once for each way of making its arrays INTEGER instead."""

    def __init__(self, routine: ir.Routine) -> None:
        self.definitions: dict[ir.Routine, ir.Definition] = {}
        choices = [
            [formal, evolve(formal, type=INTEGER)] if formal.kind is Kind.ARRAY else [formal]
            for formal in routine.formals
        ]
        self.routines = [evolve(routine, formals=formals) for formals in product(*choices)]

    def version_for(self, actuals: list[ir.Item], span: Span) -> ir.Routine:
        def fitting_arrays(version: ir.Routine) -> int:
            pairs = zip(version.formals, actuals, strict=True)
            return sum(isinstance(it, ir.Array) and it.type is formal.type for formal, it in pairs)

        return max(self.routines, key=fitting_arrays)
