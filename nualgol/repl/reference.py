"""What `:help` and the parameter hints say. It is read from the tables of the documentation."""

import re
import textwrap
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from nualgol.host import resources

# Each page, and how the headings of the tables that count there begin.
_TABLES = {
    "procedures.md": ("Call",),
    "random-drawing.md": ("Call",),
    "input-output.md": ("Phrase",),
    "debugging.md": ("Directive",),
    "report.md": ("Procedure",),
    "externals.md": ("External",),
    "errors.md": ("No.",),
}


class Topic(NamedTuple):
    title: str
    lines: list[str]

    def text(self) -> str:
        body = [
            textwrap.fill(line, 96, initial_indent="  ", subsequent_indent="    ")
            for line in self.lines
        ]
        return "\n".join([self.title, *body])


def topics(name: str) -> list[Topic]:
    """`name` is a standard name, a directive, a format phrase or the number of an error."""
    key = (
        name.upper().removeprefix("ERROR").removeprefix("WARNING").strip()
        if name[-1:].isdigit()
        else name.upper()
    )
    phrase = re.fullmatch(r"([A-Z])(?:[0-9W][0-9.D]*)?", key)
    return _index().get(phrase[1] if phrase else key, [])


def names() -> list[str]:
    return [key for key in _index() if not key.isdigit()]


@cache
def _index() -> dict[str, list[Topic]]:
    index: dict[str, list[Topic]] = {}
    for page, wanted in _TABLES.items():
        names_in_cell = "`([a-z]+)" if page == "report.md" else "`([A-Z]+)"
        for section, headings, cells in _rows(page):
            if headings[0] not in wanted:
                continue
            first, *rest = [_plain(cell) for cell in cells]
            lines = [
                text
                if len(rest) == 1 or (at == 0 and headings[0] != "Phrase")
                else f"{heading}: {text}"
                for at, (heading, text) in enumerate(zip(headings[1:], rest, strict=True))
                if text
            ]
            if headings[0] == "No.":
                number, _, is_warning = first.partition(" ")
                title = f"{section} {'warning' if is_warning else 'error'} {number}"
                index.setdefault(number, []).append(Topic(title, lines))
            for key in dict.fromkeys(re.findall(names_in_cell, cells[0])):
                index.setdefault(key.upper(), []).append(Topic(first, lines))
    return index


def _rows(page: str) -> Iterator[tuple[str, list[str], list[str]]]:
    section = ""
    headings: list[str] = []
    for line in Path(resources.path("docs", page)).read_text("utf-8").split("\n"):
        cells = [cell.strip() for cell in line.split("|")[1:-1]] if line.startswith("|") else []
        if line.startswith("#"):
            section = line.lstrip("# ").replace(" ", "-")
        if not cells or not headings:
            headings = cells
        elif not line.startswith("|-"):
            yield section, headings, cells


def _plain(markdown: str) -> str:
    return re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", markdown).replace("`", "")
