"""From a text to a checked program: choosing the columns, then parsing and checking."""

from typing import Literal, NamedTuple

from nualgol import host
from nualgol.checked.tree import Program
from nualgol.checker.program import check
from nualgol.diagnostics.diagnostic import Diagnostic, Report, Severity
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import count
from nualgol.errors import CompileError
from nualgol.syntax import cards
from nualgol.syntax.reader import parse

Columns = Literal["auto", "72", "all"]

MOST_ERRORS = 200


class Compiled(NamedTuple):
    program: Program
    warnings: list[Diagnostic]


def compile_program(text: str, name: str, columns: Columns = "auto") -> Compiled:
    """Raises CompileError."""
    source = Source(name, cards.with_plain_line_ends(text))
    with host.deep_recursion():
        program, report = _choose_columns(source, columns)
    found = sorted(report.diagnostics, key=lambda diagnostic: diagnostic.span.start)
    if program is None or report.failed:
        raise CompileError(_capped(found))
    return Compiled(program, found)


def _choose_columns(source: Source, columns: Columns) -> tuple[Program | None, Report]:
    if columns == "72":
        return _compile(source, cards.first_columns(source.text))
    if columns == "auto" and cards.has_sequence_numbers(source.text):
        program, report = _compile(source, cards.first_columns(source.text))
        lost = cards.overhangs(source, with_sequence_numbers=False)
        _warn_of_columns(report, lost, "most cards have sequence numbers there")
        return program, report
    program, report = _compile(source, source.text)
    lost = cards.overhangs(source, with_sequence_numbers=True)
    if columns == "auto" and report.failed and lost:
        cut_program, cut_report = _compile(source, cards.first_columns(source.text))
        if not cut_report.failed and Compile.MISSING_END not in cut_report.kinds:
            _warn_of_columns(cut_report, lost, "the program compiles only without it")
            return cut_program, cut_report
    return program, report


def _compile(source: Source, text: str) -> tuple[Program | None, Report]:
    def attempt(*, give_back: bool) -> tuple[Program | None, Report]:
        report = Report()
        tree, damage = parse(source, text, report, give_back=give_back)
        return tree and check(tree, damage, report), report

    program, report = attempt(give_back=False)
    swallowed = any(
        each.kind is Compile.MISSING_DELIMITER and each.severity is Severity.WARNING
        for each in report.diagnostics
    )
    if report.failed and swallowed:  # the other errors may all follow from that one
        _, other = attempt(give_back=True)
        if 0 < other.errors <= report.errors:
            return None, other
    return program, report


def _warn_of_columns(report: Report, lost: list[Span], reason: str) -> None:
    if lost:
        hint = (
            f"{reason}; this affects {count(len(lost), 'line')}, and --columns all reads them whole"
        )
        report.warning(Compile.COLUMNS_IGNORED, lost[0], hint)


def _capped(found: list[Diagnostic]) -> list[Diagnostic]:
    errors = [index for index, each in enumerate(found) if each.severity is Severity.ERROR]
    if len(errors) <= MOST_ERRORS:
        return found
    report, cut = Report(), errors[MOST_ERRORS]
    hint = f"only the first {MOST_ERRORS} are shown; the next one is here"
    report.error(Compile.TOO_MANY_ERRORS, found[cut].span, hint)
    return found[:cut] + report.diagnostics
