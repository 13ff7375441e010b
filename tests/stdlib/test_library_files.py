"""How the checker reads a file of the library: its errors, its primitives and its formals."""

import re

import attrs
import pytest
from support import ROOT, run

import nualgol
from nualgol.checked.primitives import Lowered, Served
from nualgol.diagnostics.messages import Compile
from nualgol.dialects import DIALECTS, environments
from nualgol.errors import CompileError
from nualgol.evaluator.transput import knuth, services  # noqa: F401  (knuth registers its own)


@pytest.fixture
def library(tmp_path, monkeypatch):
    """Writes the files of a dialect named toy."""
    folder = tmp_path / "toy"
    folder.mkdir()
    toy = attrs.evolve(DIALECTS["report"], name="toy", folders=(str(folder), "knuth", "report"))
    monkeypatch.setitem(DIALECTS, "toy", toy)

    def write(**files):
        for name, text in files.items():
            (folder / f"{name}.alg").write_text(text)

    return write


def only_error(program):
    (error,) = run(program, dialect="toy").diagnostics
    assert error.is_error
    return error


@pytest.mark.parametrize(
    ("statement", "hint"),
    [
        ("putcode(1)", "PUTCODE takes 2 parameters, but this call gives 1"),
        ("halt(1)", "HALT takes no parameters"),
        ("refuse", "REFUSE takes 1 parameter"),
        ("refuse(s)", "takes a constant string"),
        ("putcode(1, true)", "PUTCODE takes INTEGER, but true is of type BOOLEAN"),
        ("put(s, 1)", "PUT takes a channel"),
        ("seed(s)", "SEED takes a number"),
        ("i := sizeof(i)", "SIZEOF takes a string"),
        ("i := first(i)", "FIRST takes an array"),
        ("i := basic(1)", "BASIC takes an INTEGER variable"),
        ("atend(i)", "ATEND takes a label"),
        ("onend(true, i, i, i)", "ONEND takes a procedure"),
        ("i := newpage(1)", "gives no value"),
        ("i := unheard", ""),
        ("i := (1", ""),
    ],
)
def test_a_wrong_statement_is_one_error_at_its_file_and_line(library, statement, hint):
    library(shout=f"begin procedure shout(i, s); integer i; string s;\n  {statement};\nend")
    error = only_error('begin integer n; shout(n, "a"); shout(n, "b") end')
    assert (error.span.source.name, error.line) == ("stdlib/toy/shout.alg", 2)
    assert hint in error.hint


@pytest.mark.parametrize(
    "text",
    [
        "",
        "begin end",
        "begin integer i; procedure shout; halt; end",
        "begin procedure unheard; code; end",
    ],
)
def test_a_file_that_is_not_just_procedures_is_an_error(library, text):
    library(shout=text)
    assert only_error("begin shout end").span.source.name == "stdlib/toy/shout.alg"


def test_an_error_in_a_helper_is_reported_for_each_input_that_needs_it(library):
    library(shout="begin procedure shout; aid; end", _aid="begin procedure aid; halt(1); end")
    interpreter = nualgol.Interpreter(dialect="toy")
    for _ in range(2):
        with pytest.raises(CompileError, match=r"^stdlib/toy/_aid\.alg:1:22: error"):
            interpreter.execute("shout")


def test_a_formal_is_what_it_is_handed_on_as(library):
    library(
        say="begin procedure say(c, f); integer c; string f; output(c, f, 1); end",
        toss="begin real procedure toss(s); integer s; toss := basic(s); end",
        half="""begin real procedure half(a); array a;
                  half := if whole(a) then 0 else 0.5; end""",
    )
    assert "the first is the channel" in only_error('begin say("d") end').hint
    assert only_error('begin say(1, "(d") end').kind is Compile.IMPROPER_FORMAT
    assert "as its stream" in only_error("begin print(toss(1)) end").hint
    text = "begin integer array i[1:1]; array r[1:1]; print(half(i), half(r)) end"
    assert run(text, dialect="toy") == ("0 0.5 \n", [])


def test_the_name_of_a_formal_means_nothing(library):
    library(say="begin procedure say(channel, format, U); integer channel, U; string format;; end")
    assert run('begin say(1, "(d", 2) end', dialect="toy") == ("", [])
    assert "the first is the channel" not in only_error('begin say("d", 2) end').hint


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_file_compiles(dialect):
    session = nualgol.Interpreter(dialect=dialect).session
    assert [it for it in environments.files_of(session.dialect) if not session.procedure(it)] == []


def test_each_primitive_is_served_and_described():
    assert set(services._SERVICES) == set(Served)
    described = re.findall(r"`(\w+)", (ROOT / "stdlib" / "README.md").read_text("utf-8").upper())
    assert [each for each in (*Lowered, *Served) if each.name not in described] == []
