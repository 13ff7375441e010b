"""Input and output statements. A binary one is ALGOL's own, on FILE(n)."""

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import formats, units
from nualgol.fortran.lowering import calls, expressions, long_complex, nests, variables
from nualgol.fortran.lowering.context import Context, Pair, number, perform
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.runtime.indicators import Setting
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
    """In a program that tests EOF or PARITY, a READ with no label sets that and goes on."""
    exits, before = [], []
    after: list[ir.Statement] = []
    for indicator, label in (("EOF", node.at_end), ("PARITY", node.on_error)):
        exit = nests.label_reference(at, label) if label else None
        if not exit and node.verb == "READ" and indicator in at.program.indicators:
            taken, done = ir.Label(indicator, 1, span), ir.Label("READ", 1, span)
            exit = ir.LabelReference(taken, span)
            go_on = ir.GoTo(ir.LabelReference(done, span), span)
            off, on = (perform(Setting(indicator, each), span) for each in (False, True))
            before += [off]
            after += [go_on, ir.Labelled(taken, on), ir.Labelled(done, nests.NOTHING)]
        exits.append(exit)
    transfer = _transfer(at, node, exits[0], exits[1], span)
    return ir.Sequence((*before, transfer, *after)) if before else transfer


def _transfer(
    at: Context,
    node: tree.Transfer,
    at_end: ir.LabelReference | None,
    on_error: ir.LabelReference | None,
    span: Span,
) -> ir.Statement:
    unit, reads = expressions.integer(at, node.unit), node.verb == "READ"
    if node.verb == "BACKSPACE":
        return perform(Backspace(unit, span), span)
    pairs: set[Span] = set()
    items = [_item(at, each, reads, pairs) for each in node.items]
    if node.drum_address:
        address = expressions.integer(at, node.drum_address)
        items.insert(0, ir.Device(ir.DeviceKind.DRUM, None, address, address.span))
        return ir.Perform(ir.Transfer(ir.Verb[node.verb], (*items,), (), span))
    if node.format is not None:
        block = _storage(at, node.block) if node.block else None
        edited = Edited(
            *(reads, unit, _format(at, node, span), items, at_end, on_error, block, span),
            pairs=frozenset(pairs),
            is_typed=node.is_typed,
            stops_at_the_end=at.unit.is_converted,
        )
        return perform(edited, span)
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
        case tree.Label() if found := at.unit.format_at(written.number):
            return found if found.items or not node.items else None
        case tree.Label():
            what = (
                "is no FORMAT"
                if written.number in at.unit.labels
                else "does not exist in this unit"
            )
            hint = f"statement {written.number} {what}"
            raise Mistake(Compile.MISSING_DECLARATION, written.span, hint)
        case tree.Name() if written.key in at.unit.owner(written.key).namelists:
            at = at.owner(written.key)
            if node.items:
                hint = "a NAMELIST takes the place of the list"
                raise Mistake(Compile.ILLEGAL_CONSTRUCTION, span, hint)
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
            hint = "a format is a statement number or an array"
            raise Mistake(Compile.IMPROPER_FORMAT, written.span, hint)
    return None


def _member(at: Context, name: tree.Name) -> Member:
    if at.unit.is_long_complex(name.key):
        hint = f"{name.key} is COMPLEX*16, which a NAMELIST cannot hold"
        raise Mistake(Compile.NOT_IMPLEMENTED, name.span, hint)
    sizes = variables.extents(at, name.key, name.span) if variables.is_array(at, name.key) else []
    return Member(variables.whole(at, name), sizes)


def _item(at: Context, node: tree.Expression, reads: bool, pairs: set[Span]) -> ir.Item:
    """A COMPLEX*16 value becomes its two parts, and its place is added to `pairs`."""
    span = node.span
    if isinstance(node, tree.ImpliedDo):
        clause = nests.for_clause(at, node.control) if node.control else None
        return ir.Sublist(clause, (*[_item(at, each, reads, pairs) for each in node.items],), span)
    is_long = variables.is_long_complex(at, node)
    if isinstance(node, tree.Name) and variables.is_array(at, node.key):
        first, index, one = variables.whole(at, node), at.temporary(INTEGER, span), number(1, span)
        assert isinstance(first, ir.Cell)
        steps = ir.StepElement(one, one, variables.element_count(at, node))
        element = variables.element(at, node.key, first, [index], [])
        pairs |= {span} if is_long else set()
        parts = long_complex.parts_of(element) if is_long else (element,)
        return ir.Sublist(ir.ForClause(index, (steps,), span), parts, span)
    if isinstance(node, tree.Name | tree.Apply) and (reads or is_long):
        place = variables.place(at, node)
        if not (is_long and isinstance(place, ir.Cell)):
            return place
        pairs.add(span)
        return ir.Sublist(None, long_complex.parts_of(place), span)
    item = calls.passed(at, node)
    if isinstance(item, Pair) and not reads:
        pairs.add(item.span)
        return ir.Sublist(None, (long_complex.as_argument(item), item.parts[1]), span)
    if reads or not isinstance(item, ir.Expression):
        hint = f"this list takes {'variables' if reads else 'values'}"
        raise Mistake(Compile.IMPROPER_TYPE, span, hint)
    return item
