"""Calls an ALGOL procedure with Python's values.

Each argument becomes a constant, or is declared under a free name. A line of ALGOL then makes the
call, and the declarations are forgotten.
"""

import operator
import re
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from copy import deepcopy
from functools import partial, wraps
from itertools import chain, count, repeat
from typing import Any

from nualgol.checked.tree import Formal, Routine
from nualgol.dialects import DEFAULT, Dialect
from nualgol.running import callables, marshalling, numpy_arrays, python_values
from nualgol.running.arguments import Algol, Array, Variable, kept_elsewhere
from nualgol.running.session import Session
from nualgol.syntax.report.strings import quoted
from nualgol.values.display import array_declaration, as_constant, type_name
from nualgol.values.types import (
    ARITHMETIC,
    BOOLEAN,
    INTEGER,
    REAL,
    REAL2,
    STRING,
    Kind,
    Type,
    real_of,
    wider,
)

Run = Callable[[str], Any]
"""Runs a fragment, and returns its value."""


def call(session: Session, run: Run, procedure: str, arguments: tuple[Any, ...]) -> Any:
    if not re.fullmatch(r"[^\W\d_]\w*", procedure):
        raise ValueError(f"{procedure!r} is not a name")
    before = session.state
    try:
        session.state = before._replace(dialect=session.dialect_for_calling(procedure))
        return _Call(session, run, session.procedure(procedure)).make(procedure, arguments)
    except callables.Escape as escape:
        error = escape.error
    finally:
        session.state = before
    raise error


class _SharedArray:
    """A caller's own sequence, and the ALGOL array that stands for it."""

    def __init__(self, session: Session, name: str, elements: Any) -> None:
        self._session, self._name, self._elements = session, name, elements
        self._first_words = self._words_shown = self._view().as_bytes()
        self._first: Any = None
        self._shown: Any = None
        """Copies of the sequence: as it was given, and as the last callback got it."""

    def _view(self) -> Any:
        symbol = self._session.find(self._name)
        assert symbol
        return self._session.value(symbol)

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


class _Call:
    def __init__(self, session: Session, run: Run, routine: Routine | None) -> None:
        self._session, self._run, self._dialect = session, run, session.dialect
        self._formals = routine.formals if routine else ()
        is_double = session.builder.reading.is_double or self._dialect.real_is_real2
        self._own_real = REAL2 if is_double else REAL
        self._real = wider(self._own_real, real_of(routine.span) if routine else REAL)
        """Of a float whose formal has no type."""
        self._arrays: list[_SharedArray] = []
        self._variables: dict[str, Variable] = {}

    def make(self, procedure: str, arguments: Sequence[Any]) -> Any:
        pairs = [*zip(arguments, chain(self._formals, repeat(None)), strict=False)]
        actuals = [self._actual(argument, formal, pairs) for argument, formal in pairs]
        value_of = partial(marshalling.value_of, self._session)
        first = {name: value_of(name) for name in self._variables}
        try:
            with ExitStack() as bound:
                for name, variable in self._variables.items():
                    write = partial(marshalling.assign, self._session, name)
                    bound.enter_context(kept_elsewhere(variable, partial(self._live, name), write))
                result = self._run(procedure + (f"({', '.join(actuals)})" if actuals else ""))
            changes = [change for each in self._arrays for change in each.changes()]
        except BaseException:
            for each in self._arrays:
                each.undo()
            raise
        for change in changes:
            change()
        for name, variable in self._variables.items():
            if (new := value_of(name)) != first[name]:
                variable.value = new
        return result

    def _live(self, name: str) -> Any:
        return python_values.with_floats(marshalling.value_of(self._session, name))

    def _actual(
        self, argument: Any, formal: Formal | None, pairs: list[tuple[Any, Formal | None]]
    ) -> str:
        """The source text of an actual parameter."""
        wanted = formal.type if formal else None
        if isinstance(argument, Algol):
            return argument.text
        if isinstance(argument, Array):
            return self._array(argument, wanted)
        if python_values.is_nested(argument) and getattr(argument, "ndim", 1) > 0:
            return self._array(Array(argument), wanted)
        if isinstance(argument, Variable):
            types = {it.type for each, it in pairs if each is argument and it and it.type}
            is_mixed = len(types) > 1 and types <= {*ARITHMETIC}
            return self._variable(argument, wider(*types) if is_mixed else wanted)
        if callable(argument):
            return self._callable(argument, formal)
        if isinstance(argument, str) and not self._dialect.has_string_variables:
            return quoted(argument)
        type = python_values.type_for(python_values.plain(argument), wanted, self._real)
        value = python_values.from_python(argument, type)
        if self._dialect_with(type) is self._dialect:
            return as_constant(value, self._dialect)
        return f"({self._declared(argument, type)})"  # the brackets keep it from being assigned to

    def _free_name(self) -> str:
        return next(it for number in count(1) if not self._session.find(it := f"LIST{number}"))

    def _dialect_with(self, type: Type) -> Dialect:
        """The call's dialect, unless it cannot spell this type, which an element may still want."""
        is_spelt = self._dialect.has_real2 or type in (INTEGER, BOOLEAN, self._own_real)
        return self._dialect if is_spelt else DEFAULT

    def _declare(self, declaration: str, dialect: Dialect) -> None:
        self._session.state = self._session.state._replace(dialect=dialect)
        self._run(declaration)
        self._session.state = self._session.state._replace(dialect=self._dialect)

    def _declared(self, value: Any, type: Type) -> str:
        """The name of a new variable that has this value."""
        name, dialect = self._free_name(), self._dialect_with(type)
        length = f"({max(1, len(str(value)))})" * (type is STRING)
        self._declare(f"{type_name(type, dialect)} {name}{length}", dialect)
        marshalling.assign(self._session, name, False if type is BOOLEAN and value == 0 else value)
        return name

    def _variable(self, variable: Variable, wanted: Type | None) -> str:
        """One that is given twice is one variable in ALGOL too."""
        name = next((name for name, each in self._variables.items() if each is variable), None)
        if name is None:
            value = python_values.plain(variable.value)
            name = self._declared(value, wanted or python_values.type_for(value, None, self._real))
            self._variables[name] = variable
        return name

    def _callable(self, function: Callable[..., Any], formal: Formal | None) -> str:
        @wraps(function)
        def sharing_arrays(*arguments: Any) -> Any:
            # With no parameters it is a term of Jensen's device, which can only look around.
            arrays = [] if arguments else self._arrays
            for each in arrays:
                each.show()
            result = function(*arguments)
            for each in arrays:
                each.take()
            return result

        type = (
            formal.type if formal and (formal.type or formal.kind is Kind.PROCEDURE) else self._real
        )
        if formal and formal.kind is Kind.SIMPLE and type is INTEGER:
            type = REAL2  # which holds every INTEGER, and is rounded as any actual would be
        callables.declare(self._session, name := self._free_name(), sharing_arrays, type)
        return name

    def _array(self, array: Array, wanted: Type | None) -> str:
        name, (shape, elements) = self._free_name(), _shape_and_samples(array.elements)
        type = wanted or self._type_of(elements)
        lowers = array.lower if isinstance(array.lower, Sequence) else [array.lower] * len(shape)
        if len(lowers) != len(shape):
            raise ValueError(f"{len(shape)} lower bounds are needed, not {len(lowers)}")
        pairs = zip(map(operator.index, lowers), shape, strict=True)
        bounds = ", ".join(f"{lower}:{lower + extent - 1}" for lower, extent in pairs)
        length = f"{max(1, *(len(str(each)) for each in elements))}: " if type is STRING else ""
        dialect = self._dialect_with(type)
        self._declare(array_declaration(type, name, length + bounds, dialect), dialect)
        marshalling.assign(self._session, name, array.elements)
        if hasattr(array.elements, "__setitem__"):
            self._arrays.append(_SharedArray(self._session, name, array.elements))
        return name

    def _type_of(self, elements: list[Any]) -> Type:
        types = [python_values.type_for(each, None, self._real) for each in elements]
        return wider(*{*types}) if {*types} <= {*ARITHMETIC} else types[0]


def _shape_and_samples(sequence: Any) -> tuple[list[int], list[Any]]:
    """The extents, and enough of the elements to show the type of all."""
    if numpy_arrays.is_numeric(sequence):
        return [*sequence.shape], [sequence.item(0)]
    nested = python_values.plain(sequence)
    if not (shape := python_values.shape_of(nested)):
        raise TypeError(f"an array is made of a sequence, not of {nested!r:.60}")
    return shape, [*python_values.flattened(nested, shape)]
