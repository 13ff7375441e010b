"""Compiles a procedure of the standard library when a program first names it."""

import os

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.checked.primitives import Takes
from nualgol.checker import procedures
from nualgol.checker.context import Checker
from nualgol.checker.families import Family
from nualgol.checker.scope import Symbol
from nualgol.checker.standard import InStdlib
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import Dialect
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import parse
from nualgol.values.types import INTEGER


class Library:
    def __init__(self) -> None:
        self.definitions: dict[ir.Routine, ir.Definition] = {}
        self.assignments: dict[ir.Formal, Span] = {}
        """Where each name parameter is first assigned to, in any text checked with this library."""
        self._found: dict[tuple[Dialect, str], tuple[Symbol | None, Report]] = {}

    def find(self, procedure: InStdlib, user: Source) -> tuple[Symbol | None, Report]:
        """The procedure, or None if its files are in error, and the messages about those files."""
        key = user.dialect, procedure.name
        if key not in self._found:
            self._found[key] = self._compile(*procedure, user, report := Report()), report
        return self._found[key]

    def _compile(self, name: str, paths: list[str], user: Source, report: Report) -> Symbol | None:
        """Compile a procedure. A file that has only variants adds them to the next folder's."""
        variants: list[Symbol] = []
        for path in paths:
            variants += self._compile_file(path, user, report)
            if report.failed:
                return None
            if any(each.name.key == name or "_each" in each.name.key for each in variants):
                break
        main = next((each for each in variants if each.name.key == name), variants[0])
        if len(variants) == 1 and "_" not in main.name.key:
            return main
        routines = [
            (it.name.key.partition("_")[2], it.home)
            for it in variants
            if isinstance(it.home, ir.Routine)
        ]
        family = Family(routines, self.definitions)
        assert isinstance(main.home, ir.Routine)
        is_series = any(part.startswith("each") for part, _ in routines)
        formals = (
            ()
            if is_series or len({len(it.formals) for _, it in routines}) > 1
            else main.home.formals
        )
        roles = main.home.roles if formals or main.name.key.endswith("_first") else {}
        routine = evolve(main.home, formals=formals, roles=roles, versions=family, foreign=family)
        self.definitions[routine] = ir.NO_BODY
        return evolve(main, home=routine)

    def _compile_file(self, path: str, user: Source, report: Report) -> list[Symbol]:
        with open(path, encoding="utf-8") as stream:
            name = "/".join(["stdlib", *path.split(os.sep)[-2:]])
            source = Source(
                name, stream.read(), dialect=user.dialect, is_double=user.is_double, is_library=True
            )
        parsed = parse(source, source.text, report)
        if report.failed or not isinstance(parsed.tree, syntax.Block):
            return []
        declared = parsed.tree.declarations
        nodes = [each for each in declared if isinstance(each, syntax.ProcedureDeclaration)]
        if not nodes or nodes != declared:
            hint = "a file of the library declares one or more procedures, and nothing else"
            report.error(Compile.ILLEGAL_CONSTRUCTION, parsed.tree.span, hint)
        checker = Checker(report, parsed, self, 0)
        checker.definitions, symbols = self.definitions, []
        for node in nodes:
            symbols.append(symbol := procedures.heading(checker, node))
            checker.declare(symbol)
            if not isinstance(symbol.home, ir.Routine):  # its heading is in error
                continue
            body = procedures.body(checker, node, routine := symbol.home)
            if Takes.NUMBERS in routine.roles.values():
                symbol.home = evolve(routine, versions=_IntegerVersions(checker, node, routine))
            self.definitions[symbol.home] = body
        checker.undeclared.report(report)
        return symbols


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
