"""How a READ takes its next lines: from a port's block of cards, from a string, or from a block.

Each loader takes a port and a count. It gives 1 if all went well, and the last of those lines is
then the card in hand. One that free format may read has a line end after it.
"""

from typing import TYPE_CHECKING

from nualgol.native.border import control
from nualgol.native.border import support as supports
from nualgol.native.border.support import support
from nualgol.native.builder import INT, PAIR, Characters, Function, Words
from nualgol.native.rules import strings
from nualgol.native.text import codes
from nualgol.native.transfers.ports import (
    CARD,
    CARD_END,
    IS_PLAIN,
    LONGEST_STRING,
    MORE,
    PASSED,
    TEXT,
    TEXT_END,
    TEXT_LIMIT,
)
from univac1108.cards import COLUMNS, SOURCE_COLUMNS
from univac1108.fieldata import PER_WORD

if TYPE_CHECKING:
    from nualgol.native.module import Module

FREE, NARROW = 1, 2
"""The bits of a loader's last parameter: whether a doubt matters, and whether a long card does."""


def _refusal(code: Function) -> str:
    with code.aside(label := code.label()):
        code.give(code.pair(0))
    return label


@support(PAIR, INT, INT, INT, attributes="")
def cards(code: Function, module: "Module") -> None:
    port, (count, manner), refused = (
        Words(code, code.parameters[0]),
        code.parameters[1:],
        _refusal(code),
    )
    with code.counting(count):
        with code.when(port[TEXT] >= port[TEXT_END], rarely=True):
            more = module.call(code, supports.ask, port[MORE], 0)
            with code.when(more.second.equals(control.FAILED)):
                code.give(more)
            code.escape_if(more.first.equals(0), refused)
        start = port[TEXT]
        end = module.call(code, codes.line_end, start)
        code.escape_if((manner & FREE).differs(0) & port[IS_PLAIN].equals(0), refused)
        code.escape_if((manner & NARROW).differs(0) & (end - start > COLUMNS), refused)
        port[CARD], port[CARD_END], port[TEXT] = start, end, end + 1
        port[PASSED] += 1
    code.give(code.pair(1))


@support(PAIR, INT, INT, INT, attributes="")
def string(code: Function, module: "Module") -> None:
    """TEXT and TEXT_END are the ends of the string. Under a format, a short one is filled out with
    what the card held before. A free list gets only one line."""
    port, (count, manner), refused = (
        Words(code, code.parameters[0]),
        code.parameters[1:],
        _refusal(code),
    )
    with code.when(count > 0):
        text, is_free = Characters(code), (manner & FREE).differs(0)
        card, length = port[CARD], port[TEXT_END] - port[TEXT]
        code.escape_if((length > LONGEST_STRING) | (is_free & port[PASSED].differs(0)), refused)
        module.call(code, codes.fetch, code.pair(port[TEXT], length), card)
        width = is_free.choose(code.operand(SOURCE_COLUMNS), COLUMNS)
        with code.counting(length - width) as index:
            code.escape_if(text[card + width + index].differs(ord(" ")), refused)
        old = port[CARD_END] - card
        old = is_free.choose(0, (old < COLUMNS).choose(old, COLUMNS))
        port[CARD_END] = end = card + (old > length).choose(old, length)
        text[end], port[PASSED] = ord("\n"), 1
    code.give(code.pair(port[PASSED].differs(0).to(INT)))


@support(PAIR, INT, INT, INT, attributes="")
def block(code: Function, module: "Module") -> None:
    """TEXT and TEXT_END are the ends of what is left of it, and TEXT_LIMIT the length of a line."""
    port, refused = Words(code, code.parameters[0]), _refusal(code)
    length = port[TEXT_LIMIT]
    room = strings.words_for(length) * PER_WORD
    with code.counting(code.parameters[1]):
        code.escape_if(port[TEXT] + room > port[TEXT_END], refused)
        module.call(code, codes.fetch, code.pair(port[TEXT], length), port[CARD])
        port[TEXT] += room
        port[CARD_END] = port[CARD] + length
    code.give(code.pair(1))
