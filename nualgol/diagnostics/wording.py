"""Small helpers for writing hints."""

import unicodedata
from collections.abc import Iterable, Sequence

# Characters that a scanner or a typist takes for each other.
_CYRILLIC = (
    "\u0410\u0412\u0415\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0423\u0425\u0406\u0408\u0405"
)
_GREEK = "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a5\u03a7"
_FOREIGN_TWINS = dict(zip(_CYRILLIC + _GREEK, "ABEKMHOPCTYXIJS" + "ABEZHIKMNOPTYX", strict=True))
_LOOK_ALIKES = str.maketrans(_FOREIGN_TWINS | dict(zip("01L852", "OIIBSZ", strict=True)))


def count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'AEIOUaeiou' else 'a'} {noun}"


def listed(items: Sequence[str], last_word: str = "and") -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} {last_word} {items[-1]}"


def either(choices: Sequence[str]) -> str:
    return listed(choices, "or")


def name_character(character: str) -> str:
    code = f"U+{ord(character):04X} {unicodedata.name(character, '')}".rstrip()
    return f"{character} ({code})" if character.isprintable() else code


def look_alike(word: str) -> str:
    """The same for all words that a scanner could mix up."""
    return word.upper().translate(_LOOK_ALIKES)


def foreign_twin(word: str) -> str:
    """A remark on the first letter that only looks like a Latin one, if there is any."""
    for letter in word:
        if twin := _FOREIGN_TWINS.get(letter.upper()):
            twin = twin.lower() if letter.islower() else twin
            return f"; {name_character(letter)} only looks like {twin}"
    return ""


def nearest_spelling(word: str, candidates: Iterable[str]) -> str | None:
    """The first of the candidates closest to `word`, if any is close enough to be meant."""
    allowed = (len(word) > 2) + (len(word) > 5)
    shape = look_alike(word)
    best, least = None, allowed + 1
    for candidate in candidates:
        if candidate == word or abs(len(candidate) - len(word)) >= least:
            continue
        other = look_alike(candidate)
        if len(set(shape) ^ set(other)) <= 2 * allowed:
            distance = _edit_distance(shape, other)
            if distance < least:
                best, least = candidate, distance
    return best


def _edit_distance(left: str, right: str) -> int:
    """Insertions, deletions, replacements and swaps of neighbours count one each."""
    earlier: list[int] = []
    previous = list(range(len(right) + 1))
    for i, a in enumerate(left):
        row = [i + 1]
        for j, b in enumerate(right):
            cost = min(previous[j] + (a != b), previous[j + 1] + 1, row[j] + 1)
            if i and j and a == right[j - 1] and b == left[i - 1]:
                cost = min(cost, earlier[j - 1] + 1)
            row.append(cost)
        earlier, previous = previous, row
    return previous[-1]
