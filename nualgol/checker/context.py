"""The state of one run of the checker."""

from collections.abc import Iterator
from contextlib import contextmanager

from nualgol.checked import layout
from nualgol.checked.tree import Definition, Routine
from nualgol.checker.scope import Frame, Scope, Symbol
from nualgol.checker.standard import STANDARD_NAMES
from nualgol.checker.undeclared import Undeclared
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.syntax.damage import Damage


class Checker:
    def __init__(self, report: Report, damage: Damage) -> None:
        self.error = report.error
        self.warning = report.warning
        self.damage = damage
        self.doubtful_names = set(damage.names)
        """Names whose declaration is in error. Nothing more is said about them."""
        self.scope = Scope(None)
        self.frame = Frame(0, layout.FIRST_GLOBAL, layout.FIRST_GLOBAL)
        self.definitions: dict[Routine, Definition] = {}
        self.open_procedures: list[Routine] = []
        self.open_loops: list[syntax.For] = []
        self.undeclared = Undeclared()

    def resolve(self, name: syntax.Name) -> Symbol | str | None:
        """A declared name's symbol, or a standard name itself."""
        found = self.peek(name)
        if (
            found is None
            and name.key not in self.doubtful_names
            and not self.damage.covers(name.span)
        ):
            self.undeclared.add(name, self.scope)
        return found

    def peek(self, name: syntax.Name) -> Symbol | str | None:
        if name.key in self.doubtful_names:
            return None
        return self.scope.find(name.key) or (name.key if name.key in STANDARD_NAMES else None)

    def declare(self, symbol: Symbol) -> None:
        name = symbol.name
        first = self.scope.symbols.setdefault(name.key, symbol)
        self.undeclared.declared_somewhere(symbol)
        if first is symbol or name.key in self.doubtful_names:
            return
        earlier, later = sorted((first.name, name), key=lambda each: each.span.start)
        hint = f"{earlier} is already declared in this block, at line {earlier.span.line}"
        if str(earlier) != str(later):
            hint += f"; only the first {len(name.key)} characters of a name count"
        self.error(Compile.DOUBLE_DECLARATION, later.span, hint, name=later, line=later.span.line)
        if (first.kind, first.type, first.rank) != (symbol.kind, symbol.type, symbol.rank):
            self.doubtful_names.add(name.key)

    @contextmanager
    def within(self, scope: Scope, frame: Frame | None = None) -> Iterator[None]:
        outer = self.scope, self.frame
        self.scope, self.frame = scope, frame or self.frame
        yield
        self.scope, self.frame = outer
