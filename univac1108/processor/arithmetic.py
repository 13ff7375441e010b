"""Loads, stores, and the fixed-point and logical operations."""

import operator
from collections.abc import Callable

from univac1108.instructions import R1, R2
from univac1108.processor import ones_complement as ones
from univac1108.processor.machine import (
    HALF,
    Cause,
    Instruction,
    Interrupt,
    Step,
    decodes,
    straight_on,
)
from univac1108.processor.ones_complement import DOUBLE_MASK, is_negative, magnitude, signed
from univac1108.word import BITS, MASK, SIGN

_Change = Callable[[int, int], int]


def _same(bits: int, mask: int) -> int:
    return bits


def _negative_magnitude(bits: int, mask: int) -> int:
    return magnitude(bits, mask) ^ mask


def _by_prefix(
    plain: str, negative: str = "", size: str = "", negative_size: str = ""
) -> dict[str, _Change]:
    """What each of these mnemonics does to its operand first."""
    changes: list[_Change] = [_same, operator.xor, magnitude, _negative_magnitude]
    groups = zip((plain, negative, size, negative_size), changes, strict=True)
    return {mnemonic: change for names, change in groups for mnemonic in names.split()}


_LOADS = _by_prefix("LA LX LR", "LNA", "LMA", "LNMA")
_STORES = _by_prefix("SA SX SR", "SNA", "SMA") | {"SZ": lambda bits, mask: 0}
_ADDS = _by_prefix("AA AU AX", "ANA ANU ANX", "AMA", "ANMA")
_DOUBLE_LOADS = _by_prefix("DL", "DLN", "DLM")
_DOUBLE_ADDS = _by_prefix("DA", "DAN")
_PARTIAL_ADDS = _by_prefix("AH AT", "ANH ANT")


@decodes(_LOADS)
def _load(it: Instruction) -> Step:
    registers, a, load, change = it.registers, it.a, it.load, _LOADS[it.mnemonic]

    def step(address: int) -> int:
        registers[a] = load() if change is _same else change(load(), MASK)
        return address + 1

    return step


@decodes(_STORES)
def _store(it: Instruction) -> Step:
    registers, a, change = it.registers, it.a, _STORES[it.mnemonic]
    return straight_on(lambda: it.store(change(registers[a], MASK)))


@decodes(["LXM", "LXI"])
def _load_half_of_index(it: Instruction) -> Step:
    shift = 18 * (it.mnemonic == "LXI")

    def load() -> None:
        half = (it.load() & HALF) << shift
        it.registers[it.a] = it.registers[it.a] & ~(HALF << shift) | half

    return straight_on(load)


@decodes(_DOUBLE_LOADS)
def _double_load(it: Instruction) -> Step:
    change = _DOUBLE_LOADS[it.mnemonic]
    return straight_on(lambda: it.set_pair(change(it.load_pair(), DOUBLE_MASK)))


@decodes(["DS"])
def _double_store(it: Instruction) -> Step:
    def store() -> None:
        address = it.address()
        for offset, bits in enumerate(it.registers[it.a : it.a + 2]):
            it.processor.write(address + offset, bits)

    return straight_on(store)


@decodes(["BT"])
def _block_transfer(it: Instruction) -> Step:
    fields, processor = it.fields, it.processor

    def transfer() -> None:
        while it.registers[R1] & HALF:
            bits = it.load()
            it.store_at(processor.indexed(fields.u, it.a, fields.h) if it.a else fields.u, bits)
            it.registers[R1] -= 1
            processor.poll()

    return straight_on(transfer)


def _sum(it: Instruction, left: int, right: int, mask: int) -> int:
    total, processor = ones.add(left, right, mask), it.processor
    processor.carry = left + right >= mask
    processor.overflow = (left ^ total) & (right ^ total) > mask >> 1
    return total


@decodes(_ADDS)
def _add(it: Instruction) -> Step:
    registers, a, load, change = it.registers, it.a, it.load, _ADDS[it.mnemonic]
    result = a + it.mnemonic.endswith("U")

    def step(address: int) -> int:
        operand = change(load(), MASK)
        registers[result] = _sum(it, registers[a], operand, MASK)
        return address + 1

    return step


@decodes(_DOUBLE_ADDS)
def _double_add(it: Instruction) -> Step:
    def add() -> None:
        operand = _DOUBLE_ADDS[it.mnemonic](it.load_pair(), DOUBLE_MASK)
        it.set_pair(_sum(it, it.pair(), operand, DOUBLE_MASK))

    return straight_on(add)


@decodes(_PARTIAL_ADDS)
def _add_by_parts(it: Instruction) -> Step:
    width = BITS // 2 if it.mnemonic.endswith("H") else BITS // 3
    mask = (1 << width) - 1

    def add() -> None:
        right, left = _PARTIAL_ADDS[it.mnemonic](it.load(), MASK), it.registers[it.a]
        it.registers[it.a] = sum(
            ones.add(left >> shift & mask, right >> shift & mask, mask) << shift
            for shift in range(0, BITS, width)
        )

    return straight_on(add)


@decodes(["MI", "MSI", "MF"])
def _multiply(it: Instruction) -> Step:
    def multiply() -> None:
        right, left = it.load(), it.registers[it.a]
        size = magnitude(left, MASK) * magnitude(right, MASK)
        product = signed(size, is_negative(left ^ right, MASK), DOUBLE_MASK)
        if it.mnemonic == "MSI":
            it.registers[it.a] = product & MASK
        else:
            it.set_pair(ones.rotated_left(product, it.mnemonic == "MF", DOUBLE_MASK))

    return straight_on(multiply)


@decodes(["DI", "DSF", "DF"])
def _divide(it: Instruction) -> Step:
    def divide() -> None:
        divisor, high = it.load(), it.registers[it.a]
        size = magnitude(it.pair(), DOUBLE_MASK)
        if it.mnemonic == "DSF":
            size = magnitude(high, MASK) << BITS
        size >>= it.mnemonic != "DI"
        if size >= magnitude(divisor, MASK) * SIGN:
            text = "the quotient does not fit in a word; is the dividend's upper word set?"
            raise Interrupt(Cause.DIVIDE_FAULT, text if divisor % MASK else "the divisor is zero")
        quotient, remainder = divmod(size, magnitude(divisor, MASK))
        quotient = signed(quotient, is_negative(high ^ divisor, MASK), MASK)
        if it.mnemonic == "DSF":
            it.registers[it.a + 1] = quotient
        else:
            it.set_pair(quotient << BITS | signed(remainder, is_negative(high, MASK), MASK))

    return straight_on(divide)


@decodes(["OR", "XOR", "AND", "MLU"])
def _logical(it: Instruction) -> Step:
    registers, a, load = it.registers, it.a, it.load
    operations: dict[str, _Change] = {
        "OR": operator.or_,
        "XOR": operator.xor,
        "AND": operator.and_,
        "MLU": lambda u, a: u & registers[R2] | a & ~registers[R2],
    }
    operate = operations[it.mnemonic]

    def step(address: int) -> int:
        registers[a + 1] = operate(load(), registers[a])
        return address + 1

    return step
