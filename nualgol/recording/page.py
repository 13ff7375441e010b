"""A recording as one web page, which holds its own style, script and data."""

import json
import os
import re
from collections.abc import Callable, Iterable
from html import escape
from pathlib import Path
from typing import TypeVar

from nualgol.diagnostics.source import Source, Span
from nualgol.highlighting import colours_of
from nualgol.host import resources
from nualgol.recording.model import Activity, Box, History, Recording, Row, Step, since

_T = TypeVar("_T")
_MODULES = (
    "dom.js",
    "timeline.js",
    "source.js",
    "subjects.js",
    "tables.js",
    "boxes.js",
    "folding.js",
    "arrows.js",
    "address.js",
    "viewer.js",
)
"""Each comes after those that it imports."""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def page_of(recording: Recording, title: str) -> str:
    # In a script element only a < can begin something that is not data.
    data = json.dumps(data_of(recording), separators=(",", ":")).replace("<", "\\u003c")
    script = re.sub(r"(?m)^import [^;]*;\n|^export ", "", "".join(map(_viewer_file, _MODULES)))
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n"
        f"<style>\n{_viewer_file('colours.css')}{_viewer_file('viewer.css')}</style>\n"
        f"<body>\n{_viewer_file('viewer.html')}"
        f'<script type="application/json" id="recording">{data}</script>\n'
        f'<script type="module">\n{script}</script>\n</body>\n</html>\n'
    )


def _viewer_file(name: str) -> str:
    return Path(resources.path("recording", "viewer", name)).read_text("utf-8")


def data_of(recording: Recording) -> dict[str, object]:
    """The recording as JSON can hold it, with a number in place of each reference."""
    sources: dict[Source, int] = {}
    first = recording.dropped
    activities = _numbered((each.activity for each in recording.steps), lambda it: [it.outer])
    shown = [*(each.box for each in activities), *(each.box for each in recording.steps)]
    boxes = _numbered(shown, lambda it: [it.parent, *(row.home for row in it.rows)])

    def place(span: Span | None) -> list[int] | None:
        return span and [sources.setdefault(span.source, len(sources)), span.start, span.end]

    def step(each: Step) -> dict[str, object]:
        return _without_blanks(
            kind=each.kind,
            saying=each.saying,
            place=place(each.place),
            other=place(each.other_place),
            box=each.box and boxes[each.box],
            activity=each.activity and activities[each.activity],
            depth=each.depth,
            printed=max(0, each.printed - recording.output_start),
            leaves=each.leaves or None,
            warnings=each.warnings or None,
            error=each.error or None,
        )

    steps = [*map(step, recording.steps)]
    return {
        "sources": [_source(each, each in recording.programs) for each in sources],
        "steps": steps,
        "boxes": [_box(each, boxes, first) for each in boxes],
        "activities": [_activity(each, activities, boxes) for each in activities],
        "output": recording.output,
        **_without_blanks(notice=recording.notice or None),
    }


def _numbered(
    roots: Iterable[_T | None], leads_to: Callable[[_T], list[_T | None]]
) -> dict[_T, int]:
    """These and all that they lead to, each after what it leads to."""
    numbers: dict[_T, int] = {}
    waiting = [(each, False) for each in roots if each][::-1]
    seen = set()
    while waiting:
        thing, is_ready = waiting.pop()
        if is_ready:
            numbers[thing] = len(numbers)
        elif thing not in seen:
            seen.add(thing)
            waiting += [(thing, True), *((each, False) for each in leads_to(thing) if each)]
    return numbers


def _without_blanks(**fields: object) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value is not None}


def _source(source: Source, is_program: bool) -> dict[str, object]:
    name = os.path.basename(source.name)
    if name.startswith("<"):  # a notebook's cells have no names of their own
        name = "" if is_program else "Declared earlier"
    return _without_blanks(
        name=name,
        text=source.text,
        colours=colours_of(source),
        numbers=[line for _, line in source.origins] or None,
    )


def _box(box: Box, boxes: dict[Box, int], first: int) -> dict[str, object]:
    parent, rows = box.parent and boxes[box.parent], [_row(it, boxes, first) for it in box.rows]
    return _without_blanks(title=box.title, parent=parent, isCall=box.is_call, rows=rows)


def _row(row: Row, boxes: dict[Box, int], first: int) -> dict[str, object]:
    def kept(history: History) -> History:
        """With its steps counted from the first that is kept."""
        return (
            [it._replace(step=it.step - first) for it in since(first, history)]
            if first
            else history
        )

    grid = row.grid and row.grid._replace(elements=[[*map(kept, it)] for it in row.grid.elements])
    return _without_blanks(
        name=row.name,
        type=row.type,
        since=row.since - first,
        until=row.until and row.until - first,
        isOwn=row.is_own or None,
        isResult=row.is_result or None,
        isAssigned=(row.is_result and row.was_assigned_before(first)) or None,
        history=row.history and kept(row.history),
        grid=grid,
        passedOn=row.passed_on,
        actual=row.actual,
        home=row.home and boxes[row.home],
    )


def _activity(
    activity: Activity, activities: dict[Activity, int], boxes: dict[Box, int]
) -> dict[str, object]:
    return _without_blanks(
        outer=activity.outer and activities[activity.outer],
        box=boxes[activity.box],
        parameter=activity.parameter and activity.box.rows.index(activity.parameter),
    )
