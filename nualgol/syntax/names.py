"""Which names are the same, and which ones a text uses without declaring them."""

from typing import Any

from nualgol.dialects import DEFAULT
from nualgol.syntax import tree
from nualgol.syntax.traversal import parts_of

key_of = DEFAULT.key_of
"""What tells one name from another in NU ALGOL, and among the entries of all languages."""


def free_names(root: tree.Block | tree.Fragment) -> dict[str, tree.Name]:
    """The first use of each name that no enclosing block or heading declares.

    A procedure whose body is "CODE" counts as a use of that number, or else of its own name.
    """
    found: dict[str, tree.Name] = {}
    _collect(root, frozenset(), found)
    return found


def _collect(node: Any, known: frozenset[str], found: dict[str, tree.Name]) -> None:
    parts: Any = ()
    match node:
        case tree.Name():
            if node.key not in known:
                found.setdefault(node.key, node)
        case tree.Fragment():
            parts = [tree.Block(*tree.outermost(node), node.span)]
        case tree.Block():
            known |= {name.key for each in node.declarations for name in _declared_by(each)}
            known |= {key for each in node.statements for key in _labels_of(each)}
            parts = [*node.declarations, *node.statements]
        case tree.ProcedureDeclaration() if (number := tree.code_number(node)) is not None:
            found.setdefault(number or node.name.key, node.name)
        case tree.ProcedureDeclaration():
            known |= {*(name.key for name in node.formals), *_labels_of(node.body)}
            parts = [node.body]
        case _:
            parts = parts_of(node)
    for part in parts:
        _collect(part, known, found)


def _declared_by(node: tree.Declaration) -> list[tree.Name]:
    if isinstance(node, tree.ArrayDeclaration | tree.ExternalDeclaration):
        return node.names
    return [node.name]


def _labels_of(node: tree.Statement) -> list[str]:
    """Those that belong to the block around the statement."""
    match node:
        case tree.Labelled():
            return [node.label.key, *_labels_of(node.statement)]
        case tree.If():
            return _labels_of(node.then) + _labels_of(node.otherwise)
        case tree.For():
            return _labels_of(node.body)
        case tree.Block(declarations=[]):
            return [key for each in node.statements for key in _labels_of(each)]
    return []
