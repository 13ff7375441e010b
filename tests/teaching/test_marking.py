import json

import pytest
from support import ROOT, command

import nualgol

UNDEFINED = {
    "integer i, s; for i := 1 step 1 until 300 do if i = 300 then s := s + 1": "assigned to s yet",
    "array a[1:2, 1:2]; a[1, 1] := 0; print(a[1, 1] + a[2, 1])": "assigned to a[2,1] yet",
    "Boolean b; if b then": "assigned to b yet",
    "array a[1:2]; a[1] := 1; print(a)": "assigned to a[2] yet",
    "real x; procedure p(y); real y; print(y); p(x)": "assigned to x yet",
    "array a[1:1]; procedure p(c); value c; array c; print(c[1]); p(a)": "assigned to c[1] yet",
    "integer i; for i := 1, 2 do begin real x; if i = 1 then x := 1; print(x) end": "to x yet",
    "real procedure f(n); value n; integer n; if n > 0 then f := 0; print(f(1), f(0))": "call of f",
    "real procedure f; ; procedure p(g); real procedure g; print(g); p(f)": "call of f",
    "switch s := l; go to s[2]; l:": "switch s has labels 1 to 1, and this index is 2",
}


@pytest.mark.parametrize(
    "options", [{"engine": "walk"}, {"engine": "native", "double": True}, {"engine": "native"}]
)
@pytest.mark.parametrize(("body", "hint"), UNDEFINED.items())
def test_strict_names_what_is_undefined(body, hint, options):
    text = f"begin {body} end"
    nualgol.run(text, dialect="report")
    with pytest.raises(nualgol.RunError) as caught:
        nualgol.run(text, strict=True, dialect="report", **options)
    assert hint in caught.value.diagnostics[-1].hint


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize("passing", ["name", "reference", "value-result"])
def test_a_sound_program_passes_in_silence(passing, engine):
    text = """begin own integer n; integer i, j; real x; array a[1:2];
        procedure set(y); integer y; y := 0;
        real procedure unused; n := n + 1;
        set(i); read(j, a); x := -0.0 * j; unused; print(i, j, x, a, n) end"""
    found = nualgol.run(
        text, "0 0 0", strict=True, passing=passing, engine=engine, dialect="report"
    )
    assert found.output.split() == [*"000001"]


def test_man_or_boy_is_sound():
    text = (ROOT / "programs/man_or_boy.alg").read_text()
    assert nualgol.run(text, strict=True) == nualgol.run(text)


@pytest.mark.parametrize(
    ("text", "options", "outcome"),
    [
        ("begin print(1) end", {"output_limit": 3}, "finished"),
        ("begin print(x) end", {}, "compile-error"),
        ("begin print(1 / 0) end", {}, "run-error"),
        ("begin l: go to l end", {"time_limit": 0.05}, "time-limit"),
        ("begin l: print(1); go to l end", {"output_limit": 1000}, "output-limit"),
        ("begin print(12) end", {"output_limit": 3}, "output-limit"),
        ("begin real x; print(x) end", {"warnings_as_errors": True}, "compile-error"),
        (
            "begin integer i; i := maxint; print(i + i) end",
            {"warnings_as_errors": True},
            "run-error",
        ),
    ],
)
def test_the_report_has_the_outcome(tmp_path, text, options, outcome):
    words = [
        f"--{key.replace('_', '-')}" + f"={it}" * (it is not True) for key, it in options.items()
    ]
    done = command("-", "--report", tmp_path / "r.json", *words, cards=text)
    report = json.loads((tmp_path / "r.json").read_text())
    assert (report["outcome"], done.returncode) == (outcome, int(outcome != "finished"))
    assert len(done.stdout) <= options.get("output_limit", 100)
    try:
        ended = nualgol.run(text, name="<stdin>", **options)
    except nualgol.AlgolError as error:
        ended = error
    assert ended.report()["outcome"] == outcome
    assert [it["message"] for it in ended.report()["diagnostics"]] == [
        it["message"] for it in report["diagnostics"]
    ]


def test_a_report_replaces_no_program_and_leaves_no_older_report(tmp_path):
    (tmp_path / "p.alg").write_text("begin end")
    assert command("p.alg", "--report", "p.alg", cwd=tmp_path).returncode == 2
    assert (tmp_path / "p.alg").read_text() == "begin end"
    command("p.alg", "--report", "r.json", cwd=tmp_path)
    assert command("none.alg", "--report", "r.json", cwd=tmp_path).returncode == 2
    assert json.loads((tmp_path / "r.json").read_text())["outcome"] == "compile-error"
