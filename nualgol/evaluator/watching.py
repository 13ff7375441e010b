"""The places at which something outside can watch a program run, as the debugger does.

While a node is being prepared, its closure is offered to the run's Watcher, which may wrap it.
This one wraps nothing, so a run that nobody watches pays nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nualgol.checked import tree as ir
    from nualgol.diagnostics.diagnostic import Diagnostic
    from nualgol.diagnostics.faults import PlacedFault
    from nualgol.diagnostics.source import Span
    from nualgol.evaluator.loops import Loop
    from nualgol.evaluator.preparer import Code, Preparer
    from nualgol.evaluator.trail import Trail


class Watcher:
    sees_assignments = False
    """Whether the evaluator must skip none of the hooks `locator` and `setter`."""
    trail: Trail | None = None
    """With one, native code keeps it too, and so writes no procedure in the place of its call."""

    def begin(self, program: ir.Program) -> None:
        """A run starts."""

    def step(self, step: ir.Step) -> None:
        """One of its steps starts."""

    def fail(self, fault: PlacedFault) -> None:
        """It has met an error. The core is as that left it, and code can still be run."""

    def takes_interrupt(self) -> bool:
        """Whether it sees to a Ctrl-C itself, so that the run is not to be stopped."""
        return False

    def allows_native(self, subject: object) -> bool:
        """Whether native code may take over a hot spot now."""
        return True

    def point_of(self, node: ir.Statement | ir.ForClause) -> int | None:
        """The number in the trail of a statement, or of the end of a block or of a round."""
        return None

    def site_of(self, node: ir.Call | ir.NameParameter) -> int:
        """Only a watcher with a trail is asked."""
        raise NotImplementedError

    def point(self, run: Code, node: ir.Statement) -> Code:
        """Any statement but a block, a label or a sequence."""
        return run

    def round(self, body: Code, clause: ir.ForClause) -> Code:
        """Of a FOR statement."""
        return body

    def call(self, run: Code, node: ir.Call) -> Code:
        """`run` passes the parameters too."""
        return run

    def callback(self, body: Code, routine: ir.Routine, span: Span) -> Code:
        """A procedure that the system itself calls."""
        return body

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
