"""The primitives under the environment of the Reports' dialect."""

import time
from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.stream import InputStream, as_text
from nualgol.evaluator import arrays, operators
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime, end_of_run
from nualgol.evaluator.views import ArrayView
from nualgol.values import streams
from nualgol.values.transfers import TRANSFERS
from nualgol.values.types import REAL, REAL2, Value
from univac1108 import single

_INPUT_CHANNELS = (0, 2)
_OUTPUT_CHANNEL = 1


def _put(runtime: Runtime, channel: int, *values: Any) -> None:
    if channel != _OUTPUT_CHANNEL:
        raise Fault(Run.IMPROPER_PARAMETER, f"the output channel is 1, not {channel}")
    put = runtime.devices.printer.put_text
    for value in values:
        if isinstance(value, ArrayView):
            for subscripts in value.subscripts():
                put(as_text(value.value(subscripts)) + " ")
                if runtime.alarm:
                    raise runtime.alarm[0]
        else:
            put(value if isinstance(value, str) else as_text(value) + " ")


def _input(runtime: Runtime, span: Span, channel: int) -> InputStream:
    if channel not in _INPUT_CHANNELS:
        raise Fault(Run.IMPROPER_PARAMETER, f"the input channel is 0, not {channel}")
    runtime.devices.printer.show_text()  # it may be a question
    return InputStream(
        runtime.devices.card_buffer, lambda fault: runtime.warn(fault, span, once_a_run=True)
    )


def _character(code: int) -> str:
    if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        raise Fault(Run.IMPROPER_PARAMETER, f"no character has the code {code}")
    return chr(code)


def _complain(runtime: Runtime, text: str, value: Value) -> None:
    raise Fault(Run.FAULT, f"{text} {as_text(value)}")


def _drawing(runtime: Runtime) -> float:
    runtime.seed = streams.step(runtime.seed)
    return streams.fraction(runtime.seed)


_SERVICES: dict[str, Callable[..., Value]] = {
    "PUT": _put,
    "PUTINFULL": lambda run, channel, x: _put(run, channel, as_text(x, in_full=True) + " "),
    "PUTCODE": lambda run, channel, code: _put(run, channel, _character(code)),
    "CODEOF": lambda run, text, position: ord(text[position - 1]),
    "SIZEOF": lambda run, text: len(text),
    "COMPLAIN": _complain,
    "SECONDS": lambda run: single.chop(time.process_time()),
    "DRAWING": _drawing,
}


def _operand(node: ir.Expression | ir.Reference | ir.Array, at: Preparer) -> Code:
    runtime = at.runtime
    if isinstance(node, ir.Array):
        descriptor_of = arrays.descriptor_of(node, at)
        return lambda frame: ArrayView(runtime, node.type, descriptor_of(frame))
    if isinstance(node, ir.Reference):
        reference = at.code(node)
        return lambda frame: runtime.numbered[reference(frame)[0]]
    return operators.as_shown(node, at)


@prepares(ir.Service)
def _service(node: ir.Service, at: Preparer) -> Code:
    runtime, operands = at.runtime, [_operand(each, at) for each in node.operands]

    def serve(values: list[Any]) -> Value:
        if node.name == "HALT":
            raise end_of_run(node.span)
        if node.name.startswith("GET"):
            stream = _input(runtime, node.span, values[0])
            return ord(stream.character()) if node.name == "GETCODE" else stream.number(node.type)
        result = _SERVICES[node.name](runtime, *values) or 0
        return TRANSFERS[REAL, REAL2](result) if node.type is REAL2 else result

    def run(frame: int) -> Value:
        values = [operand(frame) for operand in operands]
        try:
            return serve(values)
        except Fault as fault:
            raise fault.at(node.span) from None
        except KeyboardInterrupt:  # raised only while the program waits for the host
            runtime.poll(node.span)
            raise

    return run
