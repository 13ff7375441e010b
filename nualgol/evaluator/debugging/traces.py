"""The traces, which print a line for each assignment, statement, jump, IF clause or call."""

import time
from collections.abc import Callable, Iterable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.diagnostics.directives import WATCHING, Directive, key_of
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Setter
from nualgol.evaluator import arrays, views
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.runtime import Jump, Runtime
from nualgol.evaluator.storage import Address
from nualgol.values.display import display
from nualgol.values.types import STRING, Value


def is_any_watched(nodes: Iterable[object], at: Preparer) -> bool:
    """Whether a trace, chart or dump may need to see one of these nodes run."""
    runtime = at.runtime
    for node in nodes if runtime.coverage or runtime.aids.on_name else ():
        if isinstance(node, ir.Block) and node.error_dump:
            return True
        if isinstance(node, ir.NameParameter) and at.traces_uses(node):
            return True
        if isinstance(node, ir.Call) and key_of(node.procedure.name) in runtime.aids.followed:
            return True
        span = getattr(node.label if isinstance(node, ir.Labelled) else node, "span", None)
        coverage = span and runtime.coverage.get(span.source)
        if span and coverage and coverage.touches(WATCHING, span.start):
            return True
    return False


def _variable(place: ir.Place) -> Span:
    if isinstance(place, ir.Substring):
        return _variable(place.string)
    return place.array.span if isinstance(place, ir.Element) else place.span


def traces_values(place: ir.Place | ir.Array, at: Preparer) -> bool:
    name = place.span if isinstance(place, ir.Array) else _variable(place)
    return at.covers(Directive.VALUETRACE, name, name.text)


def _report_value(at: Preparer, span: Span, name: str, value: Value) -> None:
    at.runtime.note(f"**{at.runtime.aids.prefix(span)}:{name}={display(value)}")


def value_setter(place: ir.Place, locate: Code, at: Preparer) -> Code:
    """In place of the setter of anything but a name parameter."""
    store = element_store(place.array, at) if isinstance(place, ir.Element) else None
    runtime, name = at.runtime, place.span.brief_name

    def settle(frame: int) -> Setter:
        address = locate(frame)

        def assign(value: Value) -> None:
            runtime.store[place.type](address, value)
            _report_value(at, place.span, name, runtime.load[place.type](address))

        return (lambda value: store(frame, address, value)) if store else assign

    return settle


def element_store(array: ir.Array, at: Preparer) -> Callable[[int, Address, Value], None]:
    runtime, descriptor_of = at.runtime, arrays.descriptor_of(array, at)

    def store(frame: int, address: Address, value: Value) -> None:
        runtime.store[array.type](address, value)
        subscripts = views.ArrayView(runtime, array.type, descriptor_of(frame)).subscripts_at(
            address
        )
        name = views.element_name(array.span, subscripts)
        _report_value(at, array.span, name, runtime.load[array.type](address))

    return store


def reporting_setter(
    place: ir.NameParameter, settle: Code, report: Callable[[int, Value], None], at: Preparer
) -> Code:
    """`report` gets the frame and the value after each assignment."""
    plain = at.runtime.load[STRING] if place.type is STRING else lambda value: value

    def settle_and_report(frame: int) -> Setter:
        assign = settle(frame)

        def assign_and_report(value: Value) -> None:
            shown = plain(value)
            assign(value)
            report(frame, shown)

        return assign_and_report

    return settle_and_report


def parameter_setter(place: ir.NameParameter, settle: Code, at: Preparer) -> Code:
    name = place.span.name
    return reporting_setter(
        place, settle, lambda _, value: _report_value(at, place.span, name, value), at
    )


def announced(run: Code, text: str, at: Preparer) -> Code:
    def announce(frame: int) -> Any:
        at.runtime.note(text)
        return run(frame)

    return announce


def line(run: Code, span: Span, at: Preparer) -> Code:
    is_covered = at.covers(Directive.LINETRACE, span)
    return announced(run, at.runtime.aids.line(span), at) if is_covered else run


def label(run: Code, label: ir.Label, at: Preparer) -> Code:
    if not at.covers(Directive.GOTOTRACE, label.span):
        return run
    return announced(run, f"LABEL {label.name} AT {at.runtime.aids.line(label.span)}", at)


def destination(evaluate: Code, span: Span, at: Preparer) -> Code:
    if not at.covers(Directive.GOTOTRACE, span):
        return evaluate
    line_of = at.runtime.aids.line

    def find(frame: int) -> Any:
        found = evaluate(frame)
        to = f"{found[0].name} AT {line_of(found[0].span)}" if found else "NO LABEL"
        at.runtime.note(f"GOTO FROM {line_of(span)} TO {to}")
        return found

    return find


def condition(test: Code, span: Span, at: Preparer) -> Code:
    """`span` starts at the IF."""
    prints, counts = at.covers(Directive.IFTRACE, span), at.covers(Directive.IFTABLE, span)
    runtime = at.runtime
    clause = (prints or counts) and runtime.coverage[span.source].if_clauses.get(span.start)
    if not clause:
        return test
    line, serial = runtime.aids.line(span), clause[1]

    def observe(frame: int) -> Any:
        outcome = test(frame)
        if prints:
            runtime.note(f"IF {serial} AT {line} IS {display(bool(outcome))}")
        if counts:
            runtime.aids.charts.if_outcomes[span.source, span.start, bool(outcome)] += 1
        return outcome

    return observe


def traced_callee(callee: Any, call: ir.Call, at: Preparer) -> "TracedCallee | None":
    """What stands in for the procedure at this call, if PROCEDURETRACE may have to see it."""
    if call.procedure.span.source.is_library or not at.runtime.coverage:
        return None
    name, coverage = call.procedure.name, at.runtime.coverage.get(call.span.source)
    named = (
        coverage.named_at(Directive.PROCEDURETRACE, call.span.start) if coverage else frozenset()
    )
    is_covered = at.covers(Directive.PROCEDURETRACE, call.span, name)
    if is_covered or named or key_of(name) in at.runtime.aids.followed:
        return TracedCallee(callee, call, is_covered, named, at.runtime)
    return None


class TracedCallee:
    """Stands in for a prepared procedure at one call.

    A procedure that the directive names is traced wherever it is called from, for as long as a
    call in the covered text is under way. That takes in its own recursive calls.
    """

    def __init__(
        self, callee: Any, call: ir.Call, is_covered: bool, named: frozenset[str], runtime: Runtime
    ) -> None:
        self._callee = callee
        self._name = call.procedure.name
        self._line = runtime.aids.line(call.span)
        self._is_covered = is_covered
        self._named = named
        self._runtime = runtime
        self._note = runtime.note

    def run(self, frame: int) -> None:
        runtime, outer = self._runtime, self._runtime.aids.followed_now
        runtime.aids.followed_now = outer | self._named
        try:
            if self._is_covered or key_of(self._name) in outer:
                self._run_traced(frame)
            else:
                self._callee.run(frame)
        finally:
            runtime.aids.followed_now = outer

    def _run_traced(self, frame: int) -> None:
        self._note(f"ENTER {self._name} FROM {self._line}")
        start = time.process_time()

        def leave(how: str) -> None:
            milliseconds = 1000 * (time.process_time() - start)
            self._note(f"EXIT {self._name} {how} {self._line} AFTER {milliseconds:.1f} MS")

        try:
            self._callee.run(frame)
        except Jump:
            leave("BY A JUMP, CALLED FROM")
            raise
        leave("TO")
