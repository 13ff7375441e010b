"""The variables and array descriptors that a loop or a procedure keeps in registers.

An assignment writes to both the register and the core, so nothing has to be saved on the way out.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from nualgol.checked import tree as ir
from nualgol.native.builder import Local, Operand
from nualgol.values.types import Type

VariableKey: TypeAlias = tuple[ir.Slot, Type]
"""Blocks that stand side by side share slots."""


class Shape(NamedTuple):
    """From the descriptor of an array."""

    descriptor: Operand
    first: Operand
    dimensions: list[tuple[Operand, Operand]]
    """The lower bound and the extent. If the rank is wrong, no subscript fits."""


class Registers:
    def __init__(self) -> None:
        self.variables: dict[VariableKey, Local] = {}
        self.shapes: dict[tuple[ir.Slot, int], Shape] = {}
        self.inside: frozenset[ir.Element] = frozenset()
        """The elements whose subscripts are known to fit."""
        self.reload: Callable[[], None] = lambda: None
        """For after anything that may have changed a variable behind the registers' back."""
