"""The names that need no declaration in the Reports' dialect, and the primitives under them."""

from collections.abc import Sequence

from nualgol.checked import tree as ir
from nualgol.checker import binding
from nualgol.checker.mismatch import Mismatch, Problem, describe_item
from nualgol.checker.standard import SERVICES
from nualgol.diagnostics.source import Span
from nualgol.values.types import INTEGER, REAL, REAL2, Kind, real_of
from univac1108 import double, single

_OUTPUT = 1
_TAKE_ANYTHING = ("ONEND", "ATEND")


def call(name: str, actuals: Sequence[ir.Item], span: Span) -> ir.Expression:
    """Bind a call of PRINT or of a service."""
    real = real_of(span)
    if name in ("PRECISION", "RANGE"):
        format = double if real is REAL2 else single
        bits = format.FRACTION_BITS if name == "PRECISION" else format.BIAS - 1
        return ir.Constant(INTEGER, bits, span)
    operands = [
        each if span.source.is_library and name in _TAKE_ANYTHING else _operand(each)
        for each in actuals
    ]
    if name == "PRINT":
        line_end = ir.Reference(Kind.TEXT, None, "\n", span)
        name, operands = "PUT", [ir.Constant(INTEGER, _OUTPUT, span), *operands, line_end]
    type = real if SERVICES[name] is REAL else SERVICES[name]
    return ir.Service(type, name, (*operands,), span, span.dialect.channels)


def _operand(actual: ir.Item) -> ir.Expression | ir.Reference | ir.Array:
    if isinstance(actual, ir.Array) or (
        isinstance(actual, ir.Reference) and actual.kind is Kind.TEXT
    ):
        return actual
    if value := binding.as_value(actual):
        return value
    hint = f"print takes values, arrays and strings, but {describe_item(actual)}"
    raise Mismatch(Problem.KIND, actual.span, hint)
