"""The shifts. The low seven bits of the address are the count."""

from collections.abc import Callable

from univac1108.processor.machine import Instruction, Step, decodes, straight_on
from univac1108.processor.ones_complement import (
    DOUBLE_MASK,
    is_negative,
    magnitude,
    rotated_left,
    signed,
)
from univac1108.word import MASK

_COUNT_MASK = 0o177

# Each takes the bits, the count and the mask of their width.
_KINDS: dict[tuple[str, str], Callable[[int, int, int], int]] = {
    ("SSC", "DSC"): lambda bits, count, mask: rotated_left(bits, -count, mask),
    ("SSL", "DSL"): lambda bits, count, mask: bits >> count,
    ("SSA", "DSA"): lambda bits, count, mask: signed(
        magnitude(bits, mask) >> count, is_negative(bits, mask), mask
    ),
    ("LSSC", "LDSC"): rotated_left,
    ("LSSL", "LDSL"): lambda bits, count, mask: bits << count & mask,
}
_SINGLE = {names[0]: shift for names, shift in _KINDS.items()}
_DOUBLE = {names[1]: shift for names, shift in _KINDS.items()}


@decodes(_SINGLE)
def _single(it: Instruction) -> Step:
    registers, a, count, shift = it.registers, it.a, it.address, _SINGLE[it.mnemonic]

    def step(address: int) -> int:
        places = count() & _COUNT_MASK
        registers[a] = shift(registers[a], places, MASK)
        return address + 1

    return step


@decodes(_DOUBLE)
def _double(it: Instruction) -> Step:
    def shift() -> None:
        places = it.address() & _COUNT_MASK
        it.set_pair(_DOUBLE[it.mnemonic](it.pair(), places, DOUBLE_MASK))

    return straight_on(shift)


def _scaled(bits: int, mask: int) -> tuple[int, int]:
    """Rotated until the top two bits differ, and by how much."""
    count = mask.bit_length() - 1 - magnitude(bits, mask).bit_length()
    return rotated_left(bits, count, mask), count


@decodes(["LSC", "DLSC"])
def _load_shift_and_count(it: Instruction) -> Step:
    def single() -> None:
        it.registers[it.a], it.registers[it.a + 1] = _scaled(it.load(), MASK)

    def double() -> None:
        bits, it.registers[it.a + 2] = _scaled(it.load_pair(), DOUBLE_MASK)
        it.set_pair(bits)

    return straight_on(single if it.mnemonic == "LSC" else double)
