"""Compiles a program together with the elements that it refers to."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from nualgol.checked.tree import Program
from nualgol.checker import externals
from nualgol.checker.context import Checker
from nualgol.checker.linked import Additions
from nualgol.checker.program import check
from nualgol.compiler import Compiled, Reading, compile_in_dialect, compile_source
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.errors import CompileError
from nualgol.listing import as_text
from nualgol.syntax import dialects, fragments
from nualgol.syntax.symbols import DECLARATORS
from nualgol.syntax.utilities import extract

if TYPE_CHECKING:
    from nualgol.linking.elements import Element
    from nualgol.linking.shelves import Shelf

_NO_PROGRAM = Source("<no program>", "BEGIN END", is_library=True)


def is_element(source: Source) -> bool:
    """Whether it is plainly no main program."""
    if source.language is not Language.NU:
        return source.language is Language.ASSEMBLER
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

    def link(self, checker: Checker, report: Report) -> Additions:
        wanted = externals.references(checker.tokens)
        if not (wanted or self.included):
            return Additions()
        from nualgol.linking.linker import Linker

        return Linker(checker, report, self.shelves).link(wanted, self.included)

    def build(self, main: Source | None) -> Compiled[Program]:
        """With no main program, only the elements are checked. Raises CompileError."""
        listing = [line for each in self.included for line in each.listing]
        checker = partial(check, link=self.link)
        if main and main.language is Language.ASSEMBLER:
            report = Report()
            hint = "an assembler element holds procedures; name an ALGOL program before it"
            report.error(Compile.MISSING_BEGIN, Span(main, 0, 0), hint)
            raise CompileError(report.diagnostics)
        try:
            if main:
                compiled = compile_in_dialect(main, self.reading, checker)
            else:
                compiled = compile_source(_NO_PROGRAM, Reading(), checker)
        except CompileError as error:
            error.output += as_text(listing)
            raise
        return compiled._replace(listing=compiled.listing + listing)
