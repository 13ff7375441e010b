"""The names that need no declaration (2.5.2), by what they are."""

from nualgol.checked.tree import DeviceKind, Verb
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
PRIMITIVES = {"BASIC", "BASICINDEX", "FIRST", "LAST", "REFUSE"}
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
