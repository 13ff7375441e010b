"""Checks an ALGOL element as a part of the program that it is linked to."""

from nualgol.checked import tree as ir
from nualgol.checker import blocks, declarations, own_storage, procedures
from nualgol.checker.context import Checker
from nualgol.checker.linked import Entry
from nualgol.checker.program import conclude
from nualgol.checker.scope import Scope, Symbol
from nualgol.compiler.pipeline import is_silenced
from nualgol.diagnostics.diagnostic import Report
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed


class AlgolUnit:
    """Making one checks the headings and gives the `entries`. `define` then checks the rest."""

    def __init__(self, main: Checker, parsed: Parsed) -> None:
        self.entries: dict[str, Entry] = {}
        assert isinstance(parsed.tree, syntax.Block)
        self.parsed = parsed
        self._nodes = parsed.tree.declarations
        self._found = Report()
        self._checker = checker = Checker(self._found, parsed, main.library, 0)
        checker.frame, checker.definitions = main.frame, main.definitions
        checker.linked = main.linked
        own_storage.reserve(checker)
        self.has_own = bool(checker.own_slots)
        self._scope = Scope(checker.scope, title=f"ELEMENT {parsed.source.name}")
        self._symbols: dict[syntax.Name, Symbol] = {}
        with checker.within(self._scope):
            for node in self._nodes:
                if isinstance(node, syntax.ProcedureDeclaration):
                    symbol = self._symbols[node.name] = procedures.heading(checker, node)
                    checker.declare(symbol)
                    if isinstance(symbol.home, ir.Routine) and not symbol.is_doubtful:
                        self.entries.setdefault(node.name.key, Entry(node.name.span, symbol.home))

    def define(self, report: Report) -> tuple[ir.Allocation, ...]:
        checker, concluded = self._checker, Report()
        others = [each for each in self._nodes if not isinstance(each, syntax.ProcedureDeclaration)]
        symbols, _, allocations = blocks.head(checker, self._scope, others, [])
        with checker.within(self._scope), checker.region(0):
            for node in self._nodes:
                declarations.define(checker, node, self._symbols | symbols)
        conclude(checker, self._found, concluded)
        report.diagnostics += [
            each
            for each in concluded.diagnostics
            if not is_silenced(each, self.parsed.source, self.parsed.coverage)
        ]
        return allocations
