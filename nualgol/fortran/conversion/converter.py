"""Converts a deck, one program unit at a time."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.fortran.conversion import deck, declarations, naming, reading, statements
from nualgol.fortran.conversion.expressions import Converting
from nualgol.fortran.conversion.job import Job
from nualgol.fortran.conversion.reading import Read
from nualgol.fortran.conversion.survey import HEADINGS, Survey
from nualgol.fortran.conversion.text import Piece, Statement, Text, text, whole
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import tree
from nualgol.syntax.limits import DEEPEST_NESTING

_UNREADABLE = "?"
_LAST_LABEL = 99999


class Unit(NamedTuple):
    statements: list[Statement]
    changed_names: dict[str, str]


class Conversion(NamedTuple):
    units: list[Unit]
    comments: list[Span]


def convert(source: Source, job: Job) -> Conversion:
    """What cannot be converted is reported to the job, and kept as it was."""
    written, comments = deck.read(
        source, job.report, reads_all=job.reads_all, is_commercial=job.is_commercial
    )
    surveys = [Survey(each) for each in _units([_read(each, job) for each in written])]
    defined = {each.name for each in surveys}
    clashes = naming.clashing(job, {key for each in surveys for key in each.first_uses})
    units = []
    for survey in surveys:
        with reported(job.report):
            at = Converting(job, survey, naming.Naming(job, survey, defined, clashes))
            units.append(Unit(_unit(at), at.names.changed))
    return Conversion(units, comments)


def _read(written: deck.Written, job: Job) -> Read:
    with reported(job.report):
        if written.line.text.count("(") > DEEPEST_NESTING:
            hint = f"a statement has at most {DEEPEST_NESTING:,} parentheses"
            raise Mistake(Compile.TOO_LARGE, written.span, hint)
        if written.is_readable:
            scratch = tree.Unit("PROGRAM", tree.Name("", written.span), is_converted=True)
            return reading.read(written, job.machine, scratch)
    return Read(written, _UNREADABLE, [], [], [])


def _units(read: list[Read]) -> Iterator[list[Read]]:
    """The earliest compilers needed no END."""
    unit: list[Read] = []
    for statement in read:
        if unit and (statement.kind in HEADINGS or unit[-1].kind == "END"):
            yield unit
            unit = []
        unit.append(statement)
    yield from [unit] * bool(unit)


def _unit(at: Converting) -> list[Statement]:
    survey = at.survey
    first, last = (survey.statements[each].written.span for each in (0, -1))
    start = first._replace(end=first.start)
    heading, definitions, body = (list[Statement]() for _ in range(3))
    used = {each.written.line.label.number for each in survey.statements if each.written.line.label}
    spare = (each for each in count(_LAST_LABEL, -1) if each not in used)
    loops: dict[int, list[int]] = {}
    """By the number that ends them, where their DOs stand in the body."""
    for statement in survey.statements:
        span, written_label = statement.written.span, statement.written.line.label
        label = written_label.number if written_label else None
        if statement.kind in HEADINGS:
            heading = [Statement(declarations.heading(at, statement), span)]
        elif statement.kind in declarations.KINDS:
            statements.is_convertible(at, statement)
        elif survey.is_definition(statement):
            definitions += _replacing(at, statement, label)
        else:
            if statement.kind == "DO":
                loops.setdefault(statement.labels[0].number, []).append(len(body))
            new = _replacing(at, statement, label)
            body += new
            ends = loops.pop(label, []) if label else []
            if ends and new[1:]:
                _end_loops(body, ends, Statement(text("CONTINUE"), span, next(spare)))
            if label and new[1:] and statement.written.mode == "I":
                where = f", and its DO now ends at {body[-1].label}" if ends else ""
                at.job.caution(
                    span, f"this has become three statements; the first has its number{where}"
                )
    if survey.statements[-1].kind != "END":
        body.append(Statement(text("END"), last._replace(start=last.end)))
    settings = [*declarations.tape_settings(at, start)]
    return [
        *heading,
        *declarations.specifications(at, start),
        *(each for each, is_data in settings if is_data),
        *definitions,
        *(each for each, is_data in settings if not is_data),
        *body,
    ]


def _replacing(at: Converting, statement: Read, label: int | None) -> list[Statement]:
    written = statement.written
    if statement.kind == "FREQUENCY":
        return [Statement(statements.as_it_was(statement), written.span, mark="C")]
    texts: list[Text] | None = None
    with reported(at.job.report):
        texts = None if statement.kind == _UNREADABLE else statements.converted(at, statement)
    if texts is None:
        is_raw = not written.is_readable or written.line.is_format
        kept = (
            whole(written.span, written.line.text.strip())
            if is_raw
            else statements.as_it_was(statement)
        )
        return [Statement(kept, written.span, label, written.mode, is_converted=False)]
    return [
        Statement(each, written.span, None if index else label) for index, each in enumerate(texts)
    ]


def _end_loops(body: list[Statement], starts: list[int], end: Statement) -> None:
    """Make the DOs end at a new statement, so that they hold all that their last one has become."""
    for index in starts:
        keyword, blank, _, *rest = body[index].text
        body[index] = body[index]._replace(text=(keyword, blank, Piece(str(end.label)), *rest))
    body.append(end)
