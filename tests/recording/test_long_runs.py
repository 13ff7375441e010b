"""A part of a run shows what the whole recording shows of that part."""

import pytest
from replays import Page

import nualgol
from nualgol.recording import model, recorder

NESTED = """begin integer i; array a[1:2];
  real procedure sum(k, n, term); value n; integer k, n; real term;
  begin real s; for k := 1 step 1 until n do s := s + term; sum := s end;
  real procedure f(m); value m; integer m;
  begin integer j; a[2] := m;
    if m = 6 then begin integer late;
      late := m end;
    f := sum(j, 2, j * m) end;
  for i := 1, 2 do print(i);
  print(sum(i, 8, f(i)))
end"""


def views(page, steps):
    """What each step says, with the values in each of its open boxes."""
    return [
        (page.sayings[at], [(it["title"], page.values(it["title"], at)) for it in page.live(at)])
        for at in steps
    ]


@pytest.mark.parametrize("engine", ["walk", "hasty", "native"])
def test_from_a_line(engine):
    whole = Page(nualgol.replay(NESTED).html)
    part = Page(nualgol.replay(NESTED, replay_from=7, engine=engine).html)
    count, total = len(part.steps), len(whole.steps)
    assert part.sayings[:2] == ["The run has come to line 7", "late becomes 6"]
    assert views(part, range(1, count)) == views(whole, range(total - count + 1, total))


@pytest.mark.parametrize("count", [1, 40, 10_000])
def test_the_last_steps(monkeypatch, count):
    monkeypatch.setattr(recorder, "_STEPS_DROPPED_AT_ONCE", 7)
    whole, part = (Page(nualgol.replay(NESTED, replay_last=it).html) for it in (None, count))
    kept, total = len(part.steps), len(whole.steps)
    assert kept == min(count, total)
    assert views(part, range(kept)) == views(whole, range(total - kept, total))
    assert part.data.get("notice") == (
        None if kept == total else f"These are the last {kept} of {total} steps"
    )


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_a_long_run_that_fails_ends_with_its_calls_open(monkeypatch, engine):
    monkeypatch.setattr(model, "MOST_STEPS", 30)
    page = Page(nualgol.replay(NESTED.replace("late := m", "a[m] := 1"), engine=engine).html)
    last = len(page.steps) - 1
    titles = [each["title"] for each in page.live(last)]
    assert titles == ["Main block", "sum #1", "f #6", "Block at line 6 of f #6"]
    assert (page.values("f #6", last)["m"], page.steps[last]["kind"]) == ("6", "error")
    assert "stops after 30 steps" in page.data["notice"]


def test_a_line_that_is_never_reached_is_named():
    page = Page(nualgol.replay(NESTED.replace("m = 6", "m = 60"), replay_from=7).html)
    assert page.data["notice"] == "The run never reached line 7"
