"""Variables, array elements and substrings: finding them, reading them and assigning to them."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import STATIC_LINK, WORDS
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.wording import count
from nualgol.evaluator import arrays, thunks
from nualgol.evaluator.debugging import traces
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.shortcuts import assignments, elements
from nualgol.evaluator.storage import Text
from nualgol.values.types import INTEGER, REAL, STRING, Value
from univac1108 import single


def locator(place: ir.Place, at: Preparer) -> Code:
    """The closure gives the place's Address."""
    return at.watcher.locator(_locator(place, at), place, at)


def _locator(place: ir.Place, at: Preparer) -> Code:
    match place:
        case ir.Element():
            if at.takes_shortcuts and elements.is_usual(place):
                return elements.reader(place, at, gives_address=True)
            return arrays.element_locator(place, at)
        case ir.Cell():
            return cell_locator(place, at)
        case ir.NameParameter():
            return thunks.locator(place, at)
        case ir.Substring():
            return _part_of(locator(place.string, at), place, at)
    cells, address = at.cells, at.address(place.slot)
    if place.type is STRING:
        return lambda frame: (cells[where := address(frame)], cells[where + 1])
    return address


def cell_locator(
    node: ir.Cell, at: Preparer, *, whole_rest: bool = False, may_end: bool = False
) -> Code:
    """The closure gives the cell's address, or with `whole_rest` the range from there on.

    With `may_end`, a last subscript that is one too large gives an empty range and no error.
    """
    start_of, room_of, size = at.code(node.start), at.code(node.room), WORDS[node.type]
    subscripts = [at.code(each) for each in node.subscripts]
    extents = [at.code(each) for each in (ir.Constant(INTEGER, 0, node.span), *node.extents[::-1])]

    def outside(values: list[int], start: int, room: int) -> PlacedFault:
        hint = f"{node.name.name} takes {size} words, but its actual argument has {room}"
        if not start:
            hint = f"{node.name.name} is no argument of this entry"
        elif not room:
            hint = f"the actual argument for {node.name.name} lies just past the end of its array"
        elif values:
            element = node.name.subscripted(", ".join(map(str, values)))
            hint = f"{element} is outside the {count(room // size, 'element')} of {node.name.name}"
        return PlacedFault(Run.SUBSCRIPT_RANGE, node.span, hint)

    def locate(frame: int) -> int | range:
        start, room, index = start_of(frame), room_of(frame), 0
        values = [subscript(frame) for subscript in subscripts]
        column, is_beyond = size, False  # the words that a step of the last subscript passes
        for value, extent_of in zip(values[::-1], extents, strict=False):
            index = index * (extent := extent_of(frame)) + value - 1
            if index < 0:
                raise outside(values, start, room)
            column, is_beyond = column * (extent or 1), is_beyond or index >= room
        if is_beyond or (index + 1) * size > room:
            if may_end and start and room <= index * size < room + column:
                return range(start + room, start + room)
            raise outside(values, start, room)
        address: int = start + index * size
        return range(address, start + room) if whole_rest else address

    def in_vector(frame: int) -> int:
        start, room, subscript = start_of(frame), room_of(frame), subscripts[0](frame)
        if subscript < 1 or subscript * size > room:
            raise outside([subscript], start, room)
        address: int = start + (subscript - 1) * size
        return address

    return in_vector if len(subscripts) == 1 and not (whole_rest or may_end) else locate


def setter(place: ir.Place, at: Preparer) -> Code:
    """The closure settles which variable is meant, and gives a function that assigns to it."""
    return at.watcher.setter(_setter(place, at), place, at)


def _setter(place: ir.Place, at: Preparer) -> Code:
    if isinstance(place, ir.NameParameter):
        plain = thunks.setter(place, at)
        return (
            traces.parameter_setter(place, plain, at) if traces.traces_values(place, at) else plain
        )
    locate, store = locator(place, at), at.runtime.store[place.type]
    if traces.traces_values(place, at):
        return traces.value_setter(place, locate, at)

    def settle(frame: int) -> Value:
        address = locate(frame)
        return lambda value: store(address, value)

    return settle


@prepares(ir.Variable, ir.Element, ir.Cell)
def _fetch(node: ir.Variable | ir.Element | ir.Cell, at: Preparer) -> Code:
    if not isinstance(node, ir.Cell) and node.is_checked:
        from nualgol.evaluator import unset

        return unset.fetching(node, locator(node, at), at)
    cells, from_cell = at.cells, single.from_cell
    if isinstance(node, ir.Variable) and node.type in (INTEGER, REAL):
        offset, is_real = node.slot.offset, node.type is REAL
        if not node.slot.level and is_real:
            return lambda frame: from_cell(cells[offset])
        if not node.slot.level:
            return lambda frame: c if (c := cells[offset]) >= 0 else c + 1
        if node.slot.level == at.level and is_real:
            return lambda frame: from_cell(cells[frame + offset])
        if node.slot.level == at.level:
            return lambda frame: c if (c := cells[frame + offset]) >= 0 else c + 1
        if node.slot.level == at.level - 1 and is_real:
            return lambda frame: from_cell(cells[cells[frame + STATIC_LINK] + offset])
        if node.slot.level == at.level - 1:
            return lambda frame: (
                c if (c := cells[cells[frame + STATIC_LINK] + offset]) >= 0 else c + 1
            )
    if isinstance(node, ir.Element) and at.takes_shortcuts and elements.is_usual(node):
        return elements.reader(node, at)
    locate, load = locator(node, at), at.runtime.load[node.type]
    if node.type is INTEGER:
        return lambda frame: c if (c := cells[locate(frame)]) >= 0 else c + 1
    if node.type is REAL:
        return lambda frame: from_cell(cells[locate(frame)])
    return locate if node.type is STRING else lambda frame: load(locate(frame))


@prepares(ir.Substring)
def _substring(node: ir.Substring, at: Preparer) -> Code:
    return _part_of(at.code(node.string), node, at)


def _part_of(whole: Code, node: ir.Substring, at: Preparer) -> Code:
    start_of, length_of = at.code(node.start), at.code(node.length)

    def part(frame: int) -> Text:
        skip, length = start_of(frame) - 1, length_of(frame)
        text: Text = whole(frame)
        room = len(text) if isinstance(text, bytes) else text[1]
        if not 0 <= skip <= skip + length <= room:
            wanted = f"characters {skip + 1} to {skip + length}"
            if length <= 1:
                wanted = f"character {skip + 1}" if length >= 0 else f"{length} characters"
            name = node.string.span.brief.partition("(")[0].upper()
            hint = f"this asks for {wanted}, but {name} has characters 1 to {room}"
            raise PlacedFault(Run.SUBSCRIPT_RANGE, node.span, hint)
        return text[skip : skip + length] if isinstance(text, bytes) else (text[0] + skip, length)

    return part


@prepares(ir.Assignment)
def _assignment(node: ir.Assignment, at: Preparer) -> Code:
    if at.takes_shortcuts and (quick := assignments.assignment(node, at)):
        return quick
    value, target = at.code(node.value), node.targets[0]
    if (
        len(node.targets) > 1
        or isinstance(target, ir.NameParameter)
        or traces.traces_values(target, at)
        or at.watcher.sees_assignments
    ):
        return general_assignment(node, at)
    locate, store = locator(target, at), at.runtime.store[target.type]
    return lambda frame: store(locate(frame), value(frame))


def general_assignment(node: ir.Assignment, at: Preparer) -> Code:
    setters = [setter(target, at) for target in node.targets]
    if len(setters) == 1:
        only, text = setters[0], at.code(node.value)
        return lambda frame: only(frame)(text(frame))

    value = at.value(node.value)  # a string is fetched once, since a left part may overlap it

    def assign(frame: int) -> None:
        assigners = [settle(frame) for settle in setters]
        result = value(frame)
        for assigner in assigners:
            assigner(result)

    return assign
