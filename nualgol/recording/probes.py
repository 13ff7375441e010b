"""Wraps the closures of blocks, statements and calls, so that they tell the recorder of each step.

Only the user's own ALGOL is wrapped, so a call of anything else lies within one step. Before the
recording begins and once it is full the wrappers stand aside, and native code may take over.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT
from nualgol.checked.traversal import nodes_within
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.source import Span
from nualgol.evaluator.loops import Loop
from nualgol.evaluator.preparer import Code
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.trail import ALWAYS, Entry
from nualgol.linking.building import Builder
from nualgol.recording.approach import Approach
from nualgol.recording.memory import text_of
from nualgol.recording.model import Kind, Part, Saying
from nualgol.recording.recorder import Recorder
from nualgol.recording.uses import UseProbes
from nualgol.watching.frames import title_of
from nualgol.watching.points import Point

_MOST_REOPENED = 2000


class Probes(UseProbes):
    def __init__(
        self,
        runtime: Runtime,
        builder: Builder,
        on_full: Callable[[], object],
        part: Part = Part(),
        *,
        counts_all: bool = False,
    ) -> None:
        """The procedures in the builder's folders are single steps, like the standard ones."""

        def stand_aside() -> None:
            self.is_on = self.sees_assignments = False
            on_full()

        self._is_from_a_folder = cache(builder.is_from_a_folder)
        super().__init__(runtime, counts_all=counts_all)
        self.recorder = Recorder(runtime, self.shows, stand_aside, part.last_steps)
        self.awaited_line = part.from_line
        self.is_on, self.sees_assignments = part.from_line is None, True
        self._approach: Approach | None = None
        self._program: ir.Program | None = None
        self._last_end: Span | None = None

    def shows(self, span: Span) -> bool:
        is_main = span.source in self.recorder.recording.programs
        return super().shows(span) and (is_main or not self._is_from_a_folder(span.source))

    def begin(self, program: ir.Program) -> None:
        self._program, self._last_end, self.stopped_at = program, None, None
        self.recorder.recording.programs.append(program.span.source)
        self.recorder.close_all()
        super().begin(program)
        if self.awaited_line:
            own = [
                it
                for it in self.points
                if it.is_a_statement and it.span.source is program.span.source
            ]
            line = min((it.span.line for it in own if it.span.line >= self.awaited_line), default=0)
            targets = {each.number for each in own if each.span.line == line}
            self._approach = Approach(
                program, self.runtime, lambda it: self.point_of(it) in targets
            )
            for number in targets:
                self.trail.limits[number] = ALWAYS

    def allows_native(self, subject: object) -> bool:
        if self.awaited_line and self._approach:
            return not self._approach.may_arrive(subject)
        return not self.is_on

    def reach(self, point: Point, frame: int) -> None:
        """The run has come to the line that the recording starts at."""
        self.awaited_line = None
        self.set_limits()
        self.is_on, line = True, point.span.line
        self.recorder.recording.notice = f"The recording starts when line {line} is first reached"
        is_whole = self._reopen(point.span)
        self.recorder.step(Kind.ENTER, (f"The run has come to line {line}",), point.span, frame)
        if not is_whole:
            self.recorder.stop(f"{_MOST_REOPENED:,} open calls")

    def end(self, error: Diagnostic | None) -> None:
        recorder = self.recorder
        sentence = "The run is stopped here" if self.stopped_at else "The run has ended"
        if self.awaited_line:
            recorder.recording.notice = f"The run never reached line {self.awaited_line}"
        if not self.is_on:
            recorder.close_all()
            sentence += ", after steps that are not recorded"
            if error:
                self._reopen(error.span)
        recorder.finish(error, (sentence,), self.stopped_at or self._last_end)

    def _reopen(self, place: Span) -> bool:
        """Make the boxes of all that is open. False if there is room only for both ends."""
        recorder, boxes = self.recorder, self.recorder.boxes
        activations = [*self.frames.activations(place)][::-1]
        is_whole = len(activations) <= _MOST_REOPENED
        del activations[_MOST_REOPENED // 2 : -_MOST_REOPENED // 2]
        for activation in activations:
            entry, frame = activation.entry, activation.frame
            if entry and activation.is_a_use:
                self._reopen_use(entry)
                continue
            if entry:
                recorder.open(boxes.open_call(entry))
            for outline in self.frames.open_blocks(activation):
                if not outline.is_body:
                    is_outermost = frame not in boxes.innermost and not entry
                    recorder.open(boxes.open_block(outline, frame, is_outermost))
                boxes.declare(boxes.innermost[frame], self._as_shown(outline))
        return is_whole

    def _reopen_use(self, use: Entry) -> None:
        """Its parameter is the one of that name which its user sees."""
        top = self.recorder.top
        box = top and (top.parameter.home if top.parameter else top.box)
        while box and self.shows(use.site.span):
            key = use.site.span.dialect.key_of
            rows = [it for it in box.rows if it.actual and key(it.name) == key(use.site.span.name)]
            if rows:
                self.recorder.open(box, rows[0])
                return
            box = box.parent

    def warn(self, warning: Diagnostic) -> None:
        self.recorder.warnings += self.recorder.render(warning)

    def block(self, body: Code, node: ir.Block) -> Code:
        body = super().block(body, node)
        outline = node.outline() if self.sees_assignments and node.outline else None
        if not (outline and self.shows(outline.first)):
            return body
        recorder, boxes = self.recorder, self.recorder.boxes
        assert self._program
        is_outermost = any(node is step.statement for step in self._program.steps)
        shown = self._as_shown(outline)

        def run_body(frame: int) -> Any:
            if self.is_on:
                boxes.declare(boxes.innermost[frame], shown)
                recorder.catch_up()
            return body(frame)

        def run(frame: int) -> Any:
            self._last_end = shown.last if is_outermost else self._last_end
            if self.is_on:
                recorder.catch_up()
                if is_outermost:
                    recorder.close_all()
                box = boxes.open_block(shown, frame, is_outermost)
                boxes.declare(box, shown)
                recorder.open(box)
                recorder.step(Kind.ENTER, ("Enter {}", box.title), shown.first, frame)
            label = self.minding_jumps(body, shown.first, frame)
            if self.is_on and not (label or is_outermost):
                title = boxes.innermost[frame].title
                recorder.step(Kind.LEAVE, ("Leave {}", title), shown.last, frame, leaves=1)
            return label

        return run_body if outline.is_body else run

    def _as_shown(self, outline: ir.Outline) -> ir.Outline:
        """The block of a fragment is all that was ever declared."""
        is_a_fragment = not outline.first.text
        return (
            outline._replace(variables=self._in_use(outline.variables))
            if is_a_fragment
            else outline
        )

    def _in_use(
        self, variables: tuple[ir.Variable | ir.Array, ...]
    ) -> tuple[ir.Variable | ir.Array, ...]:
        """Those that this fragment declares, or that it or any routine it may reach names."""
        assert self._program
        slots, routines = set(), set()
        unread: list[object] = [self._program.steps]
        while unread:
            for node in nodes_within(unread.pop()):
                if isinstance(node, ir.Variable | ir.Array):
                    slots.add(node.slot)
                target = getattr(node, "procedure", None) or getattr(node, "target", None)
                if isinstance(target, ir.Routine) and target not in routines:
                    routines.add(target)
                    unread.append(self.runtime.definitions.get(target))
        own = self._program.span.source
        return (*[it for it in variables if it.slot in slots or it.span.source is own],)

    def statement(self, run: Code, span: Span) -> Code:
        if not self.watches(span):
            return run
        recorder, name = self.recorder, span.brief.partition("(")[0] or span.brief

        def run_and_tell(frame: int) -> Any:
            if not self.sees_assignments:
                return run(frame)
            printed = recorder.characters_printed()
            label = self.minding_jumps(run, span, frame)
            if not self.is_on:
                return label
            last = recorder.steps[-1]
            if label:
                recorder.jump(label, frame, span, frame)
            elif saying := recorder.take_changes(frame):
                recorder.step(Kind.STATEMENT, saying, span, frame)
            elif not (last.kind is Kind.RETURN and last.place == span):
                has_printed = recorder.characters_printed() > printed
                saying = "Output from {}" if has_printed else "{} is done", name
                recorder.step(Kind.STATEMENT, saying, span, frame)
            return label

        return run_and_tell

    def condition(self, test: Code, node: ir.If | ir.Conditional | ir.LabelChoice) -> Code:
        span, recorder = node.condition.span, self.recorder
        if not self.watches(span) or span == node.span:  # the checker's own have no IF
            return test

        def test_and_tell(frame: int) -> Any:
            outcome = test(frame)
            if self.is_on:
                recorder.catch_up()
                saying = "{} is {}", span.brief, text_of(bool(outcome), span.dialect)
                recorder.step(Kind.TEST, saying, span, frame)
            return outcome

        return test_and_tell

    def loop(self, run: Loop, clause: ir.ForClause) -> Loop:
        if not self.watches(clause.span):
            return run

        def run_and_tell(frame: int, body: Code, resumed: bool) -> ir.Label | None:
            label = run(frame, body, resumed)
            if self.is_on and not label:
                self._loop_step("The loop is over", clause, frame)
            return label

        return run_and_tell

    def rounds(self, clause: ir.ForClause) -> list[Callable[[Code, int], Code]]:
        def watched(body: Code, address: int) -> Code:
            if not self.sees_assignments:
                return body
            number, target = 0, self.located

            def tell_and_run(frame: int) -> Any:
                nonlocal number
                number += 1
                if self.is_on:
                    self.note_assignment(target, clause.span, frame)
                    self._loop_step(f"Round {number:,} of the loop", clause, frame)
                return body(frame)

            return tell_and_run

        return [watched] if self.watches(clause.span) else []

    def _loop_step(self, sentence: str, clause: ir.ForClause, frame: int) -> None:
        more, *pieces = self.recorder.take_changes(frame) or ("",)
        saying = f"{sentence}: {more}" if more else sentence, *pieces
        self.recorder.step(Kind.LOOP, saying, clause.span, frame)

    def destination(self, find: Code, node: ir.GoTo) -> Code:
        def find_and_tell(frame: int) -> Any:
            if self.is_on and self.shows(
                node.span
            ):  # told only if finding the label takes steps of its own
                saying = "For the jump, find the label that {} gives", node.target.span.brief
                self.recorder.owed_step = partial(
                    self.recorder.step, Kind.STATEMENT, saying, node.span, frame
                )
            found = find(frame)
            self.recorder.owed_step = None
            if not self.is_on:
                return found
            if found and found[0].ends_run:
                self.stopped_at = node.span if self.shows(node.span) else None
            elif found:
                if self.shows(node.span) or self.shows(found[0].span):
                    self.recorder.jump(found[0], found[1], node.span, frame)
            elif self.shows(node.span):
                sentence = "The switch has no such label, so there is no jump"
                self.recorder.step(Kind.STATEMENT, (sentence,), node.span, frame)
            return found

        return find_and_tell if self.sees_assignments else find

    def procedure(self, body: Code, routine: ir.Routine) -> Code:
        if not self.watches(routine.span):
            return body
        recorder, load = self.recorder, self.runtime.load

        def run(frame: int) -> Any:
            if not self.sees_assignments:
                return body(frame)
            depth = self.trail.depth
            entry = self.trail.entry(depth)
            caller = self.trail.entry(depth - 1).frame if depth > 1 else 0
            site = entry.site.span if self.shows(entry.site.span) else routine.span
            title = title_of(entry)
            if self.is_on:
                recorder.catch_up()
                recorder.open(recorder.boxes.open_call(entry))
                recorder.owed_step = lambda: recorder.step(
                    Kind.CALL, ("Call {}", title), routine.span, frame, site
                )
            label = self.minding_jumps(body, routine.span, frame)
            if self.is_on and not label:
                recorder.catch_up()
                saying: Saying = "{} returns", title
                if routine.type:
                    result = text_of(load[routine.type](frame + RESULT), routine.span.dialect)
                    saying = "{} returns {}", title, result
                recorder.step(Kind.RETURN, saying, site, caller, leaves=1)
            return label

        return run
