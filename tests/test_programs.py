import math
import runpy

import pytest
from support import ROOT, command, run

PROGRAMS = sorted((ROOT / "programs").glob("*.a[l6][g0]"))


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_example_prints_its_printout(path):
    deck = path.with_suffix(".cards")
    output, diagnostics = run(
        path.read_text(), deck.read_text().splitlines() if deck.exists() else []
    )
    assert diagnostics == []
    assert output == (ROOT / "tests" / "printouts" / f"{path.stem}.txt").read_text()


def test_the_fortran_ii_example_solves_its_equation():
    done = command(ROOT / "programs" / "orbit.f", "--from", "7090")
    rows = [line.split() for line in done.stdout.splitlines()[1:]]
    assert (done.stderr, len(rows)) == ("", 5)
    for mean, eccentric in ((float(a), float(b)) for a, b in rows):
        assert eccentric - math.sin(eccentric) / 4 == pytest.approx(math.radians(mean), abs=1e-5)


BENCHMARKS = runpy.run_path(str(ROOT / "programs" / "benchmarks" / "run.py"))


@pytest.mark.parametrize("name", BENCHMARKS["BENCHMARKS"])
def test_a_reduced_benchmark(name):
    output, diagnostics = run(BENCHMARKS["reduced_text"](name))
    assert (int(output), diagnostics) == (BENCHMARKS["BENCHMARKS"][name].reduced_answer, [])
