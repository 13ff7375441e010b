"""A caller's sequence as the actual for an array parameter."""

import operator
from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import partial
from typing import Any

from nualgol.checker.scope import Symbol
from nualgol.running import marshalling, numpy_arrays, python_values
from nualgol.running.arguments import Array
from nualgol.running.session import Session
from nualgol.values.types import INTEGER, STRING


class SharedArray:
    """A caller's own sequence, and the ALGOL array that stands for it."""

    def __init__(self, session: Session, symbol: Symbol, elements: Any) -> None:
        self._session, self._symbol, self._elements = session, symbol, elements
        self._first_words = self._words_shown = self._view().as_bytes()
        self._first: Any = None
        self._shown: Any = None
        """Copies of the sequence: as it was given, and as the last callback got it."""

    def _view(self) -> Any:
        return self._session.value(self._symbol)

    def show(self) -> None:
        """Bring the sequence up to date, for a callback that may look at it."""
        if self._first is None:
            self._first = self._shown = deepcopy(python_values.plain(self._elements))
        if (words := self._view().as_bytes()) != self._words_shown:
            values = python_values.with_floats(python_values.to_python(self._view()))
            self._filler(values)()
            self._words_shown, self._shown = words, deepcopy(python_values.plain(self._elements))

    def take(self) -> None:
        """Store what a callback has changed in the sequence."""
        if (now := python_values.plain(self._elements)) != self._shown:
            marshalling.store_changes(self._session.runtime, self._view(), self._shown, now)
            self._words_shown, self._shown = self._view().as_bytes(), deepcopy(now)

    def undo(self) -> None:
        if self._first is not None and python_values.plain(self._elements) != self._first:
            self._filler(self._first)()

    def changes(self) -> list[Callable[[], None]]:
        """What hands the result back. Anything that could go wrong with that is raised here."""
        if (view := self._view()).as_bytes() == self._first_words:
            return [self.undo]
        if (loaded := numpy_arrays.loaded(view, self._elements)) is not None:
            return [partial(self._elements.__setitem__, slice(None), loaded)]
        return [self._filler(python_values.to_python(view))]

    def _filler(self, values: Any) -> Callable[[], None]:
        filled = python_values.filled_copy(self._elements, values)
        return lambda: self._elements.__setitem__(slice(None), filled)


def as_array(argument: Any) -> Array | None:
    if isinstance(argument, Array):
        return argument
    is_sequence = python_values.is_nested(argument) and getattr(argument, "ndim", 1) > 0
    return Array(argument) if is_sequence else None


def shared(session: Session, symbol: Symbol, argument: Any) -> list[SharedArray]:
    """Make the ALGOL array. Gives what hands its changes back, if the sequence can take any."""
    array = as_array(argument)
    assert array
    shape, samples = shape_and_samples(array.elements)
    lowers = array.lower if isinstance(array.lower, Sequence) else [array.lower] * len(shape)
    if len(lowers) != len(shape):
        raise ValueError(f"{len(shape)} lower bounds are needed, not {len(lowers)}")
    extents = [*zip(map(operator.index, lowers), shape, strict=True)]
    for lower, extent in extents:
        python_values.from_python(max(abs(lower), lower + extent - 1), INTEGER)
    length = max(1, *(len(str(each)) for each in samples)) if symbol.type is STRING else 0
    marshalling.declare_array(session, symbol, extents, length)
    marshalling.assign_to(session, symbol, array.elements)
    is_changeable = hasattr(array.elements, "__setitem__")
    return [SharedArray(session, symbol, array.elements)] if is_changeable else []


def shape_and_samples(sequence: Any) -> tuple[list[int], list[Any]]:
    """The extents, and enough of the elements to show the type of all."""
    if numpy_arrays.is_numeric(sequence):
        return [*sequence.shape], [sequence.item(0)]
    nested = python_values.plain(sequence)
    if not (shape := python_values.shape_of(nested)):
        raise TypeError(f"an array is made of a sequence, not of {nested!r:.60}")
    return shape, [*python_values.flattened(nested, shape)]
