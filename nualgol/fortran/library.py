"""The FORTRAN library as ALGOL and machine code reach it, which is by an entry's name alone."""

from nualgol.diagnostics.source import Language, Source
from nualgol.fortran import functions
from nualgol.values.functions import FUNCTIONS, Function
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, Type

_TYPES = {"I": INTEGER, "R": REAL, "D": REAL2, "C": COMPLEX}
_TYPE_NAMES = {INTEGER: "INTEGER", REAL: "REAL", REAL2: "DOUBLE PRECISION", COMPLEX: "COMPLEX"}
# By the types of the result, or - for a subroutine, and of the arguments.
_BUILT_IN = {
    "RR": "ABS AINT RANF",
    "II": "IABS",
    "DD": "DABS DINT",
    "RC": "AIMAG",
    "RRR": "SIGN DIM AMAX1 AMIN1",
    "III": "ISIGN IDIM MOD MAX0 MIN0",
    "DDD": "DSIGN DDIM DMAX1 DMIN1",
    "IR": "INT IFIX",
    "ID": "IDINT",
    "RI": "FLOAT",
    "RD": "SNGL",
    "DR": "DBLE",
    "DI": "DFLOAT",
    "CRR": "CMPLX",
    "CC": "CONJG",
    "IIII": "FLD",
    "-": "EXIT",
    "-I": "SLITE OVERFL DVCHK",
    "-II": "SLITET SSWTCH",
    "-R": "SECOND",
}
_SIGNATURES = {name: types for types, names in _BUILT_IN.items() for name in names.split()}


def function_named(name: str) -> Function | None:
    """The mathematical function that machine code gets when it jumps to this name."""
    if name == "CABS":
        return next(each for each in FUNCTIONS["ABS"] if each.parameters == (COMPLEX,))
    family, type = functions.NAMES.get(name, ("", REAL))
    return functions.FAMILIES[family][type] if family else None


def subprogram_for(name: str) -> Source | None:
    """An element that only passes its arguments on to the library's routine of this name."""
    result: Type | None
    if function := function_named(name):
        result, types = function.type, list(function.parameters)
    elif letters := _SIGNATURES.get(name):
        result, types = _TYPES.get(letters[0]), [_TYPES[each] for each in letters[1:]]
    else:
        return None
    dummies = dict(zip("XYZ", types, strict=False))
    call = name + f"({', '.join(dummies)})" * bool(dummies)
    statements = [
        f"{_TYPE_NAMES[result]} FUNCTION {call}" if result else f"SUBROUTINE {call}",
        *(f"{_TYPE_NAMES[type]} {dummy}" for dummy, type in dummies.items()),
        f"{name} = {call}" if result else f"CALL {call}",
        "END",
    ]
    text = "".join(f"      {each}\n" for each in statements)
    return Source("<FORTRAN library>", text, Language.FORTRAN, is_library=True)
