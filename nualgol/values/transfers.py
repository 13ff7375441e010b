"""The transfer functions of Table 5-1."""

import math
from collections.abc import Callable
from fractions import Fraction

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.host.patterns import lazily
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, STRING, Type, Value, show
from univac1108 import fieldata, single
from univac1108.word import MAX_INTEGER

_INTEGER_TEXT = lazily(r" *([-+]?)0*([0-9]{1,11}) *")


def entier(value: float | Fraction) -> int:
    return _fitting(math.floor(value), value)


def nearest_whole(value: float | Fraction) -> int:
    """ENTIER(X + 0.5), computed exactly and of any size."""
    return (math.floor(value * 2) + 1) >> 1


def rounded(value: float | Fraction) -> int:
    return _fitting(nearest_whole(value), value)


def _fitting(whole: int, value: float | Fraction) -> int:
    if abs(whole) > MAX_INTEGER:
        hint = f"{show(value)} is too large for an INTEGER, which stops at {MAX_INTEGER}"
        raise Fault(Run.UNDEFINED_CONVERSION, hint)
    return whole


def lost_digits(whole: int, real: float, card: CardPlace | None = None) -> Fault:
    """The warning for a whole number that a REAL cannot hold."""
    hint = f"{whole} becomes {real:.0f}, since a real has about 8 digits; --double gives it 18"
    return Fault(Run.LOST_DIGITS, hint, card)


def spelled_integer(codes: bytes) -> int | None:
    """The INTEGER that a string spells, if it spells one."""
    match = _INTEGER_TEXT.fullmatch(fieldata.decode(codes))
    if match and int(match[2]) <= MAX_INTEGER:
        return int(match[1] + match[2])
    return None


def _string_to_integer(codes: bytes) -> int:
    number = spelled_integer(codes)
    if number is None:
        raise Fault(Run.UNDEFINED_CONVERSION, f"the string {show(codes)} does not spell an INTEGER")
    return number


TRANSFERS: dict[tuple[Type, Type], Callable[[Value], Value]] = {
    (REAL, INTEGER): rounded,
    (REAL2, INTEGER): rounded,
    (STRING, INTEGER): _string_to_integer,
    (INTEGER, REAL): single.chop,
    (REAL2, REAL): single.chop_exact,
    (INTEGER, REAL2): Fraction,
    (REAL, REAL2): Fraction,
    (INTEGER, COMPLEX): lambda value: complex(single.chop(value)),
    (REAL, COMPLEX): complex,
    (REAL2, COMPLEX): lambda value: complex(single.chop_exact(value)),
    (INTEGER, STRING): lambda value: fieldata.encode(str(value)),
}
"""By (from, to)."""


def transferable(source: Type, target: Type) -> bool:
    return source is target or (source, target) in TRANSFERS
