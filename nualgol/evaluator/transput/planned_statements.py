"""ALGOL's READ and WRITE as native code plans them: their devices, and their lists of words."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import MOST_SIZES
from nualgol.checked.traversal import nodes_within
from nualgol.checked.tree import DeviceKind, Verb
from nualgol.diagnostics.faults import Fault
from nualgol.editing.card_buffers import CardBuffer
from nualgol.editing.channel import Channel, Contingency, Datum, Exit
from nualgol.editing.cursor import Cursor
from nualgol.editing.writer import PrintBuffer
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import WORD_DEVICES, Selection
from nualgol.evaluator.transput.devices import Devices
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.planned import (
    STANDARD_INPUT,
    STANDARD_OUTPUT,
    Choice,
    Chosen,
    Device,
    InCore,
    Medium,
    Operands,
)
from nualgol.evaluator.transput.statement import IMPLIED, Statement
from nualgol.values.operators import WRAPS
from nualgol.values.transfers import TRANSFERS
from nualgol.values.types import INTEGER, STRING
from univac1108 import fieldata
from univac1108.files.catalogue import internal_name
from univac1108.files.indexed import IndexedFile
from univac1108.files.sequential import SequentialFile
from univac1108.files.text import CardFile, PrintFile, TextFile


class BufferedLines(NamedTuple):
    """A printer or a punch, through the buffer that builds its lines."""

    buffer: PrintBuffer
    owner: object

    def column(self) -> int | None:
        is_claimed = not isinstance(self.owner, TextFile) or self.owner.is_changed
        return self.buffer.column if is_claimed and self.buffer.takes_text() else None

    def take(self, text: str) -> None:
        self.buffer.add_text(text)


class Cards(NamedTuple):
    buffer: CardBuffer
    owner: object = STANDARD_INPUT

    def in_hand(self) -> tuple[str | None, int]:
        return self.buffer.card, self.buffer.column

    def peek(self, skip: int, count: int) -> list[str]:
        return self.buffer.source.peek(skip, count)

    def pass_over(self, cards: int, column: int) -> None:
        self.buffer.pass_over(cards, column)


def owner_of_punch(devices: Devices) -> object:
    return devices.punch_buffer if devices.punches_apart else STANDARD_OUTPUT


def _sizes_of(format: ir.Repeat) -> Iterator[ir.Expression]:
    """Those that are computed."""
    sizes = [format.count]
    for part in format.parts:
        if isinstance(part, ir.Repeat):
            yield from _sizes_of(part)
        elif isinstance(part, ir.Phrase):
            sizes += part.width, part.digits
    yield from (each for each in sizes if each and not isinstance(each, ir.Constant))


def _is_harmless(node: object) -> bool:
    if isinstance(node, ir.Arithmetic):
        return node.type is INTEGER and node.operator in WRAPS
    is_variable = isinstance(node, ir.Variable) and node.type is INTEGER and not node.is_checked
    return is_variable or isinstance(node, ir.Constant | ir.Negate)


def _usual_format(item: ir.Item, runtime: Runtime) -> ir.Repeat | None:
    if not (isinstance(item, ir.Reference) and isinstance(item.target, ir.Routine)):
        return None
    format = runtime.definitions.get(item.target)
    if not isinstance(format, ir.Repeat):
        return None
    sizes = [*_sizes_of(format)]
    return (
        format
        if len(sizes) <= MOST_SIZES and all(map(_is_harmless, nodes_within(*sizes)))
        else None
    )


def medium_of(node: ir.Transfer) -> Medium | None:
    """None if the statement is no plain READ or WRITE."""
    if node.verb not in IMPLIED or len(node.exits) > (len(Exit) if node.verb is Verb.READ else 1):
        return None
    device = node.items[0] if node.items else None
    if not isinstance(device, ir.Device):
        return Medium.LINES
    if device.kind in WORD_DEVICES:
        is_indexed = device.kind is DeviceKind.DRUM or device.index
        return Medium.ADDRESSES if is_indexed else Medium.RECORDS
    return Medium.STRING if device.kind is DeviceKind.CORE else Medium.LINES


def _number_in(name: ir.Expression) -> ir.Expression | None:
    """The INTEGER that a file's name is made of, if it is."""
    match name:
        case ir.Convert(operand=operand) | ir.FunctionCall(arguments=(operand,)):
            return operand if operand.type is INTEGER else None
    return None


class OfAlgol:
    def __init__(self, node: ir.Transfer, medium: Medium, runtime: Runtime) -> None:
        self.span, self.reads, self.medium = node.span, node.verb is Verb.READ, medium
        self._node, self._runtime = node, runtime
        first = node.items[0] if node.items else None
        self._device = device = first if isinstance(first, ir.Device) else None
        self._kind = device.kind if device else IMPLIED[node.verb]
        items = node.items[bool(device) :]
        is_edited = items and not medium.holds_words
        self._format = _usual_format(items[0], runtime) if is_edited else None
        self.items: Sequence[ir.Item] = items[bool(self._format) :]
        self.sizes: Sequence[ir.Expression] = [*_sizes_of(self._format)] if self._format else []
        self.known_sizes: Sequence[int] = ()
        self.operands = Operands()
        if device and medium is Medium.STRING:
            self.operands = Operands(place=device.string)
        elif device:
            name = device.string
            self.operands = Operands(name and (_number_in(name) or name), device.index)

    def with_operands(self, operands: Operands) -> ir.Transfer:
        if not (device := self._device):
            return self._node
        name = operands.choice or device.string
        if name and name.type is INTEGER and isinstance(device.string, ir.Convert):
            name = evolve(device.string, operand=name)
        elif name and name.type is INTEGER and isinstance(device.string, ir.FunctionCall):
            name = evolve(device.string, arguments=(name,))
        device = evolve(device, string=name, index=operands.number)
        return evolve(self._node, items=(device, *self._node.items[1:]))

    def _name(self, choice: Choice) -> str:
        """Empty if the device has none, or if the choice makes no proper one."""
        written, spell = self._device and self._device.string, TRANSFERS[INTEGER, STRING]
        if isinstance(written, ir.FunctionCall):
            spell = written.function.apply
        try:
            codes = spell(choice) if isinstance(choice, int) else choice or b""
        except Fault:
            return ""
        return self._runtime.devices.catalogue.resolve(internal_name(fieldata.decode(codes)))

    def note_use(self, choice: Choice) -> None:
        if self._device and (name := self._name(choice)):
            self._runtime.devices.note_use(name, self._device.span)

    def device(self, choice: Choice) -> Device | None:
        devices, kind = self._runtime.devices, self._kind
        if kind is DeviceKind.CORE:
            return InCore(devices.from_core if self.reads else devices.to_core)
        # An error of a WRITE may come to light only when it is too late for a jump.
        has_exits = not all(isinstance(each, ir.NoLabel) for each in self._node.exits)
        if has_exits and not self.reads and (choice is not None or self.medium.holds_words):
            return None
        if choice is not None:
            return self._file(self._name(choice))
        if kind is DeviceKind.DRUM:
            return devices.drum
        if self.reads:
            return Cards(devices.card_buffer) if kind is DeviceKind.CARDS else None
        if kind is DeviceKind.PRINTER:
            return BufferedLines(devices.print_buffer, STANDARD_OUTPUT)
        is_punch = kind in (DeviceKind.CARDS, DeviceKind.PUNCH)
        return BufferedLines(devices.punch_buffer, owner_of_punch(devices)) if is_punch else None

    def _file(self, name: str) -> Device | None:
        devices = self._runtime.devices
        file = devices.catalogue.files.get(name)
        if self.medium is Medium.RECORDS:
            return file if isinstance(file, SequentialFile) else None
        if self.medium is Medium.ADDRESSES:
            return file if isinstance(file, IndexedFile) and self._kind in WORD_DEVICES else None
        if self.reads:
            is_cards = self._kind is DeviceKind.ACARDS and isinstance(file, CardFile)
            return Cards(devices.card_file_reader(name), file) if is_cards else None
        kind = PrintFile if self._kind is DeviceKind.APRINTER else CardFile
        return BufferedLines(devices.file_writer(name, kind), file) if type(file) is kind else None

    def start(self, channel: Channel) -> None:
        """Give the channel the statement's format."""

        known = dict(zip(self.sizes, self.known_sizes, strict=False))

        def size(node: ir.Expression) -> int:
            return int(node.value) if isinstance(node, ir.Constant) else known[node]

        if self._format:
            channel.use_format(Cursor(self._format, size, self._runtime.poll), self.span)

    def open(self, chosen: Chosen) -> Sink:
        statement, store = Statement(self._node, self._runtime), self._runtime.store[STRING]
        with self.under_way(statement):
            if device := self._device:
                setter = partial(store, chosen.place)
                string = Datum(STRING, bytes, lambda _: setter, lambda _: None, device.span), 0
                statement.use_device(
                    Selection(
                        device.kind,
                        device.span,
                        self._name(chosen.choice),
                        chosen.number if device.index else None,
                        string if self.medium is Medium.STRING else None,
                    )
                )
            self.start(statement.channel)
        return statement

    @contextmanager
    def under_way(self, sink: Sink) -> Iterator[None]:
        assert isinstance(sink, Statement)
        try:
            with sink.under_way():
                yield
        except Contingency as contingency:
            raise contingency.error from None

    @contextmanager
    def left_open(self) -> Iterator[None]:
        self._runtime.devices.open_statements += 1
        try:
            yield
        finally:
            self._runtime.devices.open_statements -= 1
