"""Times reading, printing, files and REAL2 as whole processes, beside MARST and gfortran.

MARST is a command that takes a source file and the executable to make of it.
"""

import argparse
import contextlib
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

FOLDER = Path(__file__).parent
_NUALGOL = [sys.executable, "-m", "nualgol"]
_LINES = 1_000_000

Command = list[str | Path]


def timed(command: Command, data: bytes = b"") -> tuple[float, bytes]:
    with tempfile.TemporaryFile() as cards, tempfile.TemporaryFile() as output:
        cards.write(data)
        cards.seek(0)
        start = time.perf_counter()
        subprocess.run(command, stdin=cards, stdout=output, check=True)
        seconds = time.perf_counter() - start
        output.seek(0)
        return seconds, output.read()


def compare(
    name: str, own: tuple[Command, bytes], peer: tuple[Command, bytes], runs: int, *, alike: bool
) -> None:
    """Run each command on its data, in turns. Unless `alike`, only the lines are counted."""
    rounds = []
    for _ in range(runs):
        (ours, printed), (theirs, expected) = timed(*own), timed(*peer)
        if printed.split() != expected.split() if alike else printed.count(b"\n") != _LINES:
            sys.exit(f"{name} gave a wrong answer")
        rounds.append((ours, theirs))
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    print(f"{name:24}{ours:8.2f}{theirs:8.2f}{ours / theirs:8.1f}", flush=True)


def built(compiler: list[str], source: Path, scratch: str) -> Command:
    target = Path(scratch, source.name + ".exe")
    option = ["-o"] if source.suffix in (".for", ".f90") else []
    subprocess.run([*compiler, source, *option, target], check=True)
    return [target]


def beside_marst(marst: list[str], scratch: str, runs: int) -> None:
    """NAME.data.alg prints the input of NAME.alg."""
    for source in sorted((FOLDER / "everyday").glob("*.alg")):
        if ".data" in source.suffixes:
            continue
        maker = source.with_suffix(".data.alg")
        data = timed([*_NUALGOL, maker])[1] if maker.exists() else b""
        peer = built(marst, source, scratch)
        for options in ([], ["--double"]):
            own: Command = [*_NUALGOL, source, *options]
            compare(" ".join([source.stem, *options]), (own, data), (peer, data), runs, alike=True)


def beside_gfortran(scratch: str, runs: int) -> None:
    folder = FOLDER / "formats"
    writer, reader = (
        built(["gfortran", "-O2"], folder / name, scratch) for name in ("write.for", "read.for")
    )
    fortran_cards = timed([*_NUALGOL, folder / "write.for"])[1]
    for suffix in (".alg", ".for"):
        write: Command = [*_NUALGOL, folder / f"write{suffix}"]
        read: Command = [*_NUALGOL, folder / f"read{suffix}"]
        compare(f"write{suffix}", (write, b""), (writer, b""), runs, alike=False)
        compare(f"read{suffix}", (read, timed(write)[1]), (reader, fortran_cards), runs, alike=True)


def with_records(scratch: str, runs: int) -> None:
    """NAME.f90 does the work of NAME.alg, and NAME.data.f90 prints its input."""
    folder, gfortran = FOLDER.absolute() / "records", ["gfortran", "-O2", "-std=legacy"]
    with contextlib.chdir(scratch):  # gfortran leaves its files there
        for source in sorted([*folder.glob("*.alg"), *folder.glob("*.for")]):
            maker = source.with_suffix(".data.f90")
            data = timed(built(gfortran, maker, scratch))[1] if maker.exists() else b""
            twin = source if source.suffix == ".for" else source.with_suffix(".f90")
            own: Command = [*_NUALGOL, source]
            compare(
                source.name, (own, data), (built(gfortran, twin, scratch), data), runs, alike=True
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("marst", metavar="MARST", type=shlex.split)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    print(f"{'seconds':24}{'nualgol':>8}{'peer':>8}{'ratio':>8}")
    with tempfile.TemporaryDirectory() as scratch:
        beside_marst(options.marst, scratch, options.runs)
        beside_gfortran(scratch, options.runs)
        with_records(scratch, options.runs)


if __name__ == "__main__":
    main()
