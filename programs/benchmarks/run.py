"""Times the benchmarks as whole processes, and checks their answers.

A peer is NAME=COMMAND, where {} stands for a benchmark's name, as in 'marst=build/{}'.
"""

import argparse
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent

_NUALGOL = [sys.executable, "-m", "nualgol"]
_INSTRUCTIONS = 2098526
_OTHERS = "fortran-and-assembler"


class Benchmark(NamedTuple):
    answer: int
    reductions: dict[str, str]
    """Replacements in the text that make it small enough for the evaluator."""
    reduced_answer: int


BENCHMARKS = {
    "fibonacci": Benchmark(39088169, {"FIB(38)": "FIB(24)"}, 46368),
    "functions": Benchmark(1061, {"UNTIL 10000": "UNTIL 20"}, 1061),
    "heapsort": Benchmark(1835076, {"N := 1000000": "N := 2000"}, 1818233),
    "jensen": Benchmark(28465268, {"400": "50"}, 55727),
    "manorboy": Benchmark(-1446, {"UNTIL 2000": "UNTIL 4"}, -1446),
    "matrix": Benchmark(169150, {"N := 200": "N := 50", "UNTIL 20 ": "UNTIL 1 "}, 2756),
    "queens": Benchmark(14200, {"N := 12": "N := 9", "UNTIL 10": "UNTIL 1"}, 352),
    "sieve": Benchmark(78498, {"1000000": "100000", "UNTIL 40": "UNTIL 1"}, 9592),
}


def reduced_text(name: str) -> str:
    text = (FOLDER / f"{name}.alg").read_text()
    for old, new in BENCHMARKS[name].reductions.items():
        text = text.replace(old, new)
    return text


def seconds(command: list[str], answer: int) -> float:
    start = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    except OSError as error:
        sys.exit(f"cannot run {shlex.join(command)}: {error.strerror}")
    if done.stdout.split() != [str(answer)]:
        sys.exit(f"{shlex.join(command)} gave {done.stdout + done.stderr!r}, not {answer}")
    return time.perf_counter() - start


def measure(name: str, peers: list[str], runs: int) -> list[float]:
    """The medians of the default engine, the reduced evaluator and each peer, run in turns."""
    benchmark = BENCHMARKS[name]
    with tempfile.TemporaryDirectory() as folder:
        reduced = Path(folder, "reduced.alg")
        reduced.write_text(reduced_text(name))
        jobs = [
            ([*_NUALGOL, str(FOLDER / f"{name}.alg")], benchmark.answer),
            ([*_NUALGOL, str(reduced), "--engine", "walk"], benchmark.reduced_answer),
            *[(shlex.split(each.replace("{}", name)), benchmark.answer) for each in peers],
        ]
        rounds = [[seconds(*job) for job in jobs] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def measure_other_languages(runs: int) -> None:
    """The answer of processor.run is the number of its instructions."""
    jobs = {"matrix.alg": BENCHMARKS["matrix"].answer, "matrix.for": BENCHMARKS["matrix"].answer}
    jobs["processor.run"] = _INSTRUCTIONS
    rounds = [
        [seconds([*_NUALGOL, str(FOLDER / name)], answer) for name, answer in jobs.items()]
        for _ in range(runs)
    ]
    algol, fortran, processor = map(statistics.median, zip(*rounds, strict=True))
    print(f"matrix in FORTRAN: {fortran:.2f} s, {fortran / algol:.2f} of the time in ALGOL")
    print(f"processor: {processor:.2f} s, {_INSTRUCTIONS / processor:,.0f} instructions a second")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", metavar="NAME=COMMAND", action="append", default=[])
    parser.add_argument("--only", choices=[*BENCHMARKS, _OTHERS], action="append")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    if options.runs < 1 or not all(each.partition("=")[2].strip() for each in options.peer):
        parser.error("--runs is at least 1, and a peer is NAME=COMMAND")
    peers = dict(each.split("=", 1) for each in options.peer)

    print(f"{'seconds':16}{'nualgol':>8}{'walk, small':>13}", *[f"{p:>10} ratio" for p in peers])
    ratios = []
    for name in [each for each in BENCHMARKS if each in (options.only or BENCHMARKS)]:
        own, walked, *others = measure(name, list(peers.values()), options.runs)
        ratios.append([own / each for each in others])
        columns = [f"{each:10.2f}{own / each:6.2f}" for each in others]
        print(f"{name:16}{own:8.2f}{walked:13.2f}", *columns, flush=True)
    if peers:
        means = [statistics.geometric_mean(each) for each in zip(*ratios, strict=True)]
        print(f"{'geometric mean':37}", *[f"{each:16.2f}" for each in means])
    if _OTHERS in (options.only or [_OTHERS]):
        measure_other_languages(options.runs)


if __name__ == "__main__":
    main()
