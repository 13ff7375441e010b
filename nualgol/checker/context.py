"""The state of one run of the checker."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from nualgol.checked import layout
from nualgol.checked.tree import Definition, Routine
from nualgol.checker.scope import Frame, Scope, Symbol
from nualgol.checker.standard import LIBRARY, PRIMITIVES, STANDARD_NAMES
from nualgol.checker.undeclared import Undeclared
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.syntax.damage import Damage


class Checker:
    def __init__(
        self,
        report: Report,
        damage: Damage,
        definitions: dict[Routine, Definition],
        library: Callable[[str], Symbol],
        *,
        in_library: bool = False,
    ) -> None:
        self.in_library = in_library
        self._library = library
        self.error = report.error
        self.warning = report.warning
        self.damage = damage
        self.scope = Scope(None)
        self.frame = Frame(0, layout.FIRST_GLOBAL, layout.FIRST_GLOBAL)
        self.definitions = definitions
        self.open_procedures: list[Routine] = []
        self.open_loops: list[syntax.For] = []
        self.doubtful_formals: dict[syntax.ProcedureDeclaration, list[syntax.Name]] = {}
        self.undeclared = Undeclared()

    def resolve(self, name: syntax.Name) -> Symbol | str | None:
        """A declared name's symbol, or a standard name itself."""
        found = self.peek(name)
        if found is None and not self.is_doubtful(name) and not self.damage.covers(name.span):
            self.undeclared.add(name, self.scope)
        return found

    def peek(self, name: syntax.Name) -> Symbol | str | None:
        symbol = self.scope.find(name.key)
        if self._is_doubtful(name, symbol):
            return None
        if symbol or name.key in LIBRARY:
            return symbol or self._library(name.key)
        is_standard = name.key in STANDARD_NAMES or (self.in_library and name.key in PRIMITIVES)
        return name.key if is_standard else None

    def is_doubtful(self, name: syntax.Name) -> bool:
        """Whether its declaration is in error, so that nothing more should be said about it."""
        return self._is_doubtful(name, self.scope.find(name.key))

    def _is_doubtful(self, name: syntax.Name, symbol: Symbol | None) -> bool:
        if symbol and symbol.is_doubtful:
            return True
        return self.damage.hides(name.key, name.span, symbol.name.span if symbol else None)

    def declare(self, symbol: Symbol) -> None:
        name = symbol.name
        first = self.scope.symbols.setdefault(name.key, symbol)
        self.undeclared.declared_somewhere(symbol)
        if first is symbol or symbol.is_doubtful or self._is_doubtful(name, first):
            return
        earlier, later = sorted((first.name, name), key=lambda each: each.span.start)
        hint = f"{earlier} is already declared in this block, at line {earlier.span.line}"
        if str(earlier) != str(later):
            hint += f"; only the first {len(name.key)} characters of a name count"
        self.error(Compile.DOUBLE_DECLARATION, later.span, hint, name=later, line=later.span.line)
        if (first.kind, first.type, first.rank) != (symbol.kind, symbol.type, symbol.rank):
            first.is_doubtful = True

    @contextmanager
    def within(self, scope: Scope, frame: Frame | None = None) -> Iterator[None]:
        outer = self.scope, self.frame
        self.scope, self.frame = scope, frame or self.frame
        yield
        self.scope, self.frame = outer
