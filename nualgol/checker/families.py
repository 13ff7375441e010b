"""Standard procedures that take different lists of parameters, or any number of them.

Such a procedure's file declares variants, named `NAME` or `NAME_anything`. A call takes the variant
that its parameters fit. Failing that, if there are variants `NAME_each...`, it becomes a series of
calls: `NAME_first` with the leading parameters, the fitting `NAME_each...` for each of the others,
`NAME_between` between those, and `NAME_last`.
"""

from collections.abc import Mapping, Sequence

from nualgol.checked import tree as ir
from nualgol.checker import binding
from nualgol.checker.mismatch import Mismatch, Problem, check_count, describe_item
from nualgol.diagnostics.source import Span
from nualgol.values.types import ORDERED, Kind


class Family:
    """Binds the calls of one such procedure."""

    takes_only_local_labels = False

    def __init__(
        self,
        variants: Sequence[tuple[str, ir.Routine]],
        definitions: Mapping[ir.Routine, ir.Definition],
    ) -> None:
        """Each variant comes with what follows the underscore in its name."""
        self.definitions = definitions
        self._parts = {part: it for part, it in variants if part in ("first", "between", "last")}
        self._each = [it for part, it in variants if part.startswith("each")]
        self._whole = [
            it for part, it in variants if part not in self._parts and it not in self._each
        ]

    def doubts(self, call: ir.Action) -> list[tuple[Span, str]]:
        return []

    def call(self, routine: ir.Routine, actuals: list[ir.Item], span: Span) -> ir.Action:
        if self._each and not _fitting(self._whole, actuals):
            return ir.Series((*self._series(routine.name, actuals, span),), span)
        return binding.call_declared(self.version_for(actuals, span), actuals, span)

    def version_for(self, actuals: list[ir.Item], span: Span) -> ir.Routine:
        counts = sorted({len(each.formals) for each in self._whole})
        check_count(self._whole[0].name, (*counts,), len(actuals), span)
        return _fitting(self._whole, actuals) or next(
            each for each in self._whole if len(each.formals) == len(actuals)
        )

    def _series(self, name: str, actuals: list[ir.Item], span: Span) -> list[ir.Action]:
        def part(which: str, given: Sequence[ir.Item] = ()) -> list[ir.Action]:
            routine = self._parts.get(which)
            return [binding.call_declared(routine, given, span)] if routine else []

        leading = len(self._parts["first"].formals) if "first" in self._parts else 0
        if len(actuals) < leading:
            names = " and ".join(f"a {each.name}" for each in self._parts["first"].formals)
            raise Mismatch(Problem.COUNT, span, f"{name} takes {names} first")
        calls = part("first", actuals[:leading])
        for index, actual in enumerate(actuals[leading:]):
            if not (variant := _fitting(self._each, [actual])):
                hint = f"{name} cannot take this: {describe_item(actual)}"
                raise Mismatch(Problem.KIND, actual.span, hint)
            calls += part("between") if index else []
            calls.append(binding.call_declared(variant, [actual], actual.span))
        return calls + part("last")


def _fitting(variants: Sequence[ir.Routine], actuals: Sequence[ir.Item]) -> ir.Routine | None:
    """The first variant that takes these parameters as they are, or else with a conversion."""
    candidates = [each for each in variants if len(each.formals) == len(actuals)]
    for converts in (False, True):
        for variant in candidates:
            if all(_fits(*pair, converts) for pair in zip(variant.formals, actuals, strict=True)):
                return variant
    return None


def _fits(formal: ir.Formal, actual: ir.Item, converts: bool) -> bool:
    kind = actual.kind if isinstance(actual, ir.Reference) else None
    if formal.kind is Kind.ARRAY:
        return isinstance(actual, ir.Array) and actual.type is formal.type
    if formal.kind is not Kind.SIMPLE:
        return kind is formal.kind
    value = binding.as_value(actual)
    if formal.type is None:  # it is unspecified, and takes whatever can be read or written
        return bool(value) or kind is Kind.TEXT or isinstance(actual, ir.Array)
    are_numbers = converts and value is not None and {value.type, formal.type} <= {*ORDERED}
    return are_numbers or (value is not None and value.type is formal.type)
