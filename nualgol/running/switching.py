"""Changes the dialect of a session, and takes its declarations along."""

from collections.abc import Callable

from attrs import evolve

from nualgol.checked.layout import WORDS
from nualgol.checker.fragments import Environment
from nualgol.checker.linked import Linked
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import either
from nualgol.dialects import DIALECTS, Dialect
from nualgol.errors import CompileError
from nualgol.running.session import Session, State
from nualgol.syntax.tree import Name
from nualgol.values.types import BOOLEAN, INTEGER, Kind, real_of


def dialect_named(name: str) -> Dialect | None:
    """None stands for "auto". Raises ValueError."""
    if name not in (names := ["auto", *DIALECTS]):
        raise ValueError(f"the dialect is {either(names)}, not {name!r}")
    return DIALECTS.get(name)


def switch(session: Session, dialect: Dialect | None, run: Callable[[str], object]) -> None:
    """Variables keep their words, and procedures are read anew, which `run` does.

    If the new dialect cannot have one of them, nothing changes and ValueError says which.
    """
    before = session.state
    if not session.symbols():
        session.state = session.state._replace(dialect=dialect)
    elif dialect and dialect is not session.dialect:
        variables = _variables_in(dialect, session)
        environment = Environment(variables, {}, {}, {}, Linked())
        session.state = before._replace(environment=environment, dialect=dialect, settings=[])
        entries = {each.entry: None for each in before.environment.routines.values()}
        try:
            run(f"{dialect.spelling.separator}\n".join(each.text.strip() for each in entries))
        except CompileError as error:
            session.state = before
            cause = next(each for each in error.diagnostics if each.is_error)
            line = cause.span.source.line_text(cause.span.row).strip()
            raise _refusal(f"{line[:40]!r}", dialect) from None
        _take_own_values_along(session, before)
    session.keep_dialect(dialect)


def _take_own_values_along(session: Session, before: State) -> None:
    routines = [each.environment.routines.values() for each in (before, session.state)]
    old, new = ([it for each in texts for it in each.own_variables] for texts in routines)
    for source, target in zip(old, new, strict=True):
        if source.type is not target.type:
            refusal, session.state = _refusal(f"the own {source.name}", session.dialect), before
            raise refusal
        session.runtime.core.copy(source.slot.offset, target.slot.offset, max(WORDS.values()))


def _variables_in(dialect: Dialect, session: Session) -> dict[str, Symbol]:
    """The session's variables and arrays, under their names as they were typed."""
    found: dict[str, Symbol] = {}
    for symbol in session.symbols():
        if symbol.name.key in session.state.environment.routines:
            continue
        typed = "".join(symbol.name.span.text.split())
        source = Source(
            "<declared>", typed, dialect=dialect, is_double=session.builder.reading.is_double
        )
        name = Name(dialect.key_of(typed), Span(source, 0, len(typed)))
        is_held = symbol.kind in (Kind.SIMPLE, Kind.ARRAY) and not symbol.is_own
        is_free = name.key not in found and name.key.lower() not in dialect.spelling.keywords
        if not (is_held and is_free and symbol.type in (INTEGER, BOOLEAN, real_of(name.span))):
            raise _refusal(str(symbol.name), dialect)
        found[name.key] = evolve(symbol, name=name)
    return found


def _refusal(what: str, dialect: Dialect) -> ValueError:
    return ValueError(f"{what} cannot be taken along into {dialect.title}; reset first")
