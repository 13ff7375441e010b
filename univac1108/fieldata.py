"""Fieldata, the six-bit character code, packed six to a word from the high end.

Text in this code is `bytes` of values 0 to 63, so it compares in the machine's order.
"""

from collections.abc import Iterable

PER_WORD = 6

# Delta, the lozenge and the stop sign are shown by their ASCII stand-ins: ^ " _
GRAPHICS = "@[]#^ ABCDEFGHIJKLMNOPQRSTUVWXYZ)-+<=>&$*(%:?!,\\0123456789';/.\"_"

_CODES = {graphic: code for code, graphic in enumerate(GRAPHICS)}
_CODES |= {graphic.lower(): code for graphic, code in _CODES.items()}
_CODES |= {"Δ": 0o04, "◊": 0o76, "⌑": 0o76, "≠": 0o77}
_TO_ASCII = GRAPHICS.encode("ascii").ljust(256)
_NO_CODE = 0xFF
_FROM_ASCII = bytes(_CODES.get(chr(each), _NO_CODE) for each in range(256))

BLANK = bytes([_CODES[" "]])


class NotFieldataError(ValueError):
    def __init__(self, character: str, index: int) -> None:
        super().__init__(f"{character!r} at index {index} is not a Fieldata character")
        self.character = character
        self.index = index


def encode(text: str) -> bytes:
    """The codes of `text`, with lower case folded to upper."""
    if text.isascii() and _NO_CODE not in (codes := text.encode().translate(_FROM_ASCII)):
        return codes
    try:
        return bytes([_CODES[character] for character in text])
    except KeyError as missing:
        raise NotFieldataError(missing.args[0], text.index(missing.args[0])) from None


def decode(codes: bytes) -> str:
    return codes.translate(_TO_ASCII).decode("ascii")


def pack(codes: bytes) -> list[int]:
    """Words holding `codes`, the last one filled out with blanks."""
    rest = iter(codes + BLANK * (-len(codes) % PER_WORD))
    return [
        a << 30 | b << 24 | c << 18 | d << 12 | e << 6 | f
        for a, b, c, d, e, f in zip(*[rest] * PER_WORD, strict=True)
    ]


def unpack(words: Iterable[int]) -> bytes:
    return bytes([word >> shift & 0o77 for word in words for shift in (30, 24, 18, 12, 6, 0)])


def words_for(characters: int) -> int:
    return -(-characters // PER_WORD)


BLANK_WORD = pack(BLANK)[0]
