"""Typesets a text as the Report and the journals printed ALGOL, as one web page."""

import os
from html import escape

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.pieces import Piece, Role
from nualgol.dialects.spelling import BUS, SUB
from nualgol.dialects.stropping import PLAIN
from nualgol.formatter.formatting import end_of_program, laid_out
from nualgol.formatter.notations import TYPESET_SIGNS, Respelling, Style
from nualgol.formatter.page import Line
from nualgol.formatter.words import COMMENT, Word
from nualgol.syntax import tree
from nualgol.values.types import Kind

_STYLE = Style(
    PLAIN, {**TYPESET_SIGNS, "-": "\N{MINUS SIGN}", "GOTO": "go to", "BOOLEAN": "Boolean"}, "₁₀"
)
_WIDTH = 84
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
@page {{ margin: 2cm }}
body {{ font: 12pt/1.4 "Times New Roman", Times, serif; color: #000; background: #fff;
  max-width: 44em; margin: 2em auto; padding: 0 1em }}
h1 {{ font-size: 1em; font-weight: normal; letter-spacing: .05em; border-bottom: 1px solid;
  margin-bottom: 1em }}
p {{ margin: 0 0 0 calc(var(--indent) * .55em + 2em); text-indent: -2em; min-height: .7em;
  white-space: pre-wrap; break-inside: avoid }}
code {{ font-size: .85em }}
@media print {{ body {{ font-size: 11pt; max-width: none; margin: 0; padding: 0 }} }}
</style>
<h1>{title}</h1>
{lines}
</html>
"""


def typeset(analysis: Analysis) -> str:
    """Raises CompileError if the text has syntax errors."""
    end = end_of_program(analysis)
    lines = [*map(_paragraph, laid_out(analysis, _Typeset(analysis), end, _WIDTH))]
    rest = analysis.source.text[end:].strip()
    lines += [f"<pre>{escape(rest)}</pre>"] * bool(rest)
    title = escape(os.path.basename(analysis.source.name))
    return _PAGE.format(title=title, lines="\n".join(lines))


class _Typeset(Respelling):
    """Its keywords are bold, so no name or comment can be taken for one."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis, _STYLE, None)
        self._analysis = analysis
        self._is_an_array = False
        self._closers: list[str] = []

    def text_of(self, kind: str, piece: Piece, written: str) -> str:
        meaning = self._analysis.meaning_of(piece)
        follows_an_array = self._is_an_array
        self._is_an_array = meaning is not None and meaning.kind in (Kind.ARRAY, Kind.SWITCH)
        if kind in ("OPEN", "SUB"):  # NU ALGOL has only the one kind of bracket
            is_square = kind == "SUB" or follows_an_array
            self._closers.append(BUS if is_square else ")")
            return self._symbol(SUB if is_square else "(")
        if kind in ("CLOSE", "BUS") and self._closers:
            return self._symbol(self._closers.pop())
        if kind == "TEXT" and piece.token:
            value = piece.token.value
            text = value.text if isinstance(value, tree.Text) else written[1:-1].replace("''", "'")
            shown = text.replace("\n", "\\n").replace("\t", "\\t")
            return f"\N{LEFT SINGLE QUOTATION MARK}{shown}\N{RIGHT SINGLE QUOTATION MARK}"
        if kind == "NUMBER" and written.startswith("<"):
            return written.replace("&", _STYLE.ten)
        text = super().text_of(kind, piece, written)
        return text.replace("-", _STYLE.signs["-"]) if kind == "NUMBER" else text


def _paragraph(line: Line) -> str:
    text = "".join(word if isinstance(word, str) else _marked_up(word) for word in line.words)
    return f'<p style="--indent: {line.indent}">{text}</p>'


def _marked_up(word: Word) -> str:
    text = escape(word.text)
    if word.kind == COMMENT:
        blanks, keyword, rest = text.partition("comment")
        is_first_line = keyword and not blanks[1:] and not blanks.strip()
        return f"{blanks}<b>{keyword}</b>{rest}" if is_first_line else text
    if word.piece.role is Role.STRING:
        return f"{text[0]}<code>{text[1:-1]}</code>{text[-1]}"
    return (
        f"<b>{text}</b>" if word.is_keyword else f"<i>{text}</i>" if word.kind == "NAME" else text
    )
