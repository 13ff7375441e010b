"""Storage as plain words, for code that is handed addresses."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import STRING_LENGTH, WORDS
from nualgol.evaluator import arrays, places, thunks
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.values.types import STRING
from univac1108 import fieldata, packing, word
from univac1108.fieldata import PER_WORD


def words_of_array(runtime: Runtime, array: ir.Array, descriptor: int) -> range:
    elements = arrays.element_addresses(runtime, descriptor)
    if array.type is not STRING:
        return range(elements.start, elements.stop)
    end = elements[-1] + runtime.cells[descriptor + STRING_LENGTH]
    return range(elements.start // PER_WORD, fieldata.words_for(end))


def words_or_value(actual: ir.Expression, at: Preparer, *, whole_rest: bool) -> Code:
    """The closure gives the range of a variable's words, and of anything else the value.

    With `whole_rest`, an element's range goes on to the end of its array.
    """
    value, size = at.code(actual), WORDS[actual.type]
    if isinstance(actual, ir.NameParameter):
        find = thunks.locator(actual, at, insist=False)
        return lambda frame: value(frame) if (it := find(frame)) is None else range(it, it + size)
    if not isinstance(actual, ir.Place):
        return value
    locate = places.locator(actual, at)
    if not (whole_rest and isinstance(actual, ir.Element)):
        return lambda frame: range(it := locate(frame), it + size)
    runtime, array, descriptor_of = at.runtime, actual.array, arrays.descriptor_of(actual.array, at)
    return lambda frame: range(
        locate(frame), words_of_array(runtime, array, descriptor_of(frame)).stop
    )


@prepares(ir.Load)
def _load(node: ir.Load, at: Preparer) -> Code:
    def load(frame: int) -> None:
        at.runtime.core.write_cells(
            node.addresses.start, packing.cells(map(word.to_cell, node.words))
        )
        if node.lines:
            at.runtime.machine_code.append(node)

    return load


@prepares(ir.MachineCall)
def _machine_call(node: ir.MachineCall, at: Preparer) -> Code:
    from nualgol.evaluator.machine import linkages

    return linkages.prepare(node, at)
