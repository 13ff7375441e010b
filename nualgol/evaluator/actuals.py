"""Fills in a new frame: its static link, and each parameter from its actual."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from nualgol.checked import tree as ir
from nualgol.checked.layout import (
    FOUND_TEMPORARY,
    PASSED_VALUE,
    REFERENCE_WORDS,
    RESULT,
    STATIC_LINK,
    WORDS,
)
from nualgol.evaluator import addresses, arrays, places, routines, thunks
from nualgol.evaluator.jumps import LabelActual
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.values.passing import Passing
from nualgol.values.types import INTEGER, REAL, STRING, Kind
from univac1108.single import to_cell

Pass = Callable[[int, int], None]
"""Fills in one parameter, given the caller's frame and the new one."""


def header(node: ir.Call, at: Preparer) -> list[Pass]:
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


def passers(arguments: Sequence[ir.Argument], at: Preparer) -> Iterator[Pass]:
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
