"""Input and output lists (8.7), and MAX and MIN, which take the same lists.

An item's closure hands what it stands for to a Sink, one datum at a time.
"""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeAlias

from nualgol.checked import tree as ir
from nualgol.checked.layout import STRING_LENGTH
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Channel, Datum, Mark, Setter
from nualgol.editing.cursor import Cursor
from nualgol.evaluator import arrays, loops, operators, places, routines, thunks
from nualgol.evaluator.debugging import traces
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import Selection
from nualgol.values.types import STRING, Kind, Type, Value
from univac1108 import fieldata, packing, single, word
from univac1108.fieldata import PER_WORD
from univac1108.files.catalogue import internal_name


class Sink(Protocol):
    channel: Channel

    def use_device(self, device: Selection) -> None: ...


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
            return _device(item, at)
        case ir.Mark() if not declared:
            return _mark(item, at)
    if isinstance(item, ir.Expression):
        datum = _datum(item, at)
        return lambda frame, sink: sink.channel.transfer(datum, frame)

    def refuse(frame: int, sink: Sink) -> None:
        hint = "a list holds only expressions, arrays, formats and sublists"
        raise PlacedFault(Run.IMPROPER_LIST, item.span, hint)

    return refuse


def _nowhere(frame: int) -> None:
    return None


def _datum(item: ir.Expression, at: Preparer) -> Datum:
    def no_setter(frame: int) -> Setter:
        hint = f"a variable is needed to store into, not {item.span.brief}"
        raise PlacedFault(thunks.storing_into(item), item.span, hint)

    if not isinstance(item, ir.Place):
        return Datum(item.type, at.value(item), no_setter, _nowhere, item.span)
    locator: Code
    if traces.traces_values(item, at) or (
        isinstance(item, ir.NameParameter) and (at.traces_uses(item) or at.watcher.trail)
    ):
        locator = _nowhere  # so that every value goes by way of the traced closures
    elif isinstance(item, ir.NameParameter):
        locator = thunks.locator(item, at, insist=False)
    else:
        locator = places.locator(item, at)
    return Datum(item.type, at.value(item), places.setter(item, at), locator, item.span)


def file_name(name: ir.Expression, at: Preparer) -> Code:
    codes, catalogue = at.value(name), at.runtime.devices.catalogue

    def evaluate(frame: int) -> str:
        if found := internal_name(fieldata.decode(codes(frame))):
            return catalogue.resolve(found)
        raise PlacedFault(Run.IMPROPER_PARAMETER, name.span, "the name of a file cannot be blank")

    return evaluate


def _device(node: ir.Device, at: Preparer) -> Feed:
    kind, span = node.kind, node.span
    if node.string and kind is ir.DeviceKind.CORE:
        string = _datum(node.string, at)
        return lambda frame, sink: sink.use_device(Selection(kind, span, string=(string, frame)))
    name = file_name(node.string, at) if node.string else lambda frame: ""
    index = at.code(node.index) if node.index else lambda frame: None
    return lambda frame, sink: sink.use_device(Selection(kind, span, name(frame), index(frame)))


def _mark(node: ir.Mark, at: Preparer) -> Feed:
    identification = at.value(node.identification)

    def hand_over(frame: int, sink: Sink) -> None:
        cell = _identifying_cell(identification(frame))
        sink.channel.use_mark(Mark(node.kind, cell, node.backward, node.span))

    return hand_over


def _identifying_cell(value: bytes | float) -> int:
    """A whole REAL is the same mark as that INTEGER. Master spaces fill out a short string."""
    if isinstance(value, bytes):
        return packing.from_characters(value[:PER_WORD].ljust(PER_WORD, b"\0"))[0]
    if value == int(value) and abs(value) <= word.MAX_INTEGER:
        return word.to_cell(word.from_integer(int(value)))
    return single.to_cell(value)


def _whole_array(array: ir.Array, at: Preparer) -> Feed:
    runtime, descriptor_of = at.runtime, arrays.descriptor_of(array, at)
    load, store = runtime.load[array.type], runtime.store[array.type]
    traced = traces.element_store(array, at) if traces.traces_values(array, at) else None

    def elements(frame: int, sink: Sink) -> None:
        def setter(address: Any) -> Setter:
            return lambda value: traced(frame, address, value) if traced else store(address, value)

        datum = Datum(array.type, load, setter, _nowhere if traced else lambda at: at, array.span)
        descriptor = descriptor_of(frame)
        length = runtime.cells[descriptor + STRING_LENGTH]
        addresses, channel = arrays.element_addresses(runtime, descriptor), sink.channel
        words = addresses.stop - addresses.start
        is_block = array.type is not STRING and not traced
        if is_block and channel.transfer_words(addresses.start, words, array.span):
            return
        for address in addresses:
            runtime.poll(array.span)
            channel.transfer(datum, (address, length) if array.type is STRING else address)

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
        sink.channel.use_format(cursor, node.span)

    return hand_over


def _list(node: ir.Reference, at: Preparer) -> Feed:
    runtime, reference = at.runtime, at.code(node)
    site = routines.site_of_list(node.span)

    def expand(frame: int, sink: Sink) -> None:
        number, home = reference(frame)
        items = runtime.numbered[number].run(home)
        routines.nested(runtime, site, lambda: items(sink))

    return expand


class _Extreme(Channel):
    """Its own sink."""

    def __init__(self, type: Type, greatest: bool, runtime: Runtime) -> None:
        self.runtime = runtime
        self.type = type
        self.channel: Channel = self
        self.greatest = greatest
        self.best: float | None = None

    def transfer(self, datum: Datum, where: Any) -> None:
        value = datum.value(where)
        if datum.type is not self.type:
            value = operators.conversion(datum.type, self.type, datum.span, self.runtime)(value)
        if self.best is None or (value > self.best) == self.greatest:
            self.best = value

    def use_format(self, format: Cursor, span: Span) -> None:
        """A list that is written with its own format still has a greatest value."""

    def use_device(self, device: Selection) -> None:
        raise AssertionError("the checker lets no device into MAX or MIN")


@prepares(ir.Extreme)
def _extreme(node: ir.Extreme, at: Preparer) -> Code:
    items = feed(node.items, at)

    def find(frame: int) -> Value:
        sink = _Extreme(node.type, node.greatest, at.runtime)
        items(frame, sink)
        if sink.best is None:
            raise PlacedFault(Run.IMPROPER_PARAMETER, node.span, "the list turned out to be empty")
        return sink.best

    return find
