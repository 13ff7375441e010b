"""What happens at the border between the evaluator and native code."""

import signal
import subprocess
import sys

import pytest
from support import ROOT, run, start

from nualgol import Interpreter, RunError
from nualgol.diagnostics.render import render
from nualgol.native.compiler import Compiler

ENDLESS = {
    "loop": "FOR I = 0 WHILE TRUE DO I = 1",
    "jump": "L: GO TO L",
    "switch": "BEGIN SWITCH S = L$ L: GO TO S(1) END",
    "calls": "BEGIN PROCEDURE P(N)$ VALUE N$ INTEGER N$ IF N GTR 0 THEN "
    "BEGIN P(N - 1)$ P(N - 1) END$ P(99) END",
    "thunks": "BEGIN PROCEDURE P(X, N)$ VALUE N$ INTEGER X, N$ "
    "IF N GTR 0 THEN P(X - X, N - 1) ELSE I = X$ P(I, 99) END",
}


@pytest.fixture
def compiled(monkeypatch):
    """The size of each unit that is compiled."""
    sizes, compile = [], Compiler.compile
    monkeypatch.setattr(
        Compiler, "compile", lambda self, unit: (sizes.append(unit.size), compile(self, unit))
    )
    return sizes


def python(script):
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    return (done.stdout + done.stderr).split()


LONG = "BEGIN INTEGER I, S$ FOR I = (1, 1, 50000) DO S = S + I$ WRITE(S) END"


@pytest.mark.parametrize(
    ("program", "engine", "loads"),
    [(LONG, "auto", True), (LONG, "walk", False), (LONG.replace("50000", "900"), "auto", False)],
)
def test_llvmlite_is_loaded_only_for_hot_code(program, engine, loads):
    script = f"import sys, nualgol; nualgol.run({program!r}, engine={engine!r})"
    assert python(f"{script}; print('llvmlite' in sys.modules)") == [str(loads)]


@pytest.mark.parametrize("missing", ["llvmlite", "llvmlite.binding"])
def test_everything_works_without_llvmlite(missing):
    script = f"import sys; sys.modules[{missing!r}] = None; import nualgol"
    assert python(f"{script}; print(nualgol.run({LONG!r}).output)") == ["1250025000"]


@pytest.mark.parametrize(
    "shape",
    [
        "FOR I = (1, 1, 90000) DO BEGIN S = S + 1$ IF I EQL 5 THEN BEGIN {cold} END END",
        "{cold}$ L: S = S + 1$ IF S LSS 90000 THEN GO TO L$ {cold}",
    ],
)
def test_only_hot_code_is_compiled(shape, compiled):
    body = shape.format(cold="$\n".join(["X = X * 0.5 + I"] * 1000))
    assert run(f"BEGIN INTEGER I, S$ REAL X$ {body}$ WRITE(S) END").output.split() == ["90000"]
    assert 0 < sum(compiled) < 300


def test_a_running_recursion_moves_over_and_goes_deeper_than_the_evaluator_can():
    program = """BEGIN INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$
        F = IF N EQL 0 THEN 0 ELSE 1 + F(N - 1)$ WRITE(F(2000000)) END"""
    assert run(program).output.split() == ["2000000"]


@pytest.mark.parametrize("engine", ["auto", "native"])
@pytest.mark.parametrize(
    "body", ["P", "Q(P)", "BEGIN ARRAY A(1:2)$ P END", "P = MAX(FOR I = 1 DO P)", "R(P)"]
)
def test_endless_recursion_is_error_12(body, engine):
    program = f"""BEGIN INTEGER I$ PROCEDURE Q(X)$ REAL X$ I = X$ PROCEDURE R(F)$ PROCEDURE F$ F$
        REAL PROCEDURE P$ {body}$ P END"""
    error = run(program, engine=engine, core_words=1 << 17).diagnostics[-1]
    assert (error.number, "recursion" in error.hint) == (12, True)


@pytest.mark.slow
def test_a_recursion_that_takes_no_core_meets_the_end_of_the_native_stack():
    program = "BEGIN SWITCH S = S(1)$ GO TO S(1) END"
    assert run(program, core_words=1024).diagnostics[-1].number == 12


@pytest.mark.parametrize("depth", [3, 15, 16, 17, 500])
@pytest.mark.parametrize("by_way_of", ["Q(N - 1)", "Q(N - 1)$ WRITE(1)", "WRITE(Q(N - 1))"])
def test_the_chain_of_calls_is_the_same(depth, by_way_of):
    program = f"""BEGIN INTEGER U$
        REAL PROCEDURE Q(M)$ INTEGER M$ BEGIN Q = 1$ P(M) END$
        PROCEDURE P(N)$ VALUE N$ INTEGER N$
          IF N GTR {depth} THEN P(N - 1) ELSE IF N GTR 0 THEN BEGIN {by_way_of} END
          ELSE NEGEXP(N, U)$
        U = 1$ P({depth + 40}) END"""
    walked, *others = [
        render(run(program, engine=engine).diagnostics[-1])
        for engine in ("walk", "native", "hasty")
    ]
    assert "error 22" in walked
    assert others == [walked, walked]


@pytest.mark.parametrize("statement", ENDLESS.values(), ids=ENDLESS)
def test_the_time_limit_stops_native_code_and_the_variables_stay(statement, compiled):
    algol = Interpreter(engine="native", time_limit=0.3)
    with pytest.raises(RunError, match="Time limit"):
        algol.execute(f"INTEGER I, KEPT$ KEPT = 7$ {statement}")
    assert compiled
    assert algol["KEPT"] == 7


@pytest.mark.slow
def test_ctrl_c_stops_a_later_call_that_starts_in_native_code():
    script = """if True:
        import nualgol, signal, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        algol = nualgol.Interpreter(engine="native", printer=lambda text: timer.start())
        algol.execute("PROCEDURE P(B)$ BOOLEAN B$ IF B THEN BEGIN WRITE(1)$ L: GO TO L END")
        timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
        algol.call("P", False), algol.call("P", False), time.sleep(0.2)
        try:
            algol.call("P", True)
        except nualgol.Interrupted:
            print("stopped")
    """
    assert python(script) == ["stopped"]


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal to another process")
def test_ctrl_c_stops_native_code(tmp_path):
    path = tmp_path / "endless.alg"
    path.write_text("BEGIN WRITE(1)$\nL: GO TO L END")
    with start(path, "--engine", "native") as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        assert "endless.alg:2:4: error: Interrupted" in process.stderr.read()


def test_a_python_exception_passes_through_native_code():
    def printer(text):
        raise LookupError(text)

    algol = Interpreter(engine="native", printer=printer)
    with pytest.raises(LookupError):
        algol.execute("INTEGER I$ PROCEDURE P$ WRITE(I)$ FOR I = 5, 6 DO P")
    assert algol.evaluate("I") == 5


def test_traced_code_stays_with_the_evaluator():
    program = (ROOT / "programs" / "jensen.alg").read_text()
    options = {"directives": ["IFTABLE", "VALUETRACE"], "trace_names": True}
    walked = run(program, engine="walk", **options)
    assert " -> " in walked.output
    assert run(program, engine="native", **options) == walked
