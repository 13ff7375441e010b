"""Between Fieldata strings and the host's characters, whose positions count from its address 0."""

from typing import TYPE_CHECKING

from nualgol.native.border.support import support
from nualgol.native.builder import INT, PAIR, Characters, Function, Local, Operand, Table
from nualgol.native.rules import strings
from univac1108 import fieldata, word
from univac1108.fieldata import PER_WORD

if TYPE_CHECKING:
    from nualgol.native.module import Module

NO_WORD = 1 << word.BITS
_ASCII = range(128)
_BITS = word.BITS // PER_WORD


def _code_of(character: int) -> int:
    try:
        return fieldata.encode(chr(character))[0]
    except fieldata.NotFieldataError:
        return -1


CHARACTERS = Table(range(1 << _BITS), lambda code: ord(fieldata.decode(bytes([code]))))
_CODES = Table(_ASCII, _code_of)


def _code_at(text: Operand, length: Operand, offset: Operand) -> Operand:
    """Blanks follow the text. A character that has no code gives -1."""
    is_inside = offset < length
    character = Characters(text.code)[is_inside.choose(text + offset, text)]
    return _CODES[is_inside.choose(character, ord(" "))]


@support(INT, INT, attributes="")
def line_end(code: Function, module: "Module") -> None:
    at = Local(code, INT, code.parameters[0])
    with code.repeating(lambda: Characters(code)[at.get()].differs(ord("\n"))):
        at.set(at.get() + 1)
    code.give(at.get())


@support(INT, PAIR, INT, attributes="")
def fetch(code: Function, module: "Module") -> None:
    """Copy a string to this position."""
    string, text = code.parameters
    with code.counting(string.second) as offset:
        Characters(code)[text + offset] = CHARACTERS[strings.character(string, offset)]
    code.give(code.operand(0))


@support(INT, PAIR, INT, INT, attributes="")
def store(code: Function, module: "Module") -> None:
    """Assign so many ASCII characters to a string. If one has no code, only give 0."""
    string, text, length = code.parameters
    with code.counting(length) as offset, code.when(_code_at(text, length, offset) < 0):
        code.give(code.operand(0))
    with code.counting(string.second) as offset:
        strings.put(string.first + offset, _code_at(text, length, offset))
    code.give(code.operand(1))


@support(INT, INT, INT, attributes="")
def packed(code: Function, module: "Module") -> None:
    """The cell of the first of so many ASCII characters, or NO_WORD if one has no code."""
    text, length = code.parameters
    bits = faults = code.operand(0)
    for offset in range(PER_WORD):
        found = _code_at(text, length, code.operand(offset))
        bits, faults = bits << _BITS | found, faults | found
    code.give((faults < 0).choose(code.operand(NO_WORD), strings.as_cell(bits)))
