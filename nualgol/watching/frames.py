"""Reads the trail as its user sees it: the calls and uses that are open, and the blocks they see.

The trail has no blocks. Which are open in a call follows from the place that it has got to.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.layout import STATIC_LINK
from nualgol.checked.traversal import nodes_within
from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.surroundings import Surroundings
from nualgol.diagnostics.source import Source, Span
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.trail import Entry, Trail
from nualgol.syntax.tree import Fragment

MAIN_BLOCK = "the main block"
_ELEMENT = "the element"


class Activation(NamedTuple):
    """The main program, a call, or a use of a name parameter."""

    entry: Entry | None
    place: Span
    """Where it has got to."""

    @property
    def depth(self) -> int:
        return self.entry.depth if self.entry else 0

    @property
    def frame(self) -> int:
        return self.entry.frame if self.entry else 0

    @property
    def routine(self) -> ir.Routine | None:
        return self.entry.site.routine if self.entry else None

    @property
    def is_a_use(self) -> bool:
        return self.entry is not None and self.routine is None


class Seen(NamedTuple):
    """A block, or a call with its parameters and its body's names."""

    title: str
    symbols: list[Symbol]
    frame: int
    call: Entry | None

    @property
    def is_outermost(self) -> bool:
        return self.title in (MAIN_BLOCK, _ELEMENT)


def title_of(call: Entry) -> str:
    assert call.site.routine
    return f"{call.site.routine.name} #{call.detail}"


class Frames:
    def __init__(self, runtime: Runtime, trail: Trail, shows: Callable[[Span], bool]) -> None:
        self.main: ir.Statement = ir.Sequence(())
        self.program: Source | None = None
        self._runtime, self._trail, self._shows = runtime, trail, shows
        self._blocks: dict[object, list[tuple[ir.Outline, list[Span]]]] = {}

    def activations(self, place: Span) -> Iterator[Activation]:
        """Those in the user's ALGOL, the innermost first. `place` is where the run is."""
        for entry in self._trail.from_the_top():
            own = entry.site.routine.span if entry.site.routine else self.actual_of(entry)
            if self._shows(own):
                is_within = entry.site.routine or own.start <= place.start < own.end
                is_known = is_within and place.source is own.source
                yield Activation(entry, place if is_known else own)
            place = entry.site.span if self._shows(entry.site.span) else place
        yield Activation(None, place)

    def actual_of(self, use: Entry) -> Span:
        span: Span = self._runtime.numbered[use.detail].node.value.span
        return span

    def call_with(self, frame: int, depth: int | None = None) -> Entry | None:
        """The one that has this frame. None for the main program's."""
        entries = self._trail.from_the_top(depth) if frame else ()
        return next((each for each in entries if each.frame == frame and each.site.routine), None)

    def open_blocks(self, activation: Activation) -> list[ir.Outline]:
        """Those in its frame that hold its place, the outermost first."""
        place, found = activation.place, []
        for outline, bounds in self._blocks_of(activation):
            is_all = outline.is_body or not outline.first.text
            if is_all or _holds(outline.whole, place):
                if any(_holds(each, place) for each in bounds):  # its storage is still being made
                    break
                found.append(outline)
        return found

    def surroundings(self, activation: Activation) -> Surroundings | None:
        blocks, opened = self._blocks_of(activation), self.open_blocks(activation)
        around = (opened[-1] if opened else blocks[0][0]).surroundings if blocks else None
        if not isinstance(around, Surroundings):
            return None
        return around if opened else around._replace(scope=around.scope.parent or Scope(None))

    def surroundings_of(self, place: Span, *, is_a_call: bool) -> Surroundings | None:
        """Those of a statement or of a procedure's name, whether or not the run is there."""
        found = []
        for routine, root in [(None, self.main), *self._runtime.definitions.items()]:
            # Only the versions of a procedure with unspecified formals know what those are.
            for outline, _ in () if routine and routine.versions else self._blocks_in(root):
                is_its_body = routine and outline.is_body and routine.span == place
                if is_its_body if is_a_call else _holds(outline.whole, place):
                    found.append(outline)
        around = max(found, key=lambda each: each.first.start).surroundings if found else None
        return around if isinstance(around, Surroundings) else None

    def seen_from(self, activation: Activation) -> Iterator[Seen]:
        """The blocks and calls whose names hold there, the innermost first."""
        around = self.surroundings(activation)
        scope, level = (around.scope, around.level) if around else (None, 0)
        source = around.checker.source if around else self.program
        is_an_element = source is not self.program and not isinstance(
            around and around.checker.tree, Fragment
        )
        frame, body = activation.frame, list[Symbol]()
        while scope:
            symbols, outer = [*scope.symbols.values()], scope.parent
            if scope.holds_formals:
                call = self.call_with(frame, activation.depth)
                yield Seen(title_of(call) if call else "a call", symbols + body, frame, call)
                level, body = level - 1, []
                frame = self._runtime.cells[frame + STATIC_LINK] if level else 0
            elif outer and outer.holds_formals:
                body = symbols
            elif scope.title or symbols:
                yield Seen(_title_of(scope, is_an_element=is_an_element), symbols, frame, None)
            scope = outer

    def home_of(self, place: Span, frame: int) -> str:
        """The title of the innermost block or call that holds a place, in the given frame."""
        seen = self.seen_from(Activation(self.call_with(frame), place))
        return next((each.title for each in seen), MAIN_BLOCK)

    def _blocks_of(self, activation: Activation) -> list[tuple[ir.Outline, list[Span]]]:
        """All that can be in its frame, each with the bounds and lengths of its storage."""
        call = self.call_with(activation.frame, activation.depth)
        routine = call and call.site.routine
        return self._blocks_in(self._runtime.definitions[routine] if routine else self.main)

    def _blocks_in(self, root: object) -> list[tuple[ir.Outline, list[Span]]]:
        if root not in self._blocks:
            blocks = (each for each in nodes_within(root) if isinstance(each, ir.Block))
            found = [(each.outline(), _spans_in(each)) for each in blocks if each.outline]
            self._blocks[root] = sorted(
                found, key=lambda it: (not it[0].is_body, it[0].first.start)
            )
        return self._blocks[root]


def _title_of(scope: Scope, *, is_an_element: bool) -> str:
    is_outermost = not (scope.parent and (scope.parent.title or scope.parent.parent))
    if is_an_element and is_outermost:
        return _ELEMENT
    return MAIN_BLOCK if is_outermost else f"the {scope.title.lower()}"


def _spans_in(block: ir.Block) -> list[Span]:
    nodes = nodes_within(*(each for each in block.allocations if not isinstance(each, ir.Unset)))
    return [
        each.span for each in nodes if isinstance(each, ir.Expression | ir.Array | ir.StringShape)
    ]


def _holds(outer: Span, inner: Span) -> bool:
    return outer.source is inner.source and outer.start <= inner.start < outer.end
