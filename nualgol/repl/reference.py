"""What `:help` and the parameter hints say.

It is read from the tables of a dialect's pages, and from its page of keywords.
A standard procedure that no table lists is described by its own file: the comment at the top, and
the headings.
"""

import re
import textwrap
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from nualgol.checker.standard import standard_names
from nualgol.dialects import DEFAULT, DIALECTS, Dialect, environments
from nualgol.host import resources

_COMMON_PAGES = ("debugging.md", "errors.md")
_TABLES = ("Call", "Phrase", "Directive", "Procedure", "External", "No.")
"""How the headings of the tables that count begin."""
_OPENING_COMMENT = re.compile(r"(?i)\s*comment\s+([^;]*);")
_HEADING = re.compile(
    r"(?im)^  ((?:\w+ )?procedure )([a-z0-9]+)"
    r"(?!_(?:first|each|between|last))(?:_\w+)?\b(\([^)]*\))?"
)


class Topic(NamedTuple):
    title: str
    lines: list[str]
    example: str = ""

    def text(self) -> str:
        body = [
            textwrap.fill(line, 96, initial_indent="  ", subsequent_indent="    ")
            for line in self.lines
        ]
        return "\n".join([self.title, *body, *filter(None, [self.example])])


def topics(name: str, dialect: Dialect = DEFAULT) -> list[Topic]:
    """The help on a standard name, a directive, a format phrase or the number of an error."""
    key = (
        name.upper().removeprefix("ERROR").removeprefix("WARNING").strip()
        if re.fullmatch(r"(?i)(?:error|warning)? *[0-9]+", name)
        else name.upper()
    )
    key = key.replace(" ", "")
    phrase = re.fullmatch(r"([A-Z])(?:[0-9W][0-9.D]*)?", key)
    return _index(dialect).get(phrase[1] if phrase else key, [])


def elsewhere(name: str, dialect: Dialect) -> list[str]:
    """The help that the first other dialect has on a name which this one lacks."""
    for other in DIALECTS.values():
        if found := topics(name, other):
            return [f"In {other.title}, and not in {dialect.title}:", *(it.text() for it in found)]
    return []


def names(dialect: Dialect = DEFAULT) -> list[str]:
    return [key for key in _index(dialect) if not key.isdigit()]


@cache
def _index(dialect: Dialect) -> dict[str, list[Topic]]:
    index = dict(_tabled((*dialect.pages, *_COMMON_PAGES)))
    documented = next((it for it in DIALECTS.values() if it.pages == dialect.pages), dialect)
    for name in {*standard_names(documented)} - {*standard_names(dialect)}:
        index.pop(name.upper(), None)
    for name, paths in environments.files_of(dialect).items():
        path, tabled = Path(paths[0]), index.get(name.upper(), [])
        if path.parent.name not in documented.folders or not tabled:
            index[name.upper()] = [_described_by(path)]
        elif paths[1:]:
            index[name.upper()] = [*tabled, _described_by(path)]
    for name in dialect.built_ins or ():
        if name.upper() not in index:
            index[name.upper()] = _tabled(DEFAULT.pages)[name.upper()]
    for word, topic in _keywords(dialect.keywords_page):
        index[word] = [topic, *index.get(word, [])]
    for synonym, name in dialect.synonyms.items():
        if synonym.isalpha() and synonym.upper() not in index:
            index[synonym.upper()] = [
                Topic(synonym, [f"Another name for {name}"]),
                *index[name.upper()],
            ]
    return index


def _keywords(page: str) -> Iterator[tuple[str, Topic]]:
    """Each section has the words in its heading, a paragraph, a program and its output."""
    for section in Path(resources.path("docs", page)).read_text("utf-8").split("\n## ")[1:]:
        title, _, rest = section.partition("\n")
        prose, program, _, output, _ = re.split(r"```\w*\n", rest)
        example = f"\n{textwrap.indent(program, '    ')}  prints\n{textwrap.indent(output, '    ')}"
        topic = Topic(title, [_plain(" ".join(prose.split()))], example.rstrip("\n"))
        yield from ((word.upper().replace(" ", ""), topic) for word in title.split(", "))


def _described_by(path: Path) -> Topic:
    text = path.read_text("utf-8")
    comment = _OPENING_COMMENT.match(text)
    headings = ["".join(parts) for parts in _HEADING.findall(text) if parts[1] == path.stem]
    lines = [" ".join(comment[1].split())] if comment else ["A standard procedure"]
    return Topic(", ".join(dict.fromkeys(headings)) or f"{path.stem}(...)", lines)


@cache
def _tabled(pages: tuple[str, ...]) -> dict[str, list[Topic]]:
    index: dict[str, list[Topic]] = {}
    for page in pages:
        for section, headings, cells in _rows(page):
            if headings[0] not in _TABLES:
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
            for key in dict.fromkeys(re.findall("`([A-Z]+|[a-z]+)", cells[0])):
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
