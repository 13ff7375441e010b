"""Procedures with unspecified formal parameters, which the Revised Report allows.

The body is checked once for each combination of kinds and types that its calls give it.
"""

from collections.abc import Sequence
from typing import TypeAlias

from nualgol.checked import tree as ir
from nualgol.checker import binding, procedures, whole_powers
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import Mismatch, Problem, describe_item
from nualgol.diagnostics.diagnostic import Diagnostic, Note, Report
from nualgol.diagnostics.source import Span
from nualgol.syntax import tree as syntax
from nualgol.values.functions import FUNCTIONS
from nualgol.values.types import INTEGER, REAL2, Kind, Type, real_of

MOST_VERSIONS = 2000

Specification: TypeAlias = tuple[Kind, Type | None]


class Versions:
    """Of one procedure."""

    def __init__(
        self,
        checker: Checker,
        node: syntax.ProcedureDeclaration,
        specified: dict[str, Specification],
        values: set[str],
    ) -> None:
        self.definitions = checker.library.definitions
        self._home = checker.fork(Report())
        self._home.definitions = self.definitions  # these outlast the text that declares it
        self._node = node
        self._specified = specified
        self._values = values
        self._versions: dict[tuple[Specification, ...], ir.Routine] = {}
        self._errors: dict[ir.Routine, Diagnostic] = {}

    def version_for(self, actuals: Sequence[ir.Item], span: Span) -> ir.Routine:
        """A number is a label, or a power an INTEGER, only if it will not do otherwise."""
        version = self._version(actuals, span)
        if version in self._errors:
            second = self._version([_second_meaning(each) for each in actuals], span)
            if second not in self._errors:
                return second
            error = self._errors[version]
            pairs = zip(self._node.formals, actuals, strict=True)
            given = [describe_item(each) for name, each in pairs if name.key not in self._specified]
            hint = f"{' and '.join(given)}, which {version.name} cannot use: {error.hint}"
            raise Mismatch(Problem.TYPE, span, hint, Note(f"{version.name} goes wrong", error.span))
        return version

    def _version(self, actuals: Sequence[ir.Item], span: Span) -> ir.Routine:
        keys = [name.key for name in self._node.formals]
        specified = {
            key: self._specified.get(key) or _specification(actual, key in self._values)
            for key, actual in zip(keys, actuals, strict=True)
        }
        signature = (*specified.values(),)
        if signature not in self._versions:
            if next(self._home.versions_made) >= MOST_VERSIONS:
                hint = (
                    f"procedures are needed in over {MOST_VERSIONS} versions; specify their formals"
                )
                raise Mismatch(Problem.TYPE, span, hint)
            report = Report()
            checker = self._home.fork(report)
            routine = procedures.laid_out(checker, self._node, specified, self._values)
            self._versions[signature] = routine
            checker.definitions[routine] = procedures.body(checker, self._node, routine)
            if error := next((each for each in report.diagnostics if each.is_error), None):
                self._errors[routine] = error
        return self._versions[signature]


def _second_meaning(actual: ir.Item) -> ir.Item:
    if isinstance(actual, ir.Convert):
        return whole_powers.as_integer(actual)
    return binding.as_label(actual) or actual


def _specification(actual: ir.Item, by_value: bool) -> Specification:
    if isinstance(actual, ir.Array):
        return Kind.ARRAY, actual.type
    if isinstance(actual, ir.Reference) and not (by_value and actual.type):
        is_function = actual.kind is Kind.PROCEDURE and actual.target in FUNCTIONS
        return actual.kind, real_of(actual.span) if is_function else actual.type
    if value := binding.as_value(actual):
        exact = INTEGER if whole_powers.is_surely_whole(value) else REAL2
        return Kind.SIMPLE, exact if whole_powers.is_whole(value) else value.type
    return Kind.LABEL, None
