"""Shows the names and the calls at a stop. Nothing here runs any of the program."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from nualgol.checked.layout import NEED_FLAG, PASSED_VALUE, RESULT
from nualgol.checked.tree import Slot
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.source import Span
from nualgol.evaluator.storage import place_of_variable
from nualgol.evaluator.views import ArrayView
from nualgol.values.display import display, type_name
from nualgol.values.passing import Passing
from nualgol.values.types import Kind
from nualgol.watching.actuals import actual_at, text_of_actual
from nualgol.watching.frames import Activation, Seen, title_of
from nualgol.watching.tracker import Tracker

_ELEMENTS_IN_BRIEF = 8
_LONGEST_VALUE = 80


class Shown(NamedTuple):
    name: str
    type: str
    text: str
    is_an_actual: bool = False
    """If so, `text` is what the parameter stands for, and no value."""
    array: ArrayView | None = None
    home: str = ""
    """The block that the actual belongs to."""

    def __str__(self) -> str:
        return f"{self.name} {'->' if self.is_an_actual else '='} {self.text}"


def names_in(seen: Seen, tracker: Tracker) -> Iterator[Shown]:
    """Its parameters and variables, and a function's result."""
    for symbol in seen.symbols:
        if isinstance(symbol.home, Slot) and not symbol.is_doubtful:
            yield _shown(symbol, seen.frame, tracker)
    if (routine := seen.call and seen.call.site.routine) and routine.type:
        value, dialect = (
            tracker.runtime.load[routine.type](seen.frame + RESULT),
            routine.span.dialect,
        )
        yield Shown(routine.name, "result", display(value, dialect))


def in_brief(view: ArrayView, name: Span) -> str:
    values = [
        display(view.value(it), name.dialect)
        for it in islice(view.subscripts(), _ELEMENTS_IN_BRIEF)
    ]
    more = ", ..." * (len(view) > _ELEMENTS_IN_BRIEF)
    return f"{name.dialect.subscripted('', view.bounds)} {', '.join(values)}{more}"


def _shown(symbol: Symbol, frame: int, tracker: Tracker) -> Shown:
    runtime, name, dialect = tracker.runtime, symbol.name.span, symbol.name.span.dialect
    address = symbol.slot.offset + (frame if symbol.slot.level else 0)
    words = [type_name(symbol.type, dialect)] if symbol.type else []
    words += [symbol.kind.value] * (symbol.kind is not Kind.SIMPLE)
    type = dialect.folded(" ".join(["own"] * symbol.is_own + words).lower())
    if symbol.kind is Kind.ARRAY and symbol.type:
        view = ArrayView(runtime, symbol.type, runtime.cells[address])
        return Shown(name.name, type, in_brief(view, name), array=view)
    if symbol.passing is Passing.REFERENCE:  # reading it runs none of the program
        thunk = runtime.numbered[runtime.cells[address]]
        text = f"{text_of_actual(thunk.node.value.span)} as found at the call"
        with suppress(PlacedFault):
            text += f", now {display(thunk.value(runtime.cells[address + 1]), dialect)}"
        return Shown(name.name, type, text, is_an_actual=True)
    is_met = symbol.passing is Passing.NEED and runtime.cells[address + NEED_FLAG]
    has_own_value = is_met or symbol.passing is Passing.VALUE_RESULT
    address += PASSED_VALUE * bool(has_own_value)
    if symbol.kind is Kind.SIMPLE and symbol.type and (has_own_value or not symbol.by_name):
        where = place_of_variable(runtime.cells, symbol.type, address)
        text = display(runtime.load[symbol.type](where), dialect)
        return Shown(
            name.name, type, text if len(text) < _LONGEST_VALUE else text[:_LONGEST_VALUE] + "..."
        )
    actual = actual_at(address, symbol.kind, runtime, tracker.shows)
    is_placed = actual.place and tracker.shows(actual.place) and not actual.is_declared
    home = tracker.frames.home_of(actual.place, actual.frame) if actual.place and is_placed else ""
    return Shown(name.name, type, actual.text, is_an_actual=True, home=home)


def heading_of(activation: Activation, tracker: Tracker) -> str:
    """Such as: sum #1(k -> i, n = 10), or: name parameter term -> 1 / i"""
    entry = activation.entry
    if entry is None:
        return "the main program"
    if activation.is_a_use:
        actual = text_of_actual(tracker.frames.actual_of(entry))
        user = (
            f"name parameter {entry.site.span.name}"
            if tracker.shows(entry.site.span)
            else "a standard procedure's parameter"
        )
        return f"{user} -> {actual}"
    own = next((it for it in tracker.frames.seen_from(activation) if it.call == entry), None)
    formals = [
        _shown(it, entry.frame, tracker) for it in (own.symbols if own else ()) if it.is_formal
    ]
    listed = ", ".join(each.name if each.array else str(each) for each in formals)
    return title_of(entry) + (listed and f"({listed})")
