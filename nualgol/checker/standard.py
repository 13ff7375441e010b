"""The names that need no declaration (2.5.2), by what they are."""

from nualgol.checked.tree import DeviceKind
from nualgol.values.functions import FUNCTIONS

DEVICES = {kind.value for kind in DeviceKind}
TRANSFERS = {"READ", "WRITE"}
EXTREMES = {"MAX", "MIN"}
CLOCKS = {"CLOCK", "TIME"}

_NOT_IMPLEMENTED = """
    ACARDS APRINTER APUNCH CHAIN CORE DRUM DRUMPOS EOF EOI FILE FILEINDEX KEY MARGIN POSITION REWIND
    REWINT TAPE DISCRETE DRAW ERLANG HISTD HISTO LINEAR NEGEXP NORMAL POISSON PSNORM RANDINT UNIFORM
"""
NOT_IMPLEMENTED = set(_NOT_IMPLEMENTED.split())

STANDARD_NAMES = {*FUNCTIONS, *DEVICES, *TRANSFERS, *EXTREMES, *CLOCKS, *NOT_IMPLEMENTED}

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
