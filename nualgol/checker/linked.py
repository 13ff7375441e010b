"""What the checker knows of the elements that have been linked to a program."""

from collections.abc import Mapping
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.diagnostics.directives import Coverage
from nualgol.diagnostics.source import Source, Span

MAIN = "MAIN$"
"""The entry of a FORTRAN main program."""


class Entry(NamedTuple):
    span: Span
    target: ir.Routine | int
    """An address is that of machine code."""


class Linked(NamedTuple):
    """It is never changed, so a session can go back to an old one."""

    entries: Mapping[str, Entry] = {}
    """An entry that is missing or in error has been reported, and is not here."""
    common_blocks: Mapping[str, range] = {}
    call_area: range = range(0)
    """Where the calls of machine code are laid out."""


class Additions(NamedTuple):
    """What the newly linked elements need of the run."""

    allocations: tuple[ir.Allocation, ...] = ()
    coverage: Mapping[Source, Coverage] = {}
