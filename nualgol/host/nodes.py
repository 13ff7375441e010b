"""The decorator of the trees' nodes: frozen attrs classes that are equal only to themselves.

attrs takes a quarter of a millisecond over a class, and a short run uses few of the hundred, so
each class is completed when its first node is made.
"""

import threading
from typing import TYPE_CHECKING, Any

import attrs

__all__ = ["node"]

_completing = threading.Lock()


def _completed_at_first_use(cls: Any) -> Any:
    def first_init(self: Any, *arguments: Any, **named: Any) -> None:
        with _completing:
            if not attrs.has(cls):
                attrs.frozen(cls, init=True, slots=False, eq=False, repr=False)
        cls.__init__(self, *arguments, **named)

    cls.__init__ = first_init
    return cls


if TYPE_CHECKING:
    from attrs import frozen as node
else:
    node = _completed_at_first_use
