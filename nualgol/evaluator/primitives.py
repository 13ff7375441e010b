"""The few things that the standard library cannot say in ALGOL."""

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import arrays, places
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.values import streams
from nualgol.values.types import INTEGER, show


def next_seed(seed: int, span: Span) -> int:
    try:
        return streams.step(seed)
    except Fault as fault:
        raise fault.at(span) from None


@prepares(ir.Drawing)
def _drawing(node: ir.Drawing, at: Preparer) -> Code:
    locate = places.locator(node.stream, at)
    load, store = at.runtime.load[INTEGER], at.runtime.store[INTEGER]

    def draw(frame: int) -> int:
        address = locate(frame)
        seed = next_seed(load(address), node.span)
        store(address, seed)
        return seed

    return draw


@prepares(ir.Bound)
def _bound(node: ir.Bound, at: Preparer) -> Code:
    descriptor_of = arrays.descriptor_of(node.array, at)

    def bound(frame: int) -> int:
        (lower, extent), *others = arrays.extents_of(at.runtime, descriptor_of(frame))
        if others:
            hint = f"an array must have one dimension, not {1 + len(others)}"
            raise PlacedFault(Run.IMPROPER_PARAMETER, node.span, hint)
        return lower + extent - 1 if node.is_upper else lower

    return bound


@prepares(ir.Refusal)
def _refusal(node: ir.Refusal, at: Preparer) -> Code:
    def refuse(frame: int) -> None:
        shown = [show(at.value(each)(frame)) for each in node.values]
        hint = node.text.replace("?", "{}").format(*shown)
        raise PlacedFault(Run.IMPROPER_PARAMETER, node.span, hint)

    return refuse
