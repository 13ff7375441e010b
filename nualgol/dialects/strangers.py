"""Recognises the relatives of ALGOL 60 that do not run here, so that one message can name them.

A sign counts 2 if only that system has it, and 1 if it could be a slip. It takes 2 to be named.
"""

import re

from nualgol.host.patterns import lazily

_ASIDES = lazily(r"""(?i)\bcomment\b[^;$]*|(?<=[(,])\s*(?:"[^"\n]*"|'[^'\n]*')""")
_TITLE = r"\A\s*+(?!\W*(?:BEGIN|COMMENT)\b)[\w /.-]++(?:[;'→]|\n)\W*BEGIN\b"

_SIGNS = {
    "Elliott 803 or 903 ALGOL": {
        r"\A(?=[^;$]*\Z)(?=[\s\S]*^[^'\n]*\bBEGIN\b)(?:[\s\S]*?^[^'\n]*'\s*$){2}": 2,
        r'"(?:PRINT|READ)"': 2,
        r"\b(?:PRINT|READ) +[A-Z£`]": 1,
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
        r"\b(?:INTEGER|REAL|LOGICAL) +(?:VALUE|RESULT)\b|\w *:: *\w": 2,
        r"\bLOGICAL +\w|\bLONG +REAL\b": 1,
        r"\bFOR +\w+ *:= *\w+ +UNTIL\b": 1,
        r"\bSTRING *\( *[0-9]+ *\)": 1,
        r"\bEND *\.\s*\Z": 1,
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
_SAMPLE = 20_000


def seems_to_be(text: str) -> str | None:
    """The system whose signs the text shows most, if it shows enough of any."""
    code = _ASIDES.sub(" ", text if len(text) <= _SAMPLE else text[:_SAMPLE] + text[-100:])
    code = re.sub("\N{COMBINING LOW LINE}|(?<![A-Za-z0-9])_|(?<=_\\w)_", "", code)

    def score(system: str) -> int:
        signs = _SIGNS[system].items()
        return sum(weight for sign, weight in signs if re.search(sign, code, re.I | re.M))

    best = max(_SIGNS, key=score)
    return best if score(best) >= _ENOUGH else None
