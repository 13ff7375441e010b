"""Says when a run failed for want of a longer REAL. Textbook programs are written for doubles."""

from collections.abc import Iterator
from math import log
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.traversal import nodes_within
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Language, Span
from nualgol.evaluator.runtime import Runtime
from nualgol.values import powers
from nualgol.values.operators import Operator
from nualgol.values.types import REAL, REAL2

_FINEST_TOLERANCE = 1.5e-8
"""About the distance from 1 to the next REAL."""


def advice(fault: PlacedFault, program: ir.Program, runtime: Runtime) -> str:
    """What to add to the fault's hint, if `--double` is likely to mend it."""
    source = fault.span.source
    if source.is_double or source.language is not Language.ALGOL:
        return ""
    if "too large for a REAL," in f"{fault.hint},":
        return "; with --double it reaches 9.0&&307"
    if fault.kind not in (Run.TIME_LIMIT, Run.INTERRUPTED):
        return ""
    nodes = [*nodes_within(program.steps, *runtime.definitions.values())]
    places = [fault.span, *(each.span for each in fault.calls)]
    loops = [each for each in _loops(nodes) if any(_holds(each, place) for place in places)]
    tolerances = _Tolerances(nodes, runtime)
    for test in (each for each in nodes if isinstance(each, ir.Compare)):
        if any(_holds(each, test.span) for each in loops) and tolerances.is_tested_by(test):
            return (
                f"; {test.span.brief} at line {test.span.line} asks for more than the 8 digits "
                "of a REAL, and --double gives it 18"
            )
    return ""


def _holds(outer: Span, inner: Span) -> bool:
    return outer.source is inner.source and outer.start <= inner.start <= outer.end


def _loops(nodes: list[Any]) -> Iterator[Span]:
    """The text of each FOR statement, and from each label to a GO TO that leads back to it."""
    for node in nodes:
        if isinstance(node, ir.For):
            spans = [getattr(each, "span", node.clause.span) for each in nodes_within(node)]
            start = node.clause.span
            yield start._replace(end=max(it.end for it in spans if it.source is start.source))
        elif isinstance(node, ir.LabelReference) and isinstance(node.target, ir.Label):
            yield node.target.span.to(node.span)


class _Tolerances:
    """The tiny constants of a program, and the variables and parameters that are given one."""

    def __init__(self, nodes: list[Any], runtime: Runtime) -> None:
        self._runtime = runtime
        self._names: set[str] = set()
        gifts: list[tuple[str, Any]] = []
        for node in nodes:
            if isinstance(node, ir.Assignment):
                gifts += [(each.span.name, node.value) for each in node.targets]
            elif isinstance(node, ir.Argument):
                actual = node.actual.value if isinstance(node.actual, ir.Thunk) else node.actual
                gifts.append((node.formal.name, actual))
        self._computed = {name for name, value in gifts if not isinstance(value, ir.Constant)}
        while new := {name for name, value in gifts if self._is_one(value)} - self._names:
            self._names |= new

    def is_tested_by(self, test: ir.Compare) -> bool:
        return self._is_one(test.left) or self._is_one(test.right)

    def _is_one(self, node: object) -> bool:
        match node:
            case ir.Constant() if node.type in (REAL, REAL2):
                return bool(0 < abs(node.value) < _FINEST_TOLERANCE)
            case ir.Arithmetic(operator=Operator.MULTIPLY):
                return self._is_one(node.left) or self._is_one(node.right)
            case ir.FunctionCall(
                function=powers.OF_INTEGERS,
                arguments=(ir.Constant() as base, ir.Constant() as power),
            ):
                return bool(base.value > 1 and power.value < log(_FINEST_TOLERANCE, base.value))
            case ir.Convert():
                return self._is_one(node.operand)
            case ir.Variable() if (
                node.span.name not in self._computed and not node.slot.level and node.type is REAL
            ):
                value = self._runtime.load[node.type](node.slot.offset)  # it may have been read
                return self._is_one(ir.Constant(node.type, value, node.span))
            case ir.Variable() | ir.NameParameter():
                return node.span.name in self._names
        return False
