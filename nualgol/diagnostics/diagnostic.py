"""What is known about one error or warning."""

from enum import Enum
from typing import Any, NamedTuple

import attrs

from nualgol.diagnostics.messages import Message
from nualgol.diagnostics.respelling import respelled
from nualgol.diagnostics.source import Language, Span


class Severity(Enum):
    WARNING = "warning"
    ERROR = "error"


class Note(NamedTuple):
    """A second place in the source that bears on the diagnostic."""

    text: str
    span: Span


class Fix(NamedTuple):
    """The edit that mends a mistake, where that is known."""

    span: Span
    text: str


class CardPlace(NamedTuple):
    """A field of input data. `start` and `end` count from 0."""

    title: str
    text: str
    start: int
    end: int


class CallSite(NamedTuple):
    """A procedure call or a use of a name parameter that was under way, `times` deep."""

    name: str
    span: Span
    by_name: bool = False
    times: int = 1


@attrs.frozen
class Diagnostic:
    severity: Severity
    kind: Message
    message: str
    span: Span
    hint: str = ""
    note: Note | None = None
    card: CardPlace | None = None
    calls: tuple[CallSite | int, ...] = ()
    """Innermost first. A number stands for that many calls left out."""
    fix: Fix | None = None

    @property
    def number(self) -> int | None:
        return self.kind.number

    @property
    def is_error(self) -> bool:
        return self.severity is Severity.ERROR

    def as_error(self) -> "Diagnostic":
        return attrs.evolve(self, severity=Severity.ERROR)

    @property
    def line(self) -> int:
        return self.span.line

    @property
    def column(self) -> int:
        return self.span.column_in_file


class Report:
    """Collects the diagnostics of one compilation.

    The details of each are its `note`, its `fix`, and the fields of its message.
    """

    def __init__(self) -> None:
        self.diagnostics: list[Diagnostic] = []

    def error(self, kind: Message, span: Span, hint: str, **details: Any) -> None:
        self._add(Severity.ERROR, kind, span, hint, **details)

    def warning(self, kind: Message, span: Span, hint: str, **details: Any) -> None:
        self._add(Severity.WARNING, kind, span, hint, **details)

    def _add(
        self,
        severity: Severity,
        kind: Message,
        span: Span,
        hint: str,
        *,
        note: Note | None = None,
        fix: Fix | None = None,
        **fields: object,
    ) -> None:
        message, hint = kind.template.format(**fields), respelled(hint, kind, span.source)
        if not (span.source.language is Language.ALGOL and span.dialect.cites_line_zero):
            message = message.removesuffix(" at line 0")
        self.diagnostics.append(Diagnostic(severity, kind, message, span, hint, note, fix=fix))

    @property
    def kinds(self) -> set[Message]:
        return {found.kind for found in self.diagnostics}

    @property
    def errors(self) -> int:
        return sum(found.is_error for found in self.diagnostics)

    @property
    def failed(self) -> bool:
        return self.errors > 0
