"""READ and WRITE on files and the drum, which move the words of the core as they are (8.3.6)."""

from abc import abstractmethod
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from nualgol.checked.layout import SCRATCH, WORDS
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import count as counted
from nualgol.editing.channel import Channel, Contingency, Datum, Exit, Mark
from nualgol.editing.cursor import Cursor
from nualgol.evaluator.runtime import Runtime
from nualgol.values.types import STRING
from univac1108 import fieldata, packing
from univac1108.fieldata import PER_WORD
from univac1108.files.errors import LimitError
from univac1108.files.image import Kind
from univac1108.files.indexed import IndexedFile
from univac1108.files.sequential import SequentialFile
from univac1108.packing import Cells


class Unformatted(Channel):
    def use_format(self, format: Cursor, span: Span) -> None:
        hint = "a file holds words; to store text, edit it into a string with CORE and write that"
        raise PlacedFault(Run.FORMAT_WITH_FILE, span, hint)


class _Words(Unformatted):
    counts_from_word_start = False

    def _string_words(self, start: int, length: int) -> int:
        """The words that a string takes on the file. On an indexed one, as many as in the core."""
        return fieldata.words_for(length + start % PER_WORD * self.counts_from_word_start)


class WordWriter(_Words):
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime

    @abstractmethod
    def _put(self, words: Cells) -> None: ...

    def put_values(self, words: Cells, ends: Sequence[int]) -> None:
        """The words of several values, each of which ends at its place among them."""
        try:
            self._put(words)
        except LimitError:  # it is the first value that does not fit that fails
            for start, end in pairwise([0, *ends]):
                self._put(words[start:end])

    def transfer(self, datum: Datum, where: Any) -> None:
        runtime, type = self._runtime, datum.type
        address = datum.locator(where)
        if type is STRING:
            codes = datum.value(where) if address is None else runtime.load[STRING](address)
            size = self._string_words(address[0] if address else 0, len(codes))
            self._put(packing.from_characters(codes.ljust(size * PER_WORD, fieldata.BLANK)))
            return
        if address is None:
            address = SCRATCH
            runtime.store[type](address, datum.value(where))
        self._put(runtime.core.read_cells(address, WORDS[type]))

    def transfer_words(self, address: int, count: int, span: Span) -> bool:
        self._put(self._runtime.core.read_cells(address, count))
        return True


class _WordReader(_Words):
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime

    @abstractmethod
    def _take(self, count: int, span: Span) -> Cells: ...

    def transfer(self, datum: Datum, where: Any) -> None:
        runtime, type, address = self._runtime, datum.type, datum.locator(where)
        if type is not STRING and address is not None:
            self.transfer_words(address, WORDS[type], datum.span)
        elif type is not STRING:
            assign = datum.setter(where)
            self.transfer_words(SCRATCH, WORDS[type], datum.span)
            assign(runtime.load[type](SCRATCH))
        elif address is not None:
            runtime.store[STRING](address, self._characters(address[0], address[1], datum.span))
        else:
            datum.setter(where)(self._characters(0, len(datum.value(where)), datum.span))

    def transfer_words(self, address: int, count: int, span: Span) -> bool:
        self._runtime.core.write_cells(address, self._take(count, span))
        return True

    def _characters(self, start: int, length: int, span: Span) -> bytes:
        return packing.to_characters(self._take(self._string_words(start, length), span))


class IndexedWriter(WordWriter):
    def __init__(self, runtime: Runtime, file: IndexedFile) -> None:
        super().__init__(runtime)
        self._file = file
        self.counts_from_word_start = file.counts_from_word_start
        self._address = file.address  # an expression in the list may move the file's own

    def _put(self, words: Cells) -> None:
        self._file.address = self._address
        self._file.write(words)
        self._address += len(words)


class IndexedReader(_WordReader):
    def __init__(self, runtime: Runtime, file: IndexedFile) -> None:
        super().__init__(runtime)
        self._file = file
        self.counts_from_word_start = file.counts_from_word_start
        self._address = file.address

    def _take(self, count: int, span: Span) -> Cells:
        self._file.address = self._address
        self._address += count
        return self._file.read(count)


class RecordWriter(WordWriter):
    """The values between two marks, devices or ends of the statement make one record."""

    def __init__(self, runtime: Runtime, file: SequentialFile) -> None:
        super().__init__(runtime)
        self._file = file
        self._record = packing.cells()
        self._has_marked = False

    def _put(self, words: Cells) -> None:
        self._file.check_room(len(self._record) + len(words))
        self._record += words

    def use_mark(self, mark: Mark) -> None:
        self._has_marked = True
        self.finish()
        self._file.write(mark.kind, packing.cells([] if mark.kind is Kind.EOI else [mark.cell]))

    def finish(self, *, is_implied: bool = False) -> None:
        # An empty list makes an empty record, since READ with that list takes one.
        if self._record or not self._has_marked:
            self._file.write(Kind.DATA, self._record)
            self._record = packing.cells()


class RecordReader(_WordReader):
    """Reads one record. What the list does not take of it is lost."""

    def __init__(self, runtime: Runtime, file: SequentialFile, name: str, span: Span) -> None:
        super().__init__(runtime)
        self._file = file
        self._name = name
        self._span = span
        self._record: Cells | None = None
        self._taken = 0

    def _take(self, count: int, span: Span) -> Cells:
        record, start = self._current(), self._taken
        self._taken += count
        if self._taken > len(record):
            hint = (
                f"the record read from file {self._name} has {counted(len(record), 'word')}, "
                f"but the list has asked for {self._taken} by here"
            )
            raise Contingency(Exit.ERROR, Fault(Run.LIST_LONGER_THAN_RECORD, hint), span)
        return record[start : self._taken]

    def finish(self, *, is_implied: bool = False) -> None:
        self._current()

    def _current(self) -> Cells:
        while self._record is None:
            record = self._file.pass_record()
            if record and record.kind is Kind.DATA:
                self._record = record.words
            elif not record or record.kind is not Kind.KEY:
                raise self._stopped_by(record.kind if record else None)
        return self._record

    def _stopped_by(self, mark: Kind | None) -> Contingency:
        file = self._file
        if mark:
            hint = f"READ met an {mark.name} mark on file {self._name}, and has no label for it"
        elif len(file):
            hint = f"file {self._name} has no more records; REWIND goes back to its start"
        elif file.host:
            hint = f"file {self._name} is empty, since nothing is stored in {file.host.name}"
        else:
            hint = (
                f"file {self._name} is empty; to read a stored one, give --file {self._name}=PATH"
            )
        exit = Exit.END_OF_FILE if mark is Kind.EOF else Exit.END_OF_INPUT
        return Contingency(exit, Fault(Run.INPUT_OUTPUT, hint), self._span)
