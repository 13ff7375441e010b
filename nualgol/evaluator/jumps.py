"""Designational expressions and GO TO.

A designational expression gives a label with its frame, or None for a switch index out of range.
A jump within one frame is a statement that returns its label; any other raises Jump.
"""

from typing import TypeAlias

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import routines
from nualgol.evaluator.debugging import traces
from nualgol.evaluator.hot_spots import Labels
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Jump
from nualgol.host import nodes

Destination: TypeAlias = tuple[ir.Label, int] | None

Entries: TypeAlias = dict[ir.Label, Code]
"""For each label in a statement, a closure that runs the statement from there on."""


@nodes.node
class LabelActual:
    node: ir.Designation | ir.NoLabel
    at: Preparer
    find: Code


def site_of(node: ir.LabelReference | ir.SwitchElement) -> CallSite:
    if isinstance(node, ir.SwitchElement):
        return CallSite(f"switch {node.switch.span.name}", node.span)
    return CallSite(node.span.name, node.span, by_name=True)


@prepares(ir.LabelReference)
def _label(node: ir.LabelReference, at: Preparer) -> Code:
    runtime, target = at.runtime, node.target
    if isinstance(target, ir.Label):
        home = at.frame_of(target.level)
        return lambda frame: (target, home(frame))
    reference = routines.reference_in(target, at)
    site = site_of(node)

    def parameter(frame: int) -> Destination:
        number, caller = reference(frame)
        found: Destination = routines.nested(
            runtime, site, lambda: runtime.numbered[number].find(caller)
        )
        return found

    return parameter


@prepares(ir.NoLabel)
def _no_label(node: ir.NoLabel, at: Preparer) -> Code:
    return lambda frame: None


@prepares(ir.SwitchElement)
def _switch_element(node: ir.SwitchElement, at: Preparer) -> Code:
    runtime, switch, index_of = at.runtime, at.code(node.switch), at.code(node.index)
    site = site_of(node)

    def select(frame: int) -> Destination:
        index = index_of(frame)
        number, home = switch(frame)
        prepared: routines.PreparedRoutine = runtime.numbered[number]
        assert isinstance(prepared.definition, ir.SwitchList)
        targets = prepared.definition.targets
        if not 1 <= index <= len(targets):
            if node.is_checked:
                hint = f"{site.name} has labels 1 to {len(targets)}, and this index is {index}"
                raise PlacedFault(Run.UNDEFINED, node.span, hint)
            return None
        target = prepared.at.code(targets[index - 1])
        found: Destination = routines.nested(runtime, site, lambda: target(home))
        return found

    return select


@prepares(ir.GoTo)
def _go_to(node: ir.GoTo, at: Preparer) -> Code:
    runtime, alarm = at.runtime, at.runtime.alarm
    find = traces.destination(at.code(node.target), node.span, at)
    destination = at.watcher.destination(find, node)

    def go(frame: int) -> ir.Label | None:
        if alarm:
            runtime.poll(node.span)
        found: Destination = destination(frame)
        if found and found[1] != frame:
            raise Jump(found[0], found[1])
        return found[0] if found else None

    label = node.target.target if isinstance(node.target, ir.LabelReference) else None
    if at.takes_shortcuts and isinstance(label, ir.Label) and label.level == at.level:
        return lambda frame: go(frame) if alarm else label
    return go


def landing(start: Code, statement: ir.Statement, entries: Entries, at: Preparer) -> Code:
    """Run `start`, and take up every jump to one of the statement's labels in the same frame."""
    runtime, cells, spot = at.runtime, at.cells, at.runtime.spot(Labels(statement), at)

    def run(frame: int) -> ir.Label | None:
        top, depth = cells[STACK_TOP], runtime.depth
        code: Code | None = start
        while code:
            try:
                label: ir.Label | None = code(frame)
            except Jump as jump:
                if jump.frame != frame or jump.label not in entries:
                    raise
                cells[STACK_TOP], runtime.depth, label = top, depth, jump.label
            code = label and entries.get(label)
            spot.left -= 1
            if code and spot.left < 0 and spot.is_native():
                return spot.enter(frame, label)
        return label

    return run
