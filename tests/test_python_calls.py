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
