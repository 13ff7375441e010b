"""The evaluator's short cuts give what its general closures do."""

from itertools import product
from random import Random

import pytest

from nualgol import Interpreter, RunError
from nualgol.checked.layout import FIRST_GLOBAL
from nualgol.evaluator.watching import Watcher
from univac1108 import single, word

WHOLES = [0, -1, 1, -2, 2, -3, 2**30 - 2, 2**30, -(2**30), word.MAX_INTEGER, ~word.MAX_INTEGER]
"""As cells, so -1 is minus zero."""


def outcomes(declarations, body, cells, *, takes_shortcuts):
    """The body's effects, once for each pair of cells in the first two variables."""
    algol, found = Interpreter(engine="walk", core_words=1 << 14), []
    algol.execute(declarations)
    runtime = algol.session.runtime
    runtime.watcher = Watcher()
    runtime.watcher.sees_assignments = not takes_shortcuts
    for pair in cells:
        runtime.cells[FIRST_GLOBAL], runtime.cells[FIRST_GLOBAL + 1] = pair
        try:
            result = algol.execute(body)
            found += [result.output, *[each.hint for each in result.warnings]]
        except RunError as error:
            found += [each.hint for each in error.diagnostics]
        found.append(runtime.cells[FIRST_GLOBAL : FIRST_GLOBAL + 12].tolist())
    return found


def check(declarations, body, cells):
    quick = outcomes(declarations, body, cells, takes_shortcuts=True)
    assert quick == outcomes(declarations, body, cells, takes_shortcuts=False)


@pytest.mark.parametrize("relation", ["LSS", "LEQ", "EQL", "NEQ", "GEQ", "GTR"])
def test_comparisons(relation):
    tests = [f"A {relation} {right}" for right in ("B", "0", "1", "-1", "B + 0")]
    sum = " + ".join(f"(IF {each} THEN {2**at} ELSE 0)" for at, each in enumerate(tests))
    check("INTEGER A, B, C", f"C = {sum}", [*product(WHOLES[:5], repeat=2)])


def test_integer_arithmetic():
    body = "C = A + B$ D = A - B$ E = A * B$ F = 2 * A - 3$ G = A$ H = A + 1$ "
    body += "I = 1 - (A + 0) * (B - 0)"
    check(
        "INTEGER A, B, C, D, E, F, G, H, I",
        body,
        [*product(WHOLES[::2] + WHOLES[1:2], WHOLES[1::2])],
    )


def test_loops():
    body = "C = 0$ FOR D = (A, 1, B), (A, 2, 3), (B, -1, A), (A, B + 9, 4) DO "
    body += "BEGIN C = C * 3 + D$ E = D END"
    check("INTEGER A, B, C, D, E", body, [*product(WHOLES[:6], repeat=2)])


def test_real_arithmetic():
    random = Random(1108)
    top = 1 << single.FRACTION_BITS

    def cell():
        field = random.choice([0, 1, 255, *random.sample(range(100, 156), 9)])
        fraction = random.choice([0, 1, top // 2, top - 1, *random.sample(range(top // 2, top), 4)])
        return (field * top + fraction) ^ random.choice([0, 0, -1])

    cells = [(cell(), cell()) for _ in range(150)]
    check(
        "REAL A, B, C, D, E, F, G",
        "C = A + B$ D = A - B$ G = SQRT(ABS(A))$ E = A * B$ F = A / B",
        cells,
    )


@pytest.mark.parametrize("engine", ["walk", "hasty"])
def test_bounds_are_read_anew_for_each_array(engine):
    algol = Interpreter(engine=engine)
    algol.execute("""INTEGER PROCEDURE AT(V, I)$ VALUE I$ INTEGER ARRAY V$ INTEGER I$ AT = V(I)$
        INTEGER PROCEDURE LAST(LOW, HIGH, I)$ VALUE LOW, HIGH, I$ INTEGER LOW, HIGH, I$
        BEGIN INTEGER ARRAY A(LOW:HIGH)$ A(HIGH) = HIGH$ A(LOW) = LOW$ LAST = AT(A, I) END""")
    assert algol.evaluate("LAST(1, 9, 9) + LAST(-8, 0, -8) + LAST(1, 9, 1) + LAST(5, 13, 13)") == 15
    with pytest.raises(RunError, match=r"V\(9\) is outside V\(0:8\)"):
        algol.evaluate("LAST(1, 9, 9) + LAST(1, 9, 9) + LAST(0, 8, 9)")
