import runpy

import pytest
from support import ROOT, run

PROGRAMS = sorted((ROOT / "programs").glob("*.alg"))


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_example_prints_its_printout(path):
    deck = path.with_suffix(".cards")
    output, diagnostics = run(
        path.read_text(), deck.read_text().splitlines() if deck.exists() else []
    )
    assert diagnostics == []
    assert output == (ROOT / "tests" / "printouts" / f"{path.stem}.txt").read_text()


BENCHMARKS = runpy.run_path(str(ROOT / "programs" / "benchmarks" / "run.py"))


@pytest.mark.parametrize("name", BENCHMARKS["BENCHMARKS"])
def test_a_reduced_benchmark(name):
    output, diagnostics = run(BENCHMARKS["reduced_text"](name))
    assert (int(output), diagnostics) == (BENCHMARKS["BENCHMARKS"][name].reduced_answer, [])
