"""Declaring strings and arrays of them, and passing a string by value."""

from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.checked.layout import DIMENSIONS, STACK_TOP
from nualgol.native.border import control, values
from nualgol.native.builder import FLOAT, Given, Operand, Words
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import arrays, strings
from univac1108 import fieldata, word
from univac1108.fieldata import PER_WORD

_Piece = tuple[ir.Slot, Operand, Operand]
"""A string or a substring, with its start and its length."""


def _lay_out(shape: ir.StringShape, start: Operand, unusual: str, to: Emitter) -> list[_Piece]:
    """The string itself comes last."""
    pieces: list[_Piece] = []
    end = start
    for part in shape.parts:
        if isinstance(part, ir.StringShape):
            pieces += _lay_out(part, end, unusual, to)
            end += pieces[-1][2]
        else:
            to.code.escape_if((length := to.value(part)) < 0, unusual)
            end += length
    to.code.escape_if(end.equals(start), unusual)
    return [*pieces, (shape.slot, start, end - start)]


@emits(ir.NewString)
def _new_string(node: ir.NewString, to: Emitter) -> None:
    """For an error, the host does it all again."""
    code, core = to.code, to.core
    if not strings.changes_nothing(node, to.survey):
        to.hosted(node)
        return
    with code.aside(by_host := code.label()):
        to.hosted(node)
        code.jump(done := code.label())
    pieces = _lay_out(node.shape, code.operand(0), by_host, to)
    whole = pieces[-1][2]
    each = strings.words_for(whole)
    count, rough_words, dimensions = code.operand(1), each.to(FLOAT), list[Given]()
    for pair in node.bounds:
        lower, upper = map(to.value, pair)
        code.escape_if((extent := upper - lower + 1) <= 0, by_host)
        dimensions += values.integer_cell(lower), extent
        count, rough_words = count * extent, rough_words * extent.to(FLOAT)
    start, head = core[STACK_TOP], (DIMENSIONS + len(dimensions)) * bool(node.bounds)
    end = start + each * count
    top = end + head * len(pieces)
    code.escape_if((rough_words > to.runtime.stack_end) | (top > to.runtime.stack_end), by_host)
    with code.counting(end - start) as index:
        core[start + index] = word.to_cell(fieldata.BLANK_WORD)
    for number, (slot, skip, length) in enumerate(pieces):
        address, first = to.address(slot), start * PER_WORD + skip
        if node.bounds:
            core[address] = descriptor = end + head * number
            words: list[Given] = [first, count, each * PER_WORD, length, 0, skip, whole]
            arrays.describe(descriptor, words, dimensions, to)
        else:
            core[address], core[address + 1] = first, length
    core[STACK_TOP] = top
    code.start(done)


def pass_copy(
    actual: ir.Expression, address: Operand, by_host: Callable[[], object], to: Emitter
) -> None:
    """As in the evaluator, whole words of a string in the core are copied."""
    code, core, needed = to.code, to.core, strings.parameters_in(actual)
    if needed is None or not strings.changes_nothing(actual, to.survey):
        by_host()
        return
    with code.aside(unusual := code.label()):
        by_host()
        code.jump(done := code.label())
    for each in needed:
        entry = to.slots[to.slot_of(to.address(each.slot), control.VALUE)]
        code.escape_if(entry.equals(0), unusual)
    string, top = strings.text(actual, to), core[STACK_TOP]
    first = string.first.divided_unsigned(PER_WORD)
    skip = string.first - first * PER_WORD
    words = strings.words_for(skip + string.second)
    # A part of a constant is copied to the start of a word.
    is_outside = (first - strings.origin(to.at.cells) // PER_WORD).not_below_unsigned(
        len(to.at.cells)
    )
    code.escape_if((top + words > to.runtime.stack_end) | (is_outside & (skip > 0)), unusual)
    core.copy(first, top, words, Words(code, 0))
    core[STACK_TOP] = top + words
    core[address], core[address + 1] = top * PER_WORD + skip, string.second
    code.start(done)
