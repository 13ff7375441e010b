"""What a recording holds. viewer/recording.d.ts describes the same to the JavaScript."""

from __future__ import annotations

from enum import StrEnum, auto
from typing import NamedTuple

from attrs import Factory, define

from nualgol.diagnostics.source import Source, Span

MOST_STEPS = 20_000
MOST_VALUES = 100_000
MOST_PRINTED = 200_000


class Change(NamedTuple):
    step: int
    text: str
    octal: str


History = list[Change]
"""Of one variable or element: its first value, and each assignment after it."""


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


@define(eq=False)
class Box:
    """One activation of a block or a procedure."""

    number: int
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

    number: int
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
    boxes: list[Box] = Factory(list)
    activities: list[Activity] = Factory(list)
    output: str = ""
