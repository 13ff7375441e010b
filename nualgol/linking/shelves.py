"""The places where an entry is looked for: the elements given, some folders, and then stdlib."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property

from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import SUFFIXES, read_text, source_named
from nualgol.host import resources
from nualgol.linking.elements import Element, read_element
from nualgol.syntax.cards import NotTextError


class Shelf:
    """Its elements are read when an entry is first looked for there."""

    def __init__(self, read: Callable[[], Sequence[Element]]) -> None:
        self._read = read

    @cached_property
    def by_entry(self) -> dict[str, list[Element]]:
        found: dict[str, list[Element]] = {}
        for element in self._read():
            for name in element.entries:
                found.setdefault(name, []).append(element)
        return found


def folder_shelf(folder: str, reading: Reading, *, is_library: bool = False) -> Shelf:
    """A file that cannot be read as text holds no entry."""

    def read() -> list[Element]:
        elements = []
        for name in sorted(os.listdir(folder)) if os.path.isdir(folder) else ():
            path = os.path.join(folder, name)
            if os.path.splitext(name)[1].lower() in SUFFIXES and os.path.isfile(path):
                with suppress(OSError, NotTextError), open(path, "rb") as stream:
                    source = source_named(read_text(stream), path, reading, is_library=is_library)
                    elements.append(read_element(source, reading))
        return elements

    return Shelf(read)


def standard_shelf(reading: Reading) -> Shelf:
    plain = Reading(is_double=reading.is_double)
    return folder_shelf(resources.path("stdlib", "externals"), plain, is_library=True)
