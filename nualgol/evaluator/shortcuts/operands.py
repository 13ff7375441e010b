"""Which operands a closure can read by itself."""

from nualgol.checked import tree as ir
from nualgol.evaluator.preparer import Preparer
from nualgol.values.types import INTEGER, Type


def local(node: object, at: Preparer, type: Type = INTEGER) -> int:
    """The offset of a variable of this type in the current frame, or 0."""
    if isinstance(node, ir.Variable) and node.type is type and not node.is_checked:
        return node.slot.offset if node.slot.level == at.level else 0
    return 0
