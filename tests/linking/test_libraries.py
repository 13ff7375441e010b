"""Elements and library folders in every dialect."""

import pytest
from support import command, run

import nualgol
from nualgol.diagnostics.messages import Compile

HALF = "real procedure half(x); value x; real x; half := x / 2;"
COUNTER = """'integer' 'procedure' next ticket;
'begin' 'own' 'integer' n; 'own' 'array' a[1:2]; nextticket := n := n + 1 'end'"""


@pytest.fixture
def library(tmp_path):
    def fill(**files):
        for name, text in files.items():
            (tmp_path / f"{name}.a60").write_text(text)
        return [str(tmp_path)]

    return fill


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_undeclared_names_are_found_and_so_is_what_they_call(library, engine):
    folders = library(a=HALF, b="real procedure quarter(x); quarter := half(half(x))", c=COUNTER)
    text = "begin integer half; half := nextticket; print(quarter(3), half, nextticket) end"
    assert run(text, libraries=folders, engine=engine) == ("0.75 1 2 \n", [])


def test_only_what_is_needed_is_compiled(library):
    folders = library(
        a=HALF, b="procedure broken; x := := 1;", c="procedure two;;", d="procedure two;;"
    )
    assert run("begin print(half(1)) end", libraries=folders) == ("0.5 \n", [])
    (error,) = run("begin broken; print(1) end", libraries=folders).diagnostics
    assert (error.span.place[0].endswith("b.a60"), error.line) == (True, 1)
    (error,) = run("begin two; print(1) end", libraries=folders).diagnostics
    assert error.kind is Compile.DOUBLE_ENTRY


def test_all_characters_of_a_name_count(library):
    texts = [
        f"integer procedure averyverylongname{n}; averyverylongname{n} := {n};" for n in (1, 2)
    ]
    folders = library(a=texts[0], b=texts[1])
    assert run("begin print(averyverylongname2) end", libraries=folders) == ("2 \n", [])


def test_a_standard_name_yields_to_a_further_file_but_not_to_a_folder(library):
    own = "real procedure pi; pi := 3;"
    assert run("begin print(pi) end", libraries=library(a=own)).output == "3.1415927 \n"
    assert run("begin print(pi) end", elements={"a.a60": own}).output == "3 \n"


def test_each_language_reaches_the_others():
    elements = {
        "half.a60": HALF,
        "twice.alg": "INTEGER PROCEDURE TWICE(N)$ INTEGER N$ TWICE = N + N$",
        "thrice.f": "      FUNCTION KTHRICE(N)\n      KTHRICE = 3 * N\n      END\n",
    }
    assert run("begin print(twice(2), kthrice(2)) end", elements=elements) == ("4 6 \n", [])
    text = "BEGIN EXTERNAL REAL PROCEDURE HALF$ WRITE(<<D4.1, A1>>, HALF(3)) END$"
    assert run(text, elements=elements) == (" 1.5\n", [])


def test_a_session_links_an_element_once(library):
    folders = library(a="integer n; procedure bump; n := n + 1; integer procedure seen; seen := n")
    algol = nualgol.Interpreter(dialect="report", libraries=folders)
    algol.execute("bump")
    algol.execute("bump")
    assert algol.evaluate("seen") == 2


@pytest.mark.parametrize("text", [HALF, COUNTER, "comment x; procedure p(l); label l; goto l"])
def test_a_file_of_procedures_is_an_element_whatever_its_name(tmp_path, text):
    (tmp_path / "procedures.txt").write_text(text)
    (tmp_path / "main.a60").write_text("begin print(1) end")
    checked = command("check", tmp_path / "procedures.txt")
    assert (checked.returncode, checked.stderr) == (0, "")
    assert command(tmp_path / "main.a60", tmp_path / "procedures.txt").stdout == "1 \n"


def test_check_finds_an_error_in_an_element_that_nothing_uses(tmp_path):
    (tmp_path / "p.a60").write_text("procedure p; q;")
    (tmp_path / "main.a60").write_text("begin print(1) end")
    for files in (["p.a60"], ["main.a60", "p.a60"]):
        assert "p.a60:1:14: error 24" in command("check", *files, cwd=tmp_path).stderr


def test_a_second_program_is_no_element():
    (error,) = run(
        "begin print(1) end", elements={"b.a60": "begin procedure p;; p end"}
    ).diagnostics
    assert error.kind is Compile.NO_ELEMENT
