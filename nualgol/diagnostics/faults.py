"""The exceptions that carry a run-time error up through the evaluator."""

from itertools import groupby
from operator import itemgetter

from nualgol.diagnostics.diagnostic import CallSite, CardPlace, Diagnostic, Note, Severity
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.respelling import respelled
from nualgol.diagnostics.source import Span

_INNERMOST_CALLS = 6
_OUTERMOST_CALLS = 3


class Fault(Exception):
    """A run-time error met by code that does not know its place in the source."""

    def __init__(self, kind: Run, hint: str, card: CardPlace | None = None) -> None:
        self.kind = kind
        self.hint = hint
        self.card = card

    def at(self, span: Span) -> "PlacedFault":
        return PlacedFault(self.kind, span, self.hint, card=self.card)


class PlacedFault(Exception):
    """A run-time error with its place. Each call that it unwinds adds itself to `calls`."""

    def __init__(
        self,
        kind: Run,
        span: Span,
        hint: str,
        *,
        note: Note | None = None,
        card: CardPlace | None = None,
    ) -> None:
        self.kind = kind
        self.span = span
        self.hint = hint
        self.note = note
        self.card = card
        self.calls: list[CallSite] = []
        self.dumps: dict[object, list[str]] = {}
        """The lines that ERRORDUMP has for each block."""

    def diagnostic(self, severity: Severity = Severity.ERROR) -> Diagnostic:
        return Diagnostic(
            severity,
            self.kind,
            self.kind.template,
            self.span,
            respelled(self.hint, self.kind, self.span.source),
            self.note,
            self.card,
            _shortened(self.calls),
        )


def _shortened(calls: list[CallSite]) -> tuple[CallSite | int, ...]:
    runs = [
        (CallSite(*place), sum(each.times for each in repeats))
        for place, repeats in groupby(calls, itemgetter(0, 1, 2))
    ]

    def counted(part: list[tuple[CallSite, int]]) -> list[CallSite]:
        return [site._replace(times=times) for site, times in part]

    if len(runs) <= _INNERMOST_CALLS + _OUTERMOST_CALLS + 1:
        return tuple(counted(runs))
    omitted = sum(times for _, times in runs[_INNERMOST_CALLS:-_OUTERMOST_CALLS])
    return *counted(runs[:_INNERMOST_CALLS]), omitted, *counted(runs[-_OUTERMOST_CALLS:])
