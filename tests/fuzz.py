"""Fuzzes one reader with atheris: `python tests/fuzz.py TARGET CORPUS -max_total_time=600`.

A finding is any exception but the reader's own errors, or an input that takes over 20 seconds.
"""

import io
import sys
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["nualgol", "univac1108"]):
    from support import compile_program

    from nualgol.compiler.pipeline import Reading
    from nualgol.compiler.sources import source_named
    from nualgol.diagnostics.render import render
    from nualgol.errors import AlgolError, CompileError
    from nualgol.fortran import element  # noqa: F401
    from nualgol.interpreter import Interpreter
    from nualgol.linking.building import Builder
    from nualgol.runstream import executive  # noqa: F401
    from nualgol.syntax import cards, recovery  # noqa: F401
    from nualgol.syntax.data import data_cards
    from nualgol.syntax.report import scanner  # noqa: F401
    from univac1108.files import dump
    from univac1108.files.errors import FileError
    from univac1108.files.host_file import HostFile
    from univac1108.files.indexed import IndexedFile
    from univac1108.files.sequential import SequentialFile

TESTS = Path(__file__).parent


def compiling(dialect, name="fuzz"):
    def target(data):
        try:
            compile_program(cards.decode(data), name, Reading(dialect=dialect))
        except CompileError as error:
            for each in error.diagnostics:
                render(each)
        except cards.NotTextError:
            pass

    return target


def deck(data):
    """It is checked, and not run."""
    with suppress(cards.NotTextError):
        source = source_named("@RUN\n" + cards.decode(data), "fuzz", Reading())
        with suppress(AlgolError):
            Interpreter(on_warning=render).run_stream(
                source, Builder(Reading()), None, executes=False
            )


def stored(data):
    path = Path(sys.argv[2]).with_suffix(".image")
    path.write_bytes(data)
    with suppress(FileError):
        list(dump.listing(io.BytesIO(data), "fuzz"))
    with suppress(FileError):
        file = SequentialFile(HostFile(str(path)))
        while file.pass_record():
            pass
    with suppress(FileError):
        IndexedFile(HostFile(str(path)), sector=1).read(100)
    with suppress(cards.NotTextError):
        list(data_cards(io.BytesIO(data)))


TARGETS = {
    "nu": (compiling("auto"), "language/**/*.alg"),
    "report": (compiling("report"), "language/**/*.a60"),
    "fortran": (compiling("auto", "fuzz.for"), "**/*.for"),
    "assembler": (compiling("auto", "fuzz.asm"), "../stdlib/**/*.asm"),
    "deck": (deck, "../programs/*.run"),
    "stored": (stored, "samples/*"),
}

if __name__ == "__main__":
    target, seeds = TARGETS[sys.argv[1]]
    corpus = Path(sys.argv[2])
    corpus.mkdir(exist_ok=True)
    for seed in TESTS.glob(seeds):
        (corpus / seed.name).write_bytes(seed.read_bytes())
    atheris.Setup([sys.argv[0], *sys.argv[2:], "-timeout=20"], target)
    atheris.Fuzz()
