"""The ways of writing each word: as it stands, or with other keywords and signs."""

import re
from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.pieces import Piece, Role
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.dialects import stropping
from nualgol.dialects.spelling import BUS, SUB
from nualgol.dialects.stropping import PLAIN, Stropping, bare
from nualgol.formatter.words import AFTER_END, COMMENT, DELIMITER
from nualgol.syntax import fragments, tree
from nualgol.syntax.lexer import Token
from nualgol.syntax.report.strings import quoted

_SIGNS = {"$": ";", "=": ":=", SUB: "[", BUS: "]", "LSS": "<", "EQL": "=", "GTR": ">"}
_ASCII = {**_SIGNS, "LEQ": "<=", "GEQ": ">=", "NEQ": "!=", "**": "^", "//": "div", "EQIV": "equiv"}
TYPESET_SIGNS = {
    **_SIGNS,
    **{"LEQ": "≤", "GEQ": "≥", "NEQ": "≠", "**": "↑", "*": "\N{MULTIPLICATION SIGN}", "//": "÷"},
    **{"NOT": "¬", "AND": "∧", "OR": "\N{LOGICAL OR}", "IMPL": "⊃", "EQIV": "≡"},
}
_NUMBER = re.compile(r"([0-9.]*)(?:(?:\D10\D|[^-+0-9]+)([-+]?[0-9]+))?")


class Style(NamedTuple):
    marks: Stropping
    signs: Mapping[str, str]
    """For the symbols that are not written as their own names."""
    ten: str


STYLES = {
    "plain": Style(PLAIN, {**_ASCII, "GOTO": "go to", "BOOLEAN": "Boolean"}, "e"),
    "quoted": Style(stropping.APOSTROPHES, _ASCII, "e"),
    "underlined": Style(stropping.UNDERLINES, TYPESET_SIGNS, "⏨"),
}


def symbol_of(token: Token) -> str:
    """The symbol that a keyword or a sign stands for, whatever the options make of it."""
    if token.type == "TRUTH":
        return str(bool(token.value.value)).upper()
    is_widened = token.value.spelling == "REAL2" and "2" not in token.span.text
    return "REAL" if is_widened else "GOTO" if token.type == "GO" else str(token.value.spelling)


def number_parts(written: str) -> tuple[str, str]:
    """Its digits and its power of ten, either of which may be empty."""
    plain = "".join(written.split()).replace("\N{MINUS SIGN}", "-")
    parts = _NUMBER.fullmatch(plain)
    return (parts[1], parts[2] or "") if parts else (plain, "")


class AsWritten:
    def text_of(self, kind: str, piece: Piece, written: str) -> str:
        return (
            written.replace(" ", "") if piece.role is Role.SIGN and kind != DELIMITER else written
        )


class Respelling:
    def __init__(self, analysis: Analysis, style: Style, report: Report | None) -> None:
        """With a report, it also changes what could be taken for a keyword, and says so there."""
        self._style, self._report, self._dialect = style, report, analysis.dialect
        self._old_marks = analysis.dialect.spelling.marks_in(analysis.parsed.text)
        self.renamed: dict[str, str] = {}
        if report and style.marks is PLAIN:
            self._rename_keywords(analysis, report)

    def text_of(self, kind: str, piece: Piece, written: str) -> str:
        token = piece.token
        if kind == AFTER_END:
            return self._after_end(piece, self._unmarked(written))
        if kind == COMMENT or not token:
            return self._comment(written)
        if kind == DELIMITER:
            return re.sub(r"\s*(?::|\.\.)\s*\(\Z", ": (", written)
        if kind == "NAME":
            return self._name(token.value.key, written)
        if kind == "NUMBER":
            digits, power = number_parts(written)
            digits = digits or "1" * self._style.ten.isalpha()
            return digits + "0" * digits.endswith(".") + (power and self._style.ten + power)
        if kind == "TEXT":
            return self._string(token.value.text, written)
        if kind in ("COMMA", "TO"):
            return written * (kind == "COMMA")
        return self._symbol(symbol_of(token))

    def _symbol(self, symbol: str) -> str:
        text = self._style.signs.get(symbol, symbol.lower())
        return self._style.marks.mark(text) if text[0].isalpha() else text

    def _name(self, key: str, written: str) -> str:
        if key == "code" and not written.isalpha():
            return f"{self._symbol('CODE')} {''.join(filter(str.isdigit, written))}".strip()
        keeps_blanks = self._style.marks is not PLAIN or not self._report
        return self.renamed.get(key) or (written if keeps_blanks else written.replace(" ", ""))

    def _rename_keywords(self, analysis: Analysis, report: Report) -> None:
        names = [each for each in analysis.pieces if each.role is Role.NAME and each.token]
        keys = {each.token.value.key: each for each in reversed(names) if each.token}
        for key, piece in reversed(keys.items()):
            if key.lower() not in self._dialect.spelling.keywords:
                continue
            new = self.renamed[key] = next(f"{key}{n}" for n in count(1) if f"{key}{n}" not in keys)
            if analysis.names and key in analysis.names.free:
                hint = f"{key} would become a keyword, and it is declared elsewhere"
                report.error(Compile.NOT_FORMATTED, piece.span, hint)
            else:
                hint = f"{key} would become a keyword, so it is now {new}"
                report.warning(Compile.RESPELT, piece.span, hint)

    def _string(self, text: str, written: str) -> str:
        """In plain quotes if those give the same string, which depends on the dialect's escapes."""
        probe = f"{self._symbol('BEGIN')} p({{}})"
        for choice in (quoted(text), f'"{text}"', written, f"'('{text}')'", f"|<{text}|>"):
            tokens = fragments.tokens_of(probe.replace("{}", choice), self._dialect)
            read = [each.value for each in tokens[3:-1]]
            if len(read) == 1 and isinstance(read[0], tree.Text) and read[0].text == text:
                return choice
        return written

    def _comment(self, written: str) -> str:
        """Its keyword and its end are respelt. So is "CODE" or "EOP" around a library's text."""
        opening = re.match(self._old_marks.word, written)
        word = next((it for it in ("comment", "code", "eop") if bare(written).startswith(it)), "")
        if opening and word:
            end = next(at for at in count() if len(bare(written[:at])) == len(word))
            rest = written[end:].lstrip(stropping.LOW_LINE) if self._old_marks.runs_on else ""
            rest = rest or written[opening.end() :]
        elif written.startswith("!"):
            word, rest = "comment", written[1:]
        else:
            return written
        rest = re.sub(r"(?:\.,|\$)\Z", ";", self._unmarked(rest))
        return self._symbol(word) + " " * (rest[:1].strip() not in ("", ";")) + rest

    def _unmarked(self, prose: str) -> str:
        """A keyword within a comment is made readable too."""
        if not self._old_marks.runs_on:
            return prose
        keywords = self._dialect.spelling.keywords
        return re.sub(
            self._old_marks.word,
            lambda it: bare(it[0]) if bare(it[0]) in keywords else it[0],
            prose,
        )

    def _after_end(self, piece: Piece, written: str) -> str:
        safe, hint = written, ""
        if self._style.marks is PLAIN:
            safe = re.sub(r"(?i)\b(end|else)\b", r"\1_", written)
            hint = "a plain end or else would stop this comment, so it gets an underscore"
        elif quotes := self._style.marks.quotes:
            safe = re.sub(f"[{quotes}]", "`", written)
            hint = "an apostrophe would hide the keyword after this comment, so it becomes `"
        if not self._report or safe == written:
            return written
        self._report.warning(Compile.RESPELT, piece.span, hint)
        return safe
