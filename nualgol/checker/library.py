"""Compiles a procedure of the standard library when a program first names it."""

import os

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.checker import procedures
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.checker.standard import InStdlib
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import parse
from nualgol.values.types import INTEGER

_TAKES_INTEGERS_FOR_REALS = {"HISTO"}


class Library:
    def __init__(self) -> None:
        self.definitions: dict[ir.Routine, ir.Definition] = {}
        self.assignments: dict[ir.Formal, Span] = {}
        """Where each name parameter is first assigned to, in any text checked with this library."""
        self._symbols: dict[tuple[str, str], Symbol] = {}

    def find(self, procedure: InStdlib, user: Source) -> Symbol:
        key = user.dialect.name, procedure.name
        if key not in self._symbols:
            self._symbols[key] = self._compile(*procedure, user)
        return self._symbols[key]

    def _compile(self, name: str, paths: list[str], user: Source) -> Symbol:
        with open(paths[0], encoding="utf-8") as stream:
            source = Source(
                "/".join(["stdlib", *paths[0].split(os.sep)[-2:]]),
                stream.read(),
                dialect=user.dialect,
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
        if name in _TAKES_INTEGERS_FOR_REALS:
            checker.definitions = self.definitions
            symbol.home = evolve(symbol.home, versions=_IntegerVersions(checker, node, symbol.home))
        self.definitions[symbol.home] = procedures.body(checker, node, symbol.home)
        checker.undeclared.report(report)
        assert not report.diagnostics, report.diagnostics[0].hint
        return symbol


class _IntegerVersions:
    """A procedure once for each way in which calls give INTEGERs for its REAL parameters."""

    def __init__(
        self, checker: Checker, node: syntax.ProcedureDeclaration, routine: ir.Routine
    ) -> None:
        self.definitions = checker.definitions
        self._checker, self._node, self._routine = checker, node, routine
        self._versions: dict[tuple[bool, ...], ir.Routine] = {}

    def version_for(self, actuals: list[ir.Item], span: Span) -> ir.Routine:
        # A REAL2 value holds any INTEGER already, and its two words must stay as they are laid out.
        whole = tuple(
            (getattr(actual, "type", None) is INTEGER and WORDS[formal.type or INTEGER] == 1)
            or (isinstance(actual, ir.Array) and actual.type is INTEGER)
            for formal, actual in zip(self._routine.formals, actuals, strict=True)
        )
        if whole not in self._versions:
            pairs = zip(self._routine.formals, whole, strict=True)
            formals = (*[evolve(it, type=INTEGER) if is_whole else it for it, is_whole in pairs],)
            version = self._versions[whole] = evolve(self._routine, formals=formals)
            self.definitions[version] = procedures.body(self._checker, self._node, version)
        return self._versions[whole]
