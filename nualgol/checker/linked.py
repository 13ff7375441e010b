"""What the checker knows of the elements that have been linked to a program."""

from collections.abc import Mapping
from typing import NamedTuple, Self

from nualgol.checked import tree as ir
from nualgol.diagnostics.directives import Coverage
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import Dialect
from nualgol.syntax.names import key_of

MAIN = "MAIN$"
"""The entry of a FORTRAN main program."""


class Entry(NamedTuple):
    span: Span
    target: ir.Routine | int
    """An address is that of machine code."""


class ReadAtOnce:
    """An element that is not ALGOL: it is read whole at once, and alike for every user."""

    entries: dict[str, Span]
    holds_only_algol_procedures = False

    def may_hold(self, name: str) -> bool:
        return key_of(name) in self.entries

    def as_seen_from(self, user: Dialect) -> Self:
        return self


class Linked(NamedTuple):
    """It is never changed, so a session can go back to an old one."""

    entries: Mapping[str, Entry] = {}
    """An entry that is missing or in error has been reported, and is not here."""
    by_name: Mapping[str, Entry | None] = {}
    """What each undeclared name has been found to be. None is one in error, and reported."""
    elements: Mapping[object, Mapping[str, Entry]] = {}
    """The procedures of each ALGOL element that has been linked."""
    common_blocks: Mapping[str, range] = {}
    call_area: range = range(0)
    """Where the calls of machine code are laid out."""


class Additions(NamedTuple):
    """What the newly linked elements need of the run."""

    allocations: tuple[ir.Allocation, ...] = ()
    coverage: Mapping[Source, Coverage] = {}
    has_own: bool = False
