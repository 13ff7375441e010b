"""The exceptions that an Interpreter raises."""

from collections.abc import Sequence
from typing import Self

from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import render


class AlgolError(Exception):
    """`output` is what had been printed, unless it went to a printer of the caller's own."""

    def __init__(self, diagnostics: Sequence[Diagnostic], output: str = "") -> None:
        self.output = output
        super().__init__("".join(map(render, diagnostics)).rstrip("\n"))
        self.diagnostics = tuple(diagnostics)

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
