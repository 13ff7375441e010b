"""Leads from a name to where it is declared: in its own text, in an element or in a library."""

from collections.abc import Sequence
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.descriptions import Description, described
from nualgol.analysis.pieces import Piece, Role
from nualgol.checker.standard import standard_name
from nualgol.diagnostics.source import Span
from nualgol.dialects import Dialect
from nualgol.linking.building import Builder
from nualgol.linking.elements import AlgolElement
from nualgol.linking.shelves import Shelf
from nualgol.syntax import tree
from nualgol.syntax.scopes import Declared


class Origin(NamedTuple):
    span: Span
    """Of the name in its declaration."""
    declared: Declared | None = None
    analysis: Analysis | None = None
    """These two are None for an entry that is not in ALGOL, or whose text does not parse."""

    @property
    def description(self) -> Description:
        if self.declared and self.analysis:
            return described(self.declared, self.analysis)
        line = self.span.source.line_text(self.span.row).strip()
        return Description(line, [f"In {self.span.source.name}"])

    def is_same(self, other: "Origin | None") -> bool:
        """One text may have been read more than once."""
        own = self.span
        return other is not None and (own.source.name, own.row, own.column) == (
            other.span.source.name, other.span.row, other.span.column
        )  # fmt: skip


def origin_of(piece: Piece, analysis: Analysis, builder: Builder) -> Origin | None:
    """None for a standard name, for one that nothing declares, and for all that is no name."""
    dialect = analysis.dialect
    if meaning := analysis.meaning_of(piece):
        own = Origin(meaning.name.span, meaning, analysis)
        entry = None if meaning.is_formal else _entry_behind(meaning)
        return (entry and _found_on(builder.shelves, entry, dialect)) or own
    if piece.role is not Role.NAME or not piece.token or not dialect.links_by_name:
        return None
    key = piece.token.value.key
    # As in linking, a further file comes before a standard name, and a folder after it.
    return _found_on(
        builder.shelves[: 1 if standard_name(key, analysis.source) else -1], key, dialect
    )


def entry_named(key: str, dialect: Dialect, builder: Builder) -> Origin | None:
    """The procedure that one of the user's elements or libraries has."""
    return _found_on(builder.shelves[:-1], key, dialect) if key.isidentifier() else None


def _entry_behind(declared: Declared) -> str | None:
    """The name or the number of the procedure, if this declaration only stands for another."""
    node = declared.node
    if isinstance(node, tree.ProcedureDeclaration) and tree.code_number(node) is not None:
        return tree.code_number(node) or declared.name.key
    return declared.name.key if isinstance(node, tree.ExternalDeclaration) else None


def _found_on(shelves: Sequence[Shelf], key: str, user: Dialect) -> Origin | None:
    for element, entry in (found for shelf in shelves for found in shelf.find(key, user)):
        span = element.entries[entry]
        if not (isinstance(element, AlgolElement) and element.parsed):
            return Origin(span)
        analysis = Analysis(element.source.text, element.parsed, ())
        return Origin(span, analysis.meaning_of(Piece(Role.NAME, span)), analysis)
    return None
