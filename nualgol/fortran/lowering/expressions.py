"""Expressions."""

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.diagnostics.messages import Compile
from nualgol.fortran.lowering import calls, long_complex, operations, variables
from nualgol.fortran.lowering.context import (
    Context,
    Operand,
    Pair,
    Steps,
    Typeless,
    cell,
    number,
)
from nualgol.fortran.lowering.storage import whole_constant
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.values.types import COMPLEX, INTEGER, REAL2, Type
from univac1108 import fieldata, word


def operand(at: Context, node: tree.Expression) -> Operand:
    match node:
        case tree.Literal(long_parts=(real, imaginary)) if at.unit.has_long_complex:
            first, second = (ir.Constant(REAL2, it, node.span) for it in (real, imaginary))
            return long_complex.made(at, first, second, [], node.span)
        case tree.Literal():
            return ir.Constant(node.type, node.value, node.span)
        case tree.Words():
            return Typeless(number(word.to_cell(_fitting(node, 1)[0]), node.span), node.span)
        case tree.Name() if is_parameter(at, node.key):
            return _parameter(at.owner(node.key), node)
        case tree.Apply() if not variables.is_array(at, node.name.key):
            return calls.function_reference(at, node)
        case tree.Name() | tree.Apply():
            place = variables.place(at, node)
            is_long = variables.is_long_complex(at, node)
            return (
                long_complex.loaded(at, place) if is_long and isinstance(place, ir.Cell) else place
            )
        case tree.Operation(operands=[only]):
            lower = exact if node.operator in (".NOT.", "(") else operand
            value = lower(at, only)
            if isinstance(value, Pair) and node.operator != ".NOT.":
                return long_complex.negated(at, value, node.span) if node.operator == "-" else value
            return operations.unary(node.operator, value, node.span)
        case tree.Operation(operands=[left, right]):
            operands = _pair(at, node, left, right)
            binary = long_complex.binary if _is_long(at, operands) else operations.binary
            return binary(at, node.operator, *operands, node.span)
    raise Mistake(Compile.IMPROPER_TYPE, node.span, "a value is needed here")


def is_parameter(at: Context, key: str) -> bool:
    return key in at.unit.owner(key).parameters and key not in at.arguments


def _is_long(at: Context, operands: tuple[Operand, Operand]) -> bool:
    """COMPLEX with DOUBLE PRECISION is COMPLEX*16, but only in a unit that has that type."""
    if any(isinstance(each, Pair) for each in operands):
        return True
    types = {getattr(each, "type", None) for each in operands}
    return types == {COMPLEX, REAL2} and at.unit.has_long_complex


def exact(at: Context, node: tree.Expression) -> Operand:
    """A function's result is given as its words, since as a number it might lose some bits."""
    value, span = operand(at, node), node.span
    if isinstance(value, ir.After) and isinstance(value.value, ir.Variable):
        return cell(value.type, value.value.slot.offset, span, value.assignments)
    if isinstance(value, ir.Result) and calls.sets_the_accumulator(value.call):
        kept = at.temporary(value.type, span)
        result = cell(value.type, at.program.accumulator, span)
        steps: Steps = [ir.Assignment((kept,), value, span), ir.Move(kept, result, span)]
        return cell(value.type, kept.slot.offset, span, steps)
    return value


def _pair(
    at: Context, node: tree.Operation, left: tree.Expression, right: tree.Expression
) -> tuple[Operand, Operand]:
    """Characters take as many words as what they are compared with."""
    if node.operator in operations.CONNECTIVES:
        return exact(at, left), exact(at, right)
    if isinstance(left, tree.Words) and not isinstance(right, tree.Words):
        return _pair(at, node, right, left)[::-1]
    first = operand(at, left)
    if isinstance(right, tree.Words) and right.characters:
        type = operations.typed(first).type
        if WORDS[type] == 2:
            return first, long_constant(at, right, type)
    return first, operand(at, right)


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
    return cell(type, first, span, deposits)
