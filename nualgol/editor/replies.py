"""The protocol's form of each answer."""

import re
from collections.abc import Callable, Sequence

from lsprotocol import types

from nualgol.analysis.analysis import Analysis
from nualgol.analysis.descriptions import Description, described
from nualgol.diagnostics.diagnostic import Diagnostic, Fix, Note
from nualgol.diagnostics.source import Span
from nualgol.editor import outline
from nualgol.editor.completion import Choice
from nualgol.editor.hover import Signature
from nualgol.editor.positions import Positions
from nualgol.syntax import tree
from nualgol.values.types import Kind

_COMPLETION_KINDS = {
    None: types.CompletionItemKind.Keyword,
    Kind.PROCEDURE: types.CompletionItemKind.Function,
    Kind.LABEL: types.CompletionItemKind.Reference,
}
_SYMBOL_KINDS = {
    Kind.PROCEDURE: types.SymbolKind.Function,
    Kind.ARRAY: types.SymbolKind.Array,
    Kind.LABEL: types.SymbolKind.Key,
}


def diagnostic(
    found: Diagnostic,
    uri: str,
    analysis: Analysis,
    positions: Positions,
    locate: Callable[[Sequence[Span]], list[types.Location]],
) -> tuple[types.Diagnostic, types.CodeAction | None]:
    """With its quick fix. An error in another file stands at the start, and points there."""
    span, note, fix, message = found.span, found.note, found.fix, found.message
    if span.source.name != analysis.source.name:
        message = f"In {span.source.name}, line {span.line}: {message}"
        span, note, fix = Span(analysis.source, 0, 0), Note("the error is here", span), None
    related = note and types.DiagnosticRelatedInformation(locate([note.span])[0], note.text)
    shown = types.Diagnostic(
        positions.range_of(span),
        f"{message}\n{found.hint}".strip(),
        types.DiagnosticSeverity.Error if found.is_error else types.DiagnosticSeverity.Warning,
        code=found.number,
        source="nualgol",
        related_information=[related] if related else None,
    )
    if not fix:
        return shown, None
    edit = types.WorkspaceEdit({uri: [types.TextEdit(positions.range_of(fix.span), fix.text)]})
    return shown, types.CodeAction(
        _title_of(fix), types.CodeActionKind.QuickFix, [shown], is_preferred=True, edit=edit
    )


def _title_of(fix: Fix) -> str:
    old, new = fix.span.brief, fix.text.strip()
    return f"Change {old} to {new}" if old and new else f"Insert {new}" if new else f"Remove {old}"


def markdown(description: Description) -> types.MarkupContent:
    """A comment is the user's text, so nothing in it counts as markup."""
    remarks = [re.sub(r"[][\\`*_<>#|~&$]", r"\\\g<0>", each) for each in description.remarks]
    fence = "`" * (3 + description.declaration.count("`"))
    code = f"{fence}nualgol\n{description.declaration}\n{fence}"
    return types.MarkupContent(types.MarkupKind.Markdown, "\n\n".join([code, *remarks]))


def signature(found: Signature, positions: Positions) -> types.SignatureHelp:
    parameters, at = [], found.heading.find("(")
    for name in filter(None, found.parameters):
        start = found.heading.index(name, at + 1)
        at = start + len(name)
        label = positions.length(found.heading[:start]), positions.length(found.heading[:at])
        parameters.append(types.ParameterInformation(label))
    current = min(found.current, len(parameters) - ("..." in found.heading))
    shown = types.SignatureInformation(found.heading, "\n".join(found.remarks), parameters)
    return types.SignatureHelp([shown], 0, max(0, current))


def completions(choices: list[Choice], typed: types.Range, length: int) -> types.CompletionList:
    items = [
        types.CompletionItem(
            each.text,
            kind=_COMPLETION_KINDS.get(each.kind, types.CompletionItemKind.Variable),
            detail=each.detail or None,
            sort_text=f"{rank:04}",
            text_edit=types.TextEdit(typed, each.text),
        )
        for rank, each in enumerate(choices)
    ]
    return types.CompletionList(length < 2, items)  # a library's names wait for two letters


def symbol(entry: outline.Entry, analysis: Analysis, positions: Positions) -> types.DocumentSymbol:
    declared, name = entry.declared, entry.declared.name.span
    is_a_procedure = isinstance(declared.node, tree.ProcedureDeclaration) and not declared.is_formal
    whole = declared.node.span if is_a_procedure else name
    return types.DocumentSymbol(
        " ".join(name.text.split()),
        _SYMBOL_KINDS.get(declared.kind or Kind.SIMPLE, types.SymbolKind.Variable),
        positions.range_of(whole._replace(end=max(whole.end, name.end))),
        positions.range_of(name),
        detail=described(declared, analysis).declaration.partition("\n")[0],
        children=[symbol(each, analysis, positions) for each in entry.inner],
    )


def colours(analysis: Analysis, positions: Positions) -> list[int]:
    """Five numbers for each token, whose place counts from the token before. None spans lines."""
    numbers: list[int] = []
    before = types.Position(0, 0)
    for piece, kind, modifiers in outline.classes_of(analysis):
        bits = sum(1 << outline.MODIFIERS.index(each) for each in modifiers)
        for line in re.finditer(r"\S(?:.*\S)?", piece.span.text):
            at = positions.of(piece.span.start + line.start())
            column = at.character - before.character * (at.line == before.line)
            numbers += at.line - before.line, column, positions.length(line[0])
            numbers += outline.CLASSES.index(kind), bits
            before = at
    return numbers
