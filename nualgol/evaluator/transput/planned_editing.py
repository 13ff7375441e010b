"""What ALGOL's formats and free format do with a list, as native code plans it."""

from collections.abc import Hashable, Mapping

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.editing import input_fields, output_fields
from nualgol.editing.card_buffers import ReadBuffer
from nualgol.editing.channel import Channel, Contingency, Datum, no_setter
from nualgol.editing.cursor import Field
from nualgol.editing.plans import Hole, NoPlan, Progress, Proof, Slot, Style, Template
from nualgol.editing.reader import Reader
from nualgol.editing.writer import LineDevice, PrintBuffer, Writer
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import Selection
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.planned import Planned, Probe
from nualgol.evaluator.transput.planned_statements import OfAlgol, medium_of
from nualgol.values.types import (
    ARITHMETIC,
    BOOLEAN,
    COMPLEX,
    REAL,
    REAL2,
    STRING,
    Type,
    Value,
)
from univac1108 import fieldata
from univac1108.cards import COLUMNS

_ANY_CHARACTER = "A"


def planned(node: ir.Transfer, runtime: Runtime) -> Planned | None:
    if not (medium := medium_of(node)):
        return None
    kind = _Read if node.verb is ir.Verb.READ else _Write
    return (OfAlgol if medium.holds_words else kind)(node, medium, runtime)


class _Write(OfAlgol):
    flows_within = 0
    checks_values = True

    def probe(self, sink: Sink, proof: Proof, state: Hashable) -> Probe:
        assert isinstance(sink.channel, Writer)
        writer = _ProofWriter(proof, sink.channel.device, self._runtime, self.span)
        self.start(writer)
        if state:
            writer.go_on(state, "")
        return writer


def _hole(field: Field, type: Type) -> Hole:
    """The field as native code fills it. Raises NoPlan if it cannot."""
    (letter, digits), width = output_fields.for_a_number(field, type), field.width
    if letter == "I" and digits in (0, 10):
        return Hole(Style.WHOLE, width)
    if letter == "D" or (letter == "R" and width >= digits + output_fields.BESIDE_DIGITS):
        return Hole(
            Style.FIXED if letter == "D" else Style.SCIENTIFIC, width, digits, has_bare_zero=True
        )
    raise NoPlan


def _no_warning(fault: Fault, span: Span, /, *, once_a_run: bool = False) -> None:
    raise NoPlan


class _ProofDevice:
    def __init__(self, proof: Proof, like: LineDevice) -> None:
        self.columns, self.has_paper, self._proof = like.columns, like.has_paper, proof

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None:
        if not self.has_paper:
            before, after = 1, 0
        if not before:
            raise NoPlan
        self._proof.text += "\n" * (before - 1) + text.rstrip(" ") + "\n" * (1 + after)

    def put_lines(self, text: str) -> None:
        raise NoPlan

    def eject(self, line: int) -> None:
        if self.has_paper:
            raise NoPlan


class _ProofWriter(Writer):
    def __init__(self, proof: Proof, like: LineDevice, runtime: Runtime, span: Span) -> None:
        self.channel: Channel = self
        self._proof, line = proof, PrintBuffer(_ProofDevice(proof, like))
        line.add_text(proof.carried)
        super().__init__(line, runtime.devices.printer, _no_warning, span)

    def use_device(self, device: Selection) -> None:
        raise NoPlan

    def template(self) -> Template:
        if not self.progress():
            raise NoPlan
        return self._proof.template(self._buffer.text)

    def _edited(self, field: Field | None, type: Type, value: Value) -> str:
        if type is STRING:
            text = super()._edited(field, type, fieldata.encode(_ANY_CHARACTER) * len(value))
            if shown := text.strip():
                text = text.replace(shown, self._proof.marks(Hole(Style.STRING, len(shown))))
            return text
        assert field
        if type is BOOLEAN:
            return self._proof.truth_marks(
                *(Writer._edited(self, field, type, it) for it in (False, True))
            )
        return self._proof.marks(_hole(field, type))

    def _editing_error(self, error: Exception, span: Span) -> None:
        raise NoPlan


class _Read(OfAlgol):
    is_algol = True

    @property
    def separators(self) -> str | None:
        return None if self._format else " "

    @property
    def truths(self) -> Mapping[str, bool]:
        short = {"T": True, "F": False, "1": True, "0": False} if self._format else {}
        return {"TRUE": True, "FALSE": False, **short}

    def next_slot(self, progress: Progress) -> tuple[Slot, Progress]:
        reader = self._reader(progress)
        nowhere = Datum(REAL, float, no_setter, lambda where: None, self.span)
        try:
            reader.transfer(nowhere, None)
        except Contingency:
            raise NoPlan from None
        return reader.slot, reader.progress()

    def ending(self, progress: Progress) -> Slot:
        reader = self._reader(progress)
        try:
            reader.finish()
        except Contingency:
            raise NoPlan from None
        return Slot(reader.cards.loads, reader.cards.column)

    def _reader(self, progress: Progress) -> "_ProofReader":
        reader = _ProofReader(_BlankCards(progress.column), self.span)
        self.start(reader)
        reader.go_on(progress.state)
        return reader


class _BlankCards(ReadBuffer):
    def __init__(self, column: int) -> None:
        super().__init__()
        self.hold("" if column >= 0 else None)
        self.column, self.loads = max(column, 0), 0

    def load(self, *, for_more_values: bool, is_free: bool) -> None:
        if is_free:
            raise NoPlan
        self.hold("")
        self.loads += 1

    def title(self) -> str:
        return ""


_READS: dict[str, tuple[Style, tuple[Type, ...]]] = {
    **dict.fromkeys("DR", (Style.FIXED, (REAL, REAL2, COMPLEX))),
    **dict.fromkeys("IN", (Style.WHOLE, ARITHMETIC)),
    **dict.fromkeys("MS", (Style.STRING, (STRING,))),
    "B": (Style.TRUTH, (BOOLEAN,)),
}


class _ProofReader(Reader):
    def __init__(self, cards: _BlankCards, span: Span) -> None:
        super().__init__(cards, _no_warning, span, None)
        self.cards = cards
        self.slot: Slot

    def progress(self) -> Progress:
        assert self._format
        return Progress(self.cards.column, self._format.place())

    def go_on(self, state: Hashable) -> None:
        if state and self._format:
            self._format.go_to(state)

    def _formatted(self, field: Field, type: Type) -> Value | None:
        input_fields.check(field)
        if field.letter not in _READS or field.width > COLUMNS:
            raise NoPlan
        style, types = _READS[field.letter]
        if style is Style.WHOLE and field.digits not in (0, 10):
            raise NoPlan
        self._take(field.width)
        decimals = field.digits * (style is Style.FIXED)
        self.slot = Slot(self.cards.loads, self._start, field.width, types, style, decimals)
        return None

    def _free(self, type: Type) -> Value:
        raise NoPlan
