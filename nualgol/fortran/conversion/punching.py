"""Puts converted statements on cards, and makes the listing."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.source import Source
from nualgol.fortran.conversion.converter import Conversion
from nualgol.fortran.conversion.deck import COMMERCIAL
from nualgol.fortran.conversion.job import Job
from nualgol.fortran.conversion.text import Statement
from univac1108.cards import COLUMNS, SOURCE_COLUMNS

_NUMBER_COLUMNS = 6
_TEXT_COLUMNS = SOURCE_COLUMNS - _NUMBER_COLUMNS
_MOST_CONTINUATIONS = 19
_CONTINUATION_MARKS = "123456789"


class Card(NamedTuple):
    text: str
    row: int | None
    """Of the deck, where its statement or comment began. None if it comes from no one card."""


def punch(conversion: Conversion, job: Job) -> list[Card]:
    """The new deck. A comment stays before the statement that it stood before."""
    statements = [each for unit in conversion.units for each in unit.statements]
    firsts = {each.span.start: each for each in reversed(statements)}
    starts, before = sorted(firsts), dict[int, list[Card]]()
    for comment in conversion.comments:
        index = bisect_left(starts, comment.start)
        following = starts[index] if index < len(starts) else -1
        before.setdefault(following, []).append(Card(comment.text.rstrip(), comment.row))
    cards = []
    for unit in conversion.units:
        cards += before.pop(min(each.span.start for each in unit.statements), [])
        for statement in unit.statements:
            span, texts = statement.span, _cut(statement)
            cards += before.pop(span.start, [])
            cards += [Card(each, span.row if span.text else None) for each in texts]
            if len(texts) > 1 + _MOST_CONTINUATIONS and statement.mark != "C":
                hint = f"this now has over {_MOST_CONTINUATIONS} continuation cards; split it"
                job.caution(span, hint)
    return cards + before.pop(-1, [])


def _cut(statement: Statement) -> list[str]:
    """Only a piece that no card could hold is split, and then each card is filled."""
    rows = [""]
    for characters, _, _ in statement.text:
        if len(rows[-1]) + len(characters) > _TEXT_COLUMNS >= len(characters):
            rows.append("")
        rows[-1] += characters
        while len(rows[-1]) > _TEXT_COLUMNS:
            rows[-1:] = rows[-1][:_TEXT_COLUMNS], rows[-1][_TEXT_COLUMNS:]
    mark = statement.mark
    number = mark + str(statement.label or "").rjust(_NUMBER_COLUMNS - 1 - len(mark))
    marks = (_CONTINUATION_MARKS[each % len(_CONTINUATION_MARKS)] for each in range(len(rows)))
    return [f"{number} {rows[0]}", *(f"{mark:5}{next(marks)}{row}" for row in rows[1:])]


def in_commercial_characters(card: str) -> str:
    return card.translate({ord(new): old for old, new in COMMERCIAL.items()})


def listing(
    source: Source, conversion: Conversion, cards: list[Card], diagnostics: list[Diagnostic]
) -> Iterator[str]:
    """Each card beside what it became, with its messages, and then the changed names."""
    became: dict[int | None, list[str]] = {}
    for card in cards:
        became.setdefault(card.row, []).append(card.text)
    messages: dict[int, list[Diagnostic]] = {}
    for each in diagnostics:
        messages.setdefault(each.span.row, []).append(each)
    yield f"{'Card':>5}  {'Original':{COLUMNS}}  Converted"
    for row, line in enumerate(source.text.removesuffix("\n").split("\n"), 1):
        originals = [f"{row:5}  {line.expandtabs(_NUMBER_COLUMNS).rstrip()}"]
        for original, new in zip_longest(originals, became.get(row, []), fillvalue=""):
            yield f"{original:{COLUMNS + 7}}  {new}".rstrip()
        for each in messages.get(row, []):
            yield f"{'***':>5}  {each.severity.value}: {each.message}: {each.hint}"
    if added := became.get(None):
        yield from ("", "Added statements", *added)
    for number, unit in enumerate(conversion.units, 1):
        if unit.changed_names:
            yield from ("", f"Names changed in program unit {number}")
            yield from (f"  {old:10} {new}" for old, new in unit.changed_names.items())
