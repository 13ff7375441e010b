"""Records the language tests, and holds what their replays show to what VALUETRACE prints."""

import re
from contextlib import suppress

import pytest
from replays import Page, histories
from support import compile_program
from test_language import PROGRAMS, expectations, outcome_of

from nualgol import CompileError, Interpreter, RunError
from nualgol.compiler.pipeline import Reading, preset_from
from nualgol.recording import model, replays

ALGOL = [path for path in PROGRAMS if path.suffix != ".for"]


def recorded(path, directives=(), stops_when_full=False):
    """The page and the output, or None if the program does not compile."""
    text, dialect = path.read_text("utf-8"), "report" if path.suffix == ".a60" else "nu"
    cards = [detail[1:-1] for kind, _, detail, _ in expectations(text) if kind == "card"]
    try:
        reading = Reading("all", dialect, False, preset_from(directives)[0])
        compiled = compile_program(text, path.name, reading)
    except CompileError:
        return None
    printed = []
    algol = Interpreter(cards=cards, printer=printed.append, core_words=1 << 23)
    on_full = (lambda _: algol.interrupt()) if stops_when_full else (lambda _: None)
    with replays.recording(algol, on_full=on_full) as probes, suppress(RunError):
        algol.run_compiled(compiled)
    return Page(replays.page(probes.recorder, path.name)), "".join(printed)


@pytest.fixture(autouse=True)
def short_recordings(monkeypatch):
    monkeypatch.setattr(model, "MOST_STEPS", 1500)


def plain(text):
    """VALUETRACE writes every dialect's values in NU ALGOL."""
    return re.sub("&+|#|'(?=-?\\d+$)", "e", text.removesuffix("&&0")).lower()


def disagreements(page, step, traced):
    """Yield None for each traced value that the step shows, and its name for each that it lacks."""
    live, shown, standing = page.live(step), {}, {}
    parameters = [row for box in live for row in box["rows"] if "actual" in row]
    for box in live:
        for name, history in histories(box, step):
            shown.setdefault(name, []).extend(text for at, text, _ in history if at == step)
            standing[name] = [text for at, text, _ in history if at <= step][-1:]
    for name, value in traced.items():
        array, bracket, rest = name.replace("[", "(").replace("]", ")").partition("(")
        owners = [row["actual"] for row in parameters if row["name"] == array]
        names = [each + bracket + rest for each in [array, *owners * bool(bracket)]]
        # A READ of a whole array marks only the elements that it changes.
        texts = [text for each in names for text in shown.get(each) or standing.get(each, ())]
        if any(each in shown for each in names) and (bracket or not owners):
            is_cut = [it for it in texts if it.endswith("...") and value.startswith(it[:-4])]
            yield None if is_cut or plain(value) in map(plain, texts) else (step, name, value)


@pytest.mark.slow
def test_the_values_are_those_of_valuetrace():
    outcomes = []
    for path in ALGOL:
        page, _ = recorded(path, ["VALUETRACE"], stops_when_full=True) or (None, "")
        for at, step in enumerate(page.steps[1 : model.MOST_STEPS] if page else (), 1):
            printed = page.output[page.steps[at - 1]["printed"] : step["printed"]]
            traced = dict(re.findall(r"(?m)^\*\*\d+:(.*?)=(.*)$", printed))
            found = disagreements(page, at, traced) if traced else ()
            outcomes += [each and (path.name, *each) for each in found]
    assert [each for each in outcomes if each] == []
    assert len(outcomes) > 1000


@pytest.mark.parametrize("path", ALGOL, ids=lambda path: path.name)
@pytest.mark.slow
def test_recording_changes_nothing_that_is_printed(path):
    page, output = recorded(path) or (None, "")
    if page:
        assert page.output == output == outcome_of(path, "auto").output
        assert page.steps[-1]["kind"] in ("end", "error")
    else:
        assert any(each.is_error for each in outcome_of(path, "auto").diagnostics)
