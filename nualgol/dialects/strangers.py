"""Recognises the relatives of ALGOL 60 that do not run here, so that one message can name them.

A sign counts 2 if only that system has it, and 1 if it could be a slip. It takes 2 to be named.
A sign may also be sound ALGOL 60. So in a text with only a few slips, only a sign that stands at
an error counts.
"""

import re
from collections.abc import Sequence

from nualgol.host.patterns import lazily

_ASIDES = lazily(r"""(?i)\bcomment\b[^;$]*|(?<=[(,])\s*(?:"[^"\n]*"|'[^'\n]*')""")
_TITLE = r"\A\s*+(?!\W*(?:BEGIN|COMMENT)\b)[\w /.-]++(?:[;'→|]|\n)\W*BEGIN\b"

_SIGNS: dict[str, dict[str, float]] = {
    "Elliott 803 or 903 ALGOL": {
        r"\A(?=[^;$]*\Z)(?=[\s\S]*^[^'\n]*\bBEGIN\b)(?:[\s\S]*?^[^'\n]*'\s*$){2}": 2,
        r'"(?:PRINT|READ)"|\bPRINT +`': 2,
        r"\b(?:PRINT|READ) +[A-Z£]": 1,
        r"\bSAMELINE\b|£[^?\n]*\?": 1,
        _TITLE: 1,
    },
    "KDF9 ALGOL": {
        r"\bwrite ?text *\( *[0-9]+ *,": 2,
        r"\blibrary\W+A[0-9]+": 2,
        r"\b(?:open|close) *\( *[1-7]0 *\)": 1,
        r"\b(?:format|layout) *\(\W*[-+]?[nd]d": 1,
        _TITLE: 1,
    },
    "Burroughs Extended ALGOL": {
        r"(?:;|BEGIN)\s*FILE +(?:IN +|OUT +)?\w+[ 0-9]*[(;]": 2,
        r"\bDEFINE +\w+[^=;]*=[^#]*#": 2,
        r"\bEBCDIC +ARRAY\b|\bREPLACE +\w+.* BY\b|\bSTREAM PROCEDURE\b": 2,
        r"(?:;|BEGIN)\s*ALPHA +\w": 1,
        r"(?:^|;) *%": 1,
        r"^ *\$ *(?:SET|CARD|RESET|INCLUDE)\b": 1,
        r"\bEND *\.\s*\Z": 1,
    },
    "ALGOL 68": {
        r"\b(?:MODE|PROC|OP) +\w[\w ]*= *\S": 2,
        r"\bprintf? *\(\(": 1,
        r"\bprintf *\(+ *\$|\bprint *\(\(.*, *new ?line *\)\)": 2,
        r"""[\w)\]"]\s+FI\b(?<!REAL FI)(?<!GER FI)(?! *(?::?=|,))""": 1,
        r"""[\w)\]"]\s+OD\b(?<!REAL OD)(?<!GER OD)(?! *(?::?=|,))""": 1,
        r"\b(?:ESAC|ELIF|LWB|UPB|SKIP)\b": 1,
        r"\b(?:INT|BOOL) +\w+ *:?=": 1,
        r"\bFOR +\w+ +(?:FROM|TO)\b": 1,
    },
    "an OS/360 job with its // control cards": {r"\A\s*//\S* +(?:JOB|EXEC|DD)\b": 9},
    "ALGOL W": {
        r"\bRECORD +\w+ *\(|\bREFERENCE *\(|\bWRITEON *\(|\b[IRS]_W *:=": 2,
        r"\b(?:INTEGER|REAL|LOGICAL) +(?:VALUE|RESULT) +\w|\w *:: *\w": 2,
        r"\bLOGICAL +\w|\bLONG +REAL\b": 1,
        r"\bFOR +\w+ *:= *\w+ +UNTIL\b": 1,
        r"\bSTRING *\( *[0-9]+ *\)": 1,
        r"\bEND *\.\s*\Z": 1,
    },
    "ALGOL-M": {
        r"\bWRITEON *\(|(?:;|BEGIN)\s*DECIMAL *(?:\([0-9 ]+\)|ARRAY| \w+ *[,;])": 2,
        r"^ *%[^%\n]*% *$": 1.5,
        r"\b(?:INTEGER|DECIMAL|STRING *\([0-9 ]+\)) +FUNCTION\b": 1,
        r"\bSTRING *\( *[0-9]+ *\)": 1,
        r"(?:;|BEGIN)\s*WHILE\b": 0.5,
        r"\bEND\s*\Z": 0.1,
    },
    "ICL 1900 ALGOL": {
        r"\bWRITE ?TEXT *\((?! *[0-9]+ *,)|\bSELECT ?(?:IN|OUT)PUT *\(|\bPAPER ?THROW\b": 2,
        r"'PROGRAM' *\(|'(?:SEND ?TO|LIBRARY|TRACE)'": 2,
        r":= *READ\b(?! *\()": 1,
        r"\bPRINT *\([^;]*?, *[0-9]+ *, *[0-9]+ *\)": 1,
        r"\bNEW ?LINES? *\( *[0-9]|\bSPACES *\(": 1,
    },
    "RHA ALGOL": {
        r"(?<![\w ])\s*TEXT *\( *\w+ *,|\b(?:RWRITE|IOC|CHIN|CHOUT) *\(": 2,
        r"\bEND\s+FINISH\b": 1,
        r"\bSKIP *\( *\w+ *\)": 1,
        r"\w +# +\w|\bBYTE +ARRAY\b": 1,
    },
    "GIER ALGOL": {
        r"\A\s*ALGOL *[,<]|«[^»]*»|\b(?:WRITE ?CR|OUTCR|SKRV ?VR|TRYK ?VR)\b": 2,
        r"\b(?:WRITE ?TEXT|OUTTEXT|(?:SKRV|TRYK) ?TEKST) *\( *(?:«|≮|\|<|<\u0338|<<|\{<)": 3,
        r"\bGIER\b|\bSELECT *\( *[0-9]|\bLYN\b": 1,
    },
    "RC 4000 or RC 8000 ALGOL": {
        r"<:[^\n]*:>|(?:;|BEGIN)\s*ZONE +\w+ *[(;,]": 3,
        r"\b(?:WRITE *\( *OUT|READ *\( *IN) *,": 1,
        r"\w +(?:SHIFT|EXTRACT) +[\w(]|<\*[^\n]*\*>": 1,
    },
    "SIMULA": {
        r"(?:;|BEGIN)\s*(?:\w+ +)?CLASS +\w+ *[(;]|\bREF *\(\w+\) *\w": 2,
        r"\bOUTTEXT\b": 1,
        r"\bOUT(?:INT|FIX) *\(": 1,
        r"\b(?:OUT|IN)IMAGE\b": 1,
        r"\w *:- *(?:NEW|NONE|BLANKS|COPY)\b": 2,
    },
}
_ENOUGH = 2
_A_SLIP_OR_TWO = 2
_SAMPLE = 20_000
_UNDERLINING = lazily("\N{COMBINING LOW LINE}|(?<![A-Za-z0-9])_|(?<=_\\w)_")


def seems_to_be(text: str, errors: Sequence[range], *, parses: bool) -> str | None:
    """The system whose signs the text shows most, if it shows enough of any.

    `errors` has the offsets of each error in the closest dialect. That dialect `parses` the text if
    it can make a program of it at all.
    """
    code, offsets = _code_of(text)

    def is_at_an_error(match: re.Match[str]) -> bool:
        start, end = offsets[match.start()], offsets[match.end()]
        return not parses or any(each.start <= end and start < each.stop for each in errors)

    def score(system: str) -> float:
        found = [
            (weight, any(map(is_at_an_error, matches)))
            for sign, weight in _SIGNS[system].items()
            if (matches := [*re.finditer(sign, code, re.IGNORECASE | re.MULTILINE)])
        ]
        is_far = len(errors) > _A_SLIP_OR_TWO * (1 if any(wrong for _, wrong in found) else 2)
        return sum(weight for weight, is_wrong in found if is_wrong or is_far or weight < 0.5)

    best = max(_SIGNS, key=score)
    return best if score(best) >= _ENOUGH else None


def _code_of(text: str) -> tuple[str, list[int]]:
    """Its start and its end, without underlining, comments and strings; and where each bit was."""
    places = [*range(min(len(text), _SAMPLE)), *range(max(_SAMPLE, len(text) - 100), len(text))]
    code = "".join(text[at] for at in places)
    marks = {match.start() for match in _UNDERLINING.finditer(code)}
    places = [at for index, at in enumerate(places) if index not in marks]
    code = _ASIDES.sub(lambda aside: " " * len(aside[0]), _UNDERLINING.sub("", code))
    return code, [*places, len(text)]
