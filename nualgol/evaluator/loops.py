"""FOR clauses (5.6), which drive statements and list items alike."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import operators, places
from nualgol.evaluator.debugging import names
from nualgol.evaluator.hot_spots import Rounds, Spot
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.operators import Operator
from nualgol.values.types import INTEGER, Value
from univac1108.word import MAX_INTEGER

Loop: TypeAlias = Callable[[int, Code, bool], ir.Label | None]
"""Takes the frame, the body, and whether a jump from outside has already run one round.

It gives the label of a jump that left the body."""

_Element: TypeAlias = Callable[[int, Code, bool, int], ir.Label | None]
"""Takes the address of the controlled variable as well."""


def loop(clause: ir.ForClause, at: Preparer, statement: ir.For | None = None) -> Loop:
    variable = clause.variable
    locate = places.locator(variable, at)
    watches = at.watcher.rounds(clause)
    if isinstance(variable, ir.NameParameter) and at.traces_uses(variable):
        watches.append(partial(names.round_of_loop, variable, at))

    def spot_of(element: object) -> Spot:
        if statement and isinstance(element, ir.StepElement | ir.WhileElement):
            return at.runtime.spot(Rounds(statement, element), at)
        return Spot(element, at, None)

    elements = [_element(each, clause, spot_of(each), at) for each in clause.elements]

    def run(frame: int, body: Code, resumed: bool) -> ir.Label | None:
        if resumed and len(elements) > 1:
            hint = "a jump entered this FOR statement, whose list has no one place to go on from"
            raise PlacedFault(Run.ILLEGAL_OPERATION, clause.span, hint)
        address = locate(frame)
        for watch in watches:
            body = watch(body, address)
        for element in elements:
            if label := element(frame, body, resumed, address):
                return label
        return None

    return at.watcher.loop(run, clause)


def _element(
    node: ir.Expression | ir.StepElement | ir.WhileElement,
    clause: ir.ForClause,
    spot: Spot,
    at: Preparer,
) -> _Element:
    if isinstance(node, ir.StepElement):
        return _step_until(node, clause, spot, at)
    runtime, alarm, store = at.runtime, at.runtime.alarm, at.runtime.store[clause.variable.type]
    value = at.code(node.value if isinstance(node, ir.WhileElement) else node)

    def once(frame: int, body: Code, resumed: bool, address: int) -> Value:
        if resumed:
            return None
        runtime.poll(clause.span)
        store(address, value(frame))
        return body(frame)

    if not isinstance(node, ir.WhileElement):
        return once
    condition = at.code(node.condition)

    def while_(frame: int, body: Code, resumed: bool, address: int) -> Value:
        while True:
            spot.left -= 1
            if spot.left < 0 and spot.is_native():
                return spot.enter(frame, address)
            if alarm:
                runtime.poll(clause.span)
            store(address, value(frame))
            if not condition(frame):
                return None
            if label := body(frame):
                return label

    return while_


def _step_until(node: ir.StepElement, clause: ir.ForClause, spot: Spot, at: Preparer) -> _Element:
    runtime, alarm, type = at.runtime, at.runtime.alarm, clause.variable.type
    load, store = runtime.load[type], runtime.store[type]
    start, step_of, limit_of = at.code(node.start), at.code(node.step), at.code(node.limit)

    cells, most = at.cells, MAX_INTEGER

    def add_integers(value: int, step: int) -> int:
        if abs(value := value + step) <= most:
            return value
        return operators.wrapped(runtime, Operator.ADD, value, clause.span)

    add = add_integers if type is INTEGER else operators.operation(Operator.ADD, type, clause.span)

    def run(frame: int, body: Code, resumed: bool, address: int) -> Value:
        store(address, add(load(address), step_of(frame)) if resumed else start(frame))
        while True:
            spot.left -= 1
            if spot.left < 0 and spot.is_native():
                return spot.enter(frame, address)
            if alarm:
                runtime.poll(clause.span)
            step = step_of(frame)
            limit = limit_of(frame)
            if load(address) < limit if step < 0 else load(address) > limit:
                return None
            if label := body(frame):
                return label
            store(address, add(load(address), step))

    def count(frame: int, body: Code, resumed: bool, address: int) -> Value:
        """Of an INTEGER. A cell that is not negative is its own value, which saves the calls."""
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
    if type is not INTEGER:
        return run
    if (fixed_step or 0) > 0 and isinstance(node.limit, ir.Variable) and at.takes_shortcuts:
        is_global = not (node.limit.slot.level or node.limit.is_checked)
        limit_at = limit_at or -node.limit.slot.offset * is_global
    return count_up if (fixed_step or 0) > 0 and (limit_at or fixed_limit is not None) else count
