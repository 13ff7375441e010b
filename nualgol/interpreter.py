"""The one object behind every front end. It never prints or exits by itself."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from nualgol import host
from nualgol.checked.tree import Program
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.errors import Interrupted, RunError
from nualgol.evaluator.devices import Devices, Write
from nualgol.evaluator.program import execute
from nualgol.evaluator.runtime import Runtime
from univac1108.core import DEFAULT_WORDS, Core

_T = TypeVar("_T")


class Interpreter:
    def __init__(
        self,
        *,
        printer: Write,
        on_warning: Callable[[Diagnostic], None],
        cards: Iterable[str] = (),
        punch: Write | None = None,
        core_words: int = DEFAULT_WORDS,
        time_limit: float | None = None,
    ) -> None:
        self.time_limit = time_limit
        self._printer = printer
        self._is_waiting = False
        devices = Devices(self._awaited(cards), self._print, punch)
        self._runtime = Runtime(Core(core_words), devices, on_warning)

    def run(self, program: Program) -> None:
        """Raises RunError. What the program wrote is printed in any case."""
        runtime = self._runtime
        runtime.alarm.clear()
        try:
            with (
                host.deep_recursion(),
                host.catching_interrupts(self._on_interrupt) as catches,
                host.after(self.time_limit, lambda: self._on_time_limit(catches)),
            ):
                execute(program, runtime)
        except PlacedFault as fault:
            error = Interrupted if fault.kind is Run.INTERRUPTED else RunError
            raise error([fault.diagnostic()]) from None
        finally:
            runtime.devices.end_run()

    def interrupt(self) -> None:
        """Stop the running program at its next loop, jump or call. Any thread may ask."""
        self._runtime.alarm.append(Fault(Run.INTERRUPTED, "the program had come this far"))

    def _on_interrupt(self) -> None:
        self.interrupt()
        if self._is_waiting:
            raise KeyboardInterrupt

    def _on_time_limit(self, can_signal: bool) -> None:
        hint = f"the program was still running here after {self.time_limit:g} s"
        self._runtime.alarm.append(Fault(Run.TIME_LIMIT, hint))
        if self._is_waiting and can_signal:
            host.break_main_thread_wait()

    def _awaited(self, cards: Iterable[str]) -> Iterator[str]:
        lines = iter(cards)

        def next_line() -> str | None:
            if self._runtime.alarm:
                raise KeyboardInterrupt
            return next(lines, None)

        # Unlike a generator, this iterator outlives an interrupt.
        return iter(lambda: self._wait_for(next_line), None)

    def _print(self, text: str) -> None:
        self._wait_for(lambda: self._printer(text))

    def _wait_for(self, action: Callable[[], _T]) -> _T:
        """While the host blocks, nothing looks at the alarm, so Ctrl-C must break in."""
        self._is_waiting = True
        try:
            return action()
        finally:
            self._is_waiting = False
