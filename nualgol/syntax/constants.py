"""The type and value of a constant, from the way it is written (Table 4-1, section 4.5.1)."""

import re

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Span
from nualgol.diagnostics.wording import name_character
from nualgol.syntax.tree import Invalid, Literal
from nualgol.values import decimals
from nualgol.values.display import REAL_DIGITS
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, STRING
from univac1108 import double, fieldata, single
from univac1108.cards import SOURCE_COLUMNS
from univac1108.word import MAX_INTEGER

# In 1..2 the dots are a colon.
NUMBER = r"(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:&&?[-+]?[0-9]+)?|&&?[-+]?[0-9]+"
COMPLEX_NUMBER = rf"<\s*([-+]?)\s*({NUMBER})\s*,\s*([-+]?)\s*({NUMBER})\s*>"


def number(span: Span, report: Report) -> Literal | Invalid:
    digits, ten, exponent = re.split("(&+|$)", span.text, maxsplit=1)
    is_long = ten == "&&" or len(digits.replace(".", "").lstrip("0")) > REAL_DIGITS
    return number_from(digits, exponent, span, report, is_long=is_long)


def number_from(
    digits: str, exponent: str, span: Span, report: Report, *, is_long: bool
) -> Literal | Invalid:
    """The constant with these digits. `is_long` makes it a REAL2 unless it is an INTEGER."""
    has_real2 = span.source.language is Language.ALGOL and span.dialect.has_real2
    whole, is_whole = digits.lstrip("0") or "0", digits.isdigit() and not exponent
    if is_whole and len(whole) <= len(str(MAX_INTEGER)) and int(whole) <= MAX_INTEGER:
        return Literal(INTEGER, int(whole), span)
    if is_whole and not span.dialect.spelling.has_wide_constants:
        hint = f"an INTEGER stops at {MAX_INTEGER}"
        hint += "; with a decimal point this would be a REAL2" * has_real2
    else:
        exact = decimals.exact(digits or "1", exponent)
        try:
            if is_long or span.source.is_double:
                return Literal(REAL2, double.nearest(exact), span)
            return Literal(REAL, single.nearest_exact(exact), span)
        except OverflowError:
            if span.dialect.spelling.has_wide_constants:
                report.warning(Compile.LARGEST_REAL, span, "a real stops at about 9.0&&307 here")
                return Literal(REAL2, double.LARGEST, span)
            how = "written with &&" if has_real2 else "which --double gives"
            hint = f"a REAL stops at about 1.7&38 and a REAL2, {how}, at about 9.0&&307"
    report.error(Compile.ILLEGAL_NUMBER, span, hint)
    return Invalid(span)


def complex_number(span: Span, written: str, report: Report) -> Literal | Invalid:
    def part(sign: str, text: str) -> float:
        digits, _, exponent = text.replace("&&", "&").partition("&")
        return single.nearest_exact(decimals.exact(sign + (digits or "1"), exponent))

    match = re.fullmatch(COMPLEX_NUMBER, written)
    assert match
    try:
        return Literal(COMPLEX, complex(part(*match.group(1, 2)), part(*match.group(3, 4))), span)
    except OverflowError:
        report.error(Compile.ILLEGAL_NUMBER, span, "each part of a COMPLEX stops at about 1.7&38")
        return Invalid(span)


def string(span: Span, quoted: str, report: Report) -> Literal | Invalid:
    """A string constant. One that runs on to the next card includes the blanks up to column 72."""
    *cards, last = quoted[1:-1].split("\n")
    text, room = "", SOURCE_COLUMNS - span.column
    for card in cards:
        text += card.rstrip(" ").ljust(room)
        room = SOURCE_COLUMNS
    try:
        return Literal(STRING, fieldata.encode((text + last).replace("''", "'")), span)
    except fieldata.NotFieldataError as error:
        at = span.start + quoted.index(error.character)
        hint = f"a string holds only Fieldata, which has no {name_character(error.character)}"
        report.error(Compile.ILLEGAL_CHARACTER, Span(span.source, at, at + 1), hint)
        return Invalid(span)
