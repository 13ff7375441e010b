"""The primitives that only the library can name, each with its result and then its parameters.

A last `...` stands for any number of the parameter before it. stdlib/README.md says what each does.
"""

from enum import Enum
from types import EllipsisType
from typing import Self

from nualgol.values.types import BOOLEAN, INTEGER, REAL, Type


class Takes(Enum):
    """What a parameter must be, where a type does not say it."""

    CHANNEL = "a channel"
    STREAM = "an INTEGER variable"
    NUMBER = "a number"
    VALUE = "a value"
    ITEM = "values, arrays and strings"
    TEXT = "a string"
    FORMAT = "a format string"
    MESSAGE = "a constant string"
    ARRAY = "an array"
    NUMBERS = "an INTEGER or REAL array"
    LABEL = "a label"
    PROCEDURE = "a procedure"


CHANNEL, STREAM, NUMBER, VALUE, ITEM, TEXT, FORMAT, MESSAGE, ARRAY, NUMBERS, LABEL, PROCEDURE = (
    Takes
)
ROLES = (CHANNEL, STREAM, FORMAT, NUMBERS)
"""A library procedure that hands a formal on as one of these takes it as such itself."""


class Primitive(Enum):
    def __new__(cls, *signature: object) -> Self:
        member = object.__new__(cls)
        member._value_ = len(cls.__members__)  # or two with one signature would be one member
        return member

    def __init__(self, result: Type | None, *parameters: Type | Takes | EllipsisType) -> None:
        self.result = result
        self.parameters = [each for each in parameters if not isinstance(each, EllipsisType)]
        self.repeats = ... in parameters


class Lowered(Primitive):
    """The checker turns a call of one of these into other nodes."""

    BASIC = REAL, STREAM
    BASICINDEX = INTEGER, INTEGER, INTEGER, STREAM
    FIRST = INTEGER, ARRAY
    LAST = INTEGER, ARRAY
    WHOLE = BOOLEAN, NUMBERS
    REFUSE = None, MESSAGE, VALUE, ...
    PRECISION = INTEGER
    RANGE = INTEGER


class Served(Primitive):
    """A call of one of these is a Service node, for which the evaluator has a function."""

    PUT = None, CHANNEL, ITEM, ...
    PUTCODE = None, CHANNEL, INTEGER
    PUTINTEGER = None, CHANNEL, INTEGER
    PUTREAL = None, CHANNEL, NUMBER, INTEGER
    PUTDIGITS = None, CHANNEL, NUMBER, INTEGER, INTEGER, INTEGER
    NEWPAGE = None, CHANNEL
    DIGITCOUNT = INTEGER, NUMBER, INTEGER
    ORDER = INTEGER, NUMBER, INTEGER
    GETINTEGER = INTEGER, CHANNEL
    GETREAL = REAL, CHANNEL
    GETCODE = INTEGER, CHANNEL
    EXHAUSTED = BOOLEAN, CHANNEL
    ATEOF = None, CHANNEL, LABEL
    SETTING = INTEGER, CHANNEL, INTEGER
    SET = None, CHANNEL, INTEGER, INTEGER
    OPENFORMAT = None, CHANNEL, FORMAT, BOOLEAN
    PUTITEM = None, ITEM
    GETITEM = None, ITEM
    CLOSEFORMAT = INTEGER
    SETFORMAT = None, FORMAT
    ADDCOUNT = None, INTEGER
    LAYOUT = None, INTEGER, INTEGER, INTEGER
    ONEND = None, BOOLEAN, PROCEDURE, PROCEDURE, PROCEDURE
    ATEND = None, LABEL
    SIZEOF = INTEGER, TEXT
    CODEOF = INTEGER, TEXT, INTEGER
    ELEMENTS = INTEGER, ARRAY
    NTH = REAL, ARRAY, INTEGER
    SETNTH = None, ARRAY, INTEGER, VALUE
    LONGPART = REAL, INTEGER, NUMBER, NUMBER, NUMBER, NUMBER, BOOLEAN
    HALT = None
    COMPLAIN = None, TEXT, NUMBER
    SECONDS = REAL
    DAYTIME = REAL
    DRAWING = REAL
    SEED = None, NUMBER
