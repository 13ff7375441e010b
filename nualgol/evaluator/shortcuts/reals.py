"""REAL arithmetic, with the usual cases of univac1108.single written out."""

from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.operators import Operator
from nualgol.values.types import REAL, Value
from univac1108.single import (
    FAR,
    LESS,
    LIMIT,
    NEAR,
    SHORTER_SPLITTER,
    SMALLEST,
    SPLITTER,
    from_cell,
)

Compute = Callable[[float, float], float]


def arithmetic(node: ir.Arithmetic, explained: Compute, at: Preparer) -> Code:
    """`explained` computes any result, or raises its error."""
    cells, left, right = at.cells, at.code(node.left), at.code(node.right)
    first, second = local(node.left, at, REAL), local(node.right, at, REAL)
    leading, trailing = (
        it.value if isinstance(it, ir.Constant) else None for it in (node.left, node.right)
    )
    multiplies, divides = node.operator is Operator.MULTIPLY, node.operator is Operator.DIVIDE
    sign = -1.0 if node.operator is Operator.SUBTRACT else 1.0

    def operate(frame: int) -> Value:
        a = from_cell(cells[frame + first]) if first else leading or left(frame)
        b = from_cell(cells[frame + second]) if second else trailing or right(frame)
        if multiplies:
            exact = a * b
        elif b and divides:
            exact = a / b
        elif b and FAR < sign * a / b < NEAR:
            exact = a + sign * b
        else:
            return explained(a, b)
        split = exact * SPLITTER
        kept = split - (split - exact)
        if multiplies and kept == exact:
            split = a * SHORTER_SPLITTER
            if split - (split - a) != a:  # the host may have rounded a product of 54 bits
                return explained(a, b)
        if kept > exact if exact > 0.0 else kept < exact:
            kept *= LESS
            split = kept * SPLITTER
            kept = split - (split - kept)
        return kept if SMALLEST <= kept < LIMIT or -LIMIT < kept <= -SMALLEST else explained(a, b)

    return operate
