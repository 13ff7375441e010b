"""Where the records of an edited transfer come from and go to: a device, a file or the core."""

import re
from collections.abc import Callable
from functools import partial
from itertools import accumulate, pairwise

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.card_buffers import OutOfCards, Watch
from nualgol.evaluator.runtime import Runtime
from nualgol.fortran import units
from univac1108 import cards, fieldata, packing
from univac1108.fieldata import PER_WORD
from univac1108.files.image import Kind
from univac1108.files.sequential import SequentialFile

_SPACINGS = {"+": 0, "0": 2, "-": 3}
LENGTHS = range(1, (1 << 16) + 1)
"""Of a record."""


class EndOfData(Exception):
    """Its text says what was met."""


class Records:
    width = LENGTHS[-1]
    name = "the unit"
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

    def write_all(self, text: str) -> None:
        """Several records, each followed by a line end."""
        for line in text.split("\n")[:-1]:
            self.write(line)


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


class _Typewriter(Records):
    def __init__(self, runtime: Runtime) -> None:
        self._printer = runtime.devices.printer
        self.width = self._printer.widest_line

    def write(self, text: str) -> None:
        self._printer.put_line(text)


class _Printer(Records):
    """The first character of a record moves the paper."""

    def __init__(self, runtime: Runtime) -> None:
        self._printer = runtime.devices.printer
        self.width = self._printer.widest_line + 1

    def write(self, text: str) -> None:
        if text.startswith("1"):
            self._printer.eject(1)
        self._printer.put_line(text[1:], before=_SPACINGS.get(text[:1], 1))

    def write_all(self, text: str) -> None:
        if not self._printer.takes_whole_lines():
            super().write_all(text)
            return
        # Records that neither eject nor overprint are printed together.
        parts = re.split(r"(\n[1+].*)", "\n" + text)
        parts[-1] = parts[-1][:-1]
        for at, part in enumerate(parts):
            if at % 2:
                self.write(part[1:])
            elif part:
                for control, lines in _SPACINGS.items():
                    part = part.replace("\n" + control, "\n" * lines + " ")
                is_usual = part.count("\n ") == part.count("\n")
                part = part.replace("\n ", "\n") if is_usual else re.sub("\n.", "\n", part)
                self._printer.put_lines(part[1:] + "\n")


class _Punch(Records):
    width = cards.COLUMNS

    def __init__(self, runtime: Runtime) -> None:
        self._punch = runtime.devices.punch_buffer.device

    def write(self, text: str) -> None:
        self._punch.put_line(text)


class OnFile(Records):
    def __init__(self, file: SequentialFile, unit: int) -> None:
        self._file, self._unit, self.name = file, unit, f"unit {unit}"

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

    def write_all(self, text: str) -> None:
        if not self._file.can_be_added_to():
            super().write_all(text)
            return
        lines = [each + " " * (-len(each) % PER_WORD) for each in text.split("\n")[:-1]]
        ends = accumulate([len(each) // PER_WORD for each in lines], initial=self._file.starts[-1])
        words = packing.from_characters(fieldata.encode("".join(lines)))
        self._file.add_records(words, packing.cells(ends)[1:])


def lines_ahead(file: SequentialFile, skip: int, count: int) -> list[str]:
    """The characters of the data records that follow the next `skip`, each with a line end."""
    numbers = file.records_ahead(skip, count)
    starts = file.starts[numbers.start : numbers.stop + 1]
    if not numbers:
        return []
    text = fieldata.decode(packing.to_characters(file.words[starts[0] : starts[-1]]))
    edges = [(each - starts[0]) * PER_WORD for each in starts]
    return [text[start:end] + "\n" for start, end in pairwise(edges)]


class InCore(Records):
    """Of ENCODE and DECODE. Each record starts a word."""

    def __init__(self, runtime: Runtime, words: range, width: int) -> None:
        if width not in LENGTHS:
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


WRITERS: dict[int | None, Callable[[Runtime], Records]] = {
    units.PRINTER: _Printer,
    units.PUNCH: _Punch,
    None: _Typewriter,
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
    if not reads and unit in WRITERS:
        return WRITERS[unit](runtime)
    return OnFile(file_of(runtime, unit, span, prints=not reads), unit)
