"""One compilation: a hot unit, what is worth compiling with it, and any support that is new."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from nualgol.evaluator.preparer import Preparer
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.native.border import control, support, values
from nualgol.native.border.support import Support
from nualgol.native.builder import INT, PAIR, POINTER, Function, Given, Operand
from nualgol.native.emitter import Emitter

# Importing those that are not used here registers their rules.
from nualgol.native.rules import extensions, functions, statements  # noqa: F401
from nualgol.native.survey import Apart
from nualgol.native.units import Unit

if TYPE_CHECKING:
    from nualgol.native.compiler import Compiler

_MOST_BROUGHT_ALONG = 800
_MOST_INLINED = 400


class Module:
    def __init__(self, compiler: "Compiler", root: Unit) -> None:
        self.bridge = compiler.bridge
        self.survey = compiler.units.survey
        self.missing_entry_request = compiler.missing_entry_request
        self.warm: Callable[[int], object] = compiler.warm
        self.is_warm: Callable[[Unit], bool] = compiler.policy.is_warm
        self.unit_in: Callable[[int], Unit] = compiler.units.in_slot
        self.names: dict[Unit | Support, str] = {}
        self._compiler = compiler
        self._waiting: list[Unit | Support] = []
        self._root = root
        self._inlined = 0

    def text(self) -> str:
        self._add(self._root)
        self._callee(support.gate)
        written = []
        while self._waiting:
            written.append(self._written(self._waiting.pop()))
        declarations = {each for function in written for each in function.declarations}
        return "\n".join([*sorted(declarations), *[function.text() for function in written]])

    @property
    def size(self) -> int:
        return self._inlined + sum(part.size for part in self.names if self._has_code(part))

    @staticmethod
    def _has_code(part: Unit | Support) -> bool:
        """The entry of a procedure that needs no frame only calls the function that does."""
        return isinstance(part, Support) or not part.without_frame

    def has_room_to_inline(self, size: int) -> bool:
        """If so, the room is taken."""
        fits = self._inlined + size <= _MOST_INLINED
        self._inlined += size * fits
        return fits

    def unit_of(self, subject: object, at: Preparer) -> Unit:
        return self._compiler.units.of(at.runtime.spot(subject, getattr(subject, "at", at)))

    def _add(self, part: Unit | Support) -> None:
        self.names[part] = self._compiler.new_name()
        self._waiting.append(part)

    def _written(self, part: Unit | Support) -> Function:
        if isinstance(part, Support):
            code = Function(self.names[part], part.type, part.parameters, part.attributes)
            part.write(code, self)
        else:
            # A wide load of two words that were stored one by one would stall the processor.
            code = Function(self.names[part], PAIR, (INT, INT, INT), "noimplicitfloat")
            result = part.emit(Emitter(self, code, part.at))
            code.give(values.to_pair(result) if result else code.pair(0))
        return code

    def _callee(self, function: Support) -> str | int:
        if function not in self._compiler.support and function not in self.names:
            self._add(function)
        return self._compiler.support.get(function) or self.names[function]

    def call(self, code: Function, function: Support, *arguments: Given) -> Operand:
        return code.call(
            function.type, self._callee(function), *arguments, rarely="cold" in function.attributes
        )

    def address(self, code: Function, function: Support) -> Operand:
        callee = self._callee(function)
        return (
            code.operand(callee)
            if isinstance(callee, int)
            else Operand(code, POINTER, callee).to(INT)
        )

    def _has_room_for(self, unit: Unit) -> bool:
        return self.size - self._root.size + unit.size <= _MOST_BROUGHT_ALONG

    def _bring(self, unit: Unit) -> None:
        is_missing = unit.is_stale and unit not in self.names
        if is_missing and self._has_room_for(unit) and unit.is_compilable:
            self._add(unit)

    def without_frame(self, unit: Unit) -> Support | None:
        """The procedure as a function that needs no frame, if that is worth having here."""
        function = unit.without_frame
        is_there = function in self._compiler.support or function in self.names
        return function if is_there or (self.is_warm(unit) and self._has_room_for(unit)) else None

    def bring_along(self, number: int) -> None:
        """A thunk or a switch is likely to be as hot as the place that names it."""
        self._bring(self.unit_in(number * control.SLOTS_A_NUMBER))
        if getattr(self.bridge.runtime.numbered[number], "locator", None):
            self._bring(self.unit_in(number * control.SLOTS_A_NUMBER + control.PLACE))

    def entry_for(self, subject: object, at: Preparer) -> tuple[int, str | int | None]:
        """Its slot, and a way to call it directly if there is one."""
        is_procedure = isinstance(subject, PreparedRoutine)
        unit = self.unit_of(subject, at)
        if isinstance(subject, Apart) and subject.is_sure:
            unit.spot.granted, unit.spot.left = self._root.spot.uses, 0
        if self.is_warm(unit):
            self._bring(unit)
        return unit.slot, (self.names.get(unit) or unit.address or None) if is_procedure else None
