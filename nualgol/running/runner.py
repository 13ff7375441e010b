"""Runs checked programs on one core and one set of devices, and stops them when told to."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from time import monotonic
from typing import Any, TypeVar

from nualgol.checked.tree import Program
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator.program import execute, repetition
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.devices import Devices
from nualgol.host import process
from nualgol.native.tier import Engine, NativeTier
from nualgol.running.limits import Deadline, out_of_time
from nualgol.running.safeguard import Output, Safeguard
from nualgol.syntax.data import TextCards, data_cards, data_texts
from univac1108.cards import next_text
from univac1108.core import Core
from univac1108.files.catalogue import Binding, use_of
from univac1108.paper import Paper, Write

_BRIEF_SECONDS = 0.001

_T = TypeVar("_T")


class _Deck(Iterator[str]):
    """The data cards. Unlike a generator, it goes on after an interrupt and after running dry."""

    def __init__(self, cards: Iterable[str], runner: "Runner") -> None:
        self.first = TextCards()
        self.is_waiting = False
        self._cards = self._peeked = iter(cards)
        self._runner = runner

    def __next__(self) -> str:
        card = next(self.first, None)
        return self._waiting_for(next) if card is None else card

    def next_text(self) -> str:
        return self.first.next_text() or self._waiting_for(next_text)

    def peek(self, skip: int, count: int) -> list[str]:
        source = self._peeked = self.first or self._cards
        if not isinstance(source, TextCards):
            return []
        return self._waiting_for(lambda cards: source.peek(skip, count))

    def pass_over(self, count: int) -> str:
        assert isinstance(self._peeked, TextCards)
        return self._peeked.pass_over(count)

    def _waiting_for(self, take: Callable[[Iterator[str]], _T]) -> _T:
        self._runner.runtime.devices.printer.show_text()  # it may be a question
        # While the host waits for a card nothing looks at the alarm, so Ctrl-C must break in.
        self.is_waiting = True
        try:
            if self._runner.runtime.reason_to_stop():
                raise KeyboardInterrupt
            return take(self._cards)
        except KeyboardInterrupt:
            self._runner.interrupt()
            raise
        finally:
            self.is_waiting = False


class Runner:
    def __init__(
        self,
        papers: Sequence[Paper],
        on_warning: Callable[[Diagnostic], object],
        cards: Iterable[str],
        punch: Write | None,
        bindings: Mapping[str, Binding],
        core_words: int,
        engine: Engine,
        safeguard: Safeguard,
    ) -> None:
        self.has_run = False
        self.safeguard = safeguard
        self._engine = engine
        self._tier: NativeTier | None = None
        self._repetitions: dict[Source, Callable[[], object] | None] = {}
        self._is_open = False
        self._is_brief = False
        """Whether the last call took less time than making room for a deep recursion would."""
        self.deck = _Deck(cards, self)
        self._on_warning = on_warning
        devices = Devices(self.deck, papers, punch, bindings, data_cards, data_texts)
        devices.catalogue.before_change = lambda name, path: safeguard.check(
            path, Output.BOUND, use_of(name)
        )
        self.runtime: Runtime = Runtime(Core(core_words), devices, on_warning)

    def run(
        self,
        program: Program,
        time_limit: float | None,
        declared: Callable[[int], None] = lambda step: None,
        *,
        goes_on: bool = False,
        stays_open: bool = False,
    ) -> Diagnostic | None:
        """Run a program or fragment, and return its run-time error if it has one.

        If it `stays_open` and ends well, a later one that `goes_on` finds its code still prepared.
        """
        runtime, self.has_run = self.runtime, True
        runtime.alarm.clear()
        if time_limit and sys.platform == "emscripten":
            runtime.alarm, time_limit = Deadline(time_limit, out_of_time(time_limit)), None
            goes_on = False
        if not (goes_on and self._is_open):
            self.end_the_run()
            runtime.forget_the_run()
            is_walked = self._engine == "walk"
            runtime.tier = self._tier = None if is_walked else NativeTier(runtime, self._engine)
        self._is_open, fault, start = False, None, monotonic()
        runtime.watcher.begin(program)
        try:
            with (
                process.deep_recursion(is_brief=self._is_brief),
                process.catching_interrupts(self._on_interrupt) as catches,
                process.after(time_limit, lambda: self._on_time_limit(time_limit, catches)),
            ):
                action = partial(
                    self._watching_for_faults, program, execute, program, runtime, declared
                )
                action() if self._is_brief else process.with_roomy_stack(action)
            self._note_the_end(start, stays_open=stays_open)
        except PlacedFault as error:
            fault = error
        finally:
            if not self._is_open:
                self.end_the_run()
        if self._is_open and not runtime.coverage and program.span.source not in self._repetitions:
            self._repetitions[program.span.source] = repetition(program, runtime)
        return self._conclusion(fault)

    def can_repeat(self, program: Program) -> bool:
        """Whether `repeat` can do what a `run` that goes on and stays open would."""
        return self._is_brief and self._repetitions.get(program.span.source) is not None

    def repeat(self, program: Program) -> Diagnostic | None:
        self.runtime.alarm.clear()
        self._is_open, start = False, monotonic()
        try:
            with (
                process.deep_recursion(is_brief=True),
                process.catching_interrupts(self._on_interrupt),
            ):
                self._watching_for_faults(program, self._repetitions[program.span.source])
            self._note_the_end(start, stays_open=True)
        except PlacedFault as fault:
            return self._conclusion(fault)
        finally:
            if not self._is_open:
                self.end_the_run()
        return None

    def _note_the_end(self, start: float, *, stays_open: bool) -> None:
        """After a warning a new run starts, since each run gives its own."""
        self._is_open = stays_open and not self.runtime.warned
        self._is_brief = monotonic() - start < _BRIEF_SECONDS

    def _conclusion(self, fault: PlacedFault | None) -> Diagnostic | None:
        runtime = self.runtime
        lines = runtime.aids.charts.take_lines(runtime.coverage) if runtime.coverage else []
        if fault and fault.dumps:
            dumps = [line for block in fault.dumps.values() for line in block]
            lines = [f"ERROR DUMP AT {runtime.aids.line(fault.span)}", *dumps, *lines]
        if fault or lines:
            self.print_waiting_text()
        for line in lines:
            runtime.note(line)
        found = fault.diagnostic() if fault else None
        runtime.watcher.end(found)
        return found

    def end_the_run(self) -> None:
        """Give back what its native code holds."""
        tier, self._tier = self._tier, None
        self._is_open = self._is_brief = False
        self._repetitions.clear()
        if tier:
            tier.close()

    def _watching_for_faults(self, program: Program, action: Any, *arguments: object) -> None:
        try:
            action(*arguments)
        except PlacedFault as fault:
            from nualgol.running import precision

            fault.hint += precision.advice(fault, program, self.runtime)
            self.runtime.watcher.fail(fault)
            raise

    def run_as_step(
        self, program: Program, cards: list[str], time_limit: float | None
    ) -> list[Diagnostic]:
        """One execution of a run stream. With no cards of its own it reads those of the run."""
        runtime = self.runtime
        runtime.start_again()
        runtime.devices.start_again(cards or self.deck)
        error = self.run(program, time_limit)
        self.print_waiting_text()
        alarms = [*runtime.alarm]
        found = self.store_files(program.span, in_order=not error, is_a_step=True)
        runtime.alarm += alarms
        return [error, *found] if error else found

    def deal_first(self, cards: TextCards) -> None:
        """Have these cards read next, in place of any that were dealt so before."""
        self.deck.first = cards

    def print_waiting_text(self) -> None:
        printer = self.runtime.devices.printer
        widest, printer.widest_line = printer.widest_line, printer.columns
        self.runtime.devices.print_buffer.send_any_text()
        printer.widest_line = widest
        printer.end_text()

    def store_files(
        self, program: Span, *, in_order: bool, is_a_step: bool = False
    ) -> list[Diagnostic]:
        """Write the bound files to the host. A first Ctrl-C waits until they are safe."""
        self.runtime.alarm.clear()
        with process.catching_interrupts(self._on_interrupt):
            return self.runtime.devices.store_files(program, in_order=in_order, is_a_step=is_a_step)

    def interrupt(self) -> None:
        self.runtime.alarm.append(Fault(Run.INTERRUPTED, "the program had come this far"))

    def _on_interrupt(self) -> None:
        if self.runtime.watcher.takes_interrupt():
            return
        is_second = self.runtime.reason_to_stop()  # the first was not heard: output may be blocked
        self.interrupt()
        if self.deck.is_waiting or is_second:
            raise KeyboardInterrupt

    def _on_time_limit(self, seconds: float | None, can_signal: bool) -> None:
        self.runtime.alarm.append(out_of_time(seconds or 0))
        if self.deck.is_waiting and can_signal:
            process.break_main_thread_wait()
