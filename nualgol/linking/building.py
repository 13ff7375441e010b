"""Compiles a program together with the elements that it refers to."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from nualgol.checked import tree as ir
from nualgol.checked.tree import Program
from nualgol.checker import externals
from nualgol.checker.context import Checker
from nualgol.checker.linked import MAIN, Additions
from nualgol.checker.program import check
from nualgol.compiler.listing import as_text
from nualgol.compiler.pipeline import Compiled, Reading, compile_in_dialect, compile_source
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.dialects import choice as dialects
from nualgol.errors import CompileError
from nualgol.syntax import fragments, margins
from nualgol.syntax.symbols import DECLARATORS
from nualgol.syntax.utilities import extract

if TYPE_CHECKING:
    from nualgol.linking.elements import Element
    from nualgol.linking.shelves import Shelf

_NO_PROGRAM = Source("<no program>", "BEGIN END", is_library=True)


def is_element(source: Source) -> bool:
    """Whether it is plainly no main program."""
    if source.language is Language.FORTRAN:
        from nualgol.linking.elements import read_element

        entries = read_element(source, Reading()).entries
        return bool(entries) and MAIN not in entries
    if source.language is not Language.NU:
        return source.language is Language.ASSEMBLER
    source = margins.without_margin(source) or source
    if dialects.is_marked_as_report(source.text, source.name) or dialects.looks_like_report(
        source.text
    ):
        return False
    tokens, _ = extract(fragments.tokens_of(source.text[:20_000]), Report())
    return any(token.type in DECLARATORS for token in tokens[:1])


class Builder:
    """The linker is loaded only if there is something to link."""

    def __init__(
        self, reading: Reading, sources: Sequence[Source] = (), folders: Sequence[str] = ()
    ) -> None:
        """The sources are always linked. The folders are searched for what is still missing."""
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

    def link(self, checker: Checker, report: Report, main: "Element | None" = None) -> Additions:
        """`main` is a FORTRAN main program."""
        wanted = externals.references(checker.tokens)
        if not (wanted or self.included or main):
            return Additions()
        from nualgol.linking.linker import Linker

        for element in self.included:
            if MAIN in element.entries and not main:
                hint = "one program is run at a time; is a SUBROUTINE or FUNCTION card missing?"
                report.error(Compile.NO_ELEMENT, element.entries[MAIN], hint)
        return Linker(checker, report, self.shelves).link(
            wanted, [*filter(None, [main]), *self.included]
        )

    def build(self, main: Source | None) -> Compiled[Program]:
        """With no main program, only the elements are checked. Raises CompileError."""
        listing = [line for each in self.included for line in each.listing]
        checker = partial(check, link=self.link)
        try:
            if main is None:
                compiled = compile_source(_NO_PROGRAM, Reading(), checker)
            elif main.language in (Language.FORTRAN, Language.ASSEMBLER):
                compiled = self._build_foreign(main, listing)
            else:
                compiled = compile_in_dialect(main, self.reading, checker)
        except CompileError as error:
            error.output += as_text(listing)
            raise
        return compiled._replace(listing=compiled.listing + listing)

    def _build_foreign(self, main: Source, listing: list[str]) -> Compiled[Program]:
        """An empty ALGOL program holds the storage, and its statement becomes the call."""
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

        compiled = compile_source(_NO_PROGRAM, Reading(), partial(check, link=link))
        step = compiled.program.steps[0]._replace(statement=ir.Perform(calls[-1]))
        return compiled._replace(
            program=compiled.program._replace(steps=(step,), span=calls[-1].procedure.span)
        )
