"""INTEGER sums, differences and products."""

from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.operators import Operator
from nualgol.values.types import Value


def arithmetic(node: ir.Arithmetic, fitted: Callable[[int], int], at: Preparer) -> Code:
    """`fitted` takes any large result."""
    one, other = node.left, node.right
    if isinstance(one, ir.Constant) and node.operator is not Operator.SUBTRACT:
        one, other = other, one
    cells, left, right = at.cells, at.code(one), at.code(other)
    first, second = local(one, at), local(other, at)
    constant: Value = other.value if isinstance(other, ir.Constant) else None
    adds, multiplies = node.operator is Operator.ADD, node.operator is Operator.MULTIPLY
    if constant is not None and node.operator is Operator.SUBTRACT:
        constant = -constant

    def local_and_constant(frame: int) -> Value:
        if (a := cells[frame + first]) < 0:
            a += 1
        it = a * constant if multiplies else a + constant
        return it if it < 0x3FFFFFFF and it > -0x3FFFFFFF else fitted(it)

    def with_constant(frame: int) -> Value:
        it = left(frame) * constant if multiplies else left(frame) + constant
        return it if it < 0x3FFFFFFF and it > -0x3FFFFFFF else fitted(it)

    def of_locals(frame: int) -> Value:
        if (a := cells[frame + first]) < 0:
            a += 1
        if (b := cells[frame + second]) < 0:
            b += 1
        it = a * b if multiplies else a + b if adds else a - b
        return it if it < 0x3FFFFFFF and it > -0x3FFFFFFF else fitted(it)

    def local_first(frame: int) -> Value:
        a = cells[frame + first]
        a, b = a if a >= 0 else a + 1, right(frame)
        it = a * b if multiplies else a + b if adds else a - b
        return it if it < 0x3FFFFFFF and it > -0x3FFFFFFF else fitted(it)

    def of_any(frame: int) -> Value:
        a, b = left(frame), right(frame)
        it = a + b if adds else a * b if multiplies else a - b
        return it if it < 0x3FFFFFFF and it > -0x3FFFFFFF else fitted(it)

    if constant is not None:
        return local_and_constant if first else with_constant
    if first:
        return of_locals if second else local_first
    return of_any
