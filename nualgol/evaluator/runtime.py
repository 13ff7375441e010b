"""What a running program owns: the core, the stack, the devices, and the means to stop it."""

import time
from array import array
from collections.abc import Callable, MutableMapping
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from nualgol.checked import tree as ir
from nualgol.checked.layout import LIBRARY_CALL, STACK_TOP
from nualgol.diagnostics.diagnostic import CallSite, Diagnostic, Severity
from nualgol.diagnostics.directives import Coverage, Directive
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator import storage
from nualgol.evaluator.debugging.aids import Aids
from nualgol.evaluator.hot_spots import Spot, Tier
from nualgol.evaluator.lasting import LastingStorage
from nualgol.evaluator.transput.devices import Devices
from nualgol.evaluator.watching import Watcher
from nualgol.values.types import Value
from univac1108.core import Core

DEEPEST_CALL = 400_000
UNCHECKED_SLACK = 100
_FIRST_SEED = 1108_1108_1

_GLANCE = Fault(Run.INTERRUPTED, "")
"""In the alarm, it stops nothing."""

_State = TypeVar("_State")


class Jump(Exception):
    """A GO TO that leaves a procedure, a thunk or an input statement."""

    def __init__(self, label: ir.Label, frame: int) -> None:
        self.label = label
        self.frame = frame


def end_of_run(span: Span) -> Jump:
    """No frame takes it up, so it leaves them all."""
    return Jump(ir.Label("", 0, span, ends_run=True), -1)


UNWINDING = (PlacedFault, Jump, RecursionError, MemoryError)


def passing(error: BaseException, site: CallSite) -> BaseException:
    """What to raise in place of an exception from UNWINDING that leaves `site`."""
    if isinstance(error, RecursionError | MemoryError):
        error = too_deep(site.span)
    elif isinstance(error, PlacedFault) and not site.span.source.is_library:
        if error.span.source.is_library:  # the user's mistake is in the call
            error.span, error.hint = site.span, f"in {site.name}, {error.hint}"
        else:
            error.calls.append(site)
    # A traceback through a million frames would take more memory than the frames did.
    return error.with_traceback(None)


def too_deep(span: Span) -> PlacedFault:
    hint = "calls are nested too deeply; does the recursion ever end?"
    return PlacedFault(Run.MEMORY_EXCEEDED, span, hint)


class _Begun(set[Source]):
    """The programs of a run."""


def _kept(states: dict[type, object], kind: type[_State], *arguments: object) -> _State:
    if kind not in states:
        states[kind] = kind(*arguments)
    return cast(_State, states[kind])


class Runtime:
    def __init__(
        self, core: Core, devices: Devices, report: Callable[[Diagnostic], object]
    ) -> None:
        self.core = core
        self.cells = core.cells
        self.load = storage.loaders(core)
        self.store = storage.storers(core)
        self.devices = devices
        self.definitions: MutableMapping[ir.Routine, ir.Definition] = WeakKeyDictionary()
        self.coverage: MutableMapping[Source, Coverage] = WeakKeyDictionary()
        """Of each source that has directives."""
        self.aids = Aids()
        self.on_show: Callable[[Span, Value], None] = lambda span, value: None
        self.watcher = Watcher()
        self.array_slack = 0
        self.warns_of_lost_digits = self.warnings_are_errors = False
        self.numbered: list[Any] = []
        """What the first word of a reference stands for: a thunk or a prepared routine."""
        self.numbers: dict[object, int] = {}
        self.bounds: dict[int, tuple[int, ...]] = {}
        """What the short cuts have read in descriptors. Whatever writes one must clear it."""
        self.tier: Tier | None = None
        self._spots: dict[object, Spot] = {}
        self.lasting = LastingStorage()
        self.stack_end = core.size
        """Own arrays lie above it."""
        self.seed_word = array("q", [_FIRST_SEED])
        self.depth = 0
        self.alarm: list[Fault] = []
        """Not empty once the program is to stop. Loops, jumps, calls and thunks look at it."""
        self.time_read = time.process_time_ns()
        self._report = report
        self._on_glance: Callable[[Span], None]
        self.warned: set[object] = set()
        self._of_run: dict[type, object] = {}
        self._of_program: dict[type, object] = {}

    def of_run(self, kind: type[_State], *arguments: object) -> _State:
        """One part's own state, made at its first use in the run of a program or fragment."""
        return _kept(self._of_run, kind, *arguments)

    def of_program(self, kind: type[_State]) -> _State:
        """Like `of_run`, but it lasts from one fragment to the next."""
        return _kept(self._of_program, kind)

    @property
    def seed(self) -> int:
        """Of the run's own stream of drawings. Native code steps it too."""
        return self.seed_word[0]

    @seed.setter
    def seed(self, seed: int) -> None:
        self.seed_word[0] = seed

    def forget_the_run(self) -> None:
        """No reference outlasts a run, so all that was prepared can be let go."""
        self.numbered.clear()
        self.numbers.clear()
        self._spots.clear()
        self.warned.clear()
        self._of_run.clear()

    def begin(self, program: ir.Program) -> None:
        """A run may go through several programs, each any number of times."""
        self.devices.channels.standard_input.at_end = None
        self.warns_of_lost_digits = program.warns_of_lost_digits
        self.cells[LIBRARY_CALL], self.depth = -1, 0
        if program.span.source not in (begun := self.of_run(_Begun)):
            begun.add(program.span.source)
            self._take_in(program)

    def _take_in(self, program: ir.Program) -> None:
        self.array_slack = max(self.array_slack, program.has_check_words)
        self.definitions.update(program.definitions)
        for source, coverage in program.coverage.items():
            if coverage.settings:
                self.coverage[source] = coverage
            if coverage.ever_sets(Directive.NOSUBSCRIPTCHECK):
                self.array_slack = UNCHECKED_SLACK
        self.aids.begin(program.span.source, self.coverage.values())
        if program.has_own and self.stack_end == self.core.size:
            held = sum(len(each.words) for each in self.lasting.rooms)
            highest = max([0, *(each.words.stop for each in self.lasting.rooms)])
            self.stack_end = min(
                self.core.size, max(self.core.size // 2, program.addresses.stop + held, highest)
            )

    def start_again(self) -> None:
        """Forget what a whole program has left, for another in the same core."""
        self.stack_end = self.core.size
        self._of_program.clear()
        self.array_slack, self.seed = 0, _FIRST_SEED

    def note(self, text: str) -> None:
        self.devices.printer.put_note(printable(text))

    def number(self, thing: object) -> int:
        self.numbered.append(thing)
        return len(self.numbered) - 1

    def spot(self, subject: object, at: object) -> Spot:
        key = type(subject), subject
        if key not in self._spots:
            self._spots[key] = Spot(subject, at, self.tier)
        return self._spots[key]

    def poll(self, span: Span) -> None:
        if self.alarm:
            if _GLANCE in self.alarm:
                self.alarm.remove(_GLANCE)
                self._on_glance(self.users_place(span))
            if fault := self.reason_to_stop():
                raise fault.at(span)

    def reason_to_stop(self) -> Fault | None:
        return (
            next((each for each in self.alarm if each is not _GLANCE), None) if self.alarm else None
        )

    def glance(self, tell: Callable[[Span], None]) -> None:
        """Have the run tell where it is, when it next looks at the alarm. Any thread may ask."""
        self._on_glance = tell
        if _GLANCE not in self.alarm:
            self.alarm.append(_GLANCE)

    def warn(self, fault: Fault, span: Span, /, *, once_a_run: bool = False) -> None:
        span = self.users_place(span)
        place = span.start if fault.kind is Run.EDITING_ERROR else span.line
        key: object = fault.kind if once_a_run else (fault.kind, span.source, place)
        if fault.kind in (Run.OPERATOR_MESSAGE, Run.MISSING_FILE):
            key = fault.hint
        if self.warnings_are_errors and fault.kind is not Run.OPERATOR_MESSAGE:
            raise fault.at(span)
        if key not in self.warned:
            self.warned.add(key)
            self.watcher.warn(warning := fault.at(span).diagnostic(Severity.WARNING))
            self._report(warning)

    def users_place(self, span: Span) -> Span:
        """The place itself, or for one in the library the program's call that led there."""
        number = self.cells[LIBRARY_CALL]
        place: Span = self.numbered[number] if span.source.is_library and number >= 0 else span
        return place

    def has_warned_of(self, kind: Run) -> bool:
        return kind in self.warned

    def push(self, words: int, span: Span, what: str = "") -> int:
        """Take words from the stack, as they are, and give the address of the first."""
        start = self.cells[STACK_TOP]
        if start + words > self.stack_end:
            what, size = what or span.brief_name, self.stack_end
            hint = f"{what} needs {words:,} words, but {size - start:,} of {size:,} are free"
            if self.depth > 1000 or (self.tier and self.tier.is_deep()):
                hint += "; does the recursion ever end?"
            else:
                hint += "; --core sets its size"
            raise PlacedFault(Run.MEMORY_EXCEEDED, span, hint)
        self.cells[STACK_TOP] = start + words
        self.bounds.clear()
        return start

    def check_call(self, words: int, span: Span, name: str) -> None:
        """Raise whatever keeps a call with a frame of this size from starting."""
        self.poll(span)
        if self.depth >= DEEPEST_CALL:
            hint = (
                f"{self.depth:,} calls are open, which is the limit; does the recursion ever end?"
            )
            raise PlacedFault(Run.MEMORY_EXCEEDED, span, hint)
        self.cells[STACK_TOP] = self.push(words, span, f"a call of {name}")
