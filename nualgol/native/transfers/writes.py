"""What every WRITE does: it records its values, and hands them to the evaluator if it must.

That is when the record is full, when its delivery is unusual, and whenever the evaluator has to run
in the meantime. From then on the statement is *held*: the evaluator has it open, and finishes it.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.traversal import leaves
from nualgol.editing.channel import Datum, no_setter
from nualgol.evaluator.transput.lists import Sink
from nualgol.evaluator.transput.planned import Chosen, PlannedWrite
from nualgol.native.border import control
from nualgol.native.border.bridge import Bridge
from nualgol.native.builder import Given, Operand
from nualgol.native.emitter import Emitter
from nualgol.native.rules import strings
from nualgol.native.transfers import ports, sites
from nualgol.values.types import STRING

_LONG = 20
"""So many values repay a passage to the evaluator."""


class Held(ABC):
    """A WRITE of which the evaluator has been given some values."""

    def __init__(self, site: "Site") -> None:
        key, second, number, start, length = site.bridge.control[control.CHOSEN : control.WRITE]
        place = start - strings.origin(site.bridge.runtime.cells), length
        self.number, self.is_finished, self.is_long = site.number, False, False
        self._statement = site.statement
        site.take_sizes()
        self.sink: Sink = site.statement.open(Chosen(site.choice_of(key, second), number, place))

    def under_way(self) -> AbstractContextManager[object]:
        return self._statement.under_way(self.sink)

    def left_open(self) -> AbstractContextManager[object]:
        return self._statement.left_open()

    def replay(self, count: int, *, value_is_due: bool) -> None:
        self.is_long |= count >= _LONG
        with self.under_way():
            self.take(count)
            if value_is_due:
                self.sink.channel.lead_up_to_a_value()

    @abstractmethod
    def take(self, count: int) -> None:
        """Write so many of the values that native code has recorded."""

    def finish(self) -> None:
        self.is_finished = True
        with self.under_way():
            self.sink.channel.finish()


class Site(sites.Site):
    statement: PlannedWrite

    def __init__(self, statement: PlannedWrite, bridge: Bridge, held: type[Held]) -> None:
        super().__init__(statement, bridge)
        self.items: list[Any] = [*leaves(statement.items)]
        bridge.buffers.writes.append(lambda: held(self))
        self.number = len(bridge.buffers.writes)

    def held(self) -> Any:
        """While a request from within the statement is answered."""
        return self.bridge.buffers.last_held

    def finish(self, frame: int) -> tuple[int, int]:
        if not self.held().is_long:
            self.miss()
        self.held().finish()
        return 0, 0

    def poll(self, frame: int) -> tuple[int, int]:
        self.bridge.runtime.poll(self.statement.span)
        return 0, 0

    def write_from_the_core(self, frame: int) -> tuple[int, int]:
        """For a value that is not recorded. Its operands are its number and where it lies."""
        runtime, held = self.bridge.runtime, self.held()
        number, first, size = self.bridge.control[control.OPERANDS : control.OPERANDS + 6 : 2]
        item, channel = self.items[number], held.sink.channel
        where = (first - strings.origin(runtime.cells), size) if item.type is STRING else first
        is_a_place = isinstance(item, ir.Place | ir.Array)
        locate = (lambda where: where) if is_a_place else lambda where: None
        with held.under_way():
            if item.type is STRING or not channel.transfer_words(first, size, item.span):
                datum = Datum(item.type, runtime.load[item.type], no_setter, locate, item.span)
                channel.transfer(datum, where)
        return 0, 0


class Writing(ABC):
    """Writes the code of one statement."""

    def __init__(self, site: Site, to: Emitter) -> None:
        self.site, self.to, self.code = site, to, to.code
        self._done = to.code.label()
        self.access = sites.choose(site, self._done, to)
        self._from_the_core = to.bridge.request(site.write_from_the_core)
        self._spill = to.bridge.request(site.poll)

    @abstractmethod
    def record_all(self) -> None: ...

    @abstractmethod
    def deliver(self, unusual: str) -> None:
        """Pass the record on to the port."""

    def finish_by_host(self) -> None:
        self.to.hand_over(self.to.bridge.request(self.site.finish))

    def emit(self) -> None:
        code, to, words, access = self.code, self.to, self.to.control, self.access
        chosen = (*access.keys, access.number, access.place.first, access.place.second)
        for at, operand in enumerate(chosen, control.CHOSEN):
            words[at] = operand
        words[control.WRITE] = self.site.number
        with code.aside(left := code.label()):
            words[control.WRITE_IS_LEFT] = words[control.WRITE]
            code.jump(to.on_failure)
        with to.handling(left):
            self.record_all()
        with code.aside(unusual := code.label()):
            self.finish_by_host()
            code.jump(self._done)
        code.escape_if(access.port[ports.READY].equals(0), unusual)
        self.deliver(unusual)
        words[control.WRITE] = words[control.RECORDS] = words[control.RECORDED_WORDS] = 0
        code.start(self._done)

    @contextmanager
    def computing_a_value(self) -> Iterator[None]:
        self.to.control[control.VALUE_IS_DUE] = 1
        yield
        self.to.control[control.VALUE_IS_DUE] = 0

    def spill_if(self, is_full: Operand) -> None:
        """The evaluator takes what has been recorded, as it does before it answers any request."""
        with self.code.when(is_full, rarely=True):
            self.to.ask(self._spill)

    @contextmanager
    def unless_from_the_core(
        self, must: Operand, item: object, first: Operand, size: Given
    ) -> Iterator[None]:
        """Around the recording of a value, which the evaluator may have to take from its place."""
        code, number = self.code, self.site.items.index(item)
        with code.aside(by_host := code.label()):
            self.to.ask(self._from_the_core, code.operand(number), first, code.operand(size))
            code.jump(done := code.label())
        code.escape_if(must, by_host)
        yield
        code.start(done)
