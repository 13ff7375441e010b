"""The limits on a source text, which keep the time and memory of a compilation in bounds."""

import sys

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax.symbols import OPERATORS

LONGEST_SOURCE = 4_000_000
DEEPEST_NESTING = 10_000
TALLEST_TREE = 700 if sys.platform == "emscripten" else None
"""In a browser Python frees a tree by recursion on a small stack, and dies of a tall one."""

_MOST_BAD_SYMBOLS = 2000
_STEPS = {"BEGIN": 1, "OPEN": 1, "SUB": 1, "END": -1, "CLOSE": -1, "BUS": -1}


def is_too_long(source: Source, report: Report) -> bool:
    if len(source.text) > LONGEST_SOURCE:
        hint = f"a source text has at most {LONGEST_SOURCE:,} characters, and this is the next"
        report.error(Compile.TOO_LARGE, Span(source, LONGEST_SOURCE, LONGEST_SOURCE + 1), hint)
    return len(source.text) > LONGEST_SOURCE


class _Height:
    """About how tall the syntax tree is at the latest token."""

    def __init__(self) -> None:
        self._enclosing: list[tuple[int, int, int]] = []
        self._base = self._clauses = self._operators = 0

    def after(self, kind: str) -> int:
        if _STEPS.get(kind) == 1:
            self._enclosing.append((self._base, self._clauses, self._operators))
            self._base += self._clauses + self._operators + (2 if kind == "BEGIN" else 4)
            self._clauses = self._operators = 0
        elif kind in _STEPS and self._enclosing:
            self._base, self._clauses, self._operators = self._enclosing.pop()
        elif kind in ("SEMI", "COMMA"):
            self._clauses, self._operators = self._clauses * (kind == "COMMA"), 0
        elif kind in ("THEN", "ELSE", "DO", "COLON"):
            self._clauses, self._operators = self._clauses + (kind in ("THEN", "DO")), 0
        elif kind in OPERATORS:
            self._operators += 1
        return self._base + self._clauses + self._operators


class Watch:
    """Stops a scanner as soon as there is no point in going on."""

    def __init__(self, report: Report, *, is_trial: bool = False) -> None:
        self.has_stopped = False
        self._report = report
        self._is_trial = is_trial
        self._depth = self._blocks = self._errors = self._seen = 0
        self._height = _Height()

    def admits(self, kind: str, span: Span) -> bool:
        """`kind` is that of the latest token, or empty if nothing could be read at `span`."""
        is_quiet = kind not in _STEPS and len(self._report.diagnostics) == self._seen
        if is_quiet and not TALLEST_TREE:
            return not self.has_stopped
        step, found = _STEPS.get(kind, 0), self._report.diagnostics
        self._depth = max(0, self._depth + step)
        self._blocks += step * (kind in ("BEGIN", "END"))
        if len(found) > self._seen:
            # What follows the program's last END is not read, so it is no error.
            self._errors += sum(each.is_error for each in found[self._seen :]) * (self._blocks > 0)
            self._seen = len(found)
        hint = ""
        if self._depth > DEEPEST_NESTING:
            hint = f"blocks and brackets nest at most {DEEPEST_NESTING:,} deep"
        elif TALLEST_TREE and self._height.after(kind) > TALLEST_TREE:
            hint = (
                f"in a browser a statement has at most about {TALLEST_TREE} operators, and fewer "
                "levels of nesting; split it, or use the command line"
            )
        if hint:
            self._report.error(Compile.TOO_LARGE, span, hint)
        most_errors = 0 if self._is_trial else _MOST_BAD_SYMBOLS
        self.has_stopped = bool(hint) or self._errors > most_errors
        return not self.has_stopped
