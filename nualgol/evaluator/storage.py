"""Values into and out of the words of the core."""

from collections.abc import Callable
from typing import Any, TypeAlias

from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Type, Value
from univac1108 import double, single
from univac1108.core import Core

Characters: TypeAlias = tuple[int, int]
"""A string in the core: the character address of its start, and its length."""

Text: TypeAlias = Characters | bytes
"""A string value stays in the core for as long as it can, since an assignment may overlap it."""

Address: TypeAlias = Any
"""Characters for a string, and for anything else the address of its first word."""


def place_of_variable(cells: memoryview, type: Type | None, address: int) -> Address:
    """Of the simple variable at this address. A string's words say where its characters are."""
    return (cells[address], cells[address + 1]) if type is STRING else address


def loaders(core: Core) -> dict[Type, Callable[[Address], Value]]:
    cells, from_cell = core.cells, single.from_cell

    def integer(address: int) -> int:
        cell = cells[address]
        return cell if cell >= 0 else cell + 1

    def characters(text: Text) -> bytes:
        return text if isinstance(text, bytes) else core.read_characters(text[0], text[1])

    return {
        INTEGER: integer,
        REAL: lambda address: from_cell(cells[address]),
        REAL2: lambda address: double.from_cells(cells[address], cells[address + 1]),
        COMPLEX: lambda address: complex(from_cell(cells[address]), from_cell(cells[address + 1])),
        BOOLEAN: lambda address: cells[address] != 0,
        STRING: characters,
    }


def storers(core: Core) -> dict[Type, Callable[[Address, Value], None]]:
    cells, to_cell = core.cells, single.to_cell

    def integer(address: int, value: int) -> None:
        cells[address] = value if value >= 0 else value - 1

    def real(address: int, value: float) -> None:
        cells[address] = to_cell(value)

    def real2(address: int, value: Value) -> None:
        cells[address], cells[address + 1] = double.to_cells(value)

    def complex_(address: int, value: complex) -> None:
        cells[address], cells[address + 1] = to_cell(value.real), to_cell(value.imag)

    def characters(target: Characters, text: Text) -> None:
        start, length = target
        if not isinstance(text, bytes):
            source, moved = text[0], min(text[1], length)
            # The move goes a character at a time from the left, so an overlap repeats itself.
            period = start - source if 0 < start - source < moved else moved
            text = (core.read_characters(source, period) * -(-moved // (period or 1)))[:moved]
        core.write_characters(start, text[:length], length)

    return {
        INTEGER: integer,
        REAL: real,
        REAL2: real2,
        COMPLEX: complex_,
        BOOLEAN: integer,
        STRING: characters,
    }
