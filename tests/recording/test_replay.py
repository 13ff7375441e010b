import re
from html import unescape

import pytest
from replays import FAR_JUMP, MARKUP, SUM, WITH_MARKUP, Page, replayed
from support import ROOT, command, run

import nualgol
from nualgol.dialects import DIALECTS
from nualgol.recording import model, replays


def test_each_use_of_a_name_parameter_goes_to_the_caller_and_comes_back():
    page = replayed(SUM)
    seen = [
        (page.sayings[at], page.marked(at), page.title(step["box"]))
        for at, step in enumerate(page.steps)
    ]
    loop = "FOR K = (1, 1, N) DO"
    assert seen[:8] + seen[12:] == [
        ("Enter Main block", "BEGIN", "Main block"),
        ("Call SUM #1", "SUM", "SUM #1"),
        ("For the variable that K stands for, find I in Main block", "I", "Main block"),
        ("K gives the variable I", "K", "SUM #1"),
        ("Round 1 of the loop: I becomes 1", loop, "SUM #1"),
        ("For the value of TERM, work out I * I in Main block", "I * I", "Main block"),
        ("TERM gives the value 1.0", "TERM", "SUM #1"),
        ("S becomes 1.0", "S = S + TERM", "SUM #1"),
        ("The loop is over: I becomes 3", loop, "SUM #1"),
        ("SUM becomes 5.0", "SUM = S", "SUM #1"),
        ("SUM #1 returns 5.0", "SUM(I, 2, I * I)", "Main block"),
        ("Output from WRITE", "WRITE(<<D5.1, A1>>, SUM(I, 2, I * I))", "Main block"),
        ("The run has ended", "END", "Main block"),
    ]
    assert page.actuals("SUM #1") == {"K": ("I", "Main block"), "TERM": ("I * I", "Main block")}
    assert page.values("Main block", 12) == {"I": "3"}
    assert [step["printed"] for step in page.steps[-3:]] == [0, 6, 6]


def test_a_call_lies_in_the_box_that_declared_it_and_not_in_its_caller():
    text = (ROOT / "programs" / "man_or_boy.alg").read_text().replace("(0, 1, 12)", "4")
    page = replayed(text)
    at = page.step("Call B #5")
    assert [box["title"] for box in page.live(at)][-3:] == ["B #4", "A #5", "B #5"]
    assert page.title(page.box("B #5")["parent"]) == "A #1"
    assert page.actuals("A #5")["X4"] == ("B", "B #1")
    assert page.sayings[at + 1] == "K in A #1 becomes 2"


def test_a_variable_that_is_hidden_says_whose_it_is():
    page = replayed(
        """begin integer x;
      procedure p(y); integer y; begin integer x; x := 1; y := 2 end;
      procedure q(z); integer z; begin integer w; p(z); p(w) end;
      q(x) end""",
        dialect="report",
    )
    assert [each for each in page.sayings if "becomes 2" in each] == [
        "x in Main block becomes 2",
        "w in q #1 becomes 2",
    ]
    assert page.actuals("p #1") == {"y": ("x", "Main block")}
    assert [page.box(title)["rows"][0].get("passedOn") for title in ("p #1", "p #2")] == ["z", None]


def test_a_warning_a_switch_and_a_stop_have_their_steps():
    page = replayed("""begin integer i; switch s := if i < 0 then out else out;
      i := 34359738367; i := i + 1; goto s[1]; out: stop; i := 0 end""")
    assert ["overflow" in each.get("warnings", "") for each in page.steps[1:4]] == [0, 1, 0]
    assert page.sayings[3:] == [
        "For the jump, find the label that s[1] gives",
        "i < 0 is true",
        "Jump to out",
        "The run is stopped here",
    ]
    assert page.marked(-1) == "stop"


def test_a_read_of_an_array_names_what_it_changes():
    page = replayed("BEGIN INTEGER ARRAY A(1:6)$ READ(A) END$", "1 2 3 4 5 6")
    assert page.sayings[1].endswith("A(3) becomes 3, A(4) becomes 4, and 2 more")


def test_a_jump_tells_what_it_leaves():
    page = replayed(FAR_JUMP)
    at = page.step("Jump to DONE, which leaves DIVE #2, DIVE #1 and Block at line 4")
    assert (page.marked(at), page.marked(at, "other")) == ("GO TO OUT", "DONE")
    assert page.actuals("DIVE #2") == {"OUT": ("DONE", "Main block")}
    assert [len(page.live(step)) for step in (at, at + 1)] == [4, 1]


def test_the_exit_label_of_a_read_is_a_jump():
    page = replayed(
        "BEGIN INTEGER N$ PROCEDURE GET$ READ(N, DRY)$ MORE: GET$ GO TO MORE$ DRY: END$", ["7"]
    )
    assert [each for each in page.sayings if not each.startswith(("Call", "GET"))][1:-1] == [
        "N becomes 7",
        "Jump to MORE",
        "Jump to DRY, which leaves GET #2",
    ]


def test_an_array_by_name_points_to_its_owner_and_one_by_value_is_a_copy():
    page = replayed("""BEGIN INTEGER ARRAY A(0:1, -1:0)$
      PROCEDURE P(SAME, COPY)$ VALUE COPY$ INTEGER ARRAY SAME, COPY$ SAME(1, -1) = COPY(0, 0) = 8$
      P(A, A) END$""")
    at = page.step("A(1,-1) becomes 8, COPY(0,0) becomes 8")
    assert page.actuals("P #1") == {"SAME": ("A", "Main block")}
    assert [*page.values("Main block", at).values()] == ["0", "0", "8", "0"]
    assert [*page.values("P #1", at).values()] == ["0", "8", "0", "0"]


def test_a_large_array_shows_its_corner_and_names_any_element():
    page = replayed("BEGIN ARRAY A(1:1000, 1:1000)$ A(999, 2) = 0.5 END$")
    _, rows, columns, _, left_out = page.boxes[0]["rows"][0]["grid"]
    assert (len(rows), len(columns), left_out) == (20, 20, 999_600)
    assert page.sayings[1] == "A(999,2) becomes 0.5"


def test_an_own_array_has_its_new_bounds_in_every_box():
    page = replayed("""begin procedure p(n); value n; integer n;
      begin own integer array a[1:n]; a[n] := n; if n = 1 then p(2) end; p(1) end""")
    assert [row.get("isOwn") for row in page.box("p #1")["rows"]] == [None, True, True]
    assert page.values("p #1", page.step("a[1] becomes 1")) == {"n": "1", "a(1)": "1"}
    assert page.values("p #1", page.step("p #2 returns")) == {"n": "1", "a(1)": "1", "a(2)": "2"}


def test_a_variable_has_its_octal_words():
    page = replayed("BEGIN INTEGER N$ REAL2 X$ STRING S(6)$ N = -12$ X = 1$ S = 'ABC' END$")
    assert [row["history"][-1][1:] for row in page.boxes[0]["rows"]] == [
        ["-12", "777777777763"],
        ["1.0&&0", "200140000000 000000000000"],
        ["'ABC   '", "060710050505"],
    ]


def test_a_library_procedure_is_one_step_but_what_it_calls_back_is_shown(tmp_path):
    (path := tmp_path / "twice.a60").write_text("procedure twice(p); procedure p; begin p; p end;")
    text = "begin integer n; procedure up; n := n + 1; twice(up) end"
    page = replayed(text, libraries=[tmp_path])
    assert [box["title"] for box in page.boxes] == ["Main block", "up #1", "up #2"]
    assert len(page.sources) == 1
    page = replayed(text, libraries=[tmp_path], elements={str(path): path.read_text()})
    assert page.actuals("twice #1") == {"p": ("up", "Main block")}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_is_recorded(dialect):
    text = "begin integer i; procedure up(n); integer n; n := n + 1; i := 1; up(i) end"
    page = replayed(text, dialect=dialect)
    assert [each.lower() for each in page.sayings[-4:-1]] == [
        "n gives the value 1",
        "i becomes 2",
        "up #1 returns",
    ]


def test_a_failed_run_ends_on_its_error_with_its_calls_open():
    replay = nualgol.replay(SUM.replace("I * I", "1 // (2 - I)"))
    page = Page(replay.html)
    assert replay.error.diagnostics[-1].number == 7
    assert "error 7: Attempted division by zero" in page.steps[-1]["error"]
    assert [box["title"] for box in page.live(-1)] == ["Main block", "SUM #1"]
    assert page.title(page.steps[-1]["box"]) == "Main block"


def test_a_program_that_does_not_compile_has_no_replay():
    with pytest.raises(nualgol.CompileError):
        nualgol.replay("BEGIN X = 1 END$")
    with pytest.raises(ValueError, match="FORTRAN"):
        nualgol.replay("      END", name="main.f")


@pytest.mark.parametrize("engine", ["walk", "auto"])
def test_the_recording_stops_and_the_run_goes_on(monkeypatch, engine):
    monkeypatch.setattr(model, "MOST_STEPS", 50)
    text = SUM.replace("2, I * I", "5000, 1").replace("D5.1", "D7.1")
    page = replayed(text, engine=engine)
    assert page.sayings[50:] == [
        "The recording stops here, at its limit of 50 steps, and the run goes on",
        "The run has ended, after steps that are not recorded",
    ]
    assert (page.output, page.live(-1)) == (" 5000.0\n", [])


def test_a_recording_is_bounded_in_values_and_in_print(monkeypatch):
    monkeypatch.setattr(model, "MOST_VALUES", 1000)
    monkeypatch.setattr(model, "MOST_PRINTED", 30)
    replay = nualgol.replay(
        "BEGIN INTEGER I$ FOR I = (1, 1, 9) DO BEGIN ARRAY A(1:400)$ A(1) = I$ WRITE(I) END END$"
    )
    page = Page(replay.html)
    assert "its limit of 1,000 values" in page.sayings[-2]
    assert page.output == replay.output[:30] + "\n[A replay keeps the first 30 characters.]\n"
    assert replay.output.split()[-1] == "9"


def test_a_fragment_shows_the_lasting_variables_that_it_can_reach():
    algol = nualgol.Interpreter()
    algol.execute("INTEGER USED, UNUSED$ PROCEDURE UP$ USED = USED + 1$ UP")
    with replays.recording(algol) as probes:
        algol.execute("INTEGER NEW$ UP")
    page = Page(replays.page(probes.recorder, "<cell>"))
    assert page.values("Main block", len(page.steps)) == {"USED": "2", "NEW": "0"}
    assert [each["name"] for each in page.sources] == ["", "Declared earlier"]
    algol.execute("UP")
    assert (len(probes.recorder.steps), algol["USED"]) == (len(page.steps), 3)


def test_a_deck_is_recorded_program_by_program():
    deck = (ROOT / "programs" / "least_squares.run").read_text()
    replay = nualgol.replay(deck)
    assert Page(replay.html).output == replay.output == run(deck).output
    assert "Enter Main block" in Page(replay.html).sayings


def test_a_programs_text_stays_text():
    replay = nualgol.replay(WITH_MARKUP, name="<b>&.a60")
    assert (Page(replay.html).output, replay.html.count("</script>")) == (MARKUP, 2)
    assert "<img" not in replay.html
    assert unescape(re.search('srcdoc="([^"]*)"', replay._repr_html_())[1]) == replay.html


def test_the_command_saves_the_page_of_a_run_that_fails(tmp_path):
    (tmp_path / "p.alg").write_text("BEGIN INTEGER N$ WRITE('SO FAR')$ N = 1 // N END$")
    done = command("p.alg", "--replay", "p.html", cwd=tmp_path)
    page = Page((tmp_path / "p.html").read_text("utf-8"))
    assert (done.returncode, done.stdout, page.output) == (1, "SO FAR\n", "SO FAR\n")
    assert page.steps[-1]["error"] in done.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["p.alg", "--replay", "p.alg"],
        ["p.alg", "--replay", "notes.txt"],
        ["p.alg", "--replay", "old.html", "--html", "old.html"],
        ["wrong.alg", "--replay", "old.html"],
        ["main.f", "--replay", "old.html"],
    ],
    ids=" ".join,
)
def test_the_command_loses_no_file(tmp_path, arguments):
    texts = {"p.alg": SUM, "wrong.alg": "BEGIN X END$", "main.f": "      END\n"}
    texts |= {"notes.txt": "notes", "old.html": "<!DOCTYPE html>old"}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    done = command(*arguments, cwd=tmp_path)
    assert (done.returncode > 0, done.stdout, "Traceback" in done.stderr) == (True, "", False)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == texts


def test_save_replaces_only_a_page(tmp_path):
    replay = nualgol.replay(SUM)
    (tmp_path / "notes").write_text("notes")
    (tmp_path / "page").write_text("<!DOCTYPE html>old")
    replay.save(tmp_path / "page")
    with pytest.raises(FileExistsError, match="not a web page"):
        replay.save(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "notes"
    assert (tmp_path / "page").read_text("utf-8") == replay.html


def test_blocks_that_are_open_together_have_different_titles():
    page = replayed(
        """begin procedure p(n); value n; integer n;
if n > 0 then begin real x; begin real y; p(n - 1) end end;
p(2) end"""
    )
    assert [each["title"] for each in page.live(page.step("Call p #3"))] == [
        "Main block",
        "p #1",
        "Block at line 2 of p #1",
        "Block at line 2, column 29 of p #1",
        "p #2",
        "Block at line 2 of p #2",
        "Block at line 2, column 29 of p #2",
        "p #3",
    ]
    assert "Leave Block at line 2 of p #2" in page.sayings
