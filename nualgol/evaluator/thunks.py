"""Call by name. A name parameter is two words: the number of a thunk, and the caller's frame.

Every use of the parameter runs the thunk again in that frame.
"""

from nualgol.checked import tree as ir
from nualgol.diagnostics.diagnostic import CallSite, Note
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import places
from nualgol.evaluator.debugging import names
from nualgol.evaluator.operators import conversion
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import UNWINDING, passing
from nualgol.evaluator.storage import Address
from nualgol.host import nodes
from nualgol.values.types import STRING, Value


@nodes.node
class Thunk:
    node: ir.Thunk
    at: Preparer
    value: Code
    setter: Code | None
    """None unless the actual parameter is a variable."""
    locator: Code | None
    """None unless it is a variable of the formal parameter's own type."""


def new_thunk(node: ir.Thunk, at: Preparer) -> Thunk:
    place, setter, locator = node.place, None, None
    if place and place.type is node.value.type:
        setter, locator = places.setter(place, at), places.locator(place, at)
    elif place:
        setter = _converting_setter(node, place, at)
    return Thunk(node, at, at.code(node.value), setter, locator)


def _converting_setter(node: ir.Thunk, place: ir.Place, at: Preparer) -> Code:
    settle = places.setter(place, at)
    convert = conversion(node.value.type, place.type, place.span, at.runtime)
    plain = at.runtime.load[STRING] if node.value.type is STRING else lambda value: value

    def settle_and_convert(frame: int) -> Value:
        assign = settle(frame)
        return lambda value: assign(convert(plain(value)))

    return settle_and_convert


def site_of(node: ir.NameParameter) -> CallSite:
    return CallSite(node.span.name, node.span, by_name=True)


@prepares(ir.NameParameter)
def _read(node: ir.NameParameter, at: Preparer) -> Code:
    cells, runtime, slot, site = at.cells, at.runtime, at.address(node.slot), site_of(node)
    thunks, alarm = runtime.numbered, runtime.alarm

    offset = node.slot.offset * (node.slot.level == at.level)

    def read(frame: int) -> Value:
        address = frame + offset if offset else slot(frame)
        if alarm:
            runtime.poll(node.span)
        try:
            return thunks[cells[address]].value(cells[address + 1])
        except UNWINDING as error:
            raise passing(error, site) from None

    traced = names.reading(read, node, at) if at.traces_uses(node) else read
    return at.watcher.reading(traced, node, at)


def setter(node: ir.NameParameter, at: Preparer) -> Code:
    cells, thunks, slot, site = at.cells, at.runtime.numbered, at.address(node.slot), site_of(node)

    def settle(frame: int) -> Value:
        address = slot(frame)
        thunk: Thunk = thunks[cells[address]]
        if thunk.setter is None:
            raise _not_assignable(node, thunk)
        try:
            return thunk.setter(cells[address + 1])
        except UNWINDING as error:
            raise passing(error, site) from None

    return names.setting(settle, node, at) if at.traces_uses(node) else settle


def locator(node: ir.NameParameter, at: Preparer, *, insist: bool = True) -> Code:
    """Unless the actual is a variable of this very type, the closure fails or gives None."""
    cells, thunks, slot, site = at.cells, at.runtime.numbered, at.address(node.slot), site_of(node)

    def locate(frame: int) -> Address:
        address = slot(frame)
        thunk: Thunk = thunks[cells[address]]
        if thunk.locator is None:
            if insist:
                raise _not_assignable(node, thunk)
            return None
        try:
            return thunk.locator(cells[address + 1])
        except UNWINDING as error:
            raise passing(error, site) from None

    return locate


def storing_into(value: ir.Expression) -> Run:
    is_constant = isinstance(value, ir.Constant) and not value.is_folded
    return Run.STORE_INTO_CONSTANT if is_constant else Run.STORE_INTO_EXPRESSION


def _not_assignable(node: ir.NameParameter, thunk: Thunk) -> PlacedFault:
    name, actual, place = node.span.name, thunk.node.value, thunk.node.place
    note = Note("the actual parameter is", actual.span)
    if place:
        kind = Run.IMPROPER_CONVERSION if node.type is STRING else Run.CONTROLLED_TYPE
        hint = f"{name} is {node.type}, so its actual parameter must be too, but is {place.type}"
    else:
        kind = storing_into(actual)
        hint = (
            f"{name} stands for {actual.span.brief}, which is no variable; "
            f"pass a variable, or specify VALUE {name}"
        )
    return PlacedFault(kind, node.span, hint, note=note)
