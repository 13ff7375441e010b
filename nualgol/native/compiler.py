"""Compiles the units of one run, and fills the slots through which they find each other."""

from collections.abc import Callable
from itertools import count

from nualgol.evaluator.hot_spots import Labels
from nualgol.evaluator.runtime import Runtime
from nualgol.native import control, support
from nualgol.native.bridge import Bridge
from nualgol.native.jit import Jit
from nualgol.native.module import Module
from nualgol.native.support import Support
from nualgol.native.units import Unit, Units


class Compiler:
    def __init__(
        self,
        runtime: Runtime,
        units: Units,
        is_hot: Callable[[Unit], bool],
        is_warm: Callable[[Unit], bool],
    ) -> None:
        self._jit = Jit()
        self.bridge = Bridge(runtime)
        self.units = units
        self.is_warm = is_warm
        self.support: dict[Support, int] = {}
        self.missing_entry_request = self.bridge.request(self._on_missing_entry)
        self._is_hot = is_hot
        self._names = count()

    def close(self) -> None:
        self.bridge.close()
        self._jit.close()

    def new_name(self) -> str:
        return f"@f{next(self._names)}"

    def compile(self, unit: Unit) -> None:
        module = Module(self)
        self._jit.add(module.text(unit))
        for part, name in module.names.items():
            if isinstance(part, Support):
                self.support[part] = self._jit.address(name)
            else:
                part.address = self.bridge.slots[part.slot] = self._jit.address(name)

    def open_to_the_host(self, unit: Unit) -> None:
        enter = self.bridge.entrance(self.support[support.gate], unit.address)
        if isinstance(unit.subject, Labels):
            number = self.bridge.labels.number
            unit.spot.enter = lambda frame, label: enter(frame, number(label))
        else:
            unit.spot.enter = enter

    def warm(self, slot: int) -> bool:
        """Count a use that found no entry. True if the entry is compiled now."""
        unit = self.units.in_slot(slot)
        unit.spot.left -= 1
        if not (unit.is_stale and self._is_hot(unit)):
            return False
        self.compile(unit)
        return True

    def _on_missing_entry(self, frame: int) -> tuple[int, int]:
        argument, slot = self.bridge.control[control.OPERANDS : control.OPERANDS + 2]
        if self.warm(slot):
            return 0, control.RETRY
        return self.units.in_slot(slot).walk(frame, argument, self.bridge)
