"""Says which dialects a text may be in, and in which order to try them.

1. `--dialect` settles it, and so does a dialect's signature.
2. A text that compiles as NU ALGOL, or with the first names of the Reports' dialect, is read so.
3. Otherwise the dialect is the one that supplies the names which the text leaves undeclared. If
   several do, the way in which its keywords are marked decides.
"""

import re
from collections.abc import Collection
from typing import NamedTuple

from nualgol.dialects import environments
from nualgol.dialects.record import Dialect
from nualgol.dialects.stropping import PLAIN as PLAIN
from nualgol.dialects.stropping import Stropping
from nualgol.dialects.systems import DIALECTS, FIRST_REPORT, FIRST_REPORT_WITH_ELEMENTS, NU, REPORT
from nualgol.host.patterns import lazily

_SAMPLE = 50_000
_ASIDES = lazily(r"""(?i:\bCOMMENT\b)[^$;]*|(')[^'\n]*'|(")(?:\\.|[^"\\\n])*+"?""")
_SURELY_NU = lazily(r"\$|<<|\bWRITE *\(|(?i:\b(?:READ *\(|(?:RE)?SET [A-Z]|OPTION '|REAL2\b))")
_SURELY_REPORT = lazily(r"(?i:\b(?:(?:OUT|IN)(?:STRING|INTEGER|REAL|CHAR)|NEWLINE)\b|\bOWN +\w)")
_PROBABLY_NU = lazily(r"(?i:\b(?:LSS|LEQ|EQL|GEQ|GTR|NEQ)\b)|'|\bwrite *\((?!\")")
_PROBABLY_REPORT = lazily(r'[<>≤≥≠#%^↑"]|\bprint\(|\bgo to\b|\bBoolean\b')


class Guess(NamedTuple):
    """What a text's file name and look suggest, before any of it is parsed."""

    order: tuple[Dialect, ...]
    """The first of these in which it compiles is its dialect."""
    likelier: Dialect
    """If it compiles in none, the errors to show are this one's or those of a relative."""
    other: Dialect
    family: Dialect
    """The one of `order` whose reading serves for all the other systems."""


def guess(name: str, text: str, stropping: Stropping, *, has_elements: bool = False) -> Guess:
    """The dialects to try first, given a text's file name and how its keywords are marked."""
    report = FIRST_REPORT_WITH_ELEMENTS if has_elements else FIRST_REPORT
    is_marked = stropping != PLAIN or name.lower().endswith(".a60")
    likelier, other = (report, NU) if is_marked or _looks_like_report(text) else (NU, report)
    return Guess((report, NU) if is_marked else (NU, report), likelier, other, report)


def by_signature(text: str) -> Dialect | None:
    """The dialect that something in the text settles, such as its first line."""
    signed = (each for each in DIALECTS.values() if each.signature)
    return next((each for each in signed if re.search(each.signature, text[:_SAMPLE])), None)


def by_telltale(text: str, stropping: Stropping) -> tuple[Dialect, str] | None:
    """A system that the text seems to be for, if it leaves this name undeclared."""
    for each in DIALECTS.values():
        if (
            each.telltale
            and stropping in each.spelling.usual_marks
            and (call := re.search(each.telltale, text))
        ):
            return each, call[1]
    return None


def for_element(first: Guess, user: Dialect) -> tuple[Dialect, ...]:
    """The dialects to try for an element. It takes its user's, if it can."""
    if user.spelling.keywords is first.family.spelling.keywords:
        return DIALECTS[user.name], NU
    return first.order


def by_names(undeclared: Collection[str], stropping: Stropping) -> tuple[list[Dialect], bool]:
    """The systems that supply most of these names, best first, and whether they supply all."""
    relatives = [
        each for each in DIALECTS.values() if each.spelling.keywords is REPORT.spelling.keywords
    ]
    lacking = {
        each: sum(
            not environments.supplies(each, name) for name in undeclared if not name.isdigit()
        )
        for each in relatives
    }
    fewest = min(lacking.values())
    best = [each for each in relatives if lacking[each] == fewest]
    return sorted(best, key=lambda each: stropping not in each.spelling.usual_marks), not fewest


def _looks_like_report(text: str) -> bool:
    code = _ASIDES.sub(lambda aside: aside[1] or aside[2] or "", text)
    nu, report = (len(each.findall(code)) for each in (_SURELY_NU, _SURELY_REPORT))
    if nu or report:
        return report > nu
    if re.search(r"(?<![:<>!=])=(?!=)", code) and ":=" not in code:
        return False
    return len(_PROBABLY_REPORT.findall(code)) + (":=" in code) > len(_PROBABLY_NU.findall(code))


def stropping_of(text: str) -> Stropping:
    return REPORT.spelling.marks_in(text)
