"""Where the records of an edited transfer come from and go to: a device, a file or the core."""

from collections.abc import Callable
from functools import partial

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.card_buffers import OutOfCards, Watch
from nualgol.editing.plans import Proof
from nualgol.evaluator.runtime import Runtime
from nualgol.fortran import units
from univac1108 import cards, fieldata, packing
from univac1108.fieldata import PER_WORD
from univac1108.files.image import Kind
from univac1108.files.sequential import SequentialFile
from univac1108.printer import Printer as LinePrinter

_SPACINGS = {"+": 0, "0": 2, "-": 3}
_LONGEST_RECORD = 1 << 16


class EndOfData(Exception):
    """Its text says what was met."""


class Records:
    width = _LONGEST_RECORD
    title = "the record"
    """Of the one that was last read."""

    def read(self) -> str:
        raise NotImplementedError

    def read_freely(self, *, for_more_values: bool) -> str:
        """The next record, without any sequence number."""
        return self.read()

    def has_read(self, since: int, start: int, end: int) -> None:
        """Warn of any doubt about a free field, which follows separators from `since` on."""

    def write(self, text: str) -> None:
        raise NotImplementedError


class _Cards(Records):
    def __init__(self, runtime: Runtime, span: Span) -> None:
        self._buffer = runtime.devices.card_buffer
        warn = partial(runtime.warn, once_a_run=True)
        self._watch = Watch(
            self._buffer, lambda fault: warn(fault, span), commas_separate=True, has_nulls=True
        )
        self._line = ""

    def read(self) -> str:
        try:
            self._buffer.load(for_more_values=False, is_free=False)
        except OutOfCards as ending:
            raise EndOfData(ending.hint.partition(", and")[0]) from None
        self.title, card = self._buffer.title(), cards.as_punched(self._buffer.card or "")
        self._buffer.column = len(card)
        return card

    def read_freely(self, *, for_more_values: bool) -> str:
        def load() -> None:
            self._line = self.read()

        self._watch.loading(load, for_more_values=for_more_values)
        return self._line[: len(self._buffer.free_text())]

    def has_read(self, since: int, start: int, end: int) -> None:
        self._watch.has_read(since, start, end)


class _LastCardAgain(_Cards):
    """Unit 0. Any further records come from the card reader."""

    _has_read = False

    def read(self) -> str:
        if self._has_read:
            return super().read()
        if self._buffer.card is None:
            raise Fault(Run.INPUT_OUTPUT, "unit 0 reads the last card again, but there is none")
        self._has_read, self.title = True, self._buffer.title()
        return cards.as_punched(self._buffer.card)


class Typewriter(Records):
    def __init__(self, runtime: Runtime) -> None:
        self._printer = runtime.devices.printer
        self.width = self._printer.widest_line

    def write(self, text: str) -> None:
        self._printer.put_line(text)


class Printer(Records):
    """The first character of a record moves the paper."""

    def __init__(self, printer: LinePrinter | Proof) -> None:
        self._printer = printer
        self.width = self._printer.widest_line + 1

    def write(self, text: str) -> None:
        if text.startswith("1"):
            self._printer.eject(1)
        self._printer.put_line(text[1:], before=_SPACINGS.get(text[:1], 1))


class _Punch(Records):
    width = cards.COLUMNS

    def __init__(self, runtime: Runtime) -> None:
        self._punch = runtime.devices.punch_buffer.device

    def write(self, text: str) -> None:
        self._punch.put_line(text)


class _File(Records):
    def __init__(self, file: SequentialFile, unit: int) -> None:
        self._file, self._unit = file, unit

    def read(self) -> str:
        while (record := self._file.pass_record()) and record.kind is Kind.KEY:
            pass
        if not len(self._file):
            raise EndOfData(f"unit {self._unit} is an empty file (the card reader is unit 5)")
        if not record or record.kind is not Kind.DATA:
            met = "an end of file here" if record else "no more records"
            raise EndOfData(f"unit {self._unit} has {met}")
        self.title = f"record {self._file.position} of unit {self._unit}"
        return fieldata.decode(packing.to_characters(record.words))

    def write(self, text: str) -> None:
        self._file.write(Kind.DATA, packing.from_characters(fieldata.encode(text)))


class InCore(Records):
    """Of ENCODE and DECODE. Each record starts a word."""

    def __init__(self, runtime: Runtime, words: range, width: int) -> None:
        if not 0 < width <= _LONGEST_RECORD:
            raise Fault(Run.IMPROPER_PARAMETER, f"a record cannot have {width} characters")
        self._core, self._words, self.width = runtime.core, words, width

    def _next(self) -> int:
        size = fieldata.words_for(self.width)
        if size > len(self._words):
            hint = f"{self.width} characters need {size} words, but {len(self._words)} are left"
            raise Fault(Run.SUBSCRIPT_RANGE, hint)
        start, self._words = self._words.start, self._words[size:]
        return start

    def read(self) -> str:
        return fieldata.decode(self._core.read_characters(self._next() * PER_WORD, self.width))

    def write(self, text: str) -> None:
        self._core.write_cells(
            self._next(), packing.from_characters(fieldata.encode(text.ljust(self.width)))
        )


_WRITERS: dict[int, Callable[[Runtime], Records]] = {
    units.PRINTER: lambda runtime: Printer(runtime.devices.printer),
    units.PUNCH: _Punch,
}


def file_of(runtime: Runtime, unit: int, span: Span, *, prints: bool = False) -> SequentialFile:
    catalogue = runtime.devices.catalogue
    name = catalogue.resolve(units.file_name(unit))
    runtime.devices.note_use(name, span, prints=prints)
    return catalogue.sequential(name)


def on_unit(runtime: Runtime, unit: int, span: Span, *, reads: bool) -> Records:
    if reads and unit == units.CARD_READER:
        return _Cards(runtime, span)
    if reads and unit == units.LAST_CARD:
        return _LastCardAgain(runtime, span)
    if not reads and unit in _WRITERS:
        return _WRITERS[unit](runtime)
    return _File(file_of(runtime, unit, span, prints=not reads), unit)
