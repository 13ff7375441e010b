"""A recording as one web page, which holds its own style, script and data."""

import json
import os
import re
from html import escape
from pathlib import Path

from nualgol.diagnostics.source import Source, Span
from nualgol.highlighting import colours_of
from nualgol.host import resources
from nualgol.recording.model import Activity, Box, Recording, Row, Step

_MODULES = ("dom.js", "timeline.js", "source.js", "boxes.js", "arrows.js", "viewer.js")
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

    def place(span: Span | None) -> list[int] | None:
        return span and [sources.setdefault(span.source, len(sources)), span.start, span.end]

    def step(each: Step) -> dict[str, object]:
        return _without_blanks(
            kind=each.kind,
            saying=each.saying,
            place=place(each.place),
            other=place(each.other_place),
            box=each.box and each.box.number,
            activity=each.activity and each.activity.number,
            depth=each.depth,
            printed=each.printed,
            leaves=each.leaves or None,
            warnings=each.warnings or None,
            error=each.error or None,
        )

    steps = [*map(step, recording.steps)]
    return {
        "sources": [_source(each, each in recording.programs) for each in sources],
        "steps": steps,
        "boxes": [*map(_box, recording.boxes)],
        "activities": [*map(_activity, recording.activities)],
        "output": recording.output,
    }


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


def _box(box: Box) -> dict[str, object]:
    parent, rows = box.parent and box.parent.number, [*map(_row, box.rows)]
    return _without_blanks(title=box.title, parent=parent, isCall=box.is_call, rows=rows)


def _row(row: Row) -> dict[str, object]:
    return _without_blanks(
        name=row.name,
        type=row.type,
        since=row.since,
        until=row.until,
        isOwn=row.is_own or None,
        isResult=row.is_result or None,
        history=row.history,
        grid=row.grid,
        passedOn=row.passed_on,
        actual=row.actual,
        home=row.home and row.home.number,
    )


def _activity(activity: Activity) -> dict[str, object]:
    return _without_blanks(
        outer=activity.outer and activity.outer.number,
        box=activity.box.number,
        parameter=activity.parameter and activity.box.rows.index(activity.parameter),
    )
