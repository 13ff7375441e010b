"""Callables, numpy arrays and variables as the arguments of `call`."""

import array
import math

import numpy
import pytest

from nualgol import Array, Interpreter, RunError, Variable

TRAP = """real procedure trap(f, a, b, n); value a, b, n; real procedure f; real a, b; integer n;
begin real h, s; integer i; h := (b - a) / n; s := (f(a) + f(b)) / 2;
  for i := 1 step 1 until n - 1 do s := s + f(a + i * h); trap := s * h end;
real procedure twice(f, x); twice := f(f(x));
procedure third(a, i); array a; integer i; a[i] := a[i] / 3;
procedure both(a, b, n); array a, b; integer n; begin a[1] := b[1] := 0.5; n := 1 div n end"""


@pytest.fixture(params=["walk", "native"])
def algol(request):
    algol = Interpreter(dialect="report", engine=request.param, double=True)
    algol.execute(TRAP)
    return algol


@pytest.mark.parametrize("function", [math.sin, numpy.sin, lambda x: math.sin(x)])
def test_a_callable_is_a_procedure(algol, function):
    assert algol.call("trap", function, 0, math.pi, 100) == pytest.approx(1.9998355)
    assert algol.call("twice", function, 1.0) == pytest.approx(math.sin(math.sin(1)))


@pytest.mark.parametrize(
    "error",
    [ZeroDivisionError(), OverflowError(), ValueError(), RecursionError(), KeyboardInterrupt()],
)
def test_its_exception_comes_out_as_itself(algol, error):
    def fail_late(x):
        if 0.5 < x < 1:
            raise error
        return x

    with pytest.raises(type(error)) as caught:
        algol.call("trap", fail_late, 0, 1, 10)
    assert caught.value is error
    assert algol.call("trap", abs, 0, 2, 2) == 2


@pytest.mark.parametrize(("result", "kind"), [(None, TypeError), (math.nan, ValueError)])
def test_a_result_that_is_no_real(algol, result, kind):
    with pytest.raises(kind, match="the result of <lambda>"):
        algol.call("trap", lambda x: result, 0, 1, 2)


@pytest.mark.parametrize(
    "make", [numpy.array, lambda values: numpy.array(values, "f"), lambda it: array.array("d", it)]
)
def test_floating_point_arrays_take_rounded_results(algol, make):
    data = make([1.0, 1.0])
    algol.call("third", Array(data, lower=-1), 0)
    assert list(data) == list(make([1.0, 1 / 3]))


def test_a_failed_call_changes_nothing(algol):
    first, whole, fixed, count = numpy.zeros(1), numpy.zeros(1, int), numpy.zeros(1), Variable(2)
    fixed.flags.writeable = False
    for second, n, kind in [
        (whole, count, TypeError),
        (fixed, count, ValueError),
        ([0], 0, RunError),
    ]:
        with pytest.raises(kind):
            algol.call("both", first, second, n if n else Variable(0))
        assert (first[0], second[0], count.value) == (0, 0, 2)
    algol.call("both", first, [0], count)
    assert (first[0], count.value) == (0.5, 0)


def test_a_lower_bound_for_each_dimension():
    algol, table = Interpreter(), [[1, 2], [3, 4]]
    algol.execute("PROCEDURE PICK(A, X)$ INTEGER ARRAY A$ INTEGER X$ X = A(1, 10)")
    algol.call("PICK", Array(table, lower=(0, 10)), found := Variable())
    assert found.value == 3
    with pytest.raises(ValueError, match="2 lower bounds"):
        algol.call("PICK", Array(table, lower=(0,)), found)


IDENTITY = '"REAL" "PROCEDURE" ID(X); "VALUE" X; "REAL" X; ID := X;'
MIXED = """REAL2 PROCEDURE FIRST(A, B, X, Y)$ VALUE X$ REAL2 ARRAY A$ REAL ARRAY B$ REAL2 X, Y$
  BEGIN Y = X$ FIRST = A(1) + B(1) END$"""


@pytest.mark.parametrize("dialect", ["cdc", "auto"])
@pytest.mark.parametrize("value", [1 / 3, 1e-60])
def test_an_element_gets_every_bit_of_a_float(dialect, value):
    algol = Interpreter(dialect=dialect, elements={"id.a60": IDENTITY})
    assert algol.call("ID", value) == value
    assert algol.dialect == dialect


@pytest.mark.parametrize("dialect", ["report", "cdc", "auto"])
def test_an_element_gets_types_that_the_dialect_cannot_spell(dialect):
    algol, y = Interpreter(dialect=dialect, elements={"first.alg": MIXED}), Variable()
    assert algol.call("FIRST", [1 / 3], [0.0], 1e-60, y) == 1 / 3
    assert y.value == 1e-60


def test_no_argument_is_narrower_than_its_formal(algol):
    algol.execute("real procedure same(x); same := x; real procedure at(a); at := a[1]")
    assert algol.call("same", 1 / 3) == algol.call("at", [1 / 3]) == 1 / 3
    assert algol.call("same", Variable(1 / 3)) == algol.call("abs", 1 / 3) == 1 / 3
    single = Interpreter()
    single.execute("INTEGER PROCEDURE WHOLE(N)$ INTEGER N$ WHOLE = N")
    single.execute("REAL2 PROCEDURE LONG(X)$ REAL2 X$ LONG = X")
    assert single.call("WHOLE", 2.0**34 + 1) == single.call("WHOLE", lambda: 2**34 + 1) == 2**34 + 1
    assert single.call("LONG", lambda: 1 / 3) == 1 / 3


JENSEN = """real procedure sum(k, n, term); value n; integer k, n; real term;
begin real s; s := 0; for k := 1 step 1 until n do s := s + term; sum := s end;
procedure march(y, k, slope, n); value n; array y; integer k, n; real slope;
  for k := 1 step 1 until n do y[1] := y[1] + slope + 1 div (9 - k) * 0;
procedure tell(f, g); real procedure f; begin f(1); g(2) end;
integer procedure count(more); Boolean more;
begin integer n; for n := 0, n + 1 while more do count := n end"""


def test_a_callback_sees_a_variable_live_and_may_set_it(algol):
    algol.execute(JENSEN)
    k = Variable(0)
    assert (algol.call("sum", k, 3, lambda: k.value), k.value) == (6, 4)

    def skipping():
        k.value += 1
        return k.value

    assert algol.call("sum", k, 1000, skipping) == sum(range(2, 1001, 2))
    assert algol.call("sum", k, 3, k) == 6
    assert algol.call("count", iter([True, True, False]).__next__) == 2


@pytest.mark.parametrize("make", [list, numpy.array])
def test_a_term_sees_the_arrays_live_and_a_failure_puts_them_back(algol, make):
    algol.execute(JENSEN)
    y, k = make([1.0, 0.0]), Variable(0)

    def slope():
        y[1] += 1
        return numpy.abs(y[0])

    algol.call("march", y, k, slope, 3)
    assert [*y] == [8, 3]
    with pytest.raises(RunError):
        algol.call("march", y, k, slope, 9)
    assert ([*y], k.value) == ([8, 3], 4)


def test_a_result_that_is_dropped_may_be_none(algol):
    algol.execute(JENSEN)
    seen = []
    algol.call("tell", seen.append, seen.append)
    assert seen == [1, 2]
