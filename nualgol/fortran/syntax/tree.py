"""What a program unit says."""

from __future__ import annotations

from fractions import Fraction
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
    long_parts: tuple[Fraction, Fraction] | None = None
    """Of a COMPLEX constant with a D exponent, in DOUBLE PRECISION."""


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
    is_typed: bool = False
    drum_address: Expression | None = None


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


class LongComplex:
    """The type that the checked tree lacks."""

    def __str__(self) -> str:
        return "COMPLEX*16"


LONG_COMPLEX = LongComplex()
Declared: TypeAlias = Type | LongComplex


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
    entries: list[Entry] = Factory(list)
    types: dict[str, Declared] = Factory(dict)
    implicit: dict[str, Declared] = Factory(dict)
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
    assigned: dict[str, list[Label]] = Factory(dict)
    """The labels that ASSIGN gives each variable, and under "" all of them."""
    names: set[str] = Factory(set)
    """Every name that it mentions."""
    host: Unit | None = None
    internals: dict[str, Unit] = Factory(dict)
    has_long_complex: bool = False
    is_converted: bool = False
    """From FORTRAN II."""
    is_sound: bool = True

    @property
    def all_dummies(self) -> dict[str, Name]:
        lists = [self.dummies, *(each.dummies or [] for each in self.entries)]
        return {name.key: name for names in lists for name in names if name.key != "$"}

    @property
    def gives_long_complex(self) -> bool:
        return self.kind == "FUNCTION" and self.is_long_complex(self.name.key)

    def owner(self, key: str) -> Unit:
        """The host, for a name of the host's that an internal subprogram does not declare."""
        if self.host is None or key not in self.host.names:
            return self
        tables = (self.types, self.dimensions, self.functions, self.parameters, self.externals)
        listed = [self.name, *self.dummies, *(it for each in self.commons.values() for it in each)]
        is_own = any(key in each for each in tables) or any(key == it.key for it in listed)
        return self if is_own else self.host

    def is_array(self, key: str) -> bool:
        return key in self.owner(key).dimensions

    def format_at(self, number: int) -> Format | None:
        unit = self.host if self.host and number not in self.labels else self
        return unit.formats.get(number)

    def declared(self, key: str) -> Declared:
        family, unit = self.host or self, self.owner(key)
        unit = family.internals.get(key, unit) if key not in self.types else unit
        usual = family.implicit.get(key[0], Type.INTEGER if key[0] in "IJKLMN" else Type.REAL)
        return unit.types.get(key) or unit.implicit.get(key[0], usual)

    def is_long_complex(self, key: str) -> bool:
        return self.declared(key) is LONG_COMPLEX

    def type_of(self, key: str) -> Type:
        """Of a COMPLEX*16 name, that of its parts."""
        declared = self.declared(key)
        return declared if isinstance(declared, Type) else Type.REAL2
