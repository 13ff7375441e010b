"""Listings with line numbers in their left margin."""

import pytest
from support import command, run

from nualgol.diagnostics.messages import Compile

PROGRAMS = {
    "p.alg": "BEGIN INTEGER I$\n\n  I = 2 +\n  3$ BEGIN REAL X$ END$\n"
    + "$\n" * 8
    + "WRITE(I)\nEND$\n",
    "p.a60": "begin integer i;\n  i := 5; go to 10; i := 6;\n10: print(i)\nend\n",
    "p.f": "C FIVE\n      I = 2\n     1 + 3\n" + "C\n" * 8 + "   10 PRINT *, I\n      END\n",
    "p.run": "@ALG,I P\nBEGIN INTEGER I$ READ(I)$ WRITE(I) END$\n@XQT\n5\n",
}
STYLES = ["{:6}\t{}", "{:4}  {}", "{} {}", "{:03}0 {}", "{:5} | {}", "{:2}. {}"]


def numbered(text, style):
    return "".join(style.format(*each) + "\n" for each in enumerate(text.splitlines(), 1))


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("name", PROGRAMS)
def test_the_numbers_are_passed_over_with_a_warning(tmp_path, name, style):
    (tmp_path / name).write_text(numbered(PROGRAMS[name], style))
    done = command(tmp_path / name)
    assert (done.returncode, done.stdout.split(), done.stderr.count("warning")) == (0, ["5"], 1)
    assert "left margin" in done.stderr


@pytest.mark.parametrize("name", ["p.alg", "p.f"])
def test_our_own_listing_runs(tmp_path, name):
    (tmp_path / name).write_text(PROGRAMS[name])
    (tmp_path / name).write_text(command("check", tmp_path / name, "--option", "SB").stdout)
    done = command(tmp_path / name)
    assert (done.stdout.split(), done.stderr.count("warning")) == (["5"], 1)


def test_labels_that_compile_are_no_margin():
    assert run("1: begin go to 3;\n2: print(2);\n3: print(3) end", name="p.a60") == ("3 \n", [])


def test_an_error_keeps_its_column_in_the_file():
    warning, error = run(numbered("BEGIN\nOOPS\nEND$", "{:4}  {}")).diagnostics
    assert (warning.kind, error.line, error.column) == (Compile.MARGIN_IGNORED, 2, 7)


def test_sequence_numbers_are_found_behind_the_margin():
    cards = [f"{line:72}DECK{n:04}" for n, line in enumerate(["BEGIN", "  WRITE(5)", "END$"])]
    output, (warning,) = run(numbered("\n".join(cards), "{:4}   {}"))
    assert (output.split(), warning.kind) == (["5"], Compile.MARGIN_IGNORED)


def test_an_element_may_have_a_margin():
    element = numbered("INTEGER PROCEDURE FIVE$\n  FIVE = 5$", "{:4}  {}")
    text = "BEGIN EXTERNAL INTEGER PROCEDURE FIVE$ WRITE(FIVE) END"
    output, (warning,) = run(text, elements={"five.alg": element})
    assert (output.split(), warning.kind) == (["5"], Compile.MARGIN_IGNORED)
