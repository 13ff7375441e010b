"""What native code needs to know of a READ or WRITE in order to plan it, and NU ALGOL's answers."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Protocol

from nualgol.checked import tree as ir
from nualgol.checked.traversal import nodes_within
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.editing import input_fields, output_fields
from nualgol.editing.card_buffers import ReadBuffer
from nualgol.editing.channel import Channel, Contingency, Datum
from nualgol.editing.cursor import Cursor, Field
from nualgol.editing.plans import Hole, NoPlan, Proof, Slot, Style, Template
from nualgol.editing.reader import Reader
from nualgol.editing.writer import PrintBuffer, Writer
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import Selection
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.statement import Statement
from nualgol.values.types import INTEGER, REAL, STRING, Kind, Type, Value


class Planned(Protocol):
    items: Sequence[ir.Item]
    span: Span
    unit: tuple[ir.Expression, int] | None
    """An expression, and the value that it must have for the plan to apply."""


class PlannedWrite(Planned, Protocol):
    """To the printer."""

    carries: bool
    """Whether it goes on with an unfinished line, and may leave one."""

    def open(self) -> Sink: ...

    def under_way(self, sink: Sink) -> AbstractContextManager[object]:
        """Turns the troubles of the sink into this statement's errors."""

    def probe(self, proof: Proof) -> Sink: ...

    def template(self, probe: Sink, proof: Proof) -> Template: ...


class PlannedRead(Planned, Protocol):
    """From the card reader."""

    separators: str | None
    """Of free format. None if there is a format."""
    is_algol: bool
    """If so, blanks after a number are nothing and not zeros, and a comma marks an exponent."""
    keeps_column: bool
    """Whether a later READ can go on from where this one stops."""

    def slots(self, count: int, column: int) -> list[Slot]:
        """The fields of so many values, and then where the statement ends. Raises NoPlan."""


def planned(node: ir.Transfer, runtime: Runtime) -> "_Write | _Read | None":
    device = {ir.Verb.WRITE: ir.DeviceKind.PRINTER, ir.Verb.READ: ir.DeviceKind.CARDS}.get(
        node.verb
    )
    items = [*node.items]
    if items and isinstance(items[0], ir.Device) and items[0].kind is device:
        del items[0]
    if not device or len(node.exits) > (1 if node.verb is ir.Verb.WRITE else 3):
        return None
    format = _constant_format(items[0], runtime) if items else None
    return (_Write if node.verb is ir.Verb.WRITE else _Read)(
        node, items[bool(format) :], format, runtime
    )


def _constant_format(item: ir.Item, runtime: Runtime) -> ir.Repeat | None:
    if not (
        isinstance(item, ir.Reference)
        and item.kind is Kind.FORMAT
        and isinstance(item.target, ir.Routine)
    ):
        return None
    format = runtime.definitions[item.target]
    is_constant = all(
        isinstance(it, ir.Repeat | ir.Phrase | ir.Constant) for it in nodes_within(format)
    )
    return format if is_constant and isinstance(format, ir.Repeat) else None


class _OfAlgol:
    unit: tuple[ir.Expression, int] | None = None

    def __init__(
        self,
        node: ir.Transfer,
        items: Sequence[ir.Item],
        format: ir.Repeat | None,
        runtime: Runtime,
    ) -> None:
        self.items, self.span = items, node.span
        self._node, self._format, self._runtime = node, format, runtime

    def _start(self, channel: Channel) -> None:
        def size(node: ir.Expression) -> int:
            assert isinstance(node, ir.Constant)
            return int(node.value)

        if self._format:
            channel.use_format(Cursor(self._format, size, self._runtime.poll), self.span)


class _Write(_OfAlgol):
    carries = True

    def open(self) -> Sink:
        statement = Statement(self._node, self._runtime)
        self._start(statement.channel)
        return statement

    def under_way(self, sink: Sink) -> AbstractContextManager[object]:
        assert isinstance(sink, Statement)
        return sink.under_way()

    def probe(self, proof: Proof) -> Sink:
        writer = _ProofWriter(proof, self._runtime, self.span)
        self._start(writer)
        return writer

    def template(self, probe: Sink, proof: Proof) -> Template:
        assert isinstance(probe, _ProofWriter)
        if probe.line.column != len(probe.line.text):
            raise NoPlan
        return proof.template(probe.line.text)


def _hole(field: Field, type: Type) -> Hole:
    """The field as native code fills it. Raises NoPlan if it cannot."""
    (letter, digits), width = output_fields.for_a_number(field, type), field.width
    if letter == "I" and type is INTEGER and digits in (0, 10):
        return Hole(Style.WHOLE, width)
    if letter == "D" or (letter == "R" and width >= digits + output_fields.BESIDE_DIGITS):
        return Hole(
            Style.FIXED if letter == "D" else Style.SCIENTIFIC, width, digits, has_bare_zero=True
        )
    raise NoPlan


def _no_warning(fault: Fault, span: Span, /, *, once_a_run: bool = False) -> None:
    raise NoPlan


class _ProofWriter(Writer):
    def __init__(self, proof: Proof, runtime: Runtime, span: Span) -> None:
        self.channel: Channel = self
        self.line, self._proof = PrintBuffer(proof), proof
        self.line.text, self.line.column = proof.carried, len(proof.carried)
        super().__init__(self.line, runtime.devices.printer, _no_warning, span)

    def use_device(self, device: Selection) -> None:
        raise NoPlan

    def _edited(self, field: Field, type: Type, value: Value) -> str:
        if type is STRING:
            return super()._edited(field, type, value)
        return self._proof.marks(_hole(field, type))

    def _editing_error(self, error: Exception, span: Span) -> None:
        raise NoPlan


class _Read(_OfAlgol):
    is_algol = keeps_column = True

    @property
    def separators(self) -> str | None:
        return None if self._format else " "

    def slots(self, count: int, column: int) -> list[Slot]:
        cards = _BlankCards(column)
        reader = _ProofReader(cards, self.span)
        datum = Datum(
            REAL, lambda where: 0, lambda where: lambda value: None, lambda where: None, self.span
        )
        try:
            self._start(reader)
            for _ in range(count):
                reader.transfer(datum, None)
            reader.finish()
        except Contingency:
            raise NoPlan from None
        return [*reader.slots, Slot(cards.take_loads(), cards.column)]


class _BlankCards(ReadBuffer):
    def __init__(self, column: int) -> None:
        super().__init__()
        self.hold("")
        self.column, self._loads = column, 0

    def load(self, *, for_more_values: bool, is_free: bool) -> None:
        if is_free:
            raise NoPlan
        self.hold("")
        self._loads += 1

    def title(self) -> str:
        return ""

    def take_loads(self) -> int:
        loads, self._loads = self._loads, 0
        return loads


class _ProofReader(Reader):
    def __init__(self, cards: _BlankCards, span: Span) -> None:
        super().__init__(cards, _no_warning, span, None)
        self._cards = cards
        self.slots: list[Slot] = []

    def _formatted(self, field: Field, type: Type) -> Value | None:
        input_fields.check(field, type)
        if field.letter not in "DRI" or (field.letter == "I" and field.digits not in (0, 10)):
            raise NoPlan
        self._take(field.width)
        is_whole = field.letter == "I"
        decimals = 0 if is_whole else field.digits
        self.slots.append(
            Slot(self._cards.take_loads(), self._start, field.width, is_whole, decimals)
        )
        return None

    def _free(self, type: Type) -> Value:
        raise NoPlan
