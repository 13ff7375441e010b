"""Moves Python's values into a session's variables and parameters, and back out."""

import re
from collections.abc import Callable
from itertools import count
from typing import Any, NamedTuple

from nualgol.checked.tree import Formal, Routine
from nualgol.checker.scope import Symbol
from nualgol.running import python_values
from nualgol.running.session import Session
from nualgol.syntax.report.spellings import quoted
from nualgol.values.display import array_declaration, as_constant
from nualgol.values.types import STRING, Kind


class Algol(NamedTuple):
    """An actual parameter given as source text, such as a variable or a term to sum."""

    text: str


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
        values = list(python_values.flattened(value, [extent for _, extent in view.extents]))
        addresses = [view.address(subscripts) for subscripts in view.subscripts()]
    else:
        addresses = [session.address(symbol)]
    length = addresses[0][1] if symbol.type is STRING else None
    values = [python_values.from_python(each, symbol.type, length) for each in values]
    for address, each in zip(addresses, values, strict=True):
        session.runtime.store[symbol.type](address, each)


def call(
    session: Session, run: Callable[[str], Any], procedure: str, arguments: tuple[Any, ...]
) -> Any:
    """Call a procedure with Python's values. `run` runs a fragment, and returns its value."""
    if not re.fullmatch(r"[^\W\d_]\w*", procedure):
        raise ValueError(f"{procedure!r} is not a name")
    symbol, before = session.find(procedure), session.state
    formals = symbol.home.formals if symbol and isinstance(symbol.home, Routine) else ()
    try:
        actuals = [
            _actual(session, run, argument, formals[at] if at < len(formals) else None)
            for at, argument in enumerate(arguments)
        ]
        lists = {
            actual: value_of(session, actual)
            for actual, given in zip(actuals, arguments, strict=True)
            if hasattr(given, "__setitem__")
        }
        result = run(procedure + (f"({', '.join(actuals)})" if actuals else ""))
        for argument, actual in zip(arguments, actuals, strict=True):
            if actual in lists and (changed := value_of(session, actual)) != lists[actual]:
                python_values.write_back(argument, changed)
    finally:
        session.state = before
    return result


def _variable(session: Session, name: str) -> Symbol:
    symbol = session.find(name := str(name))
    if symbol is None or symbol.kind not in (Kind.SIMPLE, Kind.ARRAY) or symbol.is_doubtful:
        raise KeyError(f"no variable or array {session.folded(name)} is declared")
    return symbol


def _actual(
    session: Session, run: Callable[[str], Any], argument: Any, formal: Formal | None
) -> str:
    """The source text of an actual parameter. An array is first declared under a free name."""
    if isinstance(argument, Algol):
        return argument.text
    dialect = session.dialect
    argument, wanted = python_values.plain(argument), formal.type if formal else None
    if not python_values.is_nested(argument):
        if isinstance(argument, str) and not dialect.has_string_variables:
            return quoted(argument)
        type = python_values.type_for(argument, wanted)
        return as_constant(python_values.from_python(argument, type), dialect)
    shape = python_values.shape_of(argument)
    elements = list(python_values.flattened(argument, shape))
    type = wanted or python_values.type_for(elements[0], None)
    name = next(name for number in count(1) if not session.find(name := f"LIST{number}"))
    length = f"{max(1, *(len(str(each)) for each in elements))}: " if type is STRING else ""
    bounds = ", ".join(f"1:{extent}" for extent in shape)
    run(array_declaration(type, name, length + bounds, dialect))
    assign(session, name, argument)
    return name
