"""Hints are written in NU ALGOL's symbols. This puts them in those of the text at fault."""

import re

from nualgol.diagnostics.messages import Compile, Message, Run
from nualgol.diagnostics.source import Language, Source

_TENS = {"&": "e", "&&": "e"}
_SYMBOLS = {
    Language.REPORT: {
        **_TENS,
        **{"$": ";", "//": "div", "**": "^", "EQIV": "equiv", "XOR": "not and equiv"},
        **{name: name.lower() for name in ("SQRT", "LN", "EXP", "ARCSIN", "ARCCOS", "MOD")},
        **{"LSS": "<", "LEQ": "<=", "EQL": "=", "GEQ": ">=", "GTR": ">", "NEQ": "!="},
    },
    Language.FORTRAN: {
        "&": "E",
        "&&": "D",
        "//": "/",
        "REAL2": "DOUBLE PRECISION",
        "BOOLEAN": "LOGICAL",
    },
}
_SYMBOL = re.compile(r"(?<=\d)&&?(?=-?\d)|\$|(?<!\S)(?://|\*\*)(?!\S)|\b[A-Z][A-Z2]+\b")
_QUOTING_THE_USER = (Compile.ILLEGAL_CHARACTER, Run.FAULT, Run.READ_ERROR)


def respelled(hint: str, kind: Message, source: Source) -> str:
    symbols = _SYMBOLS.get(source.language)
    if not symbols or kind in _QUOTING_THE_USER:
        return hint
    return _SYMBOL.sub(lambda found: symbols.get(found[0], found[0]), hint)
