"""Turns nodes into closures, by the rule that is registered for each class of node."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeAlias, TypeVar

from nualgol.checked import tree as ir
from nualgol.checked.layout import STATIC_LINK
from nualgol.diagnostics.directives import Directive, key_of
from nualgol.diagnostics.source import Span
from nualgol.evaluator.runtime import Runtime
from nualgol.values.types import STRING

Code: TypeAlias = Callable[[int], Any]
"""Takes the address of the current frame."""

_Rule = TypeVar("_Rule", bound=Callable[[Any, "Preparer"], Code])
_RULES: dict[type, Callable[[Any, "Preparer"], Code]] = {}
_LOADED_ON_DEMAND: dict[type, str] = {
    ir.Transfer: "transput.statement",
    ir.FileIndex: "transput.statement",
    ir.Sublist: "transput.lists",
    ir.Extreme: "transput.lists",
    ir.Service: "transput.services",
    ir.Margin: "transput.margins",
    ir.OwnArrays: "own_arrays",
    ir.Unset: "unset",
    ir.AllSet: "unset",
}
"""The modules of the rules that many programs never need."""


def prepares(*classes: type) -> Callable[[_Rule], _Rule]:
    def register(rule: _Rule) -> _Rule:
        _RULES.update(dict.fromkeys(classes, rule))
        return rule

    return register


class Preparer:
    """Prepares the nodes that run in frames of one level."""

    def __init__(self, runtime: Runtime, level: int) -> None:
        self.runtime = runtime
        self.cells = runtime.cells
        self.watcher = runtime.watcher
        self.level = level
        is_watched = self.watcher.trail or self.watcher.sees_assignments or runtime.aids.on_name
        self.takes_shortcuts = not (is_watched or runtime.coverage)
        self._prepared: dict[object, Code] = {}

    def code(self, node: object) -> Code:
        """For a STRING expression the closure gives a Text."""
        if node not in self._prepared:
            if type(node) not in _RULES:
                import_module(f"nualgol.evaluator.{_LOADED_ON_DEMAND[type(node)]}")
            self._prepared[node] = _RULES[type(node)](node, self)
        return self._prepared[node]

    def value(self, node: ir.Expression) -> Code:
        """For a STRING expression the closure gives bytes."""
        code = self.code(node)
        if node.type is not STRING:
            return code
        load = self.runtime.load[STRING]
        return lambda frame: load(code(frame))

    def covers(self, directive: Directive, span: Span, name: str = "") -> bool:
        coverage = self.runtime.coverage.get(span.source) if self.runtime.coverage else None
        return coverage is not None and coverage.covers(directive, span.start, key_of(name))

    def traces_uses(self, node: ir.NameParameter) -> bool:
        return self.runtime.aids.on_name is not None and not node.span.source.is_library

    def address(self, slot: ir.Slot) -> Code:
        cells, offset, hops = self.cells, slot.offset, self.level - slot.level
        if slot.level == 0:
            return lambda frame: offset
        if hops == 0:
            return lambda frame: frame + offset
        if hops == 1:
            return lambda frame: cells[frame + STATIC_LINK] + offset

        def far(frame: int) -> int:
            for _ in range(hops):
                frame = cells[frame + STATIC_LINK]
            return frame + offset

        return far

    def frame_of(self, level: int) -> Code:
        return self.address(ir.Slot(level, 0))
