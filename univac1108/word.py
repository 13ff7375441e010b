"""The 36-bit ones' complement word.

A *word* is the bit pattern, from 0 to 2**36 - 1. A *cell* is that pattern sign-extended, as the
core holds it: a cell's integer value is `cell + (cell < 0)`, and minus zero is -1.
"""

from enum import IntEnum

BITS = 36
MASK = (1 << BITS) - 1
SIGN = 1 << (BITS - 1)
MAX_INTEGER = SIGN - 1
MINUS_ZERO = MASK


def from_integer(value: int) -> int:
    if abs(value) > MAX_INTEGER:
        raise OverflowError(f"{value} does not fit in a word")
    return value if value >= 0 else MASK + value


def to_integer(word: int) -> int:
    return word - MASK if word & SIGN else word


def to_cell(word: int) -> int:
    return word - (1 << BITS) if word & SIGN else word


def from_cell(cell: int) -> int:
    return cell & MASK


def negate(word: int) -> int:
    return word ^ MASK


def add(left: int, right: int) -> int:
    """The adder subtracts the complement, so only -0 + -0 gives minus zero."""
    difference = left - negate(right)
    return difference if difference >= 0 else difference + MASK


def subtract(left: int, right: int) -> int:
    return add(left, negate(right))


def wrap_sum(exact: int) -> int:
    """The integer that the end-around carry leaves of a sum or difference."""
    return to_integer(exact % MASK)


def wrap_product(exact: int) -> int:
    """The integer in the low word of a 72-bit product."""
    low = to_integer(abs(exact) & MASK)
    return low if exact >= 0 else -low


class Part(IntEnum):
    """The partial words, numbered as in an instruction's j field."""

    W = 0
    H2 = 1
    H1 = 2
    XH2 = 3
    XH1 = 4
    T3 = 5
    T2 = 6
    T1 = 7
    S6 = 8
    S5 = 9
    S4 = 10
    S3 = 11
    S2 = 12
    S1 = 13

    def load(self, word: int) -> int:
        """This part of `word`, widened to a whole word."""
        shift, width, signed = _FIELDS[self]
        ones = (1 << width) - 1
        field = word >> shift & ones
        return field | (MASK ^ ones) if signed and field >> (width - 1) else field

    def store(self, word: int, source: int) -> int:
        """`word` with this part replaced by the low bits of `source`."""
        shift, width, _ = _FIELDS[self]
        ones = (1 << width) - 1
        return word & ~(ones << shift) | (source & ones) << shift


# Lowest bit, width, and whether a load extends the sign.
_FIELDS = {
    Part.W: (0, 36, False),
    Part.H2: (0, 18, False),
    Part.H1: (18, 18, False),
    Part.XH2: (0, 18, True),
    Part.XH1: (18, 18, True),
    Part.T3: (0, 12, True),
    Part.T2: (12, 12, True),
    Part.T1: (24, 12, True),
    **{Part(Part.S6 + sixth): (6 * sixth, 6, False) for sixth in range(6)},
}
