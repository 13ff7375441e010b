"""Finds the declaration that each use of a name refers to, by block structure alone.

It needs no types, so it also serves for a text that does not compile.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from nualgol.diagnostics.source import Span
from nualgol.syntax import tree
from nualgol.syntax.traversal import parts_of
from nualgol.values.types import Kind, Type

_KINDS = {
    tree.SwitchDeclaration: Kind.SWITCH,
    tree.FormatDeclaration: Kind.FORMAT,
    tree.ListDeclaration: Kind.LIST,
}


class Declared(NamedTuple):
    """One name that a block, a heading or a label declares."""

    name: tree.Name
    kind: Kind | None
    """None for a formal parameter with no specification."""
    type: Type | None
    node: tree.Declaration | tree.Labelled
    """Of a formal parameter, its procedure."""
    is_formal: bool = False
    by_name: bool = False


class Scope:
    """The names of one block or heading, which hold throughout its span."""

    def __init__(self, parent: "Scope | None", span: Span, declared: list[Declared]) -> None:
        self.parent = parent
        self.span = span
        self.declared = declared
        self.inner: list[Scope] = []
        self._known: dict[str, Declared | None] = {it.name.key: it for it in reversed(declared)}
        if parent:
            parent.inner.append(self)

    def find(self, key: str) -> Declared | None:
        scope, passed = self, []
        while key not in scope._known and scope.parent:
            passed.append(scope)
            scope = scope.parent
        found = scope._known.get(key)
        for each in passed:  # so that the blocks of a deep nest need not search all of it again
            each._known[key] = found
        return found

    def visible(self) -> list[Declared]:
        """All that can be named here, the innermost first."""
        found: dict[str, Declared] = {}
        scope: Scope | None = self
        while scope:
            for each in scope.declared:
                found.setdefault(each.name.key, each)
            scope = scope.parent
        return [*found.values()]

    def at(self, offset: int) -> "Scope":
        """The innermost scope within this one that holds the place."""
        scope = self
        while inner := [it for it in scope.inner if it.span.start <= offset <= it.span.end]:
            scope = inner[-1]
        return scope

    def all(self) -> Iterator["Scope"]:
        waiting = [self]
        while waiting:
            yield (scope := waiting.pop())
            waiting += reversed(scope.inner)


class Names:
    """Every name of one text."""

    def __init__(self, root: tree.Block | tree.Fragment) -> None:
        self.meanings: dict[tree.Name, Declared | None] = {}
        """Of each name as it stands, in a declaration too. None if the text declares none."""
        self.free: dict[str, tree.Name] = {}
        """The first use of each of those. A body of "CODE" uses its number, or else its name."""
        whole = Span(root.span.source, 0, len(root.span.source.text))
        self.outermost = self._block(None, whole, *tree.outermost(root))

    def use(self, node: Any, scope: Scope) -> None:
        """Note the meaning of each name within the node."""
        match node:
            case tree.Name() if node not in self.meanings:
                meaning = self.meanings[node] = scope.find(node.key)
                if not meaning:
                    self.free.setdefault(node.key, node)
            case tree.Name() | tree.Literal():
                pass
            case tree.Block() if node.declarations:
                self._block(scope, node.span, node.declarations, node.statements)
            case tree.ProcedureDeclaration():
                self._procedure(node, scope)
            case tree.GoTo():
                self._designation(node.target, scope)
            case tree.SwitchDeclaration():
                for each in node.targets:
                    self._designation(each, scope)
            case _:
                for part in parts_of(node):
                    self.use(part, scope)

    def _designation(self, node: tree.Expression, scope: Scope) -> None:
        """Only here is a number surely a label."""
        if (label := tree.as_label(node)) and scope.find(label.key):
            self.use(label, scope)
        elif isinstance(node, tree.IfExpression):
            self.use(node.condition, scope)
            self._designation(node.then, scope)
            self._designation(node.otherwise, scope)
        else:
            self.use(node, scope)

    def _open(self, parent: Scope | None, span: Span, declared: list[Declared]) -> Scope:
        self.meanings |= {each.name: each for each in declared}
        return Scope(parent, span, declared)

    def _block(
        self,
        parent: Scope | None,
        span: Span,
        declarations: list[tree.Declaration],
        statements: list[tree.Statement],
    ) -> Scope:
        declared = [each for node in declarations for each in _declared_by(node)]
        scope = self._open(parent, span, declared + _labels_of(statements))
        for node in declarations:
            if parent and isinstance(node, tree.ArrayDeclaration | tree.StringDeclaration):
                self._use_from_outside(node, parent, scope)
            else:
                self.use(node, scope)
        self.use(statements, scope)
        return scope

    def _use_from_outside(self, node: Any, outer: Scope, own: Scope) -> None:
        """Bounds and lengths see the enclosing blocks first."""
        if isinstance(node, tree.Name):
            self.use(node, outer if outer.find(node.key) else own)
        else:
            for part in parts_of(node):
                self._use_from_outside(part, outer, own)

    def _procedure(self, node: tree.ProcedureDeclaration, scope: Scope) -> None:
        after_name = node.span._replace(start=node.name.span.end)
        scope = self._open(scope, after_name, [*_formals_of(node)])
        for name in (name for part in node.specifications for name in part.names):
            meaning = scope.find(name.key)
            self.meanings[name] = meaning if meaning and meaning.node is node else None
        if (number := tree.code_number(node)) is not None:
            self.free.setdefault(number or node.name.key, node.name)
        elif node.body:
            labels = _labels_of([node.body])
            self.use(node.body, self._open(scope, node.body.span, labels) if labels else scope)


def _declared_by(node: tree.Declaration) -> list[Declared]:
    match node:
        case tree.SimpleDeclaration():
            return [Declared(node.name, Kind.SIMPLE, node.type, node)]
        case tree.ArrayDeclaration():
            return [Declared(name, Kind.ARRAY, node.type, node) for name in node.names]
        case tree.StringDeclaration():
            kind = Kind.ARRAY if node.bounds else Kind.SIMPLE
            names = [node.name, *tree.substring_names(node.parts)]
            return [Declared(name, kind, Type.STRING, node) for name in names]
        case tree.ExternalDeclaration():
            return [Declared(name, Kind.PROCEDURE, node.type, node) for name in node.names]
        case tree.ProcedureDeclaration():
            return [Declared(node.name, Kind.PROCEDURE, node.type, node)]
    return [Declared(node.name, _KINDS[type(node)], None, node)]


def _formals_of(node: tree.ProcedureDeclaration) -> Iterator[Declared]:
    for name in node.formals:
        parts = [it for it in node.specifications if any(name.key == each.key for each in it.names)]
        kind, type = next(((it.kind, it.type) for it in parts if it.kind), (None, None))
        yield Declared(name, kind, type, node, True, by_name=all(it.kind for it in parts))


def _labels_of(statements: list[tree.Statement]) -> list[Declared]:
    """Those that belong to the block around the statements."""
    found, waiting = [], statements[::-1]
    while waiting:
        match node := waiting.pop():
            case tree.Labelled():
                found.append(Declared(node.label, Kind.LABEL, None, node))
                waiting.append(node.statement)
            case tree.If():
                waiting += node.otherwise, node.then
            case tree.For():
                waiting.append(node.body)
            case tree.Block(declarations=[]):
                waiting += node.statements[::-1]
    return found
