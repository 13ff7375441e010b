"""Compiles a program, an element or an entry at the prompt, in the reading that suits it.

Each is one `Search`, with its own order of dialects, and its own remarks on the outcome.
"""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from nualgol.checker.standard import standard_name
from nualgol.compiler.pipeline import Check, Compiled, Failed, Reading
from nualgol.compiler.search import Search
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import DIALECTS, Dialect, choice
from nualgol.errors import CompileError
from nualgol.syntax import fragments
from nualgol.syntax.reader import Reshape

_T = TypeVar("_T")


def program(
    source: Source,
    reading: Reading,
    checker: Check[_T],
    *,
    has_elements: bool = False,
    is_in_library: Callable[[str], bool] = lambda name: False,
) -> Compiled[_T] | Failed:
    order = partial(choice.for_program, has_elements=has_elements)
    search = Search(source, reading, checker, order, is_in_library=is_in_library)
    outcome = search.outcome()
    if search.asked:
        return outcome
    if isinstance(outcome, Failed):
        return _with_a_word_on_the_dialect(outcome)
    rival = choice.rival_of(outcome.parsed.source.dialect)
    if rival and _may_be_a_textbooks(outcome):
        from nualgol.compiler import two_readings

        def in_rival() -> Compiled[_T] | Failed:
            return program(source, reading._replace(dialect=rival.name), checker)

        warnings = two_readings.warnings(outcome.parsed, in_rival)
        return outcome._replace(diagnostics=warnings + outcome.diagnostics)
    return outcome


def element(
    source: Source, reading: Reading, checker: Check[_T], user: Dialect, reshape: Reshape
) -> Compiled[_T] | Failed:
    """A dialect that the command line names is the user's, and an element may be in another.

    One that says it is in the Reports' dialect still takes that of a user which builds on it.
    """
    order = partial(choice.for_element, user=user)
    open_reading = reading._replace(dialect="auto")
    search = Search(source, open_reading, checker, order, reshape=reshape)
    is_left_to_the_user = user.spelling.marks and search.asked is choice.nearest_relative([])
    if reading.dialect != "auto" or is_left_to_the_user:
        search.asked = None
    return search.outcome()


def entry(source: Source, reading: Reading, checker: Check[_T]) -> Compiled[_T] | Failed:
    """Compile declarations, statements and expressions, as they are typed at a prompt."""
    reshape = fragments.as_fragment
    return Search(
        source, reading, checker, choice.for_entry, reshape=reshape, may_have_margin=False
    ).outcome()


def spelling_meant(failure: Failed) -> Dialect | None:
    """Another dialect that an entry is written in, to judge by its syntax and its unknown names."""
    source, has_syntax_errors = failure.parsed.source, bool(failure.parsed.damage.errors)
    unknown = [
        each.span.text
        for each in failure.error.diagnostics
        if each.kind is Compile.MISSING_DECLARATION and len(each.span.text) > len("pi")
    ]
    for dialect in (it for it in DIALECTS.values() if it is not source.dialect):
        if has_syntax_errors and dialect.spelling.signs == source.dialect.spelling.signs:
            continue
        other = entry(source, Reading("all", dialect.name), lambda parsed, report: True)
        text = other.parsed.source
        has_names = unknown and all(standard_name(dialect.key_of(it), text) for it in unknown)
        if isinstance(other, Compiled) and (has_syntax_errors or has_names):
            return dialect
    return None


def _may_be_a_textbooks(outcome: Compiled[_T]) -> bool:
    """Whether it has the look of one: small letters, semicolons, and := or no assignment."""
    tokens = outcome.parsed.scan.tokens
    if choice.is_marked(outcome.parsed.source):
        return True
    return not tokens[0].span.text.isupper() and not any(
        each.span.text in ("$", "=", "<<") for each in tokens
    )


def _with_a_word_on_the_dialect(failure: Failed) -> Failed:
    """Say which dialect was taken. For a system that does not run here, say only that."""
    from nualgol.dialects.strangers import seems_to_be

    source, error = failure.parsed.source, failure.error
    own = [it for it in error.diagnostics if it.is_error and it.span.source is source]
    places = [range(each.span.start, each.span.end + 1) for each in own]
    if own and (system := seems_to_be(source.text, places, parses=bool(failure.parsed.tree))):
        report, start = Report(), len(source.text) - len(source.text.lstrip())
        hint = (
            f"the dialects that run are {', '.join(DIALECTS)}; --dialect NAME shows what stops one"
        )
        report.error(Compile.OTHER_SYSTEM, Span(source, start, start), hint, name=system)
        return failure._replace(error=CompileError(report.diagnostics))
    if any(each.number for each in own):
        other = choice.other_than(source.dialect)
        error.remark = (
            f"read as {source.dialect.title}; --dialect {other.name} reads it as {other.title}"
        )
    return failure
