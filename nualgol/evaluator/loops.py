"""FOR clauses (5.6), which drive statements and list items alike."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import operators, places
from nualgol.evaluator.debugging import names
from nualgol.evaluator.hot_spots import Rounds, Spot
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts import counting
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

    def add_integers(value: int, step: int) -> int:
        if abs(value := value + step) <= MAX_INTEGER:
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

    return counting.loop(node, clause, spot, add, at) if type is INTEGER else run
