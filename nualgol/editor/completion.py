"""The words that may be typed at a place."""

from collections.abc import Iterator
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.descriptions import described
from nualgol.analysis.pieces import Role
from nualgol.checker.standard import standard_names
from nualgol.diagnostics.fixes import spelt
from nualgol.diagnostics.source import Span
from nualgol.linking.building import Builder
from nualgol.repl import reference
from nualgol.values.types import Kind


class Choice(NamedTuple):
    text: str
    kind: Kind | None
    """None for a keyword."""
    detail: str = ""


def choices_at(offset: int, analysis: Analysis, builder: Builder) -> tuple[Span, list[Choice]]:
    """What has been typed of the word, and all that it may become, the nearest names first."""
    text = analysis.source.text
    start = offset
    while start and (text[start - 1].isalnum() or text[start - 1] in "_\N{COMBINING LOW LINE}"):
        start -= 1
    marks = analysis.dialect.spelling.marks_in(text)
    opens_a_keyword = text[start - 1 : start] in [*marks.quotes] and not text[start - 2].isalpha()
    typed = Span(analysis.source, start - opens_a_keyword, offset)
    if _is_in_prose(offset, analysis) and not opens_a_keyword:
        return typed, []
    found = {each.text: each for each in reversed([*_choices(typed, analysis, builder)])}
    return typed, [*reversed(found.values())]


def _is_in_prose(offset: int, analysis: Analysis) -> bool:
    piece = analysis.piece_at(offset - 1) if offset else None
    if not piece or piece.role not in (Role.COMMENT, Role.STRING):
        return False
    is_after_end = piece.role is Role.COMMENT and not piece.span.text.endswith((";", "$"))
    # What is being typed after an END may yet become ELSE or END.
    return offset < piece.span.end or (is_after_end and " " in piece.span.text)


def _choices(typed: Span, analysis: Analysis, builder: Builder) -> Iterator[Choice]:
    dialect, scope = analysis.dialect, analysis.scope_at(typed.start)
    for declared in scope.visible() if scope else ():
        if declared.name.span.start != typed.start and declared.name.key[0].isalpha():
            detail = described(declared, analysis).declaration.partition("\n")[0]
            yield Choice(
                " ".join(declared.name.span.text.split()), declared.kind or Kind.SIMPLE, detail
            )
    damage = analysis.parsed.damage
    for piece in analysis.pieces if damage.errors else ():  # a declaration may have been lost
        is_other = piece.role is Role.NAME and not piece.span.start <= typed.end <= piece.span.end
        if is_other and piece.token and (not scope or piece.token.value.key in damage.names):
            yield Choice(piece.span.text, Kind.SIMPLE)
    is_lower = spelt("BEGIN", analysis.source).islower() and dialect.spelling.ignores_case
    for name in standard_names(dialect):
        titles = [each.title for each in reference.topics(name, dialect)]
        yield Choice(name.lower() if is_lower else name, Kind.PROCEDURE, "".join(titles[:1]))
    for word in dialect.spelling.keywords:
        yield Choice(spelt(word.upper(), analysis.source), None)
    for shelf in builder.shelves[:-1] if len(typed.text) > 1 else ():
        for entry in shelf.entries_that_start(typed.text, dialect):
            yield Choice(" ".join(entry.text.split()), Kind.PROCEDURE, entry.source.name)
