"""READ from files and the drum."""

from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.evaluator.transput.planned import Medium, Planned
from nualgol.native.builder import INT, Given, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places, strings
from nualgol.native.text.buffers import MOST_RECORDED_WORDS
from nualgol.native.transfers import lists, ports, sites, tracks
from nualgol.values.types import STRING
from univac1108.core import CELL_BYTES
from univac1108.fieldata import PER_WORD


class Reading:
    """Writes the code of one statement."""

    def __init__(self, statement: Planned, to: Emitter) -> None:
        self._statement, self._to, self._done = statement, to, to.code.label()
        self._access = sites.choose(sites.Site(statement, to.bridge), self._done, to)
        self._is_indexed = statement.medium is Medium.ADDRESSES
        self._at, self._end = to.local(0), to.local(0)

    def emit(self) -> None:
        to, port, unusual = self._to, self._access.port, self._access.by_host
        if self._is_indexed:
            self._at.set(tracks.first_address(self._access, self._statement))
        else:
            starts, record = Words(to.code, port[ports.STARTS]), port[ports.RECORD]
            to.code.escape_if(record >= port[ports.LAST_RECORD], unusual)
            self._at.set(starts[record])
            self._end.set(starts[record + 1])
        with to.giving_up_at(unusual):
            lists.each_value(self._statement.items, self._value, to, self._array)
        to.code.escape_if(port[ports.READY].equals(0), unusual)  # a warning has come between
        if self._is_indexed:
            port[ports.ADDRESS] = self._at.get()
        else:
            port[ports.RECORD] += 1
        to.code.start(self._done)

    def _take(self, target: Words, first: Given, size: Operand) -> None:
        to, access, at = self._to, self._access, self._at.get()
        if self._is_indexed:
            memory = target.pointer(first).to(INT)
            is_moved = to.module.call(to.code, tracks.get, access.address, at, memory, size)
            to.code.escape_if(is_moved.equals(0), access.by_host)
        else:
            to.code.escape_if(at + size > self._end.get(), access.by_host)
            target.copy(at, first, size, Words(to.code, access.port[ports.WORDS]))
        self._at.set(at + size)

    def _array(self, item: ir.Array, first: Operand, size: Operand) -> None:
        self._take(self._to.core, first, size)

    def _value(self, item: Any, element: Operand | None) -> None:
        to = self._to
        if item.type is not STRING:
            target = places.target(item, to)
            self._take(to.core, target.address, to.code.operand(WORDS[item.type]))
            target.refresh()
            return
        string, spare = element or strings.text(item, to), to.bridge.buffers.recorded_words
        size = tracks.words_of(string, self._statement, self._access.port, is_a_place=True)
        to.code.escape_if(size > MOST_RECORDED_WORDS, self._access.by_host)
        self._take(Words(to.code, spare.buffer_info()[0]), 0, size)
        taken = to.code.pair(spare.buffer_info()[0] // CELL_BYTES * PER_WORD, size * PER_WORD)
        to.module.call(to.code, strings.move, string, taken)
