"""Writes the body of a small procedure in the place of its call, and its thunks in the places
where its name parameters are used.

A frame that the call needs is still built, so an error or a callback finds it in the core.
"""

from collections import Counter

from nualgol.checked import tree as ir
from nualgol.evaluator import actuals
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.native.border import control
from nualgol.native.emitter import Emitter, KnownThunk
from nualgol.native.rules import places
from nualgol.values.types import STRING

_LARGEST = 90
"""By weight: of a body, with each thunk counted once for every use of it."""

Thunks = dict[ir.Slot, KnownThunk]


def plan(node: ir.Call, callee: PreparedRoutine, to: Emitter) -> Thunks | None:
    """The call's known thunks if its body is to be written in place, and otherwise None."""
    unit, runtime = to.module.unit_of(callee, to.at), to.runtime
    is_watched = runtime.coverage or runtime.aids.on_name or runtime.watcher.trail
    if is_watched or unit.size > _LARGEST or not to.module.is_warm(unit):
        return None
    body = [*to.survey.nodes(*unit.roots())]
    inside = (*to.inside, node.procedure)
    if node.procedure in to.inside or any(
        isinstance(each, ir.Call) and each.procedure in inside for each in body
    ):
        return None
    thunks = _known_thunks(node, callee, to)
    if not thunks and any(isinstance(each, ir.For) for each in body):
        return None  # beside a loop the call costs nothing
    uses = Counter(each.slot for each in body if isinstance(each, ir.NameParameter))
    size = unit.size + sum(thunk.size * uses[slot] for slot, thunk in thunks.items())
    return thunks if size <= _LARGEST and to.module.has_room_to_inline(size) else None


def _known_thunks(node: ir.Call, callee: PreparedRoutine, to: Emitter) -> Thunks:
    found: Thunks = {}
    for argument in node.arguments:
        actual, slot = argument.actual, ir.Slot(callee.at.level, argument.formal.offset)
        if not isinstance(actual, ir.Thunk) or actual.value.type is STRING:
            continue
        if outer := actuals.passed_on(actual):
            found |= {slot: to.thunks[outer]} if outer in to.thunks else {}
        else:
            unit = to.module.unit_in(
                actuals.number_of_actual(actual, to.at) * control.SLOTS_A_NUMBER
            )
            found[slot] = KnownThunk(actual, to, unit.size)
    return found


def write_body(callee: PreparedRoutine, inner: Emitter) -> None:
    assert isinstance(callee.definition, ir.Body)
    with places.in_registers(inner, callee.definition.statement, is_loop=False):
        inner.run(callee.definition.statement)
