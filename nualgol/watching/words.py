"""Shows the octal words behind a variable or an array, and what their bits mean."""

from collections.abc import Iterator
from itertools import islice

from nualgol.diagnostics.source import Span
from nualgol.evaluator.storage import Address
from nualgol.evaluator.views import ArrayView, element_name
from nualgol.values.display import display
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL2, STRING, Type
from univac1108 import double, fieldata, single, word
from univac1108.core import Core

_MOST_ELEMENTS = 12
_MOST_STRING_WORDS = 24


def elements_explained(core: Core, name: Span, view: ArrayView) -> Iterator[str]:
    for subscripts in islice(view.subscripts(), _MOST_ELEMENTS):
        yield f"{element_name(name, subscripts)} = {display(view.value(subscripts))}"
        yield from explained(core, view.type, view.address(subscripts))
    if len(view) > _MOST_ELEMENTS:
        yield f"... {len(view) - _MOST_ELEMENTS} more"


def explained(core: Core, type: Type, address: Address) -> Iterator[str]:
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
