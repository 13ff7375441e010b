"""Decides where a run stops, and holds it there while its user looks round.

A front end gives `on_stop`. That is called within the run, and the run goes on when it returns, in
the way that was last chosen by `go`.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from enum import Enum, auto
from itertools import count
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT
from nualgol.debugger.breakpoints import Breakpoint
from nualgol.debugger.entries import NAME, DebugError, Entry
from nualgol.debugger.watches import Watch
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.errors import AlgolError
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.trail import ALWAYS
from nualgol.host import process
from nualgol.running.limits import out_of_time
from nualgol.values.display import display
from nualgol.watching.frames import Activation, title_of
from nualgol.watching.points import Passage, Point
from nualgol.watching.tracker import Tracker

_LAST_PLACES = 50


class Way(Enum):
    CONTINUE = auto()
    STEP = auto()
    NEXT = auto()
    FINISH = auto()
    QUIT = auto()


class Cause(Enum):
    """Their names are those of the Debug Adapter Protocol."""

    ENTRY = "entry"
    STEP = "step"
    BREAKPOINT = "breakpoint"
    WATCH = "data breakpoint"
    PAUSE = "pause"
    ERROR = "exception"


class Stop(NamedTuple):
    cause: Cause
    place: Span
    remarks: tuple[str, ...] = ()
    errors: tuple[Diagnostic, ...] = ()
    """The run's own, or that of a condition."""


class Debugger(Tracker):
    def __init__(
        self,
        runtime: Runtime,
        on_stop: Callable[["Debugger", Stop], None],
        time_limit: float | None = None,
        *,
        counts_all: bool = False,
    ) -> None:
        """The time limit counts only while the program runs."""
        super().__init__(runtime, counts_all=counts_all)
        self.breakpoints: dict[int, Breakpoint] = {}
        self.watches: dict[int, Watch] = {}
        self.stop: Stop | None = None
        self.has_quit = False
        """Whether the run was left before its end."""
        self.shown_error: Diagnostic | None = None
        self._on_stop = on_stop
        self._new_numbers = count(1)
        self._way, self._depth = Way.STEP, 0
        self._due: Stop | None = None
        """A stop to be made at the next statement that has fewer open calls than `_due_depth`."""
        self._due_depth = ALWAYS
        self._is_evaluating = False
        self._last_places: list[tuple[int, Span]] = []
        """The depth and the latest statement of the innermost calls that have been seen."""
        self._time_limit = self._time_left = time_limit
        self._clock = ExitStack()

    # What a front end asks for

    def go(self, way: Way, start: Activation | None = None) -> None:
        """`start` is the activation to step over or out of."""
        if way is Way.FINISH and not (start and start.entry):
            raise DebugError("the main program has no caller; continue runs it to its end")
        self._way, self._depth = way, start.depth if start else 0
        if way is Way.NEXT and start and start.is_a_use:  # it has no statements of its own
            self._depth -= 1

    def pause(self) -> None:
        """Any thread may ask."""
        self._stop_soon(Cause.PAUSE, ALWAYS, "Paused")

    def add_breakpoint(self, places: list[Span], is_on_a_call: bool, condition: str) -> Breakpoint:
        new = Breakpoint(0, places, is_on_a_call, condition)
        if condition and (around := self.frames.surroundings_of(places[0], is_a_call=is_on_a_call)):
            new.checked(around, self)
        new.number = next(self._new_numbers)
        self.breakpoints[new.number] = new
        self.set_limits()
        return new

    def add_watch(self, text: str, at: Activation) -> Watch:
        with self.evaluating():
            new = Watch(0, self.entry(text, at), at, self)
        new.number = next(self._new_numbers)
        self.watches[new.number] = new
        return new

    def delete(self, number: int) -> None:
        if not (self.breakpoints.pop(number, None) or self.watches.pop(number, None)):
            raise DebugError(f"there is no breakpoint or watchpoint {number}")
        self.set_limits()

    def entry(self, text: str, at: Activation) -> Entry:
        return Entry(text, self.frames.surroundings(at), self)

    @contextmanager
    def evaluating(self) -> Iterator[None]:
        """Nothing stops what runs within, and what it changes is no news to a watch."""
        self._is_evaluating = True
        try:
            yield
        finally:
            self._is_evaluating = False
            for each in self.watches.values() if self.stop else ():
                each.change()

    # What the run tells

    def shows(self, span: Span) -> bool:
        return super().shows(span) and span.source.name != NAME

    def begin(self, program: ir.Program) -> None:
        super().begin(program)
        if not self._last_places:
            self._last_places = [(0, program.span)]
            self._stop_soon(Cause.ENTRY, ALWAYS)
        self._start_the_clock()

    def end(self, error: Diagnostic | None) -> None:
        self._clock.close()
        self.watches.clear()

    def fail(self, fault: PlacedFault) -> None:
        if not (self.has_quit or process.ending_signal()):
            self.shown_error = fault.diagnostic()
            self._hold(
                Stop(Cause.ERROR, self.runtime.users_place(fault.span), (), (self.shown_error,))
            )

    def takes_interrupt(self) -> bool:
        """A second Ctrl-C before the pause has come stops the run, which may be within FORTRAN."""
        if self._is_evaluating:
            return False
        if process.ending_signal():
            if self.stop:
                raise process.Terminated
            return False
        is_first = not (self._due and self._due.cause is Cause.PAUSE)
        if is_first and not self.stop:
            self.pause()
        return is_first

    def limit_of(self, point: Point) -> int:
        if any(each.lies_at(point) for each in [*self.breakpoints.values()]):
            return ALWAYS
        if point.is_between_statements:
            due = self._due_depth if self._due else 0
            return ALWAYS if self.watches else max(due, self._step_limit(point))
        return self._step_limit(point)

    def _step_limit(self, point: Point) -> int:
        way, depth = self._way, self._depth
        if way is Way.CONTINUE or point.passage in (Passage.END, Passage.CALL):
            return 0
        if point.passage is Passage.USE:
            return ALWAYS * (way is Way.STEP)
        if point.is_between_statements:
            return ALWAYS if way is Way.STEP else depth + (way is Way.NEXT)
        return depth * (point.passage is Passage.RETURN or way is Way.FINISH)

    def reach(self, point: Point, frame: int) -> None:
        if self._is_evaluating or self.stop:
            return
        depth, stop = self.trail.depth, self._breakpoint_at(point)
        if point.passage is Passage.CALL:
            if stop:  # the body has not yet made its variables
                self._due, self._due_depth = stop, depth + 1
                self.set_limits()
            return
        if point.is_between_statements:
            remarks = [*self._news_of_watches(point)] if self.watches else []
            if self._due and depth < self._due_depth:
                stop = stop or self._due._replace(place=point.span)
            if remarks:
                stop = stop or Stop(Cause.WATCH, point.span)
                stop = stop._replace(remarks=(*remarks, *stop.remarks))
        # The end of a round is a step only if the loop's body has none.
        is_a_step = point.passage is not Passage.ROUND or self._last_places[-1][1] == point.span
        if point.is_between_statements:
            self._last_places = [
                *(it for it in self._last_places[-_LAST_PLACES:] if it[0] < depth),
                (depth, point.span),
            ]
        if not stop and is_a_step and depth < self._step_limit(point):
            stop = self._step_at(point)
        if stop:
            self._hold(stop)
        # To its user the run had not yet begun, so a breakpoint that was set here still counts.
        is_starting = stop and stop.cause is Cause.ENTRY and self._way is Way.CONTINUE
        if is_starting and (stop := self._breakpoint_at(point)):
            self._hold(stop)

    def _breakpoint_at(self, point: Point) -> Stop | None:
        for each in [it for it in [*self.breakpoints.values()] if it.lies_at(point)]:
            at = next(self.frames.activations(point.span))
            try:
                with self.evaluating():
                    if not each.holds(at, self):
                        continue
            except (AlgolError, DebugError) as error:
                errors = (*getattr(error, "diagnostics", ()),)
                remark = f"The condition of breakpoint {each.number} fails" + f": {error}" * (
                    not errors
                )
                return Stop(Cause.BREAKPOINT, point.span, (remark,), errors)
            return Stop(Cause.BREAKPOINT, point.span, (f"Breakpoint {each.number}",))
        return None

    def _news_of_watches(self, point: Point) -> Iterator[str]:
        for number, watch in [*self.watches.items()]:
            if watch.is_gone(point):
                del self.watches[number]
                yield f"{watch} is deleted, since its block has ended"
            elif change := watch.change():
                places = [place for depth, place in self._last_places if depth <= self.trail.depth]
                last = (places or [point.span])[-1]
                file = f" of {last.place[0]}" * (last.source is not point.span.source)
                yield f"Watchpoint {number}: {change}, after line {last.line}{file}"

    def _step_at(self, point: Point) -> Stop | None:
        if point.passage is Passage.USE:
            actual = self.frames.actual_of(self.trail.entry(self.trail.depth))
            return Stop(Cause.STEP, actual) if self.shows(actual) else None
        if point.passage is not Passage.RETURN:
            return Stop(Cause.STEP, point.span)
        call = self.trail.entry(self.trail.depth + 1)
        remark, type = f"{title_of(call)} returns", call.site.routine and call.site.routine.type
        if type:
            remark += (
                f" {display(self.runtime.load[type](call.frame + RESULT), point.span.dialect)}"
            )
        return Stop(Cause.STEP, point.span, (remark,))

    def _stop_soon(self, cause: Cause, depth: int, *remarks: str) -> None:
        self._due, self._due_depth = Stop(cause, self.points[0].span, remarks), depth
        self.set_limits()

    def _hold(self, stop: Stop) -> None:
        self._clock.close()
        self.runtime.devices.printer.show_text()
        self.stop, self._due, self._way = stop, None, Way.QUIT
        try:
            with suppress(process.Terminated):
                self._on_stop(self, stop)
        finally:
            self.stop = None
        if stop.cause is Cause.ERROR:
            return
        if self._way is Way.QUIT:
            self.has_quit, self._way = True, Way.CONTINUE
            raise PlacedFault(Run.INTERRUPTED, stop.place, "the run was left here")
        self.set_limits()
        self._start_the_clock()

    def _start_the_clock(self) -> None:
        if self._time_left is None:
            return
        start, alarm = time.monotonic(), out_of_time(self._time_limit or 0)

        def deduct() -> None:
            self._time_left = max(0, (self._time_left or 0) - (time.monotonic() - start))

        self._clock.enter_context(
            process.after(self._time_left, lambda: self.runtime.alarm.append(alarm))
        )
        self._clock.callback(deduct)
