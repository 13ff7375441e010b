"""What passes between an input or output statement and the device that it has chosen."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple, Protocol

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.source import Span
from nualgol.editing.cursor import Cursor
from nualgol.values.types import Type, Value
from univac1108.files.image import Kind

Setter = Callable[[Value], None]


class Datum(NamedTuple):
    """One place in a list. Its functions take the `where` that is handed over with it."""

    type: Type
    value: Callable[[Any], Value]
    setter: Callable[[Any], Setter]
    locator: Callable[[Any], Any]
    """Gives its address in the core, or None if it is not a variable of this very type."""
    span: Span


def no_setter(where: Any) -> Setter:
    """For a Datum that nothing is read into, or whose values are not wanted."""
    return lambda value: None


class Mark(NamedTuple):
    kind: Kind
    cell: int
    backward: bool
    span: Span


class Exit(IntEnum):
    """Which of a statement's labels takes over."""

    END_OF_FILE = 0
    END_OF_INPUT = 1
    ERROR = 2


class Contingency(Exception):
    """Ends a transfer: at one of its labels if it has the right one, and else as an error."""

    def __init__(self, exit: Exit, fault: Fault, span: Span) -> None:
        self.exit = exit
        self.error = fault.at(span)


class Misplaced(Exception):
    """A parameter that makes no sense with this device. The statement knows the error's number."""

    def __init__(self, span: Span, hint: str) -> None:
        self.span = span
        self.hint = hint


class Channel(ABC):
    """One statement's dealings with one device."""

    @abstractmethod
    def transfer(self, datum: Datum, where: Any) -> None: ...

    def lead_up_to_a_value(self) -> None:  # noqa: B027
        """Do now whatever the next `transfer` would do before it computes its value."""

    def transfer_words(self, address: int, count: int, span: Span) -> bool:
        """Move a whole array at once, if this device can."""
        return False

    @abstractmethod
    def use_format(self, format: Cursor, span: Span) -> None: ...

    def use_mark(self, mark: Mark) -> None:
        hint = f"{mark.kind.name} goes only with WRITE or POSITION on a sequential file"
        raise Misplaced(mark.span, hint)

    def finish(self, *, is_implied: bool = False) -> None:  # noqa: B027
        """`is_implied` is true of a default device that the statement has turned away from."""


class Warner(Protocol):
    def __call__(self, fault: Fault, span: Span, /, *, once_a_run: bool = False) -> None:
        """Give a warning: once for its place, or once in all."""
