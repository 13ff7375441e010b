"""The Pygments lexers that colour the REPL. That of NU ALGOL is registered as `nualgol`."""

import re
from collections.abc import Iterable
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
)

from nualgol.checker.standard import REPORT_NAMES, STANDARD_NAMES
from nualgol.diagnostics.directives import NAMED
from nualgol.syntax import constants
from nualgol.syntax.symbols import REPORT_WORDS, RESERVED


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
            (_any_of([*STANDARD_NAMES, *(each.name for each in NAMED)]), Name.Builtin),
            (r"[A-Z][A-Z0-9]*", Name),
            (constants.NUMBER, Number),
            (r":=|\*\*|//|[-+*/=]", Operator),
            (r"\.\.|[$;,:()\[\]<>]", Punctuation),
            (r".", Error),
        ]
    }


class ReportLexer(RegexLexer):
    name = "ALGOL 60"
    flags = re.IGNORECASE
    tokens: ClassVar = {
        "root": [
            (r"\s+", Whitespace),
            (r"'?COMMENT\b[^;]*;?", Comment),
            (rf"'?{_any_of([*REPORT_WORDS, 'GO TO'])}'?", Keyword),
            (r'"(?:[^"\\]|\\.)*"?', String),
            (_any_of(REPORT_NAMES), Name.Builtin),
            (r"[^\W\d]\w*", Name),
            (r"[0-9]*\.?[0-9]+(?:[#E][-+]?[0-9]+)?", Number),
            (r".", Operator),
        ]
    }
