"""Runs a checked program or fragment."""

from collections.abc import Callable
from functools import partial
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run

# Importing these registers their rules.
from nualgol.evaluator import (  # noqa: F401
    addresses,
    arrays,
    calls,
    jumps,
    operators,
    primitives,
    statements,
)
from nualgol.evaluator.hot_spots import Spot
from nualgol.evaluator.lasting import room_made_by
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Jump, Runtime
from nualgol.evaluator.views import ArrayView


def execute(program: ir.Program, runtime: Runtime, declared: Callable[[int], None]) -> None:
    """Raises PlacedFault for a run-time error.

    `declared` is told the number of each step whose storage has been made.
    """
    runtime.begin(program)
    runtime.lasting.begin(program, runtime)
    at = runtime.of_run(Preparer, runtime, 0)
    for number, step in enumerate(program.steps):
        runtime.core.fill(step.offsets.start, len(step.offsets))
        if step.allocations or step.replaced:
            _allocate(step, program.addresses.stop, at)
        runtime.bounds.clear()  # lasting arrays may have moved
        declared(number)
        runtime.watcher.step(step)
        if _ends_the_run(runtime.spot(step, at)):
            return


def repetition(program: ir.Program, runtime: Runtime) -> Callable[[], object] | None:
    """What executes the program again in the same run, if that needs no new storage."""
    if len(program.steps) > 1 or program.steps[0].offsets or program.steps[0].allocations:
        return None
    cells, lasting, floor = runtime.cells, runtime.lasting, program.addresses.stop
    spot = runtime.spot(program.steps[0], runtime.of_run(Preparer, runtime, 0))

    def again() -> None:
        runtime.begin(program)
        cells[STACK_TOP] = max(floor, lasting.rooms[-1].words.stop) if lasting.rooms else floor
        _ends_the_run(spot)

    return again


def _ends_the_run(spot: Spot) -> bool:
    """Runs the step that is the spot's subject."""
    step: Any = spot.subject
    try:
        spot.left -= 1
        is_native = spot.left < 0 and spot.is_native()
        label = spot.enter(0, 0) if is_native else spot.at.code(step.statement)(0)
    except Jump as jump:
        label = jump.label
    if label and not label.ends_run:
        hint = f"a jump went to {label.name}, but the statements that it labels have ended"
        raise PlacedFault(Run.ILLEGAL_OPERATION, label.span, hint)
    return bool(label)


def _allocate(step: ir.Step, floor: int, at: Preparer) -> None:
    """Make the step's lasting storage. All that can fail is done before any old array is lost."""
    runtime, strings, planned = at.runtime, [], []
    for node in step.allocations:
        if isinstance(node, ir.NewArrays):
            extents = arrays.evaluated_bounds(node, at)(0)
            planned += [(array, extents) for array in node.arrays]
        elif isinstance(node, ir.NewString):
            strings.append(room_made_by(partial(at.code(node), 0), node, runtime))
        elif not isinstance(node, ir.Unset):
            at.code(node)(0)
    runtime.cells[STACK_TOP] -= runtime.lasting.words_freed_by(step)
    for array, extents in planned:
        runtime.push(arrays.words_for(runtime, array.type, extents), array.span)
    runtime.lasting.settle(step, strings, floor, runtime.core)
    for array, extents in planned:
        make = partial(arrays.declare, runtime, array, extents, 0)
        runtime.lasting.rooms.append(room_made_by(make, array, runtime))
    for node in (each for each in step.allocations if isinstance(each, ir.Unset)):
        at.code(node)(0)


@prepares(ir.Show)
def _show(node: ir.Show, at: Preparer) -> Code:
    return at.watcher.statement(_showing(node.item, at), node.item.span)


def _showing(item: ir.Expression | ir.Array, at: Preparer) -> Code:
    runtime = at.runtime
    if not isinstance(item, ir.Array):
        value = operators.as_shown(item, at)
        return lambda frame: runtime.on_show(item.span, value(frame))
    descriptor_of = arrays.descriptor_of(item, at)
    return lambda frame: runtime.on_show(
        item.span, ArrayView(runtime, item.type, descriptor_of(frame))
    )


@prepares(ir.Failure)
def _failure(node: ir.Failure, at: Preparer) -> Code:
    def fail(frame: int) -> None:
        hint = "the run has reached a part that does not compile"
        raise PlacedFault(Run.SOURCE_ERROR, node.span, hint)

    return fail
