"""The wrappers that say how `call` is to pass an argument."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple


class Algol(NamedTuple):
    """An actual parameter given as source text, such as a variable or a term to sum."""

    text: str


class Array(NamedTuple):
    """An actual parameter: a list or numpy array with other lower bounds than 1."""

    elements: Any
    lower: int | Sequence[int] = 1
    """For all the dimensions, or one for each."""


class _Home(NamedTuple):
    read: Callable[[], Any]
    write: Callable[[Any], None]


class Variable:
    """An actual parameter that the procedure can assign to.

    While the call runs, `value` reads and sets the ALGOL variable itself.
    """

    __match_args__ = ("value",)

    def __init__(self, value: Any = 0) -> None:
        self._value = value
        self._home: _Home | None = None

    @property
    def value(self) -> Any:
        return self._home.read() if self._home else self._value

    @value.setter
    def value(self, value: Any) -> None:
        if self._home:
            self._home.write(value)
        else:
            self._value = value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Variable) and bool(self.value == other.value)

    def __repr__(self) -> str:
        return f"Variable(value={self.value!r})"


@contextmanager
def kept_elsewhere(
    variable: Variable, read: Callable[[], Any], write: Callable[[Any], None]
) -> Iterator[None]:
    """Make `value` go through these two functions. Afterwards it is what it was before."""
    outer, variable._home = variable._home, _Home(read, write)
    try:
        yield
    finally:
        variable._home = outer
