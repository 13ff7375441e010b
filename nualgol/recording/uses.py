"""Wraps the closures that use a name parameter or assign to a variable."""

from collections.abc import Callable
from typing import Any, NamedTuple

from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from nualgol.evaluator import arrays
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.runtime import Jump
from nualgol.evaluator.storage import Address
from nualgol.evaluator.views import ArrayView, element_name
from nualgol.recording.memory import text_of
from nualgol.recording.model import Kind, Saying
from nualgol.recording.recorder import Recorder
from nualgol.values.types import STRING, Value
from nualgol.watching.tracker import Tracker


class Located(NamedTuple):
    """A variable that has been found, with all name parameters followed to their ends."""

    place: ir.Place
    at: Preparer
    frame: int
    address: Address


class UseProbes(Tracker):
    recorder: Recorder
    is_on = False
    """Whether steps are being recorded just now. Until it is full, it `sees_assignments`."""
    stopped_at: Span | None = None
    """The statement that has ended the run early."""
    located: Located | None = None
    """The latest. A variable is found last of all that its subscripts need."""

    def watches(self, span: Span) -> bool:
        return self.sees_assignments and self.shows(span)

    def minding_jumps(self, run: Code, place: Span, frame: int) -> Any:
        """Run some code, and tell of any jump out of it that no GO TO made, such as a READ's."""
        recording, before = self.recorder.recording, self.recorder.recording.count()
        try:
            return run(frame)
        except Jump as jump:
            is_told = recording.count() > before and recording.steps[-1].kind is Kind.JUMP
            if jump.label.ends_run:
                self.stopped_at = self.stopped_at or place
            elif self.is_on and not is_told:
                self.recorder.jump(jump.label, jump.frame, place, frame)
            raise

    def reading(self, read: Code, node: ir.NameParameter, at: Preparer) -> Code:
        def answer(value: Value, frame: int) -> Saying:
            value = self.runtime.load[STRING](value) if node.type is STRING else value
            return "{} gives the value {}", node.span.name, text_of(value, node.span.dialect)

        visit = self._visiting(read, node, at, "For the value of {}, work out {} in {}", answer)
        return super().reading(visit, node, at)

    def locator(self, locate: Code, place: ir.Place, at: Preparer) -> Code:
        if isinstance(place, ir.NameParameter):
            return super().locator(self._visiting_for_variable(locate, place, at), place, at)

        def locate_and_note(frame: int) -> Address:
            address = locate(frame)
            self.located = Located(place, at, frame, address)
            return address

        return locate_and_note if self.sees_assignments else locate

    def setter(self, settle: Code, place: ir.Place, at: Preparer) -> Code:
        if not self.watches(place.span):
            return super().setter(settle, place, at)
        if isinstance(place, ir.NameParameter):
            settle = super().setter(self._visiting_for_variable(settle, place, at), place, at)

        def settle_and_note(frame: int) -> Any:
            assign, target = settle(frame), self.located

            def assign_and_note(value: Value) -> None:
                assign(value)
                if self.is_on:
                    self.note_assignment(target, place.span, frame)

            return assign_and_note if self.sees_assignments else assign

        return settle_and_note

    def note_assignment(self, target: Located | None, place: Span, frame: int) -> None:
        if target and (name := self._name_of(target, frame)):
            value = self.runtime.load[target.place.type](target.address)
            self.recorder.assigned(
                target.address, name, text_of(value, place.dialect), place, frame
            )

    def _name_of(self, target: Located, user: int) -> str | None:
        """None for a variable of the library's, or one that the checker has added."""
        place, at, frame, address = target
        if cell := self.recorder.memory.cell_at(address):
            return self.recorder.boxes.name_of(cell, user)
        if not self.shows(place.span):
            return None
        if isinstance(place, ir.Element):
            view = ArrayView(self.runtime, place.type, arrays.descriptor_of(place.array, at)(frame))
            return element_name(place.array.span, view.subscripts_at(address))
        return place.span.brief_name if isinstance(place, ir.Substring) else None

    def _visiting_for_variable(self, find: Code, node: ir.NameParameter, at: Preparer) -> Code:
        def answer(_: object, frame: int) -> Saying:
            if name := self.located and self._name_of(self.located, frame):
                return "{} gives the variable {}", node.span.name, name
            return "{} gives a variable of the library", node.span.name

        return self._visiting(
            find, node, at, "For the variable that {} stands for, find {} in {}", answer
        )

    def _visiting(
        self,
        use: Code,
        node: ir.NameParameter,
        at: Preparer,
        going: str,
        answer: Callable[[Any, int], Saying],
    ) -> Code:
        """Make a step of going to the actual parameter, and another of coming back."""
        if node.is_found or not self.watches(node.span):
            return use
        recorder, runtime, slot = self.recorder, self.runtime, at.address(node.slot)

        def visit(frame: int) -> Any:
            address = slot(frame)
            actual = runtime.numbered[runtime.cells[address]].node.value.span
            if self.is_on:
                recorder.catch_up()
                box, row = recorder.boxes.parameters[address]
                recorder.open(box, row)
                if row.home and row.actual:
                    saying = going, node.span.name, row.actual, row.home.title
                    recorder.step(Kind.GO, saying, actual, row.home.frame, node.span)
            outcome = self.minding_jumps(use, node.span, frame)
            if self.is_on:
                recorder.catch_up()
                recorder.step(Kind.BACK, answer(outcome, frame), node.span, frame, actual, leaves=1)
            return outcome

        return visit
