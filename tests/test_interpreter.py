import pickle
import threading
from fractions import Fraction
from importlib.resources import files

import pytest
from support import ROOT

import nualgol
from nualgol import Algol, CompileError, Interpreter, Interrupted, RunError


def session(text, **options):
    algol = Interpreter(**options)
    algol.execute(text)
    return algol


def test_the_public_names_are_documented_and_typed():
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    assert [name for name in nualgol.__all__ if f"`{name}" not in page] == []
    assert all(getattr(nualgol, name) for name in nualgol.__all__)
    assert files("nualgol").joinpath("py.typed").is_file()


@pytest.mark.parametrize("cards", ["1\n2\n", "1\r\n2", ["1", "2"], iter(["1\n", "2\n"])])
def test_run_reads_cards(cards):
    result = nualgol.run("BEGIN INTEGER A, B$ READ(A)$ READ(B)$ WRITE(A + B) END$", cards=cards)
    assert result.output.split() == ["3"]


def test_errors_carry_their_diagnostics_and_the_output():
    with pytest.raises(CompileError) as caught:
        nualgol.run("BEGIN\n  X = 1$ Y = 2 END$", name="mine.alg")
    assert [(each.number, each.line, each.column) for each in caught.value.diagnostics] == [
        (24, 2, 3),
        (24, 2, 10),
    ]
    assert str(caught.value).startswith("mine.alg:2:3: error 24")
    with pytest.raises(RunError) as caught:
        nualgol.run("BEGIN INTEGER I$ I = 0$ WRITE(1)$ I = 1 // I END$")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.output.split(), copy.diagnostics[0].number) == (["1"], 7)


@pytest.mark.parametrize(
    ("declaration", "value"),
    [
        ("INTEGER X", -(2**35) + 1),
        ("REAL X", -0.375),
        ("REAL2 X", Fraction(2**59 + 1)),
        ("COMPLEX X", 1 - 2j),
        ("BOOLEAN X", True),
        ("STRING X(4)", "A'$ "),
        ("INTEGER ARRAY X(0:1, -1:1)", [[1, 2, 3], [4, 5, 6]]),
        ("STRING ARRAY X(2: 1:2)", ["AB", "CD"]),
    ],
)
def test_values_go_in_and_come_back(declaration, value):
    algol = session(declaration)
    algol["x"] = value
    assert algol["X"] == algol.evaluate("X") == value
    assert type(algol["X"]) is type(value)


def test_the_first_subscript_is_outermost():
    algol = session("INTEGER ARRAY M(0:1, 1:3)")
    algol["M"] = [[1, 2, 3], [4, 5, 6]]
    assert algol.evaluate("M(1, 1)") == 4


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("I", 2**35, ValueError),
        ("I", 1.5, TypeError),
        ("X", float("nan"), ValueError),
        ("X", 1e39, ValueError),
        ("S", "LONGER", ValueError),
        ("S", "é", ValueError),
        ("A", [1], ValueError),
        ("A", [1, "2"], TypeError),
        ("NOBODY", 1, KeyError),
    ],
)
def test_a_value_that_does_not_fit_changes_nothing(name, value, error):
    algol = session("INTEGER I$ REAL X$ STRING S(2)$ INTEGER ARRAY A(1:2)")
    with pytest.raises(error):
        algol[name] = value
    assert [algol[each] for each in "IXSA"] == [0, 0, "  ", [0, 0]]


def test_call():
    algol = session("""INTEGER I$
        PROCEDURE SCALE(A, N, BY)$ VALUE N$ ARRAY A$ INTEGER N$ REAL BY$
          FOR I = (1, 1, N) DO A(I) = A(I) * BY$
        INTEGER PROCEDURE SIZE(S)$ STRING S$ SIZE = LENGTH(S)""")
    numbers = [1, 2, 3]
    assert algol.call("SCALE", numbers, 3, Algol("-I")) is None
    assert numbers == [-1, -4, -9]
    assert algol.call("SQRT", 9) == 3
    assert algol.call("SIZE", "')$ I = 0$ ('") == 13
    assert algol["I"] == 4
    with pytest.raises(CompileError):
        algol.call("SIZE")


def test_interpreters_are_independent():
    first, second = session("INTEGER I$ I = 1$ WRITE(FILE('F'), I)"), session("REAL I")
    assert (first["I"], second["I"]) == (1, 0)
    with pytest.raises(RunError):
        second.execute("READ(FILE('F'), I)")


def test_a_failure_keeps_the_variables_and_leaves_no_declaration():
    algol = session("INTEGER I$ I = 5")
    with pytest.raises(CompileError):
        algol.execute("I = 6$ REAL I$ INTEGER J$ J = NOBODY")
    with pytest.raises(RunError):
        algol.execute("REAL I$ ARRAY A(2:1)")
    assert (algol["I"], "J" in algol, "A" in algol) == (5, False, False)


def test_callers_use_the_corrected_procedure():
    algol = session("""INTEGER PROCEDURE F$ F = 1$ INTEGER PROCEDURE G$ G = F + 10$
        LIST BOTH(F, G)""")
    algol.execute("REAL PROCEDURE F$ F = 2.25")
    assert (algol.evaluate("G"), algol.evaluate("MIN(BOTH)")) == (12, 2.25)
    (warning,) = algol.execute("BOOLEAN F").warnings[:1]
    assert "G no longer compiles" in warning.message
    with pytest.raises(RunError, match="error 25"):
        algol.evaluate("G")
    algol.execute("INTEGER F")
    assert algol.evaluate("G") == 10


def test_load_stays_in_the_outermost_block_after_an_error():
    algol = Interpreter()
    with pytest.raises(RunError):
        algol.load("BEGIN INTEGER I$ ARRAY A(1:2)$ FOR I = 1, 2, 3 DO A(I) = I END$")
    assert (algol["I"], algol["A"]) == (3, [1, 2])


def test_another_thread_can_interrupt():
    started = threading.Event()
    algol = session("INTEGER I", printer=lambda text: started.set())
    threading.Thread(target=lambda: started.wait(60) and algol.interrupt()).start()
    with pytest.raises(Interrupted):
        algol.execute("I = 7$ WRITE(I)$ L: GO TO L")
    assert algol.evaluate("I") == 7


def test_files_are_stored_on_closing(tmp_path):
    bound = {"F": tmp_path / "f.dat"}
    with Interpreter(files=bound) as algol:
        algol.execute("WRITE(FILE('F'), 42)")
    with pytest.raises(ValueError, match="closed"):
        algol.execute("1")
    assert session("INTEGER I$ READ(FILE('F'), I)", files=bound)["I"] == 42


def test_on_name():
    uses = []
    algol = session("INTEGER I$ PROCEDURE P(X)$ INTEGER X$ X = X + 1", on_name=uses.append)
    algol.execute("P(I)")
    assert uses == [("X", "I", 0, False, 0, 1), ("X", "I", 1, True, 0, 1)]


def test_numpy_arrays():
    numpy = pytest.importorskip("numpy")
    algol = session("BOOLEAN ARRAY B(1:2)$ PROCEDURE HALVE(A)$ ARRAY A$ A(1) = A(1) / 2")
    algol["B"] = numpy.array([True, False])
    reals = numpy.array([1.0, 2.0])
    algol.call("HALVE", reals)
    assert (algol["B"], list(reals)) == ([True, False], [0.5, 2])
    with pytest.raises(TypeError, match="cannot hold"):
        algol.call("HALVE", numpy.array([1, 2]))


def test_new_cards_replace_those_that_were_not_read():
    algol = session("INTEGER I")
    assert [algol.execute("READ(I)$ I", cards).value for cards in ([1, 2, 3], (), [7])] == [1, 2, 7]


@pytest.mark.parametrize(
    ("misuse", "complaint"),
    [
        (lambda: Interpreter(core_words=-1), "core_words"),
        (lambda: Interpreter(time_limit="3"), "time_limit"),
        (lambda: Interpreter(engine="fast"), "auto, walk or native"),
        (lambda: Interpreter().load("mine.alg"), "read a file first"),
        (lambda: nualgol.run(ROOT), "read a file first"),
        (lambda: session("INTEGER I").evaluate("I = 3"), "written EQL"),
        (lambda: session("ARRAY A(1:1)").__setitem__("A", {1: 5}), "a sequence of 1"),
    ],
)
def test_misuse_is_explained(misuse, complaint):
    with pytest.raises((TypeError, ValueError), match=complaint):
        misuse()


def test_the_end_of_a_line_does_for_a_dollar_outside_blocks():
    assert Interpreter().evaluate("INTEGER Z\nZ = 4 +\n1\nZ\nZ * 2") == 10
    assert Interpreter().evaluate("REAL PROCEDURE F(X)\nVALUE X\nREAL X\nF = X * X\nF(3)") == 9
    with pytest.raises(CompileError, match="error 6"):
        Interpreter().execute("BEGIN INTEGER Z\nZ = 4 END")


def test_a_session_accepts_no_errors():
    algol = Interpreter(directives="ACCEPTERRORS")
    with pytest.raises(CompileError):
        algol.execute("ARRAY A(1:Q)")
    assert "A" not in algol
