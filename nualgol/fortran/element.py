"""A FORTRAN element, and the linking of several: COMMON, entries, and then their bodies."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from nualgol.checked import tree as ir
from nualgol.checker.context import Checker
from nualgol.checker.linked import MAIN, Entry, ReadAtOnce
from nualgol.compiler import listing
from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.fortran.lowering import data, intrinsics, routines, services
from nualgol.fortran.lowering.context import Context, Program
from nualgol.fortran.lowering.storage import Storage
from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.reader import read_units
from nualgol.host import process
from nualgol.syntax import limits, margins
from nualgol.syntax.names import key_of

LIBRARY_NAMES = intrinsics.FUNCTION_NAMES | services.NAMES


class FortranElement(ReadAtOnce):
    def __init__(self, source: Source, reading: Reading) -> None:
        report = Report()
        self.source = source
        self.listing = listing.numbered(source) if reading.lists_source else []
        self.units: dict[tree.Unit, Storage] = {}
        self.entries: dict[str, Span] = {}
        self.references: dict[str, Span] = {}
        self.overridable: set[str] = set()
        """What is linked if a user's element has it: a library name, or the DATA of a COMMON."""
        if not limits.is_too_long(source, report):
            with process.deep_recursion():
                for unit in read_units(source, report, reads_all=reading.columns == "all"):
                    self._add(unit, report)
        self.diagnostics = margins.margin_warnings(source) + report.diagnostics

    def _add(self, unit: tree.Unit, report: Report) -> None:
        names = [unit.name, *(each.name for each in unit.entries)]
        if unit.kind == "BLOCK DATA":
            self.entries |= {
                f"/{block}/": members[0].span for block, members in unit.commons.items()
            }
            names = []
        for name in names:
            if self.entries.setdefault(key_of(name.key), name.span) is not name.span:
                is_main = name.key == MAIN
                hint = (
                    "this starts a second main program; is a heading missing?"
                    if is_main
                    else "it stands twice in this element"
                )
                report.error(Compile.DOUBLE_ENTRY, name.span, hint, name=name.key)
        errors = len(report.diagnostics)
        storage = Storage(unit, report) if unit.is_sound else None
        if storage and len(report.diagnostics) == errors:
            self.units[unit] = storage
            self.overridable |= {f"/{block}/" for block in unit.commons}
            for key, name in called_by(unit).items():
                if key in LIBRARY_NAMES:
                    self.overridable.add(key)
                else:
                    self.references.setdefault(key_of(key), name.span)


def called_by(unit: tree.Unit) -> dict[str, tree.Name]:
    own = {*unit.dimensions, *unit.functions, *unit.all_dummies, unit.name.key}
    assigned = {
        target.name.key
        for each in unit.statements
        if isinstance(each.action, tree.Assignment)
        for target in each.action.targets
        if isinstance(target, tree.Apply)
    }
    own |= assigned  # each is an array that lacks its DIMENSION, and gets that error
    return {key: name for key, name in (unit.applied | unit.externals).items() if key not in own}


def why_missing(name: str, advice: str) -> str:
    if name in services.OTHER_SYSTEMS:
        return f"{name} {services.OTHER_SYSTEMS[name]}, which the 1108 does not have"
    return f"an array needs a DIMENSION; for a subprogram, {advice}"


def link(
    elements: Sequence[object], main: Checker, entries: dict[str, Entry], report: Report
) -> list[ir.Load]:
    """Adds to `entries`, and gives the words of the DATA statements."""
    units = {
        unit: storage
        for element in elements
        if isinstance(element, FortranElement)
        for unit, storage in element.units.items()
    }
    blocks = _common_blocks(units, main, report)
    main.linked = main.linked._replace(common_blocks=blocks)
    called = {unit: called_by(unit).keys() for unit in units}
    headings = {unit: routines.headings(unit) for unit in units}
    for unit in units:
        for name, _, routine in headings[unit] if unit.kind != "BLOCK DATA" else ():
            entries.setdefault(key_of(name.key), Entry(name.span, routine))
    indicators = services.FAULT_INDICATORS & set().union(*called.values()) - entries.keys()
    frame, area, accumulator = main.frame, main.linked.call_area, main.frame.allocate(2).offset
    program = Program(frame, main.definitions, entries, blocks, area, indicators, accumulator)
    _warn_of_recursion(
        {unit.name.key: set(names) for unit, names in called.items()}, entries, report
    )
    image: dict[int, int] = {}
    for unit, storage in units.items():
        shared, first, *others = Context(unit, storage, program, report), *headings[unit]
        errors = report.errors if others else 0
        image |= data.initial_words(routines.define(shared, first, report))
        for heading in others:
            found = Report()
            routines.define(shared, heading, found)
            report.diagnostics += [
                it for it in found.diagnostics if it.is_error and report.errors == errors
            ]
    return data.loads(image)


def _common_blocks(
    units: dict[tree.Unit, Storage], main: Checker, report: Report
) -> dict[str, range]:
    """Each is as long as the longest that any unit declares."""
    blocks, sizes = dict(main.linked.common_blocks), dict[str, int]()
    for unit, storage in units.items():
        for name, members in unit.commons.items():
            block, size = f"/{name}/", storage.sizes[f"/{name}/"]
            sizes[block] = max(size, sizes.get(block, 0))
            if block in blocks and size > len(blocks[block]):
                hint = (
                    f"COMMON {block} has been linked already, with only {len(blocks[block])} words"
                )
                report.error(Compile.EXTERNAL_MISMATCH, members[0].span, hint, name=block)
    for block, size in sizes.items():
        if block not in blocks:
            start = main.frame.allocate(size).offset
            blocks[block] = range(start, start + size)
    return blocks


def _warn_of_recursion(
    calls: dict[str, set[str]], entries: dict[str, Entry], report: Report
) -> None:
    try:
        TopologicalSorter(calls).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        hint = f"{' calls '.join(circle)}, but a subprogram has only one set of variables"
        report.warning(Compile.RECURSION, entries[key_of(circle[0])].span, hint)
