"""The exceptions that an Interpreter raises."""

from collections.abc import Sequence
from typing import Self

from nualgol.diagnostics.data import report_of
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.render import render

_OUTCOMES: dict[object, str] = {
    Run.TIME_LIMIT: "time-limit",
    Run.OUTPUT_LIMIT: "output-limit",
    Run.INTERRUPTED: "interrupted",
}


class AlgolError(Exception):
    """`output` is what had been printed, unless it went to a printer of the caller's own."""

    def __init__(self, diagnostics: Sequence[Diagnostic], output: str = "") -> None:
        self.output = output
        super().__init__("".join(map(render, diagnostics)).rstrip("\n"))
        self.diagnostics = tuple(diagnostics)

    @property
    def outcome(self) -> str:
        kinds = [each.kind for each in self.diagnostics if each.is_error]
        limits = (_OUTCOMES[each] for each in kinds if each in _OUTCOMES)
        is_a_runs = any(isinstance(each, Run) for each in kinds)
        return next(limits, "run-error" if is_a_runs or not kinds else "compile-error")

    def report(self) -> dict[str, object]:
        """Its outcome and its diagnostics, as `--report` writes them."""
        return report_of(self.outcome, self.diagnostics)

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        """So that it can cross from one process to another."""
        return type(self), (self.diagnostics, self.output)


class CompileError(AlgolError):
    """Its diagnostics are all the errors and warnings, in the order of the text."""

    remark = ""
    """Which dialect the text was taken for, if that was a guess."""


class RunError(AlgolError):
    """The program stopped on an error or at its time limit."""


class Interrupted(RunError):
    """The program was stopped by Ctrl-C or by `Interpreter.interrupt`."""
