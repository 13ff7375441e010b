"""Looks over the checked tree: how large a part is, and which of its pieces are compiled apart."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import attrs

from nualgol.checked import tree as ir
from nualgol.values.operators import Operator
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2

_LARGE_BRANCH = 200
_LARGE_AMONG_LABELS = 40
_LARGE_WITH_LABELS = 600
_LONGEST_RUN = 800

_SLOW_NODE = 60
_OPERATION_WEIGHTS = {INTEGER: 2, REAL: 5, REAL2: 10, COMPLEX: 20}

CALLING = (ir.Call, ir.FormalCall, ir.MachineCall, ir.Extension, ir.NameParameter, ir.Transfer)
"""Nodes after which any variable may have changed."""

_LEAVES = (
    ir.Unset,
    ir.Found,
    ir.Thunk,
    ir.FormalCall,
    ir.Transfer,
    ir.Reference,
    ir.Dump,
    ir.Variables,
)
_DECLARED = (ir.Routine, ir.Label, ir.Formal)


@attrs.frozen(eq=False)
class Apart:
    """A statement with no label, which is compiled only if it gets hot itself."""

    statement: ir.Statement
    is_sure: bool = False
    """Whether it runs as often as what it was cut from."""


class LabelsWithin(NamedTuple):
    """Of a statement, leaving out those that belong to inner blocks."""

    direct: list[ir.Label]
    in_loops: list[ir.Label]


def weight(node: object) -> int:
    """Roughly what the node costs to compile, and to run in the evaluator."""
    if isinstance(node, ir.Arithmetic):
        return _OPERATION_WEIGHTS[node.type]
    return 4 if isinstance(node, (ir.Element, ir.Cell, ir.FunctionCall, ir.For, *CALLING)) else 1


def extra_cost(node: object) -> int:
    """What the node costs the evaluator beyond its weight, for reading, printing or mpmath."""
    if isinstance(node, ir.Call):
        return _SLOW_NODE * node.procedure.span.source.is_library
    is_power = isinstance(node, ir.Arithmetic) and node.operator is Operator.POWER
    is_function = (is_power or isinstance(node, ir.FunctionCall)) and getattr(
        node, "type", None
    ) is REAL2
    return _SLOW_NODE * (is_function or isinstance(node, ir.Service | ir.Transfer | ir.Extension))


def children(node: Any) -> list[object]:
    if isinstance(node, _LEAVES):
        return []
    found, waiting = [], [getattr(node, each.name) for each in attrs.fields(type(node))]
    while waiting:
        each = waiting.pop()
        if type(each) is tuple:
            waiting += each
        elif type(each).__module__ == ir.__name__ and not isinstance(each, (*_DECLARED, ir.Slot)):
            found += [each] if attrs.has(type(each)) else []
    return found


def labels_within(statement: ir.Statement) -> LabelsWithin:
    found, waiting = LabelsWithin([], []), [(statement, False)]
    while waiting:
        node, in_loop = waiting.pop()
        match node:
            case ir.Labelled():
                found[in_loop].append(node.label)
                waiting.append((node.statement, in_loop))
            case ir.Sequence():
                waiting += [(each, in_loop) for each in node.statements]
            case ir.If():
                waiting += [(each, in_loop) for each in (node.then, node.otherwise) if each]
            case ir.For():
                waiting.append((node.body, True))
    return found


def _may_jump(statement: ir.Statement) -> bool:
    waiting: list[object] = [statement]
    while waiting and not isinstance(waiting[-1], ir.GoTo):
        waiting += children(waiting.pop())
    return bool(waiting)


class Survey:
    def __init__(self) -> None:
        self._sizes: dict[object, int] = {}
        self._pieces: dict[object, list[ir.Statement | Apart]] = {}

    def _whole_size(self, node: object) -> int:
        if node not in self._sizes:
            self._sizes[node] = weight(node) + sum(
                [self._whole_size(each) for each in children(node)]
            )
        return self._sizes[node]

    def pieces(self, node: ir.Sequence | ir.If) -> list[ir.Statement | Apart]:
        """Its statements or branches, with those that may well be cold set apart."""
        if node not in self._pieces:
            self._pieces[node] = (
                self._branches(node) if isinstance(node, ir.If) else self._runs(node)
            )
        return self._pieces[node]

    def _branches(self, node: ir.If) -> list[ir.Statement | Apart]:
        def is_apart(branch: ir.Statement) -> bool:
            size = self._whole_size(branch)
            # A long chain of ELSE IFs is cut now and then, not at each link.
            goes_on = isinstance(branch, ir.If) and (
                size // _LONGEST_RUN == self._whole_size(node) // _LONGEST_RUN
            )
            return size > _LARGE_BRANCH and not goes_on and not any(labels_within(branch))

        branches = [each for each in (node.then, node.otherwise) if each]
        return [Apart(each) if is_apart(each) else each for each in branches]

    def _runs(self, node: ir.Sequence) -> list[ir.Statement | Apart]:
        has_labels = any(labels_within(node))
        if self._whole_size(node) <= (_LARGE_WITH_LABELS if has_labels else 2 * _LONGEST_RUN):
            return list(node.statements)
        pieces: list[ir.Statement | Apart] = []
        run: list[ir.Statement] = []
        size = 0

        def end_run() -> None:
            nonlocal size
            # A run that is the whole sequence would be set apart again and again.
            is_apart = size > _LARGE_AMONG_LABELS and len(run) < len(node.statements)
            pieces.extend(
                [Apart(ir.Sequence((*run,)), is_sure=not has_labels)] if is_apart else run
            )
            run.clear()
            size = 0

        for statement in node.statements:
            while isinstance(statement, ir.Labelled):
                end_run()
                pieces.append(ir.Labelled(statement.label, ir.Sequence(())))
                statement = statement.statement
            if any(labels_within(statement)):
                end_run()
                pieces.append(statement)
                continue
            if size + self._whole_size(statement) > _LONGEST_RUN:
                end_run()
            run.append(statement)
            size += self._whole_size(statement)
            if has_labels and _may_jump(statement):  # what follows may be far colder
                end_run()
        end_run()
        return pieces

    def nodes(self, *roots: object, sure: bool = False) -> Iterator[object]:
        """All that is compiled in one piece with the roots; or if `sure`, all that no IF guards."""
        waiting = list(roots)
        while waiting:
            node = waiting.pop()
            yield node
            if sure and isinstance(node, ir.If | ir.Conditional):
                waiting.append(node.condition)
            elif isinstance(node, ir.If):
                waiting += [node.condition, *self.pieces(node)]
            elif isinstance(node, ir.Sequence):
                waiting += self.pieces(node)
            elif sure or not isinstance(node, Apart):
                waiting += children(node)
