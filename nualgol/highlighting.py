"""The Pygments lexers that colour programs. That of NU ALGOL is registered as `nualgol`."""

import re
from collections.abc import Iterable
from functools import cache
from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups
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
    is_token_subtype,
)

from nualgol.checker.standard import standard_names
from nualgol.diagnostics.directives import NAMED
from nualgol.dialects import DEFAULT, Dialect
from nualgol.syntax import constants
from nualgol.syntax.symbols import KINDS

RESERVED = {each: KINDS[each] for each in DEFAULT.keywords}


def _any_of(words: Iterable[str]) -> str:
    return rf"(?:{'|'.join(sorted(words))})\b"


def _reserved(*kinds: str) -> str:
    return _any_of(word for word, kind in RESERVED.items() if kind in kinds)


class NuAlgolLexer(RegexLexer):
    name = "NU ALGOL"
    aliases: ClassVar = ["nualgol"]
    filenames: ClassVar = ["*.alg"]
    mimetypes: ClassVar = ["text/x-nualgol"]
    flags = re.IGNORECASE

    tokens: ClassVar = {
        "root": [
            (r"\s+", Whitespace),
            (r"COMMENT\b[^$;]*[$;]?", Comment),
            (r"(END\b)((?:(?!\b(?:END|ELSE)\b)[^$;])*)", bygroups(Keyword, Comment)),
            (r"'(?:[^']|'')*'?", String),
            (_reserved("TYPE", "STRING", "ARRAY"), Keyword.Type),
            (_reserved("TRUTH"), Keyword.Constant),
            (_reserved("RELATION", "NOT", "AND", "OR", "IMPL", "EQIV"), Operator.Word),
            (_any_of(RESERVED), Keyword),
            (r"(?:RE)?SET\b(?=\s+[A-Z])", Keyword),
            (_any_of([*standard_names(DEFAULT), *(each.name for each in NAMED)]), Name.Builtin),
            (r"[A-Z][0-9]+\.[0-9]+|[A-Z][A-Z0-9]*", Name),  # the first is a phrase, such as D6.2
            (constants.NUMBER, Number),
            (r":=|\*\*|//|[-+*/=]", Operator),
            (r"\.\.|[$;,:()\[\]<>]", Punctuation),
            (r".", Error),
        ]
    }


@cache
def lexer_for(dialect: Dialect) -> type[RegexLexer]:
    """The lexer that knows this dialect's spelling and its standard names."""
    if not dialect.spelling.marks:
        return NuAlgolLexer
    built_in = _any_of(standard_names(dialect))

    class StroppedLexer(RegexLexer):
        name = dialect.title
        flags = re.IGNORECASE
        tokens: ClassVar = {
            "root": [
                (r"\s+", Whitespace),
                (r"""['"]?COMMENT\b[^;]*;?""", Comment),
                (rf"""(['"]?){_any_of([*dialect.keywords, "GO TO"])}\1|(?:_[A-Z])+""", Keyword),
                (r'"\(".*?"\)"|"(?:[^"\\]|\\.)*"?|`[^\']*\'?', String),
                (built_in if dialect.folds_standard_names else f"(?-i:{built_in})", Name.Builtin),
                (r"[^\W\d]\w*", Name),
                (r"[0-9]*\.?[0-9]+(?:[#E][-+]?[0-9]+)?", Number),
                (r".", Operator),
            ]
        }

    return StroppedLexer


_COLOURS = {
    Keyword: "keyword",
    Operator.Word: "keyword",
    Comment: "comment",
    String: "string",
    Number: "number",
    Name.Builtin: "standard",
}


def colours_of(text: str, dialect: Dialect) -> list[tuple[int, int, str]]:
    """The start, the end and the style class of each stretch that a web page colours."""
    return [
        (start, start + len(piece), colour)
        for start, token, piece in lexer_for(dialect)().get_tokens_unprocessed(text)
        for kind, colour in _COLOURS.items()
        if piece and is_token_subtype(token, kind)
    ]
