"""Programs that are large, deep or endless."""

import threading

import pytest
from support import run

from nualgol.diagnostics.messages import Run
from nualgol.errors import Interrupted
from nualgol.interpreter import Interpreter
from nualgol.syntax.limits import DEEPEST_NESTING, LONGEST_SOURCE


def test_a_sum_of_thousands_of_terms():
    assert run(f"BEGIN INTEGER I$ I = 1$ WRITE({' + '.join(['I'] * 20_000)}) END") == (
        "       20000\n",
        [],
    )


def test_hundreds_of_nested_blocks_and_procedures():
    opening = "".join(f"BEGIN INTEGER N{i}$ PROCEDURE P{i}$\n" for i in range(300))
    closing = "".join(f"$ N{i} = {i}$ P{i} END\n" for i in reversed(range(300)))
    output, _ = run(opening + "WRITE(N0 + N1 + N150 + N299)" + closing.replace("END\n", "END "))
    assert output.split() == ["450"]


@pytest.mark.parametrize(
    "expression",
    [
        "(" * 3000 + "I" + ")" * 3000,
        "A(" * 3000 + "I" + ")" * 3000,
        "F(A(" * 1500 + "I" + "))" * 1500,
        "ABS(" * 3000 + "I" + ")" * 3000,
        "INT(MAX(" * 1500 + "I" + "))" * 1500,
        "IF I EQL 0 THEN 0 ELSE " * 3000 + "I",
    ],
    ids=["parentheses", "subscripts", "thunks", "functions", "lists", "conditions"],
)
def test_deeply_nested_expressions(expression):
    program = f"""BEGIN INTEGER I$ INTEGER ARRAY A(1:1)$
    INTEGER PROCEDURE F(X)$ INTEGER X$ F = X$
    I = A(1) = 1$ WRITE({expression}) END"""
    assert run(program) == ("           1\n", [])


def test_recursion_to_the_stated_depth():
    program = """BEGIN INTEGER PROCEDURE DEPTH(N)$ VALUE N$ INTEGER N$
    DEPTH = IF N EQL 0 THEN 0 ELSE 1 + DEPTH(N - 1)$ WRITE(DEPTH(399999)) END"""
    assert run(program) == ("      399999\n", [])


@pytest.mark.parametrize(
    "use",
    [
        "WRITE(<<I1,J1>>, F(N - 1))",
        "X = MAX(FOR K = 1 DO F(N - 1))",
        "WRITE(<<:F(N - 1):(A1)>>)",
        "X = SIN(F(N - 1))",
        "K = A(F(N - 1))",
        "BEGIN ARRAY B(0:F(N - 1))$ END",
        "READ(<<J(F(N - 1) + 1)>>)",
    ],
)
def test_recursion_through_any_construct_needs_no_host_stack(use):
    program = f"""BEGIN INTEGER ARRAY A(0:0)$ INTEGER CALLS$
    INTEGER PROCEDURE F(N)$ VALUE N$ INTEGER N$
    BEGIN REAL X$ INTEGER K$ CALLS = CALLS + 1$ IF N GTR 0 THEN {use} END$
    F(40000)$ WRITE(CALLS) END"""
    assert run(program, ["0"], columns="all").output.split()[-1] == "40001"


ENDLESS = {
    "jump": "L: GO TO L",
    "step": "FOR I = (1, I - I, 2) DO",
    "while": "FOR I = 1 WHILE TRUE DO",
    "calls": "TREE(60)",
    "thunks": "TWICE(60, I)",
    "format": "WRITE(<<:34359738367:(:34359738367:(J1))>>)",
}


def endless(statement):
    return f"""BEGIN INTEGER I$ PROCEDURE TREE(N)$ VALUE N$ INTEGER N$
      IF N GTR 0 THEN BEGIN TREE(N - 1)$ TREE(N - 1) END$
    PROCEDURE TWICE(N, X)$ VALUE N$ INTEGER N, X$
      IF N GTR 0 THEN TWICE(N - 1, X + X) ELSE I = X$
    {statement} END"""


@pytest.mark.parametrize("statement", ENDLESS.values(), ids=ENDLESS)
def test_the_time_limit_stops_every_kind_of_loop(statement):
    assert run(endless(statement), time_limit=0.05).diagnostics[-1].kind is Run.TIME_LIMIT


def test_another_thread_can_interrupt():
    started = threading.Event()
    interpreter = Interpreter(printer=lambda text: started.set())
    threading.Thread(target=lambda: started.wait() and interpreter.interrupt()).start()
    with pytest.raises(Interrupted) as caught:
        interpreter.execute("WRITE(1)$\nL: GO TO L")
    assert caught.value.diagnostics[0].span.line == 2


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("BEGIN " + " " * LONGEST_SOURCE + "END", "4,000,000 characters"),
        ("BEGIN " * (DEEPEST_NESTING + 1), "10,000 deep"),
        ("begin print(" + "a[" * DEEPEST_NESTING, "10,000 deep"),
    ],
    ids=["size", "blocks", "brackets"],
)
@pytest.mark.slow
def test_what_is_past_a_limit_is_refused(text, limit):
    (error,) = run(text).diagnostics
    assert limit in error.hint


@pytest.mark.slow
def test_unspecified_procedures_cannot_multiply_without_end():
    text = "print(x0)"
    for level in range(20):
        text = f"begin procedure p{level}(x{level}); {text}; p{level}(1); p{level}(true) end"
    assert "specify their formals" in run(text).diagnostics[0].hint
