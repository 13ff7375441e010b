"""Runs a checked program."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP

# Importing these registers their rules.
from nualgol.evaluator import calls, jumps, operators, primitives, statements  # noqa: F401
from nualgol.evaluator.preparer import Preparer
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput import margins, statement  # noqa: F401


def execute(program: ir.Program, runtime: Runtime) -> None:
    """Raises PlacedFault for a run-time error."""
    runtime.definitions.update(program.definitions)
    runtime.cells[STACK_TOP] = runtime.depth = 0
    runtime.push(program.body.frame_words, program.span, "the main program")
    Preparer(runtime, 0).code(program.body)(0)
