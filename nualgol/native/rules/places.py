"""Variables, elements and name parameters: finding, reading and assigning."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.layout import UNSET
from nualgol.evaluator import places, thunks, unset
from nualgol.native.border import control, values
from nualgol.native.builder import Local, Operand
from nualgol.native.emitter import Emitter, KnownThunk, emits
from nualgol.native.registers import Registers
from nualgol.native.rules import arrays, cells, strings
from nualgol.native.survey import CALLING, Apart
from nualgol.values.types import INTEGER, REAL2, STRING

_MOST_VARIABLES = 14
_MOST_ARRAYS = 8
_MOST_RELOADS = 60


class Target(NamedTuple):
    """A place whose address has been settled."""

    place: ir.Place
    address: Operand
    to: Emitter

    def _register(self) -> Local | None:
        if not isinstance(self.place, ir.Variable):
            return None
        key = self.place.slot, self.place.type
        return (self.to.private or {}).get(key) or self.to.registers.variables.get(key)

    def load(self) -> Operand:
        register = self._register()
        return (
            register.get() if register else values.load(self.to.core, self.place.type, self.address)
        )

    def refresh(self) -> None:
        """For after its words have been written directly."""
        if register := self._register():
            register.set(values.load(self.to.core, self.place.type, self.address))

    def store(self, value: Operand, *, is_in_range: bool = False) -> None:
        """A value copied from an unnormalised word can be too small to be stored as it is."""
        core, type = self.to.core, self.place.type
        if not (isinstance(self.place, ir.Variable) and _is_private(self.place, self.to)):
            values.store(core, type, self.address, value)
        if register := self._register():
            register.set(
                value if is_in_range and type is not REAL2 else values.as_stored(type, value)
            )
        elif isinstance(self.place, ir.NameParameter):
            self.to.registers.reload()


def _is_private(variable: ir.Variable, to: Emitter) -> bool:
    return (variable.slot, variable.type) in (to.private or ())


def target(place: ir.Place, to: Emitter) -> Target:
    """The actual of a name parameter must be known to have an entry for its place."""
    if isinstance(place, ir.NameParameter):
        if thunk := to.known_place(place):
            assert thunk.node.place
            with _in_thunk(thunk, place, to) as caller:
                return Target(place, target(thunk.node.place, caller).address, to)
        found = to.use_parameter(place, control.PLACE)
        return Target(place, found.first, to)
    if isinstance(place, ir.Element):
        return Target(place, arrays.element_address(place, to), to)
    if isinstance(place, ir.Cell):
        return Target(place, cells.words_from(place, to)[0], to)
    assert isinstance(place, ir.Variable)
    return Target(place, to.address(place.slot), to)


def insisted_target(place: ir.Place, to: Emitter) -> Target:
    """For a controlled variable or a stream, whose actual must be a variable of its own type."""
    if not isinstance(place, ir.NameParameter):
        return target(place, to)
    address = to.if_compiled(
        [(place, control.PLACE)],
        lambda: target(place, to).address,
        lambda: places.locator(place, to.at),
        INTEGER,
    )
    return Target(place, address, to)


@emits(ir.Variable, ir.Element, ir.Cell)
def _fetch(node: ir.Variable | ir.Element | ir.Cell, to: Emitter) -> Operand:
    found = target(node, to)
    check_that_it_is_set(found)
    return found.load()


def check_that_it_is_set(found: Target) -> None:
    node, to = found.place, found.to
    if isinstance(node, ir.Variable | ir.Element) and node.is_checked:
        operands = to.bridge.control

        def fail(frame: int) -> None:
            raise unset.used(node, to.at, frame, operands[control.OPERANDS])

        is_unset = to.core[found.address].equals(UNSET[node.type])
        to.code.escape_if(is_unset, to.trouble(lambda: fail, found.address))


@emits(ir.NameParameter)
def _read(node: ir.NameParameter, to: Emitter) -> Operand:
    if thunk := to.thunks.get(node.slot):
        with _in_thunk(thunk, node, to) as caller:
            return caller.value(thunk.node.value)
    return values.from_pair(node.type, to.use_parameter(node))


@contextmanager
def _in_thunk(thunk: KnownThunk, use: ir.NameParameter, to: Emitter) -> Iterator[Emitter]:
    yield to.for_thunk(thunk, thunks.site_of(use))
    if not strings.changes_nothing(thunk.node.value, to.survey):
        to.registers.reload()


@emits(ir.Assignment)
def _assignment(node: ir.Assignment, to: Emitter) -> None:
    if node.value.type is STRING:
        strings.assignment(node, to)
        return

    def assign() -> None:
        targets = [target(each, to) for each in node.targets]
        value = to.value(node.value)
        for each in targets:
            each.store(value, is_in_range=isinstance(node.value, ir.Arithmetic))

    needs = [(each, control.PLACE) for each in node.targets if isinstance(each, ir.NameParameter)]
    to.if_compiled(needs, assign, lambda: to.at.code(node), None)


@contextmanager
def in_registers(to: Emitter, root: object, *, is_loop: bool = True) -> Iterator[None]:
    """Around a loop or a procedure's body, unless the loops within it would choose better."""
    if to.registers.variables or to.registers.shapes:
        yield
        return
    nodes = list(to.survey.nodes(root))
    uses = Counter(
        (each.slot, each.type)
        for each in nodes
        if isinstance(each, ir.Variable) and each.type is not STRING and not _is_private(each, to)
    )
    variables = [key for key, _ in uses.most_common(_MOST_VARIABLES)]
    is_crowded = (len(uses) > _MOST_VARIABLES or not is_loop) and any(
        isinstance(each, ir.For) for each in nodes[1:]
    )
    calls = sum(isinstance(each, (*CALLING, Apart)) for each in nodes)
    always_calls = is_loop and any(
        isinstance(each, CALLING) for each in to.survey.nodes(root, sure=True)
    )
    if always_calls or is_crowded or calls * len(variables) > _MOST_RELOADS:
        yield
        return

    registers, inner = Registers(), [each.offsets for each in nodes if isinstance(each, ir.Block)]
    for slot, type in variables:
        registers.variables[slot, type] = Local(to.code, values.HOST_TYPES[type])
    for node in nodes:
        if is_loop and isinstance(node, ir.Element) and not node.array.is_own:
            slot, rank = key = node.array.slot, len(node.subscripts)
            is_inner = slot.level == to.at.level and any(slot.offset in each for each in inner)
            if not (is_inner or key in registers.shapes or len(registers.shapes) == _MOST_ARRAYS):
                registers.shapes[key] = arrays.shape_of(node.array, rank, to)

    def reload() -> None:
        for (slot, type), register in registers.variables.items():
            register.set(values.load(to.core, type, to.address(slot)))

    registers.reload = reload
    reload()
    outer, to.registers = to.registers, registers
    yield
    to.registers = outer


def clear(offsets: range, to: Emitter) -> None:
    if to.private is None:
        to.core.clear(to.frame + offsets.start, len(offsets))
    for (slot, type), register in (to.registers.variables | (to.private or {})).items():
        if slot.level == to.at.level and slot.offset in offsets:
            register.set(values.constant(to.code, type, 0))
