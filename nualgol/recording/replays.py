"""Records what an interpreter runs, and gives it as a Replay."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any

import attrs

from nualgol.compiler.sources import language_by_suffix
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Language
from nualgol.errors import RunError
from nualgol.interpreter import Cards, Interpreter, run_on
from nualgol.linking.building import Builder
from nualgol.recording.model import Part
from nualgol.recording.page import page_of
from nualgol.recording.probes import Probes
from nualgol.recording.recorder import Recorder
from nualgol.running.safeguard import Output, Safeguard
from univac1108.files.errors import RefusedError
from univac1108.files.host_file import HostFile, is_device


@attrs.frozen
class Replay:
    """A recorded run. A notebook shows it when it is the value of a cell."""

    html: str = attrs.field(repr=False)
    """One web page that needs no other file."""
    output: str = ""
    error: RunError | None = None
    """What the run stopped on, if it did."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page. Raises FileExistsError rather than replace a file that is no page."""
        try:
            Safeguard().check(os.fspath(path), Output.PAGE)
        except RefusedError as error:
            raise FileExistsError(str(error)) from None
        if is_device(os.fspath(path)):
            Path(path).write_text(self.html, "utf-8")
            return
        try:
            HostFile(os.fspath(path)).replace(self.html.encode(errors="replace"))
        except RefusedError as error:
            cause = error.__context__
            raise cause if isinstance(cause, OSError) else OSError(str(error)) from None

    def _repr_html_(self) -> str:
        page = escape(self.html).replace("\n", "&#10;")  # one line in a notebook's file
        # A notebook that is not trusted drops the frame, and leaves the words below it.
        return (
            f'<div><iframe title="Replay" sandbox="allow-scripts" srcdoc="{page}" '
            'style="width: 100%; height: 600px; box-sizing: border-box; border: 1px solid #8886; '
            'border-radius: 6px; resize: vertical"></iframe><br>'
            "<small>If no replay shows above, trust the notebook or run the cell.</small></div>"
        )


def replay(
    source: str,
    cards: Cards = (),
    *,
    name: str = "<program>",
    catalogue: str | os.PathLike[str] | None = None,
    replay_from: int | None = None,
    replay_last: int | None = None,
    **options: Any,
) -> Replay:
    """Like `run`, but record each step. A run that fails gives a Replay that ends on its error.

    `replay_from` is the line at which to begin, and `replay_last` how many steps to keep.
    """
    part = Part.checked(replay_from, replay_last)
    language = language_by_suffix(name) or Language.ALGOL
    if language is not Language.ALGOL:
        raise ValueError(
            f"a replay shows an ALGOL program, and {name} is written in {language.value}"
        )
    interpreter, pages = Interpreter(cards=cards, **options), list[str]()
    try:
        with replaying(interpreter, name, pages.append, part=part):
            output = run_on(interpreter, source, name, catalogue).output
    except RunError as error:
        return Replay(pages[-1], error.output, error)
    return Replay(pages[-1], output)


@contextmanager
def replaying(
    interpreter: Interpreter,
    name: str,
    deliver: Callable[[str], object],
    builder: Builder | None = None,
    *,
    also_when_full: bool = False,
    part: Part = Part(),
    counts_all: bool = False,
) -> Iterator[Probes]:
    """Record all that runs within, and deliver its page when it ends or fails with a RunError."""

    def on_full(recorder: Recorder) -> None:
        if also_when_full:
            deliver(page(recorder, name))

    with recording(interpreter, builder, on_full, part, counts_all=counts_all) as probes:
        try:
            yield probes
        except RunError as error:
            deliver(page(probes.recorder, name, error))
            raise
    deliver(page(probes.recorder, name))


@contextmanager
def recording(
    interpreter: Interpreter,
    builder: Builder | None = None,
    on_full: Callable[[Recorder], object] = lambda recorder: None,
    part: Part = Part(),
    *,
    counts_all: bool = False,
) -> Iterator[Probes]:
    """Record all that runs within. `builder` compiled it, if the interpreter's own did not."""
    runtime, builder = interpreter.session.runtime, builder or interpreter.session.builder
    probes: Probes = Probes(
        runtime, builder, lambda: on_full(probes.recorder), part, counts_all=counts_all
    )
    with probes.watching(), runtime.devices.printer.copying_to(probes.recorder.take_print):
        yield probes


def page(recorder: Recorder, name: str, error: RunError | None = None) -> str:
    """The page of what has been recorded so far, for the program of this name."""
    recorder.end_on([each for each in error.diagnostics if each.is_error] if error else [])
    title = "Replay" if name.startswith("<") else f"Replay of {printable(os.path.basename(name))}"
    return page_of(recorder.so_far(), title)
