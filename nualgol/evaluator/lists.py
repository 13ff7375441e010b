"""Input and output lists (8.7), and MAX and MIN, which take the same lists.

An item's closure hands what it stands for to a Sink, one datum at a time.
"""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeAlias

from nualgol.checked import tree as ir
from nualgol.checked.layout import STRING_LENGTH
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.cursor import Cursor
from nualgol.editing.items import Datum, Setter
from nualgol.evaluator import arrays, loops, operators, places, routines, thunks
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.values.types import REAL, STRING, Kind, Value


class Sink(Protocol):
    def transfer(self, datum: Datum, where: Any) -> None: ...

    def use_format(self, format: Cursor, span: Span) -> None: ...

    def use_device(self, device: ir.Device) -> None: ...


Feed: TypeAlias = Callable[[int, Sink], None]


def feed(items: Sequence[ir.Item], at: Preparer, *, declared: bool = False) -> Feed:
    feeds = [_item(item, at, declared) for item in items]

    def each(frame: int, sink: Sink) -> None:
        for one in feeds:
            one(frame, sink)

    return feeds[0] if len(feeds) == 1 else each


@prepares(ir.Sublist)
def _declared_list(node: ir.Sublist, at: Preparer) -> Code:
    items = feed(node.items, at, declared=True)
    return lambda frame: lambda sink: items(frame, sink)


def _item(item: ir.Item, at: Preparer, declared: bool) -> Feed:
    match item:
        case ir.Array():
            return _whole_array(item, at)
        case ir.Sublist():
            return _sublist(item, at, declared)
        case ir.Reference(kind=Kind.FORMAT):
            return _format(item, at)
        case ir.Reference() if not declared:
            return _list(item, at)
        case ir.Device() if not declared:
            return lambda frame, sink: sink.use_device(item)
    if isinstance(item, ir.Expression):
        setter = places.setter(item, at) if isinstance(item, ir.Place) else _no_setter(item)
        datum = Datum(item.type, at.value(item), setter, item.span)
        return lambda frame, sink: sink.transfer(datum, frame)

    def refuse(frame: int, sink: Sink) -> None:
        hint = "a list holds only expressions, arrays, formats and sublists"
        raise PlacedFault(Run.IMPROPER_LIST, item.span, hint)

    return refuse


def _no_setter(item: ir.Expression) -> Code:
    def refuse(frame: int) -> None:
        kind = thunks.storing_into(item)
        raise PlacedFault(kind, item.span, f"READ needs a variable, not {item.span.brief}")

    return refuse


def _whole_array(array: ir.Array, at: Preparer) -> Feed:
    runtime, descriptor_of = at.runtime, arrays.descriptor_of(array, at)
    store = runtime.store[array.type]

    def setter(address: Any) -> Setter:
        return lambda value: store(address, value)

    datum = Datum(array.type, runtime.load[array.type], setter, array.span)

    def elements(frame: int, sink: Sink) -> None:
        descriptor = descriptor_of(frame)
        length = runtime.cells[descriptor + STRING_LENGTH]
        for address in arrays.element_addresses(runtime, descriptor):
            runtime.poll(array.span)
            sink.transfer(datum, (address, length) if array.type is STRING else address)

    return elements


def _sublist(node: ir.Sublist, at: Preparer, declared: bool) -> Feed:
    items = feed(node.items, at, declared=declared)
    if node.clause is None:
        return items
    loop = loops.loop(node.clause, at)

    def repeated(frame: int, sink: Sink) -> None:
        loop(frame, lambda frame: items(frame, sink), False)

    return repeated


def _format(node: ir.Reference, at: Preparer) -> Feed:
    runtime, reference = at.runtime, at.code(node)

    def hand_over(frame: int, sink: Sink) -> None:
        number, home = reference(frame)
        format: routines.PreparedRoutine = runtime.numbered[number]
        assert isinstance(format.definition, ir.Repeat)
        cursor = Cursor(format.definition, lambda size: format.at.code(size)(home), runtime.poll)
        sink.use_format(cursor, node.span)

    return hand_over


def _list(node: ir.Reference, at: Preparer) -> Feed:
    runtime, reference = at.runtime, at.code(node)
    site = CallSite(f"list {node.span.text.upper()}", node.span)

    def expand(frame: int, sink: Sink) -> None:
        number, home = reference(frame)
        items = runtime.numbered[number].run(home)
        routines.nested(runtime, site, lambda: items(sink))

    return expand


class _Extreme:
    def __init__(self, greatest: bool) -> None:
        self.greatest = greatest
        self.best: float | None = None

    def transfer(self, datum: Datum, where: Any) -> None:
        value = datum.value(where)
        if datum.type is not REAL:
            value = operators.conversion(datum.type, REAL, datum.span)(value)
        if self.best is None or (value > self.best) == self.greatest:
            self.best = value

    def use_format(self, format: Cursor, span: Span) -> None:
        """A list that is written with its own format still has a greatest value."""

    def use_device(self, device: ir.Device) -> None:
        raise AssertionError("the checker lets no device into MAX or MIN")


@prepares(ir.Extreme)
def _extreme(node: ir.Extreme, at: Preparer) -> Code:
    items = feed(node.items, at)

    def find(frame: int) -> Value:
        sink = _Extreme(node.greatest)
        items(frame, sink)
        if sink.best is None:
            raise PlacedFault(Run.IMPROPER_PARAMETER, node.span, "the list turned out to be empty")
        return sink.best

    return find
