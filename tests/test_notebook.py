from html import unescape

import nbformat
import pytest
from nbclient import NotebookClient
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Error, Keyword, Name, Number, String
from replays import Page
from support import ROOT

LESSON = ROOT / "programs" / "jensens_device.ipynb"


def shown(cell):
    outputs = cell.get("outputs", [])
    text = "".join(each.get("text", "") for each in outputs if each.get("name") != "stderr")
    return text, [sorted(each.get("data", ())) for each in outputs if "data" in each]


def replays_in(notebook):
    outputs = [each for cell in notebook.cells for each in cell.get("outputs", [])]
    pages = [each.get("data", {}).get("text/html", "") for each in outputs]
    return [Page(unescape(each)).sayings for each in pages if "<iframe" in each]


@pytest.mark.slow
def test_the_lesson_gives_the_outputs_that_it_holds():
    stored, fresh = nbformat.read(LESSON, 4), nbformat.read(LESSON, 4)
    NotebookClient(fresh, timeout=120).execute()
    assert [shown(cell) for cell in fresh.cells] == [shown(cell) for cell in stored.cells]
    assert sum("image/png" in kinds for cell in stored.cells for kinds in shown(cell)[1]) == 3
    assert (len(replays_in(stored)), replays_in(stored)) == (3, replays_in(fresh))


def test_the_magics():
    sources = [
        "%load_ext nualgol\ndeck = '6 7'\nA = 0",
        "%%nualgol --cards deck\nINTEGER A, B$ READ(A, B)",
        "%%nualgol --replay\nWRITE(A)$ A // (B - 7)",
        "product = %nualgol A = A$A * B\nprint(product + 0.5)",
        "%%nualgol --wrong\nA",
        "%%nualgol --reset\nA",
        "%%nualgol\ninteger k; k := 2",
        "%%nualgol\nk < 3",
        "%%nualgol --dialect report --listing\nk < 3",
        "%nualgol --dialect",
    ]
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)])
    NotebookClient(notebook, timeout=120, allow_errors=True).execute()
    _, _, failed, product, misused, forgotten, *rest = [cell.outputs for cell in notebook.cells]
    _, refused, switched, dialect = rest
    assert "%%nualgol --dialect report switches" in "".join(refused[0].traceback)
    assert "&lt;" in switched[0].data["text/html"]
    assert (switched[1].text, dialect[0].text) == ("true\n", "report\n")
    assert failed[0].text.split() == ["6"]
    assert Page(unescape(failed[1].data["text/html"])).steps[-1]["kind"] == "error"
    assert failed[2].traceback[0] == "<cell>:2:11: error 7: Attempted division by zero"
    assert product[0].text == "42.5\n"
    assert "the options are" in misused[0].text
    assert "error 24" in forgotten[0].traceback[0]


def test_a_cell_can_pass_parameters_in_other_ways():
    cell = "INTEGER I$ PROCEDURE P(K)$ INTEGER K$ K = 41$ P(I)$ I + 1"
    lines = ["--pass value", "--reset", "--compare", "--reset --replay-last 2"]
    sources = ["%load_ext nualgol", *(f"%%nualgol {each}\n{cell}" for each in lines)]
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)])
    NotebookClient(notebook, timeout=120).execute()
    _, by_value, by_name, compared, replayed = [each.outputs for each in notebook.cells]
    assert (by_value[0].text, by_name[0].text) == ("1\n", "42\n")
    row = compared[0].data["text/plain"].splitlines()[2]
    assert [each.strip() for each in row.split("|")] == ["42", "* 1", "42", "42", "* 1"]
    assert compared[0].data["text/html"].count("<mark>") == 2
    assert len(Page(unescape(replayed[1].data["text/html"])).steps) == 2


def test_the_lexer_is_registered():
    tokens = get_lexer_by_name("nualgol").get_tokens("comment IF$ if sin(x1) 'A$' 1.5&-3 end of it")
    assert [(kind, text.strip()) for kind, text in tokens if text.strip(" \n()")] == [
        (Comment, "comment IF$"),
        (Keyword, "if"),
        (Name.Builtin, "sin"),
        (Name, "x1"),
        (String, "'A$'"),
        (Number, "1.5&-3"),
        (Keyword, "end"),
        (Comment, "of it"),
    ]


@pytest.mark.parametrize("path", sorted(LESSON.parent.glob("*.alg")), ids=lambda path: path.name)
def test_the_lexer_reads_the_programs(path):
    tokens = get_lexer_by_name("nualgol").get_tokens(path.read_text())
    assert [text for kind, text in tokens if kind is Error] == []
