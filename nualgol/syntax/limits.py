"""The limits on a source text, which keep the time and memory of a compilation in bounds."""

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span

LONGEST_SOURCE = 4_000_000
DEEPEST_NESTING = 10_000

_MOST_BAD_SYMBOLS = 2000
_STEPS = {"BEGIN": 1, "OPEN": 1, "SUB": 1, "END": -1, "CLOSE": -1, "BUS": -1}


def is_too_long(source: Source, report: Report) -> bool:
    if len(source.text) > LONGEST_SOURCE:
        hint = f"a source text has at most {LONGEST_SOURCE:,} characters, and this is the next"
        report.error(Compile.TOO_LARGE, Span(source, LONGEST_SOURCE, LONGEST_SOURCE + 1), hint)
    return len(source.text) > LONGEST_SOURCE


class Watch:
    """Stops a scanner as soon as there is no point in going on."""

    def __init__(self, report: Report, *, is_trial: bool = False) -> None:
        self.has_stopped = False
        self._report = report
        self._is_trial = is_trial
        self._depth = self._blocks = self._errors = self._seen = 0

    def admits(self, kind: str, span: Span) -> bool:
        """`kind` is that of the latest token, or empty if nothing could be read at `span`."""
        step, found = _STEPS.get(kind, 0), self._report.diagnostics
        self._depth = max(0, self._depth + step)
        self._blocks += step * (kind in ("BEGIN", "END"))
        if len(found) > self._seen:
            # What follows the program's last END is not read, so it is no error.
            self._errors += sum(each.is_error for each in found[self._seen :]) * (self._blocks > 0)
            self._seen = len(found)
        if self._depth > DEEPEST_NESTING:
            hint = f"blocks and brackets nest at most {DEEPEST_NESTING:,} deep"
            self._report.error(Compile.TOO_LARGE, span, hint)
        most_errors = 0 if self._is_trial else _MOST_BAD_SYMBOLS
        self.has_stopped = self._depth > DEEPEST_NESTING or self._errors > most_errors
        return not self.has_stopped
