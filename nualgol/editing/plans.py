"""What a constant format does with a list, worked out once so that native code can repeat it.

A plan is made by running the real writer or reader over stand-ins, so no rule is stated twice.
"""

from enum import IntEnum
from typing import NamedTuple

from univac1108.printer import COLUMNS

_CARRIED, _FIRST_HOLE = "\ue000", 0xE001


class NoPlan(Exception):
    """The statement does something that only the evaluator can."""


class Style(IntEnum):
    WHOLE = 0
    FIXED = 1
    """As in -12.50 and .25"""
    SCIENTIFIC = 2
    """As in 1.250,+01"""
    FRACTION = 3
    """As in .125E+02"""
    CHARACTERS = 4
    """The first of a word."""


class Hole(NamedTuple):
    """A field that a value fills, up to its right edge."""

    style: Style
    width: int
    digits: int = 0
    letter: str = ","
    """Before the exponent."""
    has_bare_zero: bool = False
    """Whether zero is just 0, and no digit is added to a lone point."""


class Template(NamedTuple):
    text: str
    """With blanks for the holes. It may end in an unfinished line."""
    holes: list[tuple[int, int, Hole]]
    """Each after its offset and the index of its item."""
    column: int
    """Where it ends."""


class Proof:
    """A printer that keeps what it is given, with a mark in each column of each hole.

    A hole's first column has a mark of its own, since FORTRAN may use that one for the carriage.
    """

    columns = widest_line = COLUMNS
    has_paper = True

    def __init__(self, column: int) -> None:
        self.carried = _CARRIED * column
        """Stands for what the line already holds."""
        self.item = 0
        self._text = ""
        self._holes: list[tuple[int, Hole]] = []

    def marks(self, hole: Hole) -> str:
        self._holes.append((self.item, hole))
        first, other = _marks_of(len(self._holes) - 1)
        return first.ljust(hole.width, other)

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None:
        if not before:
            raise NoPlan
        self._text += "\n" * (before - 1) + text.rstrip(" ") + "\n" * (1 + after)

    def eject(self, line: int) -> None:
        raise NoPlan

    def template(self, unfinished: str = "") -> Template:
        whole = self._text + unfinished
        if not whole.startswith(self.carried):
            raise NoPlan
        text, holes = whole.removeprefix(self.carried), []
        for number, (item, hole) in enumerate(self._holes):
            first, other = _marks_of(number)
            marks = first.ljust(hole.width, other)
            # A first column that went to the carriage must be blank, so the value gets one less.
            is_cut = first not in text and f"\n{other}" in f"\n{text}"
            marks = marks[1:] if is_cut and hole.style is not Style.CHARACTERS else marks
            if marks not in text:  # something has been written over a part of it
                raise NoPlan
            holes.append((text.index(marks), item, hole._replace(width=len(marks))))
            text = text.replace(marks, " " * len(marks))
        return Template(text, holes, len(unfinished))


def _marks_of(hole: int) -> tuple[str, str]:
    return chr(_FIRST_HOLE + 2 * hole), chr(_FIRST_HOLE + 2 * hole + 1)


class Slot(NamedTuple):
    """A field of the cards that a value is read from."""

    loads: int
    """The cards to take first."""
    column: int
    width: int = 0
    is_whole: bool = False
    decimals: int = 0
    """Those that a number with no point has."""
