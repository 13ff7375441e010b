"""The exceptions that an Interpreter raises."""

from collections.abc import Sequence

from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import render


class AlgolError(Exception):
    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__("".join(map(render, diagnostics)).rstrip("\n"))
        self.diagnostics = tuple(diagnostics)


class CompileError(AlgolError):
    """Its diagnostics are all the errors and warnings, in the order of the text."""


class RunError(AlgolError):
    """The program stopped on an error or at its time limit."""


class Interrupted(RunError):
    """The program was stopped by Ctrl-C or by `Interpreter.interrupt`."""
