"""What native code needs to know of a FORTRAN READ or WRITE in order to plan it."""

from collections.abc import Iterator
from contextlib import contextmanager

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.editing.plans import Hole, NoPlan, Proof, Slot, Style, Template
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.lists import Sink
from nualgol.fortran import units
from nualgol.fortran.formats import Field, Format, Text
from nualgol.fortran.runtime import records
from nualgol.fortran.runtime.formatted import FormattedReader, FormattedWriter
from nualgol.fortran.runtime.transfers import Edited
from nualgol.values.types import INTEGER, REAL, REAL2, Type
from univac1108.fieldata import PER_WORD


def planned(node: Edited, runtime: Runtime) -> "_Write | _Read | None":
    if node.block or node.is_typed or node.pairs:
        return None
    if isinstance(node.format, Format):
        return (_Read if node.reads else _Write)(node, node.format, runtime)
    return _Read(node, None, runtime) if node.reads and node.format is None else None


class _OfFortran:
    def __init__(self, node: Edited, format: Format | None, runtime: Runtime) -> None:
        self.items, self.span = node.items, node.span
        self.unit: tuple[ir.Expression, int] | None = (
            node.unit,
            units.CARD_READER if node.reads else units.PRINTER,
        )
        self._format, self._runtime = format, runtime


class _Write(_OfFortran):
    carries = False

    def open(self) -> Sink:
        assert self._format
        printer = records.Printer(self._runtime.devices.printer)
        return FormattedWriter(self._runtime, printer, self._format, self.span)

    @contextmanager
    def under_way(self, sink: Sink) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            raise fault.at(self.span) from None

    def probe(self, proof: Proof) -> Sink:
        assert self._format
        return _ProofWriter(self._runtime, proof, self._format, self.span)

    def template(self, probe: Sink, proof: Proof) -> Template:
        return proof.template()


class _ProofWriter(FormattedWriter):
    def __init__(self, runtime: Runtime, proof: Proof, format: Format, span: Span) -> None:
        super().__init__(runtime, records.Printer(proof), format, span)
        self._proof = proof

    def _edited(self, field: Field, type: Type, address: int) -> str:
        code, width, digits = field
        if code == "A" and type is not REAL2 and width <= PER_WORD:
            hole = Hole(Style.CHARACTERS, width)
        elif code in "IG" and type is INTEGER:
            hole = Hole(Style.WHOLE, width)
        elif code == "F" and not self._scale:
            hole = Hole(Style.FIXED, width, digits)
        elif code in "ED" and self._scale in (0, 1):
            style = Style.SCIENTIFIC if self._scale else Style.FRACTION
            hole = Hole(style, width, digits + self._scale, code)
        else:
            raise NoPlan
        return self._proof.marks(hole)


class _Read(_OfFortran):
    is_algol = keeps_column = False

    @property
    def separators(self) -> str | None:
        return None if self._format else " ,"

    def slots(self, count: int, column: int) -> list[Slot]:
        assert self._format
        reader = _ProofReader(self._runtime, records.Records(), self._format, self.span)
        found = [reader.next_slot() for _ in range(count)]
        reader.finish()
        return [*found, Slot(reader.take_loads(), 0)]


class _ProofReader(FormattedReader):
    _loads = 0

    def _next_record(self) -> None:
        self._loads, self._column = self._loads + 1, 0

    def _text(self, text: Text) -> None:
        raise NoPlan

    def _check(self, field: Field, type: Type, span: Span) -> None:
        if field.code not in "IFED" or self._scale:
            raise NoPlan

    def take_loads(self) -> int:
        loads, self._loads = self._loads, 0
        return loads

    def next_slot(self) -> Slot:
        code, width, digits = self._field(REAL, self._span)
        self._column += width
        return Slot(self.take_loads(), self._column - width, width, code == "I", digits)
