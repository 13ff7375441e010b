"""Comparing and assigning strings.

A string is a pair: its character address and its length. The address counts from the host's
address 0, so that a constant can lie outside the core.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import STRING_LENGTH
from nualgol.evaluator import thunks
from nualgol.native import arrays, control
from nualgol.native.bridge import address_of
from nualgol.native.builder import INT, PAIR, Function, Local, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.support import support
from nualgol.native.survey import Survey
from nualgol.values.types import STRING
from univac1108 import fieldata, word
from univac1108.core import CELL_BYTES
from univac1108.fieldata import PER_WORD

if TYPE_CHECKING:
    from nualgol.native.module import Module

_BITS = word.BITS // PER_WORD
_CODE = (1 << _BITS) - 1
_BLANK = fieldata.BLANK[0]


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


def changes_nothing(node: ir.Expression, survey: Survey) -> bool:
    """A string parameter has an entry only if its actual changes nothing either."""
    return not any(
        isinstance(each, ir.Result | ir.Extreme | ir.Drawing)
        or (isinstance(each, ir.NameParameter) and each.type is not STRING)
        for each in survey.nodes(node)
    )


def text(node: ir.Expression, to: Emitter) -> Operand:
    code, core = to.code, to.core
    origin = address_of(to.at.cells) // CELL_BYTES * PER_WORD
    match node:
        case ir.Constant():
            return code.pair(to.bridge.characters(node.value), len(node.value))
        case ir.Variable():
            address = to.address(node.slot)
            return code.pair(core[address] + origin, core[address + 1])
        case ir.Element():
            start = arrays.element_address(node, to) + origin
            return code.pair(start, core[core[to.address(node.array.slot)] + STRING_LENGTH])
        case ir.NameParameter():
            reference = to.address(node.slot)
            return to.call_slot(to.slot_of(reference), core[reference + 1], thunks.site_of(node))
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


def assignment(node: ir.Assignment, to: Emitter) -> None:
    if len(node.targets) > 1:
        to.hosted(node)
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
    (target, source), memory = code.parameters, Words(code, 0)
    with code.counting(target.second) as offset:
        index, shift = _position(target.first + offset)
        bits = memory[index] & ~(code.operand(_CODE) << shift) | character(source, offset) << shift
        memory[index] = (bits << (64 - word.BITS)) >> (64 - word.BITS)
    code.give(code.operand(0))


@support(INT, PAIR, PAIR, attributes="")
def difference(code: Function, module: "Module") -> None:
    """Of the first two characters that differ."""
    left, right = code.parameters
    with code.counting((left.second > right.second).choose(left.second, right.second)) as offset:
        gap = character(left, offset) - character(right, offset)
        with code.when(gap.differs(0)):
            code.give(gap)
    code.give(code.operand(0))
