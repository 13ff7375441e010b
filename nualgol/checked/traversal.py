"""Visits the nodes of a checked tree."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs

from nualgol.checked import tree as ir


def nodes_within(*roots: object) -> Iterator[object]:
    """Every node under the roots, once. A call does not lead into its procedure's body."""
    waiting: list[Any] = [*roots]
    seen = set()
    while waiting:
        node = waiting.pop()
        is_ours = type(node).__module__ == ir.__name__
        if type(node) is tuple or isinstance(node, ir.Step):
            waiting += node
        elif is_ours and attrs.has(type(node)) and node not in seen:
            seen.add(node)
            yield node
            waiting += [getattr(node, each.name) for each in attrs.fields(type(node))]


def leaves(items: Sequence[ir.Item]) -> Iterator[ir.Item]:
    """The items of a list, with those of each sublist in its place."""
    for item in items:
        yield from leaves(item.items) if isinstance(item, ir.Sublist) else (item,)
