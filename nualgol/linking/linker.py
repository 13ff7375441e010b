"""Gives the elements that a program needs their storage, and checks them against each other.

Their storage comes first in the main frame, and machine code first of all, since an instruction
has only sixteen bits for an address.
"""

import re
from collections.abc import Mapping, Sequence

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import blocks, declarations, procedures
from nualgol.checker.context import Checker
from nualgol.checker.linked import Additions, Entry
from nualgol.checker.program import conclude
from nualgol.checker.scope import Scope, Symbol
from nualgol.compiler.pipeline import Reading, is_silenced
from nualgol.diagnostics.diagnostic import Note, Report
from nualgol.diagnostics.directives import Coverage
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.linking.elements import AlgolElement, AssemblerElement, Element, read_element
from nualgol.linking.shelves import Shelf
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed
from nualgol.values.functions import Function
from univac1108.assembler.passes import MOST_WORDS, PREDEFINED
from univac1108.instructions import OPERATIONS, X11, Fields

_CALL_AREA_WORDS = 0o4000


class Linker:
    """Of one program or fragment. With no shelves, a missing entry is no error."""

    def __init__(self, main: Checker, report: Report, shelves: Sequence[Shelf]) -> None:
        self._main = main
        self._report = report
        self._shelves = shelves
        self._entries = dict(main.linked.entries)
        self._allocations: list[ir.Allocation] = []
        self._coverage: dict[Source, Coverage] = {}
        self._functions: dict[str, Function] = {}
        """Of the FORTRAN library, for machine code."""

    def link(self, wanted: Mapping[str, Span], included: Sequence[Element]) -> Additions:
        """The included elements are linked whether or not anything refers to them."""
        self._main.linked = self._main.linked._replace(entries=self._entries)
        elements = self._collect(wanted, included)
        for element in elements:
            self._report.diagnostics += element.diagnostics
        self._load([each for each in elements if isinstance(each, AssemblerElement)])
        if fortran := [each for each in elements if each.source.language is Language.FORTRAN]:
            from nualgol.fortran import element as front_end

            self._allocations += front_end.link(fortran, self._main, self._entries, self._report)
        parsed = [each.parsed for each in elements if isinstance(each, AlgolElement)]
        # Elements may call each other in circles, so all their headings come before any body.
        for unit in [_AlgolUnit(self._main, each, self._entries) for each in parsed if each]:
            self._allocations += unit.define(self._report)
            self._coverage[unit.parsed.source] = unit.parsed.coverage
        return Additions((*self._allocations,), self._coverage)

    def _collect(self, wanted: Mapping[str, Span], included: Sequence[Element]) -> list[Element]:
        chosen: dict[int, Element] = {}
        owners: dict[str, Element | None] = dict.fromkeys(self._entries)
        waiting: list[tuple[str, Span | None]] = list(wanted.items())

        def take(element: Element) -> None:
            chosen[id(element)] = element
            waiting.extend(
                [*element.references.items(), *dict.fromkeys(sorted(element.overridable)).items()]
            )
            for name in element.entries:
                if first := owners.get(name):
                    self._doubled(name, first, element)
                owners.setdefault(name, element)

        for element in included:
            if not element.entries.keys() & self._entries.keys():
                take(element)
        for name, span in waiting:
            if span and self._is_library_function(name, span):
                continue
            if name not in owners:
                for element in self._find(name, span) if span else self._overriding(name):
                    take(element)
            if span:
                owners.setdefault(name, None)
        return list(chosen.values())

    def _is_library_function(self, name: str, use: Span) -> bool:
        """Whether machine code means the FORTRAN library by this name. If so, note it."""
        if use.source.language is not Language.ASSEMBLER:
            return False
        homes = [each for shelf in self._shelves for each in shelf.by_entry.get(name, [])]
        if homes or (name in self._entries and not self._entries[name].span.source.is_library):
            return False
        from nualgol.fortran.library import function_named

        if function := function_named(name):
            self._functions[name] = function
        return function is not None

    def _overriding(self, name: str) -> list[Element]:
        found = next(filter(None, (shelf.by_entry.get(name) for shelf in self._shelves[:-1])), [])
        return [each for each in found if each.source.language is not Language.NU]

    def _find(self, name: str, use: Span) -> list[Element]:
        # The standard library keeps to itself, whatever a user's elements are called.
        is_fortran = use.source.language is Language.FORTRAN
        shelves = (
            self._shelves[-1:]
            if use.source.is_library
            else self._shelves[: -1 if is_fortran else None]
        )
        for shelf in shelves:
            if found := shelf.by_entry.get(name):
                return found
        if self._shelves:
            from nualgol.fortran.library import subprogram_for

            is_assembler = use.source.language is Language.ASSEMBLER
            if not (is_fortran or is_assembler) and (source := subprogram_for(name)):
                return [read_element(source, Reading())]
            known = [entry for shelf in shelves for entry in shelf.by_entry]
            hint = "name its file after the program's, or its folder with --library"
            if use.source.origins:
                hint = "compile its element in this run, or name its file with LIB after @MAP"
            if is_assembler:
                hint = "it is no label here, and no entry of another element"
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

    def _doubled(self, name: str, first: Element, second: Element) -> None:
        is_sound = not any(it.is_error for each in (first, second) for it in each.diagnostics)
        # An entry of the library that was not asked for yields to a user's.
        if is_sound and not (first.source.is_library or second.source.is_library):
            note = Note(f"{name} is also defined", first.entries[name])
            hint = "two elements have this entry; rename one, or leave it out"
            self._report.error(
                Compile.DOUBLE_ENTRY, second.entries[name], hint, note=note, name=name
            )

    def _load(self, elements: list[AssemblerElement]) -> None:
        if not elements:
            return
        frame = self._main.frame
        origins = [frame.allocate(each.assembly.size + 1).offset for each in elements]
        stubs = {name: self._stub(function) for name, function in self._functions.items()}
        if not self._main.linked.call_area:
            start = frame.allocate(_CALL_AREA_WORDS).offset
            self._main.linked = self._main.linked._replace(call_area=range(start, frame.used))
        if frame.used > MOST_WORDS:
            hint = f"machine code must lie within the first {MOST_WORDS:,} words of the core"
            hint += "; declare it before any large array" * (origins[0] > layout.FIRST_PAST_CODE)
            self._report.error(Compile.TOO_LARGE, Span(elements[-1].source, 0, 0), hint)
            return
        frame.allocate(max(0, layout.FIRST_PAST_CODE - frame.used))
        for element, origin in zip(elements, origins, strict=True):
            for name, address in element.assembly.entry_addresses(origin).items():
                self._entries.setdefault(name, Entry(element.entries[name], address))
        addresses = {
            name: it.target for name, it in self._entries.items() if isinstance(it.target, int)
        }
        for element, origin in zip(elements, origins, strict=True):
            self._allocations.append(self._located(element, origin, addresses | stubs))

    def _stub(self, function: Function) -> int:
        """Lay out code that has the host compute the function, and return its address."""
        start = self._main.frame.allocate(2).offset
        request, jump = OPERATIONS["ER"], OPERATIONS["JK"]  # with no key, it always jumps
        words = [
            Fields(request.f, request.j or 0, 0, 0, 0, 0, start).word,
            Fields(jump.f, jump.j or 0, 0, X11, 0, 0, len(function.parameters) + 1).word,
        ]
        self._allocations.append(ir.Load(range(start, start + 2), words, function=function))
        return start

    def _located(
        self, element: AssemblerElement, origin: int, addresses: dict[str, int]
    ) -> ir.Load:
        linked = element.assembly.link(origin, addresses)
        known = {each.span for each in element.diagnostics}
        self._report.diagnostics += [it for it in element.problems(linked) if it.span not in known]
        for name, field in linked.references.items():
            if any(name in shelf.by_entry for shelf in self._shelves):
                hint = f"{name} is not written in assembler, so machine code cannot refer to it"
                self._report.error(Compile.EXTERNAL_MISMATCH, element.span(field), hint, name=name)
        lines, latest = [], Span(element.source, 0, 0)
        for line in linked.lines:
            lines.append(latest := element.span(line) if line else latest)
        return ir.Load(range(origin, origin + len(linked.words)), linked.words, (*lines,))


class _AlgolUnit:
    def __init__(self, main: Checker, parsed: Parsed, entries: dict[str, Entry]) -> None:
        assert isinstance(parsed.tree, syntax.Block)
        self.parsed = parsed
        self._main = main
        self._nodes = parsed.tree.declarations
        self._found = Report()
        self._checker = checker = Checker(self._found, parsed, main.library, 0)
        checker.frame, checker.definitions = main.frame, main.definitions
        self._scope = Scope(checker.scope, title=f"ELEMENT {parsed.source.name}")
        self._symbols: dict[syntax.Name, Symbol] = {}
        with checker.within(self._scope):
            for node in self._nodes:
                if isinstance(node, syntax.ProcedureDeclaration):
                    symbol = self._symbols[node.name] = procedures.heading(checker, node)
                    checker.declare(symbol)
                    if isinstance(symbol.home, ir.Routine) and not symbol.is_doubtful:
                        entries.setdefault(node.name.key, Entry(node.name.span, symbol.home))

    def define(self, report: Report) -> tuple[ir.Allocation, ...]:
        checker, concluded = self._checker, Report()
        checker.linked = self._main.linked
        others = [each for each in self._nodes if not isinstance(each, syntax.ProcedureDeclaration)]
        symbols, _, allocations = blocks.head(checker, self._scope, others, [])
        with checker.within(self._scope), checker.region(0):
            for node in self._nodes:
                declarations.define(checker, node, self._symbols | symbols)
        conclude(checker, self._found, concluded)
        report.diagnostics += [
            each
            for each in concluded.diagnostics
            if not is_silenced(each, self.parsed.source, self.parsed.coverage)
        ]
        return allocations
