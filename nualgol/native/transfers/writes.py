"""WRITE to the printer, by templates.

Native code records the list's values, and at its end fills them into the template for that list.
If there is none, or the evaluator has to run in the meantime, it replays the record instead.
"""

from array import array
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import SCRATCH, WORDS
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.editing.channel import Datum
from nualgol.editing.plans import NoPlan, Proof, Template
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import OnFormatChange
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.planned import PlannedWrite
from nualgol.native.border import control, values
from nualgol.native.border.bridge import Bridge
from nualgol.native.builder import Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places
from nualgol.native.text import templates
from nualgol.native.text.buffers import MOST_RECORDS, RECORD_WORDS, Selection
from nualgol.native.transfers import lists
from nualgol.values.types import COMPLEX, STRING

_TEMPLATES = 16
"""For each statement, by the key of the list."""
_MOST_LESSONS = 200
_KEY_FACTOR = 1_000_003


def can_plan(statement: PlannedWrite, to: Emitter) -> bool:
    def is_usual(item: ir.Item) -> bool:
        if isinstance(item, ir.Expression | ir.Array) and item.type is not COMPLEX:
            return item.type is not STRING or isinstance(item, ir.Constant)
        return False

    return lists.is_plannable(statement, to) and all(map(is_usual, lists.leaves(statement.items)))


class Unfinished:
    """A WRITE of which the evaluator has been given some values."""

    def __init__(self, site: "_Site") -> None:
        self.site = site
        self.sink = site.statement.open()
        self.replays: list[Sequence[int]] = []
        self.is_finished = False

    def replay(self, records: Sequence[int], *, value_is_due: bool) -> None:
        self.replays.append(records)
        with self.site.statement.under_way(self.sink):
            self.site.feed(records, self.sink)
            if value_is_due:
                self.sink.channel.lead_up_to_a_value()


class _Site:
    """One statement, with the templates that it has learnt."""

    def __init__(self, statement: PlannedWrite, bridge: Bridge) -> None:
        self.statement = statement
        self.items: list[Any] = [*lists.leaves(statement.items)]
        self.table = array("q", bytes(8 * 2 * _TEMPLATES))
        """Pairs of a key and the address of its template."""
        self._bridge, self._runtime = bridge, bridge.runtime
        self._data = [_datum(each, bridge.runtime) for each in self.items]
        self._known: dict[int, array[int] | None] = {}
        self.key = bridge.buffers.key_of(statement.carries)
        bridge.buffers.writes.append(lambda: Unfinished(self))
        self.number = len(bridge.buffers.writes)

    def feed(self, records: Sequence[int], sink: Sink, proof: Proof | None = None) -> None:
        for index, at in enumerate(range(0, len(records), RECORD_WORDS)):
            if proof:
                proof.item = index
            sink.channel.transfer(self._data[records[at]], records[at + 1 : at + RECORD_WORDS])

    def finish(self, frame: int) -> tuple[int, int]:
        buffers, words = self._bridge.buffers, self._bridge.control
        held, (key, column) = buffers.last_held, words[control.OPERANDS : control.OPERANDS + 4 : 2]
        assert held
        held.is_finished = True
        with self.statement.under_way(held.sink):
            held.sink.channel.finish()
        if len(held.replays) == 1:
            self._learn(key, column, held.replays[0])
        self.select()
        return 0, 0

    def _learn(self, key: int, column: int, records: Sequence[int]) -> None:
        if key not in self._known and len(self._known) < _MOST_LESSONS:
            self._known[key] = None
            with suppress(NoPlan, Fault, PlacedFault):
                types = [self.items[each].type for each in records[::RECORD_WORDS]]
                self._known[key] = templates.encoded(self._template(column, records), types)
        if words := self._known.get(key):
            at = 2 * (key % _TEMPLATES)
            self.table[at], self.table[at + 1] = key, words.buffer_info()[0]

    def _template(self, column: int, records: Sequence[int]) -> Template:
        proof = Proof(column)
        probe = self.statement.probe(proof)
        self.feed(records, probe, proof)
        probe.channel.finish()
        return self.statement.template(probe, proof)

    def forget(self) -> None:
        self._known.clear()
        self.table[:] = array("q", bytes(8 * len(self.table)))

    def select(self) -> None:
        buffers, words, devices = self._bridge.buffers, self._bridge.control, self._runtime.devices
        printer, line, carries = devices.printer, devices.print_buffer, self.statement.carries

        def begin() -> bool:
            words[control.OUTPUT_COLUMN] = line.column * carries
            is_usual = printer.widest_line == printer.columns and printer.is_between_lines()
            return is_usual and (line.column == len(line.text) or not carries)

        def settle() -> None:
            lines, end, rest = (line.text * carries + buffers.take_output()).rpartition("\n")
            if carries:
                line.text, line.column = rest, len(rest)
                line.lines_sent += bool(end)
            printer.put_lines(lines + end)

        buffers.select(control.OUTPUT_KEY, Selection(self.key, printer, begin, settle))


def _datum(item: Any, runtime: Runtime) -> Datum:
    """Its `where` is the recorded words."""

    def locate(words: Sequence[int]) -> int:
        runtime.cells[SCRATCH], runtime.cells[SCRATCH + 1] = words
        return SCRATCH

    def value(words: Sequence[int]) -> Any:
        return item.value if item.type is STRING else runtime.load[item.type](locate(words))

    return Datum(item.type, value, lambda words: lambda value: None, locate, item.span)


def emit(statement: PlannedWrite, node: Any, to: Emitter) -> None:
    code, words, bridge = to.code, to.control, to.bridge
    site, records = _Site(statement, bridge), Words(code, bridge.buffers.records.buffer_info()[0])
    bridge.kept.append(site)
    to.runtime.of_run(OnFormatChange).append(site.forget)
    by_host, replayed, left, done = (code.label() for _ in range(4))

    def whole(frame: int) -> tuple[int, int]:
        to.at.code(node)(frame)
        site.select()
        return 0, 0

    with code.aside(by_host):
        to.hand_over(bridge.request(whole))
        code.jump(done)
    lists.check_unit(statement, by_host, to)
    code.escape_if(
        words[control.OUTPUT_KEY].differs(site.key) | words[control.WRITE].differs(0), by_host
    )
    column = words[control.OUTPUT_COLUMN]
    key = to.local(column + 1)
    words[control.WRITE] = site.number
    spill = bridge.request(lambda frame: (0, 0))

    def record(item: Any, address: Operand | None) -> None:
        cells: Sequence[Operand] = ()
        words[control.VALUE_IS_DUE] = 1
        if address is None and isinstance(item, ir.Variable | ir.Cell | ir.Element):
            address = places.target(item, to).address
        if address:
            cells = [to.core[address + word] for word in range(WORDS[item.type])]
        elif item.type is not STRING:
            cells = values.to_cells(item.type, to.value(item))
        words[control.VALUE_IS_DUE] = 0
        with code.when(words[control.RECORDS] >= MOST_RECORDS, rarely=True):
            to.ask(spill)
        number, count = site.items.index(item), words[control.RECORDS]
        for offset, each in enumerate([code.operand(number), *cells]):
            records[count * RECORD_WORDS + offset] = each
        words[control.RECORDS] = count + 1
        key.set(key.get() * _KEY_FACTOR + number)

    with code.aside(left):
        words[control.WRITE_IS_LEFT] = words[control.WRITE]
        code.jump(to.on_failure)
    with to.handling(left):
        lists.each_value(statement.items, record, to)
    with code.aside(replayed):
        to.ask(bridge.request(site.finish), key.get(), column)
        code.jump(done)
    table, at = Words(code, site.table.buffer_info()[0]), (key.get() & (_TEMPLATES - 1)) * 2
    is_interrupted = words[control.OUTPUT_KEY].differs(site.key)
    code.escape_if(
        is_interrupted | table[at].differs(key.get()) | table[at + 1].equals(0), replayed
    )
    code.escape_if(to.module.call(code, templates.fill, table[at + 1]).equals(0), replayed)
    words[control.WRITE] = words[control.RECORDS] = 0
    code.start(done)
