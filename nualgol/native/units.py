"""The parts of a program that are compiled one at a time, each into one entry."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT
from nualgol.evaluator import jumps as evaluator_jumps
from nualgol.evaluator import statements as evaluator_statements
from nualgol.evaluator.calls import BoundCalls
from nualgol.evaluator.debugging import traces
from nualgol.evaluator.hot_spots import Labels, Rounds, Spot
from nualgol.evaluator.preparer import Code
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.thunks import Thunk
from nualgol.native.border import control, support, values
from nualgol.native.border.bridge import Bridge
from nualgol.native.border.support import Support
from nualgol.native.builder import PAIR, Function, Operand
from nualgol.native.emitter import Emitter
from nualgol.native.rules import calls, frameless, jumps, loops, places, strings
from nualgol.native.survey import Survey, extra_cost, weight
from nualgol.values.types import STRING

if TYPE_CHECKING:
    from nualgol.native.module import Module

_LARGEST = 50_000
"""LLVM would take seconds over a larger function, and cannot be interrupted."""


class Unit:
    def __init__(self, spot: Spot, slot: int, survey: Survey) -> None:
        self.spot = spot
        self.subject: Any = spot.subject
        self.at = spot.at
        self.slot = slot
        self.address = 0
        self._survey = survey

    @cached_property
    def without_frame(self) -> Support | None:
        return None

    def roots(self) -> list[object]:
        return [self.subject.statement]

    def emit(self, to: Emitter) -> Operand | None:
        """Gives its value, if it has one."""
        raise NotImplementedError

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        """Do in the evaluator what the entry would do. Only a unit with a slot is asked to."""
        raise NotImplementedError

    @property
    def is_stale(self) -> bool:
        return not self.address

    @cached_property
    def size(self) -> int:
        return sum(map(weight, self._survey.nodes(*self.roots())))

    @cached_property
    def sure_size(self) -> int:
        """The weight that each use is likely to run."""
        return sum(
            weight(it) + extra_cost(it) for it in self._survey.nodes(*self.roots(), sure=True)
        )

    @cached_property
    def may_jump(self) -> bool:
        return any(isinstance(it, ir.GoTo) for it in self._survey.nodes(*self.roots()))

    @cached_property
    def is_compilable(self) -> bool:
        if self.size > _LARGEST:
            return False
        nodes = [*self._survey.nodes(*self.roots())]
        checks_a_switch = any(isinstance(it, ir.SwitchElement) and it.is_checked for it in nodes)
        return not (checks_a_switch or traces.is_any_watched(nodes, self.at))


class _Statement(Unit):
    def emit(self, to: Emitter) -> None:
        to.run(self.subject.statement)

    @cached_property
    def _run(self) -> Code:
        return jumps.raising_jumps(
            evaluator_statements.prepare(self.subject.statement, self.at).run
        )

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        self._run(frame)
        return 0, 0


class _Procedure(Unit):
    def roots(self) -> list[object]:
        return [self.subject.definition.statement]

    @cached_property
    def without_frame(self) -> Support | None:
        """A function of the parameters' values that does the same, if there can be one."""
        if self.at.watcher.trail or not (
            self.is_compilable and frameless.is_possible(self.subject, self._survey)
        ):
            return None

        def write(code: Function, module: "Module") -> None:
            to = Emitter(module, code, self.at, has_frame=False)
            code.give(frameless.write_body(self.subject, code.parameters, to))

        return Support(write, PAIR, frameless.host_types(self.subject.routine), "", self.size)

    def emit(self, to: Emitter) -> None:
        routine, statement = self.subject.routine, self.subject.definition.statement
        if not self.without_frame:
            with places.in_registers(to, statement, is_loop=False):
                to.run(statement)
            return
        given = [values.load(to.core, it.type, to.frame + it.offset) for it in routine.formals]
        result = to.checked(to.module.call(to.code, self.without_frame, *given))
        if type := routine.type:
            values.store(to.core, type, to.frame + RESULT, values.from_pair(type, result))

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        self.subject.run(frame)
        return 0, 0


class _Rounds(Unit):
    def emit(self, to: Emitter) -> None:
        loops.remaining_rounds(
            self.subject.statement, self.subject.element, to.code.parameters[1], to
        )


class _Labels(Unit):
    @cached_property
    def sure_size(self) -> int:
        """Jumps can pass over any of it, but what reads or prints is likely to run."""
        return max(map(extra_cost, self._survey.nodes(*self.roots(), sure=True)))

    def emit(self, to: Emitter) -> None:
        statement = self.subject.statement
        with places.in_registers(to, statement), jumps.landing(statement, to):
            jumps.leave_for(to.code.parameters[1], to.frame, to)
            to.run(statement)


class _ThunkValue(Unit):
    def roots(self) -> list[object]:
        return [self.subject.node.value]

    @cached_property
    def is_compilable(self) -> bool:
        value = self.subject.node.value
        if value.type is STRING and (
            strings.parameters_in(value) != [] or not strings.changes_nothing(value, self._survey)
        ):
            return False
        return super().is_compilable

    def emit(self, to: Emitter) -> Operand | None:
        value = self.subject.node.value
        return strings.text(value, to) if value.type is STRING else to.value(value)

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        return values.to_words(self.subject.node.value.type, self.subject.value(frame))


class _ThunkPlace(_ThunkValue):
    """Native code calls it only once it has an entry. That of a string just says that it is one."""

    @cached_property
    def is_compilable(self) -> bool:
        return self.subject.locator is not None and super().is_compilable

    def emit(self, to: Emitter) -> Operand | None:
        place = self.subject.node.place
        return None if place.type is STRING else places.target(place, to).address


def _destination(found: evaluator_jumps.Destination, bridge: Bridge) -> tuple[int, int]:
    return (bridge.labels.number(found[0]), found[1]) if found else (0, 0)


class _LabelActual(Unit):
    def roots(self) -> list[object]:
        return [self.subject.node]

    def emit(self, to: Emitter) -> Operand:
        return to.value(self.subject.node)

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        return _destination(self.subject.find(frame), bridge)


class _Switch(Unit):
    sure_size = 0

    def roots(self) -> list[object]:
        return [self.subject.definition]

    def emit(self, to: Emitter) -> Operand:
        return jumps.select(self.subject.definition, to.code.parameters[1], to)

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        targets = self.subject.definition.targets
        is_inside = 1 <= argument <= len(targets)
        return _destination(
            self.at.code(targets[argument - 1])(frame) if is_inside else None, bridge
        )


class _FormalCall(Unit):
    """It is compiled anew when it has met more procedures."""

    _compiled_for = 0

    @property
    def _bound(self) -> dict[int, ir.Action]:
        bound: BoundCalls = self.at.runtime.of_run(BoundCalls)
        return bound.setdefault(self.subject, {})

    def roots(self) -> list[object]:
        return [self.subject, *self._bound.values()]

    @property
    def is_stale(self) -> bool:
        return len(self._bound) > self._compiled_for

    @property
    def is_compilable(self) -> bool:
        return not traces.is_any_watched(self._survey.nodes(*self.roots()), self.at)

    def emit(self, to: Emitter) -> Operand:
        self._compiled_for = len(self._bound)
        calls.dispatch(self.subject, self._bound, to)
        return to.module.call(to.code, support.missing_entry, to.frame, 0, self.slot)

    def walk(self, frame: int, argument: int, bridge: Bridge) -> tuple[int, int]:
        return values.to_words(self.subject.type, self.at.code(self.subject)(frame))


class Units:
    def __init__(self, runtime: Runtime) -> None:
        self.survey = Survey()
        self._runtime = runtime
        self._by_spot: dict[Spot, Unit] = {}
        self._by_slot: dict[int, Unit] = {}

    def in_slot(self, slot: int) -> Unit:
        if slot not in self._by_slot:
            number, column = divmod(slot, control.SLOTS_A_NUMBER)
            subject = self._runtime.numbered[number]
            kind: type[Unit] = _LabelActual
            if isinstance(subject, PreparedRoutine):
                kind = _Procedure if isinstance(subject.definition, ir.Body) else _Switch
            elif isinstance(subject, Thunk):
                kind = _ThunkPlace if column == control.PLACE else _ThunkValue
            spot = self._runtime.spot(subject, subject.at)
            if column == control.PLACE:  # it is counted apart from the thunk's value
                spot = Spot(subject, subject.at, self._runtime.tier)
            self._by_slot[slot] = kind(spot, slot, self.survey)
        return self._by_slot[slot]

    def of(self, spot: Spot) -> Unit:
        if spot not in self._by_spot:
            subject = spot.subject
            if isinstance(subject, PreparedRoutine):
                unit = self.in_slot(control.SLOTS_A_NUMBER * self._runtime.numbers[subject.routine])
            else:
                kinds = {Rounds: _Rounds, Labels: _Labels, ir.FormalCall: _FormalCall}
                slot = control.SLOTS_A_NUMBER * self._runtime.number(subject)
                unit = kinds.get(type(subject), _Statement)(spot, slot, self.survey)
            self._by_spot[spot] = self._by_slot[unit.slot] = unit
        return self._by_spot[spot]
