"""Visits the nodes of a syntax tree without knowing their classes."""

from collections.abc import Iterator
from typing import Any

import attrs

from nualgol.syntax import tree


def parts_of(node: Any) -> list[Any]:
    """What a node, or a list of nodes, is made of."""
    if type(node) in (list, tuple, tree.Entry, tree.Fragment):
        return [*node]
    if type(node).__module__ == tree.__name__:
        return [getattr(node, each.name) for each in attrs.fields(node.__class__)]
    return []


def nodes_within(root: object) -> Iterator[object]:
    """The root and every node under it, each before its parts."""
    waiting = [root]
    while waiting:
        if type(node := waiting.pop()).__module__ == tree.__name__:
            yield node
        waiting += reversed(parts_of(node))
