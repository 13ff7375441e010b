"""The language server, as a real client sees it."""

import sys

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

pytestmark = pytest.mark.asyncio(loop_scope="module")

SUM = """begin
  comment Adds the terms up;
  real procedure sum(k, n, term); value n; integer k, n; real term;
  begin real s; s := 0; for k := 1 step 1 until n do s := s + term; sum := s end sum;
  integer i, k;
  print("\U0001f600é", sum(i, 3, i), k)
end
"""


@pytest_lsp.fixture(
    scope="module",
    loop_scope="module",
    config=ClientServerConfig(server_command=[sys.executable, "-m", "nualgol", "lsp"]),
)
async def client(lsp_client: LanguageClient):
    await lsp_client.initialize_session(
        types.InitializeParams(client_capabilities("visual-studio-code"))
    )
    yield
    await lsp_client.shutdown_session()


class Text:
    def __init__(self, client, path, text):
        self.client, self.uri, self.text = client, path.as_uri(), text
        self.document = types.TextDocumentIdentifier(self.uri)

    async def open(self):
        item = types.TextDocumentItem(self.uri, "nualgol", 1, self.text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        while self.uri not in self.client.diagnostics:
            await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        self.diagnostics = self.client.diagnostics[self.uri]
        return self

    def at(self, words):
        """The position where they start, in UTF-16."""
        *lines, last = self.text[: self.text.index(words)].split("\n")
        return types.Position(len(lines), len(last.encode("utf-16-le")) // 2)

    def edited(self, edits):
        lines = [each.encode("utf-16-le") for each in self.text.split("\n")]
        units = "\n".encode("utf-16-le").join(lines)

        def offset(at):
            return sum(len(each) + 2 for each in lines[: at.line]) + 2 * at.character

        for edit in sorted(edits, key=lambda each: -offset(each.range.start)):
            start, end = offset(edit.range.start), offset(edit.range.end)
            units = units[:start] + edit.new_text.encode("utf-16-le") + units[end:]
        return units.decode("utf-16-le")

    async def hover(self, words):
        params = types.HoverParams(self.document, self.at(words))
        return (await self.client.text_document_hover_async(params)).contents.value

    async def rename(self, words, new):
        params = types.RenameParams(self.document, self.at(words), new)
        return (await self.client.text_document_rename_async(params)).changes


@pytest.fixture
def opened(client, tmp_path):
    return lambda text, name="p.a60": Text(client, tmp_path / name, text).open()


async def test_an_error_has_its_place_its_hint_and_its_fix(client, opened):
    text = await opened(SUM.replace("sum(i, 3", "summ(i, 3"))
    (error,) = [each for each in text.diagnostics if each.severity == 1]
    assert (error.range.start, error.code) == (text.at("summ"), 24)
    assert "did you mean sum" in error.message
    params = types.CodeActionParams(text.document, error.range, types.CodeActionContext([error]))
    (action,) = await client.text_document_code_action_async(params)
    assert (action.title, text.edited(action.edit.changes[text.uri])) == ("Change summ to sum", SUM)


async def test_definition_and_references_follow_the_blocks(client, opened):
    text = await opened(SUM)
    params = types.DefinitionParams(text.document, text.at("k)"))
    (found,) = await client.text_document_definition_async(params)
    assert found.range.start == text.at("k;")
    context = types.ReferenceContext(True)
    params = types.ReferenceParams(context, text.document, text.at("k := 1"))
    starts = [each.range.start for each in await client.text_document_references_async(params)]
    assert starts == [text.at("k, n, term"), text.at("k, n;"), text.at("k := 1")]


async def test_rename_takes_the_comment_after_the_end_along(opened):
    text = await opened(SUM)
    changes = await text.rename("sum(i", "total")
    assert text.edited(changes[text.uri]) == SUM.replace("sum", "total")


@pytest.mark.parametrize(
    ("words", "new", "reason"),
    [
        ("s; s", "n", "would mean something else"),
        ("i, k;", "print", "would mean something else"),
        ("i, k;", "begin", "cannot be a name"),
        ("i, k;", "a; b", "cannot be a name"),
        ("print", "show", "only a name that is declared"),
    ],
)
async def test_rename_refuses_to_change_the_meaning(opened, words, new, reason):
    text = await opened(SUM)
    with pytest.raises(JsonRpcException, match=reason):
        await text.rename(words, new)


async def test_an_element_beside_the_text_is_followed_and_renamed(client, opened, tmp_path):
    element = "REAL PROCEDURE HALF(X)$ REAL X$ COMMENT HALVES IT$ HALF = X / 2$"
    (tmp_path / "half.alg").write_text(element)
    text = await opened("BEGIN EXTERNAL REAL PROCEDURE HALF$ WRITE(HALF(1)) END", "p.alg")
    assert [*text.diagnostics] == []
    assert "HALVES IT" in await text.hover("HALF(1)")
    changes = await text.rename("HALF(1)", "PART")
    assert {uri.rpartition("/")[2]: len(it) for uri, it in changes.items()} == {
        "half.alg": 2,
        "p.alg": 2,
    }


async def test_hover(opened):
    text = await opened(SUM)
    assert "called by name" in await text.hover("term; sum")
    assert "called by value" in await text.hover("n do")
    assert "sum(k, n, term)\n  value n;" in await text.hover("sum(i")
    assert "Adds the terms up" in await text.hover("sum(i")
    assert "end the line" in await text.hover("print")
    assert "step" in await text.hover("until")


async def test_a_half_typed_call_gets_completion_and_its_signature(client, opened):
    text = await opened(SUM[: SUM.index("3, i")] + "k, ")
    end = types.Position(5, text.at("sum(i").character + len("sum(i, k, "))
    found = await client.text_document_completion_async(types.CompletionParams(text.document, end))
    labels = [each.label for each in found.items]
    assert {"i", "sum", "sqrt", "if"} <= {*labels}
    assert "term" not in labels
    params = types.SignatureHelpParams(text.document, end)
    found = await client.text_document_signature_help_async(params)
    assert (found.signatures[0].label, found.active_parameter) == (
        "real procedure sum(k, n, term)",
        2,
    )


async def test_the_outline(client, opened):
    text = await opened(SUM)
    params = types.DocumentSymbolParams(text.document)
    found = await client.text_document_document_symbol_async(params)
    assert [each.name for each in found] == ["sum", "i", "k"]
    assert [each.name for each in found[0].children] == ["k", "n", "term", "s"]


async def test_name_parameters_have_a_colour_of_their_own(client, opened):
    text = await opened(SUM)
    params = types.SemanticTokensParams(text.document)
    data = (await client.text_document_semantic_tokens_full_async(params)).data
    line = column = 0
    by_name = set()
    for down, right, length, _, modifiers in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, right + column * (not down)
        if modifiers & 4:
            by_name.add((line, SUM.split("\n")[line][column : column + length]))
    assert by_name == {(2, "k"), (2, "term"), (3, "k"), (3, "term")}


async def test_formatting(client, opened):
    text = await opened("begin print(1) end")
    params = types.DocumentFormattingParams(text.document, types.FormattingOptions(4, True))
    edits = await client.text_document_formatting_async(params)
    assert text.edited(edits) == "begin\n  print(1)\nend\n"


async def test_rename_refuses_to_move_a_string_that_runs_over_cards(opened):
    text = await opened("BEGIN INTEGER I$\nI = 1$ WRITE('A\nB', I) END", "p.alg")
    with pytest.raises(JsonRpcException, match="columns"):
        await text.rename("I = 1", "COUNT")
