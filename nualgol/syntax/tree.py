"""The syntax tree: what was written. The span of each node covers its whole phrase.

`A(I)` is only an Apply here. Whether it is an element, a substring, a call or a switch
designator is for the checker to say.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias, final

from nualgol.diagnostics.source import Span
from nualgol.host.nodes import node
from nualgol.values.operators import Connective, Operator, Relation
from nualgol.values.types import Kind, Type, Value

# Expressions


@final
@node
class Name:
    key: str
    """The characters that tell one identifier from another."""
    span: Span

    def __str__(self) -> str:
        return self.span.name


@final
@node
class Literal:
    type: Type
    value: Value
    span: Span


@final
@node
class Text:
    """A string of the Reports' dialect."""

    text: str
    span: Span


@final
@node
class Invalid:
    """Stands where an error has already been reported."""

    span: Span


@final
@node
class Apply:
    """`name(arguments)`, or `name(arguments : subscripts)` for part of a string array element."""

    name: Name
    arguments: list[Expression]
    subscripts: list[Expression] | None
    span: Span
    is_square: bool = False


@final
@node
class Signed:
    sign: Operator
    operand: Expression
    span: Span


@final
@node
class Not:
    operand: Expression
    span: Span


@final
@node
class Binary:
    operator: Operator | Relation | Connective
    left: Expression
    right: Expression
    span: Span


@final
@node
class IfExpression:
    condition: Expression
    then: Expression
    otherwise: Expression
    span: Span


@final
@node
class Group:
    """Parentheses around one expression, a sublist, or the (start, step, limit) of a FOR."""

    items: list[Expression]
    span: Span


@final
@node
class ForItem:
    clause: ForClause
    item: Expression
    span: Span


@final
@node
class Format:
    phrases: list[FormatPart]
    span: Span


Variable: TypeAlias = Name | Apply
Expression: TypeAlias = (
    Variable
    | Literal
    | Text
    | Invalid
    | Signed
    | Not
    | Binary
    | IfExpression
    | Group
    | ForItem
    | Format
)


def as_label(node: Expression) -> Name | None:
    """The label that an unsigned integer spells, in a dialect that has such labels."""
    if (
        isinstance(node, Literal)
        and node.type is Type.INTEGER
        and node.span.dialect.has_numeric_labels
    ):
        return Name(str(node.value), node.span)
    return None


# Formats


@final
@node
class Phrase:
    """`Qw.d` has all of itself in `code`. `Q(E1,E2)` has the letter there, and `sizes`."""

    code: str
    sizes: list[Expression]
    span: Span


@final
@node
class Repeat:
    """With no count, an indefinite repeat."""

    count: Expression | None
    phrases: list[FormatPart]
    span: Span


FormatPart: TypeAlias = Phrase | Repeat | Literal | Invalid

# Statements


@final
@node
class StepElement:
    start: Expression
    step: Expression
    limit: Expression
    span: Span


@final
@node
class WhileElement:
    value: Expression
    condition: Expression
    span: Span


@final
@node
class ForClause:
    variable: Variable
    elements: list[Expression | StepElement | WhileElement]
    span: Span


@final
@node
class Assignment:
    targets: list[Variable]
    value: Expression
    span: Span


@final
@node
class GoTo:
    target: Expression
    span: Span


@final
@node
class If:
    condition: Expression
    then: Statement
    otherwise: Statement
    word: Span
    """Its IF."""
    span: Span


@final
@node
class For:
    clause: ForClause
    body: Statement
    span: Span


@final
@node
class Labelled:
    label: Name
    statement: Statement
    span: Span


@final
@node
class Block:
    """With no declarations, a compound statement."""

    declarations: list[Declaration]
    statements: list[Statement]
    first: Span
    last: Span | None = None
    """Its BEGIN and its END. A procedure's body that has neither has only a first word."""

    @property
    def span(self) -> Span:
        return self.first.to(self.last or self.first)

    @property
    def end(self) -> int:
        return self.last.end if self.last else self.first.start


@final
@node
class Show:
    """A bare expression in a fragment."""

    expression: Expression
    span: Span


Statement: TypeAlias = Assignment | GoTo | If | For | Labelled | Block | Show | Variable | None
"""A bare Variable is a procedure statement, and None the dummy statement."""

# Declarations. One that is written with several names may give several nodes, with one span.


@final
@node
class SimpleDeclaration:
    type: Type
    name: Name
    span: Span
    is_own: bool = False


@final
@node
class ArrayDeclaration:
    type: Type
    names: list[Name]
    bounds: list[tuple[Expression, Expression]]
    span: Span
    is_own: bool = False


@final
@node
class StringDeclaration:
    """A part that is an Apply declares a substring. With bounds, this is a string array."""

    name: Name
    parts: list[Expression]
    bounds: list[tuple[Expression, Expression]]
    span: Span


def substring_names(parts: list[Expression]) -> list[Name]:
    """Those that the parts of a string declare."""
    applied = [each for each in parts if isinstance(each, Apply)]
    return [name for each in applied for name in (each.name, *substring_names(each.arguments))]


@final
@node
class SwitchDeclaration:
    name: Name
    targets: list[Expression]
    span: Span


@final
@node
class FormatDeclaration:
    name: Name
    format: Format
    span: Span


@final
@node
class ListDeclaration:
    name: Name
    items: list[Expression]
    brackets: Span
    span: Span


@final
@node
class Specification:
    """With no kind, the value part."""

    kind: Kind | None
    type: Type | None
    names: list[Name]
    span: Span


@final
@node
class ProcedureDeclaration:
    type: Type | None
    name: Name
    formals: list[Name]
    specifications: list[Specification]
    body: Statement
    span: Span


def code_number(node: ProcedureDeclaration) -> str | None:
    """If the body is "CODE", its number, which may be empty."""
    if (
        isinstance(node.body, Name)
        and node.body.key == "code"
        and not node.body.span.text.isalpha()
    ):
        return "".join(filter(str.isdigit, node.body.span.text))
    return None


@final
@node
class ExternalDeclaration:
    language: str
    type: Type | None
    names: list[Name]
    span: Span
    heading: ProcedureDeclaration | None = None
    """Of a LIBRARY procedure."""


RoutineDeclaration: TypeAlias = (
    SwitchDeclaration | FormatDeclaration | ListDeclaration | ProcedureDeclaration
)
Declaration: TypeAlias = (
    SimpleDeclaration
    | ArrayDeclaration
    | StringDeclaration
    | RoutineDeclaration
    | ExternalDeclaration
)

# Fragments


class Entry(NamedTuple):
    """What stands between two separators: declarations or a statement."""

    declarations: list[Declaration]
    statement: Statement
    span: Span


class Fragment(NamedTuple):
    entries: list[Entry]
    span: Span


def outermost(root: Block | Fragment) -> tuple[list[Declaration], list[Statement]]:
    """What a program or a fragment declares and does, outside any inner block."""
    if isinstance(root, Block):
        return root.declarations, root.statements
    declarations = [each for entry in root.entries for each in entry.declarations]
    return declarations, [entry.statement for entry in root.entries]
