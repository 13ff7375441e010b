"""POSITION on a sequential file (8.5.7), and statements that only name a device."""

from collections.abc import Callable
from typing import Any

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Contingency, Datum, Exit, Mark, Misplaced
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.words import Unformatted
from nualgol.values.types import INTEGER
from univac1108.files.image import Kind, Record
from univac1108.files.sequential import SequentialFile

# What ends the search for each kind of record, and by which exit.
_EOI_STOPS = {Kind.EOI: Exit.END_OF_INPUT}
_BOTH_STOP = {Kind.EOF: Exit.END_OF_FILE, **_EOI_STOPS}
_STOPS = {Kind.DATA: _BOTH_STOP, Kind.KEY: _BOTH_STOP, Kind.EOF: _EOI_STOPS, Kind.EOI: {}}


class Idle(Unformatted):
    """Choosing the device was all there was to do."""

    def __init__(self, objection: str) -> None:
        self._objection = objection

    def transfer(self, datum: Datum, where: Any) -> None:
        raise Misplaced(datum.span, self._objection)

    def use_mark(self, mark: Mark) -> None:
        raise Misplaced(mark.span, self._objection)


class Positioner(Unformatted):
    """The file ends up past the last record that it met, in the direction of travel."""

    def __init__(self, runtime: Runtime, file: SequentialFile, name: str) -> None:
        self._runtime = runtime
        self._file = file
        self._name = name

    def transfer(self, datum: Datum, where: Any) -> None:
        if datum.type is not INTEGER:
            raise Misplaced(datum.span, f"a count of records is INTEGER, not {datum.type}")
        count = datum.value(where)
        for _ in range(abs(count)):
            self._search(Kind.DATA, lambda record: True, count < 0, datum.span)

    def use_mark(self, mark: Mark) -> None:
        self._search(
            mark.kind, lambda found: mark.cell in (found.words or [0]), mark.backward, mark.span
        )

    def _search(
        self, kind: Kind, fits: Callable[[Record], bool], backward: bool, span: Span
    ) -> None:
        while record := self._file.pass_record(backward=backward):
            if record.kind is kind and fits(record):
                return
            if record.kind in _STOPS[kind]:
                raise self._failure(_STOPS[kind][record.kind], f"an {record.kind.name} mark", span)
            self._runtime.poll(span)
        raise self._failure(Exit.ERROR, "the start" if backward else "the end", span)

    def _failure(self, exit: Exit, obstacle: str, span: Span) -> Contingency:
        hint = f"POSITION met {obstacle} of file {self._name} first, and has no label for that"
        return Contingency(exit, Fault(Run.POSITION_ERROR, hint), span)
