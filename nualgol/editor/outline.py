"""The declarations of a text, nested as its procedures are, and the class of each of its words."""

from collections.abc import Iterator
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.pieces import Piece, Role
from nualgol.checker.standard import standard_name
from nualgol.syntax import tree
from nualgol.syntax.scopes import Declared, Scope
from nualgol.syntax.symbols import OPERATORS
from nualgol.values.types import Kind

CLASSES = (
    *("keyword", "type", "operator", "number", "string", "comment"),
    *("variable", "parameter", "function", "label"),
)
MODIFIERS = ("declaration", "defaultLibrary", "byName")
"""Both have the names that editors know, but for the last of each."""

_OF_ROLES = {Role.NUMBER: "number", Role.STRING: "string", Role.COMMENT: "comment"}
_OF_KINDS = {Kind.PROCEDURE: "function", Kind.LABEL: "label", Kind.SWITCH: "label"}


class Entry(NamedTuple):
    declared: Declared
    inner: list["Entry"]


def outline(scope: Scope) -> list[Entry]:
    """An inner block has no name, so what it declares stands with that of the block around it."""
    headings = {each.span.start: each for each in scope.inner}
    entries = []
    for declared in scope.declared:
        is_a_procedure = isinstance(declared.node, tree.ProcedureDeclaration)
        heading = headings.pop(declared.name.span.end, None) if is_a_procedure else None
        if declared.name.span.text.strip() and declared.name.key[0].isalnum():
            entries.append(Entry(declared, outline(heading) if heading else []))
    entries += [entry for each in headings.values() for entry in outline(each)]
    return sorted(entries, key=lambda each: each.declared.name.span.start)


def classes_of(analysis: Analysis) -> Iterator[tuple[Piece, str, list[str]]]:
    """Each piece that has a colour, with its class and its modifiers."""
    for piece in analysis.pieces:
        kind = piece.token.type if piece.token else ""
        if meaning := analysis.meaning_of(piece):
            by_name = meaning.by_name and meaning.kind in (Kind.SIMPLE, None)
            usual = "parameter" if meaning.is_formal else "variable"
            modifiers = ["declaration"] * (meaning.name.span.start == piece.span.start)
            own = _OF_KINDS.get(meaning.kind or Kind.SIMPLE, usual)
            yield piece, own, modifiers + ["byName"] * by_name
        elif piece.role in _OF_ROLES:
            yield piece, _OF_ROLES[piece.role], []
        elif piece.role is Role.KEYWORD:
            yield piece, "type" if kind in ("TYPE", "STRING", "ARRAY") else "keyword", []
        elif kind in OPERATORS or kind == "ASSIGN":
            yield piece, "operator", []
        elif (
            kind == "NAME" and piece.token and standard_name(piece.token.value.key, analysis.source)
        ):
            yield piece, "function", ["defaultLibrary"]
