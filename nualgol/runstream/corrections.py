"""Correction cards: -n inserts after line n, and -n,m replaces lines n to m."""

import re
from collections.abc import Sequence

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.runstream.deck import StepError
from univac1108.cards import SOURCE_COLUMNS

_CORRECTION = re.compile(r"-([0-9]{1,9})(?:, *([0-9]{1,9}))? *(?: \.(?: .*)?)?")


def are_new(cards: Sequence[Span]) -> bool:
    """Whether they can be a whole text. Decks of EXEC II have no option I to say so."""
    return bool(cards) and not _CORRECTION.fullmatch(cards[0].text[:SOURCE_COLUMNS])


def corrected(old: Sequence[Span], cards: Sequence[Span]) -> list[Span]:
    new: list[Span] = []
    done = 0
    for card in cards:
        match = _CORRECTION.fullmatch(card.text[:SOURCE_COLUMNS])
        if not match:
            new.append(card)
            continue
        kept = int(match[1]) - bool(match[2])
        last = int(match[2] or match[1])
        if kept < done or last < int(match[1]):
            reached = max(done, int(match[1])) if last < int(match[1]) else done
            hint = f"line numbers must ascend, and the corrections have reached line {reached}"
            raise StepError(card, hint, Compile.CORRECTION_CARD)
        if last > len(old):
            raise StepError(card, f"the element has only {len(old)} lines", Compile.CORRECTION_CARD)
        new += old[done:kept]
        done = last
    return [*new, *old[done:]]
