"""Tests, searches and jumps."""

from collections.abc import Callable

from univac1108.instructions import R1, R2, Fields, operation_of
from univac1108.processor import ones_complement as ones
from univac1108.processor.machine import (
    HALF,
    LONGEST_CHAIN,
    Cause,
    Instruction,
    Interrupt,
    Step,
    decodes,
    straight_on,
)
from univac1108.processor.ones_complement import DOUBLE_MASK
from univac1108.word import MASK, SIGN, Part, to_cell

# Each takes U, A and A+1. As cells, words are in order with minus zero below zero.
_COMPARISONS: dict[str, Callable[[int, int, int], bool]] = {
    "E": lambda u, a, b: u == a,
    "NE": lambda u, a, b: u != a,
    "LE": lambda u, a, b: to_cell(u) <= to_cell(a),
    "G": lambda u, a, b: to_cell(u) > to_cell(a),
    "W": lambda u, a, b: to_cell(a) < to_cell(u) <= to_cell(b),
    "NW": lambda u, a, b: not to_cell(a) < to_cell(u) <= to_cell(b),
}
_TESTS: dict[str, Callable[[int, int, int], bool]] = {
    **{f"T{name}": holds for name, holds in _COMPARISONS.items()},
    "TZ": lambda u, a, b: not u % MASK,
    "TNZ": lambda u, a, b: u % MASK != 0,
    "TP": lambda u, a, b: u < SIGN,
    "TN": lambda u, a, b: u >= SIGN,
    "TEP": lambda u, a, b: (u & a).bit_count() % 2 == 0,
    "TOP": lambda u, a, b: (u & a).bit_count() % 2 == 1,
}
_SEARCHES: dict[str, Callable[[int, int, int], bool]] = {
    **{start + name: holds for name, holds in _COMPARISONS.items() for start in ("S", "MS")},
    "MASL": lambda u, a, b: u <= a,
    "MASG": lambda u, a, b: u > a,
}
_JUMPS: dict[str, Callable[[Instruction], object]] = {
    "JZ": lambda it: not it.registers[it.a] % MASK,
    "JNZ": lambda it: it.registers[it.a] % MASK,
    "JP": lambda it: it.registers[it.a] < SIGN,
    "JN": lambda it: it.registers[it.a] >= SIGN,
    "JB": lambda it: it.registers[it.a] & 1,
    "JNB": lambda it: not it.registers[it.a] & 1,
    "DJZ": lambda it: not it.pair() % DOUBLE_MASK,
    "JO": lambda it: it.processor.overflow,
    "JNO": lambda it: not it.processor.overflow,
    "JC": lambda it: it.processor.carry,
    "JNC": lambda it: not it.processor.carry,
    "JK": lambda it: not it.a,  # no key is ever set
    "HKJ": lambda it: True,  # a user program cannot halt the machine
    "AAIJ": lambda it: True,
    "NOP": lambda it: False,
}


@decodes(_TESTS)
def _test(it: Instruction) -> Step:
    registers, a, load, holds = it.registers, it.a, it.load, _TESTS[it.mnemonic]
    return lambda address: address + 1 + holds(load(), registers[a], registers[a + 1])


@decodes(["DTE"])
def _double_test(it: Instruction) -> Step:
    return lambda address: address + 1 + (it.load_pair() == it.pair())


@decodes(["TLEM"])
def _test_modifier(it: Instruction) -> Step:
    def step(address: int) -> int:
        skips = it.load() & HALF <= it.registers[it.a] & HALF
        it.processor.indexed(0, it.a, True)
        return address + 1 + skips

    return step


@decodes(["TS"])
def _test_and_set(it: Instruction) -> Step:
    def test_and_set() -> None:
        bits = it.processor.read(address := it.address())
        if Part.S1.load(bits) & 1:
            text = "this lock is set, and there is no other activity that could clear it"
            raise Interrupt(Cause.ILLEGAL_INSTRUCTION, text)
        it.processor.write(address, Part.S1.store(bits, 1))

    return straight_on(test_and_set)


@decodes(_SEARCHES)
def _search(it: Instruction) -> Step:
    registers, a, holds = it.registers, it.a, _SEARCHES[it.mnemonic]

    def step(address: int) -> int:
        mask = registers[R2] if it.mnemonic.startswith("M") else MASK
        while registers[R1] & HALF:
            registers[R1] -= 1
            if holds(it.load() & mask, registers[a] & mask, registers[a + 1] & mask):
                return address + 2
            it.processor.poll()
        return address + 1

    return step


@decodes(_JUMPS)
def _jump(it: Instruction) -> Step:
    target, holds = it.address, _JUMPS[it.mnemonic]

    def step(address: int) -> int:
        destination = target()
        return destination if holds(it) else address + 1

    return step


@decodes(["JPS", "JNS"])
def _jump_and_shift(it: Instruction) -> Step:
    def step(address: int) -> int:
        destination, bits = it.address(), it.registers[it.a]
        it.registers[it.a] = ones.rotated_left(bits, 1, MASK)
        return destination if (bits >= SIGN) == (it.mnemonic == "JNS") else address + 1

    return step


@decodes(["JGD"])
def _jump_and_decrement(it: Instruction) -> Step:
    registers, target, counter = it.registers, it.address, (it.fields.j & 7) << 4 | it.fields.a

    def step(address: int) -> int:
        destination, count = target(), registers[counter]
        registers[counter] = (count - 1) % MASK
        return destination if 0 < count < SIGN else address + 1

    return step


@decodes(["JMGI"])
def _jump_on_modifier(it: Instruction) -> Step:
    def step(address: int) -> int:
        destination, modifier = it.address(), it.processor.indexed(0, it.a, True)
        return destination if 0 < modifier <= HALF >> 1 else address + 1

    return step


@decodes(["LMJ"])
def _load_modifier_and_jump(it: Instruction) -> Step:
    def step(address: int) -> int:
        destination = it.address()
        it.registers[it.a] = Part.H2.store(it.registers[it.a], address + 1)
        return destination

    return step


@decodes(["SLJ"])
def _store_location_and_jump(it: Instruction) -> Step:
    def step(address: int) -> int:
        link, processor = it.address(), it.processor
        processor.write(link, Part.H2.store(processor.read(link), address + 1))
        return link + 1

    return step


@decodes(["EX"])
def _execute(it: Instruction) -> Step:
    def step(address: int) -> int:
        remote = it
        for _ in range(LONGEST_CHAIN):
            fields = Fields.of(remote.load())
            operation = operation_of(fields)
            if not operation or operation.mnemonic != "EX":
                return it.processor.step_for(to_cell(fields.word))(address)
            remote = Instruction(it.processor, operation, fields)
        raise Interrupt(Cause.ILLEGAL_INSTRUCTION, "this chain of EX instructions has no end")

    return step


@decodes(["ER"])
def _executive_request(it: Instruction) -> Step:
    return straight_on(lambda: it.processor.on_request(it.address()))
