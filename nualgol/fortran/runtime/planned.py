"""What native code needs to know of a FORTRAN READ or WRITE in order to plan it."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from typing import Any, NamedTuple

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Datum
from nualgol.editing.plans import (
    BREAK,
    NOTHING,
    Hole,
    NoPlan,
    Progress,
    Proof,
    Slot,
    Style,
    Template,
)
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.devices import file_fault
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.planned import (
    STANDARD_OUTPUT,
    Choice,
    Chosen,
    Device,
    InCore,
    Medium,
    Operands,
    Planned,
    Probe,
)
from nualgol.evaluator.transput.planned_statements import Cards, owner_of_punch
from nualgol.fortran import units
from nualgol.fortran.formats import Field, Format, Text
from nualgol.fortran.runtime import records
from nualgol.fortran.runtime.formatted import FormattedReader, FormattedWriter
from nualgol.fortran.runtime.lists import FREE_COLUMNS, FreeWriter, ListChannel
from nualgol.fortran.runtime.output_fields import FULL_DIGITS, free_field
from nualgol.fortran.runtime.transfers import Edited
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Type
from univac1108 import fieldata
from univac1108.fieldata import PER_WORD
from univac1108.files.errors import FileError
from univac1108.files.sequential import SequentialFile
from univac1108.word import MAX_INTEGER

_TRUTHS = {
    form.format(spelling): value
    for value in (False, True)
    for spelling in (str(value).upper(), str(value)[0])
    for form in ("{}", ".{}.")
}


def planned(node: Edited, runtime: Runtime) -> Planned | None:
    is_free = node.format is None and not (node.block or node.pairs)
    if not (is_free or isinstance(node.format, Format)):
        return None
    return (_Read if node.reads else _Write)(node, runtime)


class _Unit(NamedTuple):
    """A unit that takes records, or a file that gives them."""

    runtime: Runtime
    number: int | None
    """None for the typewriter."""
    owner: object

    def records(self) -> records.Records:
        if isinstance(self.owner, SequentialFile):
            return records.OnFile(self.owner, self.number or 0)
        return records.WRITERS[self.number](self.runtime)

    def column(self) -> int | None:
        if isinstance(self.owner, SequentialFile):
            return 0 if self.owner.can_be_added_to() else None
        return 0 if self.runtime.devices.printer.takes_whole_lines() else None

    def take(self, text: str) -> None:
        self.records().write_all(text)


class _FileDeck(NamedTuple):
    owner: SequentialFile

    def in_hand(self) -> tuple[str | None, int]:
        return None, 0

    def peek(self, skip: int, count: int) -> list[str]:
        return records.lines_ahead(self.owner, skip, count)

    def pass_over(self, cards: int, column: int) -> None:
        self.owner.position += cards


class _OfFortran:
    sizes: Sequence[ir.Expression] = ()
    known_sizes: Sequence[int] = ()

    def __init__(self, node: Edited, runtime: Runtime) -> None:
        self.items: Sequence[ir.Item] = node.items
        self.span, self.reads = node.span, node.reads
        self.medium = Medium.BLOCK if node.block else Medium.LINES
        self.operands = Operands(None, node.unit, node.block) if node.block else Operands(node.unit)
        self._node, self._runtime = node, runtime
        self._format = node.format if isinstance(node.format, Format) else None

    def with_operands(self, operands: Operands) -> Edited:
        unit = operands.choice or operands.number
        assert unit
        return evolve(self._node, unit=unit)

    def _file(self, unit: Choice) -> SequentialFile | None:
        catalogue = self._runtime.devices.catalogue
        with suppress(Fault):
            if isinstance(unit, int) and not self._node.is_typed:
                file = catalogue.files.get(catalogue.resolve(units.file_name(unit)))
                return file if isinstance(file, SequentialFile) else None
        return None

    def note_use(self, choice: Choice) -> None:
        if isinstance(choice, int) and self._file(choice) is not None:
            records.file_of(self._runtime, choice, self.span, prints=not self.reads)

    def device(self, choice: Choice) -> Device | None:
        node, runtime, file = self._node, self._runtime, self._file(choice)
        if not isinstance(choice, int):
            return InCore(None, records.LENGTHS)
        if self.reads and file is not None:
            return _FileDeck(file)
        if self.reads:
            is_cards = choice == units.CARD_READER and not node.is_typed
            return Cards(runtime.devices.card_buffer) if is_cards else None
        if file is not None:  # its error may come to light only when it is too late for a jump
            return None if node.on_error else _Unit(runtime, choice, file)
        unit = None if node.is_typed else choice
        owner = owner_of_punch(runtime.devices) if unit == units.PUNCH else STANDARD_OUTPUT
        return _Unit(runtime, unit, owner) if unit in records.WRITERS else None


class _Write(_OfFortran):
    checks_values = False
    left_open = nullcontext

    @property
    def flows_within(self) -> int:
        return 0 if self._format else FREE_COLUMNS

    def open(self, chosen: Chosen) -> Sink:
        runtime, (start, length) = self._runtime, chosen.place
        words = range(start // PER_WORD, (start + length) // PER_WORD) if self._node.block else None
        unit = chosen.choice if isinstance(chosen.choice, int) else chosen.number
        return self._node.channel(runtime, self._format, unit, words)

    @contextmanager
    def under_way(self, sink: Sink) -> Iterator[None]:
        assert isinstance(sink, ListChannel)
        try:
            yield
        except FileError as error:
            raise file_fault(error, sink.records.name).at(self.span) from None
        except Fault as fault:
            raise fault.at(self.span) from None

    def probe(self, sink: Sink, proof: Proof, state: Hashable) -> Probe:
        assert isinstance(sink, ListChannel)
        medium = _ProofRecords(proof, sink.records.width)
        if not self._format:
            return _FreeProofWriter(self._runtime, medium, self.span)
        writer = _ProofWriter(self._runtime, medium, self._format, self.span)
        writer.go_on(state, proof.carried)
        return writer


class _ProofRecords(records.Records):
    def __init__(self, proof: Proof, width: int) -> None:
        self.proof, self.width = proof, width

    def write(self, text: str) -> None:
        self.proof.text += text + "\n"


class _ProofWriter(FormattedWriter):
    records: _ProofRecords

    def template(self) -> Template:
        if not self.progress():
            raise NoPlan
        return self.records.proof.template(self._line)

    def _edited(self, field: Field, type: Type, address: int) -> str:
        (code, width, digits), marks = field, self.records.proof.marks
        if code == "A":
            widths = [min(PER_WORD, width - PER_WORD * word) for word in range(WORDS[type])]
            holes = [Hole(Style.CHARACTERS, each) for each in widths if each > 0]
            return "".join(map(marks, holes)).rjust(width)
        if code in "LG" and type is BOOLEAN:
            texts = [free_field(type, each).rjust(width) for each in (False, True)]
            return self.records.proof.truth_marks(*texts)
        if code in "IG" and type is INTEGER:
            return marks(Hole(Style.WHOLE, width))
        if code == "F" and not self._scale:
            return marks(Hole(Style.FIXED, width, digits))
        if code not in "EDG" or self._scale not in (0, 1):
            raise NoPlan
        style, letter = Style.SCIENTIFIC if self._scale else Style.FRACTION, code.replace("G", "E")
        fixed_digits = digits * (code == "G")
        return marks(Hole(style, width, digits + self._scale, letter, fixed_digits=fixed_digits))


class _FreeProofWriter(FreeWriter):
    records: _ProofRecords

    def template(self) -> Template:
        return self.records.proof.template("", NOTHING)

    def _add(self, piece: str) -> None:
        self.records.proof.text += piece + BREAK

    def transfer(self, datum: Datum, where: Any) -> None:
        if datum.type is STRING:
            self.put(fieldata.decode(datum.value(where)))
        elif datum.type is COMPLEX:
            self._add(f"({self._marks(REAL)},{self._marks(REAL)})")
        else:
            self._add(self._marks(datum.type))

    def _marks(self, type: Type) -> str:
        proof = self.records.proof
        if type is BOOLEAN:
            return proof.truth_marks(*(free_field(type, each) for each in (False, True)))
        if type is INTEGER:
            return proof.marks(Hole(Style.WHOLE, len(free_field(type, -MAX_INTEGER))))
        widest = free_field(type, -1)
        return proof.marks(Hole(Style.FRACTION, len(widest), FULL_DIGITS[type], widest[-4]))


class _Read(_OfFortran):
    is_algol = False
    truths = _TRUTHS

    @property
    def separators(self) -> str | None:
        return None if self._format else " ,"

    def next_slot(self, progress: Progress) -> tuple[Slot, Progress]:
        reader = self._reader(progress)
        return reader.next_slot(), reader.reached()

    def ending(self, progress: Progress) -> Slot:
        reader = self._reader(progress)
        reader.finish()
        return Slot(reader.loads, 0)

    def _reader(self, progress: Progress) -> "_ProofReader":
        assert self._format
        reader = _ProofReader(self._runtime, records.Records(), self._format, self.span)
        reader.start_from(progress)
        return reader


_NUMBERS = (REAL, REAL2, COMPLEX)
_READS: dict[str, tuple[Type, ...]] = {
    **dict.fromkeys("FED", _NUMBERS),
    "I": (INTEGER,),
    "L": (BOOLEAN,),
    "G": (INTEGER, BOOLEAN, *_NUMBERS),
}


class _ProofReader(FormattedReader):
    loads = 0

    def start_from(self, progress: Progress) -> None:
        if progress.state:
            self._resume(progress.state)
        self._column, self.loads = progress.column, 0

    def reached(self) -> Progress:
        return Progress(self._column, self._state())

    def _next_record(self) -> None:
        self.loads, self._column = self.loads + 1, 0

    def _text(self, text: Text) -> None:
        raise NoPlan

    def _check(self, field: Field, type: Type, span: Span) -> None:
        """The slot says which types it takes."""

    def next_slot(self) -> Slot:
        code, width, digits = self._field(REAL, self._span)
        start, self._column = self._column, self._column + width
        if self._column > self.records.width:
            raise NoPlan
        if code == "A" and width <= PER_WORD * WORDS[REAL2]:
            types = (REAL2,) if width > PER_WORD else (INTEGER, BOOLEAN, *_NUMBERS)
            return Slot(self.loads, start, width, types, Style.CHARACTERS)
        if code not in _READS:
            raise NoPlan
        style = Style.SCIENTIFIC if self._scale else Style.FIXED
        return Slot(self.loads, start, width, _READS[code], style, digits)
