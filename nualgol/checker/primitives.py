"""Binds calls of the library's primitives, and of the Reports' `print`, which becomes one."""

from collections.abc import Sequence
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.primitives import Lowered, Primitive, Served, Takes
from nualgol.checker import binding, standard
from nualgol.checker.mismatch import Mismatch, Problem, check_count, describe_item
from nualgol.diagnostics.source import Span
from nualgol.values import streams
from nualgol.values.functions import Function
from nualgol.values.transfers import transferable
from nualgol.values.types import BOOLEAN, INTEGER, ORDERED, REAL, REAL2, STRING, Kind, Type, real_of
from univac1108 import double, fieldata, single

_OUTPUT = 1
_DRAWINGS: dict[Primitive, Function] = {
    Lowered.BASIC: Function("BASIC", (INTEGER,), REAL, streams.fraction),
    Lowered.BASICINDEX: Function("BASICINDEX", (INTEGER,) * 3, INTEGER, streams.index),
}


def call(name: str, actuals: Sequence[ir.Item], span: Span) -> ir.Action:
    if not (primitive := standard.primitive(name)):  # it is print
        line_end = ir.Reference(Kind.TEXT, None, "\n", span)
        return call("PUT", [ir.Constant(INTEGER, _OUTPUT, span), *actuals, line_end], span)
    wanted, real = primitive.parameters, real_of(span)
    if primitive.repeats:
        wanted = wanted[:-1] + wanted[-1:] * (len(actuals) - len(wanted) + 1)
    check_count(name, (len(wanted),), len(actuals), span)
    operands: list[Any] = [_operand(primitive, *pair) for pair in zip(wanted, actuals, strict=True)]
    match primitive:
        case Served():
            type = real if primitive.result is REAL else primitive.result or INTEGER
            return ir.Service(type, primitive, (*operands,), span, span.dialect.channels)
        case Lowered.PRECISION | Lowered.RANGE:
            format = double if real is REAL2 else single
            bits = format.FRACTION_BITS if primitive is Lowered.PRECISION else format.BIAS - 1
            return ir.Constant(INTEGER, bits, span)
        case Lowered.WHOLE:
            return ir.Constant(BOOLEAN, operands[0].type is INTEGER, span)
        case Lowered.FIRST | Lowered.LAST:
            return ir.Bound(operands[0], primitive is Lowered.LAST, span)
        case Lowered.REFUSE:
            text, *values = operands
            words = fieldata.decode(text.value).lower() if text.type is STRING else text.target
            return ir.Refusal(words, (*values,), span)
    *others, stream = operands
    drawing = _DRAWINGS[primitive]
    return ir.FunctionCall(drawing.type, drawing, (*others, ir.Drawing(stream, span)), span)


def _operand(primitive: Primitive, wanted: Type | Takes, actual: ir.Item) -> ir.Item:
    value = binding.as_value(actual)
    match INTEGER if wanted is Takes.CHANNEL else wanted, actual:
        case Type() as type, _ if value and transferable(value.type, type):
            return binding.converted(value, type)
        case Takes.NUMBER, _ if value and value.type in ORDERED:
            return value
        case Takes.STREAM, _ if isinstance(value, ir.Place) and value.type is INTEGER:
            return value
        case Takes.VALUE | Takes.ITEM, _ if value:
            return value
        case Takes.LABEL, _ if label := binding.as_label(actual):
            return label
        case (
            (Takes.ITEM | Takes.ARRAY | Takes.NUMBERS, ir.Array())
            | (Takes.ITEM | Takes.TEXT | Takes.FORMAT, ir.Reference(kind=Kind.TEXT))
            | (Takes.MESSAGE, ir.Reference(kind=Kind.TEXT, target=str()))
            | (Takes.MESSAGE, ir.Constant(type=Type.STRING))
            | (Takes.PROCEDURE, ir.Reference(kind=Kind.PROCEDURE))
        ):
            return actual
    # An item may come from a program, which knows no primitive by name.
    name = "print" if wanted is Takes.ITEM else primitive.name
    hint = f"{name} takes {wanted.value}, but {describe_item(actual)}"
    raise Mismatch(Problem.TYPE if value else Problem.KIND, actual.span, hint)
