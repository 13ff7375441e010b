"""Finds the parts of a program from which the run can get to the line where a recording starts.

Those must stay in the evaluator, since the rest of each is to be recorded. All else can be native.
"""

from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.traversal import nodes_within
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.evaluator.runtime import Runtime

_HANDED_ON = (ir.Thunk, ir.Reference, ir.SwitchElement)
_INDIRECT = (ir.NameParameter, ir.FormalCall, ir.Reference, ir.LabelReference, ir.Service)


class Approach:
    def __init__(
        self, program: ir.Program, runtime: Runtime, is_there: Callable[[Any], bool]
    ) -> None:
        self._is_there = is_there
        self._known: dict[object, bool] = {}
        self._leading: set[object] = set()
        """The places of the declarations of those routines. All its versions share a routine's."""
        self._is_handed_on = False
        """Whether one of them is used in a parameter, so that any parameter may lead there."""
        definitions = {**runtime.definitions, **program.definitions}
        nodes = [*nodes_within(program.steps, *definitions.values())]
        parameters = [each for each in nodes if isinstance(each, _HANDED_ON)]
        while True:
            found = {it.span for it, body in definitions.items() if self._leads_there(body)}
            is_handed_on = any(map(self._names_a_leading_one, nodes_within(*parameters)))
            if (found, is_handed_on) == (self._leading, self._is_handed_on):
                break
            self._leading, self._is_handed_on = {*found}, is_handed_on
        # A version that is made only while the program runs cannot be looked at now.
        self._is_handed_on |= any(getattr(_routine_of(it), "versions", None) for it in parameters)

    def may_arrive(self, subject: Any) -> bool:
        """`subject` is that of a hot spot."""
        root = subject.definition if isinstance(subject, PreparedRoutine) else subject
        root = getattr(root, "statement", root)
        if root not in self._known:
            self._known[root] = self._leads_there(root)
        return self._known[root]

    def _leads_there(self, root: object) -> bool:
        return any(
            self._names_a_leading_one(each)
            or (self._is_handed_on and isinstance(each, _INDIRECT))
            or (not isinstance(each, ir.Block) and self._is_there(each))
            for each in nodes_within(root)
        )

    def _names_a_leading_one(self, node: object) -> bool:
        routine = _routine_of(node)
        return routine is not None and routine.span in self._leading


def _routine_of(node: object) -> ir.Routine | None:
    target = getattr(node, "procedure", None) or getattr(node, "target", None)
    return target if isinstance(target, ir.Routine) else None
