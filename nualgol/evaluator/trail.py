"""The record that both engines keep of a watched run: where it is, and which calls are open.

A *point* is a place that the run passes, such as a statement or the return from a call, and has a
number. Passing it calls the watcher only if fewer calls are open than the point's *limit*. So a
breakpoint is a limit that is out of reach, and stepping over a call is the present depth as the
limit of every statement. It all lies in plain words, so native code need not be compiled again.

A *site* is a call or a use of a name parameter in the text. Each one that is under way has an
*entry*. An error leaves the entries as they are, so its calls can still be seen.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from univac1108.core import Core

DEPTH, POINT = 0, 1
"""Of the `state`: how many entries there are, and the latest point of a statement."""
ENTRY_WORDS = 3
KEPT = 1 << 16
"""So many of the outermost entries are kept, and as many of the innermost."""
ALWAYS = 1 << 62

_MOST_POINTS = 1 << 20


class Site(NamedTuple):
    span: Span
    routine: ir.Routine | None
    """None for the use of a name parameter."""
    going: int
    back: int
    """The points on the way in and on the way out. All the calls of a routine share the first."""
    call: ir.Call | None = None


class Entry(NamedTuple):
    depth: int
    """With this one."""
    site: Site
    frame: int
    """In which the body or the actual parameter runs."""
    detail: int
    """Which call of its routine this is, or else the number of the thunk."""


class Trail:
    def __init__(self, on_reach: Callable[[int, int], None], *, counts_all: bool) -> None:
        """`on_reach` takes a point and the frame. Calls and uses are always counted."""
        self.on_reach = on_reach
        self.counts_all = counts_all
        self.sites: list[Site] = []
        self.state = Core(2).cells
        self.entries = Core(2 * KEPT * ENTRY_WORDS).cells
        self.limits, self.counts = Core(_MOST_POINTS).cells, Core(_MOST_POINTS).cells

    @property
    def depth(self) -> int:
        return self.state[DEPTH]

    def has_room_for(self, point: int) -> bool:
        return point < _MOST_POINTS

    def enter(self, site: int, frame: int, thunk: int = -1) -> None:
        depth, going = self.state[DEPTH], self.sites[site].going
        self.counts[going] += 1
        at, entries = _place_of(depth), self.entries
        entries[at], entries[at + 1] = site, frame
        entries[at + 2] = self.counts[going] if thunk < 0 else thunk
        self.state[DEPTH] = depth + 1
        if depth + 1 < self.limits[going]:
            self.on_reach(going, frame)

    def entry(self, depth: int) -> Entry:
        """Also serves for the one that has just been left."""
        at = _place_of(depth - 1)
        site, frame, detail = self.entries[at : at + ENTRY_WORDS]
        return Entry(depth, self.sites[site], frame, detail)

    def from_the_top(self, depth: int | None = None) -> Iterator[Entry]:
        """Those that are kept, from this depth or the present one outwards."""
        depth, first_inner = self.depth if depth is None else depth, self.depth - KEPT
        yield from map(self.entry, range(depth, max(KEPT, first_inner), -1))
        yield from map(self.entry, range(min(KEPT, depth), 0, -1))


def _place_of(index: int) -> int:
    return ENTRY_WORDS * (index if index < KEPT else KEPT | index & (KEPT - 1))
