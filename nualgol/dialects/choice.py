"""Says in which order to try the dialects on a text. The first in which it compiles is its own.

The *relatives* are the Reports' dialect and the systems that are spelt much like it. Any of them
parses nearly any text of another, so one parse tells which names the text leaves undeclared, and
those tell which relative it needs.

For a program that nobody has named a dialect for, the order is:

1. A dialect whose *signature* the text has, and then no other.
2. A dialect whose *telltale* it has: a call that the next step would compile, and then fail in.
3. NU ALGOL, and the Reports' dialect with its first names. That comes first for a marked text.
4. The relatives that supplied all its undeclared names in the last release. The marks of its
   keywords break a tie.
5. The dialects that supply them today.

So whatever compiled under a release is read as it was then, whatever has been added to `stdlib`.
"""

import re
from collections.abc import Collection, Iterator
from typing import Protocol

from nualgol.dialects import environments
from nualgol.dialects.record import Dialect
from nualgol.dialects.stropping import PLAIN, Stropping
from nualgol.dialects.systems import DIALECTS, FIRST_REPORT, FIRST_REPORT_WITH_ELEMENTS, NU, REPORT
from nualgol.host.patterns import lazily

_SAMPLE = 50_000
_ASIDES = lazily(r"""(?i:\bCOMMENT\b)[^$;]*|(')[^'\n]*'|(")(?>(?:\\.|[^"\\\n])*)"?""")
_SURELY_NU = lazily(r"\$|<<|\bWRITE *\(|(?i:\b(?:READ *\(|(?:RE)?SET [A-Z]|OPTION '|REAL2\b))")
_SURELY_REPORT = lazily(
    r"(?i:\b(?:(?:OUT|IN)(?:STRING|INTEGER|REAL|CHAR)|NEWLINE)\b|\bOWN +\w|\bCODE +[0-9]+;)"
)
_PROBABLY_NU = lazily(r"(?i:\b(?:LSS|LEQ|EQL|GEQ|GTR|NEQ)\b)|'|\bwrite *\((?![^;]*\")")
_PROBABLY_REPORT = lazily(r'[<>≤≥≠#%^↑"]|\bprint\(|\bgo to\b|\bBoolean\b')


class Written(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def text(self) -> str: ...


class Subject(Written, Protocol):
    """A text, which can be asked how it fares in a dialect. Each answer may cost a compilation."""

    def undeclared(self, dialect: Dialect) -> list[str]:
        """The names that neither the text nor its elements and libraries declare."""

    def unknown(self, dialect: Dialect) -> int | None:
        """How many of those are not standard either. None if it has syntax errors."""

    def is_at_fault(self, dialect: Dialect) -> bool:
        """Whether the text itself has errors, and not only its elements."""


def for_program(subject: Subject, *, has_elements: bool) -> Iterator[Dialect]:
    if signed := _by_signature(subject.text):
        yield signed
        return
    for each in DIALECTS.values():
        is_marked_so = each.telltale and marks_of(subject) in each.spelling.usual_marks
        call = is_marked_so and re.search(each.telltale, subject.text)
        if call and call[1] in subject.undeclared(each):
            yield each
    report = FIRST_REPORT_WITH_ELEMENTS if has_elements else FIRST_REPORT
    for each in _in_usual_order(subject, report):
        if not _needs_a_new_name(subject, each):
            yield each
            if each is NU and _fails_only_by_its_elements(subject):
                return  # another dialect would only hide their errors
    names = subject.undeclared(report)
    yield from _suppliers(names, marks_of(subject), as_released=True)
    yield NU
    yield from _suppliers(names, marks_of(subject))


def for_element(subject: Subject, user: Dialect) -> Iterator[Dialect]:
    """An element takes the dialect of the program that uses it, if it can."""
    if user.spelling.marks:
        yield from (DIALECTS[user.name], NU)
        return
    unknown = None if is_marked(subject) else subject.unknown(NU)
    if unknown == 0:
        yield NU
    marks = PLAIN if subject.unknown(FIRST_REPORT) == 0 else marks_of(subject)
    relative = nearest_relative(subject.undeclared(FIRST_REPORT), marks)
    is_worse = unknown is not None and (subject.unknown(relative) or 0) >= unknown
    yield from (NU, relative) if is_worse else (relative, NU)


def for_entry(subject: Subject) -> Iterator[Dialect]:
    """For what is typed at a prompt whose dialect is still open."""
    yield from _in_usual_order(subject, REPORT)
    if subject.unknown(REPORT) is not None:
        yield from _suppliers(subject.undeclared(REPORT), marks_of(subject))


def for_errors(subject: Subject) -> list[Dialect]:
    """Those whose errors are worth showing if the text compiles in none, the likeliest first."""
    if signed := _by_signature(subject.text):
        return [signed]
    code, is_like_nu = _code(subject), by_look(subject) is NU
    is_surely_nu = is_like_nu and _SURELY_NU.search(code) and ("$" in code or ":=" not in code)
    if is_surely_nu or _fails_only_by_its_elements(subject):
        return [NU]
    relative = nearest_relative(subject.undeclared(REPORT), marks_of(subject))
    return [NU, relative] if is_like_nu else [relative]


def by_look(written: Written) -> Dialect:
    """The dialect that a text's file name and look suggest, before any of it is parsed."""
    if is_marked(written):
        return REPORT
    code = _code(written)
    nu, report = (len(each.findall(code)) for each in (_SURELY_NU, _SURELY_REPORT))
    if not (nu or report or (re.search(r"(?<![:<>!=])=(?!=)", code) and ":=" not in code)):
        nu = len(_PROBABLY_NU.findall(code))
        report = len(_PROBABLY_REPORT.findall(code)) + (":=" in code)
    return REPORT if report > nu else NU


def other_than(dialect: Dialect) -> Dialect:
    """The other of the two readings that a plain text can have."""
    return REPORT if dialect is NU else NU


def rival_of(dialect: Dialect) -> Dialect | None:
    """The dialect whose programs this one may take for its own, and give other results."""
    return REPORT if dialect is NU else None


def nearest_relative(undeclared: Collection[str], marks: Stropping = PLAIN) -> Dialect:
    """The one that supplies the most of these names."""
    suppliers = _suppliers(undeclared, marks, as_released=True)
    return next(iter(suppliers), None) or min(
        _relatives(marks), key=lambda each: len(_lacking(each, undeclared, as_released=False))
    )


def marks_of(written: Written) -> Stropping:
    return REPORT.spelling.marks_in(written.text)


def is_marked(written: Written) -> bool:
    """Whether its keywords or its file's name say that it is no NU ALGOL."""
    return marks_of(written) is not PLAIN or written.name.lower().endswith(".a60")


def _in_usual_order(written: Written, report: Dialect) -> tuple[Dialect, Dialect]:
    return (report, NU) if is_marked(written) else (NU, report)


def _by_signature(text: str) -> Dialect | None:
    signed = (each for each in DIALECTS.values() if each.signature)
    return next((each for each in signed if re.search(each.signature, text[:_SAMPLE])), None)


def _relatives(marks: Stropping = PLAIN) -> list[Dialect]:
    """Those whose usual marks these are come first."""
    found = [each for each in DIALECTS.values() if each.spelling.marks]
    return sorted(found, key=lambda each: marks not in each.spelling.usual_marks)


def _lacking(dialect: Dialect, names: Collection[str], *, as_released: bool) -> list[str]:
    """A number stands for a body of "CODE", which no dialect's name decides."""
    named = (each for each in names if not each.isdigit())
    return [it for it in named if not environments.supplies(dialect, it, as_released=as_released)]


def _suppliers(
    names: Collection[str], marks: Stropping, *, as_released: bool = False
) -> list[Dialect]:
    return [it for it in _relatives(marks) if not _lacking(it, names, as_released=as_released)]


def _needs_a_new_name(subject: Subject, dialect: Dialect) -> bool:
    new = environments.added_since_the_release(dialect)
    names = subject.undeclared(dialect) if new else []
    return any(environments.spelling_of(each, dialect) in new for each in names)


def _fails_only_by_its_elements(subject: Subject) -> bool:
    return not subject.is_at_fault(NU) and by_look(subject) is NU


def _code(written: Written) -> str:
    """The text without its comments, and with one quote for each string."""
    return _ASIDES.sub(lambda aside: aside[1] or aside[2] or "", written.text)
