"""Statements that hold other statements, and the ways into them that their labels open.

A statement's closure gives None, or the label of a jump that is on its way out.
"""

from typing import Any, NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.diagnostics.directives import Directive
from nualgol.diagnostics.source import Span
from nualgol.evaluator import calls, jumps, loops
from nualgol.evaluator.debugging import dumps, traces
from nualgol.evaluator.jumps import Entries
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.shortcuts import choices
from nualgol.values.types import Value


class Prepared(NamedTuple):
    run: Code
    entries: Entries


def prepare(node: ir.Statement, at: Preparer) -> Prepared:
    match node:
        case ir.Labelled():
            run, entries = prepare(node.statement, at)
            entries[node.label] = traces.label(run, node.label, at)
            return Prepared(entries[node.label], entries)
        case ir.Sequence():
            return _sequence(node, at)
        case ir.If():
            run, entries = _if(node, at)
            run = _observed(run, node.span, at)
        case ir.For():
            run, entries = _for(node, at)
            run = _observed(run, node.clause.span, at)
        case ir.Assignment() | ir.Perform():
            run, entries = at.code(node), {}
            span = node.action.span if isinstance(node, ir.Perform) else node.span
            if at.covers(Directive.TIMETRACE, span):
                run = at.runtime.aids.charts.timing(run, span)
            run = at.watcher.statement(_observed(run, span, at), span)
        case ir.GoTo():
            run, entries = _observed(at.code(node), node.span, at), {}
        case ir.Show():
            run, entries = at.code(node), {}
        case _:
            return Prepared(at.code(node), {})
    return Prepared(at.watcher.point(run, node), entries)


def _observed(run: Code, span: Span, at: Preparer) -> Code:
    if at.covers(Directive.TIMECHART, span):
        run = at.runtime.aids.charts.charging(run, span)
    return traces.line(run, span, at)


def _sequence(node: ir.Sequence, at: Preparer) -> Prepared:
    prepared = [prepare(statement, at) for statement in node.statements]
    steps = [each.run for each in prepared]

    def run(frame: int) -> Value:
        for step in steps:
            if label := step(frame):
                return label
        return None

    def run_few(frame: int) -> Value:
        return first(frame) or second(frame) or (third and third(frame))

    padded: list[Any] = [*steps, None, None, None]
    first, second, third = padded[:3]
    whole = first if len(steps) == 1 else run_few if len(steps) in (2, 3) else run

    def from_inside(enter: Code, position: int) -> Code:
        rest = range(position + 1, len(steps))

        def resume(frame: int) -> Value:
            if label := enter(frame):
                return label
            for index in rest:
                if label := steps[index](frame):
                    return label
            return None

        return resume

    entries = {
        label: from_inside(enter, position)
        for position, each in enumerate(prepared)
        for label, enter in each.entries.items()
    }
    return Prepared(whole, entries)


def _if(node: ir.If, at: Preparer) -> Prepared:
    then, entries = prepare(node.then, at)
    otherwise, more = prepare(node.otherwise, at) if node.otherwise else (None, {})
    more.update(entries)
    if at.takes_shortcuts:
        return Prepared(choices.choice(node.condition, then, otherwise, at), more)
    test = at.watcher.condition(traces.condition(at.code(node.condition), node.span, at), node)
    return Prepared(
        lambda frame: then(frame) if test(frame) else otherwise and otherwise(frame), more
    )


def _for(node: ir.For, at: Preparer) -> Prepared:
    loop = loops.loop(node.clause, at, node)
    body, inner = prepare(node.body, at)
    if inner:
        body = jumps.landing(body, node.body, inner, at)
    body = at.watcher.round(body, node.clause)

    def from_outside(enter: Code) -> Code:
        rest_of_round = jumps.landing(enter, node.body, inner, at)
        return lambda frame: rest_of_round(frame) or loop(frame, body, True)

    entries = {label: from_outside(enter) for label, enter in inner.items()}
    return Prepared(lambda frame: loop(frame, body, False), entries)


@prepares(ir.Perform)
def _perform(node: ir.Perform, at: Preparer) -> Code:
    if isinstance(node.action, ir.Call):
        return calls.calling(node.action, at, drops_value=True)
    action = at.code(node.action)

    def drop_value(frame: int) -> None:
        action(frame)

    # A front end's own READ or WRITE has `items` too.
    items = getattr(getattr(node.action, "subject", node.action), "items", ())
    if any(isinstance(each, ir.Array | ir.Sublist) for each in items):
        from nualgol.evaluator.transput.volume import weighed

        return weighed(drop_value, node, items, at)
    return drop_value


@prepares(ir.Block)
def _block(node: ir.Block, at: Preparer) -> Code:
    body, entries = prepare(node.body, at)
    if entries:
        body = jumps.landing(body, node.body, entries, at)
    if node.error_dump:
        body = dumps.on_error(body, node.error_dump, at)
    body = at.watcher.block(body, node)
    if not node.offsets and not node.allocations:
        return body
    cells, start, stop = at.cells, node.offsets.start, node.offsets.stop
    zeros = memoryview(bytes(cells.itemsize * len(node.offsets))).cast("q")
    allocations = [at.code(allocation) for allocation in node.allocations]

    def clear_one(frame: int) -> Value:
        cells[frame + start] = 0
        return body(frame)

    def enter(frame: int) -> Value:
        cells[frame + start : frame + stop] = zeros
        top = cells[STACK_TOP]
        for allocate in allocations:
            allocate(frame)
        label = body(frame)
        cells[STACK_TOP] = top
        return label

    return clear_one if len(node.offsets) == 1 and not allocations else enter
