"""Lays out COMMON as FORTRAN II did: first what EQUIVALENCE names, and then the rest."""

from collections.abc import Iterator

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.source import Span
from nualgol.fortran.conversion.expressions import Converting, Expressions, constant_of
from nualgol.fortran.conversion.machines import Has
from nualgol.fortran.conversion.reading import name_of
from nualgol.fortran.conversion.text import Text, applied, text
from nualgol.fortran.lowering.storage import Storage
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, REAL2


def lists(at: Converting) -> Iterator[tuple[list[Text], Span]]:
    """The members of each COMMON statement of the converted unit, and its place."""
    job, survey, expressions = at.job, at.survey, Expressions(at)
    statements, seen = survey.of_kind("COMMON"), set()
    written: list[tuple[list[tree.Name], Span]] = []
    for statement in statements:
        written.append(([], statement.written.span))
        for node in statement.items:
            if isinstance(node, tree.Apply):
                job.refuse(node.span, "in FORTRAN II the size of an array stands in a DIMENSION")
            if (name := name_of(node)) and name.key not in seen:
                seen.add(name.key)
                written[-1][0].append(name)
    members = [name for names, _ in written for name in names]
    if double := next((it for it in members if survey.modes.get(it.key) == "D"), None):
        hint = "this must start at an even word of COMMON; check the order in every unit"
        job.caution(double.span, hint)
    is_reordered = job.reorders_common and Has.EQUIVALENCE_FIRST in job.machine.has
    if members and is_reordered and (reordered := _reordered(at, members)):
        yield reordered, written[0][1]
    else:
        yield from (([*map(expressions.name, names)], span) for names, span in written)


def _storage(at: Converting) -> Storage:
    """The unit's groups of variables, as if it had no COMMON."""
    survey, span = at.survey, at.survey.statements[0].written.span
    unit, one = tree.Unit("PROGRAM", tree.Name("", span)), tree.Literal(INTEGER, 1, span)
    unit.dimensions = {**survey.arrays}
    for key in (each for each in survey.modes if not survey.is_routine(each)):
        array = survey.arrays.get(key) or tree.Apply(survey.first_uses[key], [one], span)
        if survey.modes[key] == "D":
            unit.types[key] = REAL2
        else:
            last = tree.Literal(INTEGER, 2 * (constant_of(array.arguments[-1]) or 1), span)
            unit.dimensions[key] = tree.Apply(array.name, [*array.arguments[:-1], last], span)
    for statement in survey.of_kind("EQUIVALENCE"):
        for group in (each for each in statement.items if isinstance(each, tree.ImpliedDo)):
            variables = [each for each in group.items if isinstance(each, tree.Name | tree.Apply)]
            unit.equivalences.append(
                [
                    it.name
                    if isinstance(it, tree.Apply) and it.name.key not in unit.dimensions
                    else it
                    for it in variables
                ]
            )
    report = Report()
    storage = Storage(unit, report)
    if not at.job.level.is_the_1108:  # there the compiler will say it
        at.job.report.diagnostics += report.diagnostics
    return storage


def _reordered(at: Converting, members: list[tree.Name]) -> list[Text] | None:
    """None if no EQUIVALENCE names a member."""
    if not at.survey.of_kind("EQUIVALENCE"):
        return None
    storage, expressions = _storage(at), Expressions(at)
    in_common, groups = {each.key for each in members}, dict[str, list[str]]()
    for key, home in storage.homes.items():
        groups.setdefault(home.block, []).append(key)
    found: list[Text] = []
    gap = 0

    def add(name: tree.Name) -> None:
        nonlocal gap
        if gap:
            filler = at.names.insert(name.span, integer=False)
            found.append(applied(filler, str(gap)) if gap > 1 else text(filler))
        found.append(expressions.name(name))
        gap = 0

    for block, keys in groups.items():
        if in_common.isdisjoint(keys):
            continue
        reached = 0
        for key in sorted(
            keys, key=lambda it: (storage.homes[it].offset, -storage.words(it), it not in in_common)
        ):
            if (offset := storage.homes[key].offset) >= reached:
                gap += offset - reached
                add(at.survey.first_uses[key])
                reached = offset + storage.words(key)
        gap += storage.sizes[block] - reached
    if not found:
        return None
    for name in members:
        if name.key not in storage.homes:
            add(name)
    return found
