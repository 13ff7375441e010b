"""The tables: what each FORTRAN II has, and what each level of FORTRAN IV takes."""

from collections.abc import Collection, Mapping
from enum import Flag, auto
from typing import NamedTuple


class Has(Flag):
    """What not every FORTRAN II has or does."""

    TYPE = auto()
    PAPER_TAPE = auto()
    """ACCEPT, ACCEPT TAPE and PUNCH TAPE."""
    FREE_LISTS = auto()
    """READ, PRINT and PUNCH with no format, and PLOT."""
    DISK = auto()
    DRUM = auto()
    SHORT_TAPE_FORMS = auto()
    """RIT and WOT."""
    F_CARDS = auto()
    MODE_CARDS = auto()
    """D, I and B in column 1."""
    IMPLIED_PRODUCTS = auto()
    SHORT_SUBSCRIPTS = auto()
    CHECKED_SHORT_SUBSCRIPTS = auto()
    """A lone subscript beyond the first dimension is left for a change by hand."""
    EQUIVALENCE_FIRST = auto()
    """EQUIVALENCE changes the order of COMMON."""
    X_FUNCTIONS = auto()
    """A function is an integer one if its name starts with X, and not by I to N."""
    FORTRAN_IV_NAMES = auto()
    LONG_NAMES = auto()
    ARRAYS_BY_ROW = auto()
    INTEGER_OVERFLOW = auto()
    TYPED_PRINT = auto()
    """PRINT goes to a typewriter, which has no carriage control."""


class Machine(NamedTuple):
    has: Has
    functions: Collection[str]
    units: Mapping[int, str] = {}
    """The numbers that stand for a device, each with the verb that reaches it."""


class Level(NamedTuple):
    title: str
    rank: int

    @property
    def is_the_1108(self) -> bool:
        """Whether the program is to run here, so that System/360's limits do not matter."""
        return self.rank > H.rank


D, E, H = Level("Basic Support FORTRAN", 1), Level("level E", 2), Level("level H", 3)
LEVELS = {"D": D, "E": E, "H": H}
THE_1108 = Level("the 1108", 4)
READER, PUNCH, PRINTER = 1, 2, 3
"""The data sets, below level H."""


class Names(NamedTuple):
    """Of one function in FORTRAN IV. One in brackets is our library's, and not System/360's."""

    single: str
    double: str = ""
    complex: str = ""


def _words(text: str) -> list[str]:
    return text.split()


def _names(*rows: str) -> dict[str, Names]:
    return {old: Names(*new) for old, *new in map(str.split, rows)}


FUNCTIONS = _names(
    *("ABSF ABS DABS CABS", "ATANF ATAN DATAN", "COSF COS DCOS CCOS", "EXPF EXP DEXP CEXP"),
    *("LOGF ALOG DLOG CLOG", "SINF SIN DSIN CSIN", "SQRTF SQRT DSQRT CSQRT"),
    *("FLOATF FLOAT DFLOAT FLOAT", "INTF AINT (DINT)", "DIMF DIM (DDIM)", "TANHF TANH (DTANH)"),
    *("MODF AMOD DMOD", "SIGNF SIGN DSIGN", "ASINF (ASIN) (DASIN)", "ATAN2F (ATAN2) DATAN2"),
    *("MAX0F AMAX0 AMAX0", "MAX1F AMAX1 DMAX1", "MIN0F AMIN0 AMIN0", "MIN1F AMIN1 DMIN1"),
    *(f"{name} ALOG10 DLOG10 CLOG10" for name in ("LOGXF", "LOGBF", "ALOGB")),
    *(f"{name} (EXP10) (DEXP10)" for name in ("EXPXF", "EXPBF", "EXPB")),
    *("XABSF IABS", "XDIMF IDIM", "XMODF MOD", "XSIGNF ISIGN"),
    *("XFIXF IFIX IDINT", "XINTF INT IDINT"),
    *("XMAX0F MAX0", "XMAX1F MAX1", "XMIN0F MIN0", "XMIN1F MIN1"),
)
GOTRAN_FUNCTIONS = {"ATN": "ATANF", "SQR": "SQRTF"}
ENTRY_NAMES = {
    name: f"{name}F" for name in ["ABS", "ATAN", "COS", "EXP", "LOG", "SIN", "SQRT", "TANH"]
}
"""The library's own names for some functions, which a program may use without the F."""

_ALL = ["ABSF", "ATANF", "COSF", "EXPF", "LOGF", "SINF", "SQRTF"]
_1401 = [*_ALL, "FLOATF", "XABSF", "XFIXF"]
_FULL = [
    *(*_1401, "INTF", "XINTF"),
    *(
        x + name + "F"
        for x in ("", "X")
        for name in ["DIM", "MOD", "SIGN", "MAX0", "MAX1", "MIN0", "MIN1"]
    ),
]
_1620 = Has.TYPE | Has.PAPER_TAPE
_7070 = Machine(
    Has.TYPE | Has.EQUIVALENCE_FIRST | Has.X_FUNCTIONS | Has.INTEGER_OVERFLOW,
    [*_FULL, "ASINF", "EXPXF", "LOGXF", "TANHF"],
)
_SHORT = Has.SHORT_SUBSCRIPTS | Has.X_FUNCTIONS

MACHINES = {
    "1401": Machine(_SHORT | Has.CHECKED_SHORT_SUBSCRIPTS, _1401),
    "1410": Machine(
        Has.TYPE | Has.DISK | Has.F_CARDS | Has.EQUIVALENCE_FIRST | Has.X_FUNCTIONS, _FULL
    ),
    "gotran": Machine(Has.FREE_LISTS | Has.TYPED_PRINT, [*_ALL, *GOTRAN_FUNCTIONS]),
    "1620-format": Machine(_1620 | Has.TYPED_PRINT | Has.X_FUNCTIONS, [*_ALL, "INTF"]),
    "1620": Machine(_1620 | Has.TYPED_PRINT, [*_ALL, "INTF"]),
    "7070": _7070,
    "7070-fos": _7070,
    "705": Machine(
        Has.LONG_NAMES | Has.ARRAYS_BY_ROW | Has.X_FUNCTIONS, [*_FULL, "EXPBF", "LOGBF"]
    ),
    "7080": Machine(
        Has.TYPE | Has.FORTRAN_IV_NAMES | Has.ARRAYS_BY_ROW,
        [*_FULL, "EXPBF", "EXPB", "LOGBF", "ALOGB"],
        {100: "READ", 500: "TYPE"},
    ),
    "7090": Machine(
        _SHORT
        | (Has.DRUM | Has.SHORT_TAPE_FORMS | Has.F_CARDS | Has.MODE_CARDS)
        | (Has.IMPLIED_PRODUCTS | Has.EQUIVALENCE_FIRST),
        [*_FULL, "ATAN2F", "TANHF"],
    ),
}

SYSTEM_FUNCTIONS = _words("""
    AIMAG ABS AINT ALGAMA ALOG ALOG10 AMAX0 AMAX1 AMIN0 AMIN1 AMOD ARCOS ARSIN ATAN ATAN2 CABS
    CCOS CDABS CDCOS CDEXP CDLOG CDSIN CDSQRT CEXP CLOG CLOG10 CMPLX CONJG COS COSH COTAN CSIN
    CSQRT DABS DARCOS DARSIN DATAN DATAN2 DBLE DCMPLX DCONJG DCOS DCOSH DCOTAN DERF DERFC DEXP
    DFLOAT DGAMMA DIM DLGAMA DLOG DLOG10 DMAX1 DMIN1 DMOD DSIGN DSIN DSINH DSQRT DTAN DTANH ERF
    ERFC EXP FLOAT GAMMA HFIX IABS IDIM IDINT IFIX INT ISIGN MAX0 MAX1 MIN0 MIN1 MOD REAL SIGN
    SIN SINH SNGL SQRT TAN TANH
""")
"""The order gives each its substitution name, so new ones go at the end."""
KEPT_AS_VARIABLES = ["GAMMA"]
"""IBM's program left this common name alone, and no conversion calls the function."""
MONITOR_ROUTINES = ["EXIT", "DUMP", "PDUMP"]
"""FORTRAN II has these too."""
SYSTEM_SUBROUTINES = ["SLITE", "SLITET", "OVERFL", "DVCHK", *MONITOR_ROUTINES]
RESERVED_WORDS = _words("""
    CALL COMMON DEFINE DO DOUBLE END FILE FIND FORMAT GO GOTO IF PAUSE READ RETURN REWIND STOP
    WRITE
""")
"""Below level H. Longer keywords cannot be names."""
