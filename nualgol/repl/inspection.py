"""The text of `:vars` and `:words`."""

from collections.abc import Iterator
from itertools import islice

from nualgol.checked.tree import Routine
from nualgol.checker.scope import Symbol
from nualgol.evaluator.storage import Address
from nualgol.evaluator.views import element_name
from nualgol.running.session import Session
from nualgol.values.display import display
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL2, STRING, Kind, Type
from univac1108 import double, fieldata, single, word

_MOST_ELEMENTS = 12
_MOST_STRING_WORDS = 24


def heading(routine: Routine) -> str:
    """As in: REAL PROCEDURE SUM(INTEGER K, VALUE INTEGER N)"""

    def words(*parts: object) -> str:
        return " ".join(str(part) for part in parts if part)

    formals = [
        words(
            each.by_value and "VALUE",
            each.type,
            each.kind is not Kind.SIMPLE and each.kind.name,
            each.name,
        )
        for each in routine.formals
    ]
    return words(routine.type, routine.kind.name, routine.name) + (
        f"({', '.join(formals)})" if formals else ""
    )


def declared(session: Session) -> Iterator[str]:
    """A line for each name, and under a procedure one for each of its own variables."""
    for symbol in session.symbols():
        yield summary(session, symbol)
        if routine := session.state.environment.routines.get(symbol.name.key):
            yield from (f"  {summary(session, each)}" for each in routine.own_variables)


def summary(session: Session, symbol: Symbol) -> str:
    if isinstance(symbol.home, Routine):
        text = session.state.environment.routines.get(symbol.name.key)
        if text is None:
            return f"EXTERNAL {heading(symbol.home)}"
        return heading(symbol.home) + "  (no longer compiles)" * text.is_broken
    return "OWN " * symbol.is_own + _variable(session, symbol)


def _variable(session: Session, symbol: Symbol) -> str:
    if not session.has_storage(symbol):
        return f"{symbol.type} ARRAY {symbol.name}, with no bounds yet"
    value = session.value(symbol)
    if symbol.kind is Kind.ARRAY:
        length = f"{len(value.value(next(value.subscripts())))}: " if symbol.type is STRING else ""
        return f"{symbol.type} ARRAY {symbol.name.span.subscripted(length + value.bounds)}"
    shown = display(value, session.dialect)
    length = f"({len(value)})" if symbol.type is STRING else ""
    return (
        f"{symbol.type} {symbol.name}{length} = {shown if len(shown) < 80 else shown[:76] + '...'}"
    )


def words(session: Session, symbol: Symbol) -> Iterator[str]:
    assert symbol.type
    yield summary(session, symbol)
    if symbol.kind is Kind.SIMPLE:
        yield from _explained(session, symbol.type, session.address(symbol))
        return
    view = session.value(symbol)
    for subscripts in islice(view.subscripts(), _MOST_ELEMENTS):
        yield f"{element_name(symbol.name.span, subscripts)} = {display(view.value(subscripts))}"
        yield from _explained(session, symbol.type, view.address(subscripts))
    if len(view) > _MOST_ELEMENTS:
        yield f"... {len(view) - _MOST_ELEMENTS} more"


def _explained(session: Session, type: Type, address: Address) -> Iterator[str]:
    core = session.runtime.core

    def line(at: int, meaning: str) -> str:
        return f"  {at:08o}: {core[at]:012o}  {meaning}".rstrip()

    if type is STRING:
        start, length = address
        addresses = range(start // fieldata.PER_WORD, fieldata.words_for(start + length))
        for at in addresses[:_MOST_STRING_WORDS]:
            codes = fieldata.unpack([core[at]])
            yield line(
                at, f"Fieldata {' '.join(f'{code:02o}' for code in codes)} = {display(codes)}"
            )
        if len(addresses) > _MOST_STRING_WORDS:
            yield f"  ... {len(addresses) - _MOST_STRING_WORDS} more"
    elif type is INTEGER:
        size = abs(word.to_integer(core[address]))
        is_negative = core[address] & word.SIGN
        yield line(
            address,
            f"sign -, the ones' complement of octal {size:o}"
            if is_negative
            else f"sign +, size {size}",
        )
    elif type is BOOLEAN:
        yield line(address, "1 is TRUE and 0 is FALSE")
    elif type is REAL2:
        bits = core[address] << word.BITS | core[address + 1]
        yield line(address, _floating(bits, 2 * word.BITS, double.FRACTION_BITS, double.BIAS))
        yield line(address + 1, "the last 36 bits of the fraction")
    else:
        for at, part in enumerate(
            ("real part: ", "imaginary part: ") if type is COMPLEX else ("",), address
        ):
            yield line(at, part + _floating(core[at], word.BITS, single.FRACTION_BITS, single.BIAS))


def _floating(bits: int, width: int, fraction_bits: int, bias: int) -> str:
    is_negative = bits >> (width - 1)
    characteristic, fraction = divmod(bits ^ ((1 << width) - 1) * is_negative, 1 << fraction_bits)
    if not fraction:
        return "zero"
    return (
        f"sign {'- (all bits complemented)' if is_negative else '+'}, "
        f"characteristic {characteristic:o} (2**{characteristic - bias}), "
        f"fraction .{fraction:0{fraction_bits // 3}o} ({fraction / (1 << fraction_bits):.9g})"
    )
