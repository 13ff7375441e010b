"""Ones' complement patterns of any width. Each function takes the width's mask."""

from univac1108.word import BITS

DOUBLE_MASK = (1 << 2 * BITS) - 1


def is_negative(bits: int, mask: int) -> bool:
    return bits > mask >> 1


def magnitude(bits: int, mask: int) -> int:
    return bits ^ mask if bits > mask >> 1 else bits


def signed(size: int, is_negative: bool, mask: int) -> int:
    """A negative size of zero is minus zero."""
    return size ^ mask if is_negative else size


def value_of(bits: int, mask: int) -> int:
    return bits - mask if bits > mask >> 1 else bits


def add(left: int, right: int, mask: int) -> int:
    """Only two minus zeros add up to minus zero."""
    return mask if left == right == mask else (left + right) % mask


def rotated_left(bits: int, places: int, mask: int) -> int:
    width = mask.bit_length()
    places %= width
    return (bits << places | bits >> (width - places)) & mask
