"""The checked tree: names resolved to slots, expressions typed, conversions spelled out.

It knows no surface syntax. Spans are there only for messages.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from enum import Enum
from typing import ClassVar, NamedTuple, Protocol, TypeAlias, final

from attrs import Factory

from nualgol.checked.primitives import Served, Takes
from nualgol.diagnostics.directives import Coverage, Directive
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import Channels
from nualgol.host.nodes import node
from nualgol.values.functions import Function
from nualgol.values.operators import Connective, Operator, Relation
from nualgol.values.passing import Passing
from nualgol.values.types import Kind, Type, Value
from univac1108.files import image


class Slot(NamedTuple):
    level: int
    """How many procedures enclose the declaration."""
    offset: int


# What declarations create


@final
@node
class Label:
    name: str
    level: int
    span: Span
    ends_run: bool = False


@final
@node
class Formal:
    name: str
    kind: Kind
    type: Type | None
    by_value: bool
    offset: int
    passing: Passing = Passing.NAME
    """Any other takes more words, as `layout` says."""


@final
@node
class Routine:
    """A procedure, switch, format or list. Its Definition is in the Program."""

    name: str
    kind: Kind
    level: int
    span: Span
    type: Type | None = None
    formals: tuple[Formal, ...] = ()
    versions: Versions | None = None
    """If so, each call is of the version that suits its actual parameters."""
    foreign: Foreign | None = None
    """If so, its calls follow the rules of another language."""
    roles: dict[int, Takes] = Factory(dict)
    """By position, what a library procedure hands its formals on as. Checking its body fills it."""
    is_checked: bool = False
    """Whether it is an error to use a result that it has not given."""


class Foreign(Protocol):
    @property
    def takes_only_local_labels(self) -> bool: ...

    def call(self, routine: Routine, actuals: list[Item], span: Span) -> Action: ...

    def doubts(self, call: Action) -> Iterable[tuple[Span, str]]:
        """Each actual parameter that is passed although it does not fit, with a hint."""


class Versions(Protocol):
    @property
    def definitions(self) -> Mapping[Routine, Definition]:
        """Any that have been made since the program was checked."""

    def version_for(self, actuals: list[Item], span: Span) -> Routine: ...


# Things that have no value


@final
@node
class Array:
    type: Type
    slot: Slot
    is_formal: bool
    """If so, its number of dimensions is known only at run time."""
    span: Span
    is_own: bool = False


@final
@node
class Reference:
    """A routine: declared, held by a formal parameter, or the name of a standard procedure.

    The target of a TEXT is its characters, unless a formal parameter holds it.
    """

    kind: Kind
    type: Type | None
    target: Routine | Slot | str
    span: Span


# Expressions


@final
@node
class Constant:
    type: Type
    value: Value
    span: Span
    is_folded: bool = False
    """Whether it was written as an expression."""
    label: LabelReference | None = None
    """The label that this actual parameter also spells."""


@final
@node
class Variable:
    type: Type
    slot: Slot
    span: Span
    is_checked: bool = False
    """Whether it is an error to read it while it is Unset."""


@final
@node
class NameParameter:
    """Its thunk always yields this type, whatever the type of the actual parameter."""

    type: Type
    slot: Slot
    span: Span
    is_found: bool = False
    """Whether it stands for a variable that was found at the call, and so runs no text."""


@final
@node
class Element:
    type: Type
    array: Array
    subscripts: tuple[Expression, ...]
    span: Span
    is_checked: bool = False


@final
@node
class Cell:
    """A variable or element that lies within `room` words from the address `start`.

    Its subscripts count from 1, and only its place within the room is checked.
    """

    type: Type
    start: Expression
    room: Expression
    subscripts: tuple[Expression, ...]
    extents: tuple[Expression, ...]
    """Of all the dimensions but that of the last subscript."""
    name: Span
    span: Span


@final
@node
class Word:
    """The cell of the operand's first word, which is not its value as an INTEGER."""

    type: ClassVar[Type] = Type.INTEGER
    operand: Expression
    span: Span


@final
@node
class Address:
    type: ClassVar[Type] = Type.INTEGER
    variable: Variable
    span: Span


@final
@node
class FromWord:
    type: Type
    cell: Expression
    span: Span


@final
@node
class Extension:
    """A front end's own node, for which it has registered a rule with the evaluator."""

    type: Type
    subject: object
    span: Span
    as_statement: object = None
    """The subject to take instead where the value is dropped, if that makes a difference."""


@final
@node
class Substring:
    type: ClassVar[Type] = Type.STRING
    string: Place
    start: Expression
    length: Expression
    span: Span


@final
@node
class Convert:
    """To the operand's own type, it only keeps the operand from being assigned to."""

    type: Type
    operand: Expression
    span: Span
    is_whole: bool = False
    """Whether the operand is the exact value of INTEGERs and their powers."""


@final
@node
class Negate:
    type: Type
    operand: Expression
    span: Span


@final
@node
class Arithmetic:
    """The operands have the result's type, except that an INTEGER stays one in a power."""

    type: Type
    operator: Operator
    left: Expression
    right: Expression
    span: Span


@final
@node
class Compare:
    type: ClassVar[Type] = Type.BOOLEAN
    relation: Relation
    left: Expression
    right: Expression
    span: Span


@final
@node
class Not:
    type: ClassVar[Type] = Type.BOOLEAN
    operand: Expression
    span: Span


@final
@node
class Logical:
    """Unless told otherwise, the right operand is evaluated only if the result depends on it."""

    type: ClassVar[Type] = Type.BOOLEAN
    connective: Connective
    left: Expression
    right: Expression
    span: Span
    evaluates_both: bool = False


@final
@node
class After:
    """The value, once the assignments have been made."""

    type: Type
    assignments: tuple[Assignment | Deposit | Move, ...]
    value: Expression
    span: Span


@final
@node
class Service:
    """A call of a primitive. Of one that has no result, the type is INTEGER."""

    type: Type
    primitive: Served
    operands: tuple[Item, ...]
    span: Span
    channels: Channels = Channels()


@final
@node
class Conditional:
    type: Type
    condition: Expression
    then: Expression
    otherwise: Expression
    span: Span


@final
@node
class FunctionCall:
    type: Type
    function: Function
    arguments: tuple[Expression, ...]
    span: Span


@final
@node
class Extreme:
    """MAX or MIN."""

    type: Type
    greatest: bool
    items: tuple[Item, ...]
    span: Span


@final
@node
class Clock:
    """The time of day, or else the processor time since the last such reading."""

    type: ClassVar[Type] = Type.INTEGER
    of_day: bool
    span: Span


@final
@node
class Result:
    """The value of a call of a type procedure."""

    type: Type
    call: Call | FormalCall | MachineCall
    span: Span


@final
@node
class FileIndex:
    """With no name, that of the DRUM."""

    type: ClassVar[Type] = Type.INTEGER
    name: Expression | None
    span: Span


@final
@node
class Drawing:
    """Steps a random stream, and gives its new seed."""

    type: ClassVar[Type] = Type.INTEGER
    stream: Place
    span: Span


@final
@node
class Bound:
    """Of a one-dimensional array."""

    type: ClassVar[Type] = Type.INTEGER
    array: Array
    is_upper: bool
    span: Span


@final
@node
class Failure:
    """Stands for a condition or a statement that did not compile."""

    type: ClassVar[Type] = Type.BOOLEAN
    span: Span


Place: TypeAlias = Variable | NameParameter | Element | Cell | Substring
Expression: TypeAlias = (
    Place
    | Constant
    | Convert
    | Negate
    | Arithmetic
    | Compare
    | Not
    | Logical
    | After
    | Word
    | Address
    | FromWord
    | Extension
    | Service
    | Conditional
    | FunctionCall
    | Extreme
    | Clock
    | Result
    | FileIndex
    | Drawing
    | Bound
    | Failure
)

# Designational expressions


@final
@node
class LabelReference:
    target: Label | Slot
    span: Span


@final
@node
class SwitchElement:
    switch: Reference
    index: Expression
    span: Span
    is_checked: bool = False
    """Whether an index out of range is an error."""


@final
@node
class LabelChoice:
    condition: Expression
    then: Designation
    otherwise: Designation
    span: Span


@final
@node
class NoLabel:
    """The value of a switch designator whose index is out of range."""


Designation: TypeAlias = LabelReference | SwitchElement | LabelChoice

# Calls


@final
@node
class Thunk:
    """An actual parameter called by name. `place` is where an assignment to it goes."""

    value: Expression
    place: Place | None


@final
@node
class Reach:
    """An actual parameter called by address. Anything but a variable or an array is copied."""

    actual: Expression | Array


@final
@node
class Found:
    """An actual parameter whose variable is found once, at the call. An expression gets a new one.

    Its reference is that of `direct`, which takes the variable's address for its frame.
    """

    value: Expression
    place: Place | None
    direct: Thunk


@final
@node
class Argument:
    formal: Formal
    actual: Expression | Thunk | Found | Reach | Array | Reference | Designation
    """Already of the formal's kind and type."""


@final
@node
class Call:
    procedure: Routine
    arguments: tuple[Argument, ...]
    span: Span
    through: Slot | None = None
    """The formal parameter that holds the procedure, if it was reached that way."""


@final
@node
class FormalCall:
    """It is bound into a Call at run time, once for each procedure that the slot holds."""

    type: Type | None
    slot: Slot
    name: str
    actuals: tuple[Item, ...]
    span: Span


class Linkage(Enum):
    ASSEMBLER = "by descriptors"
    LIBRARY = "in registers"
    FORTRAN = "by address words"


@final
@node
class MachineArgument:
    actual: Expression | Array | Designation
    by_value: bool = False


@final
@node
class MachineCall:
    """Of the machine code at `address`. The calling sequence is laid out in `area`."""

    type: Type | None
    name: str
    linkage: Linkage
    address: int
    area: range
    arguments: tuple[MachineArgument, ...]
    span: Span


# FOR lists


@final
@node
class StepElement:
    start: Expression
    step: Expression
    limit: Expression


@final
@node
class WhileElement:
    value: Expression
    condition: Expression


@final
@node
class ForClause:
    variable: Place
    elements: tuple[Expression | StepElement | WhileElement, ...]
    span: Span


# Input and output


class DeviceKind(Enum):
    CARDS = "CARDS"
    PRINTER = "PRINTER"
    PUNCH = "PUNCH"
    ACARDS = "ACARDS"
    APRINTER = "APRINTER"
    APUNCH = "APUNCH"
    CORE = "CORE"
    DRUM = "DRUM"
    FILE = "FILE"
    TAPE = "TAPE"


class Verb(Enum):
    READ = "READ"
    WRITE = "WRITE"
    POSITION = "POSITION"
    REWIND = "REWIND"
    REWINT = "REWINT"


@final
@node
class Device:
    kind: DeviceKind
    string: Expression | None
    """The name of a file, or the string of CORE."""
    index: Expression | None
    span: Span


@final
@node
class Mark:
    kind: image.Kind
    identification: Expression
    backward: bool
    span: Span


@final
@node
class Sublist:
    """Its items once, or once for each round of a FOR clause."""

    clause: ForClause | None
    items: tuple[Item, ...]
    span: Span
    is_declared: bool = False
    """Whether it stands in the place of a list's name."""


Item: TypeAlias = Expression | Array | Reference | Designation | Device | Mark | Sublist
"""Whatever can stand as a parameter."""


@final
@node
class Transfer:
    verb: Verb
    items: tuple[Item, ...]
    exits: tuple[Designation | NoLabel, ...]
    span: Span


@final
@node
class Margin:
    """A control string alone; or the page's length, first line and last line, and any message."""

    numbers: tuple[Expression, ...]
    text: Expression | None
    span: Span


@final
@node
class Phrase:
    letter: str
    width: Expression
    digits: Expression
    span: Span


@final
@node
class Repeat:
    """With no count, an indefinite repeat."""

    count: Expression | None
    parts: tuple[FormatPart, ...]
    activates: bool
    """Whether there is an A phrase anywhere inside."""
    span: Span


FormatPart: TypeAlias = Phrase | Repeat | Constant

# Statements


@final
@node
class Assignment:
    targets: tuple[Place, ...]
    value: Expression
    span: Span


@final
@node
class Deposit:
    """Puts a cell into the first word of a place."""

    target: Variable | Cell
    cell: Expression
    span: Span


@final
@node
class Move:
    """Copies the words of one place to another of its type, whatever they hold."""

    target: Variable | Cell
    source: Variable | Cell
    span: Span


@final
@node
class Refusal:
    """The library's error for a parameter that it cannot use. Each ? stands for a value."""

    text: str
    values: tuple[Expression, ...]
    span: Span


@final
@node
class AllSet:
    """An error if any element is Unset."""

    array: Array
    span: Span


@final
@node
class Series:
    """What one call of a procedure with any number of parameters has become."""

    actions: tuple[Action, ...]
    span: Span


Action: TypeAlias = (
    Call | Series | FormalCall | MachineCall | Transfer | Margin | Refusal | AllSet | Expression
)


@final
@node
class Perform:
    """A procedure statement. Any value is dropped."""

    action: Action


@final
@node
class GoTo:
    target: Designation
    span: Span


@final
@node
class If:
    condition: Expression
    then: Statement
    otherwise: Statement | None
    span: Span


@final
@node
class For:
    clause: ForClause
    body: Statement


@final
@node
class Labelled:
    label: Label
    statement: Statement


@final
@node
class Sequence:
    statements: tuple[Statement, ...]


Bounds: TypeAlias = tuple[tuple[Expression, Expression], ...]


@final
@node
class NewArrays:
    arrays: tuple[Array, ...]
    bounds: Bounds
    may_be_empty: bool = False


@final
@node
class OwnArrays:
    arrays: tuple[Array, ...]
    bounds: Bounds
    may_be_empty: bool = False


@final
@node
class StringShape:
    """A string or a substring. Its length is the sum of its parts."""

    slot: Slot
    parts: tuple[Expression | StringShape, ...]
    span: Span


@final
@node
class NewString:
    """With bounds, a string array."""

    shape: StringShape
    bounds: Bounds


@final
@node
class Load:
    """Words that are in the core when the run starts. With the line of each, they are code."""

    addresses: range
    words: list[int]
    lines: tuple[Span, ...] = ()
    function: Function | None = None
    """If so they are code too, which requests the function by its own first address."""


@final
@node
class Unset:
    """Marks these as not yet assigned. Whatever does not look for the mark reads it as a zero."""

    members: tuple[Variable | Array, ...]


Allocation: TypeAlias = NewArrays | OwnArrays | NewString | Load | Unset


@final
@node
class Variables:
    """Those of one block, for a dump."""

    title: str
    members: tuple[Variable | Array, ...]


@final
@node
class Dump:
    blocks: tuple[Variables, ...]
    """Innermost first."""
    count: Expression | None
    span: Span


@final
@node
class ChartScale:
    directive: Directive
    milliseconds: Expression


@final
@node
class Show:
    item: Expression | Array


class Outline(NamedTuple):
    """A block as its reader sees it, for whatever watches a run."""

    first: Span
    last: Span
    """Its BEGIN and its END, or what stands in their places."""
    is_body: bool
    """Whether it is the body of a procedure."""
    variables: tuple[Variable | Array, ...]
    own: frozenset[Slot]
    homes: frozenset[Span]
    """Where it declares each of its labels, procedures, switches, formats and lists."""
    surroundings: object
    """What the checker needs to check more text as if it stood in this block."""
    whole: Span


@final
@node
class Block:
    """Clears its words of the frame, allocates, and owns the labels in its body."""

    offsets: range
    allocations: tuple[Allocation, ...]
    body: Statement
    error_dump: Variables | None = None
    outline: Callable[[], Outline] | None = None


Statement: TypeAlias = (
    Assignment
    | Deposit
    | Move
    | Perform
    | GoTo
    | If
    | For
    | Labelled
    | Sequence
    | Block
    | Dump
    | ChartScale
    | Show
)

# Programs


@final
@node
class Body:
    """Of a procedure."""

    frame_words: int
    statement: Statement


@final
@node
class SwitchList:
    targets: tuple[Designation, ...]


Definition: TypeAlias = Body | SwitchList | Repeat | Sublist

NO_BODY = Body(0, Sequence(()))
"""Of a foreign procedure whose calls become something else."""


class Step(NamedTuple):
    """Storage that outlasts the run, and a statement. A whole program is one step with none."""

    offsets: range
    allocations: tuple[Allocation, ...]
    statement: Statement
    replaced: frozenset[int] = frozenset()
    """The addresses of the older variables whose names it declares anew."""


class Program(NamedTuple):
    steps: tuple[Step, ...]
    addresses: range
    """Of its variables."""
    definitions: dict[Routine, Definition]
    coverage: dict[Source, Coverage]
    span: Span
    has_own: bool = False
    has_check_words: bool = False
    """Whether each array needs a word before it, for machine code."""
    warns_of_lost_digits: bool = False
    """Whether an INTEGER that a REAL cannot hold exactly gets a warning."""
