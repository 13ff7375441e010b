"""A template as words, and the native code that fills it in from the recorded values."""

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from nualgol.editing.plans import NoPlan, Style, Template
from nualgol.native.arithmetic import double, single, wide
from nualgol.native.arithmetic.wide import Wide
from nualgol.native.border import control, values
from nualgol.native.border.bridge import address_of
from nualgol.native.border.support import support
from nualgol.native.builder import FLOAT, INT, Characters, Function, Local, Operand, Table, Words
from nualgol.native.text import digits
from nualgol.native.text.buffers import OUTPUT_SIZE, RECORD_WORDS
from nualgol.native.text.digits import Pen
from nualgol.values.types import INTEGER, REAL, REAL2, Type
from univac1108 import fieldata, word

if TYPE_CHECKING:
    from nualgol.native.module import Module

_LENGTH, _COLUMN, _HOLE_COUNT, _HOLES = range(4)
_TYPES = [INTEGER, REAL, REAL2]
_EXPONENT_COLUMNS = 4
_CHARACTERS = Table(range(64), lambda code: ord(fieldata.decode(bytes([code]))))


class _Hole(NamedTuple):
    """Its words, in their order."""

    offset: Operand
    item: Operand
    type: Operand
    style: Operand
    width: Operand
    digits: Operand
    letter: Operand
    has_bare_zero: Operand


def encoded(template: Template, types: Sequence[Type]) -> "array[int]":
    """The head, the holes, and then the characters. `types` are those of the items."""
    words = array("q", [len(template.text), template.column, len(template.holes)])
    for offset, item, (style, width, places, letter, has_bare_zero) in template.holes:
        is_significant = style in (Style.SCIENTIFIC, Style.FRACTION)
        if types[item] not in _TYPES or not is_significant <= places < digits.MOST_DIGITS:
            raise NoPlan
        words.extend(
            [
                offset,
                item,
                _TYPES.index(types[item]),
                style,
                width,
                places,
                ord(letter),
                has_bare_zero,
            ]
        )
    words.frombytes((template.text + " " * (len(template.text) % 2)).encode("utf-32-le"))
    return words


@support(INT, INT, attributes="")
def fill(code: Function, module: "Module") -> None:
    """Add a filled template to the output, and say whether that could be done."""
    buffers, memory, start = module.bridge.buffers, Words(code, 0), code.parameters[0] >> 3
    words, records = (
        Words(code, address_of(module.bridge.control)),
        Words(code, buffers.records.buffer_info()[0]),
    )
    with code.aside(unusual := code.label()):
        code.give(code.operand(0))
    length, count, end = (
        memory[start + _LENGTH],
        memory[start + _HOLE_COUNT],
        words[control.OUTPUT_END],
    )
    code.escape_if(end + length + 1 > OUTPUT_SIZE, unusual)
    line, size = end * Characters.BYTES + buffers.output.buffer_info()[0], len(_Hole._fields)
    Characters(code, line).copy((start + count * size + _HOLES) * 8, length)
    with code.counting(count) as index:
        hole = _Hole(*(memory[start + index * size + (_HOLES + each)] for each in range(size)))
        first, second = (records[hole.item * RECORD_WORDS + each] for each in (1, 2))
        _fill_hole(hole, first, second, Pen(module, line + hole.offset * Characters.BYTES), unusual)
    words[control.OUTPUT_END], words[control.OUTPUT_COLUMN] = end + length, memory[start + _COLUMN]
    code.give(code.operand(1))


def _fill_hole(hole: _Hole, first: Operand, second: Operand, pen: Pen, unusual: str) -> None:
    code, done = first.code, first.code.label()

    def make_room(length: Operand, is_negative: Operand) -> None:
        blanks = hole.width - length - is_negative.to(INT)
        code.escape_if(blanks < 0, unusual)
        pen.skip(blanks)
        pen.put("-", is_negative)

    with code.when(hole.style.equals(Style.CHARACTERS)):
        with code.counting(hole.width) as index:
            pen.put(_CHARACTERS[first >> (index * -6 + (word.BITS - 6)) & 63])
        code.jump(done)
    with code.when(hole.style.equals(Style.WHOLE)):
        whole = values.integer_in(first)
        make_room(length := digits.count(abs(whole) | 1), whole < 0)
        pen.put_digits(abs(whole), length)
        code.jump(done)
    value = _value(hole.type, first, second, unusual)
    size, is_negative, is_zero = digits.magnitude(value), value.high < 0, value.high.equals(0)
    with code.when(is_zero & hole.has_bare_zero.differs(0)):
        make_room(code.operand(1), is_negative)
        pen.put("0")
        code.jump(done)
    with code.when(hole.style.equals(Style.FIXED)):
        scaled = digits.scaled(size, hole.digits, unusual)
        before = digits.count(scaled) - hole.digits
        least = (hole.digits.equals(0) & hole.has_bare_zero.equals(0)).to(INT)
        before = (before < least).choose(least, before)
        make_room(before + hole.digits + 1, is_negative)
        pen.put_with_point(scaled, before, hole.digits)
        code.jump(done)
    before = hole.style.equals(Style.SCIENTIFIC).to(INT)
    leading, power = digits.significant(
        size.or_else(is_zero, wide.of(code, 1)), hole.digits, unusual
    )
    power = is_zero.choose(0, power + 1 - before)
    code.escape_if(abs(power) > 99, unusual)
    make_room(hole.digits + (1 + _EXPONENT_COLUMNS), is_negative)
    pen.put_with_point(is_zero.choose(0, leading), before, hole.digits - before)
    pen.put(hole.letter)
    pen.put_exponent(power)
    code.start(done)


def _value(type: Operand, first: Operand, second: Operand, unusual: str) -> Wide:
    code = type.code
    high, low = Local(code, FLOAT, values.integer_in(first).to(FLOAT)), Local(code, FLOAT, 0)
    with code.when(type.equals(_TYPES.index(REAL2))):
        for part, value in zip(
            (high, low), wide.from_real2(double.from_cells(first, second), unusual), strict=True
        ):
            part.set(value)
    with code.when(type.equals(_TYPES.index(REAL))):
        high.set(single.from_cell(first))
    return Wide(high.get(), low.get())
