"""The REPL through a pipe, and the parts of it that need no terminal."""

import pytest
from support import ROOT, command

from nualgol import Interpreter
from nualgol.checker.standard import NOT_IMPLEMENTED, standard_names
from nualgol.diagnostics.directives import NAMED
from nualgol.diagnostics.messages import Compile, Run
from nualgol.dialects import DEFAULT
from nualgol.repl import reference, saving
from nualgol.syntax.fragments import is_complete


@pytest.mark.parametrize(
    "text",
    ["", "1 + 2", "INTEGER I", "I = 1$", "BEGIN END", "PROCEDURE P$ WRITE(1)", "I = = 2", "END"],
)
def test_complete_input(text):
    assert is_complete(text)


@pytest.mark.parametrize(
    "text",
    [
        "BEGIN INTEGER I$",
        "WRITE('OPEN",
        "WRITE(1,",
        "1 +",
        "COMMENT UNENDED",
        "IF TRUE THEN",
        "FOR I = 1, 2 DO",
        "PROCEDURE P",
        "PROCEDURE P(X)$",
        "PROCEDURE P(X)$ VALUE X$ REAL X$",
        "PROCEDURE P(X)$ REAL X",
    ],
)
def test_input_that_goes_on(text):
    assert not is_complete(text)


def test_a_pipe_gets_results_only():
    done = command(cards="INTEGER I\nREAD(I)\n6\nI // 0\nI *\n7\n:quit\n1\n")
    assert (done.stdout, done.returncode) == ("42\n", 0)
    assert "division by zero" in done.stderr.lower()


def test_repl_file_stays_in_the_outermost_block():
    done = command("repl", ROOT / "programs" / "man_or_boy.alg", cards="A(10, 1, -1, -1, 1, 0)")
    assert done.stdout.endswith("\n-67\n")


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        (":halp", "did you mean :help?"),
        (":words", "write :words NAME"),
        (":words X", "X is not a declared variable"),
        (":load /no/such.alg", "/no/such.alg"),
        (":save /no/such/folder.alg", "/no/such/folder.alg"),
        (":help SQR", "did you mean SQRT?"),
    ],
)
def test_a_bad_command_is_explained_and_the_repl_goes_on(typed, complaint):
    done = command(cards=f"{typed}\n1\n")
    assert done.stdout == "1\n"
    assert complaint in done.stderr


def test_save_and_load(tmp_path):
    path, other = tmp_path / "saved.alg", tmp_path / "other.alg"
    other.write_text("BEGIN END$")
    done = command(
        cards=f"INTEGER I\n:save {path}\nI = 4\n:save {path}\n:save {other}\n"
        f":reset\n:vars\n:load {path}\n:vars\n"
    )
    assert done.stdout == "INTEGER I = 4\n"
    assert "is not a saved session" in done.stderr
    assert other.read_text() == "BEGIN END$"


def test_a_saved_session_keeps_every_bit():
    first, second = Interpreter(), Interpreter()
    first.execute("""INTEGER N$ N = 2$ REAL X, ZERO$ REAL2 D, HALF$ COMPLEX Z$ BOOLEAN B$
        STRING S(1, T(2), N)$ STRING ARRAY ROW(K(1), 2: 0:N)$ REAL2 ARRAY M(1:N, -1:0)$
        REAL PROCEDURE F(Y)$ REAL Y$ F = Y * X + ZERO$ FORMAT FF(I3, A1)$ LIST L(N)$
        X = -1 / 3$ D = &&300 / 7$ HALF = 0.5$ Z = COMPL(X, &-30 / 7)$ B = TRUE$
        S = ' ''$@'$ ROW(2) = 'XYZ'$ M(2,-1) = 1 / 3&&0$ N = 9""")
    assert second.load(saving.program_text(first.session)).warnings == ()
    for name in ["N", "X", "D", "HALF", "Z", "B", "S", "T", "ROW", "K", "M", "F(3)"]:
        assert second.evaluate(name) == first.evaluate(name)
    assert second.execute("WRITE(FF, L)").output == "  9\n"


def test_help_knows_everything():
    numbers = {str(each.number) for table in (Compile, Run) for each in table if each.number}
    names = {*standard_names(DEFAULT)} - NOT_IMPLEMENTED | {each.name for each in NAMED}
    wanted = [*numbers, *names, *"ABDEFIJMNRSUVX", "D8.2", "error 16"]
    assert [name for name in wanted if not reference.topics(name)] == []
