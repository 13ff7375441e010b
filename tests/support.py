import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import nualgol
from nualgol.compiler.pipeline import Reading, preset_from
from nualgol.compiler.sources import source_named
from nualgol.errors import AlgolError
from nualgol.interpreter import Interpreter
from nualgol.linking.building import Builder
from nualgol.syntax.cards import is_run_stream

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "nualgol"]


class Outcome(NamedTuple):
    output: str
    diagnostics: list


def compile_program(text, name="test.alg", reading=Reading(), elements=None, libraries=()):
    sources = [source_named(each, path, reading) for path, each in (elements or {}).items()]
    return Builder(reading, sources, libraries).build(source_named(text, name, reading))


def run(
    text,
    cards=(),
    columns="auto",
    directives=(),
    dialect="auto",
    double=False,
    name="test.alg",
    elements=None,
    libraries=(),
    **options,
):
    diagnostics = []
    try:
        reading = Reading(columns, dialect, double, preset_from(directives)[0])
        if is_run_stream(text):
            output, warnings, _ = nualgol.run(text, cards, **options)
            return Outcome(output, [*warnings])
        compiled = compile_program(text, name, reading, elements, libraries)
        interpreter = Interpreter(on_warning=diagnostics.append, cards=cards, **options)
        return Outcome(interpreter.run_compiled(compiled).output, diagnostics)
    except AlgolError as error:
        return Outcome(error.output, diagnostics + list(error.diagnostics))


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
        preexec_fn=heed_ctrl_c,
    )


def heed_ctrl_c():
    """For a child. A shell that runs the tests in the background ignores Ctrl-C for them."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
