"""Watches a variable by its words, so that a change under any name is seen."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.checked.traversal import nodes_within
from nualgol.debugger.entries import Entry
from nualgol.diagnostics.source import Span
from nualgol.evaluator.storage import Address
from nualgol.evaluator.views import ArrayView, element_name
from nualgol.values.display import display
from nualgol.values.types import STRING, Value
from nualgol.watching.frames import Activation
from nualgol.watching.points import Passage, Point
from nualgol.watching.tracker import Tracker

_MOST_ELEMENTS = 100_000
"""Of a larger array it is only said that it has changed."""


class Watch:
    def __init__(self, number: int, entry: Entry, at: Activation, tracker: Tracker) -> None:
        item = entry.expression()
        self.number, self._name, self._type, self._tracker = number, item.span, item.type, tracker
        self._view = entry.value(at.frame) if isinstance(item, ir.Array) else None
        self._address: Address = (
            None if isinstance(self._view, ArrayView) else entry.address(at.frame)
        )
        self._words, self._values = self._read_words(), self._read_values()
        named = next((it for it in nodes_within(item) if hasattr(it, "slot")), item)
        slot = getattr(named, "slot", None)
        homes = (
            it
            for it in tracker.frames.seen_from(at)
            if any(each.home == slot for each in it.symbols)
        )
        home = next(homes, None)
        symbol = home and next(each for each in home.symbols if each.home == slot)
        self._call = (
            home and not (symbol and symbol.is_own) and tracker.frames.call_with(home.frame)
        )
        """The one whose end is the end of the variable."""
        self._block: Span | None = None
        if home and symbol and not (symbol.is_own or home.call or home.is_outermost):
            blocks = tracker.frames.open_blocks(Activation(self._call or None, symbol.name.span))
            self._block = blocks[-1].whole if blocks else None

    def __str__(self) -> str:
        return f"Watchpoint {self.number} on {self._name.name}"

    def change(self) -> str | None:
        """What has happened to it since the last look, if anything."""
        if (words := self._read_words()) == self._words:
            return None
        old, self._words, self._values = self._values, words, self._read_values()
        changed = [at for at, value in enumerate(self._values) if value != old[at]] or [0]
        if not old:
            return f"{self._name.name} has changed"
        name, dialect = self._name.name, self._name.dialect
        if isinstance(self._view, ArrayView):
            name = element_name(self._name, self._view.nth(changed[0]))
        before, now = (display(each[changed[0]], dialect) for each in (old, self._values))
        more = f", and {len(changed) - 1:,} more elements changed" * (len(changed) > 1)
        return f"{name} was {before} and is {now}{more}"

    def is_gone(self, point: Point) -> bool:
        """Whether its block or its call has ended, so that its words may be another's."""
        trail, call = self._tracker.trail, self._call
        if call and (trail.depth < call.depth or trail.entry(call.depth) != call):
            return True
        is_in_its_frame = (
            trail.depth == (call.depth if call else 0) and point.passage is not Passage.END
        )
        block = self._block
        return bool(block and is_in_its_frame and not block.start <= point.span.start < block.end)

    def _read_words(self) -> object:
        if isinstance(self._view, ArrayView):
            return self._view.as_bytes()
        runtime, address = self._tracker.runtime, self._address
        if self._type is STRING:
            return runtime.load[STRING](address)
        return runtime.cells[address : address + WORDS[self._type]].tobytes()

    def _read_values(self) -> list[Value]:
        if not isinstance(view := self._view, ArrayView):
            return [self._tracker.runtime.load[self._type](self._address)]
        return [*map(view.value, view.subscripts())] if len(view) <= _MOST_ELEMENTS else []
