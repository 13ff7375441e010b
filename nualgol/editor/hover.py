"""What to show for the word under the pointer, and for the call that is being typed."""

from typing import NamedTuple

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.descriptions import Description, heading_of
from nualgol.analysis.origins import origin_of
from nualgol.analysis.pieces import Piece, Role
from nualgol.checker.standard import standard_name
from nualgol.dialects.stropping import bare
from nualgol.linking.building import Builder
from nualgol.repl import reference
from nualgol.syntax import tree
from nualgol.syntax.symbols import CLOSERS, OPENERS


class Signature(NamedTuple):
    heading: str
    parameters: list[str]
    remarks: list[str]
    current: int
    """Which parameter is being typed, counted from 0."""


def description_of(piece: Piece, analysis: Analysis, builder: Builder) -> Description | None:
    if origin := origin_of(piece, analysis, builder):
        return origin.description
    if piece.role is Role.NAME and piece.token:
        key = piece.token.value.key
        is_known = standard_name(key, analysis.source) or analysis.dialect.has_directives
        word = key if is_known else ""
    else:
        word = bare(piece.span.text) if piece.role is Role.KEYWORD else ""
    topics = reference.topics(word, analysis.dialect) if word else []
    lines = [line for topic in topics for line in topic.lines]
    return Description("\n".join(each.title for each in topics), lines) if topics else None


def signature_at(offset: int, analysis: Analysis, builder: Builder) -> Signature | None:
    for name, commas in reversed(_open_calls(analysis, offset)):
        origin = origin_of(name, analysis, builder)
        declared = origin and origin.declared
        if origin and declared and isinstance(declared.node, tree.ProcedureDeclaration):
            if declared.is_formal:
                continue
            formals = [" ".join(each.span.text.split()) for each in declared.node.formals]
            parts, remarks = origin.description
            remarks = [*parts.split("\n  ")[1:], *remarks]
            return Signature(heading_of(declared.node), formals, remarks, commas)
        if not origin and (found := description_of(name, analysis, builder)):
            heading = found.declaration.partition("\n")[0]
            inner = heading.partition("(")[2].partition(")")[0]
            return Signature(heading, inner.split(", "), found.remarks, commas)
    return None


def _open_calls(analysis: Analysis, offset: int) -> list[tuple[Piece, int]]:
    """Each name whose bracket is still open there, with the commas that have followed it."""
    brackets: list[tuple[Piece | None, int]] = []
    before = None
    for piece in analysis.pieces:
        if piece.span.start >= offset:
            break
        kind = piece.token.type if piece.token else ""
        if kind in OPENERS:
            is_a_call = kind == "OPEN" and before and before.role is Role.NAME
            brackets.append((before if is_a_call else None, 0))
        elif kind == "COMMA" and brackets:
            brackets[-1] = brackets[-1][0], brackets[-1][1] + 1
        elif kind in CLOSERS:
            del brackets[-1:]
        elif kind in ("SEMI", "BEGIN", "END"):
            brackets.clear()
        before = piece if kind else before
    return [(name, commas) for name, commas in brackets if name]
