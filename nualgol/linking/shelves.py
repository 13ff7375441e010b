"""The places where an entry is looked for: the elements given, some folders, and then stdlib."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property

from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import language_by_suffix, read_text, source_named
from nualgol.diagnostics.source import Span
from nualgol.dialects import Dialect
from nualgol.host import resources
from nualgol.linking.elements import AlgolElement, Element, read_element
from nualgol.syntax.cards import NotTextError


class Shelf:
    """One place to look. Its files are read at the first look, and parsed only if they may fit."""

    def __init__(self, read: Callable[[], Sequence[Element]]) -> None:
        self._read = read

    @cached_property
    def _elements(self) -> Sequence[Element]:
        return self._read()

    def may_hold(self, name: str) -> bool:
        return any(each.may_hold(name) for each in self._elements)

    def find(self, name: str, user: Dialect) -> list[tuple[Element, str]]:
        """Each element that has what a text in this dialect means by the name, with that entry."""
        elements = [each.as_seen_from(user) for each in self._elements if each.may_hold(name)]
        return [(each, key) for each in elements if (key := _entry_for(name, user, each))]

    def entries_that_start(self, letters: str, user: Dialect) -> list[Span]:
        elements = [
            each.as_seen_from(user)
            for each in self._elements
            if not isinstance(each, AlgolElement) or each.may_have_one_that_starts(letters)
        ]
        entries = (item for each in elements for item in each.entries.items())
        return [span for key, span in entries if key.upper().startswith(letters.upper())]

    @cached_property
    def by_entry(self) -> dict[str, list[Element]]:
        """All its entries, which takes parsing every element."""
        found: dict[str, list[Element]] = {}
        for element in self._elements:
            for name in element.entries:
                found.setdefault(name, []).append(element)
        return found


def _entry_for(name: str, user: Dialect, element: Element) -> str | None:
    """Two names are the same if either of their dialects takes them to be."""
    if name.isdigit():
        return element.numbered(name) if isinstance(element, AlgolElement) else None
    if name in element.entries:
        return name
    own = element.source.dialect
    return next(
        (key for key in element.entries if own.key_of(name) == key or user.key_of(key) == name),
        None,
    )


def folder_shelf(folder: str, reading: Reading, *, is_library: bool = False) -> Shelf:
    """The source files of a folder. One that cannot be read as text holds no entry."""

    reading = reading._replace(preset=reading.preset.for_a_library())

    def read() -> list[Element]:
        elements = []
        for name in sorted(os.listdir(folder)) if os.path.isdir(folder) else ():
            path = os.path.join(folder, name)
            if language_by_suffix(name) and os.path.isfile(path):
                with suppress(OSError, NotTextError), open(path, "rb") as stream:
                    source = source_named(read_text(stream), path, reading, is_library=is_library)
                    elements.append(read_element(source, reading))
        return elements

    return Shelf(read)


def standard_shelf(reading: Reading) -> Shelf:
    plain = Reading(is_double=reading.is_double)
    return folder_shelf(resources.path("stdlib", "externals"), plain, is_library=True)
