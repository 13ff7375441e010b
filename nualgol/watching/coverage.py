"""Says which lines and procedures of a run's texts were run, and how often."""

import os
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from nualgol.diagnostics.source import Span
from nualgol.syntax import tree
from nualgol.syntax.traversal import nodes_within
from nualgol.watching.points import Passage
from nualgol.watching.tracker import Tracker


class Coverage:
    def __init__(self, tracker: Tracker) -> None:
        """A line counts as often as the statement on it that ran most."""
        counts = tracker.trail.counts
        self._lines: defaultdict[str, dict[int, int]] = defaultdict(dict)
        self._procedures: defaultdict[str, dict[Span, int]] = defaultdict(dict)
        calls = {it.span: counts[it.number] for it in tracker.points if it.passage is Passage.CALL}
        for point in (each for each in tracker.points if each.is_a_statement):
            path, line = point.span.place
            self._lines[path][line] = max(self._lines[path].get(line, 0), counts[point.number])
        for node in nodes_within([each.checker.tree for each in tracker.sources.values()]):
            if isinstance(node, tree.ProcedureDeclaration) and tree.code_number(node) is None:
                name = node.name.span
                self._procedures[name.place[0]][name] = calls.get(name, 0)

    def as_lcov(self) -> str:
        return "".join(f"{line}\n" for path in self._lines for line in self._record(path))

    def summary(self) -> Iterator[str]:
        for path, lines in self._lines.items():
            ran = sum(map(bool, lines.values()))
            groups = groupby(sorted(lines.items()), lambda each: each[1] > 0)
            runs = [[line for line, _ in run] for has_run, run in groups if not has_run]
            missed = ", ".join(f"{run[0]}" + f"-{run[-1]}" * (len(run) > 1) for run in runs)
            yield f"{path}: {ran} of {len(lines)} lines ran" + (missed and f"; never run: {missed}")

    def _record(self, path: str) -> Iterator[str]:
        lines, procedures = self._lines[path], self._procedures[path]
        names = [each.name for each in procedures]
        yield from ("TN:", "SF:" + " ".join(os.path.abspath(path).splitlines()))
        for span, count in procedures.items():  # the format needs the names to differ
            name = span.name + f"@{span.line}:{span.column}" * (names.count(span.name) > 1)
            yield from (f"FN:{span.line},{name}", f"FNDA:{count},{name}")
        yield from (f"FNF:{len(procedures)}", f"FNH:{sum(map(bool, procedures.values()))}")
        yield from (f"DA:{line},{count}" for line, count in sorted(lines.items()))
        yield from (f"LF:{len(lines)}", f"LH:{sum(map(bool, lines.values()))}", "end_of_record")
