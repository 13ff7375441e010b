"""Refuses by name the statements of earlier, later and other FORTRANs."""

import re

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax.cursor import NAME, Cursor
from nualgol.fortran.syntax.fortran_ii import needs_the_option

_OTHER_HARDWARE = "belongs to other hardware or another system"
_LATER = "came with FORTRAN 77 or later, and this is FORTRAN 66"
_REFUSED = {
    r"OVERLAY\(": ("OVERLAY", _OTHER_HARDWARE),
    r"SEGMENT\(|SECTION\(|SEGZERO": ("SEGMENT", _OTHER_HARDWARE),
    r"BUFFERIN\(": ("BUFFER IN", _OTHER_HARDWARE),
    r"BUFFEROUT\(": ("BUFFER OUT", _OTHER_HARDWARE),
    r"(?:TYPE)?ECS[A-Z]": ("ECS", _OTHER_HARDWARE),
    r"IF\((?:UNIT|IOCHECK),": ("this test of a unit", _OTHER_HARDWARE),
    r"DEFINEFILE[^=]*$": ("DEFINE FILE", "is not supported; a unit's records are read in order"),
    r"FIND\(": ("FIND", "is not supported; a unit's records are read in order"),
    r"INCLUDE|DELETE[0-9]": ("this statement", "is not supported; @ADD brings in cards"),
    r"IF\(.*\)THEN$|ELSE|ENDIF$": ("the block IF", _LATER),
    rf"ENDDO$|DO[0-9,]*WHILE\(|DO{NAME}=[^(]*,": ("this form of DO", _LATER),
    r"CHARACTER": ("CHARACTER", _LATER),
    r"IMPLICIT(?:.*\),)?CHARACTER": ("IMPLICIT CHARACTER", _LATER),
    r"IMPLICITNONE$": ("IMPLICIT NONE", _LATER),
    **{rf"{word}\(": (word, _LATER) for word in ("OPEN", "CLOSE", "INQUIRE")},
    **{word: (word, _LATER) for word in ("SAVE", "INTRINSIC")},
    **{
        rf"(?:READ|WRITE|REWIND|BACKSPACE|ENDFILE)\((?:[^()]*,)?{word}=": (f"{word}=", _LATER)
        for word in ("FMT", "UNIT", "IOSTAT", "REC", "NML")
    },
}
_FORTRAN_II = {
    r"SENSELIGHT|IF\(SENSELIGHT": ("SENSE LIGHT", "7090"),
    r"IF\(SENSESWITCH": ("SENSE SWITCH", "7090"),
    r"IF\(?ACCUMULATOROVERFLOW": ("IF ACCUMULATOR OVERFLOW", "7090"),
    r"IF\(?QUOTIENTOVERFLOW": ("IF QUOTIENT OVERFLOW", "7090"),
    r"IF\(?DIVIDECHECK": ("IF DIVIDE CHECK", "7090"),
    r"FREQUENCY": ("FREQUENCY", "7090"),
    r"END\(": ("END with options", "7090"),
    r"RIT\w+,[0-9]": ("RIT", "7090"),
    r"WOT\w+,[0-9]": ("WOT", "7090"),
    r"WRITEDRUM": ("WRITE DRUM", "7090"),
    r"ACCEPT(?:TAPE)?[0-9]": ("ACCEPT", "1620"),
    r"TYPE[0-9]": ("TYPE", "1620"),
    r"PLOT\([^=]*\)$(?<=,'\))": ("PLOT", "gotran"),
    r"FETCH\(|RECORD\(": ("this use of a disk", "1410"),
    r".*[#%]": ("a card with # for = or % for (", "7090"),
}
# Without their blanks these are lists that start with a variable such as DRUM1.
_FORTRAN_II_BY_ITS_BLANKS = {
    r"READ *DRUM +\w": ("READ DRUM", "7090"),
    r"PUNCH *TAPE +[0-9]": ("PUNCH TAPE", "1620"),
}


def refuse(cursor: Cursor) -> None:
    """Raise a Mistake if the statement at the cursor is one of those."""

    def span() -> Span:
        return cursor.line.span(cursor.at, len(cursor.text))

    for pattern, (what, why) in _REFUSED.items():
        if cursor.sees(pattern):
            raise Mistake(Compile.NOT_IMPLEMENTED, span(), f"{what} {why}")
    if cursor.unit.is_converted:
        return
    found = [form for pattern, form in _FORTRAN_II.items() if cursor.sees(pattern)]
    found += [
        form
        for pattern, form in _FORTRAN_II_BY_ITS_BLANKS.items()
        if re.match(pattern, span().brief.upper())
    ]
    if found:
        raise Mistake(Compile.NOT_IMPLEMENTED, span(), needs_the_option(*found[0]))
