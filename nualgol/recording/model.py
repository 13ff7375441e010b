"""What a recording holds. viewer/recording.d.ts describes the same to the JavaScript."""

from __future__ import annotations

from bisect import bisect_left
from enum import StrEnum, auto
from typing import NamedTuple

from attrs import Factory, define

from nualgol.diagnostics.source import Source, Span

MOST_STEPS = 20_000
MOST_VALUES = 100_000
MOST_PRINTED = 200_000


class Part(NamedTuple):
    """Which steps of a run are recorded."""

    from_line: int | None = None
    last_steps: int | None = None

    @classmethod
    def checked(cls, from_line: int | None, last_steps: int | None) -> Part:
        if not all(
            it is None or (isinstance(it, int) and it > 0) for it in (from_line, last_steps)
        ):
            raise ValueError("a replay's first line and its number of steps are above zero")
        return cls(from_line, last_steps)


class Change(NamedTuple):
    step: int
    text: str
    octal: str


History = list[Change]
"""Of one variable or element: its first value, and each assignment after it."""


def since(step: int, history: History) -> History:
    """Its value before this step, and all the later ones."""
    return history[max(0, bisect_left(history, step, key=lambda each: each.step) - 1) :]


class Grid(NamedTuple):
    """The elements of an array that are shown, with the subscripts along its two edges."""

    bounds: str
    rows: list[str]
    columns: list[str]
    elements: list[list[History]]
    left_out: int


@define(eq=False)
class Row:
    """One line of a box. It has a history, a grid, or else the actual that it stands for."""

    name: str
    type: str
    since: int
    until: int | None = None
    is_result: bool = False
    is_own: bool = False
    history: History | None = None
    grid: Grid | None = None
    actual: str | None = None
    passed_on: str | None = None
    """The caller's own parameter, if the call has handed on the actual of that."""
    home: Box | None = None
    """Where the actual parameter belongs."""

    def was_assigned_before(self, step: int) -> bool:
        """Of a result. If its call was open before the recording began, only its words can tell."""
        start = since(step, self.history or [])[0]
        return start.step > self.since or bool(start.octal.strip("0 "))


@define(eq=False)
class Box:
    """One activation of a block or a procedure."""

    title: str
    parent: Box | None
    """The activation that holds its declaration, which is its static link."""
    frame: int
    is_call: bool = False
    rows: list[Row] = Factory(list)
    homes: frozenset[Span] = frozenset()


@define(eq=False)
class Activity:
    """A block, a call or a use of a name parameter that is under way. These form the stack."""

    outer: Activity | None
    box: Box
    """Of a use, the box that has the parameter."""
    parameter: Row | None
    depth: int
    """How many calls and uses are under way, with this one."""


class Kind(StrEnum):
    ENTER = auto()
    LEAVE = auto()
    CALL = auto()
    RETURN = auto()
    GO = auto()
    BACK = auto()
    STATEMENT = auto()
    TEST = auto()
    LOOP = auto()
    JUMP = auto()
    FULL = auto()
    END = auto()
    ERROR = auto()


Saying = tuple[str, ...]
"""A sentence of ours, and then the piece of the program that stands for each {} in it."""


@define(eq=False)
class Step:
    kind: Kind
    saying: Saying
    place: Span | None
    other_place: Span | None
    """Where control came from, or where a jump goes."""
    box: Box | None
    """The one in which names have their meanings."""
    activity: Activity | None
    depth: int
    printed: int
    leaves: int = 0
    """How many activities end with this step."""
    error: str = ""
    warnings: str = ""


@define(eq=False)
class Recording:
    programs: list[Source] = Factory(list)
    steps: list[Step] = Factory(list)
    dropped: int = 0
    """How many steps came before those. The number of a step counts them too."""
    output: str = ""
    output_start: int = 0
    """How many characters were printed before it."""
    notice: str = ""
    """What is missing from it, if it is not of the whole run."""

    def count(self) -> int:
        return self.dropped + len(self.steps)
