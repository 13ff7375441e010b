"""Keeps the steps of a run, and the stack of blocks, calls and uses that are under way."""

from collections.abc import Callable, Sequence

from nualgol.checked import tree as ir
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import render
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import listed
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Address
from nualgol.recording import model
from nualgol.recording.boxes import Boxes
from nualgol.recording.memory import Memory
from nualgol.recording.model import Activity, Box, Kind, Recording, Row, Saying, Step
from nualgol.recording.printed import Printed

_MOST_ASSIGNMENTS_TOLD = 4
_STEPS_DROPPED_AT_ONCE = 2000


class Recorder:
    def __init__(
        self,
        runtime: Runtime,
        shows: Callable[[Span], bool],
        on_full: Callable[[], object],
        last_steps: int | None,
    ) -> None:
        """With `last_steps` it is never full, but drops its older steps."""
        self._last_steps = last_steps
        self.recording = Recording()
        self.steps = self.recording.steps
        self.memory = Memory(runtime, self.recording.count)
        self.boxes = Boxes(runtime, self.recording, self.memory, shows)
        self.limit_reached = ""
        """Such as "20,000 steps", once the recording is full."""
        self.top: Activity | None = None
        self.owed_step: Callable[[], object] | None = None
        """Makes a step that has been put off, as a call's is until its body has its variables."""
        self.warnings = ""
        """For the next step."""
        self.render: Callable[[Diagnostic], str] = render
        """Words a warning or an error for its step."""
        self._shows = shows
        self._on_full = on_full
        self._printer = runtime.devices.printer
        self._printed = Printed()
        self._assignments: dict[Address, tuple[str, str]] = {}
        """The names and values that no step has told of yet."""
        self._last_target: tuple[Span, int] | None = None

    def take_print(self, text: str) -> None:
        self._printed.add(text)
        if not self.steps:  # the recording has not begun
            self._printed.keep_only_the_end(self._printed.length)

    def characters_printed(self) -> int:
        return self._printed.length_with(self._printer.unshown_text())

    def so_far(self) -> Recording:
        """The recording, whose last step has all that has been printed."""
        self._drop_old_steps()
        recording = self.recording
        recording.output, recording.output_start = self._printed.text(self._printer.unshown_text())
        if self.steps:
            self.steps[-1].printed = recording.output_start + len(recording.output)
        if self.limit_reached:
            recording.notice = (
                f"The recording stops after {self.limit_reached}, and the run went on"
            )
        elif recording.dropped:
            recording.notice = (
                f"These are the last {len(self.steps):,} of {recording.count():,} steps"
            )
        return recording

    def _drop_old_steps(self) -> None:
        if self._last_steps and (excess := len(self.steps) - self._last_steps) > 0:
            del self.steps[:excess]
            self.recording.dropped += excess
            self.memory.forget_before(self.recording.dropped)
            self._printed.keep_only_the_end(self.steps[0].printed)

    def assigned(self, address: Address, name: str, text: str, target: Span, frame: int) -> None:
        self.memory.assigned(address)
        self._assignments[address] = name, text
        self._last_target = target, frame

    def take_changes(self, frame: int) -> Saying | None:
        """The assignments, with any change that none of them made, such as a READ of an array."""
        for cell in self.memory.note_changes():
            self._assignments[cell.address] = self.boxes.name_of(cell, frame), cell.history[-1].text
        return self._take_assignments()

    def _take_assignments(self) -> Saying | None:
        if not self._assignments:
            return None
        told = [*self._assignments.values()][:_MOST_ASSIGNMENTS_TOLD]
        more = len(self._assignments) - len(told)
        self._assignments.clear()
        sentence = ", ".join(["{} becomes {}"] * len(told)) + f", and {more:,} more" * bool(more)
        return sentence, *[piece for pair in told for piece in pair]

    def catch_up(self) -> None:
        """Make any steps that are owed, before something new begins."""
        if make_step := self.owed_step:
            self.owed_step = None
            make_step()
        if (saying := self._take_assignments()) and self._last_target:
            self.step(Kind.STATEMENT, saying, *self._last_target)

    def step(
        self,
        kind: Kind,
        saying: Saying,
        place: Span | None,
        frame: int,
        other_place: Span | None = None,
        *,
        leaves: int = 0,
    ) -> None:
        """Add a step in this frame. The innermost `leaves` activities end with it."""
        if self.limit_reached:
            return
        self.memory.note_changes()
        step = self._add(kind, saying, place, other_place, self.boxes.innermost.get(frame))
        for _ in range(leaves):
            self.close()
        step.leaves, step.depth = leaves, self._depth() - (kind in (Kind.CALL, Kind.GO))
        if self._last_steps:
            if len(self.steps) >= self._last_steps + _STEPS_DROPPED_AT_ONCE:
                self._drop_old_steps()
        elif len(self.steps) >= model.MOST_STEPS:
            self.stop(f"{model.MOST_STEPS:,} steps")
        elif self.memory.values_kept >= model.MOST_VALUES:
            self.stop(f"{model.MOST_VALUES:,} values")

    def open(self, box: Box, parameter: Row | None = None) -> None:
        is_deeper = box.is_call or parameter is not None
        self.top = Activity(self.top, box, parameter, self._depth() + is_deeper)

    def close(self) -> None:
        assert self.top
        if self.top.parameter is None:
            self.boxes.close(self.top.box)
        self.top = self.top.outer

    def close_all(self) -> None:
        while self.top:
            self.close()

    def jump(self, label: ir.Label, home: int, place: Span, frame: int) -> None:
        """A jump from `place` to the label in the frame `home`."""
        self.catch_up()
        left = self._left_by_jump(label, home)
        titles = [each.box.title for each in left if each.parameter is None]
        saying: Saying = ("Jump to {}", label.name)
        if titles:
            saying = f"Jump to {{}}, which leaves {_blanks_for(titles)}", label.name, *titles[:3]
        self.step(Kind.JUMP, saying, place, frame, label.span, leaves=len(left))

    def finish(self, error: Diagnostic | None, saying: Saying, end: Span | None) -> None:
        if not self.limit_reached:
            self.catch_up()
            if self.top:  # with none, the core may have been freed
                self.memory.note_changes()
        box = (top.parameter.home if top.parameter else top.box) if (top := self.top) else None
        if error:
            step = self._add(Kind.ERROR, ("The run stops on an error",), error.span, None, box)
            step.error = self.render(error)
        else:
            step = self._add(Kind.END, saying, end, None, box)
        step.depth = 0

    def end_on(self, errors: Sequence[Diagnostic]) -> None:
        """End on any error from outside the steps, such as a file that could not be stored."""
        if errors and not (self.steps and self.steps[-1].error):
            self.close_all()
            self.finish(errors[0], (), None)
        elif not self.steps:
            self.finish(None, ("No ALGOL program was run",), None)

    def _left_by_jump(self, label: ir.Label, home: int) -> list[Activity]:
        """If the label is a library's, it has no box, but the calls it made lie above its frame."""
        target, left, activity = self.boxes.home_of(label.span, home), [], self.top
        while activity and (activity.box is not target or activity.parameter):
            left.append(activity)
            activity = activity.outer
        while not target and left and (left[-1].parameter or left[-1].box.frame <= home):
            left.pop()
        return left

    def _depth(self) -> int:
        return self.top.depth if self.top else 0

    def _add(
        self, kind: Kind, saying: Saying, place: Span | None, other: Span | None, box: Box | None
    ) -> Step:
        place, other = [each if each and self._shows(each) else None for each in (place, other)]
        printed = self.characters_printed()
        self.steps.append(Step(kind, saying, place, other, box, self.top, self._depth(), printed))
        self.steps[-1].warnings, self.warnings = self.warnings, ""
        return self.steps[-1]

    def stop(self, limit: str) -> None:
        self.limit_reached = limit
        saying = f"The recording stops here, at its limit of {limit}, and the run goes on"
        self._add(Kind.FULL, (saying,), self.steps[-1].place, None, None).depth = 0
        self._on_full()


def _blanks_for(titles: Sequence[str]) -> str:
    pieces = ["{}"] * min(3, len(titles)) + [f"{len(titles) - 3:,} more"] * (len(titles) > 3)
    return listed(pieces)
