"""Times the evaluator alone and calls from Python, beside another installation of nualgol.

Each Python runs this file as a worker, and the two take turns, so that they meet the same machine.
"""

import argparse
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

from run import BENCHMARKS, reduced_text

_LONG_FUNCTIONS = """BEGIN INTEGER I$ REAL2 X, S$ FOR I = (1, 1, 1000) DO
  BEGIN X = I / 100&&0$ S = EXP(-X) + SIN(X) + LN(X) + SQRT(X) + ARCTAN(X) END END"""
_PROCEDURES = """REAL PROCEDURE F(X)$ VALUE X$ REAL X$ F = X * X + 1$
  PROCEDURE TWICE(A, N)$ VALUE N$ INTEGER N$ ARRAY A$
  BEGIN INTEGER I$ FOR I = (1, 1, N) DO A(I) = 2 * A(I) END"""
_CALLS, _ELEMENTS = 500, 200_000
_OTHERS = ["REAL2 functions", f"{_CALLS} calls", "numpy array"]


def timed(action: Callable[..., object], *arguments: object, **options: object) -> float:
    start = time.perf_counter()
    action(*arguments, **options)
    return time.perf_counter() - start


def work() -> None:
    import numpy

    import nualgol

    def walking(text: str) -> float:
        """Less the time for compiling it."""
        texts = text, f"BEGIN IF FALSE THEN {text} END"
        whole, compiling = (timed(nualgol.run, each, engine="walk") for each in texts)
        return whole - compiling

    algol = nualgol.Interpreter()
    algol.execute(_PROCEDURES)
    others = [
        lambda: walking(_LONG_FUNCTIONS),
        lambda: sum(timed(algol.call, "F", 0.5) for _ in range(_CALLS)),
        lambda: timed(algol.call, "TWICE", numpy.ones(_ELEMENTS), _ELEMENTS),
    ]
    for name in map(str.strip, sys.stdin):
        job = others[_OTHERS.index(name)]() if name in _OTHERS else walking(reduced_text(name))
        print(job, flush=True)


def seconds(worker: "subprocess.Popen[str]", name: str) -> float:
    assert worker.stdin and worker.stdout
    print(name, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", metavar="PYTHON", help="one that has the other nualgol, and numpy")
    parser.add_argument("--runs", type=int, default=7)
    options = parser.parse_args()
    pipe, gains = subprocess.PIPE, {}
    workers = [
        subprocess.Popen([each, __file__], stdin=pipe, stdout=pipe, text=True)
        for each in (sys.executable, options.other)
    ]
    print(f"{'seconds':20}{'this':>8}{'other':>8}{'gain':>8}")
    for name in [*BENCHMARKS, *_OTHERS]:
        rounds = [[seconds(each, name) for each in workers] for _ in range(options.runs)]
        own, other = map(statistics.median, zip(*rounds, strict=True))
        gains[name] = statistics.median(theirs / ours for ours, theirs in rounds)
        print(f"{name:20}{own:8.3f}{other:8.3f}{gains[name]:8.2f}", flush=True)
    print(
        f"geometric mean of the eight: {statistics.geometric_mean(map(gains.get, BENCHMARKS)):.2f}"
    )
    for each in workers:
        each.communicate()


if __name__ == "__main__":
    main() if sys.argv[1:] else work()
