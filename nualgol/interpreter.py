"""The one object behind every front end. It never prints or exits by itself."""

from collections.abc import Callable, Iterable, Iterator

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
        self._is_waiting = False
        devices = Devices(self._awaited(cards), printer, punch)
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
                host.with_roomy_stack(lambda: execute(program, runtime))
        except PlacedFault as fault:
            error = Interrupted if fault.kind is Run.INTERRUPTED else RunError
            raise error([fault.diagnostic()]) from None
        finally:
            runtime.devices.end_run()

    def interrupt(self) -> None:
        """Stop the running program at its next loop, jump or call. Any thread may ask."""
        self._runtime.alarm.append(Fault(Run.INTERRUPTED, "the program had come this far"))

    def _on_interrupt(self) -> None:
        is_second = bool(self._runtime.alarm)  # the first was not heard: the printer may be blocked
        self.interrupt()
        if self._is_waiting or is_second:
            raise KeyboardInterrupt

    def _on_time_limit(self, can_signal: bool) -> None:
        hint = f"the program was still running here after {self.time_limit:g} s"
        self._runtime.alarm.append(Fault(Run.TIME_LIMIT, hint))
        if self._is_waiting and can_signal:
            host.break_main_thread_wait()

    def _awaited(self, cards: Iterable[str]) -> Iterator[str]:
        """While the host waits for a card nothing looks at the alarm, so Ctrl-C must break in."""
        lines = iter(cards)

        def next_line() -> str | None:
            self._is_waiting = True
            try:
                if self._runtime.alarm:
                    raise KeyboardInterrupt
                return next(lines, None)
            finally:
                self._is_waiting = False

        return iter(next_line, None)  # unlike a generator, it outlives an exception
