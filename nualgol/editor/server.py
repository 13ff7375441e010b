"""The language server: it turns the protocol's requests into questions about an analysis."""

import asyncio
import gc
from collections.abc import Sequence
from typing import NamedTuple

from lsprotocol import types
from pygls import uris
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from nualgol import __version__
from nualgol.analysis.origins import Origin, origin_of
from nualgol.analysis.pieces import Piece
from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.source import Span
from nualgol.editor import completion, hover, outline, references, replies
from nualgol.editor.positions import Positions
from nualgol.editor.workspace import Document, Workspace
from nualgol.errors import CompileError
from nualgol.formatter.formatting import formatted, refusal_in_brief
from nualgol.host import process

_OBJECTS_BETWEEN_COLLECTIONS = 500_000
"""An analysis makes many objects and little garbage."""
_PAUSE = 0.005
"""Seconds from a change to its check, so that keys which have piled up are all taken in first."""


class Server(LanguageServer):
    def __init__(self) -> None:
        # pygls would count a form feed as a line end in applying a partial change.
        super().__init__("nualgol", __version__, types.TextDocumentSyncKind.Full)
        self.texts = Workspace(Reading(), (), ())
        self.uris: dict[str, str] = {}
        self.checks: dict[str, asyncio.TimerHandle] = {}

    def path_of(self, uri: str) -> str:
        """A text that has no file yet goes by its URI."""
        path = (uris.to_fs_path(uri) if uri.startswith("file:") else None) or uri
        self.uris[path] = uri
        return path

    def positions_in(self, span: Span) -> Positions:
        written = self.texts.text_of(span.source.name) or span.source.text
        encoding = self.workspace.position_encoding or types.PositionEncodingKind.Utf16
        return Positions(written, span.source, str(getattr(encoding, "value", encoding)))

    def uri_of(self, path: str) -> str:
        return self.uris.get(path) or uris.from_fs_path(path) or path

    def locations_of(self, spans: Sequence[Span]) -> list[types.Location]:
        """They are all in one text."""
        positions, uri = self.positions_in(spans[0]), self.uri_of(spans[0].source.name)
        return [types.Location(uri, positions.range_of(each)) for each in spans]


class _Asked(NamedTuple):
    """The text that a request is about, and the place in it."""

    document: Document
    positions: Positions
    offset: int

    @property
    def path(self) -> str:
        return self.document.analysis.source.name

    @property
    def piece(self) -> Piece | None:
        return self.document.analysis.piece_at(self.offset)

    @property
    def origin(self) -> Origin | None:
        return origin_of(self.piece, *self.document) if self.piece else None


class _Refusal(JsonRpcException):
    CODE = types.LSPErrorCodes.RequestFailed


server = Server()


def serve(reading: Reading, elements: Sequence[str], libraries: Sequence[str]) -> None:
    server.texts = Workspace(reading, elements, libraries)
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with process.deep_recursion():
        server.start_io()


def _asked(uri: str, position: types.Position | None = None) -> _Asked | None:
    if not (document := server.texts.document(server.path_of(uri))):
        return None
    positions = server.positions_in(Span(document.analysis.source, 0, 0))
    return _Asked(document, positions, positions.offset_at(position) if position else 0)


# Keeping up with the texts


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def _open(params: types.DidOpenTextDocumentParams) -> None:
    _change(params.text_document.uri, params.text_document.text)


@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def _edit(params: types.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    _change(uri, server.workspace.get_text_document(uri).source)


@server.feature(types.TEXT_DOCUMENT_DID_SAVE)
def _save(params: types.DidSaveTextDocumentParams) -> None:
    """The other texts may use this one."""
    for path, text in [*server.texts.open_texts.items()]:
        _change(server.uri_of(path), text)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def _close(params: types.DidCloseTextDocumentParams) -> None:
    _change(params.text_document.uri, None)


def _change(uri: str, text: str | None) -> None:
    server.texts.change(server.path_of(uri), text)
    if uri in server.checks:
        server.checks[uri].cancel()
    server.checks[uri] = asyncio.get_running_loop().call_later(_PAUSE, _publish, uri)


def _publish(uri: str) -> None:
    text = server.texts.open_texts.get(server.path_of(uri), "")
    found = [each for each, _ in _diagnostics(uri)] if text.strip() else []
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found))


def _diagnostics(uri: str) -> list[tuple[types.Diagnostic, types.CodeAction | None]]:
    asked = _asked(uri)
    return [
        replies.diagnostic(each, uri, asked.document.analysis, asked.positions, server.locations_of)
        for each in asked.document.analysis.diagnostics
        if each.is_error or each.span.source.name == asked.path
    ] if asked else []  # fmt: skip


@server.feature(
    types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix])
)
def _fixes(params: types.CodeActionParams) -> list[types.CodeAction]:
    lines = params.range.start.line, params.range.end.line
    return [
        action
        for found, action in _diagnostics(params.text_document.uri)
        if action and found.range.start.line <= lines[1] and lines[0] <= found.range.end.line
    ]


# Names


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def _definition(params: types.DefinitionParams) -> list[types.Location] | None:
    asked = _asked(params.text_document.uri, params.position)
    origin = asked and asked.origin
    return server.locations_of([origin.span]) if origin else None


@server.feature(types.TEXT_DOCUMENT_REFERENCES)
def _references(params: types.ReferenceParams) -> list[types.Location] | None:
    asked = _asked(params.text_document.uri, params.position)
    if not (asked and (origin := asked.origin)):
        return None
    groups = references.references(origin, asked.path, server.texts).values()
    found = [each for spans in groups for each in server.locations_of(spans)]
    left_out = [] if params.context.include_declaration else server.locations_of([origin.span])
    return [each for each in found if each not in left_out]


@server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
def _prepare_rename(params: types.PrepareRenameParams) -> types.Range | None:
    asked = _asked(params.text_document.uri, params.position)
    return (
        asked.positions.range_of(asked.piece.span)
        if asked and asked.piece and asked.origin
        else None
    )


@server.feature(types.TEXT_DOCUMENT_RENAME)
def _rename(params: types.RenameParams) -> types.WorkspaceEdit:
    asked, new = _asked(params.text_document.uri, params.position), params.new_name.strip()
    if not (asked and (origin := asked.origin)):
        raise _Refusal("only a name that is declared can be renamed")
    try:
        groups = references.renaming(origin, new, asked.path, server.texts)
    except references.RenameError as error:
        raise _Refusal(str(error)) from None
    return types.WorkspaceEdit(
        {
            server.uri_of(path): [
                types.TextEdit(it.range, new) for it in server.locations_of(spans)
            ]
            for path, spans in groups.items()
        }
    )


@server.feature(types.TEXT_DOCUMENT_HOVER)
def _hover(params: types.HoverParams) -> types.Hover | None:
    asked = _asked(params.text_document.uri, params.position)
    if asked and asked.piece and (found := hover.description_of(asked.piece, *asked.document)):
        return types.Hover(replies.markdown(found), asked.positions.range_of(asked.piece.span))
    return None


@server.feature(types.TEXT_DOCUMENT_SIGNATURE_HELP, types.SignatureHelpOptions(["(", ","]))
def _signature(params: types.SignatureHelpParams) -> types.SignatureHelp | None:
    asked = _asked(params.text_document.uri, params.position)
    found = asked and hover.signature_at(asked.offset, *asked.document)
    return replies.signature(found, asked.positions) if asked and found else None


@server.feature(types.TEXT_DOCUMENT_COMPLETION)
def _complete(params: types.CompletionParams) -> types.CompletionList | None:
    if not (asked := _asked(params.text_document.uri, params.position)):
        return None
    typed, choices = completion.choices_at(asked.offset, *asked.document)
    return replies.completions(choices, asked.positions.range_of(typed), len(typed.text))


# The whole text


@server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def _outline(params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    asked = _asked(params.text_document.uri)
    if not (asked and (names := asked.document.analysis.names)):
        return []
    entries = outline.outline(names.outermost)
    return [replies.symbol(each, asked.document.analysis, asked.positions) for each in entries]


@server.feature(
    types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL,
    types.SemanticTokensLegend(outline.CLASSES, outline.MODIFIERS),
)
def _colours(params: types.SemanticTokensParams) -> types.SemanticTokens:
    asked = _asked(params.text_document.uri)
    return types.SemanticTokens(
        replies.colours(asked.document.analysis, asked.positions) if asked else []
    )


@server.feature(types.TEXT_DOCUMENT_FORMATTING)
def _format(params: types.DocumentFormattingParams) -> list[types.TextEdit]:
    if not (asked := _asked(params.text_document.uri)):
        return []
    try:
        text = formatted(*asked.document).text
    except CompileError as error:
        reason = refusal_in_brief(error)
        server.window_show_message(types.ShowMessageParams(types.MessageType.Warning, reason))
        return []
    return [types.TextEdit(asked.positions.whole(), text)] * (
        text != asked.document.analysis.written
    )
