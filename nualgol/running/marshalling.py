"""Moves Python's values into a session's variables and parameters, and back out."""

import operator
import re
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any, NamedTuple

from attrs import define

from nualgol.checked.tree import Formal, Routine
from nualgol.checker.scope import Symbol
from nualgol.dialects import Dialect
from nualgol.running import callables, python_values
from nualgol.running.session import Session
from nualgol.syntax.report.spellings import quoted
from nualgol.values.display import array_declaration, as_constant, type_name
from nualgol.values.types import ARITHMETIC, BOOLEAN, REAL, REAL2, STRING, Kind, Type, wider


class Algol(NamedTuple):
    """An actual parameter given as source text, such as a variable or a term to sum."""

    text: str


class Array(NamedTuple):
    """An actual parameter: a list or numpy array with other lower bounds than 1."""

    elements: Any
    lower: int | Sequence[int] = 1
    """For all the dimensions, or one for each."""


@define
class Variable:
    """An actual parameter that the procedure can assign to. Its `value` is then the new one."""

    value: Any = 0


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
    arguments = (
        *[Array(it) if python_values.is_nested(it) and _is_plain(it) else it for it in arguments],
    )
    try:
        session.state = before._replace(dialect=session.dialect)
        actuals = [
            _actual(session, run, argument, formals[at] if at < len(formals) else None)
            for at, argument in enumerate(arguments)
        ]
        receivers = [
            (given, name, value_of(session, name))
            for given, name in zip(arguments, actuals, strict=True)
            if isinstance(given, Variable)
            or (isinstance(given, Array) and hasattr(given.elements, "__setitem__"))
        ]
        result = run(procedure + (f"({', '.join(actuals)})" if actuals else ""))
        changes = [
            _change(given, new)
            for given, name, old in receivers
            if (new := value_of(session, name)) != old
        ]
    except callables.Escape as escape:
        error = escape.error
    else:
        for change in changes:
            change()
        return result
    finally:
        session.state = before
    raise error


def _is_plain(argument: object) -> bool:
    """Whether it is a sequence of elements, and no wrapper or numpy scalar."""
    return not isinstance(argument, Algol | Array) and getattr(argument, "ndim", 1) > 0


def _change(receiver: Array | Variable, value: Any) -> Callable[[], None]:
    """What hands the value back. Anything that could go wrong with that is raised here."""
    if isinstance(receiver, Variable):
        return lambda: setattr(receiver, "value", value)
    filled = python_values.filled_copy(receiver.elements, value)
    return lambda: receiver.elements.__setitem__(slice(None), filled)


def _variable(session: Session, name: str) -> Symbol:
    symbol = session.find(name := str(name))
    if symbol is None or symbol.kind not in (Kind.SIMPLE, Kind.ARRAY) or symbol.is_doubtful:
        raise KeyError(f"no variable or array {session.folded(name)} is declared")
    return symbol


def _actual(
    session: Session, run: Callable[[str], Any], argument: Any, formal: Formal | None
) -> str:
    """The source text of an actual parameter. All but a constant is declared under a free name."""
    if isinstance(argument, Algol):
        return argument.text
    dialect, wanted = session.dialect, formal.type if formal else None
    name = next(name for number in count(1) if not session.find(name := f"LIST{number}"))
    if isinstance(argument, Array):
        run(_array_declaration(argument, name, wanted, dialect))
        assign(session, name, argument.elements)
    elif isinstance(argument, Variable):
        value = python_values.plain(argument.value)
        type = wanted or python_values.type_for(value, None)
        length = f"({max(1, len(str(value)))})" * (type is STRING)
        run(f"{type_name(type, dialect)} {name}{length}")
        assign(session, name, False if type is BOOLEAN and value == 0 else value)
    elif callable(argument):
        is_specified = formal and formal.kind is Kind.PROCEDURE
        real = REAL2 if session.builder.reading.is_double or dialect.real_is_real2 else REAL
        callables.declare(session, name, argument, wanted if is_specified else real)
    elif isinstance(argument, str) and not dialect.has_string_variables:
        return quoted(argument)
    else:
        type = python_values.type_for(python_values.plain(argument), wanted)
        return as_constant(python_values.from_python(argument, type), dialect)
    return name


def _array_declaration(array: Array, name: str, wanted: Type | None, dialect: Dialect) -> str:
    nested = python_values.plain(array.elements)
    if not (shape := python_values.shape_of(nested)):
        raise TypeError(f"an array is made of a sequence, not of {nested!r:.60}")
    elements = list(python_values.flattened(nested, shape))
    types = {python_values.type_for(each, None) for each in elements} if not wanted else {wanted}
    type = wider(*types) if types <= {*ARITHMETIC} else python_values.type_for(elements[0], None)
    lowers = array.lower if isinstance(array.lower, Sequence) else [array.lower] * len(shape)
    if len(lowers) != len(shape):
        raise ValueError(f"{len(shape)} lower bounds are needed, not {len(lowers)}")
    pairs = zip(map(operator.index, lowers), shape, strict=True)
    bounds = ", ".join(f"{lower}:{lower + extent - 1}" for lower, extent in pairs)
    length = f"{max(1, *(len(str(each)) for each in elements))}: " if type is STRING else ""
    return array_declaration(wanted or type, name, length + bounds, dialect)
