"""Procedure calls: on the same frames as the evaluator's, or with none where none is needed."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import LIBRARY_CALL, RESULT, STACK_TOP, STATIC_LINK, UNSET, WORDS
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.evaluator import actuals, calls, routines, unset
from nualgol.evaluator.preparer import Code
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.native import trailing
from nualgol.native.border import control, values
from nualgol.native.builder import Given, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import arrays, cells, frameless, inlining, new_strings
from nualgol.values.types import STRING


@emits(ir.Result)
def _result(node: ir.Result, to: Emitter) -> Operand:
    call, result = node.call, to.value(node.call)
    if isinstance(call, ir.Call) and call.procedure.is_checked:

        def fail(frame: int) -> None:
            raise unset.no_result(call)

        is_unset = to.core[to.core[STACK_TOP] + RESULT].equals(UNSET[node.type])
        to.code.escape_if(is_unset, to.trouble(lambda: fail))
    return result


@emits(ir.Call)
def _call(node: ir.Call, to: Emitter) -> Operand | None:
    procedure, site = node.procedure, CallSite(node.procedure.name, node.span)
    callee = to.runtime.numbered[routines.number_of(procedure, to.runtime)]
    thunks = inlining.plan(node, callee, to)
    function = to.module.without_frame(to.module.unit_of(callee, to.at))
    if function is None:
        return _call_with_frame(node, callee, thunks, to)
    if thunks is None:
        to.check_call(site)
    arguments = [to.value(each.actual) for each in node.arguments]
    _note_place(node, to)
    if thunks is None:
        result = to.checked(to.module.call(to.code, function, *arguments), site)
    else:
        result = frameless.write_body(callee, arguments, to.for_callee(callee, site))
    to.registers.reload()
    return values.from_pair(procedure.type, result) if procedure.type else None


def _call_with_frame(
    node: ir.Call, callee: PreparedRoutine, thunks: inlining.Thunks | None, to: Emitter
) -> Operand | None:
    """With `thunks`, the body is written here."""
    assert isinstance(callee.definition, ir.Body)
    core, procedure, site = to.core, node.procedure, CallSite(node.procedure.name, node.span)
    size, frame, link = callee.definition.frame_words, core[STACK_TOP], None
    to.check_call(site, size, frame)
    core[STACK_TOP] = frame + size
    for word in range(WORDS[procedure.type] if procedure.type else 1):
        core[frame + (RESULT + word)] = 0
    if procedure.level:
        through = node.through and core[to.address(node.through) + 1]
        core[frame + STATIC_LINK] = link = through or to.frame_of(procedure.level)
    inlined = {slot.offset for slot in thunks or ()}
    for argument in node.arguments:
        _pass(argument, frame, to, is_inlined=argument.formal.offset in inlined)
    _note_place(node, to)
    if thunks is None:
        with trailing.under_way(node, frame, to):
            to.call_unit(callee, frame, site)
    else:
        inlining.write_body(callee, to.for_callee(callee, site, frame, link, thunks))
        to.registers.reload()
    core[STACK_TOP] = frame
    return values.load(core, procedure.type, frame + RESULT) if procedure.type else None


def _note_place(node: ir.Call, to: Emitter) -> None:
    if calls.enters_the_library(node):
        to.core[LIBRARY_CALL] = calls.place_number(node, to.runtime)


@emits(ir.Series)
def _series(node: ir.Series, to: Emitter) -> None:
    for action in node.actions:
        to.value(action)


def _pass(argument: ir.Argument, frame: Operand, to: Emitter, *, is_inlined: bool) -> None:
    actual, address = argument.actual, frame + argument.formal.offset
    if isinstance(actual, ir.Reach) and cells.can_reach(actual.actual):
        cells.pass_reach(actual.actual, frame, argument.formal.offset, to)
    elif isinstance(actual, ir.Array) and not argument.formal.by_value:
        to.core[address] = to.core[to.address(actual.slot)]
    elif isinstance(actual, ir.Array) and actual.type is argument.formal.type is not STRING:
        to.core[address] = arrays.copied(actual, to)
    elif isinstance(actual, ir.Expression) and actual.type is not STRING:
        values.store(to.core, actual.type, address, to.value(actual))
    elif isinstance(
        actual, ir.Array | ir.Expression | ir.Reach | ir.Found
    ) or actuals.takes_label_value(argument):

        def copier() -> Code:
            fill, words = actuals.passer(argument, to.at), to.bridge.control
            return lambda caller: fill(caller, words[control.OPERANDS])

        def by_host() -> None:
            to.hand_over(to.request(copier), frame)

        if isinstance(actual, ir.Expression):
            new_strings.pass_copy(actual, address, by_host, to)
        else:
            by_host()
    else:
        to.core[address], to.core[address + 1] = reference(actual, to, is_inlined=is_inlined)


def reference(
    actual: ir.Thunk | ir.Reference | ir.Designation, to: Emitter, *, is_inlined: bool = False
) -> tuple[Given, Operand]:
    """The two words that stand for an actual parameter: its number, and its frame."""
    if slot := actuals.passed_on(actual):
        address = to.address(slot)
        return to.core[address], to.core[address + 1]
    if isinstance(actual, ir.Reference):
        assert not isinstance(actual.target, ir.Slot)
        home = to.frame_of(0 if isinstance(actual.target, str) else actual.target.level)
        return routines.number_of(actual.target, to.runtime), home
    number = actuals.number_of_actual(actual, to.at)
    if not is_inlined:
        to.module.bring_along(number)
    return number, to.frame


@emits(ir.FormalCall)
def _formal_call(node: ir.FormalCall, to: Emitter) -> Operand | None:
    result = to.call_unit(node, to.frame)
    return values.from_pair(node.type, result) if node.type else None


def dispatch(node: ir.FormalCall, bound: dict[int, ir.Action], to: Emitter) -> None:
    """Give the result if the parameter holds a procedure that this call has met before."""
    code = to.code
    cases, unknown = {number: code.label() for number in bound}, code.label()
    code.switch(to.core[to.address(node.slot)], cases, unknown)
    for number, action in bound.items():
        code.start(cases[number])
        result = to.value(action)
        code.give(values.to_pair(result) if node.type else code.pair(0))
    code.start(unknown)
