"""The colours of programs, for Pygments and for web pages. They come from the compiler's scan."""

from collections.abc import Iterator
from functools import cache
from typing import ClassVar

from pygments.lexer import Lexer
from pygments.token import (
    Comment,
    Error,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
    _TokenType,
)

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.pieces import Piece, Role, pieces_of
from nualgol.checker.standard import standard_name
from nualgol.diagnostics.directives import NAMED
from nualgol.diagnostics.source import Language, Source
from nualgol.dialects import DEFAULT, Dialect
from nualgol.syntax.symbols import OPERATORS

_OF_ROLES = {
    Role.NUMBER: Number,
    Role.STRING: String,
    Role.COMMENT: Comment,
    Role.BLANK: Whitespace,
    Role.UNREAD: Error,
}
_OF_KEYWORDS = {
    **dict.fromkeys(("TYPE", "STRING", "ARRAY"), Keyword.Type),
    **dict.fromkeys(OPERATORS, Operator.Word),
    "TRUTH": Keyword.Constant,
}
_DIRECTIVE_WORDS = {
    **{DEFAULT.key_of(each.name): Name.Builtin for each in NAMED},
    **dict.fromkeys(("SET", "RESET"), Keyword),
}
_STYLE_CLASSES = {
    **dict.fromkeys((Keyword, *_OF_KEYWORDS.values()), "keyword"),
    Comment: "comment",
    String: "string",
    Number: "number",
    Name.Builtin: "standard",
}


def _kind_of(piece: Piece) -> _TokenType:
    if piece.role in _OF_ROLES or not piece.token:
        return _OF_ROLES[piece.role]
    kind, source = piece.token.type, piece.span.source
    if piece.role is Role.KEYWORD:
        return _OF_KEYWORDS.get(kind, Keyword)
    if piece.role is Role.SIGN:
        return Operator if kind in OPERATORS or kind == "ASSIGN" else Punctuation
    key = piece.token.value.key
    if source.dialect.has_directives and key in _DIRECTIVE_WORDS:
        return _DIRECTIVE_WORDS[key]
    return Name.Builtin if standard_name(key, source) else Name


class NuAlgolLexer(Lexer):
    """It is registered as `nualgol`."""

    name = "NU ALGOL"
    aliases: ClassVar = ["nualgol"]
    filenames: ClassVar = ["*.alg"]
    mimetypes: ClassVar = ["text/x-nualgol"]
    dialect: ClassVar[Dialect] = DEFAULT

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, _TokenType, str]]:
        for piece in pieces_of(Source("", text, dialect=self.dialect)):
            yield piece.span.start, _kind_of(piece), piece.span.text


@cache
def lexer_for(dialect: Dialect) -> type[NuAlgolLexer]:
    """The lexer that knows this dialect's spelling and its standard names."""
    return type("Lexer", (NuAlgolLexer,), {"name": dialect.title, "dialect": dialect})


def colours_of(source: Source) -> list[tuple[int, int, str]]:
    """The start, the end and the style class of each stretch that a web page colours."""
    return [
        (piece.span.start, piece.span.end, colour)
        for piece in (pieces_of(source) if source.language is Language.ALGOL else ())
        if (colour := _STYLE_CLASSES.get(_kind_of(piece)))
    ]


def colours_in(analysis: Analysis) -> list[tuple[int, int, str]]:
    """The same for a text as it is written. A name that it declares is not a standard one."""
    return [
        (start, end, colour)
        for start, end, piece in analysis.stretches()
        if piece and (colour := _STYLE_CLASSES.get(_kind_of(piece)))
        if not analysis.meaning_of(piece)
    ]
