"""Calls an ALGOL procedure with Python's values.

The arguments' shapes choose a harness. Calls that follow one another are parts of one run, so what
has been prepared or compiled for one serves the next.
"""

import re
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from fractions import Fraction
from functools import partial
from inspect import unwrap
from itertools import chain, repeat
from typing import Any

from nualgol.checked.tree import Formal
from nualgol.checker.standard import standard_names
from nualgol.errors import CompileError, RunError
from nualgol.evaluator.runtime import Runtime
from nualgol.running import callables, marshalling, numpy_arrays, python_values, sharing
from nualgol.running.arguments import Algol, Variable, kept_elsewhere
from nualgol.running.harness import Harness, Shape, Way
from nualgol.running.session import Session
from nualgol.syntax.report.strings import quoted
from nualgol.values.display import as_constant
from nualgol.values.functions import FUNCTIONS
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

_MOST_HARNESSES = 100
_NUMBERS = {bool, int, float, complex, Fraction}

Run = Callable[[Harness, Callable[[int], None], bool], None]
"""Runs a harness. It takes what fills in the arguments, and whether they are all just numbers."""


class Caller:
    """Keeps what it has compiled for as long as the session's declarations stay as they are."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._callees: dict[str, Callee] = {}
        self._state, self._reading = session.state, session.builder.reading

    def callee(self, name: str) -> "Callee":
        session = self._session
        if session.state is not self._state or session.builder.reading is not self._reading:
            self._callees.clear()
            self._state, self._reading = session.state, session.builder.reading
        if name not in self._callees:
            self._callees[name] = Callee(session, name)
        return self._callees[name]


class Callee:
    def __init__(self, session: Session, name: str) -> None:
        if not re.fullmatch(r"[^\W\d_]\w*", name):
            raise ValueError(f"{name!r} is not a name")
        self._session, self._name, before = session, name, session.state
        self._dialect = dialect = session.dialect_for_calling(name)
        try:
            session.state = before._replace(dialect=dialect)
            routine = session.procedure(name)
            is_standard = not session.find(name) and dialect.key_of(name) in standard_names(dialect)
        finally:
            session.state = before
        self.exists = bool(routine or is_standard)
        self._formals = routine.formals if routine else ()
        self._is_function = is_standard and not routine and name.upper() in FUNCTIONS
        self._is_foreign = bool(routine and routine.foreign)
        self._own_real = (
            REAL2 if session.builder.reading.is_double or dialect.real_is_real2 else REAL
        )
        self._real = wider(self._own_real, real_of(routine.span) if routine else REAL)
        """Of a float whose formal has no type."""
        self._harnesses: dict[tuple[Shape, ...], Harness] = {}
        self._for_numbers: dict[tuple[type, ...], _NumbersCall] = {}

    def call(self, arguments: Sequence[Any], run: Run) -> Any:
        try:
            if known := self._for_numbers.get(classes := (*map(type, arguments),)):
                return known.make(arguments, run)
            pairs = self._with_formals(arguments)
            shapes = (*[self._shape(position, pairs) for position in range(len(pairs))],)
            harness = self._harness(shapes)
            if all(it in _NUMBERS or numpy_arrays.is_class_of_numbers(it) for it in classes):
                self._for_numbers[classes] = _NumbersCall(self._session.runtime, harness)
            return _Call(self._session, harness, shapes, arguments).make(run)
        except callables.Escape as escape:
            error = escape.error
        except (CompileError, RunError) as failure:
            if isinstance(failure, CompileError) or self._is_function:
                self._check_as_written(arguments)
            raise
        raise error

    def _check_as_written(self, arguments: Sequence[Any]) -> None:
        """Compile the call with its constants spelt out, so that an error can quote them."""
        pairs = self._with_formals(arguments)
        shapes = [self._shape(position, pairs) for position in range(len(pairs))]
        for at, (shape, argument) in enumerate(zip(shapes, arguments, strict=True)):
            is_spelt = self._dialect.has_real2 or shape.type in (INTEGER, BOOLEAN, self._own_real)
            if shape.way is Way.CONSTANT and shape.type and is_spelt:
                value = python_values.from_python(argument, shape.type)
                shapes[at] = Shape(Way.TEXT, text=as_constant(value, self._dialect))
        try:
            Harness(self._session, self._dialect, self._name, shapes)
        except CompileError as error:
            raise error from None

    def _with_formals(self, arguments: Sequence[Any]) -> list[tuple[Any, Formal | None]]:
        return [*zip(arguments, chain(self._formals, repeat(None)), strict=False)]

    def _harness(self, shapes: tuple[Shape, ...]) -> Harness:
        if shapes not in self._harnesses:
            if len(self._harnesses) == _MOST_HARNESSES:
                self._harnesses.clear()
            self._harnesses[shapes] = Harness(self._session, self._dialect, self._name, shapes)
        return self._harnesses[shapes]

    def _shape(self, position: int, pairs: list[tuple[Any, Formal | None]]) -> Shape:
        argument, formal = pairs[position]
        wanted = formal.type if formal else None
        if isinstance(argument, Algol):
            return Shape(Way.TEXT, text=argument.text)
        if isinstance(argument, Variable):
            return self._of_variable(position, pairs)
        if self._maps_over(argument, formal):
            sample = argument.dtype.type(0).item()
            return Shape(Way.EACH, python_values.type_for(sample, wanted, self._real))
        if array := sharing.as_array(argument):
            extents, samples = sharing.shape_and_samples(array.elements)
            return Shape(Way.ARRAY, wanted or self._type_of(samples), len(extents))
        if callable(argument):
            title = getattr(unwrap(argument), "__name__", "the Python function")
            return Shape(Way.CALLABLE, self._result_type(formal), text=title)
        if isinstance(argument, str) and not self._dialect.has_string_variables:
            return Shape(Way.TEXT, text=quoted(argument))
        if isinstance(argument, str) and not argument:
            return Shape(Way.TEXT, text="''")
        value = python_values.plain(argument)
        return Shape(Way.CONSTANT, python_values.type_for(value, wanted, self._real))

    def _maps_over(self, argument: Any, formal: Formal | None) -> bool:
        """Whether it is a numpy array where one number is wanted."""
        wants_one = formal and formal.kind is Kind.SIMPLE and formal.type not in (None, STRING)
        takes_numbers = self._is_function or (wants_one and not self._is_foreign)
        return bool(takes_numbers and numpy_arrays.can_be_mapped(argument))

    def _of_variable(self, position: int, pairs: list[tuple[Any, Formal | None]]) -> Shape:
        """One that is given twice is one variable in ALGOL too."""
        variable, formal = pairs[position]
        first = next(at for at, (each, _) in enumerate(pairs) if each is variable)
        if first < position:
            return Shape(Way.AGAIN, number=first)
        types = {it.type for each, it in pairs if each is variable and it and it.type}
        wanted = (
            wider(*types) if len(types) > 1 and types <= {*ARITHMETIC} else formal and formal.type
        )
        value = python_values.plain(variable.value)
        return Shape(Way.VARIABLE, wanted or python_values.type_for(value, None, self._real))

    def _result_type(self, formal: Formal | None) -> Type | None:
        if formal and formal.kind is Kind.SIMPLE and formal.type is INTEGER:
            return REAL2  # which holds every INTEGER, and is rounded as any actual would be
        return (
            formal.type if formal and (formal.type or formal.kind is Kind.PROCEDURE) else self._real
        )

    def _type_of(self, elements: list[Any]) -> Type:
        types = [python_values.type_for(each, None, self._real) for each in elements]
        return wider(*{*types}) if {*types} <= {*ARITHMETIC} else types[0]


class _NumbersCall:
    """The calls whose arguments are all just numbers, with all done beforehand that can be."""

    def __init__(self, runtime: Runtime, harness: Harness) -> None:
        self._harness = harness
        self._result: Callable[[], Any] = lambda: harness.shown
        symbols: list[Any] = harness.symbols
        self._places = [(it.type, runtime.store[it.type], it.slot.offset) for it in symbols]
        if harness.result and harness.result.type:
            self._result = partial(runtime.load[harness.result.type], harness.result.slot.offset)

    def make(self, numbers: Sequence[Any], run: Run) -> Any:
        def fill(step: int) -> None:
            self._harness.begin()
            for (type, store, address), number in zip(self._places, numbers, strict=False):
                store(address, python_values.from_python(number, type))

        run(self._harness, fill, True)
        return self._result() if self._harness.has_returned() else None


class _Call:
    """Moves the arguments of one call into the core, and any changes back out."""

    def __init__(
        self, session: Session, harness: Harness, shapes: Sequence[Shape], arguments: Sequence[Any]
    ) -> None:
        self._session, self._harness = session, harness
        self._passed = [*zip(shapes, harness.symbols, arguments, strict=True)]
        self._arrays: list[sharing.SharedArray] = []
        self._variables: list[tuple[Variable, Any, Any]] = []
        """Each with its symbol and its first value."""
        self._bound = ExitStack()
        self._series: dict[int, Any] = {}
        if harness.sources:
            series = sys.modules["numpy"].broadcast_arrays(
                *[arguments[it] for it in harness.sources]
            )
            self._series = dict(zip(harness.sources, series, strict=True))

    def make(self, run: Run) -> Any:
        session, harness = self._session, self._harness
        try:
            with self._bound:
                run(harness, self._fill, False)
            changes = [change for each in self._arrays for change in each.changes()]
        except BaseException:
            for each in self._arrays:
                each.undo()
            raise
        finally:
            harness.functions.clear()
        for change in changes:
            change()
        for variable, symbol, first in self._variables:
            if (new := marshalling.value_in(session, symbol)) != first:
                variable.value = new
        if not harness.has_returned():
            return None
        if harness.result and self._series:
            like = next(iter(self._series.values()))
            return numpy_arrays.results(session.value(harness.result), like.shape)
        return marshalling.value_in(session, harness.result) if harness.result else harness.shown

    def _fill(self, step: int) -> None:
        session, harness = self._session, self._harness
        harness.begin()
        symbol: Any
        for position, (shape, symbol, argument) in enumerate(self._passed):
            if shape.way is Way.CONSTANT:
                marshalling.declare(session, symbol, python_values.plain(argument))
            elif shape.way is Way.VARIABLE:
                self._share_variable(symbol, argument)
            elif shape.way is Way.CALLABLE:
                harness.functions[position] = partial(self._call_back, argument)
            elif shape.way is Way.ARRAY:
                self._arrays += sharing.shared(session, symbol, argument)
        for position, series in self._series.items():
            marshalling.declare_array(session, harness.sources[position], [(1, series.size)])
            marshalling.assign_to(session, harness.sources[position], series.ravel())
            marshalling.assign_to(session, harness.count, series.size)
        if self._series and harness.result:
            marshalling.declare_array(session, harness.result, [(1, series.size)])

    def _share_variable(self, symbol: Any, variable: Variable) -> None:
        session, value = self._session, python_values.plain(variable.value)
        marshalling.declare(
            session, symbol, False if symbol.type is BOOLEAN and value == 0 else value
        )
        read = partial(marshalling.value_in, session, symbol)
        self._variables.append((variable, symbol, read()))
        write = partial(marshalling.assign_to, session, symbol)
        self._bound.enter_context(
            kept_elsewhere(variable, lambda: python_values.with_floats(read()), write)
        )

    def _call_back(self, function: Callable[..., Any], *arguments: Any) -> Any:
        # With no parameters it is a term of Jensen's device, which can only look around.
        arrays = [] if arguments else self._arrays
        for each in arrays:
            each.show()
        result = function(*arguments)
        for each in arrays:
            each.take()
        return result
