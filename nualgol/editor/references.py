"""Finds every place where a declared thing is named, and gives it another name."""

import re
from collections.abc import Iterator

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.origins import Origin, entry_named, origin_of
from nualgol.analysis.pieces import Piece, Role
from nualgol.diagnostics.fixes import spelt
from nualgol.diagnostics.source import Span
from nualgol.dialects.stropping import bare
from nualgol.editor.workspace import Document, Workspace
from nualgol.linking.building import is_element
from nualgol.syntax import fragments, tree


class RenameError(Exception):
    """Its text says why not."""


def references(origin: Origin, path: str, workspace: Workspace) -> dict[str, list[Span]]:
    """By path. `path` is that of the text in which the question is asked."""
    home, name = origin.span.source.name, bare(origin.span.text)[:12]
    paths = [home, *workspace.paths_around(path)] if _is_an_entry(origin) else [home]
    found = {}
    for each in dict.fromkeys(paths):
        text = workspace.text_of(each) or ""
        if name in bare(text) and (document := workspace.document(each)):
            found[each] = [piece.span for piece in _naming(origin, document)]
    return {each: spans for each, spans in found.items() if spans}


def renaming(origin: Origin, new: str, path: str, workspace: Workspace) -> dict[str, list[Span]]:
    """By path, all that is to be replaced by the new name. Raises RenameError."""
    old = origin.span.name
    if not (origin.declared and origin.analysis) or origin.span.source.is_library:
        raise RenameError(f"{old} is not declared in an ALGOL text of yours")
    if origin.declared.name.key.isdigit():
        raise RenameError("a label that is a number cannot be renamed")
    found = references(origin, path, workspace)
    for each, spans in found.items():
        document = workspace.document(each)
        assert document
        key = _key_of(new, document.analysis)
        other = _is_an_entry(origin) and entry_named(
            key, document.analysis.dialect, document.builder
        )
        if other and not origin.is_same(other):
            raise RenameError(f"{other.span.source.name} already has a procedure {new}")
        _check_for_captures(document, spans, new, workspace)
    home = origin.span.source.name
    if home_document := workspace.document(home):
        found[home] += _closing_comment(origin, home_document.analysis)
    return found


def _is_an_entry(origin: Origin) -> bool:
    if not (origin.declared and origin.analysis and origin.analysis.names):
        return True
    is_outermost = origin.declared in origin.analysis.names.outermost.declared
    return is_outermost and is_element(origin.analysis.source)


def _naming(origin: Origin, document: Document) -> Iterator[Piece]:
    start = bare(origin.span.text)[:6]
    for piece in document.analysis.pieces:
        is_alike = piece.role in (Role.NAME, Role.NUMBER) and bare(piece.span.text)[:6] == start
        if is_alike and origin.is_same(origin_of(piece, *document)):
            yield piece


def _key_of(new: str, analysis: Analysis) -> str:
    probe = f"{spelt('BEGIN', analysis.source)} {new}"
    tokens = fragments.tokens_of(probe, analysis.dialect)[1:]
    is_one_name = [(each.type, each.span.text) for each in tokens] == [("NAME", new)]
    if not (is_one_name and re.fullmatch(r"[^\W\d][\w ]*", new)):
        raise RenameError(f"{new} cannot be a name in {analysis.dialect.title}")
    return str(tokens[0].value.key)


def _check_for_captures(
    document: Document, spans: list[Span], new: str, workspace: Workspace
) -> None:
    """Every name must go on meaning what it did."""
    before, path = document.analysis, document.analysis.source.name
    if before.parsed.damage.errors:
        raise RenameError(f"mend the syntax errors of {path} first, or a use may be missed")
    if any(len(new) != len(each.text) for each in spans) and _depends_on_its_columns(before, spans):
        raise RenameError(f"the columns of {path} matter, so the new name must be just as long")
    text = before.written
    for span in reversed(spans):
        start, end = map(before.places.in_file, (span.start, span.end))
        text = text[:start] + new + text[end:]
    after = workspace.as_if(path, text)
    if not after or after.analysis.parsed.damage.errors:
        raise RenameError(f"{new} cannot be a name in {before.dialect.title}")
    key, renamed = _key_of(new, before), {span.start for span in spans}
    old_meanings, new_meanings = _meanings(before), _meanings(after.analysis)
    for (piece, old), (_, now) in zip(old_meanings, new_meanings, strict=False):
        is_free_too = old is None and piece.token and getattr(piece.token.value, "key", "") == key
        if old != now or (
            is_free_too and _links(old_meanings, renamed) and piece.span.start not in renamed
        ):
            raise RenameError(
                f"{piece.span.name} at line {piece.span.line} of {path} would mean something else"
            )
    for scope in after.analysis.names.outermost.all() if after.analysis.names else ():
        if (twice := [each.name for each in scope.declared if each.name.key == key])[1:]:
            lines = " and ".join(str(each.span.line) for each in twice[:2])
            raise RenameError(f"one block would declare {new} twice, at lines {lines}")
    is_sound = not any(each.is_error for each in before.diagnostics)
    is_whole = not _links(old_meanings, renamed)
    if is_sound and is_whole and not after.analysis.dialect.is_same_as(before.dialect):
        raise RenameError(f"with {new}, the text would be read as {after.analysis.dialect.title}")


def _depends_on_its_columns(analysis: Analysis, changed: list[Span]) -> bool:
    """Whether it has sequence numbers, or a string that runs on from a card which is changed."""
    rows = {each.row for each in changed} if analysis.dialect.spelling.strings_fill_cards else ()
    strings = (each.span for each in analysis.pieces if each.role is Role.STRING)
    runs_on = any("\n" in each.text and each.row in rows for each in strings)
    return runs_on or analysis.parsed.text != analysis.source.text


def _links(meanings: list[tuple[Piece, int | None]], renamed: set[int]) -> bool:
    """Whether the name is one that the text leaves undeclared."""
    return any(meaning is None and piece.span.start in renamed for piece, meaning in meanings)


def _meanings(analysis: Analysis) -> list[tuple[Piece, int | None]]:
    """Each name, with the number of the name that declares it."""
    names = [each for each in analysis.pieces if each.role is Role.NAME]
    numbers = {each.span.start: number for number, each in enumerate(names)}
    meanings = map(analysis.meaning_of, names)
    return [
        (piece, meaning and numbers.get(meaning.name.span.start))
        for piece, meaning in zip(names, meanings, strict=True)
    ]


def _closing_comment(origin: Origin, analysis: Analysis) -> list[Span]:
    """The name of a procedure, where it is repeated after its END."""
    node = origin.declared and not origin.declared.is_formal and origin.declared.node
    if not isinstance(node, tree.ProcedureDeclaration):
        return []
    following = (it for it in analysis.pieces if it.span.start >= node.span.end)
    piece = next((each for each in following if each.role is not Role.BLANK), None)
    is_its_name = piece and piece.role is Role.COMMENT and piece.span.name == origin.span.name
    return [piece.span] if piece and is_its_name else []
