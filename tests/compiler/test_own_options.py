import pytest
from support import command, run

from nualgol.diagnostics.messages import Compile

TWO_NAMES = "integer n; n := 1; begin integer N; N := 2; write(n + N) end end"
TINY = "begin real x; x := 1 + 1e-12; if x > 1 then print(1) else print(0) end"


@pytest.mark.parametrize(
    "opening",
    [
        "comment nualgol: --dialect report;\nbegin",
        "begin comment nualgol: --dialect=report;",
        "comment a title;\nbegin COMMENT NUALGOL: --DIALECT REPORT;",
    ],
)
def test_a_text_names_its_dialect(opening):
    assert run(f"{opening} {TWO_NAMES}") == ("3 \n", [])


def test_the_command_line_wins():
    text = f"comment nualgol: --dialect report; begin {TWO_NAMES}"
    assert run(text, dialect="nu").output.split() == ["4"]


def test_a_text_asks_for_double():
    assert run(TINY).output.split() == ["0"]
    assert run(f"comment nualgol: --double; {TINY}").output.split() == ["1"]


def test_its_elements_are_then_double_too(tmp_path):
    (tmp_path / "p.a60").write_text("comment nualgol: --double; begin print(above(1e-12)) end")
    (tmp_path / "e.a60").write_text("Boolean procedure above(x); real x; above := 1 + x > 1;")
    assert command("p.a60", "e.a60", cwd=tmp_path).stdout.split() == ["true"]


@pytest.mark.parametrize("options", ["--library /etc", "--dialect pascal", "--columns"])
def test_it_can_only_say_how_it_is_read(options):
    (error,) = run(f"comment nualgol: {options}; {TINY}").diagnostics
    assert (error.kind, error.is_error) == (Compile.OWN_OPTIONS, True)


def test_options_further_down_get_a_warning():
    output, (warning,) = run(TINY.replace("x := 1", "comment nualgol: --double; x := 1"))
    assert (output.split(), warning.kind) == (["0"], Compile.OWN_OPTIONS)


@pytest.mark.parametrize(
    "words",
    ["nualgol --double", "nualgol: double", "nualgol: dialect x1, double", "nualgol columns=72"],
)
def test_options_without_the_colon_or_the_dashes_get_a_warning(words):
    output, (warning,) = run(f"comment {words}; {TINY}")
    assert (output.split(), warning.kind) == (["0"], Compile.OWN_OPTIONS)


@pytest.mark.parametrize("words", ["nualgol --double p.alg runs it", "nualgol: double or quits"])
def test_prose_about_nualgol_gets_none(words):
    assert run(f"comment {words}; {TINY}").diagnostics == []


@pytest.mark.parametrize(
    "opening",
    [
        "comment nualgol: --double\nbegin real x;",
        "begin\ncomment nualgol: --dialect report\nreal x;",
    ],
)
def test_options_with_no_semicolon_get_one_error(opening):
    (error,) = run(f"{opening} x := 1; print(x) end").diagnostics
    assert "no ; ends the comment" in error.hint
