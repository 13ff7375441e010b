import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from nualgol.compiler import compile_program
from nualgol.errors import AlgolError
from nualgol.interpreter import Interpreter

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "nualgol"]


class Outcome(NamedTuple):
    output: str
    diagnostics: list


def run(text, cards=(), columns="auto", **limits):
    printed, diagnostics = [], []
    try:
        program, warnings = compile_program(text, "test.alg", columns)
        diagnostics += warnings
        interpreter = Interpreter(
            printer=printed.append, on_warning=diagnostics.append, cards=cards, **limits
        )
        interpreter.run(program)
    except AlgolError as error:
        diagnostics += error.diagnostics
    return Outcome("".join(printed), diagnostics)


def command(*arguments, cards="", **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=cards,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
        **options,
    )
