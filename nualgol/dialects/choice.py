"""Guesses whether a text is NU ALGOL or the ALGOL 60 of the Reports."""

import re

from nualgol.syntax.report.stropping import PLAIN, stropping_of

_ASIDES = re.compile(r"""(?i:\bCOMMENT\b)[^$;]*|(')[^'\n]*'|(")(?:\\.|[^"\\\n])*+"?""")
_SURELY_NU = re.compile(r"\$|<<|\bWRITE *\(|(?i:\b(?:READ *\(|(?:RE)?SET [A-Z]|OPTION '|REAL2\b))")
_SURELY_REPORT = re.compile(
    r"(?i:\b(?:(?:OUT|IN)(?:STRING|INTEGER|REAL|CHAR)|NEWLINE)\b|\bOWN +\w)"
)
_PROBABLY_NU = re.compile(r"(?i:\b(?:LSS|LEQ|EQL|GEQ|GTR|NEQ)\b)|'|\bwrite *\((?!\")")
_PROBABLY_REPORT = re.compile(r'[<>≤≥≠#%^↑"]|\bprint\(|\bgo to\b|\bBoolean\b')


def is_marked_as_report(text: str, name: str) -> bool:
    return name.lower().endswith(".a60") or stropping_of(text) is not PLAIN


def looks_like_report(text: str) -> bool:
    code = _ASIDES.sub(lambda aside: aside[1] or aside[2] or "", text)
    nu, report = (len(each.findall(code)) for each in (_SURELY_NU, _SURELY_REPORT))
    if nu or report:
        return report > nu
    if re.search(r"(?<![:<>!=])=(?!=)", code) and ":=" not in code:
        return False
    return len(_PROBABLY_REPORT.findall(code)) + (":=" in code) > len(_PROBABLY_NU.findall(code))
