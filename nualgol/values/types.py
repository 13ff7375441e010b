"""The six types and the host objects that stand for their values within an expression."""

from enum import Enum
from fractions import Fraction
from typing import Any, TypeAlias

from nualgol.diagnostics.source import Span
from univac1108 import fieldata

Value: TypeAlias = Any
"""INTEGER: int. REAL: float. REAL2: Fraction. COMPLEX: complex. BOOLEAN: bool.
STRING: bytes of Fieldata codes. The checked tree says which."""


class Type(Enum):
    INTEGER = "INTEGER"
    REAL = "REAL"
    REAL2 = "REAL2"
    COMPLEX = "COMPLEX"
    BOOLEAN = "BOOLEAN"
    STRING = "STRING"

    def __str__(self) -> str:
        return self.value


INTEGER, REAL, REAL2, COMPLEX, BOOLEAN, STRING = Type

ARITHMETIC = (INTEGER, REAL, REAL2, COMPLEX)
"""From narrowest to widest."""
ORDERED = (INTEGER, REAL, REAL2)


class Kind(Enum):
    """What a name can stand for."""

    SIMPLE = "simple variable"
    ARRAY = "array"
    LABEL = "label"
    SWITCH = "switch"
    PROCEDURE = "procedure"
    FORMAT = "format"
    LIST = "list"
    TEXT = "string"
    """A string of the Reports' dialect, which can only be passed on."""


def real_of(span: Span) -> Type:
    """What REAL means at this place."""
    return REAL2 if span.source.is_double else REAL


def wider(*types: Type) -> Type:
    return max(types, key=ARITHMETIC.index)


def show(value: Value) -> str:
    """A value as a hint quotes it."""
    match value:
        case bool():
            return str(value).upper()
        case bytes():
            text = fieldata.decode(value)
            return f"'{text if len(text) <= 40 else text[:37] + '...'}'"
        case complex():
            return f"<{show(value.real)},{show(value.imag)}>"
        case float() | Fraction():
            digits, _, exponent = f"{float(value):.8g}".partition("e")
            ten = "&" if isinstance(value, float) else "&&"
            return digits + (f"{ten}{int(exponent)}" if exponent else "")
    return str(value)
