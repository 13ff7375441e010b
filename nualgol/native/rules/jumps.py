"""Designational expressions and GO TO.

A destination is a pair: the number of a label, or 0 for none, and its frame. A jump that is no
plain branch leaves like an error, until a landing knows the label.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.evaluator import jumps, statements
from nualgol.evaluator.preparer import Code
from nualgol.evaluator.runtime import Jump
from nualgol.native.border import control
from nualgol.native.builder import PAIR, Local, Operand
from nualgol.native.emitter import Emitter, Landing, emits
from nualgol.native.rules import calls
from nualgol.native.survey import labels_within


def raising_jumps(run: Code) -> Code:
    """A request cannot return a label as a statement does."""

    def run_or_raise(frame: int) -> None:
        if label := run(frame):
            raise Jump(label, frame)

    return run_or_raise


@emits(ir.LabelReference)
def _label(node: ir.LabelReference, to: Emitter) -> Operand:
    if isinstance(node.target, ir.Label):
        return to.code.pair(to.bridge.labels.number(node.target), to.frame_of(node.target.level))
    return to.call_parameter(node.target, jumps.site_of(node))


@emits(ir.NoLabel)
def _no_label(node: ir.NoLabel, to: Emitter) -> Operand:
    return to.code.pair(0)


@emits(ir.SwitchElement)
def _switch_element(node: ir.SwitchElement, to: Emitter) -> Operand:
    site, index = jumps.site_of(node), to.value(node.index)
    number, home = calls.reference(node.switch, to)
    if isinstance(number, int):
        to.module.bring_along(number)
    to.check_call(site)
    return to.call_slot(number * control.SLOTS_A_NUMBER, home, site, index)


def select(switch: ir.SwitchList, index: Operand, to: Emitter) -> Operand:
    code = to.code
    found, done = Local(code, PAIR, code.pair(0)), code.label()
    cases = {number: code.label() for number in range(1, len(switch.targets) + 1)}
    code.switch(index, cases, done)
    for label, target in zip(cases.values(), switch.targets, strict=True):
        code.start(label)
        found.set(to.value(target))
        code.jump(done)
    code.start(done)
    return found.get()


@emits(ir.GoTo)
def _go_to(node: ir.GoTo, to: Emitter) -> None:
    label = node.target.target if isinstance(node.target, ir.LabelReference) else None
    home = next((each for each in to.landings if label in each.blocks), None)
    if home is None or label in to.labels_passed:
        to.poll(node.span)
    if home is None:
        destination = to.value(node.target)
        with to.code.when(destination.first.differs(0)):
            leave_for(destination.first, destination.second, to)
        return
    assert isinstance(label, ir.Label)
    if to.allocating_blocks > home.allocating_blocks:
        to.core[STACK_TOP] = home.top
    to.code.jump(home.blocks[label])


def leave_for(label: Operand, frame: Operand, to: Emitter) -> None:
    to.control[control.LABEL], to.control[control.LABEL_FRAME] = label, frame
    to.code.jump(to.on_failure)


@contextmanager
def landing(statement: ir.Statement, to: Emitter) -> Iterator[None]:
    """Around the code of a statement: take up every jump to one of its labels in this frame."""
    code, labels = to.code, labels_within(statement)
    if not any(labels):
        yield
        return
    own = Landing(
        {each: code.label() for each in labels.direct}, to.core[STACK_TOP], to.allocating_blocks
    )
    outer, handler, end = to.on_failure, code.label(), code.label()
    to.landings.append(own)
    with to.handling(handler):
        yield
        with code.aside(handler):
            code.jump_if(to.control[control.LABEL_FRAME].differs(to.frame), outer)
            arrivals = {label: code.label() for label in labels.direct + labels.in_loops}
            cases = {to.bridge.labels.number(label): block for label, block in arrivals.items()}
            arrived, number = code.label(), to.control[control.LABEL]
            code.switch(number, dict.fromkeys(cases, arrived), outer)
            code.start(arrived)
            to.control[control.LABEL] = to.control[control.RUNS] = to.control[control.OMITTED] = 0
            to.core[STACK_TOP] = own.top
            to.registers.reload()
            code.switch(number, cases, outer)
            for label, block in arrivals.items():
                code.start(block)
                if label not in own.blocks:
                    _enter_loop(statement, label, to)
                code.jump(own.blocks.get(label, end))
    to.landings.pop()
    code.start(end)


def _enter_loop(statement: ir.Statement, label: ir.Label, to: Emitter) -> None:
    """A jump into a FOR statement is rare, so the host runs the rest of the statement."""
    to.hand_over(
        to.request(lambda: raising_jumps(statements.prepare(statement, to.at).entries[label]))
    )


@emits(ir.Labelled)
def _labelled(node: ir.Labelled, to: Emitter) -> None:
    to.labels_passed.add(node.label)
    to.code.start(to.landings[-1].blocks[node.label])
    to.run(node.statement)
