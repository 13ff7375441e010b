"""ERRORDUMP and VALUEDUMP: the variables of some blocks, by name."""

from collections.abc import Iterator
from typing import Any

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import arrays
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.views import ArrayView
from nualgol.values.display import display

_MOST_ELEMENTS = 1000


def _lines(block: ir.Variables, at: Preparer, frame: int) -> Iterator[str]:
    if block.members:
        yield f"  {block.title}"
    for member in block.members:
        name = member.span.name
        if isinstance(member, ir.Array):
            view = ArrayView(at.runtime, member.type, arrays.descriptor_of(member, at)(frame))
            yield from (f"    {row}" for row in view.rows(member.span, _MOST_ELEMENTS))
        else:
            yield f"    {name} = {display(at.value(member)(frame))}"


@prepares(ir.Dump)
def _value_dump(node: ir.Dump, at: Preparer) -> Code:
    count = at.code(node.count) if node.count else lambda frame: len(node.blocks)
    place = "THE END" if node.span.source.name.startswith("--") else at.runtime.aids.line(node.span)

    def dump(frame: int) -> None:
        blocks = node.blocks[: max(0, count(frame))]
        at.runtime.note(f"VALUE DUMP AT {place}")
        for block in blocks:
            for line in _lines(block, at, frame):
                at.runtime.note(line)

    return dump


def on_error(body: Code, block: ir.Variables, at: Preparer) -> Code:
    """Of a block that is active several times over, only the innermost activation is dumped."""

    def watch(frame: int) -> Any:
        try:
            return body(frame)
        except PlacedFault as fault:
            if fault.kind is not Run.INTERRUPTED and block not in fault.dumps:
                fault.dumps[block] = list(_lines(block, at, frame))
            raise

    return watch


@prepares(ir.ChartScale)
def _chart_scale(node: ir.ChartScale, at: Preparer) -> Code:
    scales, milliseconds = at.runtime.aids.charts.scales, at.code(node.milliseconds)

    def rescale(frame: int) -> None:
        scales[node.directive] = milliseconds(frame)

    return rescale
