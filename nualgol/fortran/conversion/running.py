"""Hands a converted deck to the compiler, with every character placed on its original card."""

from collections.abc import Iterator

from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source
from nualgol.fortran.conversion import converter, machines
from nualgol.fortran.conversion.job import Job
from nualgol.fortran.conversion.text import Statement, placed, spelled
from nualgol.fortran.mistakes import reported
from nualgol.fortran.syntax import cards, tree


def lines(source: Source, reading: Reading, report: Report) -> Iterator[cards.Line | None]:
    """None stands for a statement that is in error."""
    assert reading.machine
    machine, reads_all = machines.MACHINES[reading.machine], reading.columns == "all"
    job = Job(
        machine, machines.THE_1108, reading.tapes, reading.reorders_common, reads_all=reads_all
    )
    units = converter.convert(source, job).units
    report.diagnostics += [it for it in job.report.diagnostics if it.kind is not Compile.LEFT_OUT]
    refused = {each.span.row for each in job.report.diagnostics if each.is_error}
    for unit in units:
        rows = [
            row
            for each in unit.statements
            for row in (each.span.row, source.line_of(each.span.end))
        ]
        is_refused = any(min(rows) <= row <= max(rows) for row in refused)
        # Of a refused unit, only its name is of use to the others.
        kept = [unit.statements[0], None, unit.statements[-1]] if is_refused else unit.statements
        for statement in (each for each in kept if each is None or each.mark != "C"):
            found: list[cards.Line | None] = [None]
            if statement and statement.is_converted:
                with reported(report):
                    found = [*cards.condensed(_as_line(statement))]
            yield from found


def _as_line(statement: Statement) -> cards.Line:
    span, offsets = statement.span, list[int]()
    for characters, start, end in placed(span, statement.text):
        offsets += [offsets[-1] if start is None else start] * len(characters)
        if start is not None and end is not None and end - start == len(characters):
            offsets[-len(characters) :] = range(start, end)
        elif end is not None:
            offsets[-1] = max(0, end - 1)
    label = None if statement.label is None else tree.Label(statement.label, span)
    return cards.Line(span.source, label, spelled(statement.text), offsets, {})
