"""Channels as streams of characters, the text files among them, and the textbooks' calls."""

import os

import pytest
from support import command, run

import nualgol
from nualgol.diagnostics.messages import Run

COPY = """begin real x; integer i;
  for i := 1, 2 do begin inreal(3, x); outreal(4, 2 * x) end end"""


@pytest.fixture
def program(tmp_path):
    def write(text):
        (tmp_path / "p.a60").write_text(text, "utf-8")
        return tmp_path / "p.a60"

    return write


def test_control_characters_pass_unchanged(program):
    text = """begin integer i, c;
      for i := 1 step 1 until 5 do begin inchar(0, "a\\t\\f", c); outinteger(1, c) end end"""
    assert command(program(text), cards="a\0\t\fb").stdout == "1 4 2 3 0 "


def test_arguments_between_nuls_are_not_utf16(program):
    text = "begin integer a, b; ininteger(0, a); ininteger(0, b); print(a + b) end"
    assert command(program(text), cards="10\x0020\x00").stdout == "30 \n"


@pytest.mark.parametrize(
    ("escapes", "text"), [(r"\xc3\xa9\xe2\x86\x91", "é↑"), (r"\xe9!", "é!"), (r"\303\251", "é")]
)
def test_escapes_that_spell_utf8_are_that_text(escapes, text):
    program = f'begin outstring(1, "{escapes}"); outinteger(1, length("{escapes}")) end'
    assert run(program).output == f"{text}{len(text)} "


@pytest.mark.parametrize("by_environment", [False, True])
def test_channels_are_named_files(program, tmp_path, by_environment):
    data, results = tmp_path / "in.txt", tmp_path / "out.txt"
    data.write_text("1.5\n4\n")
    if by_environment:
        done = command(
            program(COPY), env={**os.environ, "FILE_3": str(data), "FILE_4": str(results)}
        )
    else:
        done = command(program(COPY), "--channel", f"3={data}", "--channel", f"4={results}")
    assert (done.returncode, done.stderr, results.read_text()) == (0, "", "3 8 ")
    assert data.read_text() == "1.5\n4\n"


def test_python_names_them_too(tmp_path):
    (tmp_path / "in.txt").write_text("1 2")
    nualgol.run(COPY, channels={3: tmp_path / "in.txt", 4: tmp_path / "out.txt"})
    assert (tmp_path / "out.txt").read_text() == "2 4 "


def test_a_channel_never_replaces_the_program(program):
    path = program("begin outinteger(3, 1) end")
    done = command(path, "--channel", f"3={path}")
    assert done.returncode
    assert path.read_text() == "begin outinteger(3, 1) end"


def test_a_missing_file_is_named(program, tmp_path):
    done = command(program(COPY), "--channel", f"3={tmp_path / 'nowhere.txt'}")
    assert done.returncode
    assert "nowhere.txt" in done.stderr
    assert not (tmp_path / "nowhere.txt").exists()


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_turning_round_starts_the_file_again(engine):
    text = """begin integer i;
      outinteger(5, 11); outinteger(5, 12); ininteger(5, i);
      outinteger(5, i + 20); ininteger(5, i); print(i) end"""
    assert run(text, engine=engine) == ("31 \n", [])


def test_a_temporary_file_that_nothing_read_is_warned_of():
    _, (warning,) = run("begin outinteger(3, 1) end")
    assert not warning.is_error
    assert "--channel 3=PATH" in warning.hint


def test_an_unnamed_channel_has_nothing_to_read():
    _, (error,) = run(COPY)
    assert error.kind is Run.READ_ERROR
    assert "--channel 3=PATH" in error.hint


@pytest.mark.parametrize(
    ("statements", "text"),
    [
        ("ininteger(i); inreal(x); outinteger(i); outreal(x); newline", "1 2.5 \n"),
        ('outstring("a"); outstring(1, "b"); newline(1)', "ab\n"),
        ('read(i, x, a); write(i, x); write("a"); write("a", a)', "1 2.5 \naa3 4 \n"),
    ],
)
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_textbooks_leave_the_channel_out(statements, text, engine):
    program = f"begin integer i; real x; array a[1:2]; {statements} end"
    assert run(program, ["1 2.5", "3 4"], name="p.a60", engine=engine) == (text, [])


def test_a_textbook_program_that_is_read_as_nu_algol_says_so():
    text = "begin integer a, b; read(a); read(b); write(a + b) end"
    output, (warning,) = run(text, ["3 4", "5"], name="p.a60")
    assert (output.split(), warning.message) == (["8"], "This text is read as NU ALGOL")
    assert run(text, ["3 4", "5"], dialect="report") == ("7 \n", [])


@pytest.mark.parametrize("ending", ["\x1a", "\r\n\x1a", "\x1a\x1a\n"])
@pytest.mark.parametrize("dialect", ["report", "cdc", "os360"])
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_a_final_control_z_is_no_part_of_a_number(ending, dialect, engine):
    text = "begin real x; inreal(0, x); inreal(0, x); if x = 1000.5 then inreal(0, x) end"
    (error,) = run(text, f"1  1000.5{ending}", dialect=dialect, engine=engine).diagnostics
    assert (error.column, "ran out" in error.hint) == (text.rindex("inreal") + 1, True)
