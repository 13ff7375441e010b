"""The one object behind every front end. It never prints or exits by itself."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from nualgol import host
from nualgol.checked.tree import Program
from nualgol.diagnostics.diagnostic import Diagnostic, Severity
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.errors import Interrupted, RunError
from nualgol.evaluator.program import execute
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.devices import Devices
from nualgol.syntax.cards import data_cards
from univac1108.core import DEFAULT_WORDS, Core
from univac1108.files.catalogue import Binding
from univac1108.paper import Paper, Write


class Interpreter:
    def __init__(
        self,
        *,
        papers: Sequence[Paper],
        on_warning: Callable[[Diagnostic], None],
        cards: Iterable[str] = (),
        punch: Write | None = None,
        bindings: Mapping[str, Binding] | None = None,
        core_words: int = DEFAULT_WORDS,
        time_limit: float | None = None,
    ) -> None:
        self.time_limit = time_limit
        self._on_warning = on_warning
        self._is_waiting = False
        devices = Devices(self._awaited(cards), papers, punch, bindings or {}, data_cards)
        self._runtime = Runtime(Core(core_words), devices, on_warning)

    def run(self, program: Program) -> None:
        """Raises RunError. What the program wrote is printed in any case."""
        runtime, in_order = self._runtime, False
        runtime.alarm.clear()
        found: list[Diagnostic] = []
        try:
            with host.catching_interrupts(self._on_interrupt) as catches:
                try:
                    with (
                        host.deep_recursion(),
                        host.after(self.time_limit, lambda: self._on_time_limit(catches)),
                    ):
                        host.with_roomy_stack(lambda: execute(program, runtime))
                    in_order = True
                except PlacedFault as fault:
                    found.append(fault.diagnostic())
                finally:
                    runtime.alarm.clear()
                    found += runtime.devices.store_files(program.span, in_order=in_order)
            runtime.devices.finish_printing()
        except BaseException:
            for each in found:
                self._on_warning(each)
            raise
        if any(each.severity is Severity.ERROR for each in found):
            raise (Interrupted if found[0].kind is Run.INTERRUPTED else RunError)(found)
        for warning in found:
            self._on_warning(warning)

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
