"""Gives the elements that a program needs their storage, and checks them against each other.

Their storage comes first in the main frame, and machine code first of all, since an instruction
has only sixteen bits for an address.
"""

from collections.abc import Mapping, Sequence

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker.context import Checker
from nualgol.checker.linked import Additions, Entry
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.directives import Coverage
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.linking.algol_units import AlgolUnit
from nualgol.linking.collector import Collector
from nualgol.linking.elements import AlgolElement, AssemblerElement, Element
from nualgol.linking.shelves import Shelf
from nualgol.values.functions import Function
from univac1108.assembler.passes import MOST_WORDS
from univac1108.instructions import OPERATIONS, X11, Fields

_CALL_AREA_WORDS = 0o4000


class Linker:
    """Links the elements of one program or fragment, and leaves their entries in its checker."""

    def __init__(self, main: Checker, report: Report, shelves: Sequence[Shelf]) -> None:
        self._main = main
        self._report = report
        self._shelves = shelves
        self._entries = dict(main.linked.entries)
        self._allocations: list[ir.Allocation] = []
        self._coverage: dict[Source, Coverage] = {}

    def link(self, wanted: Mapping[str, Span], included: Sequence[Element]) -> Additions:
        """Link what is wanted, and the included elements whether or not they are."""
        linked = self._main.linked
        found = Collector(linked, self._report, self._shelves)
        found.collect(wanted, included)
        by_name, procedures = dict(linked.by_name), dict(linked.elements)
        self._main.linked = linked._replace(
            entries=self._entries, by_name=by_name, elements=procedures
        )
        elements = found.elements
        for element in elements:
            self._report.diagnostics += element.diagnostics
        self._load(
            [each for each in elements if isinstance(each, AssemblerElement)], found.functions
        )
        if fortran := [each for each in elements if each.source.language is Language.FORTRAN]:
            from nualgol.fortran import element as front_end

            self._allocations += front_end.link(fortran, self._main, self._entries, self._report)
        # Elements may call each other in circles, so all their headings come before any body.
        units = {
            each: AlgolUnit(self._main, each.parsed)
            for each in elements
            if isinstance(each, AlgolElement) and each.parsed
        }
        for element, unit in units.items():
            procedures[element] = unit.entries
            for key in () if unit.parsed.source.dialect.links_by_name else unit.entries:
                self._entries.setdefault(key, unit.entries[key])

        def entry_of(element: Element, key: str) -> Entry | None:
            is_algol = element.source.language is Language.ALGOL
            return (procedures.get(element, {}) if is_algol else self._entries).get(key)

        by_name |= {name: home and entry_of(*home) for name, home in found.by_name.items()}
        for name, home in found.declared.items():
            if entry := entry_of(*home):
                self._entries.setdefault(name, entry)
        for unit in units.values():
            self._allocations += unit.define(self._report)
            self._coverage[unit.parsed.source] = unit.parsed.coverage
        has_own = any(unit.has_own for unit in units.values())
        return Additions((*self._allocations,), self._coverage, has_own)

    def _load(self, elements: list[AssemblerElement], functions: dict[str, Function]) -> None:
        if not elements:
            return
        frame = self._main.frame
        origins = [frame.allocate(each.assembly.size + 1).offset for each in elements]
        stubs = {name: self._stub(function) for name, function in functions.items()}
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
            if any(shelf.find(name, element.source.dialect) for shelf in self._shelves):
                hint = f"{name} is not written in assembler, so machine code cannot refer to it"
                self._report.error(Compile.EXTERNAL_MISMATCH, element.span(field), hint, name=name)
        lines, latest = [], Span(element.source, 0, 0)
        for line in linked.lines:
            lines.append(latest := element.span(line) if line else latest)
        return ir.Load(range(origin, origin + len(linked.words)), linked.words, (*lines,))
