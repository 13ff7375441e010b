"""Collects the uses of undeclared names, to report each name once and guess what was meant."""

import re
from typing import NamedTuple

from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.standard import standard_names
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import foreign_twin, nearest_spelling
from nualgol.syntax.symbols import keywords_of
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
        dialect = name.span.dialect
        if own := dialect.foreign_names.get(name.key.upper()):
            return f"{dialect.short_title} calls it {own}"
        keywords = keywords_of(dialect)
        words = [each for each in name.span.name.split() if each.lower() in keywords]
        if words:
            return f"if {words[0]} is a keyword here, it lacks the marks that the others have"
        if "\n" in name.span.text:
            return "blanks and line ends are ignored, so this is one name; is a $ missing?"
        guess = nearest_spelling(
            name.key, [*use.scope.visible(), *standard_names(dialect), *keywords]
        )
        twin = foreign_twin(name.key + (guess or "")).replace(";", "", 1)
        if symbol := guess and use.scope.find(guess):
            twin += " Capitals and small letters differ" * (
                symbol.name.key.upper() == name.key.upper()
            )
            return f"did you mean {symbol.name}, declared at line {symbol.line}?{twin}"
        if guess:
            return f"did you mean {guess}?{twin}"
        if name.key.isdigit():
            return "no statement has this label"
        if set(name.key.upper()) <= set("O0123456789") or re.fullmatch(
            "[LIl][0-9O]+|[Ll]", name.key
        ):
            return "if a number is meant, a letter stands for one of its digits"
        return f"declare it first, as in REAL {name}$, unless it is meant to label a statement"
