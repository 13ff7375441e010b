"""Finds how a text is meant to be read, by trying one reading after another.

A *reading* is a choice of margin, dialect, columns and rules. `Search.readings` lists them in
order, and `Search.outcome` takes the first that compiles. These tries stop at the first syntax
error, since most are of the wrong dialect. Only if all fail is the text read again with its errors
mended, in the likeliest dialects, and the *closest* of those readings gives the errors to show.

The order of the dialects depends on what earlier tries have found, such as the undeclared names. So
every attempt is kept, and `dialects.choice` can ask about one at no further cost.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, reduce
from typing import Generic, TypeVar

from nualgol.checker.standard import standard_name
from nualgol.compiler import pipeline
from nualgol.compiler.own_options import OwnOptions
from nualgol.compiler.pipeline import Attempt, Candidate, Check, Compiled, Failed, Reading
from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source
from nualgol.diagnostics.wording import count
from nualgol.dialects import DIALECTS, Dialect, choice
from nualgol.dialects.stropping import PLAIN
from nualgol.host import process
from nualgol.syntax import cards, limits, margins
from nualgol.syntax.lexer import Rules
from nualgol.syntax.reader import Reshape
from nualgol.syntax.scopes import Names

_T = TypeVar("_T")

Order = Callable[[choice.Subject], Iterable[Dialect]]


class Search(Generic[_T]):
    """Of one text. It is the `Subject` that the choice of dialects asks about."""

    def __init__(
        self,
        source: Source,
        reading: Reading,
        checker: Check[_T],
        order: Order,
        *,
        reshape: Reshape | None = None,
        is_in_library: Callable[[str], bool] = lambda name: False,
        may_have_margin: bool = True,
    ) -> None:
        """`order` serves unless the reading, or else the text itself, names a dialect."""
        self._own = OwnOptions(source)
        self.reading = reading = self._own.added_to(reading)
        self.name, self.text = source.name, source.text
        self._source = source.as_double() if reading.is_double else source
        self._checker, self._reshape, self._is_in_library = checker, reshape, is_in_library
        self._order, self._may_have_margin = order, may_have_margin
        self.asked = DIALECTS.get(reading.dialect)
        if len(source.text) > limits.LONGEST_SOURCE:
            self.asked, self._may_have_margin = self.asked or source.dialect, False
        self._sources: dict[Dialect, Source] = {}
        self._unparsed: set[Dialect] = set()
        self._attempts: dict[Candidate, Attempt[_T]] = {}

    def outcome(self) -> Compiled[_T] | Failed:
        with process.deep_recursion():
            chosen = next((each for each in self.readings() if each.compiles), None)
            chosen = chosen or (self._without_margin or self).closest()
            of_options = self._own.diagnostics(chosen.report.diagnostics)
            return pipeline.concluded(chosen, of_options + self._remarks_on(chosen))

    def readings(self) -> Iterator[Attempt[_T]]:
        for dialect in [self.asked] if self.asked else self._order(self):
            yield from self.readings_in(dialect)
        if self._without_margin:
            yield from self._without_margin.readings()

    def readings_in(self, dialect: Dialect) -> Iterator[Attempt[_T]]:
        twins = [
            it for it in self._sources if it.spelling is dialect.spelling and it is not dialect
        ]
        if twins and twins[0] in self._unparsed:
            return  # it would fail in just the same way
        for is_cut in self._cuts():
            usual = self._attempt(dialect, is_cut, Rules.USUAL)
            is_a_guess = is_cut and not self._is_surely_cut
            if not (is_a_guess and Compile.MISSING_END in usual.report.kinds):
                yield usual
                if self._may_be_loose(usual):
                    yield self._attempt(dialect, is_cut, Rules.LOOSE)
        tried = [it for it in self._attempts.values() if it.parsed.source.dialect is dialect]
        if not any(each.parses for each in tried):
            self._unparsed.add(dialect)

    def closest(self) -> Attempt[_T]:
        dialects = [self.asked] if self.asked else choice.for_errors(self)
        return reduce(_closer, map(self._closest_in, dialects))

    def _closest_in(self, dialect: Dialect) -> Attempt[_T]:
        if sound := next((each for each in self.readings_in(dialect) if each.compiles), None):
            return sound
        is_cut = self._is_surely_cut
        usual = best = self._attempt(dialect, is_cut, Rules.USUAL)
        if not usual.parses:
            best = self._attempt(dialect, is_cut, Rules.USUAL, mends=True)
        if self._may_be_loose(usual):
            loose = self._attempt(dialect, is_cut, Rules.LOOSE)
            best = _closer(best, loose) if loose.report.errors < best.report.errors else best
        if best.parsed.scan.has_swallowed:
            # All the other errors may follow from the statement that a comment has taken.
            second = self._attempt(dialect, is_cut, Rules.GIVING_BACK, mends=True)
            has_fewer = second.report.errors <= best.report.errors or not best.parsed.tree
            best = second if has_fewer and second.report.failed else best
        return best

    def _attempt(
        self, dialect: Dialect, is_cut: bool, rules: Rules, *, mends: bool = False
    ) -> Attempt[_T]:
        if dialect not in self._sources:
            self._sources[dialect] = self._source.read_as(dialect)
        candidate = Candidate(self._sources[dialect], is_cut, rules, mends)
        if candidate not in self._attempts:
            self._attempts[candidate] = pipeline.attempt(
                candidate, self.reading.preset, self._checker, self._reshape
            )
        return self._attempts[candidate]

    def _may_be_loose(self, usual: Attempt[_T]) -> bool:
        spelling = usual.parsed.source.dialect.spelling
        is_plain = spelling.has_looser_rules and spelling.marks_in(usual.parsed.text) is PLAIN
        return is_plain and not usual.parses

    @cached_property
    def _without_margin(self) -> "Search[_T] | None":
        bare = margins.without_margin(self._source) if self._may_have_margin else None
        if bare is None:
            return None
        return Search(
            bare,
            self.reading,
            self._checker,
            self._order,
            reshape=self._reshape,
            is_in_library=self._is_in_library,
        )

    # Columns

    @cached_property
    def _is_surely_cut(self) -> bool:
        columns = self.reading.columns
        return columns == "72" or (columns == "auto" and cards.has_sequence_numbers(self.text))

    def _cuts(self) -> Iterator[bool]:
        yield self._is_surely_cut
        is_open = self.reading.columns == "auto" and not self._is_surely_cut
        if is_open and cards.overhangs(self._source, with_sequence_numbers=True):
            yield True

    def _remarks_on(self, chosen: Attempt[_T]) -> list[Diagnostic]:
        """A warning if text beyond column 72 is dropped without anyone having asked for that."""
        report, source = Report(), chosen.parsed.source
        if chosen.candidate.is_cut and self.reading.columns == "auto":
            is_numbered = cards.has_sequence_numbers(source.text)
            if lost := cards.overhangs(source, with_sequence_numbers=not is_numbered):
                reason = "the program compiles only without it"
                reason = "most cards have sequence numbers there" if is_numbered else reason
                lines = count(len(lost), "line")
                hint = f"{reason}; this affects {lines}, and --columns all reads them whole"
                report.warning(Compile.COLUMNS_IGNORED, lost[0], hint)
        return report.diagnostics

    # What the choice of dialects asks

    def undeclared(self, dialect: Dialect) -> list[str]:
        tree = self._closest_in(dialect).parsed.tree
        return [each for each in Names(tree).free if not self._is_in_library(each)] if tree else []

    def unknown(self, dialect: Dialect) -> int | None:
        if not any(each.parses for each in self.readings_in(dialect)):
            return None
        source = self._sources[dialect]
        return sum(not standard_name(name, source) for name in self.undeclared(dialect))

    def is_at_fault(self, dialect: Dialect) -> bool:
        first = next(self.readings_in(dialect))
        errors = [each for each in first.report.diagnostics if each.is_error]
        return not first.parses or any(each.span.source is first.parsed.source for each in errors)


def _closer(likelier: Attempt[_T], other: Attempt[_T]) -> Attempt[_T]:
    """The other, only if it is nearer by some measure and further by none.

    A count of errors alone would not do: a line that a scanner cannot read hides all but one.
    """
    measures = [*zip(_distance(other), _distance(likelier), strict=True)]
    if bool(other.parsed.tree) != bool(likelier.parsed.tree):
        return other if other.parsed.tree and not other.parsed.scan.garbled_lines else likelier
    is_nearer = any(a < b for a, b in measures) and all(a <= b for a, b in measures)
    return other if is_nearer and other.parsed.tree else likelier


def _distance(attempt: Attempt[_T]) -> tuple[int, ...]:
    parsed = attempt.parsed
    return len(parsed.scan.garbled_lines), len(parsed.damage.errors), attempt.report.errors
