"""Takes the line numbers out of the left margin of a listing, such as `cat -n` or ours makes."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.host.patterns import lazily
from nualgol.syntax import cards
from univac1108.cards import COLUMNS

_NUMBER = lazily(r"[ \f]*+([0-9]{1,8})(?:[:.)*]| *\|)?(?=\s|$)")
_OUR_MARKS = lazily(r" *[0-9]+  ((?>(?:[BE][0-9]+ )*))")
_OUR_FIRST_BEGIN = lazily(r"(?m)^[ 0-9]{5}  B1(?: [BE][0-9]+)* {2,}\S")
_OUR_MESSAGE = lazily(r"BLOCK [0-9]+ LEVEL [0-9]+ (?:BEGIN|END)S AT LINE [0-9]+")
_OUR_MARK_COLUMNS = 12
_FORTRAN_STATEMENT = lazily(r"[ 0-9]{5}[ 0][A-Za-z]|[Cc*]|[0-9]*\t")
_WIDEST_GAP = 16


def without_margin(source: Source) -> Source | None:
    """The text without its line numbers, or None unless most lines start with rising numbers."""
    if source.margins or not re.search(r"(?m)^[ \f]*[0-9]", source.text[:2000]):
        return None
    lines = source.text.split("\n")
    found = [_NUMBER.match(line) for line in lines]
    numbers = [int(each[1]) for each in found if each]
    written = sum(bool(line.strip()) and not _OUR_MESSAGE.match(line) for line in lines)
    falls = sum(later <= earlier for earlier, later in pairwise(numbers))
    if 3 * len(numbers) < 2 * written or 5 * falls > len(numbers):
        return None
    if _OUR_FIRST_BEGIN.search(source.text):
        widths = [*map(_our_margin, lines)]
    else:
        ends = [each.end() if each else 0 for each in found]
        choices = [*_possible_widths(lines, ends)] or [ends]
        widths = max(choices, key=lambda choice: _fit(_cut(lines, choice), source.language))
    return Source(
        source.name,
        "\n".join(_cut(lines, widths)),
        source.language,
        dialect=source.dialect,
        is_double=source.asks_for_double,
        is_library=source.is_library,
        origins=source.origins,
        margins=widths,
    )


def margin_warnings(source: Source) -> list[Diagnostic]:
    """One warning if the source has lost its margin, and otherwise none."""
    report = Report()
    if source.margins:
        row = next(row for row, width in enumerate(source.margins, 1) if width)
        start = source.line_start(row)
        hint = "the text is read without them, and a diagnostic counts the lines of the file"
        report.warning(Compile.MARGIN_IGNORED, Span(source, start, start), hint)
    return report.diagnostics


def _our_margin(line: str) -> int:
    if marks := _OUR_MARKS.match(line + "  "):
        return marks.start(1) + max(_OUR_MARK_COLUMNS, len(marks[1]))
    return len(line) if _OUR_MESSAGE.match(line) else 0


def _possible_widths(lines: list[str], ends: list[int]) -> Iterator[list[int]]:
    """Margins that cut off nothing but numbers and blanks, the widest first."""
    starts = [
        len(line) - len(line[end:].lstrip(" ")) + line[end:].lstrip(" ").startswith("\t")
        if line[end:].strip()
        else end + 2 * _WIDEST_GAP
        for line, end in zip(lines, ends, strict=True)
    ]
    for gap in range(_WIDEST_GAP, 0, -1):
        for widths in (
            [end and max(ends) + gap for end in ends],
            [end and end + gap for end in ends],
        ):
            if all(width <= start for width, start in zip(widths, starts, strict=True)):
                yield widths


def _cut(lines: Iterable[str], widths: Iterable[int]) -> list[str]:
    return [line[width:] for line, width in zip(lines, widths, strict=True)]


def _fit(lines: list[str], language: Language) -> int:
    """How well the lines stand in the columns of a card."""
    if language is Language.FORTRAN:
        return sum(bool(_FORTRAN_STATEMENT.match(line)) for line in lines)
    full_cards = sum(len(line.rstrip()) == COLUMNS for line in lines)
    return (1 + full_cards) * cards.has_sequence_numbers("\n".join(lines))
