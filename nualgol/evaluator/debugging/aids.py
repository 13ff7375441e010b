"""What the debugging aids share while a program runs."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from nualgol.diagnostics.directives import Coverage, Directive
from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator.debugging.charts import Charts
from nualgol.evaluator.debugging.lines import LineNames
from nualgol.values.types import Value


class NameEvent(NamedTuple):
    """One use of a name parameter. `depth` counts the thunks that were being evaluated."""

    formal: Span
    actual: Span
    value: Value
    assigns: bool
    depth: int


class Aids:
    def __init__(self) -> None:
        self.lines = LineNames()
        self.charts = Charts(self.lines)
        self.followed: frozenset[str] = frozenset()
        self.followed_now: frozenset[str] = frozenset()
        """The procedures that a PROCEDURETRACE names: anywhere, and at a call that is open."""
        self.on_name: Callable[[NameEvent], None] | None = None
        self.open_thunks = 0

    def begin(self, program: Source, coverages: Iterable[Coverage]) -> None:
        self.lines.program = program.name
        self.followed = frozenset(
            name
            for coverage in coverages
            for setting in coverage.settings
            if setting.directive is Directive.PROCEDURETRACE and setting.is_on
            for name in setting.names
        )
