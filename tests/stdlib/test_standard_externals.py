"""The external procedures in stdlib, against known values and Python's own."""

import math
import random
import re

import pytest
from support import ROOT

import nualgol
from nualgol.compiler.pipeline import Reading
from nualgol.linking.shelves import standard_shelf
from nualgol.repl import reference

DECLARATIONS = re.search(
    r"## The library.*?```text\n(.*?)```", (ROOT / "docs" / "externals.md").read_text(), re.DOTALL
)[1]


@pytest.fixture(scope="module")
def algol():
    interpreter = nualgol.Interpreter()
    interpreter.execute(DECLARATIONS + "INTEGER K$ REAL X$ ARRAY Y(0:1)")
    return interpreter


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("SUM(K, 1, 2000, 1 / K)", sum(1 / k for k in range(1, 2001))),
        ("SUM(K, 1, 0, 1 / K) + PRODUCT(K, 1, 0, K)", 1),
        ("PRODUCT(K, 1, 10, K)", 3628800),
        ("INTEGRAL(X, 0, 1, EXP(X), 1&-7)", math.e - 1),
        ("INTEGRAL(X, -1000, 1000, EXP(-X * X), 1&-7)", math.sqrt(math.pi)),
        ("INTEGRAL(X, 1, 0, SQRT(X), 1&-7)", -2 / 3),
        ("INTEGRAL(X, 0, 25.132741, SIN(X) ** 2, 1&-6)", 4 * math.pi),
        ("INTEGRAL(X, 0, 1, IF X LSS 0.3 THEN 1 ELSE 2, 1&-6)", 1.7),
        ("INTEGRAL(X, 0, 100, X ** 3, 1&-20)", 25e6),
        ("ROOT(X, 0, 2, X * X - 2, 0)", math.sqrt(2)),
        ("ROOT(X, 3, -1, EXP(9 * X) - 2, 1&-9)", math.log(2) / 9),
        ("ROOT(X, 1, 5, X - 1, 1)", 1),
    ],
)
def test_values(algol, expression, value):
    assert algol.evaluate(expression) == pytest.approx(value, rel=5e-7)


@pytest.mark.parametrize(
    ("expression", "hint"),
    [
        (
            "ROOT(X, 0, 1, X + 1, 0.1)",
            "in ROOT, the values at the ends, 1 and 2, have the same sign",
        ),
        ("INTEGRAL(X, 0, 1, 1, 0)", "tolerance"),
        ("INTEGRAL(X, 0, 1, 1 / (X + 1&-30) ** 0.999 / (X + 1&-7), 1&-3)", "does not settle"),
    ],
)
def test_refusals_point_at_the_call(algol, expression, hint):
    with pytest.raises(nualgol.RunError) as caught:
        algol.evaluate(expression)
    (error,) = caught.value.diagnostics
    assert (error.number, error.span.text) == (22, expression)
    assert hint in error.hint


def test_runge_kutta(algol):
    algol.execute("""PROCEDURE SPRING(T, Y, D)$ REAL T$ ARRAY Y, D$
      BEGIN D(0) = Y(1)$ D(1) = T - Y(0) END$
      X = 0$ Y(0) = 1$ Y(1) = 1$ FOR K = (1, 1, 16) DO RUNGEKUTTA(X, Y, 1 / 16, SPRING)""")
    assert [algol["X"], *algol["Y"]] == pytest.approx(
        [1, 1 + math.cos(1), 1 - math.sin(1)], abs=1e-6
    )


def test_linear_equations(algol):
    matrix, right = [[0, 2, 1], [1, 1, 1], [4, -1, 3]], [7, 6, 11]
    assert algol.call("DETERMINANT", matrix, 3) == pytest.approx(-3)
    assert algol.call("SOLVE", matrix, right, 3)
    assert (right, matrix[0]) == (pytest.approx([1, 2, 3]), [0, 2, 1])
    singular = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
    assert (algol.call("DETERMINANT", singular, 3), algol.call("SOLVE", singular, right, 3)) == (
        0,
        False,
    )


@pytest.mark.parametrize("name", ["SORT", "ISORT"])
@pytest.mark.parametrize("size", [0, 1, 2, 3, 40])
def test_sorting(algol, name, size):
    middle = random.Random(size).choices(range(-9, 20), k=size)
    values = [99, *middle, -99]
    algol.call(name, values, 2, size + 1)
    assert values == [99, *sorted(middle), -99]


def test_bits(algol):
    for a, b in [(12, 10), (2**34 + 5, 2**34 + 3), (0, 7)]:
        found = [algol.call(f"BIT{name}", a, b) for name in ("AND", "OR", "XOR", "CLEAR")]
        assert found == [a & b, a | b, a ^ b, a & ~b]
    assert [algol.call("BITSHIFT", 5, n) for n in (3, -1, 0, 128, -128)] == [40, 2, 5, 0, 0]
    assert [algol.call("BITCOUNT", n) for n in (0, 7, -1)] == [0, 3, 35]


def test_help_knows_every_entry():
    entries = standard_shelf(Reading()).by_entry.keys() - {"TRIANGULATE"}
    assert [
        name for name in entries if not reference.topics(name) or name not in DECLARATIONS
    ] == []
