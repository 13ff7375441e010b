"""Matches arguments with dummies, for a caller in either language. All go by address."""

from collections.abc import Iterator

from nualgol.checked import tree as ir
from nualgol.checker import binding
from nualgol.checker.mismatch import Mismatch, Problem, check_count, describe_item
from nualgol.diagnostics.source import Language, Span
from nualgol.fortran.lowering import intrinsics
from nualgol.values.types import STRING, Kind

_WANTED = {
    Kind.SIMPLE: "a value or an array",
    Kind.PROCEDURE: "a procedure named in EXTERNAL",
    Kind.LABEL: "a label",
}


class ByAddress:
    takes_only_local_labels = True

    def __init__(self, *, gives_long_complex: bool = False) -> None:
        self.gives_long_complex = gives_long_complex

    def call(self, routine: ir.Routine, actuals: list[ir.Item], span: Span) -> ir.Action:
        check_count(routine.name, (len(routine.formals),), len(actuals), span)
        pairs = zip(routine.formals, actuals, strict=True)
        return ir.Call(routine, (*[_argument(routine, *pair) for pair in pairs],), span)

    def doubts(self, call: ir.Action) -> Iterator[tuple[Span, str]]:
        for argument in call.arguments if isinstance(call, ir.Call) else ():
            formal, reach = argument.formal, argument.actual
            if isinstance(reach, ir.Reach) and reach.actual.type not in (formal.type, STRING):
                given = describe_item(reach.actual)
                yield reach.actual.span, f"{given}, and {formal.name} takes it as {formal.type}"


class Bare(ByAddress):
    """An ENTRY with no list has its unit's arguments, or none."""

    def __init__(self, without_arguments: ir.Routine, *, gives_long_complex: bool) -> None:
        super().__init__(gives_long_complex=gives_long_complex)
        self._without_arguments = without_arguments

    def call(self, routine: ir.Routine, actuals: list[ir.Item], span: Span) -> ir.Action:
        return super().call(routine if actuals else self._without_arguments, actuals, span)


class BasicExternal(ByAddress):
    """A function of the library that has been passed as an argument."""

    def call(self, routine: ir.Routine, actuals: list[ir.Item], span: Span) -> ir.Action:
        values = [
            each for each in actuals if isinstance(each, ir.Expression) and each.type is not STRING
        ]
        if len(values) < len(actuals):
            raise Mismatch(Problem.KIND, span, f"{routine.name} takes only numbers")
        return intrinsics.basic_external(routine.name, values, span)


def _argument(routine: ir.Routine, formal: ir.Formal, actual: ir.Item) -> ir.Argument:
    passed: ir.Reach | ir.Reference | ir.Designation | None = None
    is_fortran = actual.span.source.language is Language.FORTRAN
    if formal.kind is Kind.SIMPLE and not (is_fortran and isinstance(actual, ir.Reference)):
        value = actual if isinstance(actual, ir.Array) else binding.as_value(actual)
        passed = value and ir.Reach(value)
    elif formal.kind is Kind.LABEL:
        passed = binding.as_label(actual)
    elif formal.kind is Kind.PROCEDURE and isinstance(actual, ir.Reference) and is_fortran:
        passed = actual
    if passed is None:
        why = describe_item(actual)
        if formal.kind is Kind.PROCEDURE and not is_fortran:
            why = "ALGOL can pass none to FORTRAN"
        hint = f"{routine.name} takes {_WANTED[formal.kind]} as {formal.name}, but {why}"
        raise Mismatch(Problem.KIND, actual.span, hint)
    return ir.Argument(formal, passed)
