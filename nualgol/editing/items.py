"""What the evaluator hands to a READ or a WRITE, one piece at a time."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.values.types import Type, Value

Setter = Callable[[Value], None]


class Datum(NamedTuple):
    """One place in a list. Its functions take the `where` that is handed over with it."""

    type: Type
    value: Callable[[Any], Value]
    setter: Callable[[Any], Setter]
    span: Span


class Warner(Protocol):
    def __call__(self, fault: Fault, span: Span, /, *, once_a_run: bool = False) -> None:
        """Give a warning: once for its place, or once in all."""
