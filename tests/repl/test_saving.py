"""Own variables at the prompt: `:vars` shows them, and `:save` and `:dialect` keep them."""

import pytest
from support import ROOT, command

from nualgol import Interpreter, run
from nualgol.repl import inspection, saving

COUNTER = """integer procedure count(m); value m; integer m;
begin own integer n; own real array a[1:m]; own Boolean array never[1:m];
  n := n + 1; a[m] := a[m] + 0.5;
  begin own integer n; n := n + 100; count := n end;
  print(n, a[m])
end;
procedure idle; begin own integer array b[1:2]; b[1] := 1 end;
own integer k; own real array c[0:1]; k := 7; c[1] := 2.5; count(2); count(2)"""


@pytest.fixture(params=["walk", "native"])
def algol(request):
    algol = Interpreter(dialect="report", engine=request.param)
    algol.execute(COUNTER)
    return algol


def test_vars_shows_them(algol):
    assert [*inspection.declared(algol.session)][1:] == [
        "  OWN INTEGER n = 2",
        "  OWN REAL ARRAY a[1:2]",
        "  OWN BOOLEAN ARRAY never[1:2]",
        "  OWN INTEGER n = 200",
        "PROCEDURE idle",
        "  OWN INTEGER ARRAY b, with no bounds yet",
        "OWN INTEGER k = 7",
        "OWN REAL ARRAY c[0:1]",
    ]


def test_a_saved_session_has_their_values_when_loaded_or_run(algol):
    text, again = saving.program_text(algol.session), Interpreter()
    assert again.load(text).warnings == ()
    assert saving.program_text(again.session) == text
    printed = again.execute("print(count(2), k, c[1])").output
    assert printed.split() == ["3", "1.5", "300", "7", "2.5"]
    assert run(text.removesuffix("END\n") + "count(2) END").output.split() == ["3", "1.5"]


def test_a_value_whose_variable_was_edited_away_gets_a_warning(algol):
    text = saving.program_text(algol.session).replace("own real array a", "own integer array a")
    (warning,) = Interpreter().load(text).warnings
    assert "no longer has an own a" in warning.hint


def test_a_change_of_dialect_keeps_them_or_is_refused():
    algol = Interpreter(dialect="report")
    algol.execute("real procedure f; begin own real x; f := x := x + 1 end; f")
    algol.dialect = "racket"
    with pytest.raises(ValueError, match="the own x cannot be taken along"):
        algol.dialect = "cdc"
    assert (algol.dialect, algol.call("f")) == ("racket", 2)


def test_save_says_that_an_element_keeps_its_own(tmp_path):
    (tmp_path / "e.a60").write_text("procedure p; begin own integer n; n := n + 1 end;")
    typed = ":dialect report\ninteger i; p\n:save s.alg\n"
    (tmp_path / "main.alg").write_text("begin print(1) end")
    done = command("repl", "main.alg", "e.a60", cards=typed, cwd=tmp_path)
    assert "the variables of the element e.a60 are not saved" in done.stderr


@pytest.mark.parametrize(
    ("name", "typed", "printed"),
    [
        ("version1-session.alg", "F(3)$ S", "2.0 'AB '"),
        ("version1-report-session.alg", "f(3); a[2]", "4 0.5"),
        ("version1-own-session.alg", "count(2)", "3 1.5 300"),
    ],
)
def test_released_sessions_load(name, typed, printed):
    done = command("repl", ROOT / "tests" / "samples" / name, cards=typed)
    assert (done.stdout.split(), done.stderr) == (printed.split(), "")


@pytest.mark.parametrize("options", [{"dialect": "x1"}, {"dialect": "cdc"}, {"double": True}])
def test_a_saved_session_keeps_its_precision(options):
    with Interpreter(**options) as algol:
        algol.execute("real x; x := 1 + 1 / 2 ** 40")
        text = saving.program_text(algol.session)
    with Interpreter() as later:
        later.load(text)
        assert later.evaluate("(x - 1) * 2 ** 40") == 1
