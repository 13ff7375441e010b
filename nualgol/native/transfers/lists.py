"""The lists of READ and WRITE: which ones native code can take, and going through them."""

from collections.abc import Callable, Sequence
from typing import Any

from attrs import evolve, frozen

from nualgol.checked import tree as ir
from nualgol.checked.layout import ELEMENT_COUNT, FIRST_ELEMENT, STRIDE, STRING_LENGTH, WORDS
from nualgol.checked.traversal import leaves, nodes_within
from nualgol.evaluator.routines import site_of_list
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.planned import Planned
from nualgol.native.builder import Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import loops, places, strings
from nualgol.native.survey import CALLING
from nualgol.values.types import STRING

Visit = Callable[[Any, Operand | None], None]
"""Takes an item. For an array, also an element: its address, or the string that it is."""


@frozen(eq=False)
class _Emitted:
    """Stands for a loop's body that is written by other means."""

    write: Callable[[], None]


@emits(_Emitted)
def _emitted(node: _Emitted, to: Emitter) -> None:
    node.write()


def written_out(items: Sequence[ir.Item], runtime: Runtime) -> list[ir.Item]:
    """With each declared list that calls nothing in the place of its name."""

    def of_one(item: ir.Item) -> ir.Item:
        if isinstance(item, ir.Sublist):
            return evolve(item, items=(*map(of_one, item.items),))
        if isinstance(item, ir.Reference) and isinstance(item.target, ir.Routine):
            declared = runtime.definitions.get(item.target)
            if isinstance(declared, ir.Sublist) and is_quiet(declared):
                return ir.Sublist(None, declared.items, item.span, is_declared=True)
        return item

    return [*map(of_one, items)]


def leaves_alone(items: Sequence[ir.Item], sizes: Sequence[object], *, sets_items: bool) -> bool:
    """Whether going through the list changes none of these expressions."""
    if not sizes:
        return True
    changed = [it.variable for it in nodes_within(*items) if isinstance(it, ir.ForClause)]
    targets, used = (
        {it.slot for it in nodes if isinstance(it, ir.Variable)}
        for nodes in ([*changed, *(leaves(items) if sets_items else ())], nodes_within(*sizes))
    )
    return is_quiet(*items) and targets.isdisjoint(used)


def is_quiet(*roots: object) -> bool:
    """Whether evaluating these twice does no more than evaluating them once."""
    return not any(
        isinstance(it, (*CALLING, ir.Service, ir.Drawing, ir.Clock))
        and not (isinstance(it, ir.NameParameter) and it.type is STRING)
        for it in nodes_within(*roots)
    )


def can_be_recorded(items: Sequence[ir.Item]) -> bool:
    return all(
        isinstance(it, ir.Array)
        or (
            isinstance(it, ir.Expression)
            and (it.type is not STRING or strings.parameters_in(it) is not None)
        )
        for it in leaves(items)
    )


def _used_by(items: Sequence[ir.Item], source: ir.Expression | None) -> list[Any]:
    """The places whose values say where a READ's values come from, or where they go."""
    clauses = [it for it in nodes_within(*items) if isinstance(it, ir.ForClause)]
    parts = [_parts_of(it) for it in (source, *leaves(items))]
    return [it for it in nodes_within(*clauses, *parts) if isinstance(it, ir.Place)]


def _is_simple(place: ir.Place) -> bool:
    return (
        isinstance(place, ir.Variable | ir.Cell)
        and place.type is not STRING
        and not _parts_of(place)
    )


def can_be_read_twice(items: Sequence[ir.Item], source: ir.Expression | None) -> bool:
    """Whether the list holds only variables, and sets no element or string that it uses.

    The simple variables that it uses can be put back.
    """
    targets = [it for it in leaves(items) if isinstance(it, ir.Array | ir.Place)]
    if not targets or len(targets) < len([*leaves(items)]) or not is_quiet(*items):
        return False
    used = [it for it in _used_by(items, source) if not _is_simple(it)]
    return not any(_may_share(one, other) for one in used for other in targets)


def _may_share(one: ir.Place, other: ir.Place | ir.Array) -> bool:
    if STRING in (one.type, other.type):
        return one.type is other.type
    arrays = [it.array if isinstance(it, ir.Element) else it for it in (one, other)]
    if isinstance(arrays[0], ir.Array) and isinstance(arrays[1], ir.Array):
        return arrays[0].slot == arrays[1].slot or arrays[0].is_formal or arrays[1].is_formal
    return isinstance(one, ir.Cell) or isinstance(other, ir.Cell)


def putting_back(statement: Planned, by_host: str, to: Emitter) -> str:
    """A block that leads to `by_host`, once the variables that the READ uses have been put back."""
    kept = []
    with to.giving_up_at(by_host):
        for place in filter(_is_simple, _used_by(statement.items, statement.operands.place)):
            address = places.target(place, to).address
            kept += [(address + it, to.core[address + it]) for it in range(WORDS[place.type])]
    with to.code.aside(label := to.code.label()):
        for address, cell in kept:
            to.core[address] = cell
        to.code.jump(by_host)
    return label


def _parts_of(target: object) -> tuple[object, ...]:
    """What says which element or substring it is."""
    if isinstance(target, ir.Substring):
        return target.start, target.length, *_parts_of(target.string)
    if isinstance(target, ir.Cell) and target.subscripts:
        return *target.subscripts, *target.extents
    return getattr(target, "subscripts", ())


def each_value(
    items: Sequence[ir.Item],
    visit: Visit,
    to: Emitter,
    visit_words: Callable[[ir.Array, Operand, Operand], None] | None = None,
) -> None:
    """Visit the items in order. `visit_words` takes a whole array of numbers, and its size."""
    for item in items:
        if isinstance(item, ir.Sublist) and item.clause:
            body: Any = _Emitted(lambda inner=item.items: each_value(inner, visit, to, visit_words))  # type: ignore[misc]
            counter = places.insisted_target(item.clause.variable, to)
            with to.within_a_list():
                loops.rounds(ir.For(item.clause, body), item.clause.elements, counter, to)
        elif isinstance(item, ir.Sublist):
            site = site_of_list(item.span) if item.is_declared else None
            with to.handling(to.failing_through(site)):
                each_value(item.items, visit, to, visit_words)
        elif isinstance(item, ir.Array):
            descriptor = to.core[to.address(item.slot)]
            first, count = (to.core[descriptor + it] for it in (FIRST_ELEMENT, ELEMENT_COUNT))
            if visit_words and item.type is not STRING:
                visit_words(item, first, count * WORDS[item.type])
                continue
            stride, length = (to.core[descriptor + it] for it in (STRIDE, STRING_LENGTH))
            with to.code.counting(count) as index:
                element = first + index * stride
                if item.type is STRING:
                    element = to.code.pair(element + strings.origin(to.at.cells), length)
                visit(item, element)
        else:
            visit(item, None)
