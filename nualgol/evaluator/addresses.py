"""Storage as plain words, for code that is handed addresses."""

from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.checked.layout import REACH_COPY, SCRATCH, STRING_LENGTH, WORDS
from nualgol.evaluator import arrays, places, thunks
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.views import ArrayView
from nualgol.values.types import STRING, Value
from univac1108 import fieldata, packing, word
from univac1108.fieldata import PER_WORD


def _words_of_array(runtime: Runtime, array: ir.Array, descriptor: int) -> range:
    elements = arrays.element_addresses(runtime, descriptor)
    if array.type is not STRING:
        return range(elements.start, elements.stop)
    end = elements[-1] + runtime.cells[descriptor + STRING_LENGTH]
    return range(elements.start // PER_WORD, fieldata.words_for(end))


def words_or_value(actual: ir.Expression, at: Preparer, *, whole_rest: bool) -> Code:
    """The closure gives the range of a variable's words, and of anything else the value.

    With `whole_rest`, an element's range goes on to the end of its array.
    """
    value, size = at.code(actual), WORDS[actual.type]
    if isinstance(actual, ir.NameParameter):
        find = thunks.locator(actual, at, insist=False)
        return lambda frame: value(frame) if (it := find(frame)) is None else range(it, it + size)
    if not isinstance(actual, ir.Place):
        return value
    if whole_rest and isinstance(actual, ir.Cell):
        return places.cell_locator(actual, at, whole_rest=True)
    locate = places.locator(actual, at)
    if not (whole_rest and isinstance(actual, ir.Element)):
        return lambda frame: range(it := locate(frame), it + size)
    runtime, array, descriptor_of = at.runtime, actual.array, arrays.descriptor_of(actual.array, at)
    return lambda frame: range(
        locate(frame), _words_of_array(runtime, array, descriptor_of(frame)).stop
    )


def by_address(actual: ir.Expression | ir.Array, at: Preparer) -> Code:
    """As FORTRAN takes an argument: the closure gives a range of words, a Text or a value."""
    if isinstance(actual, ir.Array):
        descriptor_of = arrays.descriptor_of(actual, at)
        return lambda frame: _words_of_array(at.runtime, actual, descriptor_of(frame))
    return at.code(actual) if actual.type is STRING else words_or_value(actual, at, whole_rest=True)


def _rest_from(element: ir.Element, at: Preparer) -> Code:
    """The words from an element on, which are none if its last subscript is one too large."""
    runtime, descriptor_of = at.runtime, arrays.descriptor_of(element.array, at)
    subscripts = [at.code(each) for each in element.subscripts]

    def find(frame: int) -> range:
        values, descriptor = [each(frame) for each in subscripts], descriptor_of(frame)
        view = ArrayView(runtime, element.type, descriptor)
        end = arrays.element_addresses(runtime, descriptor).stop
        lower, extent = view.extents[-1]
        is_just_past = values[-1] == lower + extent
        tried = [*values[:-1], values[-1] - is_just_past]
        if len(values) != len(view.extents) or not all(
            0 <= value - low < count
            for value, (low, count) in zip(tried, view.extents, strict=True)
        ):
            raise arrays.outside(runtime, element, descriptor, values)
        return range(end if is_just_past else view.address((*values,)), end)

    return by_address(element, at) if arrays.is_unchecked(element, at) else find


def reach_passer(
    actual: ir.Expression | ir.Array, offset: int, at: Preparer
) -> Callable[[int, int], None]:
    runtime, find = at.runtime, by_address(actual, at)
    if isinstance(actual, ir.Cell):
        find = places.cell_locator(actual, at, whole_rest=True, may_end=True)
    elif isinstance(actual, ir.Element) and actual.type is not STRING:
        find = _rest_from(actual, at)

    def fill(caller: int, frame: int) -> None:
        found = find(caller)
        if isinstance(found, bytes):
            found = arrays.copy_string(runtime, found, actual.span)
        if isinstance(found, tuple):
            found = range(found[0] // PER_WORD, fieldata.words_for(found[0] + found[1]))
        if not isinstance(found, range):
            copy = frame + offset + REACH_COPY
            runtime.store[actual.type](copy, found)
            found = range(copy, copy + WORDS[actual.type])
        runtime.cells[frame + offset], runtime.cells[frame + offset + 1] = found.start, len(found)

    return fill


@prepares(ir.Word)
def _word(node: ir.Word, at: Preparer) -> Code:
    cells, operand = at.cells, node.operand
    if isinstance(operand, ir.Variable | ir.Cell):
        locate = places.locator(operand, at)
        return lambda frame: cells[locate(frame)]
    value, store = at.code(operand), at.runtime.store[operand.type]

    def word_of(frame: int) -> int:
        store(SCRATCH, value(frame))
        return cells[SCRATCH]

    return word_of


@prepares(ir.Address)
def _address(node: ir.Address, at: Preparer) -> Code:
    return at.address(node.variable.slot)


@prepares(ir.FromWord)
def _from_word(node: ir.FromWord, at: Preparer) -> Code:
    cells, cell_of, load = at.cells, at.code(node.cell), at.runtime.load[node.type]

    def value(frame: int) -> Value:
        cells[SCRATCH] = cell_of(frame)
        return load(SCRATCH)

    return value


@prepares(ir.Deposit)
def _deposit(node: ir.Deposit, at: Preparer) -> Code:
    cells, locate, cell_of = at.cells, places.locator(node.target, at), at.code(node.cell)

    def deposit(frame: int) -> None:
        address = locate(frame)
        cells[address] = cell_of(frame)

    return deposit


@prepares(ir.Move)
def _move(node: ir.Move, at: Preparer) -> Code:
    cells, size = at.cells, WORDS[node.source.type]
    target_of, source_of = places.locator(node.target, at), places.locator(node.source, at)

    def move(frame: int) -> None:
        target, source = target_of(frame), source_of(frame)
        cells[target : target + size] = cells[source : source + size]

    return move


@prepares(ir.Extension)
def _extension(node: ir.Extension, at: Preparer) -> Code:
    """One that stands for a statement gives zero."""
    run = at.code(node.subject)
    return lambda frame: 0 if (value := run(frame)) is None else value


@prepares(ir.Load)
def _load(node: ir.Load, at: Preparer) -> Code:
    def load(frame: int) -> None:
        at.runtime.core.write_cells(
            node.addresses.start, packing.cells(map(word.to_cell, node.words))
        )
        if node.lines or node.function:
            at.runtime.lasting.machine_code.append(node)

    return load


@prepares(ir.MachineCall)
def _machine_call(node: ir.MachineCall, at: Preparer) -> Code:
    from nualgol.evaluator.machine import linkages

    return linkages.prepare(node, at)
