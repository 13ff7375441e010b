"""A two-pass assembler for the 1108: `Assembly(text)` is the first pass and `link` the second."""

from univac1108.assembler.fields import Problem
from univac1108.assembler.passes import Assembly, Linked

__all__ = ["Assembly", "Linked", "Problem"]
