"""Compiles a program together with the elements that it refers to."""

import os
from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from nualgol.checked import tree as ir
from nualgol.checked.tree import Program
from nualgol.checker import externals
from nualgol.checker.context import Checker
from nualgol.checker.linked import MAIN, Additions
from nualgol.checker.program import check
from nualgol.checker.standard import standard_name
from nualgol.compiler import choosing
from nualgol.compiler.listing import as_text
from nualgol.compiler.own_options import OwnOptions
from nualgol.compiler.pipeline import (
    Candidate,
    Compiled,
    Failed,
    Reading,
    attempt,
    concluded,
    or_raise,
)
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.dialects import DEFAULT, DIALECTS, choice
from nualgol.errors import CompileError
from nualgol.host import process
from nualgol.syntax import fragments, margins

if TYPE_CHECKING:
    from nualgol.linking.elements import Element
    from nualgol.linking.shelves import Shelf

_NO_PROGRAM = Source("<no program>", "BEGIN END", is_library=True)
_AS_IT_IS = Reading("all", DEFAULT.name)


def is_element(source: Source) -> bool:
    """Whether the text is plainly no main program."""
    if source.language is Language.FORTRAN:
        from nualgol.linking.elements import read_element

        entries = read_element(source, Reading()).entries
        return bool(entries) and MAIN not in entries
    if source.language is not Language.ALGOL:
        return source.language is Language.ASSEMBLER
    source = margins.without_margin(source) or source
    named = DIALECTS.get(OwnOptions(source).added_to(Reading()).dialect)
    return fragments.holds_only_declarations(source.text, named or choice.by_look(source))


class Builder:
    """Compiles and links programs. The linker is loaded only if there is something to link."""

    def __init__(
        self,
        reading: Reading,
        sources: Sequence[Source] = (),
        folders: Sequence[str] = (),
        *,
        checks_all: bool = False,
    ) -> None:
        """The sources are elements, and the folders are searched for what is still missing.

        A program that finds its procedures by name gets only those, unless it `checks_all`.
        """
        self._checks_all = checks_all
        self.reading = reading
        self._sources = sources
        self._folders = folders

    @cached_property
    def included(self) -> Sequence["Element"]:
        if not self._sources:
            return []
        from nualgol.linking.elements import read_element

        return [read_element(each, self.reading) for each in self._sources]

    @cached_property
    def shelves(self) -> Sequence["Shelf"]:
        from nualgol.linking.shelves import Shelf, folder_shelf, standard_shelf

        folders = [folder_shelf(each, self.reading) for each in self._folders]
        return [Shelf(lambda: self.included), *folders, standard_shelf(self.reading)]

    def is_from_a_folder(self, source: Source) -> bool:
        """Whether the source lies in one of the folders, and was not also given as an element."""
        name = os.path.basename(source.name)
        is_there = any(os.path.join(each, name) == source.name for each in self._folders)
        return is_there and all(each.name != source.name for each in self._sources)

    def link(self, checker: Checker, report: Report, main: "Element | None" = None) -> Additions:
        """Link what the checker's text refers to. `main` is a FORTRAN main program."""
        wanted = {
            key: span
            for key, span in externals.references(
                checker.source, checker.tokens, checker.tree
            ).items()
            if not checker.dialect.links_by_name
            or (
                not checker.scope.find(key)
                and (self.included or not standard_name(key, checker.source))
            )
        }
        if not (wanted or self.included or main):
            return Additions()
        from nualgol.linking.linker import Linker

        is_sparing = checker.dialect.links_by_name and not self._checks_all
        included = [
            each.as_seen_from(checker.dialect)
            for each in self.included
            if not (is_sparing and each.holds_only_algol_procedures)
        ]
        for element in included:
            if MAIN in element.entries and not main:
                hint = "one program is run at a time; is a SUBROUTINE or FUNCTION card missing?"
                report.error(Compile.NO_ELEMENT, element.entries[MAIN], hint)
        return Linker(checker, report, self.shelves).link(
            wanted, [*filter(None, [main]), *included]
        )

    def build(self, main: Source | None) -> Compiled[Program]:
        """Compile a program, or with none check only the elements. Raises CompileError."""
        if main and (builder := self.as_asked_by(main)) is not self:
            return builder.build(main)
        listing = [line for each in self.included for line in each.listing]
        checker = partial(check, link=self.link)
        try:
            if main is None:
                compiled = or_raise(choosing.program(_NO_PROGRAM, _AS_IT_IS, checker))
            elif main.language in (Language.FORTRAN, Language.ASSEMBLER):
                compiled = self._build_foreign(main, listing)
            else:
                compiled = or_raise(self.compile(main, self.reading))
        except CompileError as error:
            error.output += as_text(listing)
            raise
        return compiled._replace(listing=compiled.listing + listing)

    def as_asked_by(self, main: Source) -> "Builder":
        """This builder, unless the program asks for --double, which its elements then need too."""
        if self.reading.is_double or not OwnOptions(main).added_to(self.reading).is_double:
            return self
        reading, sources = self.reading._replace(is_double=True), self._sources
        return Builder(
            reading, [it.as_double() for it in sources], self._folders, checks_all=self._checks_all
        )

    def with_dialect(self, name: str) -> "Builder":
        if name == self.reading.dialect:
            return self
        return Builder(self.reading._replace(dialect=name), self._sources, self._folders)

    def with_only(self, element: "Element") -> "Builder":
        """One that checks this element, and takes from the others only what it refers to."""
        builder = Builder(self.reading, checks_all=True)
        builder.included = [element]
        builder.shelves = [builder.shelves[0], *self.shelves]
        return builder

    def compile(self, main: Source, reading: Reading) -> Compiled[Program] | Failed:
        """Compile an ALGOL program in the dialect that suits it."""
        return choosing.program(
            main,
            reading,
            partial(check, link=self.link),
            has_elements=bool(self.included),
            is_in_library=self._may_supply,
        )

    def compile_just_so(self, main: Source) -> Compiled[Program] | Failed:
        """In its source's own dialect, with no search for a better reading."""
        checker, candidate = partial(check, link=self.link), Candidate(main, mends=True)
        with process.deep_recursion():
            return concluded(attempt(candidate, self.reading.preset, checker, None), [])

    def text_with(self, name: str) -> Source | None:
        """The first element or library text that has a procedure of this name."""
        homes = (home for shelf in self.shelves[:-1] for home, _ in shelf.find(name, DEFAULT))
        return next((home.source for home in homes), None)

    def _may_supply(self, name: str) -> bool:
        has_library = bool(self.included or self._folders)
        return has_library and any(shelf.may_hold(name) for shelf in self.shelves[:-1])

    def _build_foreign(self, main: Source, listing: list[str]) -> Compiled[Program]:
        """Link a FORTRAN main program. An empty ALGOL program holds the storage, and calls it."""
        from nualgol.linking.elements import read_element

        element, calls = read_element(main, self.reading), []
        listing[:0] = element.listing

        def link(checker: Checker, report: Report) -> Additions:
            added = self.link(checker, report, element)
            entry = checker.linked.entries.get(MAIN)
            if entry and isinstance(entry.target, ir.Routine):
                calls.append(ir.Call(entry.target, (), Span(_NO_PROGRAM, 0, 0)))
            elif not report.failed:
                hint = "this file holds no main program; name one before it"
                report.error(Compile.NO_PROGRAM, Span(main, 0, 0), hint)
            return added

        compiled = or_raise(choosing.program(_NO_PROGRAM, _AS_IT_IS, partial(check, link=link)))
        step = compiled.program.steps[0]._replace(statement=ir.Perform(calls[-1]))
        return compiled._replace(
            program=compiled.program._replace(steps=(step,), span=calls[-1].procedure.span)
        )
