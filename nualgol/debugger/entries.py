"""Compiles and runs a piece of ALGOL as if it stood where the run has stopped."""

from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import SPARE_FRAME, STACK_TOP, STATIC_LINK
from nualgol.checker.surroundings import Surroundings
from nualgol.compiler import choosing
from nualgol.compiler.pipeline import Reading, or_raise
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.source import Source, Span
from nualgol.errors import RunError
from nualgol.evaluator import arrays, operators, places
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.runtime import Jump
from nualgol.evaluator.storage import Address
from nualgol.evaluator.trail import DEPTH, POINT
from nualgol.evaluator.views import ArrayView
from nualgol.syntax.reader import Parsed
from nualgol.values.types import Value
from nualgol.watching.tracker import Tracker

NAME = "<debugger>"


class DebugError(Exception):
    """A request that cannot be met. Its text says why."""


class Entry:
    """It is checked once, and can then be run in any frame that has the same surroundings."""

    def __init__(self, text: str, around: Surroundings | None, tracker: Tracker) -> None:
        """Raises CompileError."""
        if around is None:
            raise DebugError("no block is open here")
        own = around.checker.source
        source = Source(NAME, text, dialect=own.dialect, is_double=own.asks_for_double)

        def check(parsed: Parsed, report: Report) -> ir.Body:
            body, definitions = around.check(parsed, report)
            tracker.runtime.definitions.update({} if report.failed else definitions)
            return body

        reading = Reading("all", own.dialect.name, own.asks_for_double)
        self._body = or_raise(choosing.entry(source, reading, check)).program
        self._span = Span(source, 0, len(text))
        self._tracker, self._runtime = tracker, tracker.runtime
        self._at = Preparer(tracker.runtime, around.level + 1)
        block = self._body.statement
        shown = block.body if isinstance(block, ir.Block) else None
        self.item = shown.item if isinstance(shown, ir.Show) else None
        """If it is just one expression, or the name of an array."""
        self._value: Code | None = None

    def expression(self) -> ir.Expression | ir.Array:
        if self.item is None:
            is_nu = self._span.dialect.spelling.becomes == "="
            advice = "; a comparison is written EQL" * (is_nu and "=" in self._span.text)
            raise DebugError(f"{self._span.brief} is no expression{advice}")
        return self.item

    def value(self, frame: int) -> Value | ArrayView:
        """Raises RunError, as do `address` and `run`."""
        item, at = self.expression(), self._at
        if isinstance(item, ir.Array):
            descriptor = self._within(frame, arrays.descriptor_of(item, at))
            return ArrayView(self._runtime, item.type, descriptor)
        self._value = self._value or operators.as_shown(item, at)
        return self._within(frame, self._value)

    def address(self, frame: int) -> Address:
        if not isinstance(item := self.expression(), ir.Place):
            raise DebugError(f"{self._span.brief} is no variable")
        return self._within(frame, places.locator(item, self._at))

    def run(self, frame: int, on_show: Callable[[Span, Value], None]) -> None:
        usual, self._runtime.on_show = self._runtime.on_show, on_show
        try:
            self._within(frame, self._at.code(self._body))
        finally:
            self._runtime.on_show = usual

    def _within(self, frame: int, code: Code) -> Any:
        """Whatever happens, the run's stack is left as it was."""
        runtime, state = self._runtime, self._tracker.trail.state
        before = runtime.cells[STACK_TOP], runtime.depth, state[DEPTH], state[POINT]
        alarms, runtime.alarm[:] = [*runtime.alarm], []
        try:
            runtime.depth = 0  # or nothing could be called where a recursion has reached its limit
            words = self._body.frame_words
            is_full = before[0] + words > runtime.stack_end and words <= len(SPARE_FRAME)
            own = SPARE_FRAME.start if is_full else runtime.push(words, self._span)
            runtime.cells[own + STATIC_LINK] = frame
            return code(own)
        except PlacedFault as fault:
            raise RunError([fault.diagnostic()]) from None
        except Jump:
            raise DebugError("a jump cannot leave what is typed here") from None
        finally:
            runtime.cells[STACK_TOP], runtime.depth, state[DEPTH], state[POINT] = before
            runtime.alarm[:] = alarms
