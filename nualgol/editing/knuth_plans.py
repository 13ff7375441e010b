"""What a format of Knuth's prints for a list of numbers, worked out once for native code.

The real editing is run on stand-ins, so no rule is stated twice.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from nualgol.diagnostics.faults import Fault
from nualgol.editing import knuth_fields
from nualgol.editing.knuth_lists import Layout
from nualgol.editing.plans import NoPlan
from nualgol.values.knuth_formats import ALIGNMENTS, DIGITS, Item, Symbol

DIGIT = "\ue000"
"""In a picture, it stands for a digit of the number."""
LONGEST_TEXT = 500
MOST_DIGITS = 17
_MOST_VALUES = 32

Pictures = tuple[str | None, ...]
"""By twice the count of a number's digits, plus one if it is negative. None if it cannot fit."""


class Number(NamedTuple):
    whole_digits: int
    decimals: int
    mantissa: Pictures
    exponent: Pictures


class Step(NamedTuple):
    """What is printed once so many values have been."""

    closing: str | None
    """If the list ends here. None leaves that to the evaluator."""
    before: str = ""
    number: Number | None = None
    """None leaves the next value to the evaluator."""
    after: str = ""


def steps(format: str) -> list[Step]:
    """The last has no number."""
    found: list[Step] = []
    for values in range(_MOST_VALUES + 1):
        closing = None
        with suppress(NoPlan, Fault):
            closing = _next(format, values, is_last=True)[0]
        try:
            before, item = _next(format, values, is_last=False)
            step = Step(closing, before, _number(item), _text(item.after if item else ()))
        except (NoPlan, Fault):
            break
        if values < _MOST_VALUES:
            found.append(step)
    return [*found, Step(closing)]


def _next(format: str, values: int, *, is_last: bool) -> tuple[str, Item | None]:
    """After so many values, the text up to the next item that takes one, and that item."""
    passes, symbols = count(), list[Symbol]()

    def give_up_in_time() -> None:
        if next(passes) > LONGEST_TEXT:
            raise NoPlan

    layout = Layout(format, give_up_in_time)
    for _ in range(values):
        layout.up_to_a_value(lambda symbol: None)
    item = layout.up_to_a_value(symbols.append, is_last=is_last)
    return _text(symbols), item


def _text(symbols: Sequence[Symbol]) -> str:
    for kind, text in symbols:
        if (kind in ALIGNMENTS and kind != "/") or "\n" in text or DIGIT in text:
            raise NoPlan
    text = "".join("\n" if kind == "/" else text for kind, text in symbols)
    if len(text) > LONGEST_TEXT:
        raise NoPlan
    return text


@lru_cache(maxsize=256)
def _number(item: Item | None) -> Number:
    if item is None or [each.kind for each in item.field] == ["N"]:
        item = knuth_fields.standard_item()
    field = item.field
    whole, decimals, split = knuth_fields.digit_counts(field)
    is_cut = any(each.kind == "T" for each in field)
    is_long = len(field) + len(_text(field)) > LONGEST_TEXT
    if item.takes != "D" or is_cut or is_long or not 0 < whole + decimals <= MOST_DIGITS:
        raise NoPlan
    mantissa = _pictures(knuth_fields.filled, field[:split])
    exponent = _pictures(knuth_fields.exponent_part, field[split:]) if field[split:] else ()
    return Number(whole, decimals, mantissa, exponent)


def _pictures(
    edit: Callable[[Sequence[Symbol], int, bool], str | None], field: Sequence[Symbol]
) -> Pictures:
    """The digits are where a number made of ones prints otherwise than one made of twos."""
    found: list[str | None] = [None] * (2 * MOST_DIGITS + 4)
    for index in range(2 * min(sum(each.kind in DIGITS for each in field), MOST_DIGITS) + 2):
        size, is_negative = 10 ** (index // 2) // 9, bool(index % 2)
        ones, twos = edit(field, size, is_negative), edit(field, 2 * size, is_negative)
        if ones and twos:
            found[index] = "".join(a if a == b else DIGIT for a, b in zip(ones, twos, strict=True))
    return (*found,)
