"""The text of `:vars` and `:words`."""

from collections.abc import Iterator

from nualgol.checked.tree import Routine
from nualgol.checker.scope import Symbol
from nualgol.running.session import Session
from nualgol.values.display import display
from nualgol.values.types import STRING, Kind
from nualgol.watching.words import elements_explained, explained


def heading(routine: Routine) -> str:
    """As in: REAL PROCEDURE SUM(INTEGER K, VALUE INTEGER N)"""

    def words(*parts: object) -> str:
        return " ".join(str(part) for part in parts if part)

    formals = [
        words(
            each.by_value and "VALUE",
            each.type,
            each.kind is not Kind.SIMPLE and each.kind.name,
            each.name,
        )
        for each in routine.formals
    ]
    return words(routine.type, routine.kind.name, routine.name) + (
        f"({', '.join(formals)})" if formals else ""
    )


def declared(session: Session) -> Iterator[str]:
    """A line for each name, and under a procedure one for each of its own variables."""
    for symbol in session.symbols():
        yield summary(session, symbol)
        if routine := session.state.environment.routines.get(symbol.name.key):
            yield from (f"  {summary(session, each)}" for each in routine.own_variables)


def summary(session: Session, symbol: Symbol) -> str:
    if isinstance(symbol.home, Routine):
        text = session.state.environment.routines.get(symbol.name.key)
        if text is None:
            return f"EXTERNAL {heading(symbol.home)}"
        return heading(symbol.home) + "  (no longer compiles)" * text.is_broken
    return "OWN " * symbol.is_own + _variable(session, symbol)


def _variable(session: Session, symbol: Symbol) -> str:
    if not session.has_storage(symbol):
        return f"{symbol.type} ARRAY {symbol.name}, with no bounds yet"
    value = session.value(symbol)
    if symbol.kind is Kind.ARRAY:
        length = f"{len(value.value(next(value.subscripts())))}: " if symbol.type is STRING else ""
        return f"{symbol.type} ARRAY {symbol.name.span.subscripted(length + value.bounds)}"
    shown = display(value, session.dialect)
    length = f"({len(value)})" if symbol.type is STRING else ""
    return (
        f"{symbol.type} {symbol.name}{length} = {shown if len(shown) < 80 else shown[:76] + '...'}"
    )


def words(session: Session, symbol: Symbol) -> Iterator[str]:
    assert symbol.type
    yield summary(session, symbol)
    if symbol.kind is Kind.SIMPLE:
        yield from explained(session.runtime.core, symbol.type, session.address(symbol))
    else:
        yield from elements_explained(session.runtime.core, symbol.name.span, session.value(symbol))
