"""Storage by address: Cells, the words that hold a value, and arguments passed as addresses."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import ELEMENT_COUNT, FIRST_ELEMENT, REACH_COPY, SCRATCH, WORDS
from nualgol.evaluator import addresses
from nualgol.evaluator import places as evaluator_places
from nualgol.evaluator.preparer import Code
from nualgol.native.border import control, values
from nualgol.native.builder import Given, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import arrays, places
from nualgol.values.types import STRING


def words_from(node: ir.Cell, to: Emitter) -> tuple[Operand, Operand]:
    """Its address, and the words from there on."""
    start, room = to.value(node.start), to.value(node.room)
    subscripts = [to.value(each) for each in node.subscripts]
    known = evolve(node, subscripts=(*to.computed(*node.subscripts),))
    outside = to.trouble(lambda: evaluator_places.locator(known, to.at), *subscripts)
    return _within(node, start, room, subscripts, outside, to)


def _within(
    node: ir.Cell,
    start: Operand,
    room: Operand,
    subscripts: list[Operand],
    outside: str,
    to: Emitter,
) -> tuple[Operand, Operand]:
    code, size, index = to.code, WORDS[node.type], None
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


@emits(ir.Address)
def _address(node: ir.Address, to: Emitter) -> Operand:
    return to.address(node.variable.slot)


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


def pass_reach(actual: ir.Expression | ir.Array, frame: Operand, offset: int, to: Emitter) -> None:
    core, size, formal = to.core, WORDS[actual.type], frame + offset
    if isinstance(actual, ir.Cell | ir.Element):
        _pass_element(actual, frame, offset, to)
        return
    room: Given = size
    if isinstance(actual, ir.Variable):
        address = to.address(actual.slot)
    elif isinstance(actual, ir.Array):
        descriptor = core[to.address(actual.slot)]
        address, room = core[descriptor + FIRST_ELEMENT], core[descriptor + ELEMENT_COUNT] * size
    else:
        address = formal + REACH_COPY
        values.store(core, actual.type, address, to.value(actual))
    core[formal], core[formal + 1] = address, room


def _pass_element(node: ir.Cell | ir.Element, frame: Operand, offset: int, to: Emitter) -> None:
    """The host deals with one outside its array, which is no error if it is only just past it."""
    code, core, words = to.code, to.core, to.bridge.control
    ends = [to.value(node.start), to.value(node.room)] if isinstance(node, ir.Cell) else []
    subscripts = [to.value(each) for each in node.subscripts]
    known = evolve(node, subscripts=(*to.computed(*node.subscripts),))
    if isinstance(known, ir.Cell):
        start, room = to.computed(*known.subscripts, known.start, known.room)[-2:]
        known = evolve(known, start=start, room=room)
    outside, done = code.label(), code.label()

    def passer() -> Code:
        fill = addresses.reach_passer(known, offset, to.at)
        last = control.OPERANDS + 2 * (len(subscripts) + len(ends))
        return lambda caller: fill(caller, words[last])

    with code.aside(outside):
        to.ask(to.request(passer), *subscripts, *ends, frame)
        code.jump(done)
    if isinstance(node, ir.Cell):
        address, rest = _within(node, ends[0], ends[1], subscripts, outside, to)
    else:
        address, descriptor = (
            arrays.address_within(node, subscripts, outside, to),
            core[to.address(node.array.slot)],
        )
        rest = (
            core[descriptor + FIRST_ELEMENT]
            + core[descriptor + ELEMENT_COUNT] * WORDS[node.type]
            - address
        )
    core[frame + offset], core[frame + (offset + 1)] = address, rest
    code.start(done)
