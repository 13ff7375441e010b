"""The names that need no declaration (2.5.2), by what they are."""

from nualgol.checked.tree import DeviceKind, Verb
from nualgol.diagnostics.source import Source
from nualgol.values.functions import FUNCTIONS
from nualgol.values.types import INTEGER, REAL

DEVICES = set(DeviceKind.__members__)
MARKS = {"KEY", "EOF", "EOI"}
RESULTS = {
    **dict.fromkeys(("MAX", "MIN"), REAL),
    **dict.fromkeys(("CLOCK", "TIME", "DRUMPOS", "FILEINDEX"), INTEGER),
}
NOT_IMPLEMENTED = {"CHAIN"}

_LIBRARY = "DISCRETE DRAW ERLANG HISTD HISTO LINEAR NEGEXP NORMAL POISSON PSNORM RANDINT UNIFORM"
LIBRARY = set(_LIBRARY.split())
"""Written in NU ALGOL, in stdlib."""
PRIMITIVES = {"BASIC", "BASICINDEX", "FIRST", "LAST", "REFUSE", "WHOLE"}
"""Known only within the library."""

STANDARD_NAMES = {
    *FUNCTIONS,
    *DEVICES,
    *MARKS,
    *RESULTS,
    *NOT_IMPLEMENTED,
    *LIBRARY,
    *Verb.__members__,
    "MARGIN",
}

_ENVIRONMENT = """
    cputime epsilon fault iabs inchar ininteger inreal insymbol length maxint maxreal minreal
    newline outchar outinteger outprecise outreal outstring outsymbol outterminator pi random space
    stop write
"""
ENVIRONMENT = set(_ENVIRONMENT.split())
"""Of the Reports' dialect, and written in it, in stdlib."""
IN_STDLIB = LIBRARY | ENVIRONMENT

_SERVICES = """
    CODEOF COMPLAIN DRAWING GETCODE GETINTEGER GETREAL HALT PRECISION PUT PUTCODE PUTINFULL RANGE
    SECONDS SIZEOF
"""
SERVICES = set(_SERVICES.split())
"""The primitives of the environment."""

_MATHEMATICS = """
    ABS ARCCOS ARCSIN ARCTAN COS COSH ENTIER EXP LN MAX MIN MOD SIGN SIN SINH SQRT TAN TANH
"""
REPORT_NAMES = {
    **{name.lower(): name for name in (*_MATHEMATICS.split(), "PRINT")},
    **{name: name for name in ENVIRONMENT},
    "vprint": "PRINT",
    "rand": "random",
}


def standard_name(key: str, source: Source) -> str | None:
    """What a name stands for where nothing declares it."""
    if source.is_library and key.upper() in PRIMITIVES | SERVICES:
        return key.upper()
    if source.is_report:
        # In capitals this name marks a text as NU ALGOL, whose WRITE ends the line.
        return None if key == "WRITE" else REPORT_NAMES.get(key.lower())
    return key if key in STANDARD_NAMES else None


FOREIGN_NAMES = {
    **dict.fromkeys(("PRINT", "PRINTLN", "WRITELN", "OUTPUT"), "WRITE"),
    **dict.fromkeys(("OUTSTRING", "OUTINTEGER", "OUTREAL"), "WRITE"),
    **dict.fromkeys(("INPUT", "ININTEGER", "INREAL"), "READ"),
    **dict.fromkeys(("LOG", "ALOG"), "LN"),
    "FLOOR": "ENTIER",
    "ROUND": "INT",
    "ATAN": "ARCTAN",
    "ASIN": "ARCSIN",
    "ACOS": "ARCCOS",
    "CBRT": "CBROOT",
    "CMPLX": "COMPL",
    "IMAGINARY": "IM",
    "LEN": "LENGTH",
}
"""What other languages call them."""

FOREIGN_TO_THE_REPORT = {
    **{
        foreign: own.lower()
        for foreign, own in FOREIGN_NAMES.items()
        if own != "WRITE" and own.lower() in REPORT_NAMES
    },
    **dict.fromkeys(("WRITE", "WRITELN", "PRINTLN", "OUTPUT"), "print"),
    **dict.fromkeys(("OUTINT", "WRITEINT"), "outinteger"),
    **dict.fromkeys(("OUTTEXT", "WRITETEXT", "PRINTTEXT"), "outstring"),
    **dict.fromkeys(("NLCR", "OUTIMAGE"), "newline"),
    **dict.fromkeys(("READ", "INPUT"), "inreal"),
}
