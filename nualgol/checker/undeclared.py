"""Collects the uses of undeclared names, to report each name once and guess what was meant."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.standard import standard_names
from nualgol.diagnostics.diagnostic import Fix, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import foreign_twin, nearest_spelling
from nualgol.dialects import DEFAULT, DIALECTS
from nualgol.host import resources
from nualgol.syntax.lexer import Token
from nualgol.syntax.tree import Name
from nualgol.values.types import Kind

_MOST_LINES_LISTED = 8
_MOST_GUESSES = 200
_BEFORE_A_STATEMENT = ("SEMI", "BEGIN", "THEN", "ELSE", "DO", "COLON")


class _Use(NamedTuple):
    name: Name
    scope: Scope
    too_early: Symbol | None
    tokens: Sequence[Token]

    def neighbours(self) -> tuple[str, str]:
        """The kinds of the tokens before and after the name."""
        at = bisect_right(self.tokens, self.name.span.start, key=lambda it: it.span.start) - 1
        after = self.tokens[at + 1].type if at + 1 < len(self.tokens) else "SEMI"
        return self.tokens[max(0, at - 1)].type, after


class Undeclared:
    def __init__(self) -> None:
        self.uses: dict[str, list[_Use]] = {}
        self.symbols: dict[str, list[Symbol]] = {}
        self.being_declared: Scope | None = None
        """The block whose bounds and lengths are being checked, from outside it."""

    def add(self, name: Name, scope: Scope, tokens: Sequence[Token]) -> None:
        too_early = self.being_declared.symbols.get(name.key) if self.being_declared else None
        self.uses.setdefault(name.key, []).append(_Use(name, scope, too_early, tokens))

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
            guess = re.match(r"did you mean (\w[\w ]*)[,?]|.* calls it (\w+)(?: \(|$)", hint)
            fix = guess and Fix(first.name.span, guess[1] or guess[2])
            report.error(
                Compile.MISSING_DECLARATION, first.name.span, hint, name=first.name, fix=fix
            )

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
        keywords = dialect.keywords
        words = [each for each in name.span.name.split() if each.lower() in keywords]
        if words:
            return f"if {words[0]} is a keyword here, it lacks the marks that the others have"
        if "\n" in name.span.text:
            return "blanks and line ends are ignored, so this is one name; is a $ missing?"
        before, after = use.neighbours()
        is_statement = before in _BEFORE_A_STATEMENT and after in ("SEMI", "END", "ELSE")
        visible = [*use.scope.visible()]
        if name.key.upper() == "PI":
            assignment = f"{name} {dialect.spelling.becomes} 3.14159265"
            return f"there is no such constant; declare REAL {name}$ and assign {assignment}"
        if (
            (after == "OPEN" or is_statement)
            and not nearest_spelling(name.key, visible)
            and (home := _home_of(name))
        ):
            return f"there is no procedure {name} here; {home}"
        is_operand = after not in ("ASSIGN", "OPEN", "SUB") and before not in ("GOTO", "GO", "TO")
        if is_operand and re.fullmatch("[Oo][Oo0-9]*|[LIl][0-9O]+|[Ll]", name.key):
            return "if a number is meant, a letter stands for one of its digits"
        keywords = [] if after == "OPEN" and before not in _BEFORE_A_STATEMENT else keywords
        guess = nearest_spelling(name.key, [*visible, *standard_names(dialect), *keywords])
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
        array = f"REAL ARRAY {dialect.subscripted(str(name), '1:10')}$"
        if after == "SUB":
            return f"declare it first, as in {array}"
        if after == "OPEN" and not dialect.spelling.has_square_subscripts:
            return f"there is no procedure or array {name}; an array is declared as in {array}"
        if after == "OPEN" or is_statement:
            return f"there is no procedure {name}; declare one at the start of a block"
        if before in ("GOTO", "GO", "TO"):
            return f"no statement has the label {name}; write {name}: before one"
        doubt = ", unless it is meant to label a statement" * (before in ("OPEN", "COMMA"))
        return f"declare it first, as in REAL {name}${doubt}"


def _home_of(name: Name) -> str:
    """Says which library or other dialect has a procedure of this name, if any does."""
    dialect, key = name.span.dialect, name.key.upper()
    if heading := _external_headings().get(key):
        if "EXTERNAL" not in dialect.keywords:
            return f"{DEFAULT.title} has it in its library"
        return f"the library has it, once you declare EXTERNAL {heading}$"
    for other in DIALECTS.values():
        if other.folded(key.lower()) in standard_names(other):
            return f"{other.title} has it (--dialect {other.name})"
    return ""


def _external_headings() -> dict[str, str]:
    """By name, how each procedure of the library of externals is declared."""
    with open(resources.path("docs", "externals.md"), encoding="utf-8") as stream:
        page, found = stream.read(), dict[str, str]()
    for kind, names, rest in re.findall(r"(?m)^EXTERNAL (.*PROCEDURE) ([\w, ]+)(.*)\$$", page):
        found |= {each: f"{kind} {each}{rest}" for each in names.split(", ")}
    return found
