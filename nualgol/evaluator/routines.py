"""Procedures, switches, formats and lists as things that a reference can stand for."""

from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.diagnostics.source import Span
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import UNWINDING, Runtime, passing
from nualgol.values.types import Kind


class PreparedRoutine:
    """`run` prepares the definition when it is first called, so unused code costs nothing."""

    __slots__ = ("at", "definition", "routine", "run")

    def __init__(self, routine: ir.Routine, runtime: Runtime) -> None:
        self.routine = routine
        self.definition = runtime.definitions[routine]
        self.at = Preparer(runtime, routine.level + (routine.kind is Kind.PROCEDURE))
        self.run: Code = self._first_run

    def _first_run(self, frame: int) -> Any:
        self.run = self.at.code(self.definition)
        if self.routine.kind is Kind.PROCEDURE:
            self.run = self.at.watcher.procedure(self.run, self.routine)
        return self.run(frame)


def number_of(target: ir.Routine | str, runtime: Runtime) -> int:
    """A standard procedure is numbered as its name."""
    if target not in runtime.numbers:
        thing = target if isinstance(target, str) else PreparedRoutine(target, runtime)
        runtime.numbers[target] = runtime.number(thing)
    return runtime.numbers[target]


@prepares(ir.Reference)
def _reference(node: ir.Reference, at: Preparer) -> Code:
    """The closure gives the two words of the reference."""
    target = node.target
    if isinstance(target, ir.Slot):
        return reference_in(target, at)
    number = number_of(target, at.runtime)
    home = at.frame_of(0 if isinstance(target, str) else target.level)
    return lambda frame: (number, home(frame))


def reference_in(slot: ir.Slot, at: Preparer) -> Code:
    cells, address = at.cells, at.address(slot)
    return lambda frame: (cells[where := address(frame)], cells[where + 1])


def site_of_list(name: Span) -> CallSite:
    return CallSite(f"list {name.name}", name)


def nested(runtime: Runtime, site: CallSite, action: Callable[[], Any]) -> Any:
    """Switches, lists and labels can recur without a call, so their uses count as calls."""
    runtime.check_call(0, site.span, site.name)
    runtime.depth += 1
    try:
        result = action()
    except UNWINDING as error:
        raise passing(error, site) from None
    runtime.depth -= 1
    return result
