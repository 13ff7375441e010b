"""What a running program owns: the core, the stack, the devices, and the means to stop it."""

import time
from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.diagnostics.diagnostic import CallSite, Diagnostic, Severity
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import storage
from nualgol.evaluator.transput.devices import Devices
from univac1108.core import Core

DEEPEST_CALL = 400_000


class Jump(Exception):
    """A GO TO that leaves a procedure, a thunk or an input statement."""

    def __init__(self, label: ir.Label, frame: int) -> None:
        self.label = label
        self.frame = frame


UNWINDING = (PlacedFault, Jump, RecursionError, MemoryError)


def passing(error: BaseException, site: CallSite) -> BaseException:
    """What to raise in place of an exception from UNWINDING that leaves `site`."""
    if isinstance(error, RecursionError | MemoryError):
        error = PlacedFault(Run.MEMORY_EXCEEDED, site.span, _TOO_DEEP)
    elif isinstance(error, PlacedFault) and not site.span.source.is_library:
        if error.span.source.is_library:  # the user's mistake is in the call
            error.span, error.hint = site.span, f"in {site.name}, {error.hint}"
        else:
            error.calls.append(site)
    # A traceback through a million frames would take more memory than the frames did.
    return error.with_traceback(None)


_TOO_DEEP = "calls are nested too deeply; does the recursion ever end?"


class Runtime:
    def __init__(self, core: Core, devices: Devices, report: Callable[[Diagnostic], None]) -> None:
        self.core = core
        self.cells = core.cells
        self.load = storage.loaders(core)
        self.store = storage.storers(core)
        self.devices = devices
        self.definitions: dict[ir.Routine, ir.Definition] = {}
        self.numbered: list[Any] = []
        """What the first word of a reference stands for: a thunk or a prepared routine."""
        self.numbers: dict[ir.Routine | str, int] = {}
        self.depth = 0
        self.alarm: list[Fault] = []
        """Not empty once the program is to stop. Loops, jumps, calls and thunks look at it."""
        self.time_read = time.process_time_ns()
        self._report = report
        self._warned: set[object] = set()

    def number(self, thing: object) -> int:
        self.numbered.append(thing)
        return len(self.numbered) - 1

    def poll(self, span: Span) -> None:
        if self.alarm:
            raise self.alarm[0].at(span)

    def warn(self, fault: Fault, span: Span, /, *, once_a_run: bool = False) -> None:
        place = span.start if fault.kind is Run.EDITING_ERROR else span.line
        key: object = fault.kind if once_a_run else (fault.kind, span.source, place)
        if fault.kind in (Run.OPERATOR_MESSAGE, Run.MISSING_FILE):
            key = fault.hint
        if key not in self._warned:
            self._warned.add(key)
            self._report(fault.at(span).diagnostic(Severity.WARNING))

    def push(self, words: int, span: Span, what: str = "") -> int:
        """Take words from the stack, as they are, and give the address of the first."""
        start = self.cells[STACK_TOP]
        if start + words > self.core.size:
            what, size = what or span.brief.upper(), self.core.size
            hint = f"{what} needs {words:,} words, but {size - start:,} of {size:,} are free"
            if self.depth > 1000:
                hint += f", {self.depth:,} calls deep; does the recursion ever end?"
            else:
                hint += "; --core sets its size"
            raise PlacedFault(Run.MEMORY_EXCEEDED, span, hint)
        self.cells[STACK_TOP] = start + words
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
