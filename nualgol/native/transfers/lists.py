"""The lists of READ and WRITE: which ones native code can take, and going through them."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

from attrs import evolve, frozen

from nualgol.checked import tree as ir
from nualgol.checked.layout import ELEMENT_COUNT, FIRST_ELEMENT, STRIDE, STRING_LENGTH, WORDS
from nualgol.checked.traversal import nodes_within
from nualgol.evaluator.routines import site_of_list
from nualgol.evaluator.runtime import Runtime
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


def leaves(items: Sequence[ir.Item]) -> Iterator[ir.Item]:
    for item in items:
        yield from leaves(item.items) if isinstance(item, ir.Sublist) else (item,)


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
    targets = {_identity(it) for it in (*changed, *(leaves(items) if sets_items else ()))}
    used = {_identity(it) for it in nodes_within(*sizes) if isinstance(it, ir.Variable)}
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


def can_be_read_twice(items: Sequence[ir.Item], source: ir.Expression | None) -> bool:
    """Whether the list holds only variables, and none is set after its old value has been used."""
    targets = [*leaves(items)]
    if not (targets and is_quiet(*items)) or not all(
        isinstance(it, ir.Array | ir.Place) for it in targets
    ):
        return False
    used = {_identity(it) for it in nodes_within(*_parts_of(source))}

    def sets_nothing_used(items: Sequence[ir.Item], fresh: set[Hashable]) -> bool:
        """What is `fresh` has been set as a whole by this statement."""
        for item in items:
            if isinstance(item, ir.Sublist) and not item.clause:
                if not sets_nothing_used(item.items, fresh):
                    return False
                continue
            clause = item.clause if isinstance(item, ir.Sublist) else None
            target = clause.variable if clause else item
            parts = _parts_of(target), clause and clause.elements
            used.update({_identity(it) for it in nodes_within(*parts)} - fresh)
            if _identity(target) in used:
                return False
            if isinstance(target, ir.Variable | ir.Cell) and not _parts_of(target):
                fresh.add(_identity(target))
            # A second round sees what the first has used.
            if isinstance(item, ir.Sublist) and not all(
                sets_nothing_used(item.items, {*fresh}) for _ in range(2)
            ):
                return False
        return True

    return sets_nothing_used(items, set())


def _parts_of(target: object) -> tuple[object, ...]:
    """What says which element or substring it is."""
    if isinstance(target, ir.Substring):
        return target.start, target.length, *_parts_of(target.string)
    return getattr(target, "subscripts", ())


def _identity(node: object) -> Hashable:
    """Strings can share their characters, so they all count as one."""
    if isinstance(node, ir.Place | ir.Array) and node.type is STRING:
        return STRING
    if isinstance(node, ir.Element):
        return node.array.slot
    if isinstance(node, ir.Cell):
        return node.name.name
    return node.slot if isinstance(node, ir.Variable | ir.Array) else None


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
