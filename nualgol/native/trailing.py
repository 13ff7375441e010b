"""Keeps the trail of a watched run, as the tracker does. With no trail, it writes nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from nualgol.checked import tree as ir
from nualgol.evaluator.trail import DEPTH, ENTRY_WORDS, KEPT, POINT, Trail
from nualgol.native.border import control
from nualgol.native.border.bridge import address_of
from nualgol.native.builder import Operand, Words

if TYPE_CHECKING:
    from nualgol.native.emitter import Emitter


def pass_point(node: ir.Statement | ir.ForClause, to: "Emitter") -> None:
    trail, point = to.at.watcher.trail, to.at.watcher.point_of(node)
    if trail and point is not None:
        _look(trail, point, to.frame, to)
        if trail.counts_all and not isinstance(node, ir.ForClause | ir.Block):
            _count(trail, point, to)
            _words(trail.state, to)[POINT] = point


@contextmanager
def under_way(
    node: ir.Call | ir.NameParameter, frame: Operand, to: "Emitter", thunk: Operand | None = None
) -> Iterator[None]:
    """Around a call's body or a thunk, which runs in this frame."""
    if not (trail := to.at.watcher.trail) or (isinstance(node, ir.NameParameter) and node.is_found):
        yield
        return
    site = trail.sites[number := to.at.watcher.site_of(node)]
    state, entries = _words(trail.state, to), _words(trail.entries, to)
    depth, point, count = state[DEPTH], state[POINT], _count(trail, site.going, to)
    at = (depth < KEPT).choose(depth, depth & (KEPT - 1) | KEPT) * ENTRY_WORDS
    entries[at], entries[at + 1], entries[at + 2] = number, frame, thunk or count
    state[DEPTH] = depth + 1
    with to.code.aside(on_failure := to.code.label()):
        is_an_error = to.control[control.LABEL].equals(0)
        state[DEPTH] = is_an_error.choose(state[DEPTH], depth)
        to.code.jump(to.on_failure)
    with to.handling(on_failure):
        _look(trail, site.going, frame, to)
        yield
    state[DEPTH], state[POINT] = depth, point
    _look(trail, site.back, to.frame, to)


def _words(cells: memoryview, to: "Emitter") -> Words:
    return Words(to.code, address_of(cells))


def _count(trail: Trail, point: int, to: "Emitter") -> Operand:
    counts = _words(trail.counts, to)
    counts[point] = count = counts[point] + 1
    return count


def _look(trail: Trail, point: int, frame: Operand, to: "Emitter") -> None:
    operands = to.bridge.control

    def tell(own_frame: int) -> tuple[int, int]:
        trail.on_reach(point, operands[control.OPERANDS])
        return 0, 0

    is_due = _words(trail.state, to)[DEPTH] < _words(trail.limits, to)[point]
    with to.code.when(is_due, rarely=True):
        to.hand_over(to.bridge.request(tell), frame)
