"""The subroutines of the library."""

from nualgol.checked import tree as ir
from nualgol.checked.primitives import Served
from nualgol.checker.mismatch import Mismatch, Problem, check_count
from nualgol.diagnostics.source import Span
from nualgol.fortran.lowering import calls, expressions, operations, variables
from nualgol.fortran.lowering.context import Context, perform
from nualgol.fortran.runtime.dumps import Dump
from nualgol.fortran.runtime.indicators import Indicator, Message
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, REAL, STRING
from univac1108 import fieldata

FAULT_INDICATORS = frozenset(("OVERFL", "DVCHK", "EOF", "PARITY"))
# The numbers that each takes, and whether it then sets a variable.
_INDICATORS = {
    "SLITE": (1, False),
    "SLITET": (1, True),
    "SSWTCH": (1, True),
    **dict.fromkeys((*FAULT_INDICATORS, "EOT"), (0, True)),
}
_MESSAGES = {"REMARK": 1, "DISPLA": 2}
NAMES = {*_INDICATORS, *_MESSAGES, "EXIT", "DUMP", "PDUMP", "SECOND"}

OTHER_SYSTEMS = {
    **dict.fromkeys(("OVERLAY", "SEGMENT"), "loads an overlay"),
    **dict.fromkeys(("READEC", "WRITEC"), "uses extended core storage (ECS)"),
    **dict.fromkeys(
        ("OPENMS", "READMS", "WRITMS", "STINDX", "FTNBIN", "LENGTH"), "uses another system's files"
    ),
    **dict.fromkeys(
        ("SYSTEM", "SYSTEMC", "SYSTEMP", "SYSLIB", "LEGVAR"), "is a service of another system"
    ),
}


def stop(span: Span) -> ir.Statement:
    return ir.Perform(ir.Service(INTEGER, Served.HALT, (), span))


def call(at: Context, node: tree.Call, span: Span) -> ir.Statement:
    """Raises Mismatch."""
    name, written = node.name.key, node.arguments
    if name.endswith("DUMP"):
        dump = perform(_dump(at, name, written, span), span)
        return ir.Sequence((dump, stop(span))) if name == "DUMP" else dump
    if name in _MESSAGES:
        return perform(_message(at, name, written, span), span)
    numbers, sets = _INDICATORS.get(name, (0, name == "SECOND"))
    check_count(name, (numbers + sets,), len(written), span)
    if name == "EXIT":
        return stop(span)
    if name == "SECOND":
        value: ir.Expression = ir.Service(REAL, Served.SECONDS, (), span)
    else:
        which = expressions.integer(at, written[0]) if numbers else None
        value = ir.Extension(INTEGER, Indicator(name, which, span, at.program.switches), span)
    if not sets:
        return ir.Perform(value)
    if not isinstance(written[-1], tree.Name | tree.Apply):
        raise Mismatch(Problem.KIND, written[-1].span, f"{name} sets a variable")
    target = variables.place(at, written[-1])
    return ir.Assignment((target,), operations.assigned(at, value, target.type), span)


def _message(at: Context, name: str, written: list[tree.Expression], span: Span) -> Message:
    check_count(name, (_MESSAGES[name],), len(written), span)
    text, *values = written
    if not (isinstance(text, tree.Words) and text.characters):
        raise Mismatch(Problem.KIND, text.span, f"{name} shows a Hollerith constant")
    value = operations.typed(expressions.operand(at, values[0])) if values else None
    return Message(fieldata.decode(text.characters), span, value)


def _dump(at: Context, name: str, written: list[tree.Expression], span: Span) -> Dump:
    def end(node: tree.Expression) -> ir.Variable | ir.Cell:
        place = calls.actual(at, node)
        if not isinstance(place, ir.Variable | ir.Cell) or place.type is STRING:
            raise Mismatch(Problem.KIND, node.span, f"{name} dumps from one variable to another")
        return place

    if len(written) % 3:
        hint = f"{name} takes groups of a first variable, a last one and a code"
        raise Mismatch(Problem.COUNT, span, hint)
    groups = zip(written[::3], written[1::3], written[2::3], strict=True)
    return Dump(
        [(end(first), end(last), expressions.integer(at, code)) for first, last, code in groups],
        span,
    )
