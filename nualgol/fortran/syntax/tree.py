"""What a program unit says."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from attrs import Factory, define, frozen

from nualgol.diagnostics.source import Span
from nualgol.fortran.formats import Format
from nualgol.values.types import Type, Value

# Expressions


@frozen(eq=False)
class Name:
    key: str
    span: Span


@frozen(eq=False)
class Label:
    number: int
    span: Span


@frozen(eq=False)
class Literal:
    type: Type
    value: Value
    span: Span


@frozen(eq=False)
class Words:
    """An octal or Hollerith constant, which has no type."""

    words: list[int]
    span: Span
    characters: bytes | None = None


@frozen(eq=False)
class Apply:
    name: Name
    arguments: list[Expression]
    span: Span


@frozen(eq=False)
class Operation:
    """With one operand or two. Parentheses are the operator "("."""

    operator: str
    operands: list[Expression]
    span: Span


class Control(NamedTuple):
    variable: Name
    start: Expression
    limit: Expression
    step: Expression | None
    span: Span


@frozen(eq=False)
class ImpliedDo:
    items: list[Expression]
    control: Control | None
    span: Span


Variable: TypeAlias = Name | Apply
Expression: TypeAlias = Variable | Literal | Words | Operation | ImpliedDo | Label

# Executable statements


class Assignment(NamedTuple):
    targets: list[Variable]
    value: Expression


class GoTo(NamedTuple):
    label: Label


class ComputedGoTo(NamedTuple):
    labels: list[Label]
    selector: Expression


class AssignedGoTo(NamedTuple):
    variable: Name
    labels: list[Label]


class AssignLabel(NamedTuple):
    label: Label
    variable: Name


class Branch(NamedTuple):
    """The arithmetic IF, or with two labels the two-branch one."""

    value: Expression | None
    """None tests for an end of file."""
    labels: list[Label]


class LogicalIf(NamedTuple):
    condition: Expression
    then: Statement


class Do(NamedTuple):
    terminal: Label
    control: Control


class Call(NamedTuple):
    name: Name
    arguments: list[Expression]


class Return(NamedTuple):
    position: Expression | None


class Halt(NamedTuple):
    """STOP or PAUSE."""

    stops: bool
    message: str


class Continue(NamedTuple):
    pass


class Entry(NamedTuple):
    name: Name
    dummies: list[Name] | None
    """None if it has no list of its own. A dummy label is named $."""


class Transfer(NamedTuple):
    verb: str
    """READ, WRITE, REWIND, BACKSPACE or ENDFILE."""
    unit: Expression
    """Of ENCODE and DECODE, the number of characters in a record."""
    format: Expression | str | None = None
    """None for binary, and "*" for free fields."""
    items: tuple[Expression, ...] = ()
    at_end: Label | None = None
    on_error: Label | None = None
    block: Variable | None = None
    """Of ENCODE and DECODE."""


Action: TypeAlias = (
    Assignment
    | GoTo
    | ComputedGoTo
    | AssignedGoTo
    | AssignLabel
    | Branch
    | LogicalIf
    | Do
    | Call
    | Return
    | Halt
    | Continue
    | Entry
    | Transfer
)


class Statement(NamedTuple):
    label: Label | None
    action: Action
    span: Span


# Program units


class Data(NamedTuple):
    targets: list[Expression]
    values: list[tuple[Expression | None, list[Expression]]]
    """Each with its repeat count."""
    span: Span


@define(eq=False)
class Unit:
    kind: str
    """PROGRAM, SUBROUTINE, FUNCTION or BLOCK DATA."""
    name: Name
    dummies: list[Name] = Factory(list)
    statements: list[Statement] = Factory(list)
    types: dict[str, Type] = Factory(dict)
    implicit: dict[str, Type] = Factory(dict)
    dimensions: dict[str, Apply] = Factory(dict)
    commons: dict[str, list[Name]] = Factory(dict)
    equivalences: list[list[Variable]] = Factory(list)
    data: list[Data] = Factory(list)
    externals: dict[str, Name] = Factory(dict)
    parameters: dict[str, Expression] = Factory(dict)
    namelists: dict[str, list[Name]] = Factory(dict)
    formats: dict[int, Format] = Factory(dict)
    functions: dict[str, tuple[Apply, Expression]] = Factory(dict)
    """The statement functions."""
    labels: dict[int, Label] = Factory(dict)
    jumped_to: set[int] = Factory(set)
    applied: dict[str, Name] = Factory(dict)
    """Every name that is called or stands before a parenthesis."""
    is_sound: bool = True

    @property
    def entries(self) -> list[Entry]:
        return [each.action for each in self.statements if isinstance(each.action, Entry)]

    @property
    def all_dummies(self) -> dict[str, Name]:
        lists = [self.dummies, *(each.dummies or [] for each in self.entries)]
        return {name.key: name for names in lists for name in names if name.key != "$"}

    def type_of(self, key: str) -> Type:
        usual = Type.INTEGER if key[0] in "IJKLMN" else Type.REAL
        return self.types.get(key) or self.implicit.get(key[0], usual)
