"""What a constant format does with a list, worked out once so that native code can repeat it.

A plan is made by running the real writer or reader over stand-ins, so no rule is stated twice.
"""

from collections.abc import Collection, Hashable
from enum import IntEnum
from typing import NamedTuple

from nualgol.values.types import Type
from univac1108 import fieldata

NOTHING, BREAK = "\0", "\t"
"""In a template whose values are to flow: a column that is dropped, and the end of a value."""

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
    STRING = 5
    TRUTH = 6


class Hole(NamedTuple):
    """A field that a value fills, up to its right edge."""

    style: Style
    width: int
    digits: int = 0
    letter: str = ","
    """Before the exponent."""
    has_bare_zero: bool = False
    """Whether zero is just 0, and no digit is added to a lone point."""
    fixed_digits: int = 0
    """A number that has no more digits before its point is FIXED, as under FORTRAN's G."""
    truths: tuple[int, int] = (0, 0)
    """The words of characters for false and true."""


class Filling(NamedTuple):
    """A hole in its template."""

    offset: int
    item: int
    word: int
    """Of an item that fills two holes, which of its words this one takes."""
    hole: Hole


class Template(NamedTuple):
    text: str
    """With a background for the holes. It may end in an unfinished line."""
    holes: list[Filling]


class Progress(NamedTuple):
    """How far a writer or a reader has come. Two that have come equally far go on alike."""

    column: int
    state: Hashable = None
    """None at the start of the statement."""


class Proof:
    """Keeps what a writer makes of stand-ins, with a mark in each column of each hole."""

    def __init__(self, column: int) -> None:
        self.carried = _CARRIED * column
        """Stands for what the line already holds."""
        self.item = 0
        self.text = ""
        """The lines that are finished, each with its line end."""
        self._holes: list[tuple[int, int, Hole]] = []

    def marks(self, hole: Hole) -> str:
        is_second = bool(self._holes) and self._holes[-1][0] == self.item
        self._holes.append((self.item, is_second, hole))
        return chr(_FIRST_HOLE + len(self._holes) - 1) * hole.width

    def truth_marks(self, false: str, true: str) -> str:
        """For a field that holds one of these texts. The blanks that they share stay."""
        used = [at for at, pair in enumerate(zip(false, true, strict=True)) if pair != (" ", " ")]
        start, end = (used[0], used[-1] + 1) if used else (0, 0)
        if not 0 < end - start <= fieldata.PER_WORD:
            raise NoPlan
        no, yes = (fieldata.pack(fieldata.encode(each[start:end]))[0] for each in (false, true))
        marks = self.marks(Hole(Style.TRUTH, end - start, truths=(no, yes)))
        return (" " * start + marks).ljust(len(true))

    def template(self, unfinished: str, background: str = " ") -> Template:
        whole = self.text + unfinished
        if not whole.startswith(self.carried):
            raise NoPlan
        text, holes = whole.removeprefix(self.carried), []
        for number, (item, word, hole) in enumerate(self._holes):
            offset = text.find(chr(_FIRST_HOLE + number) * hole.width)
            if offset < 0:  # something has been written over a part of it
                raise NoPlan
            holes.append(Filling(offset, item, word, hole))
        marks = range(_FIRST_HOLE, _FIRST_HOLE + len(holes))
        return Template(text.translate(dict.fromkeys(marks, background)), holes)


class Slot(NamedTuple):
    """A field of the cards that a value is read from."""

    loads: int
    """The cards to take first."""
    column: int
    width: int = 0
    types: Collection[Type] = ()
    """Those that native code may read from it."""
    style: Style = Style.FIXED
    """A WHOLE number may have no point, and a SCIENTIFIC one must have an exponent."""
    decimals: int = 0
    """Those that a REAL with no point has."""
