"""From a text to a checked program: choosing the columns, then parsing and checking."""

from collections.abc import Callable, Iterable
from time import process_time
from typing import Generic, Literal, NamedTuple, TypeVar

from nualgol import host, listing
from nualgol.checked.tree import Program
from nualgol.checker.program import check
from nualgol.diagnostics.diagnostic import Diagnostic, Report, Severity
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import count
from nualgol.directives import BEFORE_THE_TEXT, Coverage, Directive
from nualgol.errors import CompileError
from nualgol.syntax import cards
from nualgol.syntax.lexer import Token, scan
from nualgol.syntax.reader import Parsed, Preset, parse
from nualgol.syntax.utilities import extract

Columns = Literal["auto", "72", "all"]

MOST_ERRORS = 200

_T = TypeVar("_T")


class Compiled(NamedTuple, Generic[_T]):
    program: _T
    diagnostics: list[Diagnostic]
    """Errors are among them only under ACCEPTERRORS."""
    listing: list[str]
    parsed: Parsed


class _Attempt(NamedTuple, Generic[_T]):
    program: _T | None
    report: Report
    parsed: Parsed
    seconds: dict[str, float]


def compile_program(
    text: str, name: str, columns: Columns = "auto", preset: Preset | None = None
) -> Compiled[Program]:
    """Raises CompileError."""
    source = Source(name, cards.with_plain_line_ends(text))
    return compile_source(source, columns, preset or Preset(), check)


def compile_source(
    source: Source,
    columns: Columns,
    preset: Preset,
    checker: Callable[[Parsed, Report], _T],
    reshape: Callable[[list[Token]], list[Token]] = list,
) -> Compiled[_T]:
    def attempt(text: str, give_back: bool) -> _Attempt[_T]:
        report, start = Report(), process_time()
        parsed = parse(source, text, report, preset, give_back=give_back, reshape=reshape)
        middle = process_time()
        program = checker(parsed, report) if parsed.tree else None
        return _Attempt(
            program,
            report,
            parsed,
            {"PARSING": middle - start, "CHECKING": process_time() - middle},
        )

    with host.deep_recursion():
        chosen = _choose_columns(source, columns, lambda text: _mind_comments(text, attempt))
    program, report, parsed, seconds = chosen
    coverage = parsed.coverage
    lines = listing.listing(source, parsed.tokens, coverage)
    lines += listing.timing(seconds) if coverage.ever_sets(Directive.TIMING) else []
    found = [each for each in report.diagnostics if not _is_silenced(each, source, coverage)]
    found = _capped(sorted(found, key=lambda diagnostic: diagnostic.span.start))
    if program is None or (report.failed and not coverage.ever_sets(Directive.ACCEPTERRORS)):
        raise CompileError(found, listing.as_text(lines))
    return Compiled(program, found, lines, parsed)


def preset_from(
    directives: Iterable[str] = (), letters: str = ""
) -> tuple[Preset, list[Diagnostic]]:
    """Directives given outside the program, and any warnings about them. Raises CompileError."""
    report, utilities = Report(), []
    directives = [directives] if isinstance(directives, str) else directives
    texts = [("--set", f"SET {each}") for each in directives]
    for name, text in texts + [("--option", f"OPTION '{letters}'")] * bool(letters):
        source = Source(name, text)
        others, found = extract(scan(source, text, report, give_back=False).tokens, report)
        if others:
            report.error(Compile.ILLEGAL_CONSTRUCTION, others[-1].span, "this is no directive")
        utilities += [
            each._replace(setting=each.setting._replace(offset=BEFORE_THE_TEXT)) for each in found
        ]
    if report.failed:
        raise CompileError(report.diagnostics)
    return Preset(utilities=utilities), report.diagnostics


def _choose_columns(
    source: Source, columns: Columns, attempt: Callable[[str], _Attempt[_T]]
) -> _Attempt[_T]:
    if columns == "72":
        return attempt(cards.first_columns(source.text))
    if columns == "auto" and cards.has_sequence_numbers(source.text):
        cut = attempt(cards.first_columns(source.text))
        lost = cards.overhangs(source, with_sequence_numbers=False)
        _warn_of_columns(cut.report, lost, "most cards have sequence numbers there")
        return cut
    whole = attempt(source.text)
    if (
        columns == "auto"
        and whole.report.failed
        and (lost := cards.overhangs(source, with_sequence_numbers=True))
    ):
        cut = attempt(cards.first_columns(source.text))
        if not cut.report.failed and Compile.MISSING_END not in cut.report.kinds:
            _warn_of_columns(cut.report, lost, "the program compiles only without it")
            return cut
    return whole


def _mind_comments(text: str, attempt: Callable[[str, bool], _Attempt[_T]]) -> _Attempt[_T]:
    """If a comment has swallowed a statement, the other errors may all follow from that."""
    first = attempt(text, False)
    swallowed = any(
        each.kind is Compile.MISSING_DELIMITER and each.severity is Severity.WARNING
        for each in first.report.diagnostics
    )
    if first.report.failed and swallowed:
        second = attempt(text, True)
        if 0 < second.report.errors <= first.report.errors:
            return second
    return first


def _is_silenced(diagnostic: Diagnostic, source: Source, coverage: Coverage) -> bool:
    silencers = [Directive.NOWARNINGS, Directive.ACCEPTERRORS]
    if diagnostic.kind is Compile.NEVER_ASSIGNED:
        silencers.append(Directive.NO_UNASSIGNED_WARNING)
    offset = diagnostic.span.start if diagnostic.span.source is source else 0
    return diagnostic.severity is Severity.WARNING and any(
        coverage.covers(each, offset) for each in silencers
    )


def _warn_of_columns(report: Report, lost: list[Span], reason: str) -> None:
    if lost:
        hint = (
            f"{reason}; this affects {count(len(lost), 'line')}, and --columns all reads them whole"
        )
        report.warning(Compile.COLUMNS_IGNORED, lost[0], hint)


def _capped(found: list[Diagnostic]) -> list[Diagnostic]:
    errors = [index for index, each in enumerate(found) if each.is_error]
    if len(errors) <= MOST_ERRORS:
        return found
    report, cut = Report(), errors[MOST_ERRORS]
    hint = f"only the first {MOST_ERRORS} are shown; the next one is here"
    report.error(Compile.TOO_MANY_ERRORS, found[cut].span, hint)
    return found[:cut] + report.diagnostics
