"""A template as words, and the native code that fills it in from the recorded values."""

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from nualgol.editing.plans import BREAK, NOTHING, NoPlan, Style, Template
from nualgol.native.arithmetic import double, single, wide
from nualgol.native.arithmetic.wide import Wide
from nualgol.native.border import values
from nualgol.native.border.support import support
from nualgol.native.builder import FLOAT, INT, Characters, Function, Local, Operand, Words
from nualgol.native.text import codes, digits
from nualgol.native.text.buffers import OUTPUT_SIZE, RECORD_WORDS, index_of
from nualgol.native.text.buffers import encoded as encoded_text
from nualgol.native.text.digits import Pen
from nualgol.values.types import INTEGER, REAL, REAL2, Type
from univac1108 import word

if TYPE_CHECKING:
    from nualgol.native.module import Module

LENGTH, LAST_LINE, _HOLE_COUNT, _HOLES = range(4)
"""LAST_LINE is the length of the unfinished one."""
_TYPES = [REAL, INTEGER, REAL2]
"""Anything else that is a number is a part of a COMPLEX."""
_EXPONENT_COLUMNS = 4


class _Hole(NamedTuple):
    """Its words, in their order."""

    offset: Operand
    record: Operand
    """The index of its value's first word among the records."""
    type: Operand
    style: Operand
    width: Operand
    digits: Operand
    letter: Operand
    has_bare_zero: Operand
    fixed_digits: Operand
    false: Operand
    true: Operand


def encoded(template: Template, types: Sequence[Type]) -> "array[int]":
    """The head, the holes, and then the characters. `types` are those of the items."""
    text = template.text
    if len(text) >= OUTPUT_SIZE:
        raise NoPlan
    words = array("q", [len(text), len(text.rpartition("\n")[2]), len(template.holes)])
    for offset, item, part, hole in template.holes:
        is_significant = hole.style in (Style.SCIENTIFIC, Style.FRACTION)
        most = digits.MOST_SIGNIFICANT if is_significant else digits.MOST_DIGITS - 1
        if not is_significant <= hole.digits <= most or hole.fixed_digits >= digits.MOST_DIGITS:
            raise NoPlan
        type = _TYPES.index(types[item]) if types[item] in _TYPES else 0
        words.extend([offset, item * RECORD_WORDS + 1 + part, type, *hole[:3], ord(hole.letter)])
        words.extend([hole.has_bare_zero, hole.fixed_digits, *hole.truths])
    words.frombytes(encoded_text(text + " " * (1 - len(text) % 2)).tobytes())
    return words


@support(INT, INT, INT, INT, attributes="")
def fill(code: Function, module: "Module") -> None:
    """Render a template, and give its length or else -1. It needs only the first parameter."""
    code.give(
        module.call(code, _fill_at, code.parameters[0], index_of(module.bridge.buffers.rendered))
    )


@support(INT, INT, INT, INT, attributes="")
def flow(code: Function, module: "Module") -> None:
    """Like `fill`, but from a column on, each value goes on the first line that has room for it.

    The last parameter is that room. A blank comes before each value, and is not counted for it.
    """
    buffers, (template, first_column, room) = module.bridge.buffers, code.parameters
    text, start, first = Characters(code), index_of(buffers.filled), index_of(buffers.rendered)
    size = module.call(code, _fill_at, template, start)
    at, length, column = (Local(code, INT, it) for it in (first, 0, first_column))
    with code.counting(size) as index:
        character, next = text[index + start], code.label()
        with code.when(character.equals(ord("\n"))):
            text[at.get()] = character
            at.set(at.get() + 1)
            code.jump(next)
        # A value is first put two places on, which leaves room for a line end and its blank.
        with code.when(character.differs(ord(BREAK))):
            text[at.get() + length.get() + 2] = character
            length.set(length.get() + character.differs(ord(NOTHING)).to(INT))
            code.jump(next)
        is_full = (column.get() > 0) & (column.get() + length.get() > room)
        blank = at.get() + is_full.to(INT)
        text[at.get()] = ord("\n")
        text[blank] = ord(" ")
        text.copy(at.get() + 2, blank + 1, length.get())
        column.set(is_full.choose(0, column.get()) + length.get() + 1)
        at.set(blank + length.get() + 1)
        length.set(0)
        code.start(next)
    code.give((size < 0).choose(size, at.get() - first))


@support(INT, INT, INT, attributes="")
def _fill_at(code: Function, module: "Module") -> None:
    (address, line), size = code.parameters, len(_Hole._fields)
    template, records = (
        Words(code, address),
        Words(code, module.bridge.buffers.records.buffer_info()[0]),
    )
    with code.aside(unusual := code.label()):
        code.give(code.operand(-1))
    length, count = template[LENGTH], template[_HOLE_COUNT]
    text = template.pointer(count * size + _HOLES).to(INT).divided_unsigned(Characters.BYTES)
    Characters(code).copy(text, line, length)
    with code.counting(count) as index:
        hole = _Hole(*(template[index * size + (_HOLES + each)] for each in range(size)))
        first, second = records[hole.record], records[hole.record + 1]
        start, done = line + hole.offset, code.label()
        with code.when(hole.style.equals(Style.STRING)):
            module.call(code, codes.fetch, code.pair(first, hole.width), start)
            code.jump(done)
        is_truth = hole.style.equals(Style.TRUTH)
        with code.when(is_truth | hole.style.equals(Style.CHARACTERS)):
            cell = is_truth.choose(first.equals(0).choose(hole.false, hole.true), first)
            with code.counting(hole.width) as at:
                Characters(code)[start + at] = codes.CHARACTERS[
                    cell >> (at * -6 + (word.BITS - 6)) & 63
                ]
            code.jump(done)
        _fill_number(hole, first, second, Pen(module, start * Characters.BYTES), unusual)
        code.start(done)
    code.give(length)


def _fill_number(hole: _Hole, first: Operand, second: Operand, pen: Pen, unusual: str) -> None:
    code, done = first.code, first.code.label()
    width, decimals = Local(code, INT, hole.width), Local(code, INT, hole.digits)

    def make_room(length: Operand, is_negative: Operand) -> None:
        blanks = width.get() - length - is_negative.to(INT)
        code.escape_if(blanks < 0, unusual)
        pen.skip(blanks)
        pen.put("-", is_negative)

    whole, is_whole = Local(code, INT, values.integer_in(first)), hole.style.equals(Style.WHOLE)
    with code.aside(as_whole := code.label()):
        make_room(length := digits.count(abs(whole.get()) | 1), whole.get() < 0)
        pen.put_digits(abs(whole.get()), length)
        code.jump(done)
    code.jump_if(is_whole & hole.type.equals(_TYPES.index(INTEGER)), as_whole)
    value = _value(hole.type, first, second, unusual)
    size, is_negative, is_zero = digits.magnitude(value), value.high < 0, value.high.equals(0)
    with code.when(is_zero & hole.has_bare_zero.differs(0)):
        make_room(code.operand(1), is_negative)
        pen.put("0")
        code.jump(done)
    code.jump_if(is_whole | hole.style.equals(Style.FIXED), fixed := code.label())
    # Under G, a first round only finds out whether the number is to be fixed.
    is_trying, again = (
        Local(code, INT, (hole.fixed_digits.differs(0) & ~is_zero).to(INT)),
        code.label(),
    )
    code.start(again)
    places = is_trying.get().differs(0).choose(hole.fixed_digits, hole.digits)
    leading, power = digits.significant(size.or_else(is_zero, wide.of(code, 1)), places, unusual)
    with code.when(is_trying.get().differs(0)):
        is_trying.set(0)
        code.jump_if((power + 1).not_below_unsigned(places + 1), again)
        width.set(hole.width - _EXPONENT_COLUMNS)
        decimals.set(places - 1 - power)
        code.jump(fixed)
    before = hole.style.equals(Style.SCIENTIFIC).to(INT)
    power = is_zero.choose(0, power + 1 - before)
    code.escape_if(abs(power) > 99, unusual)
    make_room(hole.digits + (1 + _EXPONENT_COLUMNS), is_negative)
    pen.put_with_point(is_zero.choose(0, leading), before, hole.digits - before)
    pen.put(hole.letter)
    pen.put_exponent(power)
    code.jump(done)
    code.start(fixed)
    scaled = digits.scaled(size, decimals.get(), unusual)
    whole.set(is_negative.choose(-scaled, scaled))
    code.jump_if(is_whole, as_whole)
    before = digits.count(scaled) - decimals.get()
    least = (decimals.get().equals(0) & hole.has_bare_zero.equals(0)).to(INT)
    before = (before < least).choose(least, before)
    make_room(before + decimals.get() + 1, is_negative)
    pen.put_with_point(scaled, before, decimals.get())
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
