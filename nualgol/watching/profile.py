"""Finds where a run spends its time, by looking at its trail a thousand times a second."""

import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator.trail import POINT
from nualgol.syntax.scopes import Names
from nualgol.syntax.tree import ProcedureDeclaration
from nualgol.watching.points import Passage
from nualgol.watching.tracker import Tracker

_INTERVAL = 0.001
_DEEPEST_LOOK = 100
"""Of a deep recursion, only so many entries at each end are looked at."""
_MOST_PROCEDURES, _MOST_LINES, _MOST_PARAMETERS = 30, 10, 10
_MAIN = 0


class Profile:
    """A standard procedure's time counts as its caller's, and a thunk's as its user's."""

    def __init__(self, tracker: Tracker) -> None:
        self._tracker = tracker
        self._own, self._total, self._at = (Counter[int]() for _ in range(3))
        """In nanoseconds of the processor, by the point of a procedure or a statement."""

    @contextmanager
    def sampling(self) -> Iterator[None]:
        is_over, usual = threading.Event(), sys.getswitchinterval()
        thread = threading.Thread(target=self._sample_until, args=[is_over], daemon=True)
        sys.setswitchinterval(_INTERVAL)
        thread.start()
        try:
            yield
        finally:
            is_over.set()
            thread.join()
            sys.setswitchinterval(usual)

    def _sample_until(self, is_over: threading.Event) -> None:
        trail, before = self._tracker.trail, time.process_time_ns() - time.thread_time_ns()
        while not is_over.wait(_INTERVAL):
            now = time.process_time_ns() - time.thread_time_ns()
            spent, before, depth = max(0, now - before), now, trail.depth
            inner = islice(trail.from_the_top(depth), _DEEPEST_LOOK)
            sites = [each.site for each in (*inner, *trail.from_the_top(min(depth, _DEEPEST_LOOK)))]
            open_calls = [each.going for each in sites if each.routine and each.going] + [_MAIN]
            self._own[open_calls[0]] += spent
            self._total.update(dict.fromkeys(open_calls, spent))
            self._at[trail.state[POINT]] += spent

    def lines(self) -> Iterator[str]:
        yield from _table(("Calls", "Own s", "In all", "Procedure"), self._procedures())
        yield from _table(("Passes", "Own s", "Line"), self._hottest_lines())
        yield from _table(("Uses", "Name parameter"), self._parameters())

    def _procedures(self) -> list[tuple[str, ...]]:
        counts, points = self._tracker.trail.counts, self._tracker.points
        called = {
            each.number: (counts[each.number], f"{each.span.name}, {_place(each.span)}")
            for each in points
            if each.passage is Passage.CALL and counts[each.number]
        } | {_MAIN: (1, "the main program")}
        order = sorted(called, key=lambda it: (-self._own[it], -called[it][0]))[:_MOST_PROCEDURES]
        return [
            (
                f"{called[it][0]:,}",
                _seconds(self._own[it]),
                _seconds(self._total[it]),
                called[it][1],
            )
            for it in order
        ]

    def _hottest_lines(self) -> list[tuple[str, ...]]:
        counts = self._tracker.trail.counts
        spent, passes = Counter[tuple[Source, int]](), Counter[tuple[Source, int]]()
        for point in self._tracker.points:
            if point.is_a_statement and counts[point.number]:
                line = point.span.source, point.span.row
                spent[line] += self._at[point.number]
                passes[line] = max(passes[line], counts[point.number])
        rows: list[tuple[str, ...]] = []
        for line in sorted(passes, key=lambda it: (-spent[it], -passes[it]))[:_MOST_LINES]:
            source, start = line[0], line[0].line_start(line[1])
            span = Span(source, start, start + len(source.line_text(line[1])))
            rows.append(
                (f"{passes[line]:,}", _seconds(spent[line]), f"{_place(span)}: {span.brief}")
            )
        return rows

    def _parameters(self) -> list[tuple[str, ...]]:
        tracker, uses = self._tracker, Counter[str]()
        owners = {
            name.span: f"{meaning.name} of {meaning.node.name}, {_place(meaning.name.span)}"
            for around in tracker.sources.values()
            if around.checker.tree
            for name, meaning in Names(around.checker.tree).meanings.items()
            if meaning and meaning.is_formal and isinstance(meaning.node, ProcedureDeclaration)
        }
        for point in tracker.points:
            if point.passage is Passage.USE and point.span in owners:
                uses[owners[point.span]] += tracker.trail.counts[point.number]
        return [(f"{count:,}", name) for name, count in uses.most_common(_MOST_PARAMETERS) if count]


def _place(span: Span) -> str:
    return f"{span.place[0]}:{span.line}"


def _seconds(nanoseconds: int) -> str:
    return f"{nanoseconds / 1e9:.3f}"


def _table(headings: tuple[str, ...], rows: Sequence[tuple[str, ...]]) -> Iterator[str]:
    """The last column is text, and the others are numbers."""
    yield from [""] * bool(rows)
    for *numbers, text in [headings, *rows] if rows else ():
        yield f"{numbers[0]:>13}" + "".join(f"{each:>9}" for each in numbers[1:]) + f"  {text}"
