import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from nualgol.compiler import compile_program
from nualgol.errors import AlgolError
from nualgol.interpreter import Interpreter
from univac1108.paper import PlainPaper

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "nualgol"]


class Outcome(NamedTuple):
    output: str
    diagnostics: list


def run(text, cards=(), columns="auto", paper=PlainPaper, **limits):
    printed, diagnostics = [], []
    try:
        program, warnings = compile_program(text, "test.alg", columns)
        diagnostics += warnings
        interpreter = Interpreter(
            papers=[paper(printed.append)], on_warning=diagnostics.append, cards=cards, **limits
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


def start(*arguments):
    pipe = subprocess.PIPE
    return subprocess.Popen(
        [*COMMAND, *map(str, arguments)],
        stdin=pipe,
        stdout=pipe,
        stderr=pipe,
        text=True,
        # A shell that runs the tests in the background ignores Ctrl-C for them.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
