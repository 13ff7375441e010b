"""A READ's format as a table that native code follows from one value to the next.

There is a row for each point that a reader can come to, filled in when that is first reached.
A format that repeats without end still has few rows.
"""

from array import array
from contextlib import suppress
from typing import cast

from nualgol.checked.layout import MOST_SIZES
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.editing.plans import NoPlan, Progress
from nualgol.evaluator.transput.planned import EditedRead
from nualgol.native.border import control
from nualgol.native.transfers.ports import NO_CARD
from nualgol.native.transfers.sites import Site
from nualgol.values.types import Type

IS_KNOWN, LOADS, COLUMN, WIDTH, TYPES, STYLE, DECIMALS, NEXT, LAST_LOADS, LAST_COLUMN = range(10)
"""The last two are for a list that ends here. They are below zero if native code cannot end it."""
COLUMNS = range(NO_CARD, 256)
"""At which a statement can start."""

_MOST_ROWS = 20_000
_AT_A_TIME = 16

_Point = tuple[tuple[int, ...], Progress]
"""With the sizes that the format has computed."""


def bit_of(type: Type) -> int:
    return 1 << [*Type].index(type)


class Rows:
    def __init__(self, site: Site) -> None:
        self._site, self._words, bridge = site, site.bridge.control, site.bridge
        self._statement = cast(EditedRead, site.statement)
        self._rows: dict[_Point, array[int]] = {}
        self._points: dict[int, _Point] = {}
        self.starts = array("q", [0]) * len(COLUMNS)
        """The address of the first row for each column, or 0."""
        self.sizes = array("q", [0]) * MOST_SIZES
        """Those of the format that the starts are for."""
        self.start_request = bridge.request(self._start, settles=False)
        self.learn_request = bridge.request(self._learn, settles=False)
        bridge.kept.append(self)

    def _address_of(self, point: _Point) -> int:
        if point not in self._rows:
            self._rows[point] = array("q", [0] * LAST_LOADS + [-1, -1])
            self._points[self._rows[point].buffer_info()[0]] = point
        return self._rows[point].buffer_info()[0]

    def _start(self, frame: int) -> tuple[int, int]:
        column, sizes = self._words[control.OPERANDS], self._site.take_sizes()
        if (given := array("q", sizes)) != self.sizes[: len(sizes)]:
            self.sizes[: len(sizes)], self.starts[:] = given, array("q", [0]) * len(COLUMNS)
        self.starts[COLUMNS.index(column)] = self._address_of((sizes, Progress(column)))
        return 0, 0

    def _learn(self, frame: int) -> tuple[int, int]:
        sizes, point = self._points[self._words[control.OPERANDS]]
        self._statement.known_sizes = sizes
        for _ in range(_AT_A_TIME):
            row = self._rows[sizes, point]
            if row[IS_KNOWN]:
                break
            row[IS_KNOWN] = True
            with suppress(NoPlan, Fault, PlacedFault):
                row[LAST_LOADS], row[LAST_COLUMN] = self._statement.ending(point)[:2]
            with suppress(NoPlan, Fault, PlacedFault):
                if len(self._rows) < _MOST_ROWS:
                    slot, point = self._statement.next_slot(point)
                    types, next = sum(map(bit_of, slot.types)), self._address_of((sizes, point))
                    words = [*slot[:3], types, slot.style, slot.decimals, next]
                    row[LOADS:LAST_LOADS] = array("q", words)
        return 0, 0
