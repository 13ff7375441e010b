"""Visits the nodes of a syntax tree without knowing their classes."""

from collections.abc import Iterator
from typing import Any

from nualgol.syntax import tree

_SEQUENCES = (list, tuple, tree.Entry, tree.Fragment)


def _is_a_node(thing: object) -> bool:
    return type(thing).__module__ == tree.__name__


def parts_of(node: Any) -> list[Any]:
    """The nodes and lists of nodes that a node, or such a list, is made of."""
    parts = node if type(node) in _SEQUENCES else vars(node).values() if _is_a_node(node) else ()
    return [each for each in parts if type(each) in _SEQUENCES or _is_a_node(each)]


def nodes_within(root: object) -> Iterator[Any]:
    """The root and every node under it, each before its parts."""
    waiting = [root]
    while waiting:
        if _is_a_node(node := waiting.pop()):
            yield node
        waiting += reversed(parts_of(node))
