"""`Interpreter.procedure`, and what lasts from one call to the next."""

import gc
import threading
from fractions import Fraction

import numpy
import pytest

from nualgol import CompileError, Interpreter, RunError, Variable
from nualgol.native.compiler import Compiler
from nualgol.running.session import Session

TEXT = """INTEGER CALLS$ INTEGER ARRAY KEPT(1:3)$ KEPT(2) = 7$
REAL PROCEDURE F(X)$ VALUE X$ REAL X$ BEGIN CALLS = CALLS + 1$ F = X * X + KEPT(2) END$
REAL2 PROCEDURE THIRD(X, N)$ REAL2 X$ INTEGER N$ THIRD = X / N$
BOOLEAN PROCEDURE ODD(N)$ VALUE N$ INTEGER N$ ODD = MOD(N, 2) EQL 1$
INTEGER PROCEDURE DEPTH(N)$ VALUE N$ INTEGER N$ DEPTH = IF N EQL 0 THEN 0 ELSE 1 + DEPTH(N - 1)$
INTEGER PROCEDURE SIZE(S)$ STRING S$ SIZE = LENGTH(S)$
PROCEDURE SET(X)$ REAL X$ X = 1$
PROCEDURE SHOW(N)$ VALUE N$ INTEGER N$ WRITE(<<I2, A1>>, N)"""


@pytest.fixture(params=["auto", "walk", "native"])
def algol(request):
    algol = Interpreter(engine=request.param)
    algol.execute(TEXT)
    return algol


def counting(monkeypatch, owner, name):
    uses, method = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: (uses.append(1), method(*given))[1])
    return uses


def test_a_real2_is_a_float_unless_it_is_to_be_exact(algol):
    assert type(algol.procedure("THIRD")(1.0, 3)) is float
    exact = algol.procedure("THIRD", exact=True)(1.0, 3)
    assert exact == algol.call("THIRD", 1.0, 3) == Fraction(2**61 // 3, 2**61)


def test_further_calls_compile_nothing(algol, monkeypatch):
    f, size = algol.procedure("F"), algol.procedure("SIZE")
    f(0.5), size("A"), algol.call("SET", Variable(0.0))
    texts = counting(monkeypatch, Session, "compile")
    for n in range(1, 40):
        algol.call("SET", x := Variable(0.0))
        assert (f(n / 2), size("A" * n), x.value) == (n * n / 4 + 7, n, 1)
    assert (texts, algol["CALLS"], algol["KEPT"]) == ([], 40, [0, 7, 0])


def test_native_code_lasts_from_call_to_call(monkeypatch):
    algol, units = Interpreter(), counting(monkeypatch, Compiler, "compile")
    algol.execute(TEXT)
    depth = algol.procedure("DEPTH")
    assert sum(depth(20) for _ in range(1500)) == 30_000
    assert 0 < len(units) <= 2


def test_a_deep_call_may_follow_brief_ones(algol):
    depth = algol.procedure("DEPTH")
    assert [depth(n) for n in (1, 1, 1, 20_000, 1)] == [1, 1, 1, 20_000, 1]


def test_it_follows_its_name_and_outlasts_errors(algol):
    f, third = algol.procedure("F"), algol.procedure("THIRD")
    assert [f(1.0), third(6.0, 3), third(6.0, 2)] == [8, 2, 3]
    with pytest.raises(RunError, match="division by zero"):
        third(6.0, 0)
    with pytest.raises(ValueError, match="out of the range"):
        f(1e99)
    algol["KEPT"] = [0, 1, 0]
    assert [f(1.0), third(6.0, 3)] == [2, 2]
    algol.execute("REAL PROCEDURE F(X)$ REAL X$ F = -X")
    assert f(1.0) == -1


def test_it_maps_over_numpy_arrays(algol):
    column, row = numpy.array([[3.0], [6.0]]), numpy.array([1, 2, 3])
    assert algol.procedure("THIRD")(column, row).tolist() == [[3, 1.5, 1], [6, 3, 2]]
    assert algol.procedure("ODD")(row).tolist() == [True, False, True]
    assert algol.procedure("SQRT")(row**2).tolist() == [1, 2, 3]
    assert algol.procedure("F")(numpy.zeros((0, 2))).shape == (0, 2)
    assert algol.procedure("F")(numpy.float32(2)) == 11
    assert algol.procedure("SHOW")(row) is None
    assert algol.execute("").output == " 1\n 2\n 3\n"


def test_a_number_is_a_constant(algol):
    with pytest.raises(RunError, match=r"pass a nualgol\.Variable") as caught:
        algol.call("SET", 0.5)
    assert caught.value.diagnostics[-1].number == 4


@pytest.mark.parametrize("name", ["NOTHING", "CALLS"])
def test_only_a_procedure_can_be_had(algol, name):
    with pytest.raises(KeyError, match=name):
        algol.procedure(name)


def test_the_time_limit_stops_a_later_call(algol):
    algol.execute("PROCEDURE WAIT(B)$ VALUE B$ BOOLEAN B$ L: IF B THEN GO TO L")
    wait = algol.procedure("WAIT")
    wait(False), wait(False)
    algol.time_limit = 0.2
    with pytest.raises(RunError, match="Time limit"):
        wait(True)


def test_no_thread_outlasts_the_interpreter():
    before, algol = {*threading.enumerate()}, Interpreter(engine="native")
    algol.call("ABS", -1)
    del algol
    gc.collect()
    assert {*threading.enumerate()} <= before


def test_a_call_that_stops_the_run_has_no_value():
    algol = Interpreter(dialect="report")
    algol.execute("real procedure f(x); value x; real x; begin if x < 0 then stop; f := x * 2 end")
    f = algol.procedure("f")
    assert [f(each) for each in (21, -1, 4, -1, numpy.array([1, -1]))] == [42, None, 8, None, None]


def test_each_call_gives_its_own_warnings(algol):
    algol.execute("INTEGER PROCEDURE SQUARE(K)$ VALUE K$ INTEGER K$ SQUARE = K * K")
    for _ in range(3):
        algol.call("SQUARE", 2**30)
    assert len(algol.execute("").warnings) == 3


@pytest.mark.parametrize(
    ("call", "quoted"),
    [
        (("F", "12"), "'12'"),
        (("SQRT", -1), "-1"),
        (("F", numpy.ma.array([1.0, 2.0], mask=[0, 1])), "array"),
        (("F", numpy.array([1.5], object)), "array"),
    ],
)
def test_a_call_that_does_not_compile_says_why(algol, call, quoted):
    with pytest.raises(CompileError) as caught:
        algol.call(*call)
    assert quoted in caught.value.diagnostics[-1].hint
