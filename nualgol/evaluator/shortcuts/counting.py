"""The rounds of a STEP element whose controlled variable is an INTEGER."""

from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.evaluator.hot_spots import Spot
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.types import INTEGER, Value


def loop(
    node: ir.StepElement,
    clause: ir.ForClause,
    spot: Spot,
    add: Callable[[int, int], int],
    at: Preparer,
) -> Callable[[int, Code, bool, int], Value]:
    runtime, cells, alarm = at.runtime, at.cells, at.runtime.alarm
    load, store = runtime.load[INTEGER], runtime.store[INTEGER]
    start, step_of, limit_of = at.code(node.start), at.code(node.step), at.code(node.limit)

    def count(frame: int, body: Code, resumed: bool, address: int) -> Value:
        """A cell that is not negative is its own value, which saves the calls."""
        store(address, add(load(address), step_of(frame)) if resumed else start(frame))
        step, limit = fixed_step, fixed_limit
        while True:
            spot.left -= 1
            if spot.left < 0 and spot.is_native():
                return spot.enter(frame, address)
            if alarm:
                runtime.poll(clause.span)
            if fixed_step is None and (not step_at or (step := cells[frame + step_at]) < 0):
                step = step_of(frame)
            if fixed_limit is None and (not limit_at or (limit := cells[frame + limit_at]) < 0):
                limit = limit_of(frame)
            if (value := cells[address]) < 0:
                value += 1
            if value < limit if step < 0 else value > limit:
                return None
            if label := body(frame):
                return label
            if (
                (value := cells[address]) >= 0
                and (value := value + step) >= 0
                and value < 0x3FFFFFFF
            ):
                cells[address] = value
            else:
                store(address, add(load(address), step))

    def count_up(frame: int, body: Code, resumed: bool, address: int) -> Value:
        """With a fixed step, up to a constant or a variable. A global's place is negative."""
        store(address, add(load(address), fixed_step) if resumed else start(frame))
        value, limit, step, counts = load(address), fixed_limit, fixed_step, spot.tier
        limit_address = frame + limit_at if limit_at > 0 else -limit_at
        while True:
            if counts:
                spot.left -= 1
                if spot.left < 0 and spot.is_native(((limit or 0) - value) // step):
                    return spot.enter(frame, address)
            if alarm:
                runtime.poll(clause.span)
            if limit_at and (limit := cells[limit_address]) < 0:
                limit += 1
            if value > limit:
                return None
            if label := body(frame):
                return label
            if (value := cells[address] + step) >= step and value < 0x3FFFFFFF:
                cells[address] = value
            else:
                store(address, value := add(load(address), step))

    ends: list[Any] = [
        it.value if isinstance(it, ir.Constant) else None for it in (node.step, node.limit)
    ]
    fixed_step, fixed_limit = ends
    step_at, limit_at = (local(it, at) * at.takes_shortcuts for it in (node.step, node.limit))
    if (fixed_step or 0) > 0 and isinstance(node.limit, ir.Variable) and at.takes_shortcuts:
        is_global = not (node.limit.slot.level or node.limit.is_checked)
        limit_at = limit_at or -node.limit.slot.offset * is_global
    return count_up if (fixed_step or 0) > 0 and (limit_at or fixed_limit is not None) else count
