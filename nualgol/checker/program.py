"""Checks a whole program."""

from nualgol.checked import tree as ir
from nualgol.checker import blocks
from nualgol.checker.context import Checker
from nualgol.checker.library import Library
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.syntax.damage import Damage


def check(program: syntax.Block, damage: Damage, report: Report) -> ir.Program:
    """The result can be run only if no error has been reported."""
    found = Report()
    definitions: dict[ir.Routine, ir.Definition] = {}
    checker = Checker(found, damage, definitions, Library(definitions).find)
    statement = blocks.block(checker, program.declarations, program.statements)
    checker.undeclared.report(found)
    # A statement in error may have been the one that assigned the variable.
    failed = found.failed or report.failed
    report.diagnostics += [
        each
        for each in found.diagnostics
        if not damage.covers(each.span) and not (failed and each.kind is Compile.NEVER_ASSIGNED)
    ]
    return ir.Program(ir.Body(checker.frame.size, statement), definitions, program.span)
