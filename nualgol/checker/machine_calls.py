"""Binds calls of assembler procedures: by descriptors, by registers (Table 7-3), or as FORTRAN."""

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import binding
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import Mismatch, Problem, check_count, describe_item
from nualgol.checker.scope import describe
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.host import nodes
from nualgol.syntax import tree as syntax
from nualgol.values.types import STRING, Kind, Type

MOST_PARAMETERS = 255
_ARITHMETIC_REGISTERS = 16


@nodes.node
class _Binder:
    linkage: ir.Linkage
    address: int
    area: range

    @property
    def takes_only_local_labels(self) -> bool:
        return self.linkage is not ir.Linkage.ASSEMBLER

    def doubts(self, call: ir.Action) -> list[tuple[Span, str]]:
        return []

    def call(self, routine: ir.Routine, actuals: list[ir.Item], span: Span) -> ir.Action:
        if self.linkage is ir.Linkage.LIBRARY:
            check_count(routine.name, (len(routine.formals),), len(actuals), span)
            pairs = zip(routine.formals, actuals, strict=True)
            arguments = [_in_register(routine, *pair) for pair in pairs]
        elif len(actuals) > MOST_PARAMETERS:
            hint = f"an assembler procedure takes at most {MOST_PARAMETERS} parameters"
            raise Mismatch(Problem.COUNT, span, hint)
        else:
            arguments = [ir.MachineArgument(addressable(routine, each)) for each in actuals]
        return ir.MachineCall(
            routine.type, routine.name, self.linkage, self.address, self.area, (*arguments,), span
        )


def routine(
    name: str,
    type: Type | None,
    span: Span,
    linkage: ir.Linkage,
    address: int,
    area: range,
    formals: tuple[ir.Formal, ...] | None = None,
) -> ir.Routine:
    binder = _Binder(linkage, address, area)
    return ir.Routine(name, Kind.PROCEDURE, 0, span, type, formals or (), foreign=binder)


def fit_registers(
    checker: Checker, node: syntax.ProcedureDeclaration, formals: tuple[ir.Formal, ...]
) -> bool:
    flaws, registers = checker.flaws, 0
    for name, formal in zip(node.formals, formals, strict=True):
        if formal.kind not in (Kind.SIMPLE, Kind.ARRAY, Kind.LABEL):
            hint = f"{name} is {describe(formal.kind, formal.type)}, which no register can hold"
            checker.error(
                Compile.PARAMETER_KIND, name.span, hint, name=node.name, line=name.span.line
            )
        is_value = formal.kind is Kind.SIMPLE and formal.by_value and formal.type is not STRING
        registers += layout.WORDS[formal.type] if is_value and formal.type else 1
    if registers > _ARITHMETIC_REGISTERS:
        name = node.name
        hint = f"these parameters need {registers} registers, and there are {_ARITHMETIC_REGISTERS}"
        checker.error(Compile.PARAMETER_COUNT, name.span, hint, name=name, line=name.span.line)
    return checker.flaws == flaws


def addressable(routine: ir.Routine, actual: ir.Item) -> ir.Expression | ir.Array | ir.Designation:
    if isinstance(actual, ir.Array | ir.Designation):
        return actual
    if value := binding.as_value(actual):
        return value
    hint = f"{routine.name} takes values, arrays and labels, but {describe_item(actual)}"
    raise Mismatch(Problem.KIND, actual.span, hint)


def _in_register(routine: ir.Routine, formal: ir.Formal, actual: ir.Item) -> ir.MachineArgument:
    passed = binding.argument(routine, formal, actual).actual
    if isinstance(passed, ir.Thunk):
        value = binding.as_value(actual)
        assert value
        is_variable = isinstance(value, ir.Variable | ir.Element) or value.type is STRING
        if not is_variable or value.type is not formal.type:
            what = "a name parameter" if isinstance(value, ir.NameParameter) else "no variable"
            found = describe_item(value) if is_variable else f"{value.span.brief} is {what}"
            wanted = describe(formal.kind, formal.type)
            hint = f"{routine.name} takes the address of {wanted} as {formal.name}, but {found}"
            raise Mismatch(Problem.TYPE if is_variable else Problem.KIND, value.span, hint)
        passed = value
    assert not isinstance(passed, ir.Reference | ir.Reach | ir.Found)
    return ir.MachineArgument(passed, formal.by_value)
