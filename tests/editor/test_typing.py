"""What the editor asks while a text is being typed, and the fixes that it offers."""

import json

import pytest
from support import ROOT, command, run

from nualgol.compiler.pipeline import Reading
from nualgol.editor import completion, hover, outline, replies
from nualgol.editor.positions import Positions
from nualgol.editor.workspace import Workspace

MARKED = """'BEGIN' 'REAL' 'ARRAY' A(/1..2/)., 'PROCEDURE' P(X)., 'REAL' X.,
  L.. 'IF' X 'LESS' 1'-3 'THEN' 'GOTO' L., P(A(/1/)) 'END'"""


def type_in(text, rest="", every=1):
    """Ask everything after each key."""
    workspace = Workspace(Reading(), (), ())
    for end in range(1, len(text) + 1, every):
        analysis, builder = workspace.as_if("typed.alg", text[:end] + rest)
        positions = Positions(analysis.written, analysis.source, "utf-16")
        replies.colours(analysis, positions)
        for entry in outline.outline(analysis.names.outermost) if analysis.names else ():
            replies.symbol(entry, analysis, positions)
        if found := hover.signature_at(end, analysis, builder):
            replies.signature(found, positions)
        hover.description_of(analysis.piece_at(end), analysis, builder)
        yield text[:end], [each.text for each in completion.choices_at(end, analysis, builder)[1]]


@pytest.mark.slow
@pytest.mark.parametrize("rest", ["", "\nEND$"])
def test_a_parameter_is_offered_all_through_its_procedure(rest):
    text = (ROOT / "programs/jensen.alg").read_text()
    body = range(text.index("REAL TOTAL"), text.index("SUM = TOTAL"))
    offers = [offered for typed, offered in type_in(text[:600], rest, 2) if len(typed) in body]
    assert len(offers) > 30
    assert all("TERM" in each for each in offers)


def test_keywords_are_offered_with_their_marks():
    offers = dict(type_in(MARKED))
    assert "'THEN'" in offers[MARKED[: MARKED.index("EN'")]]


@pytest.mark.parametrize(
    "text",
    [
        "BEGIN INTEGER I$ I = 1\nWRITE(I) END",
        "BEGIN INTEGER I$ I = 1$ IF I<2 THEN WRITE(I) END",
        "BEGIN INTEGER I$ I = 1$ IF I EQL 1 THEM WRITE(I) END",
        "BEGN WRITE(1) END",
        "begin integer i; i = 1; outinteger(1, i) end",
        "begin if true then print(1); else print(2) end",
        "begin print((1 + 2) end",
        "'begin' 'intger' i; i := 1; print(i) 'end'",
        "'BEGIN' 'IF' 1 < 2 PRINT(1) 'END'",
        "comment one\nbegin integer i; i := 1; print(i) end",
        "begin print(log(1)) end",
        "begin integer i; for i := 1 step 1 until 3 / 2 do write(i) end",
    ],
)
def test_a_fix_mends_the_text(text):
    (found,) = run(text).diagnostics
    mended = text[: found.fix.span.start] + found.fix.text + text[found.fix.span.end :]
    assert run(mended).diagnostics == []


def test_check_gives_its_diagnostics_as_data():
    done = command("check", "--json", "--set", "SYMBOLIC", "-", cards="BEGIN\nWRIT(1) END")
    place = {"file": "<stdin>", "line": 2, "column": 1, "end_line": 2, "end_column": 5}
    assert (done.returncode, done.stderr) == (1, "")
    assert json.loads(done.stdout) == [
        {
            **place,
            **{"severity": "error", "number": 24, "message": "Missing declaration of WRIT"},
            **{"hint": "did you mean WRITE?", "note": None, "fix": {**place, "text": "WRITE"}},
        }
    ]
    assert json.loads(command("check", "--json", "-", cards="BEGIN END").stdout) == []


def test_help_knows_a_librarys_procedures_and_two_ideas(tmp_path):
    (tmp_path / "half.a60").write_text("comment Halves it; real procedure half(x); half := x / 2;")
    found = command("help", "half", "--library", str(tmp_path)).stdout
    assert found == "real procedure half(x)\n  Halves it\n"
    assert "anew" in command("help", "call", "by", "name").stdout
    assert "inner block" in command("help", "scope", "--dialect", "x1").stdout


def test_a_long_text_keeps_its_dialect_until_it_is_saved():
    def after(text):
        workspace.change("long.alg", text)
        analysis = workspace.document("long.alg").analysis
        return analysis.dialect.name, [each.span.text for each in analysis.diagnostics]

    workspace, text = Workspace(Reading(), (), ()), "begin " + "print(1); " * 500 + "@ end"
    assert after(text.replace("@", "")) == ("report", [])
    assert after(text.replace("@", "NLCR")) == ("report", ["NLCR"])
    assert after(text.replace("@", "NLCR")) == ("x1", [])
