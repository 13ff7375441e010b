"""Floating point, by the arithmetic of `single` and `double`. An operand may be unnormalised."""

from collections.abc import Callable
from fractions import Fraction
from math import trunc
from typing import NamedTuple

from univac1108 import double, single, word
from univac1108.processor.machine import Cause, Instruction, Interrupt, Step, decodes
from univac1108.processor.ones_complement import (
    DOUBLE_MASK,
    is_negative,
    magnitude,
    signed,
    value_of,
)
from univac1108.word import BITS, MASK


class _Format(NamedTuple):
    mask: int
    fraction_bits: int
    bias: int

    def characteristic(self, bits: int) -> int:
        return magnitude(bits, self.mask) >> self.fraction_bits

    def fraction(self, bits: int) -> int:
        """With the sign in all the bits above it."""
        size = magnitude(bits, self.mask) % (1 << self.fraction_bits)
        return signed(size, is_negative(bits, self.mask), self.mask)

    def last_place(self, characteristic: int) -> Fraction:
        return Fraction(2) ** (characteristic - self.bias - self.fraction_bits)


_SINGLE = _Format(MASK, single.FRACTION_BITS, single.BIAS)
_DOUBLE = _Format(DOUBLE_MASK, double.FRACTION_BITS, double.BIAS)


def _from_pair(bits: int) -> Fraction:
    return double.from_words(*divmod(bits, 1 << BITS))


def _to_pair(value: Fraction) -> int:
    high, low = double.to_words(value)
    return high << BITS | low


def _guarded(action: Callable[[], None]) -> Step:
    def step(address: int) -> int:
        try:
            action()
        except OverflowError:
            raise Interrupt(Cause.OVERFLOW, "the result's characteristic overflows") from None
        except ZeroDivisionError:
            raise Interrupt(Cause.DIVIDE_FAULT, "the divisor is zero") from None
        return address + 1

    return step


def _residue(value: float, characteristic: int) -> int:
    """Unnormalised, to stand right after the fraction that has this characteristic."""
    characteristic -= single.FRACTION_BITS
    if characteristic < 0:
        return 0
    size = trunc(abs(value) * 2.0 ** (single.BIAS + single.FRACTION_BITS - characteristic))
    carried = max(0, size.bit_length() - single.FRACTION_BITS)
    bits = (characteristic + carried) << single.FRACTION_BITS | size >> carried
    return signed(bits, value < 0, MASK)


@decodes(["FA", "FAN"])
def _add(it: Instruction) -> Step:
    def add() -> None:
        words = it.load() ^ (MASK if it.mnemonic == "FAN" else 0), it.registers[it.a]
        larger = max(map(_SINGLE.characteristic, words))
        place = 2.0 ** (larger - single.BIAS - single.FRACTION_BITS)
        values = [single.from_word(bits) for bits in words]
        left, right = (trunc(value / place) * place for value in values)
        lost = (values[0] - left) + (values[1] - right)
        it.set_pair(single.to_word(single.add(left, right)) << BITS | _residue(lost, larger))

    return _guarded(add)


@decodes(["FM", "FD"])
def _multiply_or_divide(it: Instruction) -> Step:
    def operate() -> None:
        right, left = single.from_word(it.load()), single.from_word(it.registers[it.a])
        if it.mnemonic == "FM":
            whole = result = single.multiply(left, right)
            lost = Fraction(left) * Fraction(right) - Fraction(result)
        else:
            whole, result = left, single.divide(left, right)
            lost = Fraction(left) - Fraction(result) * Fraction(right)
        characteristic = _SINGLE.characteristic(single.to_word(whole)) if result else 0
        it.set_pair(single.to_word(result) << BITS | _residue(float(lost), characteristic))

    return _guarded(operate)


@decodes(["DFA", "DFAN", "DFM", "DFD"])
def _double_arithmetic(it: Instruction) -> Step:
    operations = {"DFM": double.multiply, "DFD": double.divide, "DFAN": double.subtract}

    def operate() -> None:
        pairs = it.load_pair(), it.pair()
        right, left = map(_from_pair, pairs)
        if it.mnemonic.startswith("DFA"):
            place = _DOUBLE.last_place(max(map(_DOUBLE.characteristic, pairs)))
            right, left = (trunc(value / place) * place for value in (right, left))
        it.set_pair(_to_pair(operations.get(it.mnemonic, double.add)(left, right)))

    return _guarded(operate)


def _unpack(it: Instruction) -> None:
    bits = it.load()
    it.set_pair(_SINGLE.characteristic(bits) << BITS | _SINGLE.fraction(bits))


def _pack(it: Instruction) -> None:
    exact = value_of(it.load(), MASK) * _SINGLE.last_place(it.registers[it.a] % (2 * single.BIAS))
    it.registers[it.a + 1] = single.to_word(single.chop_exact(exact))


def _double_unpack(it: Instruction) -> None:
    bits = it.load_pair()
    it.registers[it.a] = _DOUBLE.characteristic(bits)
    it.set_pair(_DOUBLE.fraction(bits), skip=1)


def _double_pack(it: Instruction) -> None:
    fraction = value_of(it.load_pair(), DOUBLE_MASK)
    it.set_pair(_to_pair(fraction * _DOUBLE.last_place(it.registers[it.a] % (2 * double.BIAS))), 1)


def _difference(it: Instruction) -> None:
    difference = -_SINGLE.characteristic(it.load()) + _SINGLE.characteristic(it.registers[it.a])
    it.registers[it.a + 1] = word.from_integer(
        difference if it.mnemonic == "CDU" else abs(difference)
    )


def _expand(it: Instruction) -> None:
    it.set_pair(_to_pair(Fraction(single.from_word(it.load()))))


def _compress(it: Instruction) -> None:
    it.registers[it.a] = single.to_word(single.chop_exact(_from_pair(it.load_pair())))


_CONVERSIONS = {
    "LUF": _unpack,
    "LCF": _pack,
    "DFU": _double_unpack,
    "DFP": _double_pack,
    "CDU": _difference,
    "MCDU": _difference,
    "FEL": _expand,
    "FCL": _compress,
}


@decodes(_CONVERSIONS)
def _convert(it: Instruction) -> Step:
    return _guarded(lambda: _CONVERSIONS[it.mnemonic](it))
