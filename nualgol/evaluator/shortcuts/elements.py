"""Elements of vectors and matrices whose values take one word.

An array's bounds are read once, and kept in the runtime until any array is made or moved. Their key
is the address of the array's variable, or of its descriptor if it is a parameter.
"""

from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.checked.layout import FIRST_ELEMENT, WORDS
from nualgol.evaluator import arrays
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.types import INTEGER, REAL, Value
from univac1108.single import from_cell, to_cell


def is_usual(node: object, ranks: tuple[int, ...] = (1, 2)) -> bool:
    return (
        isinstance(node, ir.Element)
        and WORDS[node.type] == 1
        and len(node.subscripts) in ranks
        and not node.is_checked
    )


def _keys(node: ir.Element, at: Preparer) -> tuple[int, int, Code]:
    """The key if it is fixed; the offset, for a parameter of this frame; and a closure for any."""
    array, address = node.array, at.address(node.array.slot)
    if not array.is_formal:
        return array.slot.offset * (not array.slot.level), 0, address
    return 0, array.slot.offset * (array.slot.level == at.level), arrays.descriptor_of(array, at)


def _learner(node: ir.Element, at: Preparer) -> Callable[..., int]:
    """The closure gives an element's address or raises its error, and keeps the array's bounds."""
    runtime, cells, is_formal = at.runtime, at.cells, node.array.is_formal

    def learn(key: int, *values: int) -> int:
        descriptor = key if is_formal else cells[key]
        extents = arrays.extents_of(runtime, descriptor)
        if len(values) != len(extents) or not all(
            0 <= it - lower < count for it, (lower, count) in zip(values, extents, strict=True)
        ):
            raise arrays.outside(runtime, node, descriptor, [*values])
        (lower, length), (left, width) = [*extents, (0, 1)][:2]
        origin = cells[descriptor + FIRST_ELEMENT] - lower - left * length
        if len(values) == 1:
            runtime.bounds[key] = origin, lower, lower + length - 1
            return origin + values[0]
        runtime.bounds[-key] = origin, lower, lower + length - 1, left, left + width - 1, length
        return origin + values[0] + values[1] * length

    return learn


def reader(node: ir.Element, at: Preparer, *, gives_address: bool = False) -> Code:
    cells, known, learn = at.cells, at.runtime.bounds, _learner(node, at)
    fixed, formal, key_of = _keys(node, at)
    first, second = at.code(node.subscripts[0]), at.code(node.subscripts[-1])
    row, column = local(node.subscripts[0], at), local(node.subscripts[-1], at)
    is_integer, is_real = node.type is INTEGER, node.type is REAL

    def in_vector(frame: int) -> Value:
        if not row or (i := cells[frame + row]) < 0:
            i = first(frame)
        key = fixed or (cells[frame + formal] if formal else key_of(frame))
        try:
            origin, lower, upper = known[key]
        except KeyError:
            lower = i + 1
        address = origin + i if i >= lower and i <= upper else learn(key, i)
        if gives_address:
            return address
        cell = cells[address]
        return (
            (cell if cell >= 0 else cell + 1)
            if is_integer
            else from_cell(cell)
            if is_real
            else cell != 0
        )

    def in_matrix(frame: int) -> Value:
        if not row or (i := cells[frame + row]) < 0:
            i = first(frame)
        if not column or (j := cells[frame + column]) < 0:
            j = second(frame)
        key = fixed or (cells[frame + formal] if formal else key_of(frame))
        try:
            origin, lower, upper, left, right, length = known[-key]
        except KeyError:
            lower = i + 1
        if i >= lower and i <= upper and j >= left and j <= right:
            address = origin + i + j * length
        else:
            address = learn(key, i, j)
        if gives_address:
            return address
        cell = cells[address]
        return (
            from_cell(cell)
            if is_real
            else (cell if cell >= 0 else cell + 1)
            if is_integer
            else cell != 0
        )

    return in_vector if len(node.subscripts) == 1 else in_matrix


def assignment(node: ir.Element, source: ir.Expression, at: Preparer) -> Code:
    """To an element of a vector."""
    cells, known, learn = at.cells, at.runtime.bounds, _learner(node, at)
    fixed, formal, key_of = _keys(node, at)
    subscript, row = at.code(node.subscripts[0]), local(node.subscripts[0], at)
    value, is_real, constant = at.code(source), node.type is REAL, None
    if isinstance(source, ir.Constant):
        constant = to_cell(source.value) if is_real else source.value - (source.value < 0)

    def assign(frame: int) -> None:
        if not row or (i := cells[frame + row]) < 0:
            i = subscript(frame)
        key = fixed or (cells[frame + formal] if formal else key_of(frame))
        try:
            origin, lower, upper = known[key]
        except KeyError:
            lower = i + 1
        address = origin + i if i >= lower and i <= upper else learn(key, i)
        if constant is not None:
            cells[address] = constant
        else:
            number = value(frame)
            cells[address] = to_cell(number) if is_real else number if number >= 0 else number - 1

    return assign
