"""The primitives under the environments that have channels. stdlib/README.md lists them."""

import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from nualgol.checked import tree as ir
from nualgol.checked.primitives import Served
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.editing import text_channels
from nualgol.editing.stream import EndOfData, InputStream, as_text
from nualgol.editing.text_channels import OutputStream, file_name
from nualgol.evaluator import arrays, operators, places
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Jump, Runtime, end_of_run
from nualgol.evaluator.transput.devices import file_fault
from nualgol.evaluator.views import ArrayView
from nualgol.host import process
from nualgol.values import numerals, streams
from nualgol.values.operators import explain
from nualgol.values.types import INTEGER, REAL, REAL2, Kind, Type, Value
from univac1108 import double, single
from univac1108.files.errors import FileError


class Call(NamedTuple):
    """What a service has beside its operands."""

    runtime: Runtime
    node: ir.Service
    frame: int

    def output(self, channel: int) -> OutputStream:
        stream = self.runtime.devices.channels.output(channel, self.node.channels)
        self._note_use(channel)
        return stream

    def input(self, channel: int) -> InputStream:
        runtime, span = self.runtime, self.node.span
        stream = runtime.devices.channels.input(channel, self.node.channels)
        stream.warn = lambda fault: runtime.warn(fault, span, once_a_run=True)
        return stream

    def settings(self, channel: int) -> dict[int, int]:
        return self.runtime.devices.channels.settings(channel, self.node.channels)

    def _note_use(self, channel: int) -> None:
        if channel in self.node.channels.files:
            place = self.runtime.users_place(self.node.span)
            self.runtime.devices.last_uses[file_name(channel)] = place


_Service = TypeVar("_Service", bound=Callable[..., Value])
_SERVICES: dict[Served, Callable[..., Value]] = {}


def serves(primitive: Served) -> Callable[[_Service], _Service]:
    def register(service: _Service) -> _Service:
        _SERVICES[primitive] = service
        return service

    return register


def reading(stream: InputStream, read: Callable[[], Value], exit: object = None) -> Value:
    """Read something, or at the end of the data go to the label that the program has named."""
    try:
        return read()
    except EndOfData:
        if isinstance(label := exit or stream.at_end, tuple):
            raise Jump(*label) from None
        raise


def exactly(value: Value, type: Type) -> Value:
    """A number as a value of this type, cut to it if it has more bits."""
    if type is REAL2:
        return value if isinstance(value, Fraction) else Fraction(value)
    if type is REAL:
        return single.chop_exact(value) if isinstance(value, Fraction) else single.chop(value)
    return int(value) if type is INTEGER else value


@prepares(ir.Service)
def _service(node: ir.Service, at: Preparer) -> Code:
    if node.primitive not in _SERVICES:
        from nualgol.evaluator.transput import knuth  # noqa: F401  (it registers its services)
    runtime, serve = at.runtime, _SERVICES[node.primitive]
    prepare = _target_of if node.primitive is Served.GETITEM else _operand_of
    operands = [prepare(each, at) for each in node.operands]

    def run(frame: int) -> Value:
        values = [operand(frame) for operand in operands]
        try:
            return exactly(serve(Call(runtime, node, frame), *values) or False, node.type)
        except Fault as fault:
            raise fault.at(node.span) from None
        except FileError as error:
            raise file_fault(error, "on its channel").at(node.span) from None
        except KeyboardInterrupt:  # raised only while the program waits for the host
            runtime.poll(node.span)
            raise

    return run


def _target_of(node: ir.Item, at: Preparer) -> Code:
    """The closure gives an array, or a variable's type and the function that assigns to it."""
    if not isinstance(node, ir.Place):
        return _operand_of(node, at)
    settle = places.setter(node, at)
    return lambda frame: (node.type, settle(frame))


def _operand_of(node: ir.Item, at: Preparer) -> Code:
    runtime = at.runtime
    if isinstance(node, ir.Array):
        descriptor_of = arrays.descriptor_of(node, at)
        return lambda frame: ArrayView(runtime, node.type, descriptor_of(frame))
    if isinstance(node, ir.Reference) and node.kind is Kind.TEXT:
        reference = at.code(node)
        return lambda frame: runtime.numbered[reference(frame)[0]]
    return operators.as_shown(node, at) if isinstance(node, ir.Expression) else at.code(node)


# Writing


@serves(Served.PUT)
def _put(call: Call, channel: int, *values: Any) -> None:
    put = call.output(channel).put
    for value in values:
        if isinstance(value, ArrayView):
            for subscripts in value.subscripts():
                put(as_text(value.value(subscripts)) + " ")
                call.runtime.poll(call.node.span)
        else:
            put(value if isinstance(value, str) else as_text(value) + " ")


@serves(Served.PUTCODE)
def _put_code(call: Call, channel: int, code: int) -> None:
    if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        raise Fault(Run.IMPROPER_PARAMETER, f"no character has the code {code}")
    call.output(channel).put(chr(code))


@serves(Served.PUTINTEGER)
def _put_integer(call: Call, channel: int, value: int) -> None:
    call.output(channel).put(str(value))


@serves(Served.PUTREAL)
def _put_real(call: Call, channel: int, value: Value, digits: int) -> None:
    call.output(channel).put(as_text(value, digits))


@serves(Served.PUTDIGITS)
def _put_digits(call: Call, channel: int, value: Value, places: int, high: int, low: int) -> None:
    digits = str(numerals.scaled(value, places)).zfill(high)
    call.output(channel).put(digits[len(digits) - high : len(digits) - low + 1])


@serves(Served.NEWPAGE)
def _new_page(call: Call, channel: int) -> None:
    call.output(channel).new_page()


# Reading


@serves(Served.GETCODE)
def _get_code(call: Call, channel: int) -> int:
    stream = call.input(channel)
    return ord(reading(stream, stream.character))


@serves(Served.GETINTEGER)
@serves(Served.GETREAL)
def _get_number(call: Call, channel: int) -> Value:
    stream = call.input(channel)
    return reading(stream, lambda: stream.number(call.node.type))


@serves(Served.EXHAUSTED)
def _exhausted(call: Call, channel: int) -> bool:
    return call.input(channel).is_exhausted()


@serves(Served.ATEOF)
def _at_eof(call: Call, channel: int, label: object) -> None:
    call.input(channel).at_end = label


@serves(Served.SETTING)
def _setting(call: Call, channel: int, which: int) -> int:
    if which not in (text_channels.COLUMN, text_channels.LINE):
        return call.settings(channel).get(which, 0)
    if call.runtime.devices.channels.is_reading(channel, call.node.channels):
        column, line = call.input(channel).position()
    else:
        output = call.output(channel)
        column, line = output.column, output.line
    return column if which == text_channels.COLUMN else line


@serves(Served.SET)
def _set(call: Call, channel: int, which: int, value: int) -> None:
    if which <= text_channels.BLANKS and value < 1:
        raise Fault(Run.IMPROPER_PARAMETER, f"this setting must be at least 1, not {value}")
    call.settings(channel)[which] = value


# Strings, arrays and digits

serves(Served.SIZEOF)(lambda call, text: len(text))
serves(Served.CODEOF)(lambda call, text, position: ord(text[position - 1]))
serves(Served.ELEMENTS)(lambda call, array: len(array))
serves(Served.DIGITCOUNT)(
    lambda call, value, places: len(str(numerals.scaled(value, places) or ""))
)
serves(Served.ORDER)(
    lambda call, value, count: numerals.significant(value, count)[1] + 1 if value else 0
)


@serves(Served.NTH)
def _nth(call: Call, array: ArrayView, index: int) -> Value:
    return array.value(array.nth(index - 1))


@serves(Served.SETNTH)
def _set_nth(call: Call, array: ArrayView, index: int, value: Value) -> None:
    call.runtime.store[array.type](array.address(array.nth(index - 1)), value)


@serves(Served.LONGPART)
def _long_part(call: Call, operation: int, *parts: Any) -> Value:
    *numbers, is_tail = parts
    a, b = Fraction(numbers[0]) + Fraction(numbers[1]), Fraction(numbers[2]) + Fraction(numbers[3])
    try:
        exact = (a + b, a - b, a * b)[operation - 1] if operation < 4 else a / b
        head = double.nearest(exact)
    except ArithmeticError as error:
        raise explain(error, "the double-length result", REAL2) from None
    return double.nearest(exact - head) if is_tail else head


# The run


@serves(Served.HALT)
def _halt(call: Call) -> None:
    raise end_of_run(call.node.span)


@serves(Served.COMPLAIN)
def _complain(call: Call, text: str, value: Value) -> None:
    raise Fault(Run.FAULT, f"{text} {as_text(value)}")


@serves(Served.DRAWING)
def _drawing(call: Call) -> float:
    call.runtime.seed = streams.step(call.runtime.seed)
    return streams.fraction(call.runtime.seed)


@serves(Served.SEED)
def _seed(call: Call, value: Value) -> None:
    """A stream starts at an odd number, made here of a real's whole part and its fraction."""
    size = abs(Fraction(value))
    call.runtime.seed = (int(size * 2**streams.BITS) + 2 * int(size)) % 2**streams.BITS | 1


serves(Served.SECONDS)(lambda call: single.chop(time.process_time()))
serves(Served.DAYTIME)(lambda call: process.time_of_day())
