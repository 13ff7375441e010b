"""Finds the dialect of a program or an element, by trying those that `dialects.choice` names."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from nualgol.checker.standard import standard_name
from nualgol.compiler.pipeline import Check, Compiled, Failed, Reading, Reshape, outcome_of
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import DIALECTS, Dialect, choice
from nualgol.errors import CompileError
from nualgol.host import process
from nualgol.syntax import fragments, limits, margins
from nualgol.syntax.reader import Parsed
from nualgol.syntax.scopes import Names

_T = TypeVar("_T")


def guess_for(source: Source, *, has_elements: bool = False) -> choice.Guess:
    stropping = choice.stropping_of(source.text)
    return choice.guess(source.name, source.text, stropping, has_elements=has_elements)


def compile_in_dialect(
    source: Source,
    reading: Reading,
    checker: Check[_T],
    *,
    has_elements: bool = False,
    is_in_library: Callable[[str], bool] = lambda name: False,
) -> Compiled[_T]:
    """Compile a program in the dialect that suits it, and if need be without its line numbers."""
    outcome = _choose(source, reading, checker, has_elements, is_in_library)
    if isinstance(outcome, Failed) and (bare := margins.without_margin(source)):
        outcome = _choose(bare, reading, checker, has_elements, is_in_library)
    if isinstance(outcome, Compiled):
        return outcome
    if reading.dialect == "auto" and _is_at_fault(outcome.parsed.source, outcome.error):
        _refuse_a_stranger(source)
    raise outcome.error


def _refuse_a_stranger(source: Source) -> None:
    """Raise one error in place of many, if the text seems to be for a system that does not run."""
    from nualgol.dialects.strangers import seems_to_be

    if system := seems_to_be(source.text):
        report, start = Report(), len(source.text) - len(source.text.lstrip())
        hint = (
            f"the dialects that run are {', '.join(DIALECTS)}; --dialect NAME shows what stops one"
        )
        report.error(Compile.OTHER_SYSTEM, Span(source, start, start), hint, name=system)
        raise CompileError(report.diagnostics)


def _choose(
    source: Source,
    reading: Reading,
    checker: Check[_T],
    has_elements: bool,
    is_in_library: Callable[[str], bool],
) -> Compiled[_T] | Failed:
    if reading.dialect != "auto" or len(source.text) > limits.LONGEST_SOURCE:
        return outcome_of(
            source.read_as(DIALECTS.get(reading.dialect, source.dialect)), reading, checker
        )
    if signed := choice.by_signature(source.text):
        return outcome_of(source.read_as(signed), reading, checker)
    if told := choice.by_telltale(source.text, choice.stropping_of(source.text)):
        outcome = outcome_of(source.read_as(told[0]), reading, checker, is_trial=True)
        if isinstance(outcome, Compiled) and told[1] in _undeclared(outcome.parsed):
            return outcome
    guess, failures = guess_for(source, has_elements=has_elements), dict[Dialect, Failed]()
    for dialect in guess.order:
        is_trial = dialect is not guess.likelier
        outcome = outcome_of(source.read_as(dialect), reading, checker, is_trial=is_trial)
        if isinstance(outcome, Compiled):
            return _with_doubt(outcome, guess, failures.get(guess.family))
        if not (is_trial or dialect is guess.family or _is_at_fault(source, outcome.error)):
            return outcome  # another dialect would only hide the errors of an element
        failures[dialect] = outcome
    names = [name for name in _undeclared(failures[guess.family].parsed) if not is_in_library(name)]
    systems, supply_all = choice.by_names(names, choice.stropping_of(source.text))
    is_family = guess.likelier is guess.family
    if not (is_family or (supply_all and failures[guess.family].parsed.tree)):
        systems = []
    elif not supply_all:  # it fails in all of them
        systems = systems[:1]
    for dialect in systems:
        outcome = failures.get(dialect) or outcome_of(source.read_as(dialect), reading, checker)
        if isinstance(outcome, Compiled):
            return outcome
        failures[dialect] = outcome
    shown = guess.likelier
    if is_family:  # the errors of the system that the text comes closest to
        shown = min(
            systems, key=lambda each: sum(it.is_error for it in failures[each].error.diagnostics)
        )
    _add_remark(failures[shown].error, source, shown, guess.other)
    return failures[shown]


def _with_doubt(outcome: Compiled[_T], guess: choice.Guess, first: Failed | None) -> Compiled[_T]:
    """Warn if the text's name points to another dialect, which has all the names that it uses."""
    if not (first and guess.likelier is guess.family and first.parsed.tree):
        return outcome
    names, source = _undeclared(first.parsed), outcome.parsed.source
    systems, supply_all = choice.by_names(names, choice.PLAIN)
    if not (names and supply_all):
        return outcome
    report, other = Report(), systems[0]
    hint = f"its input and output differ; --dialect {other.name} reads it as {other.title}"
    report.warning(Compile.OTHER_READING, Span(source, 0, 0), hint, name=source.dialect.title)
    return outcome._replace(diagnostics=report.diagnostics + outcome.diagnostics)


def _undeclared(parsed: Parsed) -> list[str]:
    with process.deep_recursion():
        return [*Names(parsed.tree).free] if parsed.tree else []


def _is_at_fault(source: Source, error: CompileError) -> bool:
    return any(each.is_error and each.span.source.text is source.text for each in error.diagnostics)


def _add_remark(error: CompileError, source: Source, taken: Dialect, other: Dialect) -> None:
    if any(
        each.is_error and each.span.source.text is source.text and each.number
        for each in error.diagnostics
    ):
        error.remark = f"read as {taken.title}; --dialect {other.name} reads it as {other.title}"


def compile_entry(source: Source, reading: Reading, checker: Check[_T]) -> Compiled[_T] | Failed:
    """Compile what is typed at a prompt, in the dialect of `source`."""
    return outcome_of(source, reading, checker, partial(fragments.as_fragment, source=source))


def compile_entry_in_any_dialect(
    source: Source, reading: Reading, checker: Check[_T]
) -> Compiled[_T] | Failed:
    """Try the dialects in the order that they have for a file."""
    guess, failures = guess_for(source), dict[str, Failed]()
    waiting, family = [DIALECTS[each.name] for each in guess.order], DIALECTS[guess.family.name]
    for dialect in waiting:
        outcome = compile_entry(source.read_as(dialect), reading, checker)
        if isinstance(outcome, Compiled):
            return outcome
        failures[dialect.name] = outcome
        if dialect is family and not outcome.parsed.damage.errors:
            names = _undeclared(outcome.parsed)
            systems, supply_all = choice.by_names(names, choice.stropping_of(source.text))
            waiting += [each for each in systems if supply_all and each not in waiting]
    return failures[guess.likelier.name]


def spelling_meant(failure: Failed) -> Dialect | None:
    """Another dialect that an entry is written in, to judge by its syntax and its unknown names."""
    source = failure.parsed.source
    unknown = [
        each.span.text
        for each in failure.error.diagnostics
        if each.kind is Compile.MISSING_DECLARATION and len(each.span.text) > len("pi")
    ]
    for dialect in (it for it in DIALECTS.values() if it.name != source.dialect.name):
        if (
            failure.parsed.damage.errors
            and dialect.spelling.keywords is source.dialect.spelling.keywords
        ):
            continue
        other = compile_entry(source.read_as(dialect), Reading("all"), lambda parsed, report: True)
        text = other.parsed.source
        has_names = unknown and all(standard_name(dialect.key_of(it), text) for it in unknown)
        if isinstance(other, Compiled) and (failure.parsed.damage.errors or has_names):
            return dialect
    return None


def parse_element(
    source: Source, reading: Reading, user: Dialect, checker: Check[_T], reshape: Reshape
) -> Compiled[_T] | Failed:
    """Read an element in the dialect that it parses in, and that leaves it the fewest names."""
    guess = guess_for(source)
    outcomes: list[Compiled[_T] | Failed] = []

    def lacking(outcome: Compiled[_T] | Failed) -> tuple[bool, int]:
        if isinstance(outcome, Failed):
            return (
                True,
                outcome.parsed.source.dialect.spelling.keywords
                is not guess.likelier.spelling.keywords,
            )
        text = outcome.parsed.source
        return False, sum(not standard_name(name, text) for name in _undeclared(outcome.parsed))

    def read_as(dialect: Dialect) -> Compiled[_T] | Failed:
        return outcome_of(source.read_as(dialect), reading, checker, reshape)

    for dialect in choice.for_element(guess, user):
        outcome = read_as(dialect)
        if dialect is guess.family:  # its user is of another family, so its own names decide
            undeclared = _undeclared(outcome.parsed)
            stropping = choice.stropping_of(source.text) if lacking(outcome)[1] else choice.PLAIN
            outcome = read_as(choice.by_names(undeclared, stropping)[0][0])
        outcomes.append(outcome)
        if isinstance(outcome, Compiled) and (
            outcome.parsed.source.dialect.links_by_name or not lacking(outcome)[1]
        ):
            break
    return min(outcomes, key=lacking) if len(outcomes) > 1 else outcomes[0]
