"""A Python callable as the actual for a procedure parameter."""

from collections.abc import Callable
from typing import Any

from attrs import evolve, frozen

from nualgol.checked import tree as ir
from nualgol.checker import binding
from nualgol.checker.mismatch import Mismatch, Problem, describe_item
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator import arrays
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.views import ArrayView
from nualgol.running import marshalling, python_values
from nualgol.syntax.tree import Name
from nualgol.values.types import INTEGER, Kind, Type, Value


class Escape(BaseException):
    """Carries a callable's exception past the evaluator, which would take some for its own."""

    def __init__(self, error: BaseException) -> None:
        self.error = error


def as_procedure(name: Name, title: str, function: Callable[..., Any], type: Type | None) -> Symbol:
    source = Source("<Python>", name.span.text, dialect=name.span.dialect, is_library=True)
    span = name.span._replace(source=source)
    routine = ir.Routine(title, Kind.PROCEDURE, 0, span, type, foreign=_Rules(function))
    return Symbol(Name(name.key, span), Kind.PROCEDURE, type, routine)


@frozen(eq=False)
class _Call:
    function: Callable[..., Any]
    name: str
    type: Type | None
    """Of its result, if that is used."""
    actuals: tuple[ir.Item, ...]


@frozen(eq=False)
class _Rules:
    """It takes any number of values, strings and arrays."""

    function: Callable[..., Any]
    takes_only_local_labels = False

    def doubts(self, call: ir.Action) -> list[tuple[Span, str]]:
        return []

    def call(self, routine: ir.Routine, actuals: list[ir.Item], span: Span) -> ir.Action:
        passed = []
        for actual in actuals:
            is_text = isinstance(actual, ir.Reference) and actual.kind is Kind.TEXT
            if not (
                item := actual
                if is_text or isinstance(actual, ir.Array)
                else binding.as_value(actual)
            ):
                hint = f"Python takes values, strings and arrays, but {describe_item(actual)}"
                raise Mismatch(Problem.KIND, actual.span, hint)
            passed.append(item)
        call = _Call(self.function, routine.name, routine.type, (*passed,))
        return ir.Extension(routine.type or INTEGER, call, span, evolve(call, type=None))


def _operand(item: ir.Item, at: Preparer) -> Code:
    if isinstance(item, ir.Array):
        descriptor_of, type = arrays.descriptor_of(item, at), item.type
        return lambda frame: ArrayView(at.runtime, type, descriptor_of(frame))
    if isinstance(item, ir.Expression):
        return at.value(item)
    reference = at.code(item)
    return lambda frame: at.runtime.numbered[reference(frame)[0]]


@prepares(_Call)
def _call(node: _Call, at: Preparer) -> Code:
    operands = [_operand(each, at) for each in node.actuals]

    def as_argument(value: Value | ArrayView) -> Any:
        return python_values.with_floats(python_values.to_python(value))

    def run(frame: int) -> Value:
        values = [operand(frame) for operand in operands]
        arguments = [*map(as_argument, values)]
        try:
            result = node.function(*arguments)
            for value, argument in zip(values, arguments, strict=True):
                if isinstance(value, ArrayView):
                    marshalling.store_changes(at.runtime, value, as_argument(value), argument)
            return node.type and _result(result, node.type, node.name)
        except BaseException as error:
            raise Escape(error) from None

    return run


def _result(value: Any, type: Type, name: str) -> Value:
    try:
        return python_values.from_python(value, type)
    except (TypeError, ValueError) as error:
        raise error.__class__(f"in the result of {name}: {error}") from None
