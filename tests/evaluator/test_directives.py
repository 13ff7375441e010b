"""What the programs in language/debugging cannot say: times, listings and the command line."""

import re

import pytest
from support import command, run

from nualgol.diagnostics.directives import LETTERS, NAMED

CALLS = """\
BEGIN INTEGER I$
  PROCEDURE INNER$ GO TO DONE$
  PROCEDURE OUTER$ I = 1$
  OUTER$
  BEGIN REAL X$ X = I$ INNER END$
DONE:
END$
"""


def printed(text, *directives):
    output, diagnostics = run(text, directives=directives)
    assert not diagnostics
    return re.sub(r"\d+\.\d+ (MS|SEC)", r"T \1", output).splitlines()


def test_procedure_trace():
    assert printed(CALLS, "PROCEDURETRACE") == [
        "ENTER OUTER FROM LINE 4",
        "EXIT OUTER TO LINE 4 AFTER T MS",
        "ENTER INNER FROM LINE 5",
        "EXIT INNER BY A JUMP, CALLED FROM LINE 5 AFTER T MS",
    ]
    assert len(printed(CALLS, "PROCEDURETRACE(INNER)")) == 2


def test_listing_and_block_messages():
    lines = [" ".join(line.split()) for line in printed(CALLS, "SYMBOLIC", "BLOCKMESSAGE")]
    assert lines[:2] == ["1 B1 BEGIN INTEGER I$", "BLOCK 1 LEVEL 1 BEGINS AT LINE 1"]
    assert lines[5:8] == [
        "5 B2 E2 BEGIN REAL X$ X = I$ INNER END$",
        "BLOCK 2 LEVEL 2 BEGINS AT LINE 5",
        "BLOCK 2 LEVEL 2 ENDS AT LINE 5",
    ]


def test_the_listing_is_printed_when_the_program_does_not_compile():
    output, diagnostics = run("OPTION 'S'$\nBEGIN X = 1 END$")
    assert "BEGIN X = 1 END$" in output
    assert [each.number for each in diagnostics] == [24]


def test_timing():
    assert [line.split()[0] for line in printed(CALLS, "TIMING")][1:] == [
        "PARSING",
        "CHECKING",
        "TOTAL",
    ]


def test_the_charts_hold_the_covered_lines_that_ran():
    text = "BEGIN INTEGER I$\nI = 1$\nSET {}$\nI = 2$\nIF I EQL 0 THEN\nI = 3\nEND$"
    charts = [("TIMECHART(5)", "TIME CHART", ["4", "5"]), ("TIMETRACE", "TIME TRACE", ["4"])]
    for directive, title, lines in charts:
        _, heading, *rows = printed(text.format(directive))
        assert heading.startswith(title)
        assert [row.split()[0] for row in rows] == lines
    assert printed(text.format("TIMETRACE(100000)")) == []


@pytest.mark.parametrize("subscript", [-(2**35) + 1, -5000, 5000, 2**26, 2**35 - 1])
@pytest.mark.parametrize("use", ["A(I) = 1", "I = A(I)", "S(1: I) = 'X'", "P(A)", "Q(A(I))"])
def test_an_unchecked_subscript_stays_near_its_array(subscript, use):
    text = f"""OPTION 'R'$ BEGIN INTEGER I$ INTEGER ARRAY A(1:3)$ STRING ARRAY S(7: 1:3)$
        PROCEDURE P(B)$ INTEGER ARRAY B$ B(I) = 1$ PROCEDURE Q(X)$ INTEGER X$ X = 1$
        A(1) = 0$ I = {subscript}$ {use} END$"""
    assert [each.number for each in run(text).diagnostics] == [16]


def test_unchecked_subscripts_cannot_spoil_the_neighbours():
    text = """OPTION 'R'$ BEGIN INTEGER I$ INTEGER ARRAY BEFORE, A, AFTER(1:3)$
        BEFORE(3) = AFTER(1) = 5$
        FOR I = (-99, 1, 103) DO A(I) = -1$ WRITE(BEFORE(3), A(2), AFTER(1)) END$"""
    assert printed(text)[0].split() == ["5", "-1", "5"]


@pytest.mark.parametrize(
    "utility",
    [f"SET {each.name}" for each in NAMED] + [f"OPTION '{letter}'" for letter in LETTERS],
)
def test_no_directive_changes_a_result(utility):
    text = f"""{utility}$ BEGIN INTEGER I$ ARRAY A(1:3)$
        REAL PROCEDURE SUM(K, T)$ INTEGER K$ REAL T$
        BEGIN REAL S$ FOR K = 1, 2, 3 DO S = S + T$ SUM = S END$
        READ(A)$ IF A(1) GTR 0 THEN GO TO L$ A(1) = 0$
        L: WRITE(<<'SUM', I4, A1>>, SUM(I, A(I))) END$"""
    output, diagnostics = run(text, ["1 2 4"])
    assert "SUM   7" in output.splitlines()
    assert not any(each.is_error for each in diagnostics)


def test_from_the_command_line(tmp_path):
    path = tmp_path / "calls.alg"
    path.write_text(CALLS)
    done = command(path, "--set", "valuetrace(x)", "--set", "VALUEDUMP", "--option", "b")
    assert done.stdout.splitlines()[-4:] == [
        "**5:X=1.0",
        "VALUE DUMP AT THE END",
        "  BLOCK AT LINE 1",
        "    I = 1",
    ]
    assert done.stdout.startswith("BLOCK 1 LEVEL 1")
    misspelt = command(path, "--set", "VALUTRACE")
    assert (misspelt.returncode, misspelt.stdout) == (2, "")
    assert "did you mean VALUETRACE?" in misspelt.stderr


def test_accepted_errors_still_fail_the_run():
    done = command("-", "--option", "A", cards="BEGIN WRITE(1)$ IF FALSE THEN X = 1 END$")
    assert (done.returncode, done.stdout.split()) == (1, ["1"])


def test_trace_names():
    text = """BEGIN INTEGER I$
        PROCEDURE Q(Y)$ INTEGER Y$ I = Y$
        PROCEDURE P(X)$ INTEGER X$ BEGIN X = 2$ Q(X + 1) END$ P(I) END$"""
    assert command("-", "--trace-names", cards=text).stdout.splitlines() == [
        "**3:X -> I := 2",
        "**3:  X -> I IS 2",
        "**2:Y -> X + 1 IS 3",
    ]


@pytest.mark.parametrize(
    "faulty",
    ["WRITE(2)$ ELSE WRITE(3)", "IF FALSE THEN WRITE(2)$ ELSE WRITE(3)", "REAL X$ WRITE(3)"],
)
def test_an_error_between_statements_is_not_passed(faulty):
    output, diagnostics = run(f"OPTION 'A'$ BEGIN WRITE(1)$ {faulty}$ WRITE(4) END$")
    assert output.split() in (["1"], ["1", "2"])
    assert diagnostics[-1].number == 25


def test_the_later_of_symbolic_and_nosymbolic_holds():
    lines = printed("OPTION 'N'$\nBEGIN\nSET SYMBOLIC$\nSET NOSYMBOLIC$\nEND$")
    assert [line.split()[0] for line in lines] == ["3"]


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_a_named_procedure_is_traced_in_its_recursive_calls(engine):
    text = """BEGIN
      PROCEDURE F(N)$ VALUE N$ INTEGER N$ IF N GTR 0 THEN F(N - 1)$
      PROCEDURE G$ F(0)$
      F(5)$ SET PROCEDURETRACE(F)$
      F(1)$ G$
      RESET PROCEDURETRACE$ F(5)$ G
    END"""
    entries = [each for each in run(text, engine=engine).output.splitlines() if "ENTER" in each]
    assert entries == [f"ENTER F FROM LINE {line}" for line in (5, 2, 3)]


def test_the_aids_name_the_file_of_a_line_that_is_not_the_programs():
    element = "PROCEDURE P(X)$ INTEGER X$\nL: IF X EQL 0 THEN BEGIN X = 1$ GO TO L END$"
    aids = "VALUETRACE LINETRACE GOTOTRACE IFTRACE IFTABLE TIMECHART TIMETRACE(0) PROCEDURETRACE"
    lines = run(
        "BEGIN EXTERNAL PROCEDURE P$ INTEGER I$\nI = 0$ P(I) END$",
        elements={"lib.alg": element},
        directives=aids.split(),
        trace_names=True,
    ).output.splitlines()
    assert {
        *("LINE 2", "**2:I=0", "ENTER P FROM LINE 2", "LINE 2 OF lib.alg", "**lib.alg:2:X=1"),
        *("**lib.alg:2:X -> I IS 0", "IF 1 AT LINE 2 OF lib.alg IS TRUE", "IF TABLE OF lib.alg"),
        "GOTO FROM LINE 2 OF lib.alg TO L AT LINE 2 OF lib.alg",
    } <= {*lines}
    chart = [each.split()[0] for each in lines[lines.index("LINES OF lib.alg") - 1 :][:3]]
    assert chart == ["2", "LINES", "2"]
    assert any(each.startswith("     2 OF lib.alg") for each in lines)
