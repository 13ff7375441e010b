"""What is gathered during a run and printed at its end: IFTABLE, TIMECHART and TIMETRACE."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from math import ceil
from time import process_time
from typing import Any

from nualgol.diagnostics.directives import CHART_MILLISECONDS, Coverage, Directive
from nualgol.diagnostics.source import Source, Span

_LONGEST_BAR = 100
_MOST_TIMINGS = 10_000

_Run = Callable[[int], Any]
_Line = tuple[Source, int]


class Charts:
    def __init__(self, file_of: Callable[[Source], str]) -> None:
        self._file_of = file_of
        self.scales = dict(CHART_MILLISECONDS)
        self.if_outcomes: Counter[tuple[Source, int, bool]] = Counter()
        self._line_seconds: defaultdict[_Line, float] = defaultdict(float)
        self._timings: list[tuple[_Line, float]] = []
        self._timings_dropped = 0
        self._line: _Line | None = None
        self._since = 0.0

    def charging(self, run: _Run, span: Span) -> _Run:
        """A line is charged for its own time, and not for that of the statements that it runs."""
        line = span.source, span.row

        def charge(frame: int) -> Any:
            outer = self._turn_to(line)
            try:
                return run(frame)
            finally:
                self._turn_to(outer)

        return charge

    def _turn_to(self, line: _Line | None) -> _Line | None:
        now, previous = process_time(), self._line
        if previous is not None:
            self._line_seconds[previous] += now - self._since
        self._line, self._since = line, now
        return previous

    def timing(self, run: _Run, span: Span) -> _Run:
        line = span.source, span.row

        def time(frame: int) -> Any:
            start = process_time()
            try:
                return run(frame)
            finally:
                milliseconds = 1000 * (process_time() - start)
                if milliseconds >= self.scales[Directive.TIMETRACE]:
                    is_full = len(self._timings) == _MOST_TIMINGS
                    self._timings_dropped += is_full
                    self._timings += [] if is_full else [(line, milliseconds)]

        return time

    def take_lines(self, coverage: Mapping[Source, Coverage]) -> list[str]:
        """What has been gathered since the last time."""
        lines = [*self._if_table(coverage), *self._time_chart(), *self._time_trace()]
        self.if_outcomes.clear()
        self._line_seconds.clear()
        self._timings, self._timings_dropped = [], 0
        return lines

    def _if_table(self, coverage: Mapping[Source, Coverage]) -> Iterator[str]:
        reached = {source for source, _, _ in self.if_outcomes}
        for source, covered in coverage.items():
            if source in reached:
                yield from (
                    "",
                    f"IF TABLE{self._file_of(source)}",
                    f"{'LINE':>6}{'IF':>4}{'EXECUTED':>12}{'TRUE':>12}{'FALSE':>12}",
                )
                for offset, (line, serial) in covered.if_clauses.items():
                    if covered.covers(Directive.IFTABLE, offset):
                        yes, no = (self.if_outcomes[source, offset, each] for each in (True, False))
                        yield f"{line:6}{serial:4}{yes + no:12}{yes:12}{no:12}"

    def _time_chart(self) -> Iterator[str]:
        if not self._line_seconds:
            return
        times = {line: 1000 * seconds for line, seconds in self._line_seconds.items()}
        total = sum(times.values())
        unit = max(self.scales[Directive.TIMECHART], ceil(max(times.values()) / _LONGEST_BAR), 1)
        yield from ("", f"TIME CHART: {total:.1f} MS IN ALL, {unit} MS TO AN ASTERISK")
        for source in sorted({source for source, _ in times}, key=self._file_of):
            if file := self._file_of(source):
                yield f"LINES{file}"
            for row in sorted(row for each, row in times if each is source):
                share = 100 * times[source, row] / (total or 1)
                yield f"{row:6}{share:6.1f}% {'*' * round(times[source, row] / unit)}"

    def _time_trace(self) -> Iterator[str]:
        if not self._timings:
            return
        unit = max(1, ceil(max(milliseconds for _, milliseconds in self._timings) / _LONGEST_BAR))
        yield from ("", f"TIME TRACE: {unit} MS TO AN ASTERISK")
        for (source, row), milliseconds in self._timings:
            bar = "*" * round(milliseconds / unit)
            yield f"{row:6}{self._file_of(source)}{milliseconds:10.1f} MS {bar}"
        if self._timings_dropped:
            yield f"... {self._timings_dropped} MORE"
