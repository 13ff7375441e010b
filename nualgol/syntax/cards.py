"""A host file as a deck of cards: its encoding, its line ends and its columns."""

import codecs
import re

from nualgol.diagnostics.source import Source, Span
from nualgol.host.patterns import lazily
from univac1108.cards import COLUMNS, SOURCE_COLUMNS, as_punched

UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)

_SEQUENCE_FIELD = lazily(r"[\w ./-]*[0-9]")


class NotTextError(ValueError):
    pass


def utf16_of(start: bytes) -> str | None:
    """The encoding, if a text that starts so is UTF-16: with a byte-order mark, or without."""
    if start.startswith(UTF16_MARKS):
        return "utf-16"
    if re.match(rb"(?:[\t-~]\0){2}|[\t-~]\0\n\Z", start):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[\t-~]){2}", start) else None


def decode(data: bytes) -> str:
    try:
        text = data.decode(utf16_of(data) or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return checked_as_text(text)


def checked_as_text(text: str) -> str:
    """The text itself. Raises NotTextError if it is full of control characters."""
    if text[:-1].isprintable() and text[-1:] != "\0":
        return text
    if "\0" in text or len(re.findall("[\x01-\x08\x0e-\x19\x1c-\x1f]", text)) > len(text) // 50 + 1:
        raise NotTextError("it is a binary file, not text")
    return text


def cards_in(text: str) -> list[str]:
    """A leading form feed or a byte-order mark takes no column, and makes no card of its own."""
    text = re.sub("(?m)^\f\n|^\f+|\ufeff", "", text)
    return text.removesuffix("\n").split("\n") if text else []


def with_plain_line_ends(text: str) -> str:
    text = re.sub("\r\n?", "\n", text).removeprefix("\ufeff")
    body, mark, rest = text.partition("\x1a")
    return body if mark and not rest.strip("\x1a\n") else text


def without_typography(text: str) -> str:
    return text if text.isascii() else "\n".join(map(as_punched, text.split("\n")))


def is_run_stream(text: str) -> bool:
    return bool(re.match(r"\s*(?<![^\n\f])[@∇]", text))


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
