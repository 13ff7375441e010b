"""Procedure calls: push a frame, fill in the parameters, run the body."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from nualgol.checked import tree as ir
from nualgol.checked.layout import (
    FOUND_TEMPORARY,
    LIBRARY_CALL,
    PASSED_VALUE,
    REFERENCE_WORDS,
    RESULT,
    STACK_TOP,
    STATIC_LINK,
    WORDS,
)
from nualgol.checker import binding, standard_calls
from nualgol.checker.mismatch import Mismatch
from nualgol.diagnostics.diagnostic import CallSite, Note
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import addresses, arrays, places, routines, thunks
from nualgol.evaluator.debugging.traces import TracedCallee, traced_callee
from nualgol.evaluator.hot_spots import Spot
from nualgol.evaluator.jumps import LabelActual
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.evaluator.runtime import DEEPEST_CALL, UNWINDING, Runtime, passing
from nualgol.evaluator.shortcuts import functions
from nualgol.values.passing import Passing
from nualgol.values.transfers import transferable
from nualgol.values.types import INTEGER, REAL, STRING, Kind, Value
from univac1108.single import from_cell, to_cell

Pass = Callable[[int, int], None]
"""Fills in one parameter, given the caller's frame and the new one."""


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
    header = _header(node, at)
    passes = [*header, *_passers(node.arguments, at)]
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


def _header(node: ir.Call, at: Preparer) -> list[Pass]:
    cells, procedure = at.cells, node.procedure
    passes: list[Pass] = []
    if procedure.level:  # globals are reached without a link
        through = node.through and routines.reference_in(node.through, at)
        home = (lambda caller: through(caller)[1]) if through else at.frame_of(procedure.level)

        def link(caller: int, frame: int) -> None:
            cells[frame + STATIC_LINK] = home(caller)

        def link_to_caller(caller: int, frame: int) -> None:
            cells[frame + STATIC_LINK] = caller

        passes.append(link if through or procedure.level != at.level else link_to_caller)
    if procedure.type and WORDS[procedure.type] > 1:

        def clear_second_word(caller: int, frame: int) -> None:
            cells[frame + RESULT + 1] = 0

        passes.append(clear_second_word)
    return passes


def _passers(arguments: Sequence[ir.Argument], at: Preparer) -> Iterator[Pass]:
    """Parameters that are handed on in their own order are copied together."""

    def shift(argument: ir.Argument) -> object:
        slot = isinstance(argument.actual, ir.Thunk) and passed_on(argument.actual)
        return (slot.level, slot.offset - argument.formal.offset) if slot else argument

    for _, group in groupby(arguments, shift):
        first, *rest = group
        if rest and (slot := passed_on(first.actual)):
            size = rest[-1].formal.offset + REFERENCE_WORDS - first.formal.offset
            if size == REFERENCE_WORDS * (1 + len(rest)):
                yield _copier(at.address(slot), first.formal.offset, size, at.cells)
                continue
        yield from (passer(each, at) for each in (first, *rest))


def _copier(source_of: Code, offset: int, size: int, cells: memoryview) -> Pass:
    def copy(caller: int, frame: int) -> None:
        source = source_of(caller)
        cells[frame + offset : frame + offset + size] = cells[source : source + size]

    return copy


def passer(argument: ir.Argument, at: Preparer) -> Pass:
    runtime, cells = at.runtime, at.cells
    actual, offset = argument.actual, argument.formal.offset
    if isinstance(actual, ir.Found):
        return _finder(actual, argument.formal, at)
    if isinstance(actual, ir.Reach):
        return addresses.reach_passer(actual.actual, offset, at)
    if isinstance(actual, ir.Array):
        descriptor_of, copies = arrays.descriptor_of(actual, at), argument.formal.by_value
        type = argument.formal.type or actual.type

        def array(caller: int, frame: int) -> None:
            descriptor = descriptor_of(caller)
            cells[frame + offset] = (
                arrays.copy_array(runtime, actual, descriptor, type) if copies else descriptor
            )

        return array
    if isinstance(actual, ir.Expression) and actual.type is not STRING:
        value, store = at.code(actual), runtime.store[actual.type]

        def integer(caller: int, frame: int) -> None:
            number = value(caller)
            cells[frame + offset] = number if number >= 0 else number - 1

        def real(caller: int, frame: int) -> None:
            cells[frame + offset] = to_cell(value(caller))

        if actual.type in (INTEGER, REAL):
            return integer if actual.type is INTEGER else real
        return lambda caller, frame: store(frame + offset, value(caller))
    if isinstance(actual, ir.Thunk):
        return _thunk_passer(actual, offset, at)
    words = _label_value(actual, at) if takes_label_value(argument) else _two_words(actual, at)

    def pair(caller: int, frame: int) -> None:
        cells[frame + offset], cells[frame + offset + 1] = words(caller)

    return pair


def _thunk_passer(actual: ir.Thunk, offset: int, at: Preparer) -> Pass:
    """The thunk may be one that the caller was given."""
    cells = at.cells
    if slot := passed_on(actual):
        source_of, source_at, hops = at.address(slot), slot.offset, at.level - slot.level

        def pass_on(caller: int, frame: int) -> None:
            if hops > 1:
                source = source_of(caller)
            else:
                source = (cells[caller + STATIC_LINK] if hops else caller) + source_at
            frame += offset
            cells[frame] = cells[source]
            cells[frame + 1] = cells[source + 1]

        return pass_on
    number = number_of_actual(actual, at)

    def thunk(caller: int, frame: int) -> None:
        frame += offset
        cells[frame] = number
        cells[frame + 1] = caller

    return thunk


def _finder(actual: ir.Found, formal: ir.Formal, at: Preparer) -> Pass:
    runtime, cells, offset = at.runtime, at.cells, formal.offset
    number = number_of_actual(actual.direct, Preparer(runtime, 1))
    direct, store = runtime.numbered[number], runtime.store[actual.value.type]
    find = places.locator(actual.place, at) if actual.place else at.code(actual.value)

    def fill(caller: int, frame: int) -> None:
        address = find(caller)
        if not actual.place:
            store(frame + offset + FOUND_TEMPORARY, address)
            address = frame + offset + FOUND_TEMPORARY
        cells[frame + offset], cells[frame + offset + 1] = number, address
        if formal.passing is Passing.VALUE_RESULT:
            store(frame + offset + PASSED_VALUE, direct.value(address))

    return fill


def takes_label_value(argument: ir.Argument) -> bool:
    """Whether a designational expression has to be evaluated on entry."""
    actual = argument.actual
    is_fixed = isinstance(actual, ir.LabelReference) and isinstance(actual.target, ir.Label)
    return argument.formal.by_value and argument.formal.kind is Kind.LABEL and not is_fixed


def _label_value(actual: object, at: Preparer) -> Code:
    runtime, find = at.runtime, at.code(actual)

    def words(caller: int) -> tuple[int, int]:
        label, frame = find(caller) or (None, 0)
        if label not in runtime.numbers:
            home = Preparer(runtime, label.level if label else 0)
            node = ir.LabelReference(label, label.span) if label else ir.NoLabel()
            runtime.numbers[label] = runtime.number(LabelActual(node, home, home.code(node)))
        return runtime.numbers[label], frame

    return words


def passed_on(actual: object) -> ir.Slot | None:
    """The caller's own parameter, if the actual is just that."""
    match actual:
        case ir.Thunk(place=ir.NameParameter() as formal) if actual.value is formal:
            return formal.slot
        case ir.LabelReference(target=ir.Slot() as slot) | ir.Reference(target=ir.Slot() as slot):
            return slot
    return None


def number_of_actual(actual: ir.Thunk | ir.Designation, at: Preparer) -> int:
    numbers = at.runtime.numbers
    if actual not in numbers:
        numbers[actual] = at.runtime.number(
            thunks.new_thunk(actual, at)
            if isinstance(actual, ir.Thunk)
            else LabelActual(actual, at, at.code(actual))
        )
    return numbers[actual]


def _two_words(
    actual: ir.Expression | ir.Thunk | ir.Reference | ir.Designation, at: Preparer
) -> Code:
    if slot := passed_on(actual):
        return routines.reference_in(slot, at)
    if isinstance(actual, ir.Reference):
        return at.code(actual)
    if isinstance(actual, ir.Expression):
        text, runtime, span = at.code(actual), at.runtime, actual.span
        return lambda caller: arrays.copy_string(runtime, text(caller), span)
    number = number_of_actual(actual, at)
    return lambda caller: (number, caller)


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
