"""Each way of passing, in both engines, the replay and the debugger."""

import pytest
from replays import Page
from support import command

import nualgol

WAYS = ("name", "value", "reference", "value-result", "need")
NOISY = "integer procedure noisy; begin n := n + 1; noisy := n end;"
# A procedure, the statements that use it, and what each way prints.
CASES = {
    "an element": (
        "procedure p(x); integer x; begin i := 2; x := x + 10; a[1] := a[1] + 100; print(x) end",
        "i := 1; p(a[i]); print(a[1], a[2])",
        ["12 101 12", "11 101 2", "111 111 2", "11 11 2", "12 101 2"],
    ),
    "each actual in its turn": (
        """integer procedure bump; begin i := i + 1; bump := 0 end;
        procedure p(x, v, y); value v; integer x, v, y; begin x := 7; y := 8 end""",
        "i := 1; p(a[i], bump, a[i]); print(a[1], a[2])",
        ["1 8", "1 2", "7 8", "7 8", "1 2"],
    ),
    "copied back from left to right": (
        "procedure p(x, y); integer x, y; begin y := 2; x := 1 end",
        "p(i, i); print(i)",
        ["1", "0", "1", "2", "0"],
    ),
    "a jump out": (
        "procedure p(x); integer x; begin x := 5; go to out end",
        "p(i); out: print(i)",
        ["5", "0", "5", "0", "0"],
    ),
    "how often an expression is worked out": (
        f"{NOISY} procedure p(x, unused); integer x, unused; print(x + x)",
        "p(noisy, noisy); print(n)",
        ["3 2", "2 2", "2 2", "2 2", "2 1"],
    ),
    "each call anew": (
        "procedure p(x); integer x; print(x)",
        "p(a[1]); p(a[2])",
        ["1 2"] * 5,
    ),
    "another type": (
        "procedure p(x); real x; x := x + 1.6",
        "i := 1; p(i); p(a[2]); print(i, a[2])",
        ["3 4", "1 2", "3 4", "3 4", "1 2"],
    ),
    "handed on, through a formal procedure": (
        """procedure q(y); y := y * 3;
        procedure p(f, x); procedure f; integer x; begin f(x); print(x) end""",
        "p(q, a[2]); print(a[2])",
        ["6 6", "2 2", "6 6", "6 6", "2 2"],
    ),
    "a loop and a library procedure": (
        """procedure p(k, x); integer k, x;
        begin for k := k step 1 until 3 do; ininteger(0, x); print(k, x) end""",
        "p(a[1], a[2]); print(a[1], a[2])",
        ["4 9 4 9", "4 9 1 2", "4 9 4 9", "4 9 4 9", "4 9 1 2"],
    ),
    "recursion and a truth value": (
        """procedure p(m, x, b); value m; integer m, x; Boolean b;
        if m > 0 and b then begin x := x + m; p(m - 1, x, b) end""",
        "p(300, i, n = 0); print(i)",
        ["45150", "0", "45150", "45150", "0"],
    ),
}


def program(case):
    declarations, statements, _ = CASES[case]
    return f"""begin integer i, n; integer array a[1:2]; {declarations};
        a[1] := 1; a[2] := 2; {statements} end"""


def printed(result):
    return " ".join(result.output.split())


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize("case", CASES)
def test_each_way(case, engine):
    runs = [nualgol.run(program(case), "9", passing=way, engine=engine) for way in WAYS]
    assert [*map(printed, runs)] == CASES[case][2]


@pytest.mark.parametrize("case", [*CASES][:-1])
def test_a_replay_prints_the_same(case):
    replays = [nualgol.replay(program(case), "9", passing=way) for way in WAYS]
    assert [*map(printed, replays)] == CASES[case][2]


def test_an_expression_gets_a_temporary_and_a_need_may_never_arise():
    text = "begin procedure p(x); integer x; begin x := 4; print(x) end; p(%s) end"
    assert printed(nualgol.run(text % "1 + 1", passing="reference")) == "4"
    assert printed(nualgol.run(text % "1 / 0", passing="need")) == "4"


def test_a_library_keeps_its_name_parameters(tmp_path):
    (tmp_path / "twice.a60").write_text("procedure twice(x); integer x; x := 2 * x;")
    text = "begin integer i; i := 4; twice(i); print(i) end"
    assert printed(nualgol.run(text, passing="value", libraries=[tmp_path])) == "8"


def test_the_replay_names_the_variable_that_was_found():
    page = Page(nualgol.replay(program("an element"), passing="reference").html)
    assert page.actuals("p #1") == {"x": ("a[1]", "Main block")}
    page = Page(nualgol.replay(program("an element"), passing="value-result").html)
    assert page.values("p #1", page.step("x becomes 11")) == {"x": "11"}


@pytest.mark.parametrize(
    ("way", "shown"),
    [
        ("reference", "x -> a[i] as found at the call, now 1"),
        ("value-result", "x = 1"),
        ("need", "x -> a[i]"),
    ],
)
def test_the_debugger_shows_the_formal(tmp_path, way, shown):
    (tmp_path / "p.alg").write_text(program("an element"))
    done = command("debug", "p.alg", "--pass", way, cards="b p\nc\nvars\nc", cwd=tmp_path)
    assert f"  integer {shown}" in done.stdout
    assert done.stdout.split()[-2:] == CASES["an element"][2][WAYS.index(way)].split()[-2:]


def test_compare_marks_where_they_part_and_writes_no_file(tmp_path):
    (tmp_path / "p.alg").write_text(
        """begin integer i; procedure p(x); integer x; x := 1;
        ininteger(0, i); print(i); outinteger(3, i); p(i); p(2);
        l: if i > 1 then go to l end"""
    )
    (tmp_path / "kept").write_text("old")
    options = ["--channel", "3=kept", "--time-limit", "0.1"]
    done = command("compare", "p.alg", *options, cards="7", cwd=tmp_path)
    heading, _, same, endings, *_ = [
        [*map(str.strip, it.split("|"))] for it in done.stdout.split("\n")
    ]
    assert (heading, same) == ([*WAYS], ["7"] * 5)
    assert [each[:10] for each in endings] == ["[error 4 a", "* [does no", "*", "*", "* [does no"]
    assert (done.returncode, (tmp_path / "kept").read_text()) == (0, "old")


def test_a_comparison_as_a_page_keeps_the_output_text():
    assert "&lt;b&gt;" in nualgol.compare('begin print("<b>") end')._repr_html_()
