"""Sorts the cards of a FORTRAN II deck: statements, comments, and what is no FORTRAN."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.fortran.mistakes import reported
from nualgol.fortran.syntax import cards
from nualgol.fortran.syntax.fortran_ii import MODES
from univac1108.cards import COLUMNS, SOURCE_COLUMNS

COMMERCIAL = dict(zip("&#@<%", "+=')(", strict=True))
"""The dual characters: what a business machine shows for the holes of FORTRAN's."""

_DUALS = COMMERCIAL | dict.fromkeys("[¤⌑◊□", ")")
_CONTROL = re.compile(r"[*$‡]|ZZ|PARAM|\s*MON\$\$")
_DATA = re.compile(r"(?im)^[*$] *DATA\b.*\n?")
_ASSEMBLY = re.compile(r"\* *(?:FAP|SAP|SPS)\b")
_INSTRUCTION = re.compile(r"[SA][ 0-9]{4} ")
_END = re.compile(r".{6}\s*END\b")


class Written(NamedTuple):
    """One statement of the deck."""

    line: cards.Line
    mode: str
    """The letter in column 1, if there is one."""
    is_readable: bool = True
    """If not, the line is as it was punched."""

    @property
    def span(self) -> Span:
        return self.line.span(0, len(self.line.text.rstrip()))


class Deck(NamedTuple):
    statements: list[Written]
    comments: list[Span]


def data_of(source: Source) -> str | None:
    """What follows the monitor's DATA card, if the deck has one."""
    card = _DATA.search(source.text)
    return source.text[card.end() :] if card else None


def read(source: Source, report: Report, *, reads_all: bool, is_commercial: bool | None) -> Deck:
    """`is_commercial` says whether even Hollerith text has dual characters. None is to guess."""
    rows, comments = list[Span](), list[Span]()
    for span in _fortran_cards(source, report):
        (comments if span.text[:1] in ("C", "c") else rows).append(span)
    if is_commercial is None:
        punched = "".join(each.text[:SOURCE_COLUMNS] for each in rows)
        is_commercial = len(re.findall("[#%]", punched)) > len(re.findall("[=(]", punched))
    deck, modes = [], {}
    for span in rows:
        line, mode = span.text, span.text[0].upper()
        if is_commercial or re.match(r"(?i).{6} *FORMAT *%", line):
            line = line.translate(str.maketrans(_DUALS))
        if card := cards.card_at(
            source, span.row, " " + line[1:] if mode in MODES else line, reads_all
        ):
            is_cut = len(line.rstrip()) > COLUMNS or " " not in line[SOURCE_COLUMNS - 1 :][:2]
            deck.append(card if is_cut else card._replace(lost=None))
            modes[span.row] = mode * (mode in MODES)
    return Deck([*_statements(deck, modes, report)], comments)


def _statements(deck: list[cards.Card], modes: dict[int, str], report: Report) -> Iterator[Written]:
    for raw in filter(None, cards.joined(deck, report)):
        mode = modes[raw.source.line_of(raw.offsets[0])]
        found = [Written(raw, mode, is_readable=False)]
        with reported(report):
            found = [Written(each, mode) for each in cards.condensed(raw, _DUALS)]
        yield from found


def _fortran_cards(source: Source, report: Report) -> Iterator[Span]:
    """Pass over control cards, other languages and data, and say so."""
    in_assembly = follows_an_instruction = False
    for row, line in enumerate(source.text.split("\n"), 1):
        span = Span(source, source.line_start(row), source.line_start(row) + len(line))
        is_instruction = bool(_INSTRUCTION.match(line))
        if in_assembly:
            in_assembly = not _END.match(line)
        elif _DATA.match(line):
            report.warning(Compile.LEFT_OUT, span, "so is the data after it; keep that in a file")
            return
        elif _ASSEMBLY.match(line) or is_instruction:
            in_assembly = not is_instruction
            if not follows_an_instruction:
                hint = "this code is not FORTRAN, and is left out; write it again in FORTRAN"
                report.error(Compile.NOT_CONVERTED, span, hint)
        elif _CONTROL.match(line):
            hint = "it is a control card of the old system; give the new system's own"
            report.warning(Compile.LEFT_OUT, span, hint)
        elif line.strip():
            yield span
        follows_an_instruction = is_instruction
