"""Checks a whole program."""

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import blocks, declarations
from nualgol.checker.context import Checker
from nualgol.checker.debugging import check_names
from nualgol.checker.library import Library
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed


def check(parsed: Parsed, report: Report) -> ir.Program:
    """Whatever is in error becomes a Failure."""
    root, found, library = parsed.tree, Report(), Library()
    assert isinstance(root, syntax.Block)
    checker = Checker(found, parsed, library, layout.FIRST_GLOBAL)
    declarations.reserve_own_storage(checker, parsed.tokens)
    statement = blocks.block(checker, root)
    conclude(checker, found, report)
    return ir.Program(
        (ir.Step(range(0), (), statement),),
        range(layout.FIRST_GLOBAL, checker.frame.size),
        checker.definitions | library.definitions,
        {root.span.source: parsed.coverage},
        root.span,
        bool(checker.own_slots),
    )


def conclude(checker: Checker, found: Report, report: Report) -> None:
    """Pass on to `report` what the checker has found, less what follows from syntax errors."""
    check_names(checker, checker.utilities)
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
