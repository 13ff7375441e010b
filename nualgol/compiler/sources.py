"""Makes a Source of a host file: its text, and its language by its name or its look."""

import os
import re
from typing import BinaryIO

from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.source import Language, Source
from nualgol.host.patterns import lazily
from nualgol.syntax import cards, margins
from nualgol.syntax.limits import LONGEST_SOURCE

_NUMBERED_CONTROL_CARD = lazily(r"\s*+[0-9]+\W{1,20}[@∇][A-Z]")
SUFFIXES = {
    **dict.fromkeys((".alg", ".a60"), Language.ALGOL),
    ".asm": Language.ASSEMBLER,
    **dict.fromkeys((".for", ".f", ".ftn"), Language.FORTRAN),
}
_KEYWORD_MARKS = lazily("[_!'\"\N{COMBINING LOW LINE}\u2018\u2019\u201c\u201d]")
_END_CARD = lazily(r"(?im)^(?:[ 0-9]{5} +|\t)END(?: *$| {9})")
_ALGOL_LINE = lazily(
    r"(?im)(?:^[\W0-9]*+|[$;:] *+|\.[,.] *+)"
    r"(?:BEGIN(?! *=)|(?:REAL2?|INTEGER|BOOLEAN|COMPLEX)? *PROCEDURE)"
    r"|^[^C*\n].*(?::=|[$;] *$)"
)
_LOOKS = {
    Language.CONTROL: r"\A\s*+[@∇]\s*+(?:RUN|ALG|FOR|ASM|ASG|ELT|XQT)\b",
    Language.FORTRAN: r"""
        ^(?:\ {6,}|\t)(?:CALL|SUBROUTINE|DIMENSION|STOP|RETURN|FUNCTION|PRINT|WRITE|CONTINUE)\b
        (?=[\s\S]{0,20000}?^(?:\ {6,}|\t)END(?:\ *$|\ {9}))""",
    Language.ALGOL: r"""
        \A[\s0-9]*+(?:\w+:\s*+)?
        (?:BEGIN|COMMENT|OPTION|(?:RE)?SET\ |EXTERNAL|CODE|(?:\w+\s*)?PROCEDURE)
        (?=[\s\S]*?(?:[$;]|\.,)\s|[\s\S]*END\W*\Z) | \A\#lang""",
    Language.ASSEMBLER: r"^\$\([0-9]+\) | ^\w+\*\s+[A-Z]+\S*\s+[AX][0-9]+,",
}


def languages_by_look(text: str) -> list[Language]:
    """Those in which the text could be a source, to judge by a few of its words."""
    bare, flags = _KEYWORD_MARKS.sub("", text), re.VERBOSE | re.IGNORECASE | re.MULTILINE
    return [language for language, look in _LOOKS.items() if re.search(look, bare, flags)]


def _is_a_fortran_deck(text: str) -> bool:
    """Whether it has FORTRAN's last card, and no line that only ALGOL could have."""
    return bool(_END_CARD.search(text)) and not _ALGOL_LINE.search(_KEYWORD_MARKS.sub("", text))


def language_by_suffix(name: str) -> Language | None:
    return SUFFIXES.get(os.path.splitext(name)[1].lower())


def read_bytes(stream: BinaryIO) -> bytes:
    """Read a source text, or enough of it to see that it is too long."""
    return stream.read(4 * LONGEST_SOURCE + 4)


def read_text(stream: BinaryIO) -> str:
    return cards.decode(read_bytes(stream))


def source_named(text: str, name: str, reading: Reading, *, is_library: bool = False) -> Source:
    text = cards.with_plain_line_ends(text)
    usual = Language.FORTRAN if reading.machine else Language.ALGOL
    language = language_by_suffix(name) or usual
    if language is Language.ALGOL and _is_a_fortran_deck(text):
        language = Language.FORTRAN
    source = Source(name, text, language, is_double=reading.is_double, is_library=is_library)
    if cards.is_run_stream(text):
        return source.read_as(Language.CONTROL)
    bare = margins.without_margin(source) if _NUMBERED_CONTROL_CARD.match(text) else None
    return bare.read_as(Language.CONTROL) if bare else source
