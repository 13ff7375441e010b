"""Variables and array elements. One that others can reach by address is a Cell."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import count
from nualgol.fortran.lowering import expressions, long_complex, operations
from nualgol.fortran.lowering.context import Context, Operand, Step, Steps, Typeless, cell, number
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.values.operators import Operator
from nualgol.values.types import INTEGER, Kind

Place = ir.Variable | ir.Cell


def is_array(at: Context, key: str) -> bool:
    return at.unit.is_array(key) and key not in at.arguments


def is_long_complex(at: Context, node: tree.Expression) -> bool:
    """Whether this is a COMPLEX*16 variable, array or element."""
    if isinstance(node, tree.Apply):
        return is_array(at, node.name.key) and at.unit.is_long_complex(node.name.key)
    return isinstance(node, tree.Name) and at.unit.is_long_complex(node.key)


def whole(at: Context, name: tree.Name) -> Place:
    """A variable, or an array as its first element."""
    at = at.owner(name.key)
    key, span, unit = name.key, name.span, at.unit
    if known := at.arguments.get(key) or at.results.get(key):
        at.named_results |= at.results.keys() & {key}
        return evolve(known, span=span)
    type, formal = unit.type_of(key), at.dummies.get(key)
    if what := _what_else(at, key):
        raise Mistake(Compile.IMPROPER_TYPE, span, f"{key} is {what}, and no variable")
    if formal:
        return ir.Cell(type, formal.word(0, span), formal.word(1, span), (), (), span, span)
    address, rest = at.static(key)
    if not (key in unit.dimensions or key in at.storage.homes or unit.is_long_complex(key)):
        return ir.Variable(type, ir.Slot(0, address), span)
    # An array whose last size is 1, like a simple variable, stands for all the words after it.
    words = rest if at.storage.extents.get(key, [1])[-1] == 1 else at.storage.words(key)
    return ir.Cell(type, number(address, span), number(words, span), (), (), span, span)


def _what_else(at: Context, key: str) -> str | None:
    unit = at.unit
    if key in unit.parameters:
        return "a PARAMETER"
    if key in unit.namelists:
        return "a NAMELIST"
    is_dummy_procedure = key in at.dummies and at.dummies[key].kind is Kind.PROCEDURE
    is_procedure = key in (*unit.externals, *unit.functions, *at.internals, unit.name.key)
    return "a procedure" if is_procedure or is_dummy_procedure else None


def extents(at: Context, key: str, span: Span) -> list[ir.Expression]:
    at = at.owner(key)
    if key in at.extents:
        return at.extents[key]
    return [
        number(each, span)
        for each in at.storage.extents.get(key, [1] * len(at.unit.dimensions[key].arguments))
    ]


def place(at: Context, node: tree.Variable) -> Place:
    if isinstance(node, tree.Name):
        if is_array(at, node.key):
            hint = f"{node.key} is an array, and only one of its elements can stand here"
            raise Mistake(Compile.SUBSCRIPT_COUNT, node.span, hint)
        return whole(at, node)
    key = node.name.key
    if not is_array(at, key):
        hint = f"{key} needs a DIMENSION, or as a statement function must come first"
        raise Mistake(Compile.ILLEGAL_PARENTHESIS, node.span, hint, name=key)
    first, sizes = whole(at, node.name), extents(at, key, node.span)
    if not isinstance(first, ir.Cell) or not 0 < len(node.arguments) <= len(sizes):
        hint = f"{key} takes {count(len(sizes), 'subscript')}"
        raise Mistake(Compile.SUBSCRIPT_COUNT, node.span, hint)
    subscripts = [expressions.integer(at, each) for each in node.arguments]
    return element(at, key, evolve(first, span=node.span), subscripts, sizes)


def element(
    at: Context,
    key: str,
    first: ir.Cell,
    subscripts: list[ir.Expression],
    sizes: list[ir.Expression],
) -> ir.Cell:
    """Of a COMPLEX*16 array, the element's real part."""
    if at.unit.is_long_complex(key):
        subscripts, sizes = [number(1, first.span), *subscripts], [number(2, first.span), *sizes]
    return evolve(first, subscripts=(*subscripts,), extents=(*sizes[: len(subscripts) - 1],))


def element_count(at: Context, name: tree.Name) -> ir.Expression:
    first, *others = extents(at, name.key, name.span)
    for each in others:
        first = ir.Arithmetic(INTEGER, Operator.MULTIPLY, first, each, name.span)
    return first


def in_a_word(at: Context, value: Typeless) -> ir.Cell:
    """A place that holds exactly these bits, where an INTEGER would lose a minus zero."""
    kept, span = at.temporary(INTEGER, value.span), value.span
    return cell(INTEGER, kept.slot.offset, span, [ir.Deposit(kept, value.cell, span)])


def assigning(at: Context, target: tree.Variable, node: tree.Expression, span: Span) -> Steps:
    return assigning_to(at, place(at, target), is_long_complex(at, target), node, span)


def assigning_to(
    at: Context, target: Place, is_long: bool, node: tree.Expression, span: Span
) -> Steps:
    if is_long and isinstance(target, ir.Cell):
        return long_complex.stored(at, target, expressions.operand(at, node))
    return [_assignment(at, target, node, span)]


def _assignment(at: Context, target: Place, node: tree.Expression, span: Span) -> Step:
    """A plain copy moves the words as they are, so that characters survive in any type."""
    if isinstance(node, tree.Words) and node.characters and WORDS[target.type] == 2:
        return ir.Move(target, expressions.long_constant(at, node, target.type), span)
    return assignment_of(at, target, expressions.exact(at, node), span)


def assignment_of(at: Context, target: Place, value: Operand, span: Span) -> Step:
    if isinstance(value, Typeless) and WORDS[target.type] == 1:
        return ir.Deposit(target, value.cell, span)
    if isinstance(value, Place) and value.type is target.type:
        return ir.Move(target, value, span)
    return ir.Assignment((target,), operations.assigned(at, value, target.type), span)
