"""WRITE on files and the drum. The record is the words themselves, and where each value ends."""

from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.evaluator.transput.planned import Medium, PlannedWrite
from nualgol.evaluator.transput.words import WordWriter
from nualgol.native.border import control, values
from nualgol.native.builder import INT, Given, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places, strings
from nualgol.native.text.buffers import MOST_RECORDED_WORDS
from nualgol.native.transfers import lists, ports, tracks, writes
from nualgol.values.types import STRING
from univac1108.fieldata import PER_WORD


class _Held(writes.Held):
    def __init__(self, site: writes.Site) -> None:
        super().__init__(site)
        self._buffers = site.bridge.buffers

    def take(self, count: int) -> None:
        channel, ends = self.sink.channel, self._buffers.records[:count]
        assert isinstance(channel, WordWriter)
        if count:
            channel.put_values(self._buffers.recorded_words[: ends[-1]], ends)


class Writing(writes.Writing):
    def __init__(self, statement: PlannedWrite, to: Emitter) -> None:
        super().__init__(writes.Site(statement, to.bridge, _Held), to)
        buffers = to.bridge.buffers
        self._ends = Words(to.code, buffers.records.buffer_info()[0])
        self._words = Words(to.code, buffers.recorded_words.buffer_info()[0])

    def record_all(self) -> None:
        lists.each_value(self.site.statement.items, self._value, self.to, self._array)

    def _record(self, size: Given, fill: Callable[[Operand], None]) -> None:
        """`fill` is given the index of the first word."""
        words = self.to.control
        is_full = words[control.RECORDED_WORDS] + size > MOST_RECORDED_WORDS
        self.spill_if(is_full | (words[control.RECORDS] >= len(self.to.bridge.buffers.records)))
        start, count = words[control.RECORDED_WORDS], words[control.RECORDS]
        fill(start)
        self._ends[count] = words[control.RECORDED_WORDS] = start + size
        words[control.RECORDS] = count + 1

    def _array(self, item: ir.Array, first: Operand, size: Operand) -> None:
        with self.unless_from_the_core(size > MOST_RECORDED_WORDS, item, first, size):
            self._record(size, lambda at: self._words.copy(first, at, size, self.to.core))

    def _value(self, item: Any, element: Operand | None) -> None:
        to = self.to
        if item.type is STRING:
            self._string(item, element or strings.text(item, to))
            return
        if isinstance(item, ir.Place):
            address = places.target(item, to).address
            cells = [to.core[address + word] for word in range(WORDS[item.type])]
        else:
            cells = [*values.to_cells(item.type, to.value(item))]

        def fill(start: Operand) -> None:
            for word, cell in enumerate(cells):
                self._words[start + word] = cell

        self._record(len(cells), fill)

    def _string(self, item: Any, string: Operand) -> None:
        is_a_place = isinstance(item, ir.Place | ir.Array)
        size = tracks.words_of(string, self.site.statement, self.access.port, is_a_place)

        def fill(start: Operand) -> None:
            with self.code.counting(size) as index:
                word = self.to.module.call(self.code, strings.word_at, string, index * PER_WORD)
                self._words[start + index] = word

        is_long = size > MOST_RECORDED_WORDS
        with self.unless_from_the_core(is_long, item, string.first, string.second):
            self._record(size, fill)

    def deliver(self, unusual: str) -> None:
        code, port, size = self.code, self.access.port, self.to.control[control.RECORDED_WORDS]
        if self.site.statement.medium is Medium.ADDRESSES:
            address = tracks.first_address(self.access, self.site.statement)
            code.escape_if(port[ports.MAY_CHANGE].equals(0), unusual)
            source = self._words.pointer(0).to(INT)
            is_moved = self.to.module.call(
                code, tracks.put, self.access.address, address, source, size
            )
            code.escape_if(is_moved.equals(0), unusual)
            port[ports.ADDRESS] = address + size
            return
        starts, record = Words(code, port[ports.STARTS]), port[ports.RECORD]
        start = starts[record]
        is_full = start + size - starts[0] > ports.MOST_RECORD_WORDS
        code.escape_if(is_full | (record >= port[ports.LAST_RECORD]), unusual)
        Words(code, port[ports.WORDS]).copy(0, start, size, self._words)
        starts[record + 1], port[ports.RECORD] = start + size, record + 1
