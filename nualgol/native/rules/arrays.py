"""Arrays: making them and finding their elements."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import (
    DIMENSIONS,
    ELEMENT_COUNT,
    FIRST_ELEMENT,
    RANK,
    SLACK,
    STACK_TOP,
    STRIDE,
    WORDS,
)
from nualgol.evaluator import arrays
from nualgol.evaluator.preparer import Code
from nualgol.native.border import values
from nualgol.native.builder import FLOAT, Given, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.registers import Shape
from nualgol.values.types import INTEGER, STRING


def shape_of(array: ir.Array, rank: int, to: Emitter) -> Shape:
    if known := to.registers.shapes.get((array.slot, rank)):
        return known
    core = to.core
    descriptor = pairs = core[to.address(array.slot)]
    fits = core[descriptor + RANK].equals(rank) if array.is_formal else None
    if fits and rank > 1:
        pairs = fits.choose(descriptor, 0)  # a shorter descriptor may end where the core does
    dimensions = [
        (values.integer_in(core[pairs + word]), core[pairs + (word + 1)])
        for word in range(DIMENSIONS, DIMENSIONS + 2 * rank, 2)
    ]
    if fits:
        dimensions[0] = dimensions[0][0], fits.choose(dimensions[0][1], 0)
    return Shape(descriptor, core[descriptor + FIRST_ELEMENT], dimensions)


def element_address(node: ir.Element, to: Emitter) -> Operand:
    """In a string array, a character address."""
    code, subscripts = to.code, [to.value(each) for each in node.subscripts]
    if node in to.registers.inside:
        return address_within(node, subscripts, None, to)
    address, done = to.local(0), code.label()

    def locator() -> Code:
        known = evolve(node, subscripts=(*to.computed(*node.subscripts),))
        locate = arrays.element_locator(known, to.at)
        return (lambda frame: locate(frame)[0]) if node.type is STRING else locate

    if arrays.is_unchecked(node, to.at):
        with code.aside(outside := code.label()):
            address.set(to.ask(to.request(locator, INTEGER), *subscripts).first)
            code.jump(done)
    else:
        outside = to.trouble(locator, *subscripts)
    address.set(address_within(node, subscripts, outside, to))
    code.start(done)
    return address.get()


def address_within(
    node: ir.Element, subscripts: list[Operand], outside: str | None, to: Emitter
) -> Operand:
    """The element's address. A subscript beyond its bounds leads to the block `outside`."""
    code, shape = to.code, shape_of(node.array, len(subscripts), to)
    element = shape.first
    stride = to.core[shape.descriptor + STRIDE] if node.type is STRING else WORDS[node.type]
    for subscript, (lower, extent) in zip(subscripts, shape.dimensions, strict=True):
        index = subscript - lower
        if outside:
            code.escape_if(index.not_below_unsigned(extent), outside)
        element, stride = element + index * stride, extent * stride
    return element


def copied(array: ir.Array, to: Emitter) -> Operand:
    """The descriptor of a copy of an array of numbers."""
    core = to.core
    descriptor, start = core[to.address(array.slot)], core[STACK_TOP]
    slack = core[descriptor + SLACK]
    words = core[descriptor + ELEMENT_COUNT] * WORDS[array.type] + slack * 2
    copy, head = start + words, core[descriptor + RANK] * 2 + DIMENSIONS

    def copier() -> Code:
        find = arrays.descriptor_of(array, to.at)
        return lambda frame: arrays.copy_array(to.runtime, array, find(frame), array.type)

    to.code.escape_if(copy + head > to.runtime.stack_end, to.trouble(copier))
    core.copy(core[descriptor + FIRST_ELEMENT] - slack, start, words)
    core.copy(descriptor, copy, head)
    core[copy + FIRST_ELEMENT], core[STACK_TOP] = start + slack, copy + head
    return copy


@emits(ir.Bound)
def _bound(node: ir.Bound, to: Emitter) -> Operand:
    ((lower, extent),) = shape_of(node.array, 1, to).dimensions
    to.code.escape_if(extent.equals(0), to.trouble_with(node))
    return lower + extent - 1 if node.is_upper else lower


@emits(ir.NewArrays)
def _new_arrays(node: ir.NewArrays, to: Emitter) -> None:
    code, core, slack = to.code, to.core, to.runtime.array_slack
    known = to.computed(*[bound for pair in node.bounds for bound in pair])
    pairs = (*zip(known[::2], known[1::2], strict=True),)
    bounds: list[Operand] = []
    dimensions: list[Given] = []
    size, rough_size = code.operand(1), code.operand(1, FLOAT)
    for rank, pair in enumerate(node.bounds, 1):
        lower, upper = [to.value(each) for each in pair]
        bounds += lower, upper
        extent = upper - lower + 1
        if node.may_be_empty:
            extent = (extent < 0).choose(code.operand(0), extent)
        else:
            code.escape_if(extent <= 0, to.trouble_with(evolve(node, bounds=pairs[:rank]), *bounds))
        dimensions += values.integer_cell(lower), extent
        size, rough_size = size * extent, rough_size * extent.to(FLOAT)

    for array in node.arrays:
        start, stride = core[STACK_TOP], WORDS[array.type]
        descriptor = start + size * stride + 2 * slack
        top = descriptor + (DIMENSIONS + len(dimensions))
        is_too_large = (rough_size > to.runtime.stack_end) | (top > to.runtime.stack_end)
        code.escape_if(is_too_large, to.trouble_with(ir.NewArrays((array,), pairs), *bounds))
        core.clear(start, descriptor - start)
        describe(descriptor, [start + slack, size, stride, 0, slack, 0, 0], dimensions, to)
        core[STACK_TOP], core[to.address(array.slot)] = top, descriptor


def describe(descriptor: Operand, head: list[Given], dimensions: list[Given], to: Emitter) -> None:
    """`head` has the descriptor's words before the rank, in their order."""
    for word, value in enumerate([*head, len(dimensions) // 2, *dimensions]):
        to.core[descriptor + word] = value
