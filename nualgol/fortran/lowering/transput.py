"""Input and output statements. A binary one is ALGOL's own, on FILE(n)."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import formats, units
from nualgol.fortran.lowering import calls, expressions, statements, variables
from nualgol.fortran.lowering.context import Context, number
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.runtime.namelists import Member, Namelist
from nualgol.fortran.runtime.transfers import Backspace, Edited
from nualgol.fortran.syntax import tree
from nualgol.values.functions import Function
from nualgol.values.types import INTEGER, STRING
from univac1108 import fieldata
from univac1108.files import image

_FILE_NAME = Function(
    "unit", (INTEGER,), STRING, lambda unit: fieldata.encode(units.file_name(unit))
)


def statement(at: Context, node: tree.Transfer, span: Span) -> ir.Statement:
    unit, reads = expressions.integer(at, node.unit), node.verb == "READ"
    if node.verb == "BACKSPACE":
        return ir.Perform(ir.Extension(INTEGER, Backspace(unit, span), span))
    items = [_item(at, each, reads) for each in node.items]
    at_end, on_error = (
        statements.label_reference(at, each) if each else None
        for each in (node.at_end, node.on_error)
    )
    if node.format is not None:
        block = _storage(at, node.block) if node.block else None
        edited = Edited(reads, unit, _format(at, node, span), items, at_end, on_error, block, span)
        return ir.Perform(ir.Extension(INTEGER, edited, span))
    name = ir.FunctionCall(STRING, _FILE_NAME, (unit,), unit.span)
    items.insert(0, ir.Device(ir.DeviceKind.FILE, name, None, unit.span))
    if node.verb == "ENDFILE":
        items.append(ir.Mark(image.Kind.EOF, number(0, span), False, span))
    exits = [at_end, at_end, on_error] if reads else [on_error or at_end]
    verb = ir.Verb[node.verb.replace("ENDFILE", "WRITE")]
    return ir.Perform(
        ir.Transfer(verb, (*items,), (*[each or ir.NoLabel() for each in exits],), span)
    )


def _storage(at: Context, node: tree.Variable) -> variables.Place:
    return variables.whole(at, node) if isinstance(node, tree.Name) else variables.place(at, node)


def _format(
    at: Context, node: tree.Transfer, span: Span
) -> formats.Format | variables.Place | Namelist | None:
    """None stands for free fields."""
    match written := node.format:
        case tree.Label() if written.number in at.unit.formats:
            found = at.unit.formats[written.number]
            return found if found.items or not node.items else None
        case tree.Label():
            what = (
                "is no FORMAT"
                if written.number in at.unit.labels
                else "does not exist in this unit"
            )
            raise Mistake(
                Compile.MISSING_DECLARATION, written.span, f"statement {written.number} {what}"
            )
        case tree.Name() if written.key in at.unit.namelists:
            if node.items:
                raise Mistake(
                    Compile.ILLEGAL_CONSTRUCTION, span, "a NAMELIST takes the place of the list"
                )
            return Namelist(
                written.key, {it.key: _member(at, it) for it in at.unit.namelists[written.key]}
            )
        case tree.Name() | tree.Apply():
            return _storage(at, written)
        case tree.Words(characters=bytes() as codes):
            try:
                return formats.parse(fieldata.decode(codes))
            except formats.FormatError as error:
                raise Mistake(Compile.IMPROPER_FORMAT, written.span, error.hint) from None
        case tree.Words() | tree.Literal():
            raise Mistake(
                Compile.IMPROPER_FORMAT, written.span, "a format is a statement number or an array"
            )
    return None


def _member(at: Context, name: tree.Name) -> Member:
    sizes = variables.extents(at, name.key, name.span) if variables.is_array(at, name.key) else []
    return Member(variables.whole(at, name), sizes)


def _item(at: Context, node: tree.Expression, reads: bool) -> ir.Item:
    if isinstance(node, tree.ImpliedDo):
        clause = statements.for_clause(at, node.control) if node.control else None
        return ir.Sublist(clause, (*[_item(at, each, reads) for each in node.items],), node.span)
    if isinstance(node, tree.Name) and variables.is_array(at, node.key):
        first, index, one = (
            variables.whole(at, node),
            at.temporary(INTEGER, node.span),
            number(1, node.span),
        )
        assert isinstance(first, ir.Cell)
        steps = ir.StepElement(one, one, variables.element_count(at, node))
        return ir.Sublist(
            ir.ForClause(index, (steps,), node.span),
            (evolve(first, subscripts=(index,)),),
            node.span,
        )
    if reads and isinstance(node, tree.Name | tree.Apply):
        return variables.place(at, node)
    item = calls.actual(at, node)
    if reads or not isinstance(item, ir.Expression):
        raise Mistake(
            Compile.IMPROPER_TYPE,
            node.span,
            f"this list takes {'variables' if reads else 'values'}",
        )
    return item
