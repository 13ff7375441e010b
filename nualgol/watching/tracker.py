"""The watcher that keeps a run's trail. The debugger and the recorder build on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.traversal import nodes_within
from nualgol.checker.surroundings import Surroundings
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.runtime import Jump, Runtime
from nualgol.evaluator.trail import DEPTH, POINT, Site, Trail
from nualgol.evaluator.watching import Watcher
from nualgol.watching.frames import Frames
from nualgol.watching.points import Key, Passage, Point, points_in

_NOWHERE = 0
"""The point of all that is hidden."""


class Tracker(Watcher):
    trail: Trail

    def __init__(self, runtime: Runtime, *, counts_all: bool = False) -> None:
        self.runtime = runtime
        self.trail = Trail(self._reach, counts_all=counts_all)
        self.frames = Frames(runtime, self.trail, self.shows)
        self.points = [Point(_NOWHERE, Passage.HIDDEN, Span(Source("", ""), 0, 0))]
        self.sources: dict[Source, Surroundings] = {}
        """Those that are shown, the program's own first."""
        self._numbers: dict[Key, int] = {}
        self._sites: dict[object, int] = {}

    @contextmanager
    def watching(self) -> Iterator[None]:
        self.runtime.watcher = self
        try:
            yield
        finally:
            self.runtime.watcher = Watcher()

    # What a subclass decides

    def shows(self, span: Span) -> bool:
        return span.source.language is Language.ALGOL and not span.source.is_library

    def limit_of(self, point: Point) -> int:
        return 0

    def reach(self, point: Point, frame: int) -> None:
        """The run is at a point, with fewer calls open than its limit."""

    def set_limits(self) -> None:
        for point in self.points[1:]:
            self.trail.limits[point.number] = self.limit_of(point)

    # Numbering

    def begin(self, program: ir.Program) -> None:
        self.trail.state[DEPTH] = self.trail.state[POINT] = 0
        self.frames.program = program.span.source
        definitions = [*program.definitions.values(), *self.runtime.definitions.values()]
        bodies = [
            each for each in (*program.steps, *definitions) if isinstance(each, ir.Step | ir.Body)
        ]
        for body in bodies:
            blocks = (each for each in nodes_within(body) if isinstance(each, ir.Block))
            if outline := next((each.outline for each in blocks if each.outline), None):
                around = outline().surroundings
                assert isinstance(around, Surroundings)
                self._take_in(around)

    def step(self, step: ir.Step) -> None:
        self.frames.main = step.statement

    def _take_in(self, around: Surroundings) -> None:
        source, root = around.checker.source, around.checker.tree
        if root and source not in self.sources and self.shows(Span(source, 0, 0)):
            self.sources[source] = around
            for key, span, leads in points_in(root):
                self._point(key, span, leads=leads)

    def _point(self, key: Key, span: Span, *, leads: bool = False) -> int:
        if key not in self._numbers:
            if not (self.shows(span) and self.trail.has_room_for(len(self.points))):
                return _NOWHERE
            self.points.append(point := Point(len(self.points), key[0], span, leads))
            self._numbers[key], self.trail.limits[point.number] = point.number, self.limit_of(point)
        return self._numbers[key]

    def point_of(self, node: ir.Statement | ir.ForClause) -> int | None:
        match node:
            case ir.Block(outline=outline) if outline:
                first = outline().first
                return self._point((Passage.END, first.source, first.start), first) or None
            case ir.ForClause(span=span):
                return self._point((Passage.ROUND, span.source, span.start), span) or None
            case ir.For(clause=clause):
                return self._numbers.get((Passage.LOOP, clause.span.source, clause.span.start))
            case ir.Perform(action=part) | ir.Show(item=part):
                span = part.span
            case ir.Assignment() | ir.GoTo() | ir.If():
                span = node.span
            case _:
                return None
        return self._numbers.get((Passage.STATEMENT, span.source, span.start))

    def site_of(self, node: ir.Call | ir.NameParameter) -> int:
        call = node if isinstance(node, ir.Call) else None
        return self._site(node, node.span, call and call.procedure, call)

    def _site(
        self, key: object, span: Span, routine: ir.Routine | None, call: ir.Call | None
    ) -> int:
        if key not in self._sites:
            home = routine.span if routine else span
            ways = (Passage.CALL, Passage.RETURN) if routine else (Passage.USE, Passage.BACK)
            going = self._point((ways[0], home.source, home.start), home)
            back = going and self._point((ways[1], span.source, span.start), span)
            self._sites[key] = len(self.trail.sites)
            self.trail.sites.append(Site(span, routine, going, back, call))
        return self._sites[key]

    def _reach(self, point: int, frame: int) -> None:
        self.reach(self.points[point], frame)

    # The evaluator's closures

    def point(self, run: Code, node: ir.Statement) -> Code:
        if (number := self.point_of(node)) is None:
            return run
        trail = self.trail
        state, limits, counts = trail.state, trail.limits, trail.counts

        def pass_and_run(frame: int) -> Any:
            if state[DEPTH] < limits[number]:
                self._reach(number, frame)
            counts[number] += 1
            state[POINT] = number
            return run(frame)

        return pass_and_run

    def block(self, body: Code, node: ir.Block) -> Code:
        return self._with_its_end(body, node)

    def round(self, body: Code, clause: ir.ForClause) -> Code:
        return self._with_its_end(body, clause)

    def _with_its_end(self, body: Code, node: ir.Block | ir.ForClause) -> Code:
        if (number := self.point_of(node)) is None:
            return body
        state, limits = self.trail.state, self.trail.limits

        def run_and_end(frame: int) -> Any:
            label = body(frame)
            if not label and state[DEPTH] < limits[number]:
                self._reach(number, frame)
            return label

        return run_and_end

    def passes(self, node: ir.Call) -> list[Any]:
        site, enter = self.site_of(node), self.trail.enter
        return [lambda caller, frame: enter(site, frame)]

    def call(self, run: Code, node: ir.Call) -> Code:
        return self._leaving(run, self.site_of(node))

    def callback(self, body: Code, routine: ir.Routine, span: Span) -> Code:
        site = self._site((routine, span), span, routine, None)

        def enter_and_run(frame: int) -> Any:
            self.trail.enter(site, frame)
            return body(frame)

        return self._leaving(enter_and_run, site)

    def reading(self, read: Code, node: ir.NameParameter, at: Preparer) -> Code:
        return self._using(read, node, at)

    def locator(self, locate: Code, place: ir.Place, at: Preparer) -> Code:
        return self._using(locate, place, at)

    def setter(self, settle: Code, place: ir.Place, at: Preparer) -> Code:
        return self._using(settle, place, at)

    def _using(self, use: Code, place: ir.Place, at: Preparer) -> Code:
        if not isinstance(place, ir.NameParameter) or place.is_found:
            return use
        site, enter = self.site_of(place), self.trail.enter
        cells, slot = at.cells, at.address(place.slot)

        def enter_and_use(frame: int) -> Any:
            address = slot(frame)
            enter(site, cells[address + 1], cells[address])
            return use(frame)

        return self._leaving(enter_and_use, site)

    def _leaving(self, run: Code, site: int) -> Code:
        state, limits, back = self.trail.state, self.trail.limits, self.trail.sites[site].back

        def run_and_leave(frame: int) -> Any:
            depth, point = state[DEPTH], state[POINT]
            try:
                result = run(frame)
            except Jump:
                state[DEPTH] = depth
                raise
            state[DEPTH], state[POINT] = depth, point
            if depth < limits[back]:
                self._reach(back, frame)
            return result

        return run_and_leave
