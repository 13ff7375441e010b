"""The subroutines of the library."""

from nualgol.checked import tree as ir
from nualgol.checker.mismatch import Mismatch, Problem, check_count
from nualgol.diagnostics.source import Span
from nualgol.fortran.lowering import calls, expressions, operations, variables
from nualgol.fortran.lowering.context import Context
from nualgol.fortran.runtime.dumps import Dump
from nualgol.fortran.runtime.indicators import Indicator
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER, REAL, STRING

# The numbers that each takes, and whether it then sets a variable.
_INDICATORS = {
    "SLITE": (1, False),
    "SLITET": (1, True),
    "SSWTCH": (1, True),
    "OVERFL": (0, True),
    "DVCHK": (0, True),
}
NAMES = {*_INDICATORS, "EXIT", "DUMP", "PDUMP", "SECOND"}

OTHER_SYSTEMS = {
    **dict.fromkeys(("OVERLAY", "SEGMENT"), "loads an overlay"),
    **dict.fromkeys(("READEC", "WRITEC"), "uses extended core storage (ECS)"),
    **dict.fromkeys(
        ("OPENMS", "READMS", "WRITMS", "STINDX", "FTNBIN"), "uses another system's files"
    ),
    **dict.fromkeys(
        ("SYSTEM", "SYSTEMC", "SYSTEMP", "SYSLIB", "LEGVAR"), "is a service of another system"
    ),
}


def stop(span: Span) -> ir.Statement:
    return ir.Perform(ir.Service(INTEGER, "HALT", (), span))


def call(at: Context, node: tree.Call, span: Span) -> ir.Statement:
    """Raises Mismatch."""
    name, written = node.name.key, node.arguments
    if name.endswith("DUMP"):
        dump = ir.Perform(ir.Extension(INTEGER, _dump(at, name, written, span), span))
        return ir.Sequence((dump, stop(span))) if name == "DUMP" else dump
    numbers, sets = _INDICATORS.get(name, (0, name == "SECOND"))
    check_count(name, (numbers + sets,), len(written), span)
    if name == "EXIT":
        return stop(span)
    which = expressions.integer(at, written[0]) if numbers else None
    value: ir.Expression = ir.Extension(INTEGER, Indicator(name, which, span), span)
    value = ir.Service(REAL, "SECONDS", (), span) if name == "SECOND" else value
    if not sets:
        return ir.Perform(value)
    if not isinstance(written[-1], tree.Name | tree.Apply):
        raise Mismatch(Problem.KIND, written[-1].span, f"{name} sets a variable")
    target = variables.place(at, written[-1])
    return ir.Assignment((target,), operations.assigned(at, value, target.type), span)


def _dump(at: Context, name: str, written: list[tree.Expression], span: Span) -> Dump:
    def end(node: tree.Expression) -> ir.Variable | ir.Cell:
        place = calls.actual(at, node)
        if not isinstance(place, ir.Variable | ir.Cell) or place.type is STRING:
            raise Mismatch(Problem.KIND, node.span, f"{name} dumps from one variable to another")
        return place

    if len(written) % 3:
        raise Mismatch(
            Problem.COUNT, span, f"{name} takes groups of a first variable, a last one and a code"
        )
    groups = zip(written[::3], written[1::3], written[2::3], strict=True)
    return Dump(
        [(end(first), end(last), expressions.integer(at, code)) for first, last, code in groups],
        span,
    )
