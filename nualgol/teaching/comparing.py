"""Runs a program once in each way of passing parameters, on the same data."""

import os
import shutil
from collections.abc import Callable, Iterable, Mapping
from itertools import tee
from tempfile import TemporaryDirectory
from typing import Any

from nualgol.errors import CompileError, Interrupted, RunError
from nualgol.interpreter import Cards, Interpreter, Result, run_on
from nualgol.teaching.comparison import Comparison, Outcome
from nualgol.values.passing import Passing

USUAL_SECONDS, USUAL_BYTES = 3, 200_000
_BINDINGS = ("files", "drums", "tapes", "channels")


def compare(
    source: str, cards: Cards = (), *, name: str = "<program>", **options: Any
) -> Comparison:
    """Like `run`, five times. No bound file is written, and a way that fails shows that."""
    return compare_by(lambda algol: run_on(algol, source, name, None), cards, options)


def compare_by(
    run: Callable[[Interpreter], Result], cards: Cards, options: Mapping[str, Any]
) -> Comparison:
    """`run` is given a new interpreter for each way. Raises CompileError if by name it does."""
    decks: Iterable[Cards] = (
        [cards] * len(Passing) if isinstance(cards, str) else tee(cards, len(Passing))
    )
    limits = {"time_limit": USUAL_SECONDS, "output_limit": USUAL_BYTES}
    given = {**limits, **{key: value for key, value in options.items() if value is not None}}
    outcomes = {}
    for way, deck in zip(Passing, decks, strict=True):
        with TemporaryDirectory() as folder:
            copies = {each: _copied(given.get(each, {}), folder) for each in _BINDINGS}
            interpreter = Interpreter(**{**given, **copies, "cards": deck, "passing": way})
            try:
                outcomes[way.value] = Outcome(run(interpreter).output)
            except (CompileError, RunError) as error:
                if isinstance(error, Interrupted) or (
                    isinstance(error, CompileError) and not outcomes
                ):
                    raise
                outcomes[way.value] = Outcome(error.output, error)
    return Comparison(outcomes)


def _copied(paths: Mapping[Any, str], folder: str) -> dict[Any, str]:
    copies = {}
    for name, path in paths.items():
        os.mkdir(own := os.path.join(folder, str(len(os.listdir(folder)))))
        copies[name] = os.path.join(own, os.path.basename(path) or "file")
        if os.path.isfile(path):
            shutil.copyfile(path, copies[name])
    return copies
