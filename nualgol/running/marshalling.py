"""Moves Python's values into a session's variables, and back out."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checker.scope import Symbol
from nualgol.evaluator import arrays
from nualgol.evaluator.arrays import Extents
from nualgol.evaluator.preparer import Preparer
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.views import ArrayView
from nualgol.running import numpy_arrays, python_values
from nualgol.running.session import Session
from nualgol.values.types import INTEGER, STRING, Kind


def value_of(session: Session, name: str) -> Any:
    """The Python value of a variable or array. Raises KeyError."""
    return value_in(session, _variable(session, name))


def value_in(session: Session, symbol: Symbol) -> Any:
    return python_values.to_python(session.value(symbol))


def assign(session: Session, name: str, value: Any) -> None:
    """Set a variable or a whole array. If any part of the value does not fit, nothing changes."""
    assign_to(session, _variable(session, name), value)


def assign_to(session: Session, symbol: Symbol, value: Any) -> None:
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


def declare(session: Session, symbol: Symbol, value: Any) -> None:
    """Give a hidden variable its value. A string is made on the stack, just long enough."""
    if symbol.type is STRING:
        declare_array(session, symbol, [], max(1, len(str(value))))
    assign_to(session, symbol, value)


def declare_array(session: Session, symbol: Symbol, extents: Extents, length: int = 0) -> None:
    """Make a hidden array on the stack. `length` is that of its strings."""
    span = symbol.name.span
    assert symbol.type
    if symbol.type is not STRING:
        arrays.declare(session.runtime, ir.Array(symbol.type, symbol.slot, False, span), extents, 0)
        return
    number = partial(ir.Constant, INTEGER, span=span)
    bounds = [(number(lower), number(lower + extent - 1)) for lower, extent in extents]
    node = ir.NewString(ir.StringShape(symbol.slot, (number(length),), span), (*bounds,))
    Preparer(session.runtime, 0).code(node)(0)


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
