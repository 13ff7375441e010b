"""The procedures that each folder of the library had in the last release.

A text that compiled then must be read in the same dialect for ever, so these names decide first.
A procedure that is added to a folder is not added here: it counts only for a text that needs it.
"""

_NAMES = {
    "nu": """
        discrete draw erlang histd histo linear negexp normal poisson psnorm randint uniform
    """,
    "report": """
        cputime epsilon fault iabs inchar ininteger inreal insymbol length maxint maxreal minreal
        newline outchar outinteger outprecise outreal outstring outsymbol outterminator pi random
        space stop write
    """,
    "textbook": "ininteger inreal newline outinteger outreal outstring read write",
    "knuth": "format hend hlim inlist input nodata outlist output tabulation vend vlim",
    "x1": """
        ABSFIXT EVEN FIXT FLOT NLCR PRINTTEXT PRSYM RANDOM RESYM SETRANDOM SPACE SUM TAB TIMEOFDAY
        XEEN print read stop
    """,
    "os360": """
        inarray inbarray inboolean intarray outarray outbarray outboolean outinteger outreal
        outstring outtarray sysact
    """,
    "cdc": """
        dpadd dpdiv dpmul dpsub eof inarray lngadd lngdiv lngmul lngsub outarray outinteger outreal
        overflow setrandom sysparam underflow
    """,
    "racket": "printn printnln prints printsln",
}


def names_in(folder: str) -> list[str]:
    return _NAMES.get(folder, "").split()
