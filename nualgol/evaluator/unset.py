"""Marks variables as not yet assigned, and makes an error of using one, for --strict."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import RESULT, STACK_TOP, UNSET
from nualgol.diagnostics.diagnostic import Note
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import arrays
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.views import ArrayView, element_name
from nualgol.values.types import Value
from univac1108 import word


@prepares(ir.Unset)
def _unset(node: ir.Unset, at: Preparer) -> Code:
    runtime, cells = at.runtime, at.cells
    members = [(each, at.address(each.slot)) for each in node.members]

    def unset(frame: int) -> None:
        for member, address in members:
            if isinstance(member, ir.Variable):
                cells[address(frame)] = UNSET[member.type]
                continue
            elements = arrays.element_addresses(runtime, cells[address(frame)])
            if elements.step == 1:
                runtime.core.fill(elements.start, len(elements), word.from_cell(UNSET[member.type]))
            for each in elements if elements.step > 1 else ():
                cells[each] = UNSET[member.type]

    return unset


@prepares(ir.AllSet)
def _all_set(node: ir.AllSet, at: Preparer) -> Code:
    descriptor_of, mark = arrays.descriptor_of(node.array, at), UNSET[node.array.type]

    def look(frame: int) -> None:
        for address in arrays.element_addresses(at.runtime, descriptor_of(frame)):
            if at.cells[address] == mark:
                raise used(
                    ir.Element(node.array.type, node.array, (), node.span), at, frame, address
                )

    return look


def fetching(node: ir.Variable | ir.Element, locate: Code, at: Preparer) -> Code:
    cells, load, mark = at.cells, at.runtime.load[node.type], UNSET[node.type]

    def fetch(frame: int) -> Value:
        if cells[address := locate(frame)] == mark:
            raise used(node, at, frame, address)
        return load(address)

    return fetch


def used(node: ir.Variable | ir.Element, at: Preparer, frame: int, address: int) -> PlacedFault:
    name = node.span.brief_name
    if isinstance(node, ir.Element):
        view = ArrayView(at.runtime, node.type, arrays.descriptor_of(node.array, at)(frame))
        name = element_name(node.array.span, view.subscripts_at(address))
    return PlacedFault(Run.UNDEFINED, node.span, f"nothing has been assigned to {name} yet")


def with_result(call: ir.Call, run: Code, at: Preparer) -> Code:
    """The callee's frame still lies just above the stack."""
    assert call.procedure.type
    cells, mark = at.cells, UNSET[call.procedure.type]

    def run_and_look(frame: int) -> Value:
        value = run(frame)
        if cells[cells[STACK_TOP] + RESULT] == mark:
            raise no_result(call)
        return value

    return run_and_look


def no_result(call: ir.Call) -> PlacedFault:
    name = call.procedure.name
    hint = f"this call of {name} has ended without assigning to {name}"
    return PlacedFault(
        Run.UNDEFINED, call.span, hint, note=Note(f"{name} is declared", call.procedure.span)
    )
