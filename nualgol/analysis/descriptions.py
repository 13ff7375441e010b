"""Says what a declared name is, from its declaration and the comment that goes with it."""

import re
import textwrap
from bisect import bisect_left
from itertools import takewhile
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.pieces import Piece, Role
from nualgol.diagnostics.source import Span
from nualgol.dialects.stropping import bare
from nualgol.syntax import tree
from nualgol.syntax.scopes import Declared
from nualgol.values.types import Kind

_LONGEST_DECLARATION = 300
_BY_NAME = "called by name: each use works out the caller's expression anew"
_BY_VALUE = "called by value: a copy that is made at the call"


class Description(NamedTuple):
    declaration: str
    """In ALGOL, and perhaps on several lines."""
    remarks: list[str]

    def text(self) -> str:
        filled = [textwrap.indent(textwrap.fill(each, 94), "  ") for each in self.remarks]
        return "\n".join([self.declaration, *filled])


def described(declared: Declared, analysis: Analysis) -> Description:
    node, name = declared.node, _one_line(declared.name.span)
    if isinstance(node, tree.ProcedureDeclaration) and not declared.is_formal:
        parts = " ".join(_one_line(each.span) for each in node.specifications)
        heading = f"{heading_of(node)}\n  {parts}".rstrip()
        return Description(heading, [*filter(None, [_comment_on(node, analysis)])])
    kind = _kind_of(declared)
    if isinstance(node, tree.ProcedureDeclaration):
        role = f"A parameter of {node.name}, {_BY_NAME if declared.by_name else _BY_VALUE}"
        if declared.by_name and declared.kind not in (Kind.SIMPLE, None):
            role = f"A parameter of {node.name}, called by name: it is the caller's own"
        return Description(f"{kind} {name}".strip(), [role])
    place = f"Declared at line {declared.name.span.line}"
    if isinstance(node, tree.ArrayDeclaration):
        bounds = ", ".join(":".join(_one_line(it.span) for it in pair) for pair in node.bounds)
        return Description(f"{kind} {analysis.dialect.subscripted(name, bounds)}", [place])
    if isinstance(node, tree.SimpleDeclaration | tree.Labelled):
        return Description(f"{kind} {name}", [place])
    return Description(textwrap.shorten(node.span.text, _LONGEST_DECLARATION), [place])


def heading_of(node: tree.ProcedureDeclaration) -> str:
    formals = ", ".join(_one_line(each.span) for each in node.formals)
    return _one_line(node.span._replace(end=node.name.span.end)) + (formals and f"({formals})")


def _kind_of(declared: Declared) -> str:
    dialect, kind = declared.name.span.dialect, declared.kind
    type = declared.type.value if declared.type else ""
    words = [
        "OWN" * getattr(declared.node, "is_own", False),
        type if dialect.has_real2 else type.removesuffix("2"),
        "" if kind in (Kind.SIMPLE, None) else "STRING" if kind is Kind.TEXT else kind.name,
    ]
    return dialect.folded(" ".join(filter(None, words)).lower())


def _one_line(span: Span) -> str:
    return " ".join(span.text.split())


def _comment_on(node: tree.ProcedureDeclaration, analysis: Analysis) -> str:
    """The first in its heading or at the start of its body, or else the one above it."""
    pieces = analysis.pieces
    at = bisect_left(pieces, node.span.start, key=lambda each: each.span.start)
    body = node.body.span.start if node.body else node.span.end
    if isinstance(node.body, tree.Block):
        body = node.body.first.end

    def is_prose(piece: Piece) -> bool:
        return piece.role in (Role.COMMENT, Role.BLANK, Role.UNREAD)

    within = takewhile(
        lambda it: it.span.start < body or is_prose(it),
        map(pieces.__getitem__, range(at, len(pieces))),
    )
    above = takewhile(is_prose, map(pieces.__getitem__, reversed(range(at))))
    for piece in (each for each in (*within, *above) if each.role is Role.COMMENT):
        written = analysis.parsed.text[piece.span.start : piece.span.end]
        if bare(written).startswith("comment") and "nualgol:" not in written:
            marks = analysis.dialect.spelling.marks_in(analysis.parsed.text)
            return " ".join(re.sub(rf"\A(?:{marks.word})|(?:[;$]|\.,)\Z", "", written).split())
    return ""
