"""Procedure calls: push a frame, have it filled in, and run the body."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import (
    LIBRARY_CALL,
    RESULT,
    STACK_TOP,
    STATIC_LINK,
)
from nualgol.checker import binding, standard_calls
from nualgol.checker.mismatch import Mismatch
from nualgol.diagnostics.diagnostic import CallSite, Note
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import actuals, routines
from nualgol.evaluator.debugging.traces import TracedCallee, traced_callee
from nualgol.evaluator.hot_spots import Spot
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.evaluator.runtime import DEEPEST_CALL, UNWINDING, Runtime, passing
from nualgol.evaluator.shortcuts import functions
from nualgol.values.transfers import transferable
from nualgol.values.types import INTEGER, REAL, Value
from univac1108.single import from_cell


@prepares(ir.Body)
def _body(node: ir.Body, at: Preparer) -> Code:
    return at.code(node.statement)


@prepares(ir.Result)
def _result(node: ir.Result, at: Preparer) -> Code:
    if isinstance(node.call, ir.Call) and node.call.procedure.is_checked:
        from nualgol.evaluator import unset

        return unset.with_result(node.call, at.code(node.call), at)
    return at.code(node.call)


@prepares(ir.Call)
def _call(node: ir.Call, at: Preparer) -> Code:
    return calling(node, at)


def calling(node: ir.Call, at: Preparer, *, drops_value: bool = False) -> Code:
    runtime, cells, procedure = at.runtime, at.cells, node.procedure
    callee: PreparedRoutine = runtime.numbered[routines.number_of(procedure, runtime)]
    assert isinstance(callee.definition, ir.Body)
    size, alarm = callee.definition.frame_words, runtime.alarm
    last_frame = runtime.stack_end - size
    header = actuals.header(node, at)
    passes = [*header, *actuals.passers(node.arguments, at)]
    if enters_the_library(node):
        place = place_number(node, runtime)
        passes.append(lambda caller, frame: cells.__setitem__(LIBRARY_CALL, place))
    passes += at.watcher.passes(node)
    result = runtime.load[procedure.type] if procedure.type and not drops_value else None
    site = CallSite(procedure.name, node.span)
    entry: PreparedRoutine | TracedCallee = callee
    spot = runtime.spot(callee, callee.at)
    if traced := traced_callee(callee, node, at):
        entry, spot = traced, Spot(callee, callee.at, None)

    # The first parameter is most often an INTEGER by value, and that is passed with no call.
    first, first_at = None, 0
    if node.arguments:
        actual = node.arguments[0].actual
        if isinstance(actual, ir.Expression) and actual.type is INTEGER:
            first, first_at = at.code(actual), node.arguments[0].formal.offset
            del passes[len(header)]
    gives_real = procedure.type is REAL

    counts = runtime.tier is not None
    sole = (
        functions.sole_value(procedure, callee.definition)
        if at.takes_shortcuts and result
        else None
    )
    value: Code | None = None

    def call_function(caller: int) -> Value:
        """Its result need not pass through the frame."""
        nonlocal value
        frame = cells[STACK_TOP]
        if alarm or frame > last_frame or runtime.depth >= DEEPEST_CALL:
            runtime.check_call(size, site.span, site.name)
        if not value or (counts and spot.left <= 0):
            value = callee.at.code(sole)
            return call(caller)
        if counts:
            spot.left -= 1
        cells[STACK_TOP] = frame + size
        if first:
            number = first(caller)
            cells[frame + first_at] = number if number >= 0 else number - 1
        if passes:
            for fill in passes:
                fill(caller, frame)
        runtime.depth += 1
        try:
            number = value(frame)
        except UNWINDING as error:
            raise passing(error, site) from None
        runtime.depth -= 1
        cells[STACK_TOP] = frame
        return number

    def call(caller: int) -> Value:
        frame = cells[STACK_TOP]
        if alarm or frame > last_frame or runtime.depth >= DEEPEST_CALL:
            runtime.check_call(size, site.span, site.name)
        cells[STACK_TOP] = frame + size
        cells[frame + RESULT] = 0
        if first:
            number = first(caller)
            cells[frame + first_at] = number if number >= 0 else number - 1
        if passes:
            for fill in passes:
                fill(caller, frame)
        runtime.depth += 1
        if counts:
            spot.left -= 1
        try:
            if counts and spot.left < 0 and spot.is_native():
                spot.enter(frame, 0)
            else:
                entry.run(frame)
        except UNWINDING as error:
            raise passing(error, site) from None
        runtime.depth -= 1
        cells[STACK_TOP] = frame
        if not result:
            return None
        return from_cell(cells[frame + RESULT]) if gives_real else result(frame + RESULT)

    if sole:
        return call_function
    return at.watcher.call(call, node)


@prepares(ir.Series)
def _series(node: ir.Series, at: Preparer) -> Code:
    actions = [at.code(each) for each in node.actions]

    def run(frame: int) -> None:
        for action in actions:
            action(frame)

    return run


def run_parameterless(runtime: Runtime, reference: tuple[int, int], span: Span) -> None:
    """Call the procedure that a reference's two words stand for, on behalf of a service."""
    callee, cells = runtime.numbered[reference[0]], runtime.cells
    if isinstance(callee, str) or callee.routine.formals or callee.routine.foreign:
        raise PlacedFault(Run.PARAMETER_COUNT, span, "a procedure with no parameters is needed")
    frame = runtime.push(callee.definition.frame_words, span)
    runtime.core.fill(frame, callee.definition.frame_words)
    cells[frame + STATIC_LINK] = reference[1]
    run = runtime.watcher.callback(callee.run, callee.routine, span)
    routines.nested(runtime, CallSite(callee.routine.name, span), lambda: run(frame))
    cells[STACK_TOP] = frame


def enters_the_library(node: ir.Call) -> bool:
    """Whether the call notes its place, so that a warning from within can be given there."""
    return node.procedure.span.source.is_library and not node.span.source.is_library


def place_number(node: ir.Call, runtime: Runtime) -> int:
    if node not in runtime.numbers:
        runtime.numbers[node] = runtime.number(node.span)
    return runtime.numbers[node]


class BoundCalls(dict[ir.FormalCall, dict[int, ir.Action]]):
    """What each call has become, by the number of each procedure that it has met."""


@prepares(ir.FormalCall)
def _formal_call(node: ir.FormalCall, at: Preparer) -> Code:
    cells, slot = at.cells, at.address(node.slot)
    actions = at.runtime.of_run(BoundCalls).setdefault(node, {})
    bound: dict[int, Code] = {}
    spot = at.runtime.spot(node, at)

    def call(frame: int) -> Value:
        number = cells[slot(frame)]
        if number not in bound:
            callee = at.runtime.numbered[number]
            actions[number] = _bind(node, callee)
            if not isinstance(callee, str) and callee.routine.versions:
                at.runtime.definitions.update(callee.routine.versions.definitions)
            bound[number] = at.code(actions[number])
        spot.left -= 1
        return bound[number](frame)

    return call


def _bind(node: ir.FormalCall, callee: PreparedRoutine | str) -> ir.Action:
    """Check the call as the checker would have, had it known the procedure."""
    name = callee if isinstance(callee, str) else callee.routine.name
    note = None
    if not isinstance(callee, str) and not callee.routine.span.source.is_library:
        note = Note(f"{name} is declared", callee.routine.span)
    try:
        if isinstance(callee, str):
            action = standard_calls.call(callee, node.actuals, node.span)
        else:
            action = binding.call_declared(callee.routine, node.actuals, node.span, node.slot)
    except Mismatch as mismatch:
        hint = f"{node.name} stands for {name} here, and {mismatch.hint}"
        raise PlacedFault(
            mismatch.at_run_time, mismatch.span, hint, note=mismatch.note or note
        ) from None
    if node.type is None:
        return binding.without_value(action)
    value = binding.value_of(action)
    if value is None or not transferable(value.type, node.type):
        hint = f"{node.name} stands for {name} here, whose result cannot become {node.type}"
        raise PlacedFault(Run.PARAMETER_TYPE, node.span, hint, note=note)
    return binding.converted(value, node.type)
