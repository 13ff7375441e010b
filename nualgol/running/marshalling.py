"""Moves Python's values into a session's variables, and back out."""

from collections.abc import Iterable
from typing import Any

from nualgol.checker.scope import Symbol
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.views import ArrayView
from nualgol.running import numpy_arrays, python_values
from nualgol.running.session import Session
from nualgol.values.types import STRING, Kind


def value_of(session: Session, name: str) -> Any:
    """The Python value of a variable or array. Raises KeyError."""
    return python_values.to_python(session.value(_variable(session, name)))


def assign(session: Session, name: str, value: Any) -> None:
    """Set a variable or a whole array. If any part of the value does not fit, nothing changes."""
    symbol = _variable(session, name)
    assert symbol.type
    addresses, values = [], [value]
    if symbol.kind is Kind.ARRAY:
        view = session.value(symbol)
        if numpy_arrays.store(value, view):
            return
        values = list(python_values.flattened(value, [extent for _, extent in view.extents]))
        addresses = [view.address(subscripts) for subscripts in view.subscripts()]
    else:
        addresses = [session.address(symbol)]
    length = addresses[0][1] if symbol.type is STRING else None
    values = [python_values.from_python(each, symbol.type, length) for each in values]
    for address, each in zip(addresses, values, strict=True):
        session.runtime.store[symbol.type](address, each)


def store_changes(runtime: Runtime, view: ArrayView, old: Any, new: Any) -> None:
    """Store the elements that differ between two nested sequences. The rest keep all their bits."""
    shape = [extent for _, extent in view.extents]
    pairs: Iterable[Any] = zip(
        *(python_values.flattened(it, shape) for it in (old, new)), strict=True
    )
    for subscripts, (before, after) in zip(view.subscripts(), pairs, strict=True):
        if after != before:
            value = python_values.from_python(after, view.type)
            runtime.store[view.type](view.address(subscripts), value)


def _variable(session: Session, name: str) -> Symbol:
    symbol = session.find(name := str(name))
    if symbol is None or symbol.kind not in (Kind.SIMPLE, Kind.ARRAY) or symbol.is_doubtful:
        raise KeyError(f"no variable or array {session.folded(name)} is declared")
    return symbol
