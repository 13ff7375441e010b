"""How native code holds a value: in a register, in the core, and as two words between the tiers.

INTEGER, REAL and BOOLEAN fill only the first of the two words.
"""

from nualgol.native.arithmetic import complex_arithmetic, double, single
from nualgol.native.builder import (
    FLAG,
    FLOAT,
    INT,
    PAIR,
    Function,
    Operand,
    Words,
    bits_of,
    float_of,
)
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Type, Value

HOST_TYPES = {INTEGER: INT, REAL: FLOAT, BOOLEAN: FLAG, REAL2: PAIR, COMPLEX: PAIR, STRING: PAIR}


def to_words(type: Type | None, value: Value) -> tuple[int, int]:
    if type is REAL2:
        return double.to_words(value)
    if type in (REAL, COMPLEX):
        return bits_of(value.real), bits_of(value.imag)
    return int(value) if type else 0, 0


def from_words(type: Type, first: int, second: int) -> Value:
    """Of a string, only the length comes across. Adding 0.0 drops the sign of a zero."""
    if type is REAL2:
        return double.from_words(first, second)
    if type is REAL:
        return float_of(first) + 0.0
    if type is COMPLEX:
        return complex(float_of(first) + 0.0, float_of(second) + 0.0)
    return bytes(second) if type is STRING else bool(first) if type is BOOLEAN else first


def constant(code: Function, type: Type, value: Value) -> Operand:
    is_pair = HOST_TYPES[type] == PAIR
    return code.pair(*to_words(type, value)) if is_pair else code.operand(value, HOST_TYPES[type])


def to_pair(value: Operand) -> Operand:
    if value.type == PAIR:
        return value
    return value.code.pair(value.to(INT) if value.type == FLAG else value.bits_as(INT))


def from_pair(type: Type, pair: Operand) -> Operand:
    if HOST_TYPES[type] == PAIR:
        return pair
    return pair.first.differs(0) if type is BOOLEAN else pair.first.bits_as(HOST_TYPES[type])


def integer_in(cell: Operand) -> Operand:
    return cell - (cell >> 63)


def integer_cell(value: Operand) -> Operand:
    return value + (value >> 63)


def load(core: Words, type: Type, address: Operand) -> Operand:
    cell = core[address]
    if type is REAL2:
        return double.from_cells(cell, core[address + 1])
    if type is COMPLEX:
        return complex_arithmetic.joined(
            single.from_cell(cell), single.from_cell(core[address + 1])
        )
    return from_cell(type, cell)


def from_cell(type: Type, cell: Operand) -> Operand:
    if type is REAL:
        return single.from_cell(cell)
    return cell.differs(0) if type is BOOLEAN else integer_in(cell)


def as_stored(type: Type, value: Operand) -> Operand:
    """What `load` would give after `store`."""
    if type is COMPLEX:
        return complex_arithmetic.joined(*map(single.as_stored, complex_arithmetic.parts(value)))
    if type is REAL2:
        return double.as_stored(value)
    return single.as_stored(value) if type is REAL else value


def to_cells(type: Type, value: Operand) -> tuple[Operand, ...]:
    if type is REAL2:
        return double.to_cells(value)
    if type is COMPLEX:
        return (*map(single.to_cell, complex_arithmetic.parts(value)),)
    if type is REAL:
        return (single.to_cell(value),)
    return (value.to(INT) if type is BOOLEAN else integer_cell(value),)


def store(core: Words, type: Type, address: Operand, value: Operand) -> None:
    for word, cell in enumerate(to_cells(type, value)):
        core[address + word if word else address] = cell
