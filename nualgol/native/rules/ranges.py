"""Tests a loop's subscripts once, before its rounds.

That can be done for an element that every round reaches, if each subscript is a sum in which only
the controlled variable changes. Native code then runs only the rounds in which they all fit. If any
are left the evaluator goes on with them, and so meets the error in its proper place.
"""

from collections.abc import Iterator
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.evaluator import arrays as evaluator_arrays
from nualgol.native.builder import Operand
from nualgol.native.emitter import Emitter
from nualgol.native.survey import CALLING, Apart, children
from nualgol.values.operators import Operator
from nualgol.values.types import INTEGER
from univac1108.word import MAX_INTEGER

_UNFORESEEABLE = (*CALLING, Apart, ir.GoTo, ir.Labelled, ir.Service, ir.Drawing, ir.Extreme)

Terms = list[tuple[int, ir.Expression]]
"""Each with its sign."""


class Range(NamedTuple):
    """The values of the controlled variable for which some elements lie within their arrays."""

    elements: frozenset[ir.Element]
    least: Operand
    most: Operand


def _terms(node: ir.Expression, sign: int = 1) -> Terms:
    if isinstance(node, ir.Arithmetic) and node.operator in (Operator.ADD, Operator.SUBTRACT):
        other = sign if node.operator is Operator.ADD else -sign
        return _terms(node.left, sign) + _terms(node.right, other)
    return [(sign, node)]


def _reached(node: object) -> Iterator[ir.Element]:
    """The elements that no choice leads to."""
    if isinstance(node, ir.Element):
        yield node
    match node:
        case ir.If() | ir.Conditional():
            parts: list[object] = [node.condition]
        case ir.Logical() if not node.evaluates_both:
            parts = [node.left]
        case ir.For() | ir.Block(allocations=(_, *_)):
            parts = []
        case _:
            parts = children(node)
    for each in parts:
        yield from _reached(each)


def find(node: ir.For, element: ir.StepElement, to: Emitter) -> Range | None:
    """Write the tests. None if the loop does not suit them."""
    variable, nodes = node.clause.variable, [*to.survey.nodes(node.body)]
    is_known = isinstance(variable, ir.Variable) and variable.type is INTEGER
    # The evaluator could not go on without a frame.
    is_known &= to.private is None and not to.at.watcher.trail
    if not is_known or any(isinstance(it, _UNFORESEEABLE) for it in nodes):
        return None
    assert isinstance(variable, ir.Variable)
    changing = set(_changed_by(nodes, to))
    held = to.registers.variables

    def is_fixed(term: ir.Expression) -> bool:
        if isinstance(term, ir.Variable):
            is_held = (term.slot, INTEGER) in held and not term.is_checked
            return is_held and term.slot not in changing and term.slot != variable.slot
        return isinstance(term, ir.Constant)

    def slope(subscript: ir.Expression) -> int | None:
        """How it moves with the controlled variable."""
        moving = [(sign, it) for sign, it in _terms(subscript) if not is_fixed(it)]
        if not moving:
            return 0
        (sign, term), *others = moving
        is_own = isinstance(term, ir.Variable) and term.slot == variable.slot
        return sign if is_own and not others else None

    elements = [
        it
        for it in _reached(node.body)
        if (it.array.slot, len(it.subscripts)) in to.registers.shapes
        and not evaluator_arrays.is_unchecked(it, to.at)
        and None not in map(slope, it.subscripts)
    ]
    ends = [term for it in (element.step, element.limit) for _, term in _terms(it)]
    is_steady = (variable.slot, INTEGER) in held and variable.slot not in changing
    if not (is_steady and all(map(is_fixed, ends))):
        return None
    if not any(slope(subscript) for it in elements for subscript in it.subscripts):
        return None
    least, most = to.code.operand(-MAX_INTEGER), to.code.operand(MAX_INTEGER)
    for each in elements:
        shape = to.registers.shapes[each.array.slot, len(each.subscripts)]
        for subscript, (lower, extent) in zip(each.subscripts, shape.dimensions, strict=True):
            index = -lower
            for sign, term in _terms(subscript):
                index = index + to.value(term) * sign if is_fixed(term) else index
            if not (sign := slope(subscript) or 0):
                most = index.below_unsigned(extent).choose(most, -MAX_INTEGER - 1)
                continue
            first, last = (-index, extent - 1 - index) if sign > 0 else (index - extent + 1, index)
            least, most = (first > least).choose(first, least), (last < most).choose(last, most)
    return Range(frozenset(elements), least, most)


def _changed_by(nodes: list[object], to: Emitter) -> Iterator[ir.Slot]:
    for node in nodes:
        targets: tuple[object, ...] = ()
        match node:
            case ir.Assignment():
                targets = node.targets
            case ir.Deposit() | ir.Move():
                targets = (node.target,)
            case ir.ForClause():
                targets = (node.variable,)
            case ir.Block():
                yield from (ir.Slot(to.at.level, each) for each in node.offsets)
        yield from (each.slot for each in targets if isinstance(each, ir.Variable))
