"""The places at which something outside can watch a program run, as a replay's recorder does.

While a node is being prepared, its closure is offered to the run's Watcher, which may wrap it.
This one wraps nothing, so a run that nobody watches pays nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nualgol.checked import tree as ir
    from nualgol.diagnostics.diagnostic import Diagnostic
    from nualgol.diagnostics.source import Span
    from nualgol.evaluator.loops import Loop
    from nualgol.evaluator.preparer import Code, Preparer


class Watcher:
    is_on = False
    """While it is, the evaluator takes no short cut past these places, and no native code runs."""

    def begin(self, program: ir.Program) -> None:
        """A run starts."""

    def end(self, error: Diagnostic | None) -> None:
        """The run is over, and its core is as it was left."""

    def warn(self, warning: Diagnostic) -> None:
        """The run has given a warning."""

    def block(self, body: Code, node: ir.Block) -> Code:
        """`body` runs once the block's storage has been made."""
        return body

    def statement(self, run: Code, span: Span) -> Code:
        """An assignment, a procedure statement or a bare expression."""
        return run

    def condition(self, test: Code, node: ir.If | ir.Conditional | ir.LabelChoice) -> Code:
        return test

    def loop(self, run: Loop, clause: ir.ForClause) -> Loop:
        return run

    def rounds(self, clause: ir.ForClause) -> list[Callable[[Code, int], Code]]:
        """What wraps a loop's body, given the address of the controlled variable."""
        return []

    def destination(self, find: Code, node: ir.GoTo) -> Code:
        return find

    def passes(self, node: ir.Call) -> list[Callable[[int, int], None]]:
        """What to run after a call's parameters are passed, given the old frame and the new."""
        return []

    def procedure(self, body: Code, routine: ir.Routine) -> Code:
        return body

    def reading(self, read: Code, node: ir.NameParameter, at: Preparer) -> Code:
        return read

    def locator(self, locate: Code, place: ir.Place, at: Preparer) -> Code:
        return locate

    def setter(self, settle: Code, place: ir.Place, at: Preparer) -> Code:
        return settle
