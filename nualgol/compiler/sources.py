"""Makes a Source of a host file: its text, and its language by its name."""

import os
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


def language_by_suffix(name: str) -> Language | None:
    return SUFFIXES.get(os.path.splitext(name)[1].lower())


def read_text(stream: BinaryIO) -> str:
    """Read a source text, or enough of it to see that it is too long."""
    return cards.decode(stream.read(4 * LONGEST_SOURCE + 4))


def source_named(text: str, name: str, reading: Reading, *, is_library: bool = False) -> Source:
    usual = Language.FORTRAN if reading.machine else Language.ALGOL
    language = language_by_suffix(name) or usual
    text = cards.with_plain_line_ends(text)
    source = Source(name, text, language, is_double=reading.is_double, is_library=is_library)
    if cards.is_run_stream(text):
        return source.read_as(Language.CONTROL)
    bare = margins.without_margin(source) if _NUMBERED_CONTROL_CARD.match(text) else None
    return bare.read_as(Language.CONTROL) if bare else source
