"""The lists of READ and WRITE, and the choice between a plan and the evaluator."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from attrs import frozen

from nualgol.checked import tree as ir
from nualgol.checked.layout import ELEMENT_COUNT, FIRST_ELEMENT, WORDS
from nualgol.evaluator.transput.planned import Planned
from nualgol.native.builder import Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import loops, places


@frozen(eq=False)
class _Emitted:
    """Stands for a loop's body that is written by other means."""

    write: Callable[[], None]


@emits(_Emitted)
def _emitted(node: _Emitted, to: Emitter) -> None:
    node.write()


def leaves(items: Sequence[ir.Item]) -> Iterator[ir.Item]:
    for item in items:
        yield from leaves(item.items) if isinstance(item, ir.Sublist) else (item,)


def each_value(
    items: Sequence[ir.Item], visit: Callable[[Any, Operand | None], None], to: Emitter
) -> None:
    """Visit the items in order. An array is visited for each element, with its address."""
    for item in items:
        if isinstance(item, ir.Sublist) and item.clause:
            body: Any = _Emitted(lambda inner=item.items: each_value(inner, visit, to))  # type: ignore[misc]
            counter = places.insisted_target(item.clause.variable, to)
            loops.rounds(ir.For(item.clause, body), item.clause.elements, counter, to)
        elif isinstance(item, ir.Sublist):
            each_value(item.items, visit, to)
        elif isinstance(item, ir.Array):
            descriptor = to.core[to.address(item.slot)]
            first = to.core[descriptor + FIRST_ELEMENT]
            with to.code.counting(to.core[descriptor + ELEMENT_COUNT]) as index:
                visit(item, first + index * WORDS[item.type])
        else:
            visit(item, None)


def is_plannable(statement: Planned, to: Emitter) -> bool:
    unit = statement.unit[0] if statement.unit else None
    has_plain_unit = unit is None or isinstance(unit, ir.Constant | ir.Variable | ir.Cell)
    return has_plain_unit and not to.runtime.coverage


def check_unit(statement: Planned, unusual: str, to: Emitter) -> None:
    if statement.unit:
        to.code.escape_if(to.value(statement.unit[0]).differs(statement.unit[1]), unusual)
