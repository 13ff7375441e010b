"""The listing: each line of the text beside its addresses and octal words."""

from collections import deque
from typing import NamedTuple

from univac1108.assembler.fields import Field
from univac1108.instructions import Fields

_WORD_COLUMNS = 28


class Made(NamedTuple):
    text: Field
    address: int
    words: list[int]
    is_instruction: bool

    def rows(self) -> list[str]:
        return [
            f"{at:06o}  {self._shown(word)}" for at, word in enumerate(self.words, self.address)
        ]

    def _shown(self, word: int) -> str:
        if not self.is_instruction:
            return f"{word:012o}"
        f, j, a, x, h, i, u = Fields.of(word)
        return f"{f:02o} {j:02o} {a:02o} {x:02o} {2 * h + i} {u:06o}"


def listing(text: str, lines: list[Made], literals: list[Made]) -> list[str]:
    listed, waiting, end = [], deque(lines), 0
    for number, card in enumerate(text.removesuffix("\n").split("\n"), 1):
        rows: list[str] = []
        end += len(card) + 1
        while waiting and waiting[0].text.start < end:
            rows += waiting.popleft().rows()
        first, *more = rows or [""]
        listed.append(f"{number:5}  {first:{_WORD_COLUMNS}}  {card.expandtabs()}".rstrip())
        listed += [f"{'':7}{row}" for row in more]
    return listed + [f"{'':7}{row}" for literal in literals for row in literal.rows()]
