"""The host's side of a WRITE that edits: it takes recorded values, and learns templates from them.

A template serves one *list*: a series of items, with the lengths of its strings. Native code fills
those of whole statements by itself. A list that outgrows the record comes in pieces. Each piece's
template starts from where the writer has got to, and the host has native code fill that too.
"""

import ctypes
from array import array
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, cast

from nualgol.checked.layout import SCRATCH
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.editing.channel import Datum, no_setter
from nualgol.editing.plans import NoPlan, Progress, Proof
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import OnFormatChange
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.planned import EditedWrite, Medium, Probe, Writing
from nualgol.native.border import control
from nualgol.native.border.bridge import Bridge
from nualgol.native.text import templates
from nualgol.native.text.buffers import MOST_RECORDS, RECORD_WORDS, characters_in
from nualgol.native.transfers import writes
from nualgol.values.types import STRING
from univac1108 import fieldata, packing
from univac1108.core import CELL_BYTES
from univac1108.fieldata import PER_WORD

TEMPLATES = 128
"""For each statement, by the key of the list."""
_MOST_LESSONS = 400
_LEAST_PIECE = 20
_FAILURES = (NoPlan, Fault, PlacedFault)

Records = Sequence[int]


class _Piece(NamedTuple):
    template: "array[int]"
    state: Hashable
    """Of the writer at its end."""


def _characters(address: int, length: int) -> bytes:
    """Of a string that starts a word of the host's memory."""
    words = packing.cells()
    start, size = address // PER_WORD * CELL_BYTES, fieldata.words_for(length) * CELL_BYTES
    words.frombytes(ctypes.string_at(start, size))
    return packing.to_characters(words)[:length]


def _datum(item: Any, runtime: Runtime) -> Datum:
    """Its `where` is the recorded words."""

    def locate(words: Sequence[int]) -> int:
        runtime.cells[SCRATCH], runtime.cells[SCRATCH + 1] = words
        return SCRATCH

    def value(words: Sequence[int]) -> Any:
        return (
            _characters(*words) if item.type is STRING else runtime.load[item.type](locate(words))
        )

    return Datum(item.type, value, no_setter, locate, item.span)


class _Held(writes.Held):
    def __init__(self, site: "Site") -> None:
        super().__init__(site)
        self._site = site
        self.records = array("q")
        """All that it has been given, unless that is more than one record holds."""

    def take(self, count: int) -> None:
        site = self._site
        records = site.bridge.buffers.records[: count * RECORD_WORDS]
        if len(self.records) <= MOST_RECORDS * RECORD_WORDS:
            self.records += records
        if count < _LEAST_PIECE or not site.writes_piece(records, self.sink):
            site.feed(records, self.sink)


class Site(writes.Site):
    statement: EditedWrite

    def __init__(self, statement: EditedWrite, bridge: Bridge) -> None:
        super().__init__(statement, bridge, _Held)
        self.templates = array("q", [0]) * (2 * TEMPLATES)
        """Pairs of a key and the address of its template."""
        self._data = [_datum(each, bridge.runtime) for each in self.items]
        self._whole: dict[int, array[int] | None] = {}
        self._pieces: dict[Hashable, _Piece | None] = {}
        self._seen_once: set[int] = set()
        bridge.runtime.of_run(OnFormatChange).append(self._forget)

    def _forget(self) -> None:
        self._whole.clear()
        self._pieces.clear()
        self.templates[:] = array("q", [0]) * len(self.templates)

    def feed(self, records: Records, sink: Sink, proof: Proof | None = None) -> None:
        for index, at in enumerate(range(0, len(records), RECORD_WORDS)):
            if proof:
                proof.item = index
            sink.channel.transfer(self._data[records[at]], records[at + 1 : at + RECORD_WORDS])

    def _probe(self, records: Records, sink: Sink, start: Progress) -> tuple[Probe, Proof]:
        proof = Proof(start.column * (not self.statement.flows_within))
        probe = self.statement.probe(sink, proof, start.state)
        self.feed(records, probe, proof)
        return probe, proof

    def _encoded(self, probe: Probe, records: Records) -> "array[int]":
        types = [self.items[each].type for each in records[::RECORD_WORDS]]
        return templates.encoded(probe.template(), types)

    def _learn(self, lesson: Callable[[Probe, Proof, Records], "array[int]"]) -> None:
        """The operands are the key of the list so far, and the column at which it started."""
        key, column = self.bridge.control[control.OPERANDS : control.OPERANDS + 4 : 2]
        held: _Held = self.held()
        if len(held.records) > MOST_RECORDS * RECORD_WORDS:
            return
        if key not in self._whole and len(self._whole) < _MOST_LESSONS:
            self._whole[key] = None
            with suppress(*_FAILURES):
                probe, proof = self._probe(held.records, held.sink, Progress(column))
                self._whole[key] = lesson(probe, proof, held.records)
        if words := self._whole.get(key):
            at = 2 * (key % TEMPLATES)
            self.templates[at], self.templates[at + 1] = key, words.buffer_info()[0]

    def finish(self, frame: int) -> tuple[int, int]:
        def lesson(probe: Probe, proof: Proof, records: Records) -> "array[int]":
            probe.channel.finish()
            if self.statement.medium is Medium.STRING:
                text = probe.template().text
                if not text.endswith("\n") or text.count("\n") > 1:
                    raise NoPlan
            return self._encoded(probe, records)

        self._learn(lesson)
        return super().finish(frame)

    def learn_if_silent(self, frame: int) -> tuple[int, int]:
        """Whether the list so far finishes no line, and so leaves the core as it is."""

        def lesson(probe: Probe, proof: Proof, records: Records) -> "array[int]":
            probe.channel.lead_up_to_a_value()
            if proof.text:
                raise NoPlan
            return array("q", [0])

        self._learn(lesson)
        return 0, 0

    def writes_piece(self, records: "array[int]", sink: Sink) -> bool:
        writer = cast(Writing, sink.channel)
        if self.statement.medium.is_in_core or not (start := writer.progress()):
            return False
        numbers = records[::RECORD_WORDS]
        lengths: tuple[int, ...] = ()
        if any(each.type is STRING for each in self.items):
            pairs = zip(numbers, records[2::RECORD_WORDS], strict=True)
            lengths = (*[length for it, length in pairs if self.items[it].type is STRING],)
        device = writer.layout, self.statement.known_sizes
        key = device, None if self.statement.flows_within else start, numbers.tobytes(), lengths
        # Learning costs as much as writing, so it waits until a piece comes again.
        if key not in self._pieces and hash(key) in self._seen_once:
            self._pieces[key] = None
            with suppress(*_FAILURES):
                probe, _ = self._probe(records, sink, start)
                if end := probe.progress():
                    self._pieces[key] = _Piece(self._encoded(probe, records), end.state)
        if not (piece := self._pieces.get(key)):
            if len(self._seen_once) < _MOST_LESSONS:
                self._seen_once.add(hash(key))
            return False
        render = ctypes.PYFUNCTYPE(*[ctypes.c_int64] * 4)(self.bridge.control[control.RENDER])
        size = render(piece.template.buffer_info()[0], start.column, self.statement.flows_within)
        if size >= 0:
            writer.go_on(piece.state, characters_in(self.bridge.buffers.rendered, size))
        return bool(size >= 0)
