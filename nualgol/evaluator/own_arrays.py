"""Own arrays. They lie above the stack, and keep their common elements when the bounds change."""

from itertools import product

from nualgol.checked import tree as ir
from nualgol.checked.layout import DIMENSIONS, WORDS
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import arrays
from nualgol.evaluator.arrays import Extents
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.views import ArrayView


class OwnArea:
    """The words from the end of the stack to the end of the core."""

    def __init__(self) -> None:
        self.used = 0
        self.rooms: dict[int, range] = {}
        """By descriptor: the words that its elements may take."""


@prepares(ir.OwnArrays)
def _own_arrays(node: ir.OwnArrays, at: Preparer) -> Code:
    runtime, cells = at.runtime, at.cells
    evaluate = arrays.evaluated_bounds(node, at)

    def allocate(frame: int) -> None:
        extents = evaluate(frame)
        for array in node.arrays:
            descriptor = cells[array.slot.offset]
            if not descriptor or arrays.extents_of(runtime, descriptor) != extents:
                _lay_out(runtime, array, extents)

    return allocate


def _take(runtime: Runtime, words: int, array: ir.Array) -> range:
    area = runtime.of_program(OwnArea)
    start = runtime.stack_end + area.used
    if words > (free := runtime.core.size - start):
        hint = f"{array.span.name} needs {words:,} words, but own arrays have {free:,} left"
        raise PlacedFault(Run.MEMORY_EXCEEDED, array.span, f"{hint}; --core sets their room")
    area.used += words
    return range(start, start + words)


def _lay_out(runtime: Runtime, array: ir.Array, extents: Extents) -> None:
    """The descriptor stays where it is, since a formal parameter may hold its address."""
    core, area, stride, kept = runtime.core, runtime.of_program(OwnArea), WORDS[array.type], []
    if descriptor := runtime.cells[array.slot.offset]:
        old = ArrayView(runtime, array.type, descriptor)
        first, *others = [
            range(max(a, b), min(a + m, b + n))
            for (a, m), (b, n) in zip(old.extents, extents, strict=True)
        ]
        for rest in product(*others) if first else ():
            column = core.read_cells(old.address((first[0], *rest)), len(first) * stride)
            kept.append(((first[0], *rest), column))
    else:
        descriptor = _take(runtime, DIMENSIONS + 2 * len(extents), array).start
    words, room = stride * arrays.size_of(extents), area.rooms.get(descriptor, range(0))
    if words > len(room):
        spare = min(len(room), max(0, core.size - runtime.stack_end - area.used - words))
        room = area.rooms[descriptor] = _take(runtime, words + spare, array)
    core.fill(room.start, words)
    core.write_cells(descriptor, arrays.descriptor_words(extents, room.start, stride))
    runtime.cells[array.slot.offset] = descriptor
    runtime.bounds.clear()
    new = ArrayView(runtime, array.type, descriptor)
    for subscripts, column in kept:
        core.write_cells(new.address(subscripts), column)
