"""A run that fails for want of a longer REAL is told of --double, and no other is."""

import pytest

from nualgol import Interpreter, RunError

NEWTON = "again: x := (x + 2 / x) / 2; print(1); if abs(x * x - 2) > {} then go to again"
ROOT = """procedure root(x, tol); real x, tol;
  for x := (x + 2 / x) / 2 while abs(x * x - 2) > tol * x do print(1);"""


def hint_of(text, cards=(), **options):
    """The run is stopped when it has printed for a while."""
    lines = []

    def printer(line):
        lines.append(line)
        if len(lines) == 50:
            algol.interrupt()

    algol = Interpreter(printer=printer, cards=cards, dialect="report", **options)
    with pytest.raises(RunError) as caught:
        algol.execute(f"begin real x, eps; {text} end")
    return caught.value.diagnostics[-1].hint


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize(
    "text",
    [
        "x := 1; " + NEWTON.format("1e-12"),
        "x := 1; " + NEWTON.format("10 ^ (-12)"),
        "x := 1; eps := 1e-10; " + NEWTON.format("eps"),
        "x := 1; inreal(0, eps); " + NEWTON.format("eps"),
        ROOT + "x := 1; eps := 1e-10; root(x, eps)",
    ],
)
def test_a_loop_that_tests_a_fine_tolerance(text, engine):
    assert "--double gives it 18" in hint_of(text, "1e-11", engine=engine)


@pytest.mark.parametrize(
    "text",
    [
        "eps := 6.67e-11; again: x := x + eps; print(x); if x > -1 then go to again",
        "if x < 1e-12 then x := 1; again: print(x); go to again",
        "again: x := 1; print(x); if x > 1e-5 then go to again",
    ],
)
def test_other_endless_loops(text):
    assert "--double" not in hint_of(text)


@pytest.mark.parametrize(
    "text",
    ["x := 1e30; x := x * x", "x := 100; x := exp(x)", "x := 50; x := 10 ^ x", "inreal(0, x)"],
)
def test_an_overflow(text):
    assert "--double" in hint_of(text, "1e50")


def test_an_overflow_of_a_long_real():
    assert "--double" not in hint_of("x := 1e300; x := x * x", double=True)
