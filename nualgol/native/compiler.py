"""Compiles the units of one run, and fills the slots through which they find each other."""

from itertools import count
from typing import Protocol

from nualgol.evaluator.hot_spots import Labels
from nualgol.evaluator.runtime import Runtime
from nualgol.native.border import control, support
from nualgol.native.border.bridge import Bridge
from nualgol.native.border.support import Support
from nualgol.native.jit import Jit
from nualgol.native.module import Module
from nualgol.native.units import Unit, Units


class Policy(Protocol):
    def is_hot(self, unit: Unit) -> bool: ...

    def is_warm(self, unit: Unit) -> bool:
        """Whether it is worth compiling along with a caller."""

    def spends_on_optimising(self, size: int) -> bool: ...


class Compiler:
    def __init__(self, runtime: Runtime, units: Units, policy: Policy) -> None:
        self._jits = {each: Jit(optimises=each) for each in (True, False)}
        self.bridge = Bridge(runtime)
        self.units = units
        self.policy = policy
        self.support: dict[Support, int] = {}
        self.missing_entry_request = self.bridge.request(self._on_missing_entry)
        self._names = count()

    def close(self) -> None:
        self.bridge.close()
        for jit in self._jits.values():
            jit.close()

    def new_name(self) -> str:
        return f"@f{next(self._names)}"

    def compile(self, unit: Unit) -> None:
        module = Module(self, unit)
        text = module.text()
        jit = self._jits[self.policy.spends_on_optimising(module.size)]
        jit.add(text)
        for part, name in module.names.items():
            if isinstance(part, Support):
                self.support[part] = jit.address(name)
            else:
                part.address = self.bridge.slots[part.slot] = jit.address(name)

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
        if not (unit.is_stale and self.policy.is_hot(unit)):
            return False
        self.compile(unit)
        return True

    def _on_missing_entry(self, frame: int) -> tuple[int, int]:
        argument, slot = self.bridge.control[control.OPERANDS : control.OPERANDS + 2]
        if self.warm(slot):
            return 0, control.RETRY
        return self.units.in_slot(slot).walk(frame, argument, self.bridge)
