"""DUMP and PDUMP."""

from attrs import frozen

from nualgol.checked import tree as ir
from nualgol.checked.layout import FIRST_GLOBAL, STACK_TOP, WORDS
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import places
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.fortran.runtime.output_fields import free_field
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, STRING, Type
from univac1108 import fieldata

_WORDS_A_LINE = 6
# CDC's codes, and those of IBM's that they leave free. None is octal.
_CODES: dict[int, Type | None] = {
    0: None,
    1: REAL,
    2: INTEGER,
    3: None,
    4: INTEGER,
    5: REAL,
    6: REAL2,
    7: COMPLEX,
    9: STRING,
}


@frozen(eq=False)
class Dump:
    areas: list[tuple[ir.Place, ir.Place, ir.Expression]]
    """With none, all of storage."""
    span: Span


@prepares(Dump)
def _dump(node: Dump, at: Preparer) -> Code:
    runtime = at.runtime

    def dump(frame: int) -> None:
        if not node.areas:
            _print(
                runtime,
                range(FIRST_GLOBAL, runtime.cells[STACK_TOP]),
                None,
                node.span,
                skips_zeros=True,
            )
        for *ends, code in node.areas:
            spans = [
                (address := places.locator(each, at)(frame), address + WORDS[each.type])
                for each in ends
            ]
            if (number := at.code(code)(frame)) not in _CODES:
                hint = f"{number} is no dump code; 0 is octal, 1 REAL and 2 INTEGER"
                raise PlacedFault(Run.IMPROPER_PARAMETER, code.span, hint)
            _print(runtime, range(min(spans)[0], max(spans)[1]), _CODES[number], node.span)

    return dump


def _print(
    runtime: Runtime, addresses: range, type: Type | None, span: Span, *, skips_zeros: bool = False
) -> None:
    def shown(address: int) -> str:
        if type is None:
            return f"{runtime.core[address]:012o}"
        if type is STRING:
            return fieldata.decode(fieldata.unpack([runtime.core[address]]))
        return free_field(type, runtime.load[type](address))

    size = 2 if type in (REAL2, COMPLEX) else 1
    for start in addresses[::_WORDS_A_LINE]:
        runtime.poll(span)
        line = range(start, min(start + _WORDS_A_LINE, addresses.stop), size)
        if not skips_zeros or any(runtime.core[each] for each in line):
            runtime.note(f"{start:08o}" + "".join(shown(each).rjust(18 * size) for each in line))
