"""NU ALGOL's lexer. It reports what it cannot read, without ever stopping.

A token's value is its tree node if it is a name or a constant, and otherwise a Symbol.
"""

import re
from collections.abc import Callable
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import sly

from nualgol.diagnostics import fixes
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import foreign_twin, look_alike, name_character, nearest_spelling
from nualgol.dialects import DEFAULT
from nualgol.host.patterns import lazily
from nualgol.syntax import cards, constants, symbols, tree
from nualgol.syntax.comments import Comments
from nualgol.syntax.limits import Watch
from nualgol.syntax.names import key_of
from nualgol.values.types import BOOLEAN, real_of
from univac1108 import fieldata

if TYPE_CHECKING:
    _Rule = TypeVar("_Rule")

    def _(*patterns: str) -> Callable[[_Rule], _Rule]: ...


class Symbol(NamedTuple):
    spelling: str
    span: Span


class Token(NamedTuple):
    type: str
    value: Any
    span: Span


def symbol_token(spelling: str, span: Span) -> Token:
    kind = symbols.KINDS[spelling]
    if spelling == "REAL":
        spelling = real_of(span).value
    if kind == "TRUTH":
        return Token(kind, tree.Literal(BOOLEAN, spelling == "TRUE", span), span)
    return Token(kind, Symbol(spelling, span), span)


class Rules(Enum):
    """The later ones are for a text that fails under the usual rules."""

    USUAL = auto()
    LOOSE = auto()
    """Only words cased like the first keyword are reserved, and a name may hold blanks."""
    GIVING_BACK = auto()
    """A statement that a comment seems to have swallowed is an error, and is then read."""


class Scan(NamedTuple):
    tokens: list[Token]
    garbled_lines: set[int]
    """Lines whose tokens are guesswork, so that further errors there would be noise."""
    comments: list[Span]
    has_swallowed: bool = False
    """Whether a comment seems to have taken in a statement."""


def scan(source: Source, text: str, report: Report, watch: Watch, rules: Rules) -> Scan:
    """`text` is the source's text, perhaps with some columns blanked out."""
    text = cards.without_typography(text)
    lexer = NuLexer(
        source, report, Comments(source, text, report, give_back=rules is Rules.GIVING_BACK)
    )
    for token in lexer.tokenize(text):
        lexer.found.append(token.value)
        if not watch.admits(token.value.type, token.value.span):
            break
    return Scan(lexer.found, lexer.garbled_lines, lexer.asides, lexer.comments.has_swallowed)


_SPELLING = DEFAULT.spelling
_RESERVED = {*_SPELLING.keywords.values()}
_MISREAD_WORDS = {look_alike(word): word for word in _RESERVED if word != "COMMENT"}
_CHARACTER_HINTS = {
    "@": "control cards are obeyed only in a file that starts with one",
    "%": "a remainder is written MOD(A, B)",
    ".": "a point belongs in a number; is a comma meant?",
}
_SIGNS = sorted([*_SPELLING.signs, *_SPELLING.foreign_signs], key=len, reverse=True)
_PARAMETER_COMMENT = lazily(r"(?:\s*[A-Za-z][^:$;]*|\s*)(?::|\.\.)\s*[(\[]")
_NEXT_SYMBOL = lazily(r"\s*(\w+|>>|.?)")
_LOOSE_COMPLEX = lazily(r"[^<>$;,\n]*,(?!\s*A[0-9.]*>)[^<>$;,\n]*>(?!>)")
_STRING_REST = lazily(r"(?>(?:[^']++|'')*)'")
_AFTER_STRING = {*",)]$;+-*/", ">>", *_RESERVED}
_LINE_ENDS_STATEMENT = lazily(r"[$;] *\n")
_LINE_ENDS_CALL = lazily(r"\) *[$;] *\n")
_CLOSING_PUNCTUATION = lazily(r"(?:,\s*A[0-9.]*\s*>>.*|[)\]]*\s*(?:[$;]|\bEND\b).*|\)*\s*)$")


class NuLexer(sly.Lexer):  # type: ignore[misc]
    tokens = frozenset({"WORD", "NUMBER", "COMPLEX", "QUOTE", "FOREIGN_STRING", "SIGN"})
    ignore_space = r"[\s\u200b\ufeff]+"

    def __init__(self, source: Source, report: Report, comments: Comments) -> None:
        self.comments = comments
        self.source = source
        self.report = report
        self.found: list[Token] = []
        self.asides: list[Span] = []
        self.garbled_lines: set[int] = set()
        self.in_heading = False
        self.bad_names: set[str] = set()
        self.index: int

    @_(r"[^\W\d]\w*")
    def WORD(self, raw: Any) -> Any:
        word, span = raw.value.upper(), self.span(raw)
        if self.skip_aside(word, span) or self.skip_misspelt_comment(word, span):
            return None
        if word not in _RESERVED:
            self.check_letters(raw.value, span)
            name = tree.Name(key_of(word), span)
            return self.carrying(raw, Token("NAME", name, span))
        return self.carrying(raw, self.reserved_word(word, span))

    @_(constants.NUMBER)
    def NUMBER(self, raw: Any) -> Any:
        if self.text[self.index : self.index + 1].isalpha():
            written = self.symbol_at(raw.index)
            if word := _MISREAD_WORDS.get(look_alike(written)):
                self.index = raw.index + len(written)
                self.misspelt(self.span(raw), word)
                return self.carrying(raw, self.reserved_word(word, self.span(raw)))
        span = self.span(raw)
        return self.carrying(raw, Token("NUMBER", constants.number(span, self.report), span))

    @_(constants.COMPLEX_NUMBER)
    def COMPLEX(self, raw: Any) -> Any:
        span = self.span(raw)
        value = constants.complex_number(span, raw.value, self.report)
        return self.carrying(raw, Token("NUMBER", value, span))

    @_("'")
    def QUOTE(self, raw: Any) -> Any:
        rest = _STRING_REST.match(self.text, self.index)
        if rest and self.is_meant_as_string(rest):
            self.index = rest.end()
            span = self.span(raw)
            if _LINE_ENDS_CALL.search(rest[0]):
                hint = "this string runs on past what looks like the end of its statement"
                self.report.warning(Compile.UNCLOSED_STRING, span, hint)
            value = constants.string(span, "'" + rest[0], self.report)
            return self.carrying(raw, Token("TEXT", value, span))
        line = self.rest_of_line(self.index)
        self.index += len(_CLOSING_PUNCTUATION.sub("", line, count=1))
        span = self.span(raw)
        follows_text = self.text[raw.index - 1 : raw.index].isalnum()
        which = "opening" if follows_text else "closing"
        self.garbled(Compile.UNCLOSED_STRING, span, f"the {which} quote of this string is missing")
        return self.carrying(raw, Token("TEXT", tree.Invalid(span), span))

    @_('"[^"\n]*"?')
    def FOREIGN_STRING(self, raw: Any) -> Any:
        span = self.span(raw)
        hint = "a string stands between plain single quotes: 'LIKE THIS'"
        self.garbled(Compile.ILLEGAL_CHARACTER, span, hint)
        return self.carrying(raw, Token("TEXT", tree.Invalid(span), span))

    @_("|".join(map(re.escape, _SIGNS)))
    def SIGN(self, raw: Any) -> Any:
        spelling, span = raw.value, self.span(raw)
        if spelling[0] in "/({-" and self.skip_foreign_comment(raw.index):
            return None
        if spelling in _SPELLING.foreign_signs:
            return self.carrying(raw, self.foreign_sign(spelling, span))
        spelling = _SPELLING.signs[spelling]
        if spelling == "$":
            self.in_heading = False
        elif self.in_heading and spelling == ")" and self.skip(_PARAMETER_COMMENT):
            spelling, span = ",", self.span(raw)
        return self.carrying(raw, symbol_token(spelling, span))

    def error(self, raw: Any) -> None:
        if self.skip_foreign_comment(self.index):
            return
        character = self.text[self.index]
        self.index += 1
        hint = _CHARACTER_HINTS.get(character) or (
            f"{name_character(character)} means nothing outside a string or a comment"
        )
        self.garbled(Compile.ILLEGAL_CHARACTER, self.span(raw), hint)

    def span(self, raw: Any) -> Span:
        return Span(self.source, raw.index, self.index)

    def carrying(self, raw: Any, token: Token) -> Any:
        raw.value = token
        return raw

    def skip(self, pattern: re.Pattern[str]) -> bool:
        match = pattern.match(self.text, self.index)
        if match:
            self.index = match.end()
        return bool(match)

    def pass_over(self, start: int, end: int) -> None:
        """Go on after a comment."""
        self.asides.append(Span(self.source, start, end))
        self.index = end

    def symbol_at(self, start: int) -> str:
        match = _NEXT_SYMBOL.match(self.text, start)
        return match[1].upper() if match else ""

    def rest_of_line(self, start: int) -> str:
        end = self.text.find("\n", start)
        return str(self.text[start:] if end < 0 else self.text[start:end])

    def garbled(self, kind: Compile, span: Span, hint: str) -> None:
        if span.row not in self.garbled_lines:
            self.report.error(kind, span, hint)
        self.garbled_lines.add(span.row)

    def misspelt(self, span: Span, word: str) -> None:
        fix = fixes.replacing(span, word)
        self.report.error(Compile.WRONG_DELIMITER, span, f"did you mean {word}?", fix=fix)

    def skip_aside(self, word: str, span: Span) -> bool:
        """Pass over a comment or a LOCAL declaration, with its `$`."""
        if word not in ("COMMENT", "LOCAL"):
            return False
        if not self.at_statement_start() and not (
            word == "COMMENT" and self.misplaced_comment(span)
        ):
            return False
        self.pass_over(span.start, self.comments.through_separator(span, self.index))
        return True

    def skip_misspelt_comment(self, word: str, span: Span) -> bool:
        if not (6 <= len(word) <= 8 and self.at_statement_start()):
            return False
        following = self.symbol_at(self.index)
        could_be_name = not following.isalnum() or following in ("END", "ELSE")
        if (
            could_be_name
            or (self.found and self.found[-1].type == "COLON")
            or not nearest_spelling(word, ["COMMENT"])
        ):
            return False
        self.misspelt(span, "COMMENT")
        self.pass_over(span.start, self.comments.through_separator(span, self.index))
        return True

    def skip_foreign_comment(self, start: int) -> bool:
        end = self.comments.foreign(start) if self.at_statement_start() else None
        if end:
            self.pass_over(start, end)
        return bool(end)

    def at_statement_start(self) -> bool:
        return not self.found or self.found[-1].type in ("SEMI", "BEGIN", "COLON")

    def misplaced_comment(self, span: Span) -> bool:
        before = self.found[-1]
        if before.type in ("THEN", "ELSE", "DO"):
            hint = "COMMENT may only follow BEGIN or $"
            self.report.error(Compile.RESERVED_IDENTIFIER, span, hint)
        elif before.type in ("NAME", "NUMBER", "TEXT", "TRUTH", "CLOSE"):
            gap = Span(self.source, before.span.end, before.span.end)
            hint = f"$ is missing after {before.span.brief}, before the COMMENT"
            self.report.error(Compile.MISSING_DELIMITER, gap, hint, fix=fixes.replacing(gap, "$"))
            self.found.append(symbol_token("$", span))
            self.in_heading = False
        else:
            return False
        return True

    def reserved_word(self, word: str, span: Span) -> Token:
        token = symbol_token(word, span)
        if word == "PROCEDURE":
            self.in_heading = True
        elif word == "END":
            end, lacks_separator = self.comments.after_end(self.index)
            self.pass_over(self.index, end)
            if lacks_separator:
                self.found.append(token)
                return symbol_token("$", span)
        return token

    def check_letters(self, word: str, span: Span) -> None:
        if (word.isascii() and word.isalnum()) or word.upper() in self.bad_names:
            return
        self.bad_names.add(word.upper())
        at, character = next((i, c) for i, c in enumerate(word) if not c.isascii() or c == "_")
        hint = f"a name has only the letters A to Z and digits, not {name_character(character)}"
        if twin := foreign_twin(character):
            hint = f"a name has only the letters A to Z and digits{twin}"
        place = Span(self.source, span.start + at, span.start + at + 1)
        self.report.error(Compile.ILLEGAL_CHARACTER, place, hint)

    def is_meant_as_string(self, rest: re.Match[str]) -> bool:
        """A string may run over several cards, but a lost quote makes one do so by accident."""
        if "\n" not in rest[0]:
            return True
        if self.symbol_at(rest.end()) not in _AFTER_STRING:
            return False
        leaves_odd_quote = self.rest_of_line(rest.end()).count("'") % 2
        return not (leaves_odd_quote and _LINE_ENDS_STATEMENT.search(rest[0]))

    def foreign_sign(self, spelling: str, span: Span) -> Token:
        after_operand = self.found and self.found[-1].type in ("NAME", "NUMBER", "TEXT", "CLOSE")
        if spelling == "<" and not after_operand and self.skip(_LOOSE_COMPLEX):
            span = Span(self.source, span.start, self.index)
            hint = "only two numbers may stand between < and >; for anything else use COMPL(X, Y)"
            self.report.error(Compile.ILLEGAL_NUMBER, span, hint)
            return Token("NUMBER", tree.Invalid(span), span)
        if spelling in "&&" and self.found and self.found[-1].type == "NUMBER":
            self.garbled(Compile.ILLEGAL_NUMBER, span, "a power of ten is written 1.5&-3")
        native = _SPELLING.foreign_signs[spelling]
        if spelling in "<>" and self.lacks_format_bracket(spelling):
            native = spelling * 2
        legal = set(spelling) <= set(fieldata.GRAPHICS) - set("^!")
        kind = Compile.WRONG_DELIMITER if legal else Compile.ILLEGAL_CHARACTER
        if span.row not in self.garbled_lines:
            hint = f"NU ALGOL writes {native} for {spelling}"
            self.report.error(kind, span, hint, fix=fixes.replacing(span, native))
        return symbol_token(native, span)

    def lacks_format_bracket(self, spelling: str) -> bool:
        if spelling == "<":
            return bool(self.found) and self.found[-1].type in ("OPEN", "COMMA")
        return spelling == ">" and self.rest_of_line(self.index).lstrip()[:1] in (",", ")")
