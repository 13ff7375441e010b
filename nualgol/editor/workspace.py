"""The texts that an editor has open, and the elements and libraries around them."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis, analyse
from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import language_by_suffix, read_text, source_named
from nualgol.linking.building import Builder
from nualgol.linking.elements import Element, read_element
from nualgol.linking.shelves import Shelf, standard_shelf
from nualgol.syntax.cards import NotTextError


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
        self._files: dict[str, tuple[tuple[int, int], str]] = {}
        self._read: dict[str, tuple[str, Element]] = {}

    def change(self, path: str, text: str | None) -> None:
        """None closes it."""
        self.open_texts.pop(path, None)
        self.open_texts |= {} if text is None else {path: text}
        self._documents.clear()

    def document(self, path: str) -> Document | None:
        """None if it is no ALGOL, or cannot be read."""
        if path not in self._documents:
            text = self.text_of(path)
            self._documents[path] = None if text is None else self.as_if(path, text)
        return self._documents[path]

    def as_if(self, path: str, text: str) -> Document | None:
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
        analysis = analyse(text, path, builder)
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
