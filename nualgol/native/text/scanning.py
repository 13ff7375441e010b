"""Characters to numbers. Only the plainest forms are known here, and those of every reader."""

from typing import TYPE_CHECKING

from nualgol.native.arithmetic import single, wide
from nualgol.native.border import control
from nualgol.native.border.bridge import address_of
from nualgol.native.border.support import support
from nualgol.native.builder import FLOAT, INT, PAIR, Characters, Function, Local, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.text.digits import EXACT_TENS, MOST_DIGITS
from nualgol.values.types import INTEGER, REAL, REAL2, Type
from univac1108.word import MAX_INTEGER

if TYPE_CHECKING:
    from nualgol.native.module import Module

_LONGEST = 40
"""In digits."""
TYPES = (INTEGER, REAL, REAL2)
WHOLE, WITH_POINT, WITH_EXPONENT = 1, 2, 4
"""The bits of a number's form. With none, there was no number."""


def is_among(character: Operand, characters: str) -> Operand:
    """They must all have codes below 64."""
    mask = character.code.operand(sum(1 << ord(each) for each in characters))
    return character.below_unsigned(64) & (mask >> (character & 63) & 1).differs(0)


@support(INT, INT, INT, INT, attributes="")
def scan(code: Function, module: "Module") -> None:
    """Read a number, from a position up to a limit, into the control block. Gives its end.

    The last parameter says whether a comma marks the exponent, in the shape that R prints.
    """
    words = Words(code, address_of(module.bridge.control))
    start, limit, takes_commas = code.parameters
    text, at = Characters(code), Local(code, INT, start)
    size, length, power, dropped, form = (Local(code, INT, it) for it in (0, 0, 0, 0, WHOLE))

    def next() -> Operand:
        return (at.get() < limit).choose(text[at.get()], 0)

    def takes(condition: Operand) -> Operand:
        at.set(at.get() + condition.to(INT))
        return condition

    def sign() -> Operand:
        is_minus = next().equals(ord("-"))
        takes(is_minus | next().equals(ord("+")))
        return is_minus.choose(code.operand(-1), 1)

    def digits(into: Local) -> tuple[Operand, Operand]:
        """How many there are, and how many of them there was room for."""
        first, kept = at.get(), Local(code, INT, 0)
        with code.repeating(lambda: (next() - ord("0")).below_unsigned(10)):
            digit, has_room = next() - ord("0"), into.get() < 10 ** (MOST_DIGITS - 1)
            into.set(has_room.choose(into.get() * 10 + digit, into.get()))
            kept.set(kept.get() + has_room.to(INT))
            dropped.set(dropped.get() + has_room.choose(0, digit))
            at.set(at.get() + 1)
        return at.get() - first, kept.get()

    is_as_printed = takes_commas.differs(0) & next().differs(ord("+"))
    factor = sign()
    count, kept = digits(size)
    length.set(count)
    power.set(count - kept)
    is_as_printed &= count.equals(1) & size.get().differs(0)
    with code.when(takes(next().equals(ord(".")))):
        count, kept = digits(size)
        length.set(length.get() + count)
        power.set(power.get() - kept)
        form.set(WITH_POINT)
    is_sound = Local(code, INT, (length.get() - 1).below_unsigned(_LONGEST).to(INT))
    mark = at.get()
    has_comma = is_as_printed & form.get().equals(WITH_POINT) & next().equals(ord(","))
    with code.when(takes(has_comma | (next() | 32).equals(ord("e")))):
        direction, exponent = sign(), Local(code, INT, 0)
        count, _ = digits(exponent)
        is_usual = ~has_comma | (count.equals(2) & at.get().equals(mark + len(",+00")))
        is_sound.set(is_sound.get() & (is_usual & (count - 1).below_unsigned(3)).to(INT))
        power.set(power.get() + direction * exponent.get())
        form.set(form.get() & WITH_POINT | WITH_EXPONENT)
    words[control.DIGITS], words[control.POWER] = factor * size.get(), power.get()
    words[control.FORM], words[control.DROPPED] = form.get() * is_sound.get(), dropped.get()
    code.give(at.get())


@support(INT, INT, INT, INT, INT, attributes="")
def field(code: Function, module: "Module") -> None:
    """Scan the number in a field, and say whether that is all there is.

    It takes the ends of what the card has of it, its right edge, and whether it is NU ALGOL's.
    """
    words, (start, limit, edge, is_algol) = (
        Words(code, address_of(module.bridge.control)),
        code.parameters,
    )
    first = _past_blanks(start, limit)
    with code.when(first >= limit):
        words[control.DIGITS] = words[control.POWER] = words[control.DROPPED] = 0
        words[control.FORM] = WHOLE
        code.give(code.operand(1))
    end = module.call(code, scan, first, limit, is_algol)
    may_stop_short = is_algol.differs(0) | words[control.FORM].equals(WITH_POINT)
    code.give(
        (_past_blanks(end, limit).equals(limit) & (may_stop_short | end.equals(edge))).to(INT)
    )


def _past_blanks(start: Operand, limit: Operand) -> Operand:
    code, at = start.code, Local(start.code, INT, start)
    with code.repeating(lambda: (at.get() < limit) & Characters(code)[at.get()].equals(ord(" "))):
        at.set(at.get() + 1)
    return at.get()


def as_short_word(text: str) -> int:
    return int.from_bytes(text.encode())


@support(INT, INT, INT, attributes="")
def short_word(code: Function, module: "Module") -> None:
    """The one word between two positions, in capitals and `as_short_word` gives it; or else 0."""
    start, limit = code.parameters
    text, first = Characters(code), _past_blanks(start, limit)
    at, word = Local(code, INT, first), Local(code, INT, 0)
    with code.repeating(lambda: (at.get() < limit) & text[at.get()].differs(ord(" "))):
        character = text[at.get()]
        is_small = (character - ord("a")).below_unsigned(26)
        word.set(word.get() << 8 | is_small.choose(character + (ord("A") - ord("a")), character))
        at.set(at.get() + 1)
    is_one = (at.get() - first <= 8) & _past_blanks(at.get(), limit).equals(limit)
    code.give(is_one.choose(word.get(), 0))


def _exact(code: Function) -> tuple[wide.Wide, str]:
    with code.aside(unusual := code.label()):
        code.give(code.pair(0, control.FAILED))
    digits, power = code.parameters
    return wide.from_integer(digits).times(wide.power_of_ten(power, unusual)), unusual


@support(PAIR, INT, INT, attributes="")
def _as_real(code: Function, module: object) -> None:
    value, unusual = _exact(code)
    digits, power = code.parameters
    is_exact = value.low.equals(0) & power.below_unsigned(EXACT_TENS + 1) & (abs(digits) < 1 << 53)
    code.escape_if(~is_exact & single.is_near_a_tie(value.high), unusual)
    code.give(code.pair(single.nearest(value.high, unusual).bits_as(INT)))


@support(PAIR, INT, INT, attributes="")
def _as_real2(code: Function, module: object) -> None:
    code.give(wide.to_real2(*_exact(code)))


def value(type: Type, unusual: str, to: Emitter) -> Operand:
    """The number that was scanned last, as a value of this type."""
    code, form, digits = to.code, to.control[control.FORM], to.control[control.DIGITS]
    if type is INTEGER:
        code.escape_if(form.differs(WHOLE) | (abs(digits) > MAX_INTEGER), unusual)
        return digits
    code.escape_if(form.equals(0), unusual)
    if type is REAL2:  # they cannot matter to a REAL but next to a tie, which the host sees to
        code.escape_if(to.control[control.DROPPED].differs(0), unusual)
    found = to.module.call(
        code, _as_real if type is REAL else _as_real2, digits, to.control[control.POWER]
    )
    code.escape_if(found.second.equals(control.FAILED), unusual)
    return found.first.bits_as(FLOAT) if type is REAL else found
