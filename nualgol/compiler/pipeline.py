"""One reading of one text: it is parsed and checked, and its diagnostics are put in order."""

from collections.abc import Callable, Iterable, Sequence
from time import process_time
from typing import Generic, Literal, NamedTuple, TypeVar

from nualgol.compiler import listing
from nualgol.diagnostics.diagnostic import Diagnostic, Report, Severity
from nualgol.diagnostics.directives import BEFORE_THE_TEXT, Coverage, Directive
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source
from nualgol.errors import CompileError
from nualgol.syntax import cards, margins
from nualgol.syntax.lexer import Rules
from nualgol.syntax.reader import Parsed, Preset, Reshape, parse, scan
from nualgol.syntax.utilities import extract

Columns = Literal["auto", "72", "all"]


MOST_ERRORS = 200

_T = TypeVar("_T")
Check = Callable[[Parsed, Report], _T]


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

    @property
    def diagnostics(self) -> Sequence[Diagnostic]:
        return self.error.diagnostics


class Candidate(NamedTuple):
    """One way of reading a text."""

    source: Source
    """With its dialect, and perhaps without its margin."""
    is_cut: bool = False
    """Whether only 72 columns are read."""
    rules: Rules = Rules.USUAL
    mends: bool = False
    """Whether to go on after a syntax error, which only the showing of errors needs."""


class Attempt(NamedTuple, Generic[_T]):
    candidate: Candidate
    program: _T | None
    report: Report
    parsed: Parsed
    seconds: dict[str, float]

    @property
    def compiles(self) -> bool:
        return self.program is not None and not self.report.failed

    @property
    def parses(self) -> bool:
        return self.parsed.tree is not None and not self.parsed.damage.errors


def attempt(
    candidate: Candidate, preset: Preset, checker: Check[_T], reshape: Reshape | None
) -> Attempt[_T]:
    source, report, start = candidate.source, Report(), process_time()
    text = cards.first_columns(source.text) if candidate.is_cut else source.text
    parsed = parse(
        source, text, report, preset, rules=candidate.rules, mends=candidate.mends, reshape=reshape
    )
    middle = process_time()
    program = checker(parsed, report) if parsed.tree else None
    seconds = {"PARSING": middle - start, "CHECKING": process_time() - middle}
    return Attempt(candidate, program, report, parsed, seconds)


def concluded(chosen: Attempt[_T], remarks: list[Diagnostic]) -> Compiled[_T] | Failed:
    """The outcome of the reading that has been chosen. The remarks are about that choice."""
    _, program, report, parsed, seconds = chosen
    source, coverage = parsed.source, parsed.coverage
    lines = listing.listing(source, parsed.tokens, coverage)
    lines += listing.timing(seconds) if coverage.ever_sets(Directive.TIMING) else []
    found = [*margins.margin_warnings(source), *remarks, *report.diagnostics]
    found = [each for each in found if not is_silenced(each, source, coverage)]
    sources = [*dict.fromkeys([source, *(each.span.source for each in found)])]
    found = _capped(sorted(found, key=lambda it: (sources.index(it.span.source), it.span.start)))
    has_failed = any(each.is_error for each in found)
    if program is None or (has_failed and not coverage.ever_sets(Directive.ACCEPTERRORS)):
        from nualgol.syntax import habits

        return Failed(CompileError(habits.explained(found, parsed), listing.as_text(lines)), parsed)
    return Compiled(program, found, lines, parsed)


def or_raise(outcome: Compiled[_T] | Failed) -> Compiled[_T]:
    if isinstance(outcome, Failed):
        raise outcome.error
    return outcome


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


def is_silenced(diagnostic: Diagnostic, source: Source, coverage: Coverage) -> bool:
    silencers = [Directive.NOWARNINGS, Directive.ACCEPTERRORS]
    if diagnostic.kind is Compile.NEVER_ASSIGNED:
        silencers.append(Directive.NO_UNASSIGNED_WARNING)
    offset = diagnostic.span.start if diagnostic.span.source is source else 0
    return diagnostic.severity is Severity.WARNING and any(
        coverage.covers(each, offset) for each in silencers
    )


def _capped(found: list[Diagnostic]) -> list[Diagnostic]:
    errors = [index for index, each in enumerate(found) if each.is_error]
    if len(errors) <= MOST_ERRORS:
        return found
    report, cut = Report(), errors[MOST_ERRORS]
    hint = f"only the first {MOST_ERRORS} are shown; the next one is here"
    report.error(Compile.TOO_MANY_ERRORS, found[cut].span, hint)
    return found[:cut] + report.diagnostics
