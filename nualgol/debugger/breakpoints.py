"""Breakpoints: where they lie, and whether their conditions hold."""

import os
import re
from collections.abc import Iterator

from attrs import Factory, define

from nualgol.checked import tree as ir
from nualgol.checker.surroundings import Surroundings
from nualgol.debugger.entries import DebugError, Entry
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.syntax import tree
from nualgol.syntax.traversal import nodes_within
from nualgol.values.types import BOOLEAN
from nualgol.watching.frames import Activation
from nualgol.watching.points import Passage, Point
from nualgol.watching.tracker import Tracker


@define(eq=False)
class Breakpoint:
    number: int
    places: list[Span]
    """Its statements, or the names of its procedures in their declarations."""
    is_on_a_call: bool
    condition: str = ""
    _checked: dict[object, Entry] = Factory(dict)

    def __str__(self) -> str:
        first = self.places[0]
        where = f"{first.name}, " * self.is_on_a_call + f"{first.place[0]}:{first.line}"
        return f"Breakpoint {self.number} at {where}" + (self.condition and f" if {self.condition}")

    def lies_at(self, point: Point) -> bool:
        is_its_kind = point.passage is Passage.CALL if self.is_on_a_call else point.leads_its_line
        return is_its_kind and point.span in self.places

    def holds(self, at: Activation, tracker: Tracker) -> bool:
        """Raises AlgolError or DebugError if its condition fails."""
        if not self.condition:
            return True
        key = at.routine, at.place
        if key not in self._checked:
            self._checked[key] = self.checked(tracker.frames.surroundings(at), tracker)
        return bool(self._checked[key].value(at.frame))

    def checked(self, around: Surroundings | None, tracker: Tracker) -> Entry:
        entry = Entry(self.condition, around, tracker)
        item = entry.expression()
        if item.type is not BOOLEAN or isinstance(item, ir.Array):
            raise DebugError(f"the condition {self.condition} is not true or false")
        return entry


def places_of(written: str, tracker: Tracker, usual: Source) -> tuple[list[Span], bool]:
    """Those of a LINE, a FILE:LINE or a PROCEDURE, and whether it is the last."""
    if not (line := re.fullmatch(r"(?:(.+):)?\s*([0-9]{1,9})", written)):
        return _procedures_named(written, tracker), True
    return statements_at(
        _sources_named(line[1], tracker) if line[1] else [usual], int(line[2]), tracker
    ), False


def statements_at(sources: list[Source], line: int, tracker: Tracker) -> list[Span]:
    """Those of the line, or else of the next one that has any."""
    spans = [it.span for it in tracker.points if it.leads_its_line and it.span.source in sources]
    found = min((each.line for each in spans if each.line >= line > 0), default=None)
    if found is None:
        raise DebugError(f"there is no statement at line {line} or after it")
    return [each for each in spans if each.line == found]


def _sources_named(name: str, tracker: Tracker) -> list[Source]:
    found = [
        each
        for each in tracker.sources
        if name == os.path.basename(each.name)
        or os.path.realpath(name) == os.path.realpath(each.name)
    ]
    if not found:
        raise DebugError(f"{name} is no ALGOL file of this program")
    return found


def procedures(tracker: Tracker) -> Iterator[tree.Name]:
    nodes = nodes_within([each.checker.tree for each in tracker.sources.values()])
    return (each.name for each in nodes if isinstance(each, tree.ProcedureDeclaration))


def _procedures_named(written: str, tracker: Tracker) -> list[Span]:
    names, squeezed = [*procedures(tracker)], "".join(written.split())
    if found := [it.span for it in names if it.key == it.span.dialect.key_of(squeezed)]:
        return found
    guess = nearest_spelling(written, [str(each) for each in names])
    advice = f"; did you mean {guess}?" if guess else ""
    raise DebugError(f"{written} is neither a line nor a procedure of this program{advice}")
