"""Counts the values of a long list before they move, so that native code can take the statement.

One READ of a large array is as hot as a loop, but has no rounds at which it could change over.
"""

from collections.abc import Sequence
from contextlib import suppress

from nualgol.checked import tree as ir
from nualgol.checked.layout import ELEMENT_COUNT, WORDS
from nualgol.checked.traversal import leaves, nodes_within
from nualgol.diagnostics.faults import PlacedFault
from nualgol.evaluator import arrays
from nualgol.evaluator.hot_spots import Whole
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.transput.channels import WORD_DEVICES
from nualgol.values.types import INTEGER, Value

_HARMLESS = (
    *(ir.Constant, ir.Variable, ir.Cell, ir.Address, ir.Arithmetic, ir.Negate, ir.Extreme),
    *(ir.After, ir.Assignment),
)


def weighed(run: Code, node: ir.Perform, items: Sequence[ir.Item], at: Preparer) -> Code:
    """The statement, with each value of its list counted as a use of it."""
    if items and isinstance(items[0], ir.Device) and items[0].kind in WORD_DEVICES:
        items = [it for it in items if not isinstance(it, ir.Array)]  # they move in one piece
    if not at.runtime.tier or at.runtime.coverage or at.watcher.trail:
        return run
    targets = {it.span.name for it in leaves(items) if isinstance(it, ir.Variable | ir.Cell)}
    volume, spot = _volume(items, targets, at), at.runtime.spot(Whole(node), at)

    def count_and_run(frame: int) -> Value:
        with suppress(PlacedFault):  # the statement will meet it too
            spot.left -= volume(frame)
        return spot.enter(frame, 0) if spot.left < 0 and spot.is_native() else run(frame)

    return count_and_run


def _volume(items: Sequence[ir.Item], targets: set[str], at: Preparer) -> Code:
    parts = [_of_item(it, targets, at) for it in items if isinstance(it, ir.Array | ir.Sublist)]
    return lambda frame: len(items) - len(parts) + sum([part(frame) for part in parts])


def _of_item(item: ir.Array | ir.Sublist, targets: set[str], at: Preparer) -> Code:
    if isinstance(item, ir.Array):
        descriptor_of = arrays.descriptor_of(item, at)
        return lambda frame: at.cells[descriptor_of(frame) + ELEMENT_COUNT]
    inner = _volume(item.items, targets, at)
    if not item.clause:
        return inner
    steps = item.clause.elements[0]
    if isinstance(steps, ir.StepElement) and _are_known((steps.start, steps.limit), targets):
        start, limit = at.code(steps.start), at.code(steps.limit)
        return lambda frame: (abs(start(frame) - limit(frame)) + 1) * inner(frame)
    # The list may well fill the array that it goes through.
    for place in nodes_within(*item.items):
        if isinstance(place, ir.Element):
            return _of_item(place.array, targets, at)
        if isinstance(place, ir.Cell) and place.subscripts:
            room, size = at.code(place.room), WORDS[place.type]
            return lambda frame: room(frame) // size
    return inner


def _are_known(bounds: Sequence[ir.Expression], targets: set[str]) -> bool:
    """Whether they can be evaluated before the statement. FORTRAN's set variables of their own."""
    nodes = [*nodes_within(*bounds)]
    names = {it.span.name for it in nodes if isinstance(it, ir.Variable | ir.Cell)}
    is_harmless = all(isinstance(it, _HARMLESS) for it in nodes)
    return is_harmless and bounds[0].type is INTEGER and names.isdisjoint(targets)
