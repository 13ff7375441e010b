"""Decides when a part of a program has cost the evaluator more than compiling it would."""

import sys
from importlib.util import find_spec
from time import monotonic
from typing import TYPE_CHECKING, Literal, TypeAlias, get_args

from nualgol.evaluator.hot_spots import NEVER, Spot
from nualgol.evaluator.runtime import Runtime
from nualgol.host import process

if TYPE_CHECKING:
    from nualgol.native.compiler import Compiler
    from nualgol.native.units import Unit, Units

Engine: TypeAlias = Literal["auto", "walk", "native", "hasty"]
"""The last is for tests: it hands each loop and procedure over at its second use, and optimises
none."""

_FIRST_LOOK = {"auto": 100, "native": 0, "hasty": 1}

# Costs, in the time that the evaluator takes for one unit of a node's weight.
_LOADING = 80_000
_A_MODULE = 15_000
_A_COMPILED_NODE = 120
_LEAST_FOR_A_USE = 20

# Optimising is slow, so there is a budget for it, by weight, which grows as the run goes on.
_FIRST_BUDGET = 2000
_BUDGET_A_SECOND = 300

_WARM_USES = 20
_LLVM_BYTES = 200 << 20
_WORKING_BYTES = 250 << 20

_MOST_NESTING = 40
"""Each passage between the tiers takes some of the host's C stack."""
_WORRYING_NESTING = 8


def is_available() -> bool:
    """On Windows, only x86-64 code knows how to change stacks."""
    is_known = sys.platform != "win32" or "AMD64" in sys.version
    return is_known and find_spec("llvmlite") is not None


def check_engine(engine: str) -> None:
    if engine not in get_args(Engine):
        raise ValueError(f"the engine is auto, walk or native, not {engine!r}")
    if engine == "native" and not is_available():
        raise ValueError(
            "the native engine needs llvmlite, which is not installed for this machine"
        )


class NativeTier:
    """Of one run. It loads nothing until something is hot."""

    def __init__(self, runtime: Runtime, engine: Engine) -> None:
        self.first_look = _FIRST_LOOK[engine]
        self._runtime = runtime
        self._engine = engine
        self._units: Units | None = None
        self._compiler: Compiler | None = None
        self._is_usable = True
        self._started = monotonic()
        self._optimised = 0

    def close(self) -> None:
        if self._compiler:
            self._compiler.close()

    def is_deep(self) -> bool:
        return self._compiler is not None and self._compiler.bridge.is_deep()

    def takes_over(self, spot: Spot) -> bool:
        if not self._runtime.watcher.allows_native(spot.subject):
            spot.wait(_FIRST_LOOK["auto"])
            return False
        if hasattr(spot, "enter") or self._compiled(spot):
            assert self._compiler
            return self._compiler.bridge.nesting < _MOST_NESTING
        return False

    def _compiled(self, spot: Spot) -> bool:
        if not self._is_usable or not (self._units or is_available()):
            spot.wait(NEVER)
            return False
        if self._units is None:
            from nualgol.native.units import Units

            self._units = Units(self._runtime)
        unit = self._units.of(spot)
        if unit.is_stale and not (self.is_hot(unit) and self._load()):
            return False
        assert self._compiler
        if unit.is_stale:
            self._compiler.compile(unit)
        self._compiler.open_to_the_host(unit)
        return True

    def _load(self) -> bool:
        if self._compiler is None:
            assert self._units
            # LLVM ends the whole process if it runs out of memory.
            needed = _WORKING_BYTES + _LLVM_BYTES * ("llvmlite.binding" not in sys.modules)
            if process.free_address_space() < needed:
                self._is_usable = False
                return False
            try:
                from nualgol.native.compiler import Compiler

                self._compiler = Compiler(self._runtime, self._units, self)
            except (ImportError, OSError, RuntimeError) as error:
                # llvmlite is broken, or there is no room for a stack. A TimeoutError or the like
                # is none of that, and comes from the handler of a signal.
                if type(error) not in (ImportError, ModuleNotFoundError, OSError, RuntimeError):
                    raise
                self._is_usable = False
        return self._is_usable

    def is_hot(self, unit: "Unit") -> bool:
        spot = unit.spot
        # A recursion that keeps passing through a missing entry would soon be shut out.
        is_urgent = self._compiler is not None and self._compiler.bridge.nesting > _WORRYING_NESTING
        if self._runtime.reason_to_stop() or (spot.left >= 0 and not is_urgent):
            return False
        if not unit.is_compilable:
            spot.wait(NEVER)
            return False
        cost = _A_MODULE + _A_COMPILED_NODE * unit.size + (0 if self._compiler else _LOADING)
        wanted = cost // max(unit.sure_size, _LEAST_FOR_A_USE) - spot.uses
        if spot.ahead > wanted > 0 and not unit.may_jump:
            return True
        if self._engine == "auto" and wanted > 0 and not is_urgent:
            spot.wait(min(wanted, spot.uses))
            return False
        return True

    def spends_on_optimising(self, size: int) -> bool:
        budget = _FIRST_BUDGET + _BUDGET_A_SECOND * (monotonic() - self._started)
        fits = size <= _FIRST_BUDGET and self._optimised + size <= budget
        spends = fits and self._engine != "hasty"
        self._optimised += size * spends
        return spends

    def is_warm(self, unit: "Unit") -> bool:
        return unit.spot.uses >= min(_WARM_USES, self.first_look)
