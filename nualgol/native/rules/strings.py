"""Comparing, assigning and converting strings.

A string is a pair: its character address and its length. The address counts from the host's
address 0, so that a constant can lie outside the core.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import STRING_LENGTH
from nualgol.native.border import control
from nualgol.native.border.bridge import address_of
from nualgol.native.border.support import support
from nualgol.native.builder import INT, PAIR, Function, Given, Local, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import arrays
from nualgol.native.survey import Survey
from nualgol.native.text import digits
from nualgol.values.types import INTEGER, STRING
from univac1108 import fieldata, word
from univac1108.core import CELL_BYTES
from univac1108.fieldata import PER_WORD

if TYPE_CHECKING:
    from nualgol.native.module import Module

_BITS = word.BITS // PER_WORD
_CODE = (1 << _BITS) - 1
_BLANK, _LAST_LETTER, _PLUS, _MINUS, _ZERO = fieldata.encode(" Z+-0")


def parameters_in(node: ir.Expression) -> list[ir.NameParameter] | None:
    """Those whose characters the string may be, or None if native code cannot hold it."""
    match node:
        case ir.Variable() | ir.Element() | ir.Constant():
            return []
        case ir.NameParameter():
            return [node]
        case ir.Substring():
            return parameters_in(node.string)
        case ir.Convert() if node.operand.type is STRING:
            return parameters_in(node.operand)
        case ir.Conditional():
            then, otherwise = parameters_in(node.then), parameters_in(node.otherwise)
            return None if then is None or otherwise is None else then + otherwise
    return None


def changes_nothing(node: object, survey: Survey) -> bool:
    """A string parameter has an entry only if its actual changes nothing either."""
    return not any(
        isinstance(each, ir.Result | ir.Extreme | ir.Drawing | ir.Extension | ir.Service | ir.Clock)
        or (isinstance(each, ir.NameParameter) and each.type is not STRING)
        for each in survey.nodes(node)
    )


def origin(cells: memoryview) -> int:
    """The host's character address of the core's first."""
    return address_of(cells) // CELL_BYTES * PER_WORD


def words_for(characters: Operand) -> Operand:
    return (characters + (PER_WORD - 1)).divided_unsigned(PER_WORD)


def of_words(address: Operand, count: Given, to: Emitter) -> Operand:
    """Some words of the core, as a string."""
    return to.code.pair(address * PER_WORD + origin(to.at.cells), to.code.operand(count) * PER_WORD)


def overlap(one: Operand, other: Operand) -> Operand:
    return (one.first < other.first + other.second) & (other.first < one.first + one.second)


def text(node: ir.Expression, to: Emitter) -> Operand:
    code, core = to.code, to.core
    first = origin(to.at.cells)
    match node:
        case ir.Constant():
            return code.pair(to.bridge.characters(node.value), len(node.value))
        case ir.Variable():
            address = to.address(node.slot)
            return code.pair(core[address] + first, core[address + 1])
        case ir.Element():
            start = arrays.element_address(node, to) + first
            return code.pair(start, core[core[to.address(node.array.slot)] + STRING_LENGTH])
        case ir.NameParameter():
            return to.use_parameter(node)
        case ir.Substring():
            start, length, whole = (
                to.value(node.start),
                to.value(node.length),
                text(node.string, to),
            )
            known = to.computed(node.start, node.length, node.string)
            outside = evolve(node, start=known[0], length=known[1], string=known[2])
            code.escape_if(
                (start < 1) | (length < 0) | (start - 1 + length > whole.second),
                to.trouble_with(outside, start, length, whole),
            )
            return code.pair(whole.first + start - 1, length)
        case ir.Conditional():
            test = to.value(node.condition)
            return to.either(
                test, PAIR, lambda: text(node.then, to), lambda: text(node.otherwise, to)
            )
    assert isinstance(node, ir.Convert)
    return text(node.operand, to)


def using(
    node: ir.Expression | ir.Assignment,
    strings: list[ir.Expression],
    use: Callable[[list[Operand]], Operand | None],
    to: Emitter,
) -> Operand:
    """Compile a node whose operands are these strings, or else leave it to the host."""
    needs = []
    for string in strings:
        parameters = parameters_in(string)
        if parameters is None:
            return to.hosted(node)
        needs += [(each, control.VALUE) for each in parameters]
    if isinstance(node, ir.Assignment):
        needs += [(each, control.PLACE) for each in parameters_in(node.targets[0]) or []]
    return to.if_compiled(
        needs,
        lambda: use([text(each, to) for each in strings]),
        lambda: to.at.code(node),
        None if isinstance(node, ir.Assignment) else node.type,
    )


def to_integer(node: ir.Convert, to: Emitter) -> Operand:
    def convert(one: list[Operand]) -> Operand:
        number = to.module.call(to.code, spelled_integer, one[0])
        to.code.escape_if(number.second.equals(0), to.trouble_with(node))
        return number.first

    if not changes_nothing(node.operand, to.survey):  # the host evaluates it again, for an error
        return to.hosted(node)
    return using(node, [node.operand], convert, to)


def _assign_integer(target: Operand, number: Operand, to: Emitter) -> None:
    to.module.call(to.code, _spell, target, number)


def assignment(node: ir.Assignment, to: Emitter) -> None:
    value = node.value
    if len(node.targets) > 1:
        to.hosted(node)
    elif isinstance(value, ir.Convert) and value.operand.type is INTEGER:
        using(
            node,
            [*node.targets],
            lambda one: _assign_integer(one[0], to.value(value.operand), to),
            to,
        )
    else:
        using(
            node, [*node.targets, node.value], lambda both: to.module.call(to.code, move, *both), to
        )


def _position(address: Operand) -> tuple[Operand, Operand]:
    """The host's word, and how far to shift it."""
    index = address.divided_unsigned(PER_WORD)
    return index, (index * PER_WORD + (PER_WORD - 1) - address) * _BITS


def character(string: Operand, offset: Operand) -> Operand:
    """Past its end a string is blank."""
    code, found = string.code, Local(string.code, INT, _BLANK)
    with code.when(offset < string.second):
        index, shift = _position(string.first + offset)
        found.set(Words(code, 0)[index] >> shift & _CODE)
    return found.get()


@support(INT, PAIR, PAIR, attributes="")
def move(code: Function, module: "Module") -> None:
    target, source = code.parameters
    with code.counting(target.second) as offset:
        put(target.first + offset, character(source, offset))
    code.give(code.operand(0))


def put(address: Operand, character: Operand) -> None:
    memory, (index, shift) = Words(address.code, 0), _position(address)
    bits = memory[index] & ~(address.code.operand(_CODE) << shift) | character << shift
    memory[index] = as_cell(bits)


def as_cell(bits: Operand) -> Operand:
    return (bits << (64 - word.BITS)) >> (64 - word.BITS)


@support(INT, PAIR, INT, attributes="")
def word_at(code: Function, module: "Module") -> None:
    """The cell of a string's characters from this offset on."""
    string, offset = code.parameters
    index, shift = _position(string.first + offset)
    with code.when(shift.equals(word.BITS - _BITS) & (offset + PER_WORD <= string.second)):
        code.give(Words(code, 0)[index])
    bits = Local(code, INT, 0)
    with code.counting(PER_WORD) as step:
        bits.set(bits.get() << _BITS | character(string, offset + step))
    code.give(as_cell(bits.get()))


@support(INT, PAIR, INT, attributes="")
def _spell(code: Function, module: "Module") -> None:
    """Assign an INTEGER's sign and digits to a string."""
    target, number = code.parameters
    sign, size = (number < 0).to(INT), abs(number)
    length = sign + digits.count(size | 1)
    with code.counting(target.second) as offset:
        found = Local(code, INT, (offset < sign).choose(code.operand(_MINUS), _BLANK))
        with code.when((offset >= sign) & (offset < length)):
            found.set(size.divided_unsigned(digits.ten_to(length - offset - 1)) % 10 + _ZERO)
        put(target.first + offset, found.get())
    code.give(code.operand(0))


@support(PAIR, PAIR, attributes="")
def spelled_integer(code: Function, module: "Module") -> None:
    """The INTEGER that a string spells, and 1; or two zeros if it spells none."""
    (string,), at, size = code.parameters, Local(code, INT, 0), Local(code, INT, 0)

    def next() -> Operand:
        return character(string, at.get())

    def skip_blanks() -> None:
        with code.repeating(lambda: (at.get() < string.second) & next().equals(_BLANK)):
            at.set(at.get() + 1)

    skip_blanks()
    is_negative = next().equals(_MINUS)
    at.set(first := at.get() + (is_negative | next().equals(_PLUS)).to(INT))
    with code.repeating(
        lambda: (next() - _ZERO).below_unsigned(10) & (size.get() <= word.MAX_INTEGER)
    ):
        size.set(size.get() * 10 + next() - _ZERO)
        at.set(at.get() + 1)
    is_sound = (at.get() > first) & (size.get() <= word.MAX_INTEGER)
    skip_blanks()
    with code.when(is_sound & (at.get() >= string.second)):
        code.give(code.pair(is_negative.choose(-size.get(), size.get()), 1))
    code.give(code.pair(0))


@support(INT, PAIR, attributes="")
def is_alphabetic(code: Function, module: "Module") -> None:
    """Whether it holds only blanks and letters, whose codes follow the blank's."""
    (string,) = code.parameters
    with (
        code.counting(string.second) as offset,
        code.when(
            (character(string, offset) - _BLANK).not_below_unsigned(_LAST_LETTER - _BLANK + 1)
        ),
    ):
        code.give(code.operand(0))
    code.give(code.operand(1))


@support(INT, PAIR, PAIR, attributes="")
def difference(code: Function, module: "Module") -> None:
    """Of the first two characters that differ."""
    left, right = code.parameters
    with code.counting((left.second > right.second).choose(left.second, right.second)) as offset:
        gap = character(left, offset) - character(right, offset)
        with code.when(gap.differs(0)):
            code.give(gap)
    code.give(code.operand(0))
