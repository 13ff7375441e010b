"""Data as spreadsheets and people write it: read as meant, or with a warning at its place."""

import pytest
from support import run

from nualgol.diagnostics.messages import Run

PROGRAMS = {
    "nu": ("p.alg", "BEGIN REAL A, B, C$ READ(A, B, C)$ WRITE(<<3D9.3, A1>>, A, B, C) END"),
    "report": (
        "p.a60",
        "begin real a, b, c; inreal(0, a); inreal(0, b); inreal(0, c); print(a, b, c) end",
    ),
    "fortran": (
        "p.f",
        "      DATA A, B, C /7., 8., 9./\n      READ *, A, B, C\n"
        "      PRINT *, A, B, C\n      END\n",
    ),
}
ALL = [*PROGRAMS]
FAR_RIGHT = f"{'01 02':72}0003\n4"


def read(reader, data):
    name, text = PROGRAMS[reader]
    output, diagnostics = run(text, data, name=name)
    return [float(each) for each in output.split()], diagnostics


@pytest.mark.parametrize(
    ("reader", "data", "kind", "card", "column"),
    [
        (reader, *case)
        for readers, *case in [
            (["nu"], "1.5,-2 0 0", Run.COMMA_EXPONENT, 1, 1),
            (["nu"], "0 0\n12.5,-02", Run.COMMA_EXPONENT, 2, 1),
            (["nu"], "1 . 3", Run.LONE_POINT, 1, 3),
            (["nu"], "3*0\n1 2", Run.ASTERISK, 1, 1),
            (["nu", "report"], "E1 E2\n4 5", Run.HEADING, 1, 1),
            (["report"], "1,5;2,25", Run.SPLIT_NUMBER, 1, 1),
            (["report"], "1\t2,5", Run.SPLIT_NUMBER, 1, 3),
            (["fortran"], "1\t2,5", Run.SPLIT_NUMBER, 1, 9),
            (["report", "fortran"], "1,000\n3", Run.SPLIT_NUMBER, 1, 1),
            (ALL, "1\N{NARROW NO-BREAK SPACE}234 5", Run.SPLIT_NUMBER, 1, 1),
            (["report"], "1,,3\n4", Run.EMPTY_CELL, 1, 2),
            (["report"], "1;2\n;4", Run.EMPTY_CELL, 2, 1),
            (["report", "fortran"], "1,2,\n4,5,6", Run.EMPTY_CELL, 1, 4),
            (["report", "fortran"], "1,2,\n\n4,5,6", Run.EMPTY_CELL, 1, 4),
            (ALL, "1\t\t3\n4", Run.EMPTY_CELL, 1, 2),
            (["nu", "fortran"], "1\t2\t\n4\t5\t6", Run.EMPTY_CELL, 1, 10),
            (["report"], "1\t2\t\n4\t5\t6", Run.EMPTY_CELL, 1, 4),
            (ALL, "\t2\t3\n4\t5\t6", Run.EMPTY_CELL, 1, 1),
            (ALL, FAR_RIGHT, Run.SEQUENCE_NUMBER, 1, 73),
            (["fortran"], "1/2/2024", Run.SLASH, 1, 1),
            (["fortran"], "2024-01 2 3", Run.BARE_EXPONENT, 1, 1),
        ]
        for reader in readers
    ],
)
def test_a_doubt_is_placed_on_its_card_and_in_the_program(reader, data, kind, card, column):
    _, (warning,) = read(reader, data)
    place = warning.card.title, warning.card.start + 1, warning.span.source.name
    assert (warning.kind, *place) == (kind, f"data card {card}", column, PROGRAMS[reader][0])


@pytest.mark.parametrize(
    ("reader", "data", "values"),
    [
        ("nu", "1.5000,-02 2.,+01 -3.0,+00", [0.015, 20, -3]),
        ("nu", "1\t2\t3 * E1\t\t4", [1, 2, 3]),
        ("report", "1,2,3", [1, 2, 3]),
        ("report", "2020,01,15", [2020, 1, 15]),
        ("report", "1, 2,\n3", [1, 2, 3]),
        ("report", "1.5;2;\n3;4;", [1.5, 2, 3]),
        ("report", "\t1\t2\n\t3\t4", [1, 2, 3]),
        ("fortran", "1,,3\n4,5,6", [1, 8, 3]),
        ("fortran", " , 2 ,,", [7, 2, 9]),
        ("fortran", "1 / 2 3", [1, 8, 9]),
        ("fortran", "2*,3", [7, 8, 3]),
        ("fortran", "2*5\n,6", [5, 5, 6]),
        ("fortran", "1,\n,3,", [1, 8, 3]),
    ],
)
def test_what_is_plain_is_read_in_silence(reader, data, values):
    assert read(reader, data) == (values, [])


@pytest.mark.parametrize("data", ['"1","2","3"', ". 1 2"])
def test_inreal_takes_no_quoted_or_missing_value_for_a_number(data):
    assert [each.kind for each in read("report", data)[1]] == [Run.READ_ERROR]


@pytest.mark.parametrize(("data", "output"), [("2.9", ""), ("2.0", "2\n")])
def test_a_fraction_is_no_fortran_integer(data, output):
    outcome = run("      READ *, I\n      PRINT *, I\n      END\n", data, name="p.f")
    assert (outcome.output, len(outcome.diagnostics)) == (output, int(not output))


def test_a_null_value_in_a_namelist_skips_an_element():
    text = """DIMENSION K(3); NAMELIST /G/ K; K(2) = 8; READ (5, G); PRINT *, K; END"""
    text = "".join(f"      {each}\n" for each in text.split("; "))
    assert run(text, " $G K = 1,,3, $", name="p.f") == ("1 8 3\n", [])


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize(
    "statement",
    [
        "x := n",
        "x := 268435455",
        "x := n / 3",
        "x := 3 ^ (n - n + 20)",
        "x := max(n, 1.0)",
        "set(x)",
        "take(a)",
        "inreal(0, x)",
    ],
)
def test_an_integer_that_loses_digits_gets_one_warning(statement, engine):
    text = f"""begin integer n, i; real x; integer array a[1:1];
      procedure set(k); integer k; k := n; procedure take(b); value b; array b; x := b[1];
      n := a[1] := 268435455; x := 268435456; x := 1000000000; x := 3 ^ (n - n - 2);
      for i := 1, 2 do {statement}
    end"""
    cards = "268435455 268435455"
    (warning,) = run(text, cards, dialect="report", engine=engine).diagnostics
    assert (warning.kind, "--double" in warning.hint) == (Run.LOST_DIGITS, True)
    assert warning.line == 4
    assert run(text, cards, dialect="report", engine=engine, double=True).diagnostics == []


def test_what_a_field_with_no_decimals_prints_can_be_read_back():
    text = """BEGIN REAL A, B, C$ STRING S(12)$ A = B = 1$
      WRITE(CORE(S), <<3D4.0, A>>, 0.3, -0.3, 12)$ READ(CORE(S), <<A, 3D4.0>>, A, B, C)$
      WRITE(S, <<3I3, A1>>, A, B, C) END"""
    assert run(text) == ("   .  -. 12.\n  0  0 12\n", [])
