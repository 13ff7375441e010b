"""The primitives of the channels, and of the strings that go with them."""

from array import array
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.primitives import Served
from nualgol.editing.stream import DIGITS
from nualgol.evaluator.preparer import Code
from nualgol.evaluator.transput.devices import file_fault
from nualgol.evaluator.transput.knuth import OpenLists
from nualgol.evaluator.transput.planned import STANDARD_INPUT, STANDARD_OUTPUT
from nualgol.evaluator.transput.services import Call
from nualgol.native.arithmetic import wide
from nualgol.native.border import control, values
from nualgol.native.border.support import support
from nualgol.native.builder import FLOAT, INT, PAIR, Characters, Function, Local, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import calls, functions
from nualgol.native.text import digits, knuth, scanning
from nualgol.native.text.buffers import OUTPUT_SIZE, Selection
from nualgol.native.text.digits import Pen
from nualgol.values.types import REAL, Kind
from univac1108.files.errors import FileError
from univac1108.single import FRACTION_BITS

if TYPE_CHECKING:
    from nualgol.native.module import Module

_LONGEST_NUMBER = 40
_MOST_SHOWN = 15
_SEPARATORS = " \n\r\t,;\0"


@emits(ir.Service)
def _service(node: ir.Service, to: Emitter) -> Operand:
    rule = _RULES.get(node.primitive)
    is_usual = all(_is_text(it) or _is_number(it) or _is_false(it) for it in node.operands)
    is_usual &= node.primitive is Served.OPENFORMAT or not any(map(_is_false, node.operands))
    return rule(node, to) if rule and is_usual else to.hosted(node)


def _is_text(node: ir.Item) -> bool:
    return isinstance(node, ir.Reference) and node.kind is Kind.TEXT


def _is_false(node: ir.Item) -> bool:
    return isinstance(node, ir.Constant) and node.value is False


def _is_number(node: ir.Item) -> bool:
    is_shown_whole = isinstance(node, ir.Convert) and node.is_whole
    return isinstance(node, ir.Expression) and node.type in scanning.TYPES and not is_shown_whole


def _either_tier(
    node: ir.Service,
    operands: list[Operand | None],
    natively: Callable[[str], Operand | None],
    select: Callable[[Call, int], None],
    to: Emitter,
) -> Operand:
    """Try the usual case. Failing that the host serves, and then readies the channel's buffer."""
    code, sent = to.code, [each or to.code.operand(0) for each in operands]
    result, unusual, done = Local(code, PAIR, code.pair(0)), code.label(), code.label()

    def serving() -> Code:
        originals: list[Any] = [*node.operands]
        stand_ins = to.computed(*originals)
        known = [
            it if value else old
            for it, old, value in zip(stand_ins, originals, operands, strict=True)
        ]
        serve = to.at.code(evolve(node, operands=(*known,)))

        def run(frame: int) -> Any:
            channel = to.bridge.control[control.OPERANDS]
            value = serve(frame)
            if node.primitive is Served.CLOSEFORMAT:
                channel = value
            if node.primitive is not Served.PUTITEM and channel >= 0:
                select(Call(to.runtime, node, frame), channel)
            return value

        return run

    with code.aside(unusual):
        result.set(to.ask(to.request(serving, node.type), *sent))
        code.jump(done)
    if value := natively(unusual):
        result.set(values.to_pair(value))
    code.start(done)
    return values.from_pair(node.type, result.get())


# Strings


def _text(node: ir.Item, to: Emitter) -> Characters:
    """Its length and then its characters. The host makes the copy at the first use."""
    assert isinstance(node, ir.Reference)
    bridge, code = to.bridge, to.code
    number = code.operand(calls.reference(node, to)[0])
    slot = number * control.SLOTS_A_NUMBER

    def copy(frame: int) -> tuple[int, int]:
        which = bridge.control[control.OPERANDS]
        text = to.runtime.numbered[which]
        bridge.kept.append(made := array("I", [len(text), *map(ord, text)]))
        bridge.slots[which * control.SLOTS_A_NUMBER] = made.buffer_info()[0]
        return 0, 0

    with code.when(to.slots[slot].equals(0), rarely=True):
        to.ask(bridge.request(copy), number)
    return Characters(code, to.slots[slot])


# Writing


def _writing(
    node: ir.Service,
    operands: list[Operand | None],
    room: Operand | int,
    write: Callable[[Pen, str], None],
    to: Emitter,
    channel: Operand | None = None,
) -> Operand:
    """The channel is the first operand, unless it is given."""
    buffers, words = to.bridge.buffers, to.bridge.control
    key, start = buffers.key_of(node.channels), buffers.output.buffer_info()[0]
    channel = channel or operands[0]
    assert channel

    def select(call: Call, number: int) -> None:
        stream, open_lists = call.output(number), call.runtime.of_run(OpenLists)

        def begin() -> bool:
            words[control.OUTPUT_COLUMN] = stream.column
            words[control.OUTPUT_WIDTH] = 0 if open_lists else stream.width
            return not call.runtime.devices.printer.is_near_a_limit()

        def settle() -> None:
            try:
                if text := buffers.take_output():
                    stream.put(text)
            except FileError as error:
                raise file_fault(error, "on its channel").at(place) from None

        place = call.runtime.users_place(node.span)
        needs = {STANDARD_OUTPUT, number}
        buffers.select(Selection(words, control.OUTPUT_KEY, key + number, needs, begin, settle))

    def natively(unusual: str) -> None:
        end = to.control[control.OUTPUT_END]
        to.code.escape_if(
            to.control[control.OUTPUT_KEY].differs(channel + key) | (end + room > OUTPUT_SIZE),
            unusual,
        )
        pen = Pen(to.module, end * Characters.BYTES + start)
        write(pen, unusual)
        to.control[control.OUTPUT_END] = (pen.address - start).divided_unsigned(Characters.BYTES)

    return _either_tier(node, operands, natively, select, to)


def _put(node: ir.Service, to: Emitter) -> Operand:
    """All the values are worked out, and then each is written as if by a call of its own."""
    first, *items = node.operands
    result = channel = to.value(first)
    for item, value in [(it, None if _is_text(it) else to.value(it)) for it in items]:
        one = evolve(node, operands=(first, item))
        if value:
            result = _put_number(one, [channel, value], to.code.operand(DIGITS), " ", to)
        else:
            result = _put_text(one, channel, _text(item, to), to)
    return result


def _put_text(node: ir.Service, channel: Operand, text: Characters, to: Emitter) -> Operand:
    def write(pen: Pen, unusual: str) -> None:
        with to.code.counting(text[0]) as index:
            pen.put(text[index + 1])

    return _writing(node, [channel, None], text[0], write, to)


def _put_number(
    node: ir.Service, operands: list[Operand], places: Operand, ending: str, to: Emitter
) -> Operand:
    code, value = to.code, operands[1]

    def write(pen: Pen, unusual: str) -> None:
        if value.type == INT:
            pen.put("-", value < 0)
            pen.put_digits(abs(value), digits.count(abs(value) | 1))
        else:
            high, low = (
                wide.of(code, value) if value.type == FLOAT else wide.from_real2(value, unusual)
            )
            length = to.module.call(code, _general, pen.address, high, low, places)
            code.escape_if(length.equals(0), unusual)
            pen.skip(length)
        for character in ending:
            pen.put(character)

    return _writing(node, [*operands], _LONGEST_NUMBER, write, to)


@support(INT, INT, FLOAT, FLOAT, INT, attributes="")
def _general(code: Function, module: "Module") -> None:
    """Write a number as C's %g does. Gives its length, or 0 if it is for the host."""
    address, high, low, places = code.parameters
    pen = Pen(module, address)
    with code.aside(unusual := code.label()):
        code.give(code.operand(0))
    code.escape_if((places - 1).not_below_unsigned(_MOST_SHOWN), unusual)
    with code.when(high.equals(0)):
        pen.put("0")
        code.give(code.operand(1))
    first, power = digits.significant(
        digits.magnitude(wide.Wide(high, low)), places, unusual, ties_to_even=True
    )
    code.escape_if(abs(power) > 99, unusual)
    is_scientific = (power < -4) | (power >= places)
    leading = is_scientific.choose(0, power)
    size, decimals = Local(code, INT, first), Local(code, INT, places - 1 - leading)
    with code.repeating(lambda: (decimals.get() > 0) & (size.get() % 10).equals(0)):
        size.set(size.get().divided_unsigned(10))
        decimals.set(decimals.get() - 1)
    pen.put("-", high < 0)
    pen.put_with_point(
        size.get(), (leading < 0).choose(0, leading) + 1, decimals.get(), always=False
    )
    with code.when(is_scientific):
        pen.put("e")
        pen.put_exponent(power)
    code.give((pen.address - address).divided_unsigned(Characters.BYTES))


def _put_bare(node: ir.Service, to: Emitter) -> Operand:
    operands = [to.value(each) for each in node.operands]
    return _put_number(node, operands, operands[-1], "", to)


def _put_code(node: ir.Service, to: Emitter) -> Operand:
    channel, character = (to.value(each) for each in node.operands)

    def write(pen: Pen, unusual: str) -> None:
        to.code.escape_if(character.not_below_unsigned(0xD800), unusual)
        pen.put(character)

    return _writing(node, [channel, character], 1, write, to)


# Knuth's formats


def _open_format(node: ir.Service, to: Emitter) -> Operand:
    """The host opens the first list on a channel, and any list within another."""
    channel, text = to.value(node.operands[0]), node.operands[1]
    assert isinstance(text, ir.Reference)
    plan = knuth.plan_of(text, node.span, to)
    return _writing(
        node,
        [channel, None, None],
        0,
        lambda _, unusual: knuth.open(plan, channel, unusual, to),
        to,
    )


def _put_item(node: ir.Service, to: Emitter) -> Operand:
    if _is_text(node.operands[0]):
        return to.hosted(node)
    value = to.value(node.operands[0])
    write = partial(knuth.put_item, value, to)
    return _writing(node, [value], knuth.ROOM, write, to, to.control[control.LIST_CHANNEL])


def _close_format(node: ir.Service, to: Emitter) -> Operand:
    write = partial(knuth.close, to)
    return _writing(node, [], knuth.ROOM, write, to, to.control[control.LIST_CHANNEL])


# Reading


def _reading(node: ir.Service, read: Callable[[Characters, str], Operand], to: Emitter) -> Operand:
    buffers, words, channel = to.bridge.buffers, to.bridge.control, to.value(node.operands[0])
    key = buffers.key_of(node.channels)

    def select(call: Call, number: int) -> None:
        stream = call.input(number)

        def begin() -> bool:
            buffers.offer_input(stream.text, stream.at)
            words[control.INPUT_IS_PLAIN] = (
                node.primitive is not Served.GETCODE and stream.is_plain()
            )
            return True

        def settle() -> None:
            stream.pass_to(buffers.input_taken())

        needs = {STANDARD_INPUT, number}
        buffers.select(Selection(words, control.INPUT_KEY, key + number, needs, begin, settle))

    def natively(unusual: str) -> Operand:
        to.code.escape_if(to.control[control.INPUT_KEY].differs(channel + key), unusual)
        return read(Characters(to.code), unusual)

    return _either_tier(node, [channel], natively, select, to)


def _get_code(node: ir.Service, to: Emitter) -> Operand:
    def read(text: Characters, unusual: str) -> Operand:
        at = to.control[control.INPUT_AT]
        to.code.escape_if(at >= to.control[control.INPUT_END], unusual)
        to.control[control.INPUT_AT] = at + 1
        return text[at]

    return _reading(node, read, to)


def _get_number(node: ir.Service, to: Emitter) -> Operand:
    code, words = to.code, to.control

    def read(text: Characters, unusual: str) -> Operand:
        at, limit = to.local(words[control.INPUT_AT]), words[control.INPUT_END]
        code.escape_if(words[control.INPUT_IS_PLAIN].equals(0), unusual)
        with code.repeating(
            lambda: (at.get() < limit) & scanning.is_among(text[at.get()], _SEPARATORS)
        ):
            at.set(at.get() + 1)
        end = to.module.call(code, scanning.scan, at.get(), limit, 0)
        code.escape_if((end >= limit) | ~scanning.is_among(text[end], _SEPARATORS), unusual)
        if node.type is REAL:  # the host warns of an integer that loses digits
            is_long = abs(words[control.DIGITS]) > 1 << FRACTION_BITS
            code.escape_if(is_long & words[control.FORM].equals(scanning.WHOLE), unusual)
        value = scanning.value(node.type, unusual, to)
        is_a_pair = text[end].equals(ord("\r")) & text[end + 1].equals(ord("\n"))
        words[control.INPUT_AT] = end + 1 + is_a_pair.to(INT)
        return value

    return _reading(node, read, to)


def _code_of(node: ir.Service, to: Emitter) -> Operand:
    return _text(node.operands[0], to)[to.value(node.operands[1])]


_RULES: dict[Served, Callable[[ir.Service, Emitter], Operand]] = {
    Served.PUT: _put,
    Served.PUTCODE: _put_code,
    Served.PUTINTEGER: _put_bare,
    Served.PUTREAL: _put_bare,
    Served.OPENFORMAT: _open_format,
    Served.PUTITEM: _put_item,
    Served.CLOSEFORMAT: _close_format,
    Served.GETCODE: _get_code,
    Served.GETINTEGER: _get_number,
    Served.GETREAL: _get_number,
    Served.SIZEOF: lambda node, to: _text(node.operands[0], to)[0],
    Served.CODEOF: _code_of,
    Served.DRAWING: functions.next_drawing,
}
