"""Moves words to and from the tracks of an indexed file."""

from nualgol.evaluator.transput.planned import Medium, Planned
from nualgol.native.border.support import support
from nualgol.native.builder import INT, Function, Local, Operand, Words
from nualgol.native.rules import strings
from nualgol.native.transfers import ports
from nualgol.native.transfers.sites import Access
from univac1108.fieldata import PER_WORD
from univac1108.files.base import TRACK_WORDS


def first_address(access: Access, statement: Planned) -> Operand:
    if not statement.operands.number:
        return access.port[ports.ADDRESS]
    return access.number - access.number % access.port[ports.SECTOR]


def words_of(string: Operand, statement: Planned, port: Words, is_a_place: bool) -> Operand:
    """Those that a string takes on the file. On an indexed one, as many as in the core."""
    length = string.second
    if is_a_place and statement.medium is Medium.ADDRESSES:
        length += string.first % PER_WORD * port[ports.COUNTS_FROM_WORD_START]
    return strings.words_for(length)


def _move(code: Function, *, is_writing: bool) -> None:
    """Takes a port, an address on its file, one in the host and a count. Says if it was done."""
    port, (first, memory, size) = Words(code, code.parameters[0]), code.parameters[1:]
    own, moved = Words(code, memory), Local(code, INT, 0)
    with code.aside(refused := code.label()):
        code.give(code.operand(0))
    code.escape_if(first + size >= port[ports.SPREAD], refused)
    with code.repeating(lambda: moved.get() < size):
        address, left = first + moved.get(), size - moved.get()
        number = address.divided_unsigned(TRACK_WORDS)
        skip, track = address - number * TRACK_WORDS, Words(code, port[ports.TRACKS])[number]
        count = (skip + left > TRACK_WORDS).choose(-skip + TRACK_WORDS, left)
        if is_writing:
            code.escape_if(track.equals(0), refused)
            Words(code, track).copy(moved.get(), skip, count, own)
        else:
            with code.when(track.equals(0)):
                own.clear(moved.get(), count)
            with code.when(track.differs(0)):
                own.copy(skip, moved.get(), count, Words(code, track))
        moved.set(moved.get() + count)
    code.give(code.operand(1))


@support(INT, INT, INT, INT, INT, attributes="")
def put(code: Function, module: object) -> None:
    _move(code, is_writing=True)


@support(INT, INT, INT, INT, INT, attributes="")
def get(code: Function, module: object) -> None:
    _move(code, is_writing=False)
