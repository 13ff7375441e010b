"""One call of a procedure, compiled once for all the calls whose arguments have the same shapes.

Each argument is a hidden variable, array or procedure, which lies just above the session's own. The
call is compiled as a line of ALGOL that names them, so it follows every rule of a written call.
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from itertools import count
from typing import Any, NamedTuple

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.layout import REFERENCE_WORDS
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import Dialect
from nualgol.evaluator.views import ArrayView
from nualgol.running import callables, python_values
from nualgol.running.session import Session
from nualgol.syntax.tree import Name
from nualgol.values.types import INTEGER, STRING, Kind, Type, Value

NAME = "<call from Python>"


class Way(Enum):
    CONSTANT = auto()
    EACH = auto()
    """A constant that is each element of an array in turn."""
    VARIABLE = auto()
    AGAIN = auto()
    """A variable that an earlier argument has passed."""
    ARRAY = auto()
    CALLABLE = auto()
    TEXT = auto()


class Shape(NamedTuple):
    """All that compiling a call needs to know of an argument."""

    way: Way
    type: Type | None = None
    number: int = 0
    """The rank of an array, or the position of the earlier argument."""
    text: str = ""
    """Source text, or the name of a callable."""


class Harness:
    def __init__(
        self, session: Session, dialect: Dialect, procedure: str, shapes: Sequence[Shape]
    ) -> None:
        self._session, self._shapes = session, shapes
        self.has_run = False
        self.shown: Any = None
        self.functions: dict[int, Callable[..., Any]] = {}
        """By position, the callables of the call under way."""
        self.result: Symbol | None = None
        """With none, any value is shown. For EACH, it is an array."""
        self.sources: dict[int, Symbol] = {}
        """By position, the arrays that EACH goes through."""
        before = session.state
        try:
            session.state = before._replace(dialect=dialect)
            self.symbols: list[Symbol | None] = []
            for position, shape in enumerate(shapes):
                self.symbols.append(self._declared(position, shape))
            spare = [self._hidden(Kind.SIMPLE, INTEGER) for _ in range(3)]
            actuals = ", ".join(map(_actual, shapes, self.symbols))
            self.compiled = session.compile(
                f"{procedure}({actuals})" if shapes else procedure, NAME
            )
        finally:
            session.state = before
        self.quietly = self.compiled._replace(diagnostics=[], listing=[])
        """For when its warnings have been given."""
        program = self.compiled.program.program
        (step,), (result, index, self.count) = program.steps, spare
        statement = self._keeping_the_value(step.statement, result, index)
        self.program = program._replace(
            steps=(step._replace(statement=statement),),
            addresses=range(before.top, program.addresses.stop),
        )

    def _free_name(self) -> str:
        names = (f"ARGUMENT{each}" for each in count(len(self.symbols) + 1))
        return next(each for each in names if not self._session.find(each))

    def _hidden(self, kind: Kind, type: Type | None, rank: int | None = None) -> Symbol:
        """With words of its own, and a name that is not yet declared."""
        state, name = self._session.state, self._free_name()
        span = Span(Source(NAME, name, dialect=self._session.dialect), 0, len(name))
        self._session.state = state._replace(top=state.top + REFERENCE_WORDS)
        key = self._session.dialect.key_of(name)
        return Symbol(Name(key, span), kind, type, ir.Slot(0, state.top), rank=rank)

    def _declared(self, position: int, shape: Shape) -> Symbol | None:
        if shape.way in (Way.TEXT, Way.AGAIN):
            return self.symbols[shape.number] if shape.way is Way.AGAIN else None
        if shape.way is Way.EACH:
            self.sources[position] = self._hidden(Kind.ARRAY, shape.type, 1)
        is_array = shape.way is Way.ARRAY
        symbol = self._hidden(
            Kind.ARRAY if is_array else Kind.SIMPLE, shape.type, shape.number or None
        )
        if shape.way is Way.CALLABLE:
            functions = self.functions
            symbol = callables.as_procedure(
                symbol.name, shape.text, lambda *given: functions[position](*given), shape.type
            )
            assert isinstance(symbol.home, ir.Routine)
            self._session.runtime.definitions[symbol.home] = ir.NO_BODY
        state = self._session.state
        symbols = state.environment.symbols | {symbol.name.key: symbol}
        self._session.state = state._replace(
            environment=state.environment._replace(symbols=symbols)
        )
        return symbol

    def _keeping_the_value(
        self, block: ir.Statement, result: Symbol, index: Symbol
    ) -> ir.Statement:
        """The call's block, with an assignment in place of showing, and with any loop for EACH."""
        assert isinstance(block, ir.Block)
        call = block.body
        while isinstance(call, ir.Sequence) and len(call.statements) == 1:
            call = call.statements[0]
        span = self.compiled.program.program.span
        value = call.item if isinstance(call, ir.Show) else None
        counter = ir.Variable(INTEGER, index.slot, span)

        def place(symbol: Symbol) -> ir.Variable | ir.Element:
            assert symbol.type
            if symbol.kind is Kind.SIMPLE:
                return ir.Variable(symbol.type, symbol.slot, span)
            array = ir.Array(symbol.type, symbol.slot, False, span)
            return ir.Element(symbol.type, array, (counter,), span)

        is_exact = isinstance(value, ir.Convert) and value.is_whole and not self.sources
        if isinstance(value, ir.Expression) and value.type is not STRING and not is_exact:
            self.result = evolve(
                result, kind=Kind.ARRAY if self.sources else Kind.SIMPLE, type=value.type
            )
            call = ir.Assignment((place(self.result),), value, span)
        if self.sources:
            steps = [
                ir.Assignment((place(symbol),), place(source), span)
                for position, source in self.sources.items()
                if (symbol := self.symbols[position])
            ]
            one = ir.Constant(INTEGER, 1, span)
            clause = ir.ForClause(counter, (ir.StepElement(one, one, place(self.count)),), span)
            call = ir.For(clause, ir.Sequence((*steps, call)))
        ended = ir.Assignment((place(self.count),), ir.Constant(INTEGER, -1, span), span)
        return evolve(block, body=ir.Sequence((call, ended)))

    def has_returned(self) -> bool:
        """Whether the last call came to its end, and not to one of the whole run."""
        return self._session.runtime.cells[self.count.slot.offset] < 0

    def begin(self) -> None:
        self.shown = None
        self._session.runtime.cells[self.count.slot.offset] = 0

    def show(self, span: Span, value: Value | ArrayView) -> None:
        self.shown = python_values.to_python(value)

    def reworded(self, error: Diagnostic) -> Diagnostic:
        """A constant is passed as a variable in brackets, which its user need not know."""
        actual = error.note.span if error.note else error.span
        constants = {
            _actual(shape, symbol)
            for shape, symbol in zip(self._shapes, self.symbols, strict=True)
            if shape.way in (Way.CONSTANT, Way.EACH)
        }
        is_constant = actual.source.name == NAME and actual.text in constants
        if not (is_constant and error.kind is Run.STORE_INTO_EXPRESSION):
            return error
        hint = error.hint.replace(actual.text, "a constant")
        hint = hint.replace("pass a variable", "pass a nualgol.Variable")
        kind = Run.STORE_INTO_CONSTANT
        return evolve(error, kind=kind, message=kind.template, hint=hint)


def _actual(shape: Shape, symbol: Symbol | None) -> str:
    """The brackets keep a constant from being assigned to."""
    name = symbol.name.span.text if symbol else shape.text
    return f"({name})" if shape.way in (Way.CONSTANT, Way.EACH) else name
