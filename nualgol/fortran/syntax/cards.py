"""Joins the cards into statements, and takes the blanks and the Hollerith constants out of them."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import name_character
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax.fortran_ii import MODES, needs_the_option
from nualgol.fortran.syntax.tree import Label, Words
from nualgol.syntax import cards
from univac1108 import fieldata
from univac1108.cards import SOURCE_COLUMNS, as_punched
from univac1108.fieldata import PER_WORD

HOLLERITH = "'"
"""Stands in a statement's text for a whole constant."""

COMMENT_MARKS = "!@"
"""Each makes the rest of its card a comment."""

_TEXT_COLUMN = 6
_TEXT_WIDTH = SOURCE_COLUMNS - _TEXT_COLUMN
_STATEMENT = re.compile(
    r"(?i)(?:STOP|RETURN|END|CONTINUE|CALL|GO ?TO|IF|DO|READ|WRITE|PRINT)\b|[A-Z][A-Z0-9]* *="
)
_LOST_STATEMENT = re.compile(r"CALL +[A-Z][A-Z0-9]{0,11} *(?:\(.*\))? *|CONTINUE *")
_MODE_CARD = re.compile(rf"[{''.join(MODES)}][0-9]*")
_MAY_GO_ON = re.compile(r"(?i) *(?:FORMAT|IF *\(.*\) *$|DATA )")
_FORMAT = re.compile(r" *F *O *R *M *A *T *(?=\()", re.IGNORECASE)
_ASSIGNED = re.compile(r"\([^'\"Hh*!]*\) *=")
_BEFORE_HOLLERITH = re.compile(r"(?:[-+(),/=*]|[A-Z]\.|^STOP|^PAUSE)([0-9]{1,4})$")
_SIZED_TYPE = re.compile(r"(?:REAL|INTEGER|LOGICAL|COMPLEX)\*[0-9]+$")
_QUOTED = re.compile(r"'((?>(?:[^']|'')*))'|\"((?>(?:[^\"]|\"\")*))\"")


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
        first, last = self.offsets[start], last or self.offsets[min(end, len(self.offsets)) - 1] + 1
        return Span(self.source, first, max(first, last))


def lines(source: Source, report: Report, *, reads_all: bool) -> Iterator[Line | None]:
    """None stands for a statement that is in error."""
    for raw in joined(_deck(source, report, reads_all), report):
        found: list[Line | None] = [None]
        with reported(report):
            found = [*condensed(raw)] if raw else found
        yield from found


class Card(NamedTuple):
    number: Span
    """The first six columns."""
    digits: str
    continues: bool
    text: str
    offsets: list[int]
    lost: Span | None
    """What stands after column 72, unless it is a sequence number."""


def card_at(source: Source, row: int, line: str, reads_all: bool) -> Card | None:
    """None for a comment."""
    start = source.line_start(row) + len(line) - len(line.lstrip("\f"))
    line = as_punched(line.lstrip("\f")).rstrip()
    head, tab, _ = line[:_TEXT_COLUMN].partition("\t")
    continues = bool(re.match("[1-9]", line[len(head) + 1 :]) if tab else head[5:].strip(" 0"))
    first = len(head) + 1 + continues if tab else _TEXT_COLUMN
    end = len(line) if reads_all else first + _TEXT_WIDTH
    if (
        not line[:end].strip()
        or line[0] in "Cc*$.!"
        or (line.lstrip()[0] in COMMENT_MARKS and not continues)
    ):
        return None
    text, last = line[first:end].ljust(_TEXT_WIDTH), start + len(line)
    offsets = [min(start + first + at, last) for at in range(len(text))]
    is_cut = line[end:].strip() and not cards.has_sequence_numbers(line) and " @" not in line
    lost = Span(source, start + end, last) if is_cut else None
    number = Span(source, start, start + len(head.rstrip()))
    return Card(number, head[:5].replace(" ", ""), continues, text, offsets, lost)


def _deck(source: Source, report: Report, reads_all: bool) -> list[Card]:
    deck = []
    for row, line in enumerate(source.text.split("\n"), 1):
        if card := card_at(source, row, line, reads_all):
            deck.append(card)
        elif _LOST_STATEMENT.fullmatch(line[:SOURCE_COLUMNS].upper()):
            span = Span(source, source.line_start(row), source.line_start(row) + 1)
            hint = "it has a C in column 1; a statement starts in column 7"
            report.warning(Compile.COMMENT_CARD, span, hint)
    return deck


def joined(deck: list[Card], report: Report) -> Iterator[Line | None]:
    """Each statement with its continuations, as it was punched."""
    held: list[Card] = []
    for card in deck:
        if not re.fullmatch("[0-9]*", card.digits) or (
            card.continues and (card.digits or not held)
        ):
            hint = "a statement starts in column 7, after its number; column 6 continues one"
            if _MODE_CARD.fullmatch(card.digits) and card.number.text[0].isalpha():
                letter = card.digits[0]
                hint = needs_the_option(f"a {MODES[letter]} card, with {letter} in column 1,")
            report.error(Compile.ILLEGAL_CONSTRUCTION, card.number, hint)
            yield None
        elif card.continues:
            _warn_if_a_statement(card, held, report)
            held.append(card)
        else:
            yield from [_as_line(held)] if held else []
            held = [card]
    yield from [_as_line(held)] if held else []
    if lost := next((card.lost for card in deck if card.lost), None):
        hint = "FORTRAN reads 72 columns; continue the statement, or give --columns all"
        report.warning(Compile.COLUMNS_IGNORED, lost, hint)


def _as_line(held: list[Card]) -> Line:
    number, digits = held[0].number, held[0].digits
    label = Label(int(digits), number) if digits else None
    offsets = [at for card in held for at in card.offsets]
    return Line(number.source, label, "".join(card.text for card in held), offsets, {})


def _warn_if_a_statement(card: Card, before: list[Card], report: Report) -> None:
    is_open = re.search(r"[-+*/=,(.]\s*$", before[-1].text) or _MAY_GO_ON.match(before[0].text)
    if _STATEMENT.match(card.number.text[-1:] + card.text) and not is_open:
        hint = "it has a character in column 6; a new statement starts in column 7"
        report.warning(Compile.COLUMN_SIX, card.number._replace(start=card.number.end - 1), hint)


def condensed(raw: Line, signs: Mapping[str, str] = {}) -> Iterator[Line]:
    """Take out the blanks, and replace the `signs`. A $ outside parentheses starts a statement."""
    if (format := _FORMAT.match(raw.text)) and not _ASSIGNED.match(raw.text, format.end()):
        text = raw.text[format.end() :].rstrip()
        yield raw._replace(text=text, offsets=raw.offsets[format.end() :], is_format=True)
        return
    line, at, depth = raw._replace(offsets=[], constants={}), 0, 0
    kept: list[str] = []
    while at < len(raw.text):
        start, at = at, at + 1
        character = raw.text[start].upper() if raw.text[start].isascii() else raw.text[start]
        character = signs.get(character, character)
        depth += (character == "(") - (character == ")")
        if (count := _count_before(character, kept)) or character in "'\"":
            first = line.offsets[-len(count)] if count else raw.offsets[start]
            del kept[len(kept) - len(count) :], line.offsets[len(kept) :]
            line.constants[len(kept)], at = _constant(raw, start, count, first)
            kept.append(HOLLERITH)
            line.offsets.append(first)
        elif character in COMMENT_MARKS:
            while at < len(raw.text) and raw.offsets[at] - raw.offsets[at - 1] <= 1:
                at += 1
        elif character == "$" and not depth:
            yield from [line._replace(text="".join(kept))] * bool(kept)
            line, kept = line._replace(label=None, offsets=[], constants={}), []
        elif not character.isspace():
            kept.append(character)
            line.offsets.append(raw.offsets[start])
    if kept:
        yield line._replace(text="".join(kept))
    elif line.label:
        hint = "this number has no statement; write CONTINUE"
        raise Mistake(Compile.IMPROPER_OPERAND, line.label.span, hint)


def _count_before(letter: str, kept: list[str]) -> str:
    """The digits that make this letter start a Hollerith constant, if there are any."""
    match = _BEFORE_HOLLERITH.search("".join(kept[-10:])) if letter in "HLR" else None
    return match[1] if match and not _SIZED_TYPE.match("".join(kept[:12])) else ""


def _constant(raw: Line, start: int, count: str, first: int) -> tuple[Words, int]:
    """`start` is at its quote or letter, and `first` is its offset. Gives its end too."""
    mark = raw.text[start].upper()
    if count:
        end = start + 1 + int(count)
        span = raw.span(start, end)._replace(start=first)
        if end > len(raw.text) or not int(count):
            hint = f"{count} characters do not follow this {mark}"
            raise Mistake(Compile.UNCLOSED_STRING, span, hint)
        return _hollerith(raw.text[start + 1 : end], mark, span), end
    if not (quoted := _QUOTED.match(raw.text, start)):
        hint = "this quote is not closed"
        raise Mistake(Compile.UNCLOSED_STRING, raw.span(start, start + 1), hint)
    text = quoted[0][1:-1].replace(mark * 2, mark)
    return _hollerith(text, "H", raw.span(start, quoted.end())), quoted.end()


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
