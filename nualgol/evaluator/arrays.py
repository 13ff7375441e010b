"""Arrays and strings on the stack: making them, copying them and finding their elements."""

import math
from collections.abc import Sequence

from nualgol.checked import tree as ir
from nualgol.checked.layout import (
    DIMENSIONS,
    ELEMENT_COUNT,
    FIRST_ELEMENT,
    RANK,
    SLACK,
    STRIDE,
    STRING_LENGTH,
    WORDS,
)
from nualgol.diagnostics.directives import Directive
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import count
from nualgol.evaluator import operators
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Address, Characters, Text
from nualgol.values.types import INTEGER, STRING, Type
from univac1108 import fieldata, packing
from univac1108.fieldata import PER_WORD

Extents = list[tuple[int, int]]
"""The lower bound and the number of subscripts of each dimension."""


def descriptor_of(array: ir.Array, at: Preparer) -> Code:
    cells, address = at.cells, at.address(array.slot)
    return lambda frame: cells[address(frame)]


def extents_of(runtime: Runtime, descriptor: int) -> Extents:
    load, first = runtime.load[INTEGER], descriptor + DIMENSIONS
    pairs = range(first, first + 2 * runtime.cells[descriptor + RANK], 2)
    return [(load(pair), load(pair + 1)) for pair in pairs]


def element_addresses(runtime: Runtime, descriptor: int) -> range:
    """In storage order. For a string array these are character addresses."""
    cells = runtime.cells
    first, stride = cells[descriptor + FIRST_ELEMENT], cells[descriptor + STRIDE]
    return range(first, first + stride * cells[descriptor + ELEMENT_COUNT], stride)


def is_unchecked(node: ir.Element, at: Preparer) -> bool:
    return at.covers(Directive.NOSUBSCRIPTCHECK, node.span, node.array.span.text)


def element_locator(node: ir.Element, at: Preparer) -> Code:
    cells, runtime, array = at.cells, at.runtime, node.array
    if is_unchecked(node, at):
        return _unchecked_locator(node, at)
    subscripts = [at.code(each) for each in node.subscripts]
    slot, rank = at.address(array.slot), len(subscripts)

    def locate(frame: int) -> Address:
        values = [subscript(frame) for subscript in subscripts]
        descriptor = cells[slot(frame)]
        if cells[descriptor + RANK] != rank:
            raise outside(runtime, node, descriptor, values)
        address, stride = cells[descriptor + FIRST_ELEMENT], cells[descriptor + STRIDE]
        pair = descriptor + DIMENSIONS
        for value in values:
            lower, extent = cells[pair], cells[pair + 1]
            index = value - (lower if lower >= 0 else lower + 1)
            if not 0 <= index < extent:
                raise outside(runtime, node, descriptor, values)
            address += index * stride
            stride *= extent
            pair += 2
        return (address, cells[descriptor + STRING_LENGTH]) if of_strings else address

    of_strings = node.type is STRING
    return locate


def _unchecked_locator(node: ir.Element, at: Preparer) -> Code:
    """A subscript may leave its bounds, but the address must stay where it can do no harm."""
    runtime, cells, find = at.runtime, at.cells, descriptor_of(node.array, at)
    subscripts = [at.code(each) for each in node.subscripts]

    def locate(frame: int) -> Address:
        values = [subscript(frame) for subscript in subscripts]
        descriptor = find(frame)
        elements, slack = element_addresses(runtime, descriptor), cells[descriptor + SLACK]
        address, stride = elements.start, elements.step
        for value, (lower, extent) in zip(values, extents_of(runtime, descriptor), strict=False):
            address += (value - lower) * stride
            stride *= extent
        if not elements.start - slack <= address <= elements.stop - elements.step + slack:
            fault = outside(runtime, node, descriptor, values)
            fault.hint += ", too far even under NOSUBSCRIPTCHECK"
            raise fault
        return (address, cells[descriptor + STRING_LENGTH]) if node.type is STRING else address

    return locate


def outside(runtime: Runtime, node: ir.Element, descriptor: int, values: list[int]) -> PlacedFault:
    name, extents = node.array.span.name, extents_of(runtime, descriptor)
    bounds = ", ".join(f"{lower}:{lower + extent - 1}" for lower, extent in extents)
    written = node.array.span.subscripted
    hint = f"{written(', '.join(map(str, values)))} is outside {written(bounds)}"
    if len(values) != len(extents):
        hint = (
            f"the array given as {name} takes {count(len(extents), 'subscript')}, not {len(values)}"
        )
    elif len(values) > 1:
        inside = [
            0 <= v - lower < extent for v, (lower, extent) in zip(values, extents, strict=True)
        ]
        hint += f" in subscript {inside.index(False) + 1}"
    return PlacedFault(Run.SUBSCRIPT_RANGE, node.span, hint)


def size_of(extents: Extents) -> int:
    return math.prod([extent for _, extent in extents])


def _describe(
    runtime: Runtime,
    extents: Extents,
    first: int,
    stride: int,
    length: int,
    span: Span,
    slack: int = 0,
    main: tuple[int, int] = (0, 0),
) -> int:
    """Push a descriptor."""
    words = descriptor_words(extents, first, stride, length, slack, main)
    descriptor = runtime.push(len(words), span)
    runtime.core.write_cells(descriptor, words)
    return descriptor


def descriptor_words(
    extents: Extents,
    first: int,
    stride: int,
    length: int = 0,
    slack: int = 0,
    main: tuple[int, int] = (0, 0),
) -> packing.Cells:
    words = [first, size_of(extents), stride, length, slack, *main, len(extents)]
    words += [number for pair in extents for number in pair]
    return packing.cells([number - (number < 0) for number in words])


def _push_filled(runtime: Runtime, words: int, bits: int, span: Span) -> int:
    start = runtime.push(words, span)
    runtime.core.fill(start, words, bits)
    return start


def words_for(runtime: Runtime, type: Type, extents: Extents) -> int:
    """The words that a new array takes, with its descriptor."""
    return WORDS[type] * size_of(extents) + 2 * runtime.array_slack + DIMENSIONS + 2 * len(extents)


def declare(runtime: Runtime, array: ir.Array, extents: Extents, frame: int) -> None:
    runtime.cells[frame + array.slot.offset] = _new_array(runtime, array.type, extents, array.span)


def _new_array(runtime: Runtime, type: Type, extents: Extents, span: Span) -> int:
    words = WORDS[type] * size_of(extents)
    slack = runtime.array_slack
    first = _push_filled(runtime, words + 2 * slack, 0, span) + slack
    return _describe(runtime, extents, first, WORDS[type], 0, span, slack)


def _blank_strings(runtime: Runtime, length: int, extents: Extents, span: Span) -> tuple[int, int]:
    """The character address of the first string, and the stride. Each starts a word."""
    each = fieldata.words_for(length)
    words = each * size_of(extents)
    return PER_WORD * _push_filled(runtime, words, fieldata.BLANK_WORD, span), PER_WORD * each


def _copy_words(runtime: Runtime, start: int, end: int, span: Span) -> int:
    copy = runtime.push(end - start, span)
    runtime.core.copy(start, copy, end - start)
    return copy


def _copy_characters(runtime: Runtime, start: int, length: int, span: Span) -> int:
    """Whole words are copied, so the characters keep their places in them."""
    first, skip = divmod(start, PER_WORD)
    return PER_WORD * _copy_words(runtime, first, fieldata.words_for(start + length), span) + skip


def copy_string(runtime: Runtime, text: Text, span: Span) -> Characters:
    if not isinstance(text, bytes):
        return _copy_characters(runtime, text[0], text[1], span), text[1]
    start, _ = _blank_strings(runtime, len(text), [], span)
    runtime.core.write_characters(start, text)
    return start, len(text)


def copy_array(runtime: Runtime, array: ir.Array, descriptor: int, type: Type) -> int:
    cells, span, elements = runtime.cells, array.span, element_addresses(runtime, descriptor)
    if type is not array.type:
        copy = _new_array(runtime, type, extents_of(runtime, descriptor), span)
        load, store = runtime.load[array.type], runtime.store[type]
        convert = operators.conversion(array.type, type, span, runtime)
        for source, target in zip(elements, element_addresses(runtime, copy), strict=True):
            store(target, convert(load(source)))
        return copy
    if array.type is STRING:
        length = elements[-1] - elements.start + cells[descriptor + STRING_LENGTH]
        first = _copy_characters(runtime, elements.start, length, span)
    else:
        slack = cells[descriptor + SLACK]
        first = _copy_words(runtime, elements.start - slack, elements.stop + slack, span) + slack
    end = descriptor + DIMENSIONS + 2 * cells[descriptor + RANK]
    copy = _copy_words(runtime, descriptor, end, span)
    cells[copy + FIRST_ELEMENT] = first
    return copy


def evaluated_bounds(node: ir.NewArrays | ir.OwnArrays | ir.NewString, at: Preparer) -> Code:
    """The closure gives the Extents that a declaration asks for."""
    name = node.shape.span if isinstance(node, ir.NewString) else node.arrays[0].span
    may_be_empty = not isinstance(node, ir.NewString) and node.may_be_empty
    pairs = [
        (at.code(lower), at.code(upper), lower.span.to(upper.span)) for lower, upper in node.bounds
    ]

    def evaluate(frame: int) -> Extents:
        extents = []
        for lower_of, upper_of, span in pairs:
            lower, upper = lower_of(frame), upper_of(frame)
            if lower > upper and not may_be_empty:
                hint = f"{name.name} would have the bounds {lower}:{upper}, and no elements"
                raise PlacedFault(Run.IMPROPER_BOUND, span, hint)
            extents.append((lower, max(0, upper - lower + 1)))
        return extents

    return evaluate


@prepares(ir.NewArrays)
def _new_arrays(node: ir.NewArrays, at: Preparer) -> Code:
    runtime, evaluate = at.runtime, evaluated_bounds(node, at)

    def allocate(frame: int) -> None:
        extents = evaluate(frame)
        for array in node.arrays:
            declare(runtime, array, extents, frame)

    return allocate


@prepares(ir.NewString)
def _new_string(node: ir.NewString, at: Preparer) -> Code:
    runtime, cells, span = at.runtime, at.cells, node.shape.span
    evaluate = evaluated_bounds(node, at)

    def allocate(frame: int) -> None:
        pieces = _lay_out(node.shape, 0, at, frame)
        extents = evaluate(frame)
        first, stride = _blank_strings(runtime, pieces[-1][2], extents, span)
        for slot, skip, length in pieces:
            address = frame + slot.offset
            if extents:
                cells[address] = _describe(
                    runtime, extents, first + skip, stride, length, span, main=(skip, pieces[-1][2])
                )
            else:
                cells[address], cells[address + 1] = first + skip, length

    return allocate


def _lay_out(
    shape: ir.StringShape, start: int, at: Preparer, frame: int
) -> Sequence[tuple[ir.Slot, int, int]]:
    """The slot, start and length of each substring, and last of the string itself."""
    pieces: list[tuple[ir.Slot, int, int]] = []
    end = start
    for part in shape.parts:
        if isinstance(part, ir.StringShape):
            pieces += _lay_out(part, end, at, frame)
            length = pieces[-1][2]
        else:
            length = at.code(part)(frame)
        end += length
        if length < 0 or (end == start and part is shape.parts[-1]):
            hint = f"the length given for {shape.span.name} is {length}"
            raise PlacedFault(Run.STRING_LENGTH, part.span, hint)
    return [*pieces, (shape.slot, start, end - start)]
