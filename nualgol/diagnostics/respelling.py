"""Hints are written in NU ALGOL's symbols. This puts them in those of the text at fault."""

from nualgol.diagnostics.messages import Compile, Message, Run
from nualgol.diagnostics.source import Language, Source
from nualgol.host.patterns import lazily

_FORTRAN_SYMBOLS = {
    "&": "E",
    "&&": "D",
    "//": "/",
    "REAL2": "DOUBLE PRECISION",
    "BOOLEAN": "LOGICAL",
}
_SYMBOL = lazily(r"(?<=\d)&&?(?=-?\d)|\$|(?<!\S)(?://|\*\*)(?!\S)|\b[A-Z][A-Z2]+\b")
_QUOTING_THE_USER = (Compile.ILLEGAL_CHARACTER, Run.FAULT, Run.READ_ERROR)


def respelled(hint: str, kind: Message, source: Source) -> str:
    symbols = (
        _FORTRAN_SYMBOLS
        if source.language is Language.FORTRAN
        else source.dialect.spelling.hint_symbols
    )
    if not symbols or kind in _QUOTING_THE_USER:
        return hint
    return _SYMBOL.sub(lambda found: symbols.get(found[0], found[0]), hint)
