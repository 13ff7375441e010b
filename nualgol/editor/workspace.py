"""The texts that an editor has open, and the elements and libraries around them."""

import os
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis, analyse, analyse_as_before
from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import language_by_suffix, read_text, source_named
from nualgol.linking.building import Builder
from nualgol.linking.elements import Element, read_element
from nualgol.linking.shelves import Shelf, standard_shelf
from nualgol.syntax.cards import NotTextError

_LONG, _EDIT = 4000, 500
"""In characters. A long text keeps its dialect through an edit, since choosing takes time."""


class Document(NamedTuple):
    analysis: Analysis
    builder: Builder


class Workspace:
    """A text's own folder serves as its last library, so elements beside it need no setting."""

    def __init__(self, reading: Reading, elements: Sequence[str], libraries: Sequence[str]) -> None:
        self._reading = reading
        self._elements = [*map(os.path.abspath, elements)]
        self._libraries = [*map(os.path.abspath, libraries)]
        self._standard_shelf = standard_shelf(reading)
        self.open_texts: dict[str, str] = {}
        """By their paths. They count in place of the files."""
        self._documents: dict[str, Document | None] = {}
        self._earlier: dict[str, Analysis] = {}
        self._files: dict[str, tuple[tuple[int, int], str]] = {}
        self._read: dict[str, tuple[str, Element]] = {}

    def change(self, path: str, text: str | None) -> None:
        """None closes it. The same text again has its dialect chosen anew."""
        old, known = self.open_texts.pop(path, ""), self._documents.get(path)
        self._earlier |= {path: known.analysis} if known else {}
        if not (text and len(text) > _LONG and 0 < _size_of_edit(old, text) < _EDIT):
            self._earlier.pop(path, None)
        self.open_texts |= {} if text is None else {path: text}
        self._documents.clear()

    def document(self, path: str) -> Document | None:
        """None if it is no ALGOL, or cannot be read."""
        if path not in self._documents:
            text = self.text_of(path)
            self._documents[path] = (
                None if text is None else self.as_if(path, text, self._earlier.get(path))
            )
        return self._documents[path]

    def as_if(self, path: str, text: str, earlier: Analysis | None = None) -> Document | None:
        """What the file would be with this text."""
        folders = self._folders_around(path)
        included = self._elements_at(self._elements, but=path)
        builder = Builder(self._reading, [each.source for each in included], folders)
        builder.included = included
        builder.shelves = [
            Shelf(lambda: included),
            *(self._shelf(folder, but=path) for folder in folders),
            self._standard_shelf,
        ]
        analysis = earlier and analyse_as_before(text, earlier, builder)
        analysis = analysis or analyse(text, path, builder)
        return Document(analysis, builder) if analysis else None

    def paths_around(self, path: str) -> list[str]:
        """Every text that may use what this one declares, or declare what it uses."""
        near = (each for folder in self._folders_around(path) for each in self._sources_in(folder))
        return [*dict.fromkeys([path, *self.open_texts, *self._elements, *near])]

    def text_of(self, path: str) -> str | None:
        if path in self.open_texts:
            return self.open_texts[path]
        with suppress(OSError, NotTextError):
            state = os.stat(path)
            stamp = state.st_mtime_ns, state.st_size
            if self._files.get(path, [None])[0] != stamp:
                with open(path, "rb") as stream:
                    self._files[path] = stamp, read_text(stream)
            return self._files[path][1]
        return None

    def _folders_around(self, path: str) -> list[str]:
        own = [os.path.dirname(path)] * os.path.isabs(path)
        return [*dict.fromkeys([*self._libraries, *own])]

    def _sources_in(self, folder: str) -> Iterator[str]:
        with suppress(OSError):
            paths = (os.path.join(folder, name) for name in sorted(os.listdir(folder)))
            yield from (each for each in paths if language_by_suffix(each) and os.path.isfile(each))

    def _shelf(self, folder: str, but: str) -> Shelf:
        return Shelf(lambda: self._elements_at([*self._sources_in(folder)], but))

    def _elements_at(self, paths: Sequence[str], but: str) -> list[Element]:
        texts = {path: self.text_of(path) for path in paths if path != but}
        return [self._element(path, text) for path, text in texts.items() if text is not None]

    def _element(self, path: str, text: str) -> Element:
        if self._read.get(path, [None])[0] != text:
            source = source_named(text, path, self._reading)
            self._read[path] = text, read_element(source, self._reading)
        return self._read[path][1]


def _size_of_edit(old: str, new: str) -> int:
    before = _alike(old, new)
    return max(len(old), len(new)) - before - _alike(old[before:][::-1], new[before:][::-1])


def _alike(first: str, second: str) -> int:
    """How many characters they start with in common."""
    return bisect_left(
        range(len(first)), True, key=lambda at: not second.startswith(first[: at + 1])
    )
