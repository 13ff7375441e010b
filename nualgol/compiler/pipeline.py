"""From a text to a checked program: choosing the columns, then parsing and checking."""

from collections.abc import Callable, Iterable
from time import process_time
from typing import Generic, Literal, NamedTuple, TypeVar

from nualgol.compiler import listing
from nualgol.diagnostics.diagnostic import Diagnostic, Report, Severity
from nualgol.diagnostics.directives import BEFORE_THE_TEXT, Coverage, Directive
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import count
from nualgol.dialects.choice import PLAIN, stropping_of
from nualgol.errors import CompileError
from nualgol.host import process
from nualgol.syntax import cards, margins
from nualgol.syntax.lexer import Token
from nualgol.syntax.reader import Parsed, Preset, parse, scan
from nualgol.syntax.utilities import extract

Columns = Literal["auto", "72", "all"]


MOST_ERRORS = 200

_T = TypeVar("_T")
Check = Callable[[Parsed, Report], _T]
Reshape = Callable[[list[Token]], list[Token]]


class Reading(NamedTuple):
    """How source texts are to be read."""

    columns: Columns = "auto"
    dialect: str = "auto"
    """The name of one, or "auto" to choose."""
    is_double: bool = False
    preset: Preset = Preset()
    machine: str | None = None
    """The one whose FORTRAN II any FORTRAN is in."""
    tapes: tuple[tuple[int, str], ...] = ()
    """The tape numbers of FORTRAN II that are replaced, each with a number or a variable."""
    reorders_common: bool = True
    switches: frozenset[int] = frozenset()
    """FORTRAN's sense switches that are on."""

    @property
    def lists_source(self) -> bool:
        settings = [each.setting for each in self.preset.utilities]
        return Coverage(settings).covers(Directive.SYMBOLIC, 0)


class Compiled(NamedTuple, Generic[_T]):
    program: _T
    diagnostics: list[Diagnostic]
    """Errors are among them only under ACCEPTERRORS."""
    listing: list[str]
    parsed: Parsed


class Failed(NamedTuple):
    error: CompileError
    parsed: Parsed


class _Attempt(NamedTuple, Generic[_T]):
    program: _T | None
    report: Report
    parsed: Parsed
    seconds: dict[str, float]

    @property
    def failed(self) -> bool:
        return self.program is None or self.report.failed


def compile_source(
    source: Source, reading: Reading, checker: Check[_T], reshape: Reshape | None = None
) -> Compiled[_T]:
    """Compile a text in the dialect that its Source has. Raises CompileError."""
    outcome = outcome_of(source, reading, checker, reshape)
    if isinstance(outcome, Failed):
        raise outcome.error
    return outcome


def outcome_of(
    source: Source,
    reading: Reading,
    checker: Check[_T],
    reshape: Reshape | None = None,
    *,
    is_trial: bool = False,
) -> Compiled[_T] | Failed:
    """Like `compile_source`, but returns a failure. A trial stops at the first syntax error."""
    has_stropping = source.dialect.spelling.has_looser_rules

    def attempt(text: str, is_second: bool) -> _Attempt[_T]:
        report, start = Report(), process_time()
        parsed = parse(
            source,
            text,
            report,
            reading.preset,
            second_reading=is_second,
            is_trial=is_trial or (is_second and has_stropping),
            reshape=reshape,
        )
        middle = process_time()
        program = checker(parsed, report) if parsed.tree else None
        seconds = {"PARSING": middle - start, "CHECKING": process_time() - middle}
        return _Attempt(program, report, parsed, seconds)

    read = _mind_plain_words if has_stropping else _mind_comments
    with process.deep_recursion():
        chosen = _choose_columns(source, reading.columns, lambda text: read(text, attempt))
    program, report, parsed, seconds = chosen
    coverage = parsed.coverage
    lines = listing.listing(source, parsed.tokens, coverage)
    lines += listing.timing(seconds) if coverage.ever_sets(Directive.TIMING) else []
    report.diagnostics[:0] = margins.margin_warnings(source)
    found = [each for each in report.diagnostics if not is_silenced(each, source, coverage)]
    sources = [*dict.fromkeys([source, *(each.span.source for each in found)])]
    found = _capped(sorted(found, key=lambda it: (sources.index(it.span.source), it.span.start)))
    accepts_errors = coverage.ever_sets(Directive.ACCEPTERRORS) and not is_trial
    if program is None or (report.failed and not accepts_errors):
        if not is_trial:
            from nualgol.syntax import habits

            found = habits.explained(found, parsed)
        return Failed(CompileError(found, listing.as_text(lines)), parsed)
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
        others, found = extract(scan(source, text, report).tokens, report)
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
        and whole.failed
        and Compile.TOO_LARGE not in whole.report.kinds
        and (lost := cards.overhangs(source, with_sequence_numbers=True))
    ):
        cut = attempt(cards.first_columns(source.text))
        if not cut.failed and Compile.MISSING_END not in cut.report.kinds:
            _warn_of_columns(cut.report, lost, "the program compiles only without it")
            return cut
    return whole


def _mind_comments(text: str, attempt: Callable[[str, bool], _Attempt[_T]]) -> _Attempt[_T]:
    """Read a text, and again if a comment has swallowed a statement: all errors may follow."""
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


def _mind_plain_words(text: str, attempt: Callable[[str, bool], _Attempt[_T]]) -> _Attempt[_T]:
    """Read plain keywords the usual way, or else so that a name may hold blanks and keywords."""
    first = attempt(text, False)
    has_syntax_errors = first.parsed.tree is None or bool(first.parsed.damage.errors)
    if has_syntax_errors and stropping_of(text) is PLAIN:
        second = attempt(text, True)
        parses = second.parsed.tree and not second.parsed.damage.errors
        if second.program and (
            second.report.errors < max(1, first.report.errors) or (parses and not first.program)
        ):
            return second
    return first


def is_silenced(diagnostic: Diagnostic, source: Source, coverage: Coverage) -> bool:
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
