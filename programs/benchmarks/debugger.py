"""Times each benchmark up to a breakpoint at its last END, beside its plain run."""

import statistics
import sys

from everyday import FOLDER, timed
from run import BENCHMARKS

_NUALGOL = [sys.executable, "-m", "nualgol"]
_RUNS = 3


def main() -> None:
    for name in sys.argv[1:] or BENCHMARKS:
        path = FOLDER / f"{name}.alg"
        lines = path.read_text().splitlines()
        last = max(number for number, line in enumerate(lines, 1) if "END" in line)
        typed, ratios = f"break {last}\ncontinue\nquit\n".encode(), []
        for _ in range(_RUNS):
            plain, _ = timed([*_NUALGOL, path])
            debugged, said = timed([*_NUALGOL, "debug", path], typed)
            if b"Breakpoint 1\n" not in said:
                sys.exit(f"{name} did not stop")
            ratios.append(debugged / plain)
        print(f"{name:10} {statistics.median(ratios):.2f} of the plain run")


if __name__ == "__main__":
    main()
