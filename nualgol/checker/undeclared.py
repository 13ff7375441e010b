"""Collects the uses of undeclared names, to report each name once and guess what was meant."""

from typing import NamedTuple

from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.standard import FOREIGN_NAMES, STANDARD_NAMES
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.syntax.symbols import RESERVED
from nualgol.syntax.tree import Name
from nualgol.values.types import Kind

_MOST_LINES_LISTED = 8
_MOST_GUESSES = 200


class _Use(NamedTuple):
    name: Name
    scope: Scope
    too_early: Symbol | None


class Undeclared:
    def __init__(self) -> None:
        self.uses: dict[str, list[_Use]] = {}
        self.symbols: dict[str, list[Symbol]] = {}
        self.being_declared: Scope | None = None
        """The block whose bounds and lengths are being checked, from outside it."""

    def add(self, name: Name, scope: Scope) -> None:
        too_early = self.being_declared.symbols.get(name.key) if self.being_declared else None
        self.uses.setdefault(name.key, []).append(_Use(name, scope, too_early))

    def declared_somewhere(self, symbol: Symbol) -> None:
        self.symbols.setdefault(symbol.name.key, []).append(symbol)

    def report(self, report: Report) -> None:
        for index, uses in enumerate(self.uses.values()):
            first = min(uses, key=lambda use: use.name.span.start)
            hint = self._cause(first) if index < _MOST_GUESSES else "it is not declared"
            others = sorted({use.name.span.line for use in uses} - {first.name.span.line})
            if others:
                listed = ", ".join(map(str, others[:_MOST_LINES_LISTED]))
                more = ", ..." if len(others) > _MOST_LINES_LISTED else ""
                hint += f" (also used at line{'s' * (len(others) > 1)} {listed}{more})"
            report.error(Compile.MISSING_DECLARATION, first.name.span, hint, name=first.name)

    def _cause(self, use: _Use) -> str:
        name = use.name
        if use.too_early:
            return (
                f"{name} is declared in this same block, but bounds and lengths see only the "
                "enclosing blocks; open an inner block once it has its value"
            )
        for elsewhere in self.symbols.get(name.key, []):
            what = "label" if elsewhere.kind is Kind.LABEL else "declaration of"
            return (
                f"the {what} {name} at line {elsewhere.line} "
                "belongs to a block or procedure that does not enclose this place"
            )
        if name.key in FOREIGN_NAMES:
            return f"NU ALGOL calls it {FOREIGN_NAMES[name.key]}"
        candidates = [*use.scope.visible(), *sorted(STANDARD_NAMES), *RESERVED]
        guess = nearest_spelling(name.key, candidates)
        if symbol := guess and use.scope.find(guess):
            return f"did you mean {symbol.name}, declared at line {symbol.line}?"
        if guess:
            return f"did you mean {guess}?"
        if set(name.key) <= set("O0123456789") or name.key == "L":
            return "if a number is meant, a letter stands for one of its digits"
        return f"declare it first, as in REAL {name}$, unless it is meant to label a statement"
