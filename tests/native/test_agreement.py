"""The engines give the same output, the same diagnostics and the same core.

NUALGOL_PROGRAMS sets how many programs are made up.
"""

import os
import re
from itertools import product

import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st
from random_programs import CARDS, Writer

from nualgol import Interpreter, RunError
from nualgol.checked.layout import FIRST_GLOBAL
from nualgol.diagnostics.render import render
from nualgol.values.functions import FUNCTIONS
from univac1108 import word


def lasting_cells(algol):
    return algol.session.runtime.cells[FIRST_GLOBAL : algol.session.state.top].tolist()


def outcome(program, engine):
    algol = Interpreter(engine=engine, core_words=1 << 16, cards=CARDS)
    try:
        result = algol.load(program, columns="all")
        output, diagnostics = result.output, result.warnings
    except RunError as error:
        output, diagnostics = error.output, error.diagnostics
    return output, [*map(render, diagnostics)], lasting_cells(algol)


@settings(max_examples=int(os.environ.get("NUALGOL_PROGRAMS", "20")))
@given(st.randoms(use_true_random=True))
@pytest.mark.parametrize("engine", ["native", "hasty"])
@pytest.mark.slow
def test_made_up_programs(engine, random):
    program = Writer(random).program()
    note(program)
    assert outcome(program, engine) == outcome(program, "walk")


LOOPS = [
    "FOR I = ({a}, {b}, {c}) DO K = K + V(I)",
    "FOR I = ({a}, {b}, {c}) DO BEGIN V(7 - I) = I$ M(I - 1, J) = V(I + J - 2) END",
    "FOR J = 1, 2, 3 DO FOR I = ({a}, {b}, {c}) DO M(J, I) = M(J, I) + I",
    "N = {b}$ FOR I = ({a}, N, {c} + J) DO IF V(I) EQL 0 THEN V(I + 9) = 1 ELSE K = I",
    "FOR I = ({a}, {b}, {c}) DO BEGIN V(I + N) = I$ N = N + 1 END",
    "FOR I = (34359738365 + {a} // 9, 1, 34359738367) DO BEGIN K = 1 // (9 - N)$ "
    "N = N + 1$ TOP(I) = I END",
]


@pytest.mark.parametrize("loop", LOOPS)
def test_subscripts_that_are_tested_before_their_loop(loop):
    def outcomes(engine):
        algol, found = Interpreter(engine=engine, core_words=1 << 14), []
        algol.execute(f"""INTEGER I, J, K, N$
            INTEGER ARRAY V(-1:6), M(0:4, 1:3), TOP(34359738365:34359738367)$
            PROCEDURE TRY(X, Y, Z)$ VALUE X, Y, Z$ INTEGER X, Y, Z$
            BEGIN J = 2$ N = 0$ {loop.format(a="X", b="Y", c="Z")} END""")
        for ends in [(1, 1, 3), (-2, 1, 3), (1, 2, 9), (6, -1, -3), (3, -2, 1), (9, 1, 0)]:
            try:
                algol.call("TRY", *ends)
            except RunError as error:
                found += map(render, error.diagnostics)
            found += [[algol[each] for each in ("I", "K", "V", "M", "TOP")]]
        return found

    assert outcomes("native") == outcomes("walk")


SMALL_PROCEDURES = {
    "an error within two calls": """
        INTEGER PROCEDURE G(N)$ VALUE N$ INTEGER N$ G = 100 // (40 - N)$
        INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$ F = G(N) + 1$
        FOR I = (1, 1, 50) DO K = K + F(I)""",
    "an error within a recursion": """
        INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$ F = IF N LSS 2 THEN 1 ELSE N * F(N - 1)$
        FOR I = (1, 1, 50) DO K = F(I)""",
    "an error within a thunk": """
        INTEGER ARRAY A(1:30)$
        INTEGER PROCEDURE TWICE(X)$ INTEGER X$ TWICE = X + X$
        FOR I = (1, 1, 50) DO K = K + TWICE(A(I) + 1)""",
    "a thunk that changes what its caller holds": """
        INTEGER PROCEDURE NEXT$ NEXT = K = K + 1$
        PROCEDURE ADD(S, X)$ INTEGER S, X$ BEGIN S = S + X$ I = I + MOD(X, 2) END$
        FOR I = (1, 1, 90) DO ADD(K, NEXT - K + MOD(I, 3))""",
    "a jump out of a thunk": """
        INTEGER PROCEDURE LEAVE(L)$ LABEL L$ IF MOD(I, 7) EQL 0 THEN GO TO L$
        INTEGER PROCEDURE SAME(X)$ INTEGER X$ SAME = X$
        FOR I = (1, 1, 50) DO BEGIN K = K + SAME(I + LEAVE(SKIP))$ SKIP: END""",
    "a format's text comes before a value that prints or fails": """
        INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$
        BEGIN IF N EQL 5 THEN WRITE(<<'INNER', I2, A1>>, N)$ F = 9 // (9 - N) END$
        FOR I = (1, 1, 9) DO WRITE(<<'I=', I2, A1, 'F=', I3, A1>>, I, F(I))""",
    "a local variable starts at zero": """
        REAL PROCEDURE F(X)$ VALUE X$ REAL X$ BEGIN REAL S$ S = S + X$ F = S / 3 END$
        FOR I = (1, 1, 50) DO K = K + F(I)""",
    "strings declared, passed and converted": """
        STRING S(3, T(9))$
        INTEGER PROCEDURE F(U)$ VALUE U$ STRING U$
        BEGIN STRING V(I)$ V = U$ U = 'X'$ IF NUMERIC(V) THEN F = V END$
        FOR I = (1, 1, 14) DO BEGIN K = I - 5 * K$ T = K$ WRITE(F(T), F(' +012 '), T) END$
        FOR I = (1, 1, 14) DO BEGIN S = '34359738367'$ S(11, 1) = I$ K = S END""",
}


@pytest.mark.parametrize("engine", ["native", "hasty"])
@pytest.mark.parametrize("name", SMALL_PROCEDURES)
def test_procedures_that_are_written_in_place_or_have_no_frame(name, engine):
    program = f"BEGIN INTEGER I, K$ {SMALL_PROCEDURES[name]}$ WRITE(I, K) END"
    assert outcome(program, engine) == outcome(program, "walk")


def with_negatives(cells):
    return [*cells, *[(*[~each for each in value],) for value in cells]]


def floating(characteristics, fractions, bits):
    """Unnormalised words are among them, as a file can hold."""
    return [0, *[each << bits | part for each, part in product(characteristics, fractions)]]


HALF = 1 << 26
SINGLES = floating(
    [0, 1, 0o100, 0o145, 0o146, 0o177, 0o200, 0o201, 0o202, 0o233, 0o234, 0o243, 0o244, 0o377],
    [HALF, HALF + 1, 2 * HALF - 1, 0o525252525, 0o600000003, 3],
    27,
)
DOUBLES = floating(
    [0, 0o1577, 0o1600, 0o1704, 0o1705, 0o2000, 0o2001, 0o2043, 0o2177, 0o2200, 0o3777],
    [1 << 59, (1 << 59) + 1, (1 << 60) - 1, (1 << 61) // 3, 5],
    60,
)
SIZES = [0, 1, 2, 3, 7, 185363, 185364, 1 << 18, (1 << 27) + 1, 1 << 32, 1 << 34, word.MAX_INTEGER]
EDGES = {
    "INTEGER": with_negatives([(each,) for each in SIZES]),
    "REAL": with_negatives([(each,) for each in SINGLES]),
    "REAL2": with_negatives([(each >> 36, word.to_cell(each & word.MASK)) for each in DOUBLES]),
    "COMPLEX": list(
        product([0, -1, *SINGLES[4::17], *[~each for each in SINGLES[40::9]]], repeat=2)
    ),
}
ORDERED = ["INTEGER", "REAL", "REAL2"]
COMPUTATIONS = [
    *[(type, type, f"X {sign} Y", type) for type in EDGES for sign in "+-*"],
    *[(type, type, "X / Y", type) for type in list(EDGES)[1:]],
    *[(type, type, "X LSS Y XOR X EQL Y", "BOOLEAN") for type in ORDERED],
    *[("INTEGER", "INTEGER", each, "INTEGER") for each in ("X // Y", "MOD(X, Y)")],
    *[(a, b, "X ** Y", "REAL") for a, b in product(ORDERED[:2], repeat=2)],
    *[("INTEGER", None, f"X {each}", "INTEGER") for each in ("+ 1", "- 1", "+ (-1)", "- (-1)")],
    *[(type, None, each, type) for type in EDGES for each in ("-X", "ABS(X)")],
    *[(a, None, "X", b) for a, b in product(ORDERED, EDGES)],
    *[(type, None, f"{name}(X)", "INTEGER") for type in ORDERED for name in ("SIGN", "ENTIER")],
    *[("REAL", None, f"{name}(X)", "REAL") for name, (f, *_) in FUNCTIONS.items() if f.host_name],
    *[(type, None, "X ** 2", type) for type in list(EDGES)[1:]],
    ("REAL2", "INTEGER", "MIN(X, Y)", "REAL"),
    ("REAL", "REAL", "MAX(X, Y)", "REAL"),
    ("COMPLEX", "COMPLEX", "X EQL Y", "BOOLEAN"),
    ("COMPLEX", None, "SQRT(X * (-1))", "COMPLEX"),
]


def session_with(engine, left, right, result, pairs):
    algol = Interpreter(engine=engine, core_words=1 << 19)
    size = len(pairs)
    algol.execute(f"""INTEGER I$ {left} ARRAY XS(1:{size})$
        {right} ARRAY YS(1:{size})$ {result} ARRAY ZS(1:{size})""")
    for name, operands in zip(("XS", "YS"), zip(*pairs, strict=True), strict=True):
        start = algol.session.value(algol.session.find(name)).address((1,))
        for offset, cell in enumerate(each for operand in operands for each in operand):
            algol.session.runtime.cells[start + offset] = cell
    return algol


@pytest.mark.parametrize(("left", "right", "expression", "result"), COMPUTATIONS)
@pytest.mark.slow
def test_edge_operands(left, right, expression, result):
    pairs = list(product(EDGES[left], EDGES[right] if right else [(0,)]))
    pairs = pairs[:: len(pairs) // 2500 | 1]
    assignment = "ZS(I) = " + re.sub(r"\b[XY]\b", r"\g<0>S(I)", expression)
    walker = session_with("walk", left, right or "INTEGER", result, pairs)
    native = session_with("native", left, right or "INTEGER", result, pairs)

    def attempt(algol, text):
        try:
            algol.execute(text, name="edges")
        except RunError as error:
            return render(error.diagnostics[-1])
        return None

    failures = {}
    rest = f"FOR I = (I + 1, 1, {len(pairs)}) DO {assignment}"
    while complaint := attempt(walker, rest):
        failures[walker["I"]] = complaint
    for index in list(failures)[:: len(failures) // 4 + 1]:
        native["I"] = index - 1
        assert attempt(native, rest) == failures[index]

    for algol in (walker, native):
        algol.execute(f"BOOLEAN ARRAY FAILS(1:{len(pairs)})")
        algol["FAILS"] = [index in failures for index in range(1, len(pairs) + 1)]
    assert not attempt(native, f"FOR I = (1, 1, {len(pairs)}) DO IF NOT FAILS(I) THEN {assignment}")
    assert lasting_cells(native) == lasting_cells(walker)


def test_products_that_the_host_would_round_up():
    whole = 1 << 27
    pairs = [(a, -pow(a, -1, whole) % whole) for a in range(whole - 1, whole - 200, -2)]
    pairs = [(a, b) for a, b in pairs if (a * b).bit_length() == 54]
    assert pairs
    algol = Interpreter(engine="native")
    algol.execute(f"INTEGER I$ ARRAY A, B(1:{len(pairs)})")
    algol["A"], algol["B"] = zip(*pairs, strict=True)
    algol.execute(f"FOR I = (1, 1, {len(pairs)}) DO A(I) = A(I) * (-B(I))")
    assert algol["A"] == [-(a * b // whole * whole) for a, b in pairs]
