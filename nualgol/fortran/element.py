"""A FORTRAN element, and the linking of several: COMMON, entries, and then their bodies."""

from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter

from nualgol.checked import tree as ir
from nualgol.checker.context import Checker
from nualgol.checker.linked import MAIN, Entry, ReadAtOnce
from nualgol.compiler import listing
from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.fortran.conversion import machines
from nualgol.fortran.lowering import data, intrinsics, routines, services
from nualgol.fortran.lowering import entries as ways_in
from nualgol.fortran.lowering.context import PAIR_WORDS, Context, Program
from nualgol.fortran.lowering.storage import Storage
from nualgol.fortran.syntax import cards, tree
from nualgol.fortran.syntax.fortran_ii import needs_the_option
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
        self.switches = reading.switches
        self.units: dict[tree.Unit, Storage] = {}
        self.entries: dict[str, Span] = {}
        self.references: dict[str, Span] = {}
        self.overridable: set[str] = set()
        """What is linked if a user's element has it: a library name, or the DATA of a COMMON."""
        if not limits.is_too_long(source, report):
            with process.deep_recursion():
                lines = _lines(source, reading, report)
                for unit in read_units(lines, report, is_converted=bool(reading.machine)):
                    self._add(unit, report)
        self.diagnostics = margins.margin_warnings(source) + report.diagnostics

    def _add(self, unit: tree.Unit, report: Report) -> None:
        names = [] if unit.host else [unit.name, *(each.name for each in unit.entries)]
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
        is_sound = unit.is_sound and (unit.host is None or unit.host in self.units)
        storage = Storage(unit, report) if is_sound else None
        if storage and len(report.diagnostics) == errors:
            self.units[unit] = storage
            self.overridable |= {f"/{block}/" for block in unit.commons}
            for key, name in called_by(unit).items():
                if key in LIBRARY_NAMES:
                    self.overridable.add(key)
                else:
                    self.references.setdefault(key_of(key), name.span)


def _lines(source: Source, reading: Reading, report: Report) -> Iterable[cards.Line | None]:
    if not reading.machine or source.is_library:
        return cards.lines(source, report, reads_all=reading.columns == "all")
    from nualgol.fortran.conversion import running

    return running.lines(source, reading, report)


def called_by(unit: tree.Unit) -> dict[str, tree.Name]:
    own = {
        key
        for each in filter(None, [unit, unit.host])
        for key in (
            *each.dimensions,
            *each.functions,
            *each.all_dummies,
            *each.internals,
            each.name.key,
        )
    }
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
    if name == "NTRAN":
        return "NTRAN, FORTRAN V's transfer that goes on beside the program, is not supported"
    if any(name in each for each in (machines.FUNCTIONS, machines.GOTRAN_FUNCTIONS)):
        is_gotran = name not in machines.FUNCTIONS
        return needs_the_option(f"the function {name}", "gotran" if is_gotran else "7090")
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
    headings = {unit: ways_in.headings(unit) for unit in units}
    for unit in units:
        for name, _, routine in (
            headings[unit] if unit.kind != "BLOCK DATA" and not unit.host else ()
        ):
            entries.setdefault(key_of(name.key), Entry(name.span, routine))
    indicators = services.FAULT_INDICATORS & set().union(*called.values()) - entries.keys()
    frame, area = main.frame, main.linked.call_area
    accumulator = frame.allocate(PAIR_WORDS).offset
    switches = frozenset(
        on for it in elements if isinstance(it, FortranElement) for on in it.switches
    )
    program = Program(
        frame, main.definitions, entries, blocks, area, indicators, accumulator, switches
    )
    calls = {unit.name.key: set(names) for unit, names in called.items() if not unit.host}
    _warn_of_recursion(calls, entries, report)
    image: dict[int, int] = {}
    contexts: dict[tree.Unit | None, Context] = {}
    for unit, storage in units.items():
        family = (unit.host or unit).internals
        internals = {key: headings[it][0].routine for key, it in family.items() if it in headings}
        at = contexts[unit] = Context(
            unit, storage, program, report, internals, contexts.get(unit.host)
        )
        routines.define(at, headings[unit])
        image |= data.initial_words(at)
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
