"""Joins the cards into statements, and takes the blanks and the Hollerith constants out of them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import name_character
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax.tree import Label, Words
from nualgol.syntax import cards
from univac1108 import fieldata
from univac1108.cards import SOURCE_COLUMNS, as_punched
from univac1108.fieldata import PER_WORD

HOLLERITH = "'"
"""Stands in a statement's text for a whole constant."""

_TEXT_COLUMN = 6
_FORMAT = re.compile(r" *F *O *R *M *A *T *(?=\()", re.IGNORECASE)
_ASSIGNED = re.compile(r"\([^'\"Hh*!]*\) *=")
_BEFORE_HOLLERITH = re.compile(r"(?:[-+(),/=*]|[A-Z]\.|^STOP|^PAUSE)([0-9]{1,4})$")
_SIZED_TYPE = re.compile(r"(?:REAL|INTEGER|LOGICAL|COMPLEX)\*[0-9]+$")
_QUOTED = re.compile(r"'((?:[^']|'')*+)'|\"((?:[^\"]|\"\")*+)\"")


class Line(NamedTuple):
    """One statement."""

    source: Source
    label: Label | None
    text: str
    """In capitals and without blanks; but that of a FORMAT statement is its list, as written."""
    offsets: list[int]
    constants: dict[int, Words]
    is_format: bool = False

    def span(self, start: int, end: int) -> Span:
        if start >= min(end, len(self.offsets)):
            at = self.offsets[start] if start < len(self.offsets) else self.offsets[-1] + 1
            return Span(self.source, at, at)
        last = self.constants[end - 1].span.end if end - 1 in self.constants else 0
        return Span(
            self.source,
            self.offsets[start],
            last or self.offsets[min(end, len(self.offsets)) - 1] + 1,
        )


def lines(source: Source, report: Report, *, reads_all: bool) -> Iterator[Line | None]:
    """None stands for a statement that is in error."""
    for raw in _joined(source, report, reads_all):
        found: list[Line | None] = [None]
        with reported(report):
            found = [*_condensed(raw)] if raw else found
        yield from found


def _joined(source: Source, report: Report, reads_all: bool) -> Iterator[Line | None]:
    current: Line | None = None
    pieces: list[str] = []
    lost = []
    for row, card in enumerate(source.text.split("\n"), 1):
        start = source.line_start(row) + len(card) - len(card.lstrip("\f"))
        card = as_punched(card.lstrip("\f")).rstrip()
        head, tab, _ = card[:_TEXT_COLUMN].partition("\t")
        first = len(head) + 1 if tab else _TEXT_COLUMN
        continues = (
            card[first : first + 1] in tuple("123456789")
            if tab
            else card[5:6] not in ("", " ", "0")
        )
        first += bool(tab and continues)
        end = None if reads_all else first + SOURCE_COLUMNS - _TEXT_COLUMN
        if (
            not card[:end].strip()
            or card[0] in "Cc*$.!"
            or (card.lstrip()[0] == "!" and not continues)
        ):
            continue
        if end and card[end:].strip() and not cards.has_sequence_numbers(card):
            lost.append(Span(source, start + end, start + len(card)))
        digits = head[:5].replace(" ", "")
        field = Span(source, start, start + len(head[:5].rstrip()))
        if not re.fullmatch("[0-9]*", digits) or (continues and (digits or not current)):
            hint = (
                "a statement starts in column 7, after its number; column 6 continues a statement"
            )
            report.error(
                Compile.ILLEGAL_CONSTRUCTION, field._replace(end=start + _TEXT_COLUMN), hint
            )
            yield None
            continue
        if not continues or not current:
            if current:
                yield current._replace(text="".join(pieces))
            current, pieces = (
                Line(source, Label(int(digits), field) if digits else None, "", [], {}),
                [],
            )
        pieces.append(card[first:end].ljust(SOURCE_COLUMNS - _TEXT_COLUMN))
        last = start + len(card)
        current.offsets.extend(
            min(at, last) for at in range(start + first, start + first + len(pieces[-1]))
        )
    if current:
        yield current._replace(text="".join(pieces))
    if lost:
        hint = "FORTRAN reads 72 columns; continue the statement, or give --columns all"
        report.warning(Compile.COLUMNS_IGNORED, lost[0], hint)


def _condensed(raw: Line) -> Iterator[Line]:
    """A $ outside parentheses starts another statement."""
    if (format := _FORMAT.match(raw.text)) and not _ASSIGNED.match(raw.text, format.end()):
        text = raw.text[format.end() :].rstrip()
        yield raw._replace(text=text, offsets=raw.offsets[format.end() :], is_format=True)
        return
    line, at, depth = raw._replace(offsets=[], constants={}), 0, 0
    kept: list[str] = []
    while at < len(raw.text):
        character, start = raw.text[at], at
        character = character.upper() if character.isascii() else character
        at += 1
        count = (
            _BEFORE_HOLLERITH.search("".join(kept[-10:]))
            if character in "HLR" and kept[-1:] < [":"]
            else None
        )
        if count and not _SIZED_TYPE.match("".join(kept[:12])):
            first, at = line.offsets[-len(count[1])], at + int(count[1])
            del kept[-len(count[1]) :], line.offsets[-len(count[1]) :]
            span = raw.span(start, at)._replace(start=first)
            if at > len(raw.text) or not int(count[1]):
                raise Mistake(
                    Compile.UNCLOSED_STRING,
                    span,
                    f"{count[1]} characters do not follow this {character}",
                )
            constant = _hollerith(raw.text[start + 1 : at], character, span)
        elif character in "'\"":
            if not (quoted := _QUOTED.match(raw.text, start)):
                raise Mistake(
                    Compile.UNCLOSED_STRING, raw.span(start, at), "this quote is not closed"
                )
            at = quoted.end()
            constant = _hollerith(
                quoted[0][1:-1].replace(character * 2, character), "H", raw.span(start, at)
            )
        else:
            depth += (character == "(") - (character == ")")
            if character == "!":
                while at < len(raw.text) and raw.offsets[at] - raw.offsets[at - 1] <= 1:
                    at += 1
            elif character == "$" and not depth:
                yield from [line._replace(text="".join(kept))] * bool(kept)
                line, kept = line._replace(label=None, offsets=[], constants={}), []
            elif not character.isspace():
                kept.append(character)
                line.offsets.append(raw.offsets[start])
            continue
        line.constants[len(kept)] = constant
        kept.append(HOLLERITH)
        line.offsets.append(constant.span.start)
    if kept:
        yield line._replace(text="".join(kept))
    elif line.label:
        raise Mistake(
            Compile.IMPROPER_OPERAND,
            line.label.span,
            "this number has no statement; write CONTINUE",
        )


def _hollerith(text: str, letter: str, span: Span) -> Words:
    """H fills its last word with blanks, L with zeros, and R with zeros from the left."""
    try:
        codes = fieldata.encode(text or " ")
    except fieldata.NotFieldataError as error:
        hint = f"Fieldata has no {name_character(error.character)}"
        raise Mistake(Compile.ILLEGAL_CHARACTER, span, hint) from None
    whole = len(codes) - len(codes) % PER_WORD
    zeros = bytes(-len(codes) % PER_WORD)
    codes = {"H": codes, "L": codes + zeros, "R": codes[:whole] + zeros + codes[whole:]}[letter]
    return Words(fieldata.pack(codes), span, codes)
