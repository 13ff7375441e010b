"""What the debugging aids share while a program runs, and how they name a line."""

import os
from collections.abc import Callable, Iterable
from typing import NamedTuple

from nualgol.diagnostics.directives import Coverage, Directive
from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator.debugging.charts import Charts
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
        self._program = ""
        """The name of the text that is being run."""
        self.charts = Charts(self.file_of)
        self.followed: frozenset[str] = frozenset()
        self.followed_now: frozenset[str] = frozenset()
        """The procedures that a PROCEDURETRACE names: anywhere, and at a call that is open."""
        self.on_name: Callable[[NameEvent], None] | None = None
        self.open_thunks = 0

    def begin(self, program: Source, coverages: Iterable[Coverage]) -> None:
        self._program = program.name
        self.followed = frozenset(
            name
            for coverage in coverages
            for setting in coverage.settings
            if setting.directive is Directive.PROCEDURETRACE and setting.is_on
            for name in setting.names
        )

    def file_of(self, source: Source) -> str:
        """As in "LINE 3 OF lib.alg". It is empty for the program itself."""
        return "" if source.name == self._program else f" OF {os.path.normpath(source.name)}"

    def line(self, span: Span) -> str:
        return f"LINE {span.row}{self.file_of(span.source) * _is_a_file(span.source)}"

    def prefix(self, span: Span) -> str:
        """As in "lib.alg:3", to stand at the start of a trace."""
        file = self.file_of(span.source).removeprefix(" OF ") * _is_a_file(span.source)
        return f"{file}:{span.row}" if file else str(span.row)


def _is_a_file(source: Source) -> bool:
    """An earlier input of the prompt is none, and nobody knows it by its number."""
    return not source.name.startswith("<input ")
