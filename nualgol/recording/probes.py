"""Wraps the closures of blocks, statements and calls, so that they tell the recorder of each step.

Only the user's own ALGOL is wrapped, so a call of anything else lies within one step. Once the
recording is full the wrappers stand aside, and native code may take over.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT
from nualgol.checked.traversal import nodes_within
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import render
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.evaluator.loops import Loop
from nualgol.evaluator.preparer import Code
from nualgol.evaluator.runtime import Runtime
from nualgol.linking.building import Builder
from nualgol.recording.memory import text_of
from nualgol.recording.model import Kind, Saying
from nualgol.recording.recorder import Recorder
from nualgol.recording.uses import UseProbes


class Probes(UseProbes):
    def __init__(self, runtime: Runtime, builder: Builder, on_full: Callable[[], object]) -> None:
        """The procedures in the builder's folders are single steps, like the standard ones."""

        @cache
        def is_shown(source: Source) -> bool:
            is_main = source in self.recorder.recording.programs
            is_own = is_main or not builder.is_from_a_folder(source)
            return is_own and source.language is Language.ALGOL and not source.is_library

        def stand_aside() -> None:
            self.is_on = False
            on_full()

        self.is_on = True
        self.runtime = runtime
        self.shows = lambda span: is_shown(span.source)
        self.recorder = Recorder(runtime, self.shows, stand_aside)
        self._site: tuple[ir.Call, int] | None = None
        """The call that is just being made, and the caller's frame."""
        self._program: ir.Program | None = None
        self._last_end: Span | None = None

    def begin(self, program: ir.Program) -> None:
        self._program, self._last_end, self.stopped_at = program, None, None
        self.recorder.recording.programs.append(program.span.source)
        self.recorder.close_all()

    def end(self, error: Diagnostic | None) -> None:
        sentence = "The run is stopped here" if self.stopped_at else "The run has ended"
        self.recorder.finish(error, (sentence,), self.stopped_at or self._last_end)

    def warn(self, warning: Diagnostic) -> None:
        self.recorder.warnings += render(warning)

    def block(self, body: Code, node: ir.Block) -> Code:
        outline = node.outline() if self.is_on and node.outline else None
        if not (outline and self.shows(outline.first)):
            return body
        recorder, boxes = self.recorder, self.recorder.boxes
        assert self._program
        is_outermost = any(node is step.statement for step in self._program.steps)
        title = f"Block at line {outline.first.line}"
        if is_outermost:
            title = "Main block"
        if not outline.first.text:  # a fragment, whose block is all that was ever declared
            outline = outline._replace(variables=self._in_use(outline.variables))

        def run_body(frame: int) -> Any:
            if self.is_on:
                boxes.declare(boxes.innermost[frame], outline)
                recorder.catch_up()
            return body(frame)

        def run(frame: int) -> Any:
            if not self.is_on:
                return body(frame)
            recorder.catch_up()
            if is_outermost:
                recorder.close_all()
                self._last_end = outline.last
            box = boxes.open_block(title, frame)
            boxes.declare(box, outline)
            recorder.open(box)
            recorder.step(Kind.ENTER, ("Enter {}", title), outline.first, frame)
            label = self.minding_jumps(body, outline.first, frame)
            if self.is_on and not (label or is_outermost):
                recorder.step(Kind.LEAVE, ("Leave {}", title), outline.last, frame, leaves=1)
            return label

        return run_body if outline.is_body else run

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
            if not self.is_on:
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
            if not self.is_on:
                return body
            number, target = 0, self.located

            def tell_and_run(frame: int) -> Any:
                nonlocal number
                if self.is_on:
                    number += 1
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
            if self.watches(node.span):  # told only if finding the label takes steps of its own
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

        return find_and_tell if self.is_on else find

    def passes(self, node: ir.Call) -> list[Callable[[int, int], None]]:
        def note_site(caller: int, frame: int) -> None:
            self._site = node, caller

        return [note_site] if self.watches(node.procedure.span) else []

    def procedure(self, body: Code, routine: ir.Routine) -> Code:
        if not self.watches(routine.span):
            return body
        recorder, load = self.recorder, self.runtime.load

        def run(frame: int) -> Any:
            if not self.is_on:
                return body(frame)
            (call, caller), self._site = self._site or (None, frame), None
            site = call.span if call and self.shows(call.span) else routine.span
            recorder.catch_up()
            box = recorder.boxes.open_call(routine, frame, call)
            recorder.open(box)
            recorder.owed_step = lambda: recorder.step(
                Kind.CALL, ("Call {}", box.title), routine.span, frame, site
            )
            label = self.minding_jumps(body, routine.span, frame)
            if self.is_on and not label:
                recorder.catch_up()
                saying: Saying = "{} returns", box.title
                if routine.type:
                    result = text_of(load[routine.type](frame + RESULT), routine.span.dialect)
                    saying = "{} returns {}", box.title, result
                recorder.step(Kind.RETURN, saying, site, caller, leaves=1)
            return label

        return run
