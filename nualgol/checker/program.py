"""Checks a whole program."""

from collections.abc import Callable

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import blocks, calls, own_storage
from nualgol.checker.context import Checker
from nualgol.checker.debugging import check_names
from nualgol.checker.library import Library
from nualgol.checker.linked import Additions
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed

Link = Callable[[Checker, Report], Additions]
"""Links what the checker's text refers to, and leaves the entries in the checker."""


def nothing_to_link(checker: Checker, report: Report) -> Additions:
    return Additions()


def check(parsed: Parsed, report: Report, link: Link = nothing_to_link) -> ir.Program:
    """Check a program, and link what it needs. Whatever is in error becomes a Failure."""
    root, found, library = parsed.tree, Report(), Library()
    assert isinstance(root, syntax.Block)
    checker = Checker(found, parsed, library, layout.FIRST_GLOBAL)
    added = link(checker, report)
    own_storage.reserve(checker)
    lasting = range(layout.FIRST_GLOBAL, checker.frame.used)
    statement = blocks.block(checker, root)
    conclude(checker, found, report)
    return ir.Program(
        (ir.Step(lasting, added.allocations, statement),),
        range(layout.FIRST_GLOBAL, checker.frame.size),
        checker.definitions | library.definitions,
        {root.span.source: parsed.coverage, **added.coverage},
        root.first,
        has_own=bool(checker.own_slots) or added.has_own,
        has_check_words=bool(checker.linked.call_area),
        warns_of_lost_digits=checker.dialect.warns_of_lost_digits,
    )


def conclude(checker: Checker, found: Report, report: Report) -> None:
    """Pass on to `report` what the checker has found, less what follows from syntax errors."""
    check_names(checker, checker.utilities)
    calls.warn_of_assigned_expressions(checker)
    checker.undeclared.report(found)
    # A statement in error may have been the one that assigned the variable.
    failed = found.failed or report.failed
    places = {each.span for each in found.diagnostics if each.is_error}
    report.diagnostics += [
        each
        for each in found.diagnostics
        if not checker.damage.covers(each.span)
        and not (each.note and each.note.span in places)
        and not (failed and each.kind is Compile.NEVER_ASSIGNED)
    ]
