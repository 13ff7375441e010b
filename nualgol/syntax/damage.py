"""What error recovery had to guess at, so that the checker can keep quiet about it."""

from nualgol.diagnostics.source import Span
from nualgol.syntax.lexer import Token

UNKNOWN_NAME = "?"
"""The key of a name that recovery made up."""


class Damage:
    def __init__(self) -> None:
        self.stretches: list[Span] = []
        """Text that was mended by guessing."""
        self.names: dict[str, list[range]] = {}
        """Names whose declaration may have been lost or misread, and the offsets of its block."""
        self.errors: list[int] = []
        """The offset of each syntax error."""
        self.salvage: list[Token] = []
        """If the text stops in mid-statement, a program made of all that went before."""

    def touches(self, span: Span) -> bool:
        return self.covers(span) or any(span.start <= each < span.end for each in self.errors)

    def covers(self, span: Span) -> bool:
        return any(each.start <= span.start <= each.end for each in self.stretches)

    def hides(self, key: str, use: Span, declaration: Span | None) -> bool:
        """Whether a damaged declaration may be the one that this use of a name refers to."""
        return key == UNKNOWN_NAME or any(
            use.start in block
            and (not declaration or declaration.start not in block or self.covers(declaration))
            for block in self.names.get(key, ())
        )
