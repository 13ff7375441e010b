"""Checks a text after the program, as if it stood at some place within it."""

from typing import NamedTuple

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker.context import Checker
from nualgol.checker.scope import Frame, Scope
from nualgol.diagnostics.diagnostic import Report
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed


class Surroundings(NamedTuple):
    checker: Checker
    scope: Scope
    level: int
    open_procedures: tuple[object, ...]

    @classmethod
    def of(cls, checker: Checker, scope: Scope) -> "Surroundings":
        return cls(checker, scope, checker.frame.level, (*checker.open_procedures,))

    def check(
        self, parsed: Parsed, report: Report
    ) -> tuple[ir.Body, dict[ir.Routine, ir.Definition]]:
        """A fragment becomes the body of a procedure that is declared here, with all that it needs.

        So its own words lie in a new frame, and disturb none of the program's.
        """
        from nualgol.checker import blocks

        assert isinstance(parsed.tree, syntax.Fragment)
        own = self.checker.fork(report)
        own.source, own.tokens, own.damage = parsed.source, parsed.tokens, parsed.damage
        own.open_procedures, own.open_loops = [*self.open_procedures], []
        frame, first = Frame(self.level + 1, 0), parsed.tree.span
        frame.allocate(layout.RESULT + 1)
        with own.within(self.scope, frame):
            block = blocks.block(own, syntax.Block(*syntax.outermost(parsed.tree), first))
        own.undeclared.report(report)
        return ir.Body(frame.size, block), own.definitions | own.library.definitions
