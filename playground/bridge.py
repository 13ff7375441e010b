"""What the playground's worker asks of nualgol. It runs under Pyodide."""

import json
import re
from bisect import bisect_left
from collections.abc import Callable
from contextlib import nullcontext

from page_hints import for_the_page, reworded

from nualgol.analysis.analysis import analyse
from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import source_named
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import label_of, render
from nualgol.dialects import DIALECTS
from nualgol.editor import hover
from nualgol.errors import AlgolError, CompileError
from nualgol.formatter.formatting import formatted, refusal_in_brief
from nualgol.highlighting import colours_in
from nualgol.interpreter import Interpreter, run_on
from nualgol.linking.building import Builder
from nualgol.recording.replays import replaying
from nualgol.teaching import comparing
from univac1108.green_bar import GreenBarPaper

_NAME = "program"
_CORE_WORDS = 1 << 22
_MOST_LINES = 20_000
_MOST_CHARACTERS = 500_000

Post = Callable[[str, str], object]
"""Sends the page some text for its "printer", "paper", "replay", "compare" or "messages"."""


def dialects() -> str:
    return json.dumps([*DIALECTS])


def examine(text: str, dialect: str) -> str:
    """As JSON: the dialect that the text is read in, its colours, and its errors and warnings."""
    reading = Reading(dialect=dialect)
    analysis = analyse(text, _NAME, Builder(reading)) if text.strip() else None
    if not analysis:
        title = source_named(text, _NAME, reading).title
        return json.dumps({"title": title, "colours": [], "marks": []})
    offset, in_file = _editor_offsets(text), analysis.places.in_file
    marks = [
        {
            "from": offset(in_file(each.span.start)),
            "to": offset(in_file(each.span.end)),
            "line": each.span.row,
            "severity": each.severity.value,
            "message": f"{label_of(each)}: {each.message}\n{each.hint}".strip(),
        }
        for each in map(for_the_page, analysis.diagnostics)
        if each.span.source.name == _NAME
    ]
    colours = [(offset(start), offset(end), style) for start, end, style in colours_in(analysis)]
    return json.dumps({"title": analysis.source.title, "colours": colours, "marks": marks})


def describe(text: str, dialect: str, before: str) -> str:
    """As JSON: what to show for the word that is under the pointer, just after `before`."""
    builder = Builder(Reading(dialect=dialect))
    analysis = analyse(text, _NAME, builder)
    piece = analysis and analysis.piece_at(analysis.places.in_source(len(before)))
    found = analysis and piece and hover.description_of(piece, analysis, builder)
    return json.dumps(found._asdict() if found else None)


def lay_out(text: str, dialect: str) -> str:
    """As JSON: the formatted "text", or else the "refusal"."""
    builder = Builder(Reading(dialect=dialect))
    if not (analysis := analyse(text, _NAME, builder)):
        return json.dumps({"refusal": "Only ALGOL can be formatted"})
    try:
        return json.dumps({"text": formatted(analysis, builder).text})
    except CompileError as error:
        return json.dumps({"refusal": reworded(refusal_in_brief(error), text)})


def _editor_offsets(text: str) -> Callable[[int], int]:
    """JavaScript counts a character beyond U+FFFF as two."""
    wide = [match.start() for match in re.finditer("[\U00010000-\U0010ffff]", text)]
    return lambda at: at + bisect_left(wide, at)


def _rendered(diagnostic: Diagnostic) -> str:
    return render(for_the_page(diagnostic))


def run(text: str, cards: str, dialect: str, passing: str, records: bool, post: Post) -> bool:
    """Run a program, posting what it prints as it goes. Returns whether it ended in order."""
    lines = characters = 0

    def is_full() -> bool:
        return lines > _MOST_LINES or characters > _MOST_CHARACTERS

    def print_(piece: str) -> None:
        nonlocal lines, characters
        if is_full():
            return
        post("printer", piece)
        lines, characters = lines + piece.count("\n"), characters + len(piece)
        if is_full():
            post("messages", "The run was stopped, since it printed more than this page holds.\n")
            interpreter.interrupt()

    interpreter = Interpreter(
        cards=cards,
        printer=print_,
        on_warning=lambda warning: post("messages", _rendered(warning)),
        more_paper=[GreenBarPaper(lambda piece: post("paper", piece), "Printout")],
        dialect=dialect,
        passing=passing,
        core_words=_CORE_WORDS,
    )
    interpreter.session.runtime.devices.printer.most_unshown = 0  # Stop would lose what it held
    # A full recording is posted at once, since an endless loop would keep it for ever.
    recorded = replaying(interpreter, _NAME, lambda page: post("replay", page), also_when_full=True)
    try:
        with recorded if records else nullcontext() as probes:
            if probes:
                probes.recorder.render = _rendered
            run_on(interpreter, text + "\n", _NAME, None)
    except AlgolError as error:
        post("messages", "".join(map(_rendered, error.diagnostics)))
        return False
    return True


def compare(text: str, cards: str, dialect: str, post: Post) -> bool:
    """Post, as JSON, what a program prints in each way. Returns whether it could be compiled."""
    try:
        found = comparing.compare(
            text + "\n", cards, name=_NAME, dialect=dialect, core_words=_CORE_WORDS
        )
    except AlgolError as error:
        post("messages", "".join(map(_rendered, error.diagnostics)))
        return False
    table = {"ways": [*found.outcomes], "rows": found.rows(), "legend": found.legend()}
    post("compare", json.dumps(table))
    return True
