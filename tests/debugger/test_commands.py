import signal
import subprocess

import pexpect
import pytest
from support import COMMAND, command, heed_ctrl_c

import nualgol
from nualgol.debugger.debugger import Debugger
from nualgol.diagnostics.render import render
from nualgol.errors import RunError
from nualgol.interpreter import run_on
from nualgol.repl.debugging import prompt_on

SUM = """begin
  real procedure sum(k, n, term); value n; integer k, n; real term;
  begin real total; total := 0;
    for k := 1 step 1 until n do
      total := total + term;
    sum := total
  end;
  integer i, calls; array a[1:3];
  integer procedure noisy; begin calls := calls + 1; noisy := i end;
  a[2] := sum(i, 4, noisy * 10);
  begin integer i; i := 2;
    a[i] := a[i] + 1
  end;
  print(a[2])
end"""
FACT = """BEGIN
  INTEGER PROCEDURE FACT(N)$ VALUE N$ INTEGER N$
    IF N EQL 0 THEN
      FACT = 1 // N
    ELSE FACT = N * FACT(N - 1)$
  WRITE(FACT(300))
END$"""


class Typist:
    """Types the commands, and keeps the answer to each."""

    def __init__(self, commands):
        self.commands, self.answers = iter(commands), [""]

    def say(self, text):
        self.answers[-1] += text

    def complain(self, text):
        self.say(f"{text}\n")

    def show(self, diagnostics):
        self.say("".join(map(render, diagnostics)))

    def start_line(self):
        pass

    def command(self, dialect, names):
        self.answers.append("")
        return next(self.commands, None)


@pytest.fixture(params=["walk", "native", "hasty"])
def debug(request):
    def answers(text, commands, **options):
        typist = Typist(commands.split("; "))
        algol = nualgol.Interpreter(printer=typist.say, engine=request.param, **options)
        try:
            with Debugger(algol.session.runtime, prompt_on(typist)).watching():
                run_on(algol, text, "p.alg", None)
        except RunError:
            pass
        return typist.answers[1:]

    return answers


def places(answers):
    return [next(it for it in each.split("\n") if "p.alg:" in it) for each in answers if each]


def test_step_goes_to_the_callers_text(debug):
    *_, step, where, value = debug(SUM, "break 5 if k = 3; continue; step; where; print i")[:-1]
    assert step.startswith("p.alg:10 in name parameter term -> noisy * 10\n")
    assert where.split("\n")[:4] == [
        "> name parameter term -> noisy * 10, at p.alg:10",
        "      sees the main block",
        "  sum #1(k -> i, n = 4, term -> noisy * 10), at p.alg:5",
        "      sees sum #1, then the main block",
    ]
    assert value == "3\n"


def test_vars_works_no_parameter_out_and_print_does(debug):
    answers = debug(SUM, "b 5; c; vars; p calls; p term; p calls")
    assert "  real term -> noisy * 10, in the main block\n" in answers[2]
    assert answers[3:6] == ["0\n", "10.0\n", "1\n"]


def test_next_and_finish(debug):
    assert places(debug(SUM, "next; next; next")) == [
        f"p.alg:{line} in the main program" for line in (11, 12, 14)
    ]
    assert debug(SUM, "break sum; c; finish")[2].startswith("sum #1 returns 100.0\np.alg:10 in the")


def test_names_are_those_of_the_chosen_call(debug):
    answers = debug(FACT, "break FACT if N EQL 5; c; up 2; print N; N = 9; down; p N; up; p N")
    assert [answers[at] for at in (3, 6, 8)] == ["7\n", "6\n", "9\n"]


def test_an_inner_block_hides_a_name(debug):
    shown = debug(SUM, "b 12; c; vars")[2]
    assert "In the block at line 11:\n  integer i = 2\n" in shown
    assert "  integer i = 5  (hidden)\n" in shown


def test_an_assignment_changes_the_run(debug):
    assert debug(SUM, "b 5 if k = 4; c; total := 1000; c")[3] == "1041 \n"


def test_a_watch_sees_a_change_under_any_name_and_ends_with_its_block(debug):
    answers = debug(SUM, "watch i; c; delete; b 6; c; watch total; watch a; c; c")
    assert answers[1].startswith("Watchpoint 1: i was 0 and is 1, after line 4\n")
    assert "on total is deleted" in answers[7]
    assert "a[2] was 0.0 and is 100.0" in answers[7]
    assert "a[2] was 100.0 and is 101.0, after line 12" in answers[8]


def test_an_error_stops_with_its_calls_open(debug):
    stop, where, _, value, call = debug(FACT, "c; where; up 7; print N; print FACT(-1 + 2)")[:5]
    assert "error 7" in stop
    assert "p.alg:4 in FACT #301(N = 0)" in stop
    assert "... 277 more" in where
    assert value == "7\n"
    assert "error 7" in call


def test_an_endless_recursion_can_be_looked_at(debug):
    text = "begin procedure p(n); value n; integer n; p(n + 1); p(1) end"
    stop, value = debug(text, "c; print n gtr 10000", core_words=1 << 19)[:2]
    assert ("recursion" in stop, value) == (True, "TRUE\n")


def test_a_jump_closes_the_calls_that_it_leaves(debug):
    text = """begin integer i; procedure out(x); integer x; if x > 0 then go to again;
        again: i := i + 1; if i < 300 then out(i);
        print(i) end"""
    assert (
        debug(text, "b 3; c; where")[2]
        == "> the main program, at p.alg:3\n      sees the main block\n"
    )


@pytest.mark.parametrize(
    ("slip", "answer"),
    [
        ("print nope", "Missing declaration of nope"),
        ("print a[9]", "outside"),
        ("print nope", "vars lists the variables"),
        ("contnue", "did you mean continue?"),
        ("info breakpoints", "break lists the breakpoints"),
        ("until 5", "use break LINE"),
        ("del 4", "no breakpoint"),
        ("? step", "go to the next statement"),
        ("break 99", "no statement at line 99"),
        ("break summ", "did you mean sum?"),
        ("break 5 if total", "is not true or false"),
        ("break 5 if nope > 1", "Missing declaration"),
        ("watch i + 1", "is no variable"),
        ("finish", "no caller"),
        ("delete 4", "no breakpoint"),
        ("up", "no caller"),
        ("print i := 1", "is no expression"),
    ],
)
def test_a_slip_ends_nothing(debug, slip, answer):
    answers = debug(SUM, f"{slip}; continue")
    assert (answer in answers[0], answers[1]) == (True, "101 \n")


def test_a_failing_condition_stops_and_says_so(debug):
    answers = debug(SUM, "break 5 if a[k] > 0; c; p k; delete 1; c")
    assert "The condition of breakpoint 1 fails" in answers[1]
    assert (answers[2], answers[4]) == ("4\n", "101 \n")


def test_fortran_is_one_step_and_an_element_is_not(debug):
    elements = {
        "f.for": "      FUNCTION F(X)\n      F = X * 2\n      RETURN\n      END\n",
        "g.alg": "\nREAL PROCEDURE G(X)$ VALUE X$ REAL X$ G = X + 1$",
    }
    text = """BEGIN EXTERNAL FORTRAN REAL PROCEDURE F$ EXTERNAL REAL PROCEDURE G$ REAL Y$
        Y = F(1.0)$
        Y = G(Y) END"""
    answers = debug(text, "step; step", elements=elements)
    assert [each.split("\n")[0] for each in answers[:2]] == [
        "p.alg:3 in the main program",
        "g.alg:2 in G #1(X = 2.0)",
    ]


@pytest.mark.parametrize(("typed", "status"), [("c", 1), ("next\nquit", 0), ("", 0)])
def test_the_status_is_the_runs_or_zero_if_it_is_left(tmp_path, typed, status):
    (tmp_path / "p.alg").write_text("begin integer n;\nininteger(0, n);\nprint(n, 1 / (n - 4)) end")
    (tmp_path / "data").write_text("4")
    done = command("debug", "p.alg", "--cards", "data", cards=typed, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("error")) == (status, status)


def test_debug_at_the_repl():
    typed = "INTEGER K$ PROCEDURE UP(X)$ INTEGER X$ X = X + 5$\n:debug UP(K)\nstep\nvars\nc\nK\n"
    assert command(cards=typed).stdout.endswith("INTEGER K = 0\n5\n")


@pytest.mark.slow
def test_ctrl_c_pauses_native_code_and_then_it_can_be_stepped(tmp_path):
    (tmp_path / "p.a60").write_text("begin integer i; print(1);\nfor i := 1 while true do\nend")
    child = pexpect.spawn(
        COMMAND[0],
        [*COMMAND[1:], "debug", "p.a60", "--engine", "native"],
        cwd=tmp_path,
        encoding="utf-8",
        preexec_fn=heed_ctrl_c,
    )
    child.expect("debug>")
    child.sendline("continue")
    child.expect("1 \r\n")
    child.kill(signal.SIGINT)
    child.expect("Paused")
    for _ in range(2):
        child.expect("debug>")
        child.sendline("step")
        child.expect("p.a60:[23] in")
    child.expect("debug>")
    child.sendeof()
    child.expect(pexpect.EOF)
    assert child.wait() == 0


def test_the_time_limit_stops_like_an_error(tmp_path):
    (tmp_path / "p.a60").write_text("begin integer i; for i := 1 step 1 until 9 do; l: go to l end")
    done = subprocess.run(
        [*COMMAND, "debug", "p.a60", "--time-limit", "0.2"],
        input="c\np i",
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, "Time limit" in done.stderr, done.stdout[-3:]) == (1, True, "10\n")


def test_a_watch_names_the_line_that_assigned(debug):
    text = (
        "begin integer i;\ninteger procedure f; f := 7;\ni := f;\nfor i := 1, 2 do;\nprint(i) end"
    )
    changes = [each.partition("\n")[0] for each in debug(text, "watch i; c; c; c")[1:4]]
    assert changes == [
        f"Watchpoint 1: i was {old} and is {new}, after line {line}"
        for old, new, line in [(0, 7, 3), (7, 1, 4), (1, 2, 4)]
    ]


def test_a_condition_can_use_an_unspecified_formal(debug):
    text = "begin integer i; procedure p(x);\nprint(x);\nfor i := 1, 2, 3 do p(i) end"
    assert debug(text, "break 2 if x = 2; c; print x")[2] == "2\n"


def test_an_elements_variables_are_its_own(debug):
    elements = {"e.alg": "INTEGER ISSUED$ PROCEDURE UP$ ISSUED = ISSUED + 1$"}
    shown = debug("BEGIN EXTERNAL PROCEDURE UP$ UP END", "step; vars", elements=elements)[1]
    assert shown == "In the element:\n  INTEGER ISSUED = 0\n"


def test_a_variable_that_is_spelt_like_a_command_can_start_an_expression(debug):
    text = "BEGIN INTEGER N, P, D$ N = P = D = 6$ WRITE(N) END"
    answers = debug(text, "next; n + 1; p * 2; d - 1; p -1")
    assert answers[1:5] == ["7\n", "12\n", "5\n", "-1\n"]


def test_a_name_of_another_call_says_how_to_get_there(debug):
    answers = debug(SUM, "b 5; c; step; print total; up 2; total")
    assert "up 1 chooses one that does" in answers[3]
    assert "down 1 chooses one that does" in answers[5]


def test_a_step_after_an_error_keeps_the_calls_open(debug):
    answers = debug(FACT, "c; step; next; finish; up; print N")
    assert all("cannot go on" in each for each in answers[1:4])
    assert answers[5] == "1\n"
