"""A host file as a deck of cards: its encoding, its line ends and its columns."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO

from nualgol.diagnostics.source import Source, Span
from nualgol.syntax.constants import SOURCE_COLUMNS
from univac1108.cards import COLUMNS

UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
LONGEST_CARD = 1 << 24

_SEQUENCE_FIELD = re.compile(r"[\w ./-]*[0-9]")


class NotTextError(ValueError):
    pass


def decode(data: bytes) -> str:
    try:
        text = data.decode("utf-16" if data.startswith(UTF16_MARKS) else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    if "\0" in text or len(re.findall("[\x01-\x08\x0e-\x19\x1c-\x1f]", text)) > len(text) // 50 + 1:
        raise NotTextError("it is a binary file, not text")
    return text


def data_cards(stream: BinaryIO) -> Iterator[str]:
    """Reads no further than the line that it gives, so the stream may be a terminal."""
    while line := stream.readline(LONGEST_CARD):
        if line.startswith(UTF16_MARKS):
            line += stream.read()
        elif len(line) == LONGEST_CARD:
            raise NotTextError(f"it has a line of more than {LONGEST_CARD:,} bytes")
        if text := with_plain_line_ends(decode(line)):
            yield from cards_in(text)


def cards_in(text: str) -> list[str]:
    return text.expandtabs().removesuffix("\n").split("\n")


def with_plain_line_ends(text: str) -> str:
    return re.sub("\r\n?", "\n", text).removesuffix("\x1a")


def has_sequence_numbers(text: str) -> bool:
    cards = [card for card in text.split("\n") if card.strip()]
    return 2 * sum(_is_numbered(card) for card in cards) > len(cards)


def _is_numbered(card: str) -> bool:
    card = card.rstrip()
    return len(card) <= COLUMNS and bool(_SEQUENCE_FIELD.fullmatch(card[SOURCE_COLUMNS:]))


def first_columns(text: str) -> str:
    """The text with everything after column 72 blanked, so that no offset moves."""
    return "\n".join(card[:SOURCE_COLUMNS].ljust(len(card)) for card in text.split("\n"))


def overhangs(source: Source, *, with_sequence_numbers: bool) -> list[Span]:
    """Where text stands after column 72."""
    found = []
    for line, card in enumerate(source.text.split("\n"), 1):
        if card[SOURCE_COLUMNS:].strip() and (with_sequence_numbers or not _is_numbered(card)):
            start = source.line_start(line)
            found.append(Span(source, start + SOURCE_COLUMNS, start + len(card)))
    return found
