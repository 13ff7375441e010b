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
    enlargements: dict[str, str]
    """Replacements that give it about ten times the work."""
    enlarged_answer: int


BENCHMARKS = {
    "fibonacci": Benchmark(
        39088169, {"FIB(38)": "FIB(24)"}, 46368, {"FIB(38)": "FIB(43)"}, 433494437
    ),
    "functions": Benchmark(
        1061, {"UNTIL 10000": "UNTIL 20"}, 1061, {"UNTIL 10000": "UNTIL 100000"}, 1061
    ),
    "heapsort": Benchmark(
        1835076, {"N := 1000000": "N := 2000"}, 1818233, {"N := 1000000": "N := 7000000"}, 1835066
    ),
    "jensen": Benchmark(28465268, {"400": "50"}, 55727, {"400": "860"}, 282796298),
    "manorboy": Benchmark(
        -1446, {"UNTIL 2000": "UNTIL 4"}, -1446, {"UNTIL 2000": "UNTIL 20000"}, -1446
    ),
    "matrix": Benchmark(
        169150,
        {"N := 200": "N := 50", "UNTIL 20 ": "UNTIL 1 "},
        2756,
        {"UNTIL 20 ": "UNTIL 200 "},
        169150,
    ),
    "queens": Benchmark(
        14200, {"N := 12": "N := 9", "UNTIL 10": "UNTIL 1"}, 352, {"UNTIL 10": "UNTIL 100"}, 14200
    ),
    "sieve": Benchmark(
        78498, {"1000000": "100000", "UNTIL 40": "UNTIL 1"}, 9592, {"UNTIL 40": "UNTIL 400"}, 78498
    ),
}


def _changed(name: str, replacements: dict[str, str]) -> str:
    text = (FOLDER / f"{name}.alg").read_text()
    for old, new in replacements.items():
        text = text.replace(old, new)
    return text


def reduced_text(name: str) -> str:
    return _changed(name, BENCHMARKS[name].reductions)


def seconds(command: list[str], answer: int) -> float:
    start = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    except OSError as error:
        sys.exit(f"cannot run {shlex.join(command)}: {error.strerror}")
    if done.stdout.split() != [str(answer)]:
        sys.exit(f"{shlex.join(command)} gave {done.stdout + done.stderr!r}, not {answer}")
    return time.perf_counter() - start


def measure(name: str, peers: list[str], runs: int, *, is_long: bool) -> list[float]:
    """The medians of nualgol and of each peer, run in turns."""
    benchmark = BENCHMARKS[name]
    answer = benchmark.enlarged_answer if is_long else benchmark.answer
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, f"{name}.alg")
        program.write_text(_changed(name, benchmark.enlargements if is_long else {}))
        commands = [
            [*_NUALGOL, str(program)],
            *[shlex.split(it.replace("{}", name)) for it in peers],
        ]
        rounds = [[seconds(each, answer) for each in commands] for _ in range(runs)]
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
    parser.add_argument("--long", action="store_true", help="with ten times the work")
    options = parser.parse_args()
    if options.runs < 1 or not all(each.partition("=")[2].strip() for each in options.peer):
        parser.error("--runs is at least 1, and a peer is NAME=COMMAND")
    peers = dict(each.split("=", 1) for each in options.peer)

    print(f"{'seconds':16}{'nualgol':>8}", *[f"{p:>10} ratio" for p in peers])
    ratios = []
    for name in [each for each in BENCHMARKS if each in (options.only or BENCHMARKS)]:
        own, *others = measure(name, list(peers.values()), options.runs, is_long=options.long)
        ratios.append([own / each for each in others])
        columns = [f"{each:10.2f}{own / each:6.2f}" for each in others]
        print(f"{name:16}{own:8.2f}", *columns, flush=True)
    if peers:
        means = [statistics.geometric_mean(each) for each in zip(*ratios, strict=True)]
        print(f"{'geometric mean':24}", *[f"{each:16.2f}" for each in means])
    if _OTHERS in (options.only or [_OTHERS]):
        measure_other_languages(options.runs)


if __name__ == "__main__":
    main()
