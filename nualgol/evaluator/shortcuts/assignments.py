"""Assignments of values that take one word."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import STATIC_LINK, WORDS
from nualgol.evaluator import operators, places, thunks
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.runtime import UNWINDING, passing
from nualgol.evaluator.shortcuts import elements
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.operators import Operator
from nualgol.values.types import REAL, Value
from univac1108.single import to_cell


def _cell_of_whole(number: int) -> int:
    return number if number >= 0 else number - 1


def assignment(node: ir.Assignment, at: Preparer) -> Code | None:
    targets, type = node.targets, node.value.type
    if WORDS[type] > 1 or any(each.type is not type for each in targets):
        return None
    cells, value, is_real = at.cells, at.code(node.value), type is REAL
    as_cell = to_cell if is_real else _cell_of_whole
    if isinstance(targets[0], ir.NameParameter) and len(targets) == 1:
        return _to_a_parameter(targets[0], value, places.general_assignment(node, at), at)
    if any(isinstance(each, ir.NameParameter) for each in targets):
        return None
    if len(targets) > 1:
        locators = [places.locator(each, at) for each in targets]

        first, second, *others = locators

        def to_several(frame: int) -> None:
            one, other = first(frame), second(frame)
            if not others:
                cells[one] = cells[other] = as_cell(value(frame))
                return
            addresses = [one, other]
            for locate in others:
                addresses.append(locate(frame))
            cell = as_cell(value(frame))
            for address in addresses:
                cells[address] = cell

        return to_several
    if isinstance(targets[0], ir.Variable) and targets[0].slot.level == at.level:
        return _to_a_local(targets[0].slot.offset, node.value, at)
    if isinstance(targets[0], ir.Element) and elements.is_usual(targets[0], (1,)):
        return elements.assignment(targets[0], node.value, at)
    locate = places.locator(targets[0], at)

    def to_any(frame: int) -> None:
        address, number = locate(frame), value(frame)
        cells[address] = to_cell(number) if is_real else number if number >= 0 else number - 1

    if not isinstance(targets[0], ir.Variable):
        return to_any
    level, address = targets[0].slot

    def to_an_outer(frame: int) -> None:
        number = value(frame)
        cell = to_cell(number) if is_real else number if number >= 0 else number - 1
        cells[cells[frame + STATIC_LINK] + address] = cell

    def to_a_global(frame: int) -> None:
        number = value(frame)
        cells[address] = to_cell(number) if is_real else number if number >= 0 else number - 1

    return to_a_global if not level else to_an_outer if level == at.level - 1 else to_any


def _to_a_local(offset: int, node: ir.Expression, at: Preparer) -> Code:
    cells, value = at.cells, at.code(node)

    def of_a_real(frame: int) -> None:
        cells[frame + offset] = to_cell(value(frame))

    def of_a_whole(frame: int) -> None:
        number = value(frame)
        cells[frame + offset] = number if number >= 0 else number - 1

    def of_a_local(frame: int) -> None:
        """Minus zero becomes plus zero."""
        cell = cells[frame + source]
        cells[frame + offset] = 0 if cell == -1 else cell

    if source := local(node, at):
        return of_a_local
    if not (
        isinstance(node, ir.Arithmetic)
        and node.operator is Operator.ADD
        and (first := local(node.left, at))
    ):
        return of_a_real if node.type is REAL else of_a_whole
    right, fitted = at.code(node.right), operators.fitter(node, at.runtime)
    constant = node.right.value if isinstance(node.right, ir.Constant) else None

    def of_a_sum(frame: int) -> None:
        a = cells[frame + first]
        it = (a if a >= 0 else a + 1) + (constant or right(frame))
        cells[frame + offset] = it if it >= 0 and it < 0x3FFFFFFF else _cell_of_whole(fitted(it))

    return of_a_sum


def _to_a_parameter(target: ir.NameParameter, value: Code, general: Code, at: Preparer) -> Code:
    cells, numbered, slot = at.cells, at.runtime.numbered, at.address(target.slot)
    offset = target.slot.offset * (target.slot.level == at.level)
    site, is_real = thunks.site_of(target), target.type is REAL

    def assign(frame: int) -> Value:
        reference = frame + offset if offset else slot(frame)
        locate = numbered[cells[reference]].locator
        if locate is None:
            return general(frame)
        try:
            address = locate(cells[reference + 1])
        except UNWINDING as error:
            raise passing(error, site) from None
        number = value(frame)
        cells[address] = to_cell(number) if is_real else number if number >= 0 else number - 1
        return None

    return assign
