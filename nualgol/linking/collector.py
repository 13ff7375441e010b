"""Chooses the elements that a program needs, from the shelves on which they lie."""

import re
from collections.abc import Mapping, Sequence

from nualgol.checker.linked import Linked
from nualgol.checker.standard import standard_name
from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.diagnostic import Note, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.dialects import DEFAULT
from nualgol.linking.elements import Element, read_element
from nualgol.linking.shelves import Shelf
from nualgol.values.functions import Function
from univac1108.assembler.passes import PREDEFINED
from univac1108.instructions import REQUESTS


class Collector:
    """Of one program or fragment. With no shelves, a missing entry is no error."""

    def __init__(self, linked: Linked, report: Report, shelves: Sequence[Shelf]) -> None:
        self.elements: list[Element] = []
        """Those that are needed, and were not linked before."""
        self.by_name: dict[str, tuple[Element, str] | None] = {}
        """The element and entry that each undeclared name means, or None if it has several."""
        self.declared: dict[str, tuple[Element, str]] = {}
        """Likewise for each name that is declared EXTERNAL."""
        self.functions: dict[str, Function] = {}
        """Those of the FORTRAN library that machine code calls."""
        self._linked = linked
        self._entries = linked.entries
        self._report = report
        self._shelves = shelves
        self._owners: dict[str, Element | None] = dict.fromkeys(linked.entries)
        self._waiting: list[tuple[str, Span | None]] = []

    def collect(self, wanted: Mapping[str, Span], included: Sequence[Element]) -> None:
        """Take the included elements, and then whatever is wanted or they refer to."""
        self._waiting += wanted.items()
        for element in included:
            if not element.entries.keys() & self._entries.keys():
                self._take(element)
        for name, span in self._waiting:
            if span and span.dialect.links_by_name:
                self._look_up(name, span)
            elif not (span and self._is_library_function(name, span)):
                if name not in self._owners:
                    for element, key in self._find(name, span) if span else self._overriding(name):
                        self.declared.setdefault(name, (element, key))
                        self._take(element)
                if span:
                    self._owners.setdefault(name, None)

    def _take(self, element: Element) -> None:
        if element in self.elements or element in self._linked.elements:
            return
        self.elements.append(element)
        self._waiting += element.references.items()
        self._waiting += dict.fromkeys(sorted(element.overridable)).items()
        # A name that is only found when it is used may stand twice, as long as nothing uses it.
        for name in () if element.source.dialect.links_by_name else element.entries:
            if first := self._owners.get(name):
                self._doubled(name, (first, name), (element, name))
            self._owners.setdefault(name, element)

    def _look_up(self, name: str, use: Span) -> None:
        """Find an undeclared name. A further file comes before a standard name; a folder after."""
        if name in self.by_name or name in self._linked.by_name:
            return
        for shelf in self._shelves[: 1 if standard_name(name, use.source) else -1]:
            found = shelf.find(name, use.dialect)
            found = [each for each in found if each[0].source.language is not Language.ASSEMBLER]
            if len(found) > 1 and self._doubled(name, found[0], found[1]):
                self.by_name[name] = None
                return
            for element, key in found:
                self.by_name.setdefault(name, (element, key))
                if element.source.language is Language.ALGOL or key not in self._entries:
                    self._take(element)
            if found:
                return
        own_name = "".join(use.text.split())
        if name.isdigit() and not own_name.isdigit():  # no text has this code, so the name must do
            self._look_up(own_name, use)

    def _is_library_function(self, name: str, use: Span) -> bool:
        """Whether machine code means the FORTRAN library by this name. If so, note it."""
        if use.source.language is not Language.ASSEMBLER:
            return False
        homes = [each for shelf in self._shelves for each in shelf.find(name, use.dialect)]
        if homes or (name in self._entries and not self._entries[name].span.source.is_library):
            return False
        from nualgol.fortran.library import function_named

        if function := function_named(name):
            self.functions[name] = function
        return function is not None

    def _overriding(self, name: str) -> list[tuple[Element, str]]:
        """The user's own subprogram for a name that the FORTRAN library has too."""
        found = next(filter(None, (shelf.find(name, DEFAULT) for shelf in self._shelves[:-1])), [])
        return [each for each in found if each[0].source.language is not Language.ALGOL]

    def _find(self, name: str, use: Span) -> list[tuple[Element, str]]:
        """The elements that have an entry which is referred to. If none has, report it."""
        # The standard library keeps to itself, whatever a user's elements are called.
        is_fortran = use.source.language is Language.FORTRAN
        shelves = (
            self._shelves[-1:]
            if use.source.is_library
            else self._shelves[: -1 if is_fortran else None]
        )
        for shelf in shelves:
            if found := shelf.find(name, use.dialect):
                if len(found) > 1 and any(it.source.dialect.links_by_name for it, _ in found):
                    self._doubled(name, found[0], found[1])
                return found
        if self._shelves:
            from nualgol.fortran.library import subprogram_for

            is_assembler = use.source.language is Language.ASSEMBLER
            if not (is_fortran or is_assembler) and (source := subprogram_for(name)):
                return [(read_element(source, Reading()), name)]
            known = [entry for shelf in shelves for entry in shelf.by_entry]
            hint = "name its file after the program's, or its folder with --library"
            if use.source.origins:
                hint = "compile its element in this run, or name its file with LIB after @MAP"
            if is_assembler:
                hint = "it is no label here, and no entry of another element"
                if name.endswith("$"):
                    requests = ", ".join(REQUESTS)
                    hint = f"the executive request {name} is not supported; ER knows {requests}"
                    self._report.error(Compile.NOT_IMPLEMENTED, use, hint)
                    return []
                known += [
                    *PREDEFINED,
                    *re.findall(r"(?m)^[A-Z][A-Z0-9$]*", use.source.text.upper()),
                ]
            if is_fortran:
                from nualgol.fortran.element import LIBRARY_NAMES, why_missing

                hint, known = why_missing(name, hint), [*known, *sorted(LIBRARY_NAMES)]
            if guess := nearest_spelling(name, known):
                hint = f"did you mean {guess}? Otherwise, {hint}"
            self._report.error(Compile.MISSING_ENTRY, use, hint, name=name)
        return []

    def _doubled(self, name: str, first: tuple[Element, str], second: tuple[Element, str]) -> bool:
        """Report that two entries have one name, and say whether that was done."""
        for element, _ in (first, second):
            # An entry of the library that was not asked for yields to a user's.
            if element.source.is_library or any(it.is_error for it in element.diagnostics):
                return False
        note = Note(f"{name} is also defined", first[0].entries[first[1]])
        hint = "two elements have this entry; rename one, or leave it out"
        place = second[0].entries[second[1]]
        self._report.error(Compile.DOUBLE_ENTRY, place, hint, note=note, name=name)
        return True
