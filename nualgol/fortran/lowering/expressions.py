"""Expressions."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.diagnostics.messages import Compile
from nualgol.fortran.lowering import calls, operations, variables
from nualgol.fortran.lowering.context import Context, Operand, Typeless, number
from nualgol.fortran.lowering.storage import whole_constant
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, Type
from univac1108 import fieldata, word


def operand(at: Context, node: tree.Expression) -> Operand:
    match node:
        case tree.Literal():
            return ir.Constant(node.type, node.value, node.span)
        case tree.Words():
            return Typeless(number(word.to_cell(_fitting(node, 1)[0]), node.span), node.span)
        case tree.Name() if node.key in at.unit.parameters and node.key not in at.arguments:
            return _parameter(at, node)
        case tree.Apply() if not variables.is_array(at, node.name.key):
            return calls.function_reference(at, node)
        case tree.Name() | tree.Apply():
            return variables.place(at, node)
        case tree.Operation(operands=[only]):
            return operations.unary(node.operator, operand(at, only), node.span)
        case tree.Operation(operands=[left, right]):
            return operations.binary(
                at, node.operator, operand(at, left), operand(at, right), node.span
            )
    raise Mistake(Compile.IMPROPER_TYPE, node.span, "a value is needed here")


def integer(at: Context, node: tree.Expression) -> ir.Expression:
    """A subscript or the like. Any other number is truncated."""
    return operations.truncated(at, operations.numeric(operand(at, node)))


def _parameter(at: Context, name: tree.Name) -> Operand:
    written = at.unit.parameters[name.key]
    signless = (
        written.operands[-1]
        if isinstance(written, tree.Operation) and len(written.operands) == 1
        else written
    )
    if isinstance(signless, tree.Literal | tree.Words):
        return operand(at, written)
    return number(whole_constant(name, at.unit), name.span)


def _fitting(node: tree.Words, size: int) -> list[int]:
    if len(node.words) > size:
        hint = f"this value holds at most {size * fieldata.PER_WORD} characters"
        raise Mistake(Compile.UNCLOSED_STRING, node.span, hint)
    return node.words + [fieldata.BLANK_WORD] * (size - len(node.words))


def long_constant(at: Context, node: tree.Words, type: Type) -> ir.Cell:
    """Characters for a variable of two words."""
    span, first = node.span, at.temporary(type, node.span).slot.offset
    deposits = [
        ir.Deposit(
            ir.Variable(INTEGER, ir.Slot(0, address), span), number(word.to_cell(bits), span), span
        )
        for address, bits in enumerate(_fitting(node, WORDS[type]), first)
    ]
    start = ir.After(INTEGER, (*deposits,), number(first, span), span)
    return ir.Cell(type, start, number(WORDS[type], span), (), (), span, span)
