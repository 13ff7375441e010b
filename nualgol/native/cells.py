"""Storage by address: Cells, the words that hold a value, and arguments passed as addresses."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import ELEMENT_COUNT, FIRST_ELEMENT, REACH_COPY, SCRATCH, WORDS
from nualgol.evaluator import places as evaluator_places
from nualgol.native import places, values
from nualgol.native.builder import Given, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.values.types import STRING


def words_from(node: ir.Cell, to: Emitter) -> tuple[Operand, Operand]:
    """Its address, and the words from there on."""
    code, size = to.code, WORDS[node.type]
    start, room = to.value(node.start), to.value(node.room)
    subscripts = [to.value(each) for each in node.subscripts]
    known = evolve(node, subscripts=(*to.computed(*node.subscripts),))
    outside = to.trouble(lambda: evaluator_places.locator(known, to.at), *subscripts)
    index = None
    for subscript, extent in reversed([*zip(subscripts, [*node.extents, None], strict=False)]):
        index = index * to.value(extent) + (subscript - 1) if index else subscript - 1
        code.escape_if(index.not_below_unsigned(room), outside)
    offset = index * size if index else code.operand(0)
    if size > 1 or not subscripts:
        code.escape_if(offset + size > room, outside)
    return start + offset, room - offset


@emits(ir.Word)
def _word(node: ir.Word, to: Emitter) -> Operand:
    if isinstance(node.operand, ir.Variable | ir.Cell):
        return to.core[places.target(node.operand, to).address]
    values.store(to.core, node.operand.type, to.code.operand(SCRATCH), to.value(node.operand))
    return to.core[SCRATCH]


@emits(ir.FromWord)
def _from_word(node: ir.FromWord, to: Emitter) -> Operand:
    return values.from_cell(node.type, to.value(node.cell))


@emits(ir.Deposit)
def _deposit(node: ir.Deposit, to: Emitter) -> None:
    target = places.target(node.target, to)
    to.core[target.address] = to.value(node.cell)
    target.refresh()


@emits(ir.Move)
def _move(node: ir.Move, to: Emitter) -> None:
    target, source = places.target(node.target, to), places.target(node.source, to).address
    cells = [to.core[source + word] for word in range(WORDS[node.source.type])]
    for word, cell in enumerate(cells):
        to.core[target.address + word] = cell
    target.refresh()


def can_reach(actual: ir.Expression | ir.Array) -> bool:
    return actual.type is not STRING and not isinstance(actual, ir.NameParameter)


def pass_reach(actual: ir.Expression | ir.Array, formal: Operand, to: Emitter) -> None:
    core, size = to.core, WORDS[actual.type]
    room: Given = size
    if isinstance(actual, ir.Cell):
        address, room = words_from(actual, to)
    elif isinstance(actual, ir.Variable):
        address = to.address(actual.slot)
    elif isinstance(actual, ir.Array | ir.Element):
        descriptor = core[
            to.address((actual if isinstance(actual, ir.Array) else actual.array).slot)
        ]
        first = core[descriptor + FIRST_ELEMENT]
        address = first if isinstance(actual, ir.Array) else places.target(actual, to).address
        room = first + core[descriptor + ELEMENT_COUNT] * size - address
    else:
        address = formal + REACH_COPY
        values.store(core, actual.type, address, to.value(actual))
    core[formal], core[formal + 1] = address, room
