"""IF statements and conditional expressions whose condition is a comparison of numbers."""

from nualgol.checked import tree as ir
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.shortcuts.operands import local
from nualgol.values.operators import Relation
from nualgol.values.types import INTEGER, REAL, Value

_OPPOSITES = {Relation.GEQ: Relation.LSS, Relation.LEQ: Relation.GTR, Relation.NEQ: Relation.EQL}


def choice(test: ir.Expression, yes: Code | None, no: Code | None, at: Preparer) -> Code:
    """A branch that is missing gives None."""
    if isinstance(test, ir.Not):
        return choice(test.operand, no, yes, at)
    if not (isinstance(test, ir.Compare) and test.left.type in (INTEGER, REAL)):
        holds = at.code(test)
        return lambda frame: yes and yes(frame) if holds(frame) else no and no(frame)
    relation = _OPPOSITES.get(test.relation, test.relation)
    if relation is not test.relation:
        yes, no = no, yes
    cells, left, right = at.cells, at.code(test.left), at.code(test.right)
    first, second = local(test.left, at), local(test.right, at)
    if isinstance(test.right, ir.Constant):
        constant = test.right.value
        if relation is Relation.EQL:
            return lambda frame: yes and yes(frame) if left(frame) == constant else no and no(frame)
        if first:
            if relation is Relation.GTR:
                yes, no, constant = no, yes, constant + 1
            least = constant if constant > 0 else constant - 1  # of the cells that are not less
            return lambda frame: (
                yes and yes(frame) if cells[frame + first] < least else no and no(frame)
            )
    if relation is Relation.EQL:
        return lambda frame: yes and yes(frame) if left(frame) == right(frame) else no and no(frame)
    if first and second:
        if relation is Relation.GTR:
            first, second = second, first

        def of_locals(frame: int) -> Value:
            """Cells are in the order of their values, but for the two zeros."""
            a, b = cells[frame + first], cells[frame + second]
            return yes and yes(frame) if a < b and (b or a < -1) else no and no(frame)

        return of_locals
    if relation is Relation.LSS:
        return lambda frame: yes and yes(frame) if left(frame) < right(frame) else no and no(frame)
    return lambda frame: yes and yes(frame) if left(frame) > right(frame) else no and no(frame)
