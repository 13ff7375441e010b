"""Numbers written under a format of Knuth's, by the format's plan.

The open list lives in the control block. Whenever the evaluator has to run, it takes the list over
and writes the rest of it. That includes a line that would have to be broken.
"""

from array import array
from functools import cache, partial
from typing import TYPE_CHECKING, NamedTuple

from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from nualgol.editing import knuth_plans
from nualgol.evaluator.transput.knuth import take_over
from nualgol.native.arithmetic import wide
from nualgol.native.border import control
from nualgol.native.border.bridge import Bridge, address_of
from nualgol.native.border.support import support
from nualgol.native.builder import FLOAT, INT, Characters, Function, Local, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import calls
from nualgol.native.text import digits
from nualgol.native.text.digits import Pen

if TYPE_CHECKING:
    from nualgol.native.module import Module

ROOM = 3 * knuth_plans.LONGEST_TEXT
"""The most that one value adds to the output."""


class _Step(NamedTuple):
    """The words of a step. Texts and tables of pictures are addresses, and 0 if there is none."""

    closing: Operand
    before: Operand
    after: Operand
    mantissa: Operand
    exponent: Operand
    whole_digits: Operand
    decimals: Operand


def _encoded(format: str, bridge: Bridge) -> int:
    """The address of the format's steps."""

    def kept(words: "array[int]") -> int:
        bridge.kept.append(words)
        return words.buffer_info()[0]

    @cache
    def text(characters: str | None) -> int:
        return (
            0 if characters is None else kept(array("I", [len(characters), *map(ord, characters)]))
        )

    @cache
    def table(pictures: knuth_plans.Pictures) -> int:
        return kept(array("q", map(text, pictures))) if pictures else 0

    words = array("q")
    for closing, before, number, after in knuth_plans.steps(format):
        whole_digits, decimals, mantissa, exponent = number or (0, 0, (), ())
        words.extend([text(closing), text(before), text(after)])
        words.extend([table(mantissa), table(exponent), whole_digits, decimals])
    return kept(words)


def plan_of(format: ir.Reference, span: Span, to: Emitter) -> Operand:
    """The host makes the plan at the first use, and keeps it in the string's spare slot."""
    bridge, number = to.bridge, to.code.operand(calls.reference(format, to)[0])
    slot = number * control.SLOTS_A_NUMBER + control.PLACE

    def make(frame: int) -> tuple[int, int]:
        which = bridge.control[control.OPERANDS]
        text = to.runtime.numbered[which]
        bridge.slots[which * control.SLOTS_A_NUMBER + control.PLACE] = plan = _encoded(text, bridge)
        bridge.buffers.lists[plan] = partial(take_over, to.runtime, text, span)
        return 0, 0

    with to.code.when(to.slots[slot].equals(0), rarely=True):
        to.ask(bridge.request(make), number)
    return to.slots[slot]


def open(plan: Operand, channel: Operand, unusual: str, to: Emitter) -> None:
    words = to.control
    to.code.escape_if(words[control.LIST].differs(0) | (words[control.OUTPUT_WIDTH] <= 0), unusual)
    words[control.LIST], words[control.LIST_VALUES] = plan, 0
    words[control.LIST_FRAME], words[control.LIST_CHANNEL] = to.frame, channel


def _step_address(unusual: str, to: Emitter) -> Operand:
    words = to.control
    is_left = words[control.LIST_FRAME] > to.frame
    to.code.escape_if(words[control.LIST].equals(0) | is_left, unusual)
    return words[control.LIST] + words[control.LIST_VALUES] * (8 * len(_Step._fields))


def _step_at(address: Operand) -> _Step:
    memory = Words(address.code, 0)
    return _Step(*(memory[(address >> 3) + each] for each in range(len(_Step._fields))))


def put_item(value: Operand, to: Emitter, pen: Pen, unusual: str) -> None:
    code, step = to.code, _step_address(unusual, to)
    if value.type == INT:
        high, low = wide.from_integer(value)
    else:
        high, low = wide.of(code, value) if value.type == FLOAT else wide.from_real2(value, unusual)
    length = to.module.call(code, _put_number, pen.address, step, high, low)
    code.escape_if(length < 0, unusual)
    pen.skip(length)
    to.control[control.LIST_VALUES] += 1


def close(to: Emitter, pen: Pen, unusual: str) -> None:
    code, closing = to.code, _step_at(_step_address(unusual, to)).closing
    code.escape_if(closing.equals(0), unusual)
    pen.skip(to.module.call(code, _put_picture, pen.address, closing, 0))
    code.escape_if(to.module.call(code, _lines_fit, pen.address).equals(0), unusual)
    to.control[control.LIST] = 0


@support(INT, INT, INT, FLOAT, FLOAT, attributes="")
def _put_number(code: Function, module: "Module") -> None:
    """Write a step's texts and number at an address. Gives their length, or -1 for the host."""
    address, at, high, low = code.parameters
    step, pen, size = _step_at(at), Pen(module, address), digits.magnitude(wide.Wide(high, low))
    with code.aside(unusual := code.label()):
        code.give(code.operand(-1))

    def put(picture: Operand, number: Operand | int = 0) -> None:
        pen.skip(module.call(code, _put_picture, pen.address, picture, number))

    def put_by_table(table: Operand, number: Operand, is_negative: Operand) -> None:
        picture = Words(code, 0)[(table >> 3) + digits.count(number) * 2 + is_negative.to(INT)]
        code.escape_if(picture.equals(0), unusual)
        put(picture, number)

    code.escape_if(step.mantissa.equals(0), unusual)
    exponent = Local(code, INT, 0)
    with code.when(step.exponent.differs(0) & high.differs(0)):
        _, power = digits.significant(size, step.whole_digits + step.decimals, unusual)
        exponent.set(power + 1 - step.whole_digits)
    put(step.before)
    put_by_table(
        step.mantissa, digits.scaled(size, step.decimals - exponent.get(), unusual), high < 0
    )
    with code.when(step.exponent.differs(0)):
        put_by_table(step.exponent, abs(exponent.get()), exponent.get() < 0)
    put(step.after)
    code.escape_if(module.call(code, _lines_fit, pen.address).equals(0), unusual)
    code.give((pen.address - address).divided_unsigned(Characters.BYTES))


@support(INT, INT, INT, INT, attributes="")
def _put_picture(code: Function, module: object) -> None:
    """Write a picture at an address, with a number's digits in it, and give its length."""
    address, picture, number = code.parameters
    source, rest = Characters(code, picture), Local(code, INT, number)
    with code.counting(source[0]) as index:
        at = source[0] - index
        character = Local(code, INT, source[at])
        with code.when(character.get().equals(ord(knuth_plans.DIGIT))):
            higher = rest.get().divided_unsigned(10)
            character.set(rest.get() - higher * 10 + ord("0"))
            rest.set(higher)
        Characters(code, address)[at - 1] = character.get()
    code.give(source[0])


@support(INT, INT, attributes="")
def _lines_fit(code: Function, module: "Module") -> None:
    """Whether the lines that have just grown, up to this address, are within the width."""
    words, start = (
        Words(code, address_of(module.bridge.control)),
        module.bridge.buffers.output.buffer_info()[0],
    )
    text, width = Characters(code, code.operand(start)), words[control.OUTPUT_WIDTH]
    end, length = (
        (code.parameters[0] - start).divided_unsigned(Characters.BYTES),
        Local(code, INT, 0),
    )
    with code.counting(end) as index:
        at = end - index - 1
        ends_a_line = text[at].equals(ord("\n"))
        with code.when(ends_a_line & (at < words[control.OUTPUT_END])):
            code.give(code.operand(1))
        length.set(ends_a_line.choose(0, length.get() + 1))
        with code.when(length.get() > width):
            code.give(code.operand(0))
    code.give((length.get() + words[control.OUTPUT_COLUMN] <= width).to(INT))
