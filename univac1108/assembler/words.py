"""Makes the words of an instruction, a FORM line or a data line."""

import re
from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from univac1108 import double, fieldata, single
from univac1108.assembler.expressions import STRING, SYMBOL, Value, characters
from univac1108.assembler.fields import Field, Problem
from univac1108.instructions import ALIASES, GENERIC, OPERATIONS, Fields, Operation, Registers, U
from univac1108.word import BITS

_MNEMONICS = {*OPERATIONS, *ALIASES, *GENERIC}
_DOUBLE = re.compile(r".*(?:(?<![A-Z$0-9])[0-9.]+|[)'])D")


class Context(NamedTuple):
    """What the second pass knows at one line."""

    evaluate: Callable[[Field], Value]
    literal: Callable[[Field], int]
    """The address of the literal that has this inside."""


class Words(NamedTuple):
    """What the first pass knows of a line: how much room it takes, and how to fill that."""

    size: int
    make: Callable[[Context], list[int]]
    literals: Sequence[Field] = ()
    is_instruction: bool = False
    rest: Field | None = None
    """What follows its operands."""


def words_of(line: Field, forms: Mapping[str, Sequence[int]], *, is_literal: bool = False) -> Words:
    """`line` starts at the operation."""
    operation, rest = line.split()
    name = operation.text.partition(",")[0].strip()
    is_bare = is_literal and not rest.text
    if name in forms and not is_bare:
        operands, rest = rest.split()
        return _form(operation, forms[name], operands.subfields())._replace(rest=rest)
    if name in _MNEMONICS and not is_bare:
        operands, rest = rest.split()
        return _instruction(operation.subfields(), operands)._replace(rest=rest)
    if is_literal and not line.split_expression()[1].text:
        return _data(line)
    if re.fullmatch(SYMBOL, name):
        guesses = get_close_matches(name.replace("0", "O"), sorted(_MNEMONICS), 1, 0.75)
        advice = f"did you mean {guesses[0]}?" if guesses else "a label starts in column 1"
        raise Problem(operation, f"there is no operation {name}; {advice}")
    if operation.text in ("+", "-"):
        value, rest = rest.split()
        operation = line[: value.start + len(value.text) - line.start]
    return _data(operation)._replace(rest=rest)


def integer(field: Field, context: Context) -> int:
    value = context.evaluate(field) if field.text else 0
    if not isinstance(value, int):
        raise Problem(field, "a whole number is needed here")
    return value


def _fitted(field: Field, value: int, width: int) -> int:
    mask = (1 << width) - 1
    if not -(mask >> 1) <= value <= mask:
        raise Problem(field, f"{value} does not fit in {width} bits")
    is_minus_zero = re.fullmatch(r"-\s*0+", field.text)
    return mask + value if value < 0 or is_minus_zero else value


def _as_words(bits: int, count: int) -> list[int]:
    return list(divmod(bits, 1 << BITS)) if count == 2 else [bits]


def _data(operand: Field) -> Words:
    values = operand.subfields()
    if len(values) != 1:
        if not values or BITS % len(values):
            raise Problem(operand, "a data word has 1, 2, 3, 4 or 6 values")
        return _form(operand, [BITS // len(values)] * len(values), values)
    size = 2 if _DOUBLE.fullmatch(operand.text) else 1
    operand = operand[:-1] if size == 2 else operand
    if re.fullmatch(STRING, operand.text):
        words = fieldata.pack(characters(operand).ljust(size * fieldata.PER_WORD, fieldata.BLANK))
        return Words(len(words), lambda context: words)

    def make(context: Context) -> list[int]:
        value = context.evaluate(operand)
        if not isinstance(value, Fraction):
            return _as_words(_fitted(operand, value, size * BITS), size)
        try:
            if size == 2:
                return list(double.to_words(double.nearest(value)))
            return [single.to_word(single.nearest_exact(value))]
        except OverflowError:
            raise Problem(operand, "this is too large for a floating-point word") from None

    return Words(size, make)


def _form(name: Field, widths: Sequence[int], values: list[Field]) -> Words:
    if len(values) > len(widths):
        raise Problem(name, f"this form has {len(widths)} fields, not {len(values)}")
    size = sum(widths) // BITS

    def make(context: Context) -> list[int]:
        bits = 0
        for width, value in zip(
            widths, values + [Field("", name.start)] * len(widths), strict=False
        ):
            bits = bits << width | _fitted(value, integer(value, context), width)
        return _as_words(bits, size)

    return Words(size, make)


def _instruction(operation: list[Field], operands: Field) -> Words:
    name, *after_name = operation
    choices = [
        ALIASES.get(each) or OPERATIONS[each] for each in GENERIC.get(name.text, [name.text])
    ]
    given, absent = operands.subfields(), Field("", operands.start + len(operands.text))
    names_register = choices[0].registers is not Registers.NONE
    if names_register and len(given) < 2:
        hint = f"{name.text} takes a register, a comma and an address"
        raise Problem(operands if given else name, hint)
    if not given and name.text != "NOP":
        raise Problem(name, f"{name.text} takes an address")
    a, u, x, j, *surplus = [absent] * (not names_register) + given + [absent] * 4
    if extra := next((each for each in surplus + after_name[1:] if each.text), None):
        raise Problem(extra, "an instruction has at most a register, an address and an index")
    j = after_name[0] if after_name else j
    i, h = (each.text.startswith("*") for each in (u, x))
    u, x = u[i:], x[h:]
    literal = u.within_parentheses()

    def make(context: Context) -> list[int]:
        chosen, register = _choose(choices, a, integer(a, context))
        part, index = integer(j, context), integer(x, context)
        if j.text and (chosen.j is not None or chosen.registers is Registers.ANY):
            raise Problem(j, f"{name.text} takes no partial word")
        if not 0 <= part < 16:
            raise Problem(j, f"{j.text} is no partial word, such as H1, T2, S3 or U")
        if not 0 <= index < 16:
            raise Problem(x, f"{x.text} is no index register; those are X1 to X11 and A0 to A3")
        address = context.literal(literal) if literal else integer(u, context)
        fields = Fields(chosen.f, chosen.j or part | register >> 4, register & 15, index, h, i, 0)
        if part >= U and not (index or i or h):
            return [fields.word | _fitted(u, address, 18)]
        if not 0 <= address < 1 << 16:
            raise Problem(u, f"an address is from 0 to 0177777, and this is {address}")
        return [fields.word | address]

    return Words(1, make, [literal] if literal else [], is_instruction=True)


def _choose(choices: list[Operation], written: Field, register: int) -> tuple[Operation, int]:
    """The operation that can name this register, and the number that it has there."""
    for each in choices:
        number = register - max(0, each.registers.value)
        if 0 <= number < (0o200 if each.registers is Registers.ANY else 16):
            return each, number
    kinds = " or ".join(each.registers.name for each in choices).replace("ANY", "control")
    raise Problem(written, f"{written.text} is none of the {kinds} registers")
