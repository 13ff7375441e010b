"""What error recovery had to guess at, so that the checker can keep quiet about it."""

from nualgol.diagnostics.source import Span

UNKNOWN_NAME = "?"
"""The key of a name that recovery made up."""


class Damage:
    def __init__(self) -> None:
        self.stretches: list[Span] = []
        """Clauses that were mended by guessing."""
        self.names = {UNKNOWN_NAME}
        """Names whose declaration may have been lost or misread."""

    def covers(self, span: Span) -> bool:
        return any(each.start <= span.start <= each.end for each in self.stretches)
