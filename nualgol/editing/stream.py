"""A channel as a stream of characters, and the numbers in it."""

import re
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction

from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.wording import count
from nualgol.editing import input_fields
from nualgol.editing.card_buffers import ReadBuffer, Watch, has_no_doubts
from nualgol.editing.input_fields import BadField
from nualgol.host.patterns import lazily
from nualgol.values.display import plainly
from nualgol.values.transfers import lost_digits
from nualgol.values.types import INTEGER, REAL, Type, Value
from univac1108.cards import PLAIN_CHARACTERS

DIGITS = 8
"""The significant digits with which a real is usually written."""

_FIELD = lazily(r"[\s,;\0\ufeff]*+([^\s,;\0]+)")
_TEN = "#|⏨|@|₁₀|'10'|[\"']"
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_SIGN = "[-+\N{MINUS SIGN}]"
_NUMBER = lazily(rf"(?:{_SIGN} ?)?(?:{_DECIMAL}|(?={_TEN}))(?:(?:{_TEN}|[Ee]){_SIGN}? ?[0-9]+)?")
_INTEGER = lazily("[-+]?[0-9]+")
_QUOTED_CELL = lazily(r"""(["'])[0-9.,-]+\1(?![^\s,;])""")
_LINE = lazily(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
_END_OF_FILE = "\x1a"
"""Ctrl-Z, with which DOS ended a file. It is a character, but no part of a number."""
_TRUTH = lazily(r"(?i)\W*(?:(T(?:RUE)?|1)|F(?:ALSE)?|0)\W*")


def as_text(value: Value, digits: int = DIGITS) -> str:
    """A real as C's %g shows it; with 0 digits, with all that tell it from its neighbours."""
    if isinstance(value, bool | int):
        return str(value).lower()
    if not digits:
        return plainly(value)
    if isinstance(value, Fraction):
        value = float(Context(digits).divide(Decimal(value.numerator), value.denominator))
    return f"{value + 0.0:.{digits}g}"


class EndOfData(Fault):
    """Nothing more can be read. A program may have named a label for this."""


class InputStream(ReadBuffer):
    """Characters pass unchanged, but a last line always has its line end.

    For numbers, its card is the line that the reading has come to.
    """

    def __init__(self, source: Callable[[], str], where: str = "", advice: str = "") -> None:
        """`source` gives some whole lines at each call, and nothing at the end."""
        super().__init__()
        self.text = ""
        self.at = 0
        self.warn: Callable[[Fault], None] = lambda fault: None
        self.ends_anywhere = False
        self.ending_blanks = 1
        self.at_end: object = None
        """Where the program wants to go at the end of the data."""
        self._source = source
        self._where = where
        self._advice = advice
        self._is_padded = False
        self._looked_over = "", True
        self._line = range(0)
        """Of the card within the text, with its line end."""
        self._counted = self._lines_before = 0
        self._watch = Watch(self, lambda fault: self.warn(fault), commas_separate=True)

    def title(self) -> str:
        return f"data card {self._lines_up_to(self._line.start) + 1}{self._where}"

    def place(self, start: int) -> CardPlace:
        self._find_line()
        return CardPlace(self.title(), self.card or "", start, self.column)

    def take_the_rest(self) -> str:
        """Give up the whole lines that have been fetched and not read."""
        start = self.text.find("\n", self.at - 1) + 1 if self.at else 0
        rest, self.text = self.text[start:], self.text[:start]
        return rest

    def is_exhausted(self) -> bool:
        try:
            self._fill()
        except EndOfData:
            return True
        return self._is_padded and self.at == len(self.text) - 1

    def character(self) -> str:
        self._fill()
        self.at += 1
        return self.text[self.at - 1]

    def is_plain(self) -> bool:
        """Whether no number in the text that is at hand can deserve a warning."""
        if self._looked_over[0] is not self.text:
            self._looked_over = self.text, has_no_doubts(self.text)
        gap = re.compile(rf"[0-9.] {{1,{max(1, self.ending_blanks - 1)}}}[0-9]")
        joins = self.ending_blanks > 1 and gap.search(self.text, self.at)
        return self._looked_over[1] and not joins

    def pass_to(self, offset: int) -> None:
        """Go on from where native code has come to, with the line that it has just read from."""
        if offset != self.at:
            self.at = offset - 1
            self._find_line()
            self.at = offset

    def position(self) -> tuple[int, int]:
        """The characters that have been read of this line, and the lines before it."""
        return self.at - self.text.rfind("\n", 0, self.at) - 1, self._lines_up_to(self.at)

    def columns(self, width: int) -> str:
        """The next columns of this line, which are blank beyond its end."""
        self._enter_line()
        text = (self.card or "")[self.column : self.column + width]
        self._move_to(self.column + len(text))
        return text.ljust(width)

    def is_at_line_end(self) -> bool:
        self._enter_line()
        return self.column >= len(self.card or "")

    def skip_line(self) -> None:
        if not (self.is_exhausted() and self._lines_up_to(self.at)):
            self._enter_line()
            self.at, self.column = self._line.stop, 0

    def truth(self) -> bool:
        field = self._next_field()
        self._move_to(field.end() + 1)
        if not (truth := _TRUTH.fullmatch(field[1])):
            place = CardPlace(self.title(), self.card or "", *field.span(1))
            raise Fault(Run.READ_ERROR, f"{field[1][:40]} is neither true nor false", place)
        return bool(truth[1])

    def number(self, type: Type) -> Value:
        """Read the next number, and the character that ends it."""
        field = self._next_field()
        start, end = field.start(1), self._end_of_number(field)
        place = CardPlace(self.title(), self.card or "", start, end)
        self._watch.has_read(field.start(), start, end)
        self._move_to(end + 1)
        written = place.text[start:end]
        text = re.sub(_TEN, "E", written.translate(PLAIN_CHARACTERS).replace(" ", ""))
        is_whole = _INTEGER.fullmatch(text)
        try:
            if _QUOTED_CELL.match(place.text, start):
                raise BadField("a number stands without quotes")
            if type is INTEGER and not is_whole:
                raise BadField(f"{written[:40]} is not an integer{input_fields.misreading(text)}")
            if not any(map(str.isdigit, text)):
                raise BadField(f"{written[:40]} is not a number{input_fields.misreading(text)}")
            value = input_fields.free(type, text)
        except BadField as error:
            raise Fault(Run.READ_ERROR, str(error), place) from None
        if is_whole and type is REAL and abs(value) < 2**36 and value != Decimal(text):
            self.warn(lost_digits(int(Decimal(text)), value, place))
        return value

    def load(self, *, for_more_values: bool = False, is_free: bool = False) -> None:
        self.at = max(self.at, self._line.stop)
        self._enter_line()

    def _end_of_number(self, field: re.Match[str]) -> int:
        card, start = self.free_text(), field.start(1)
        number = _NUMBER.match(card, start) if self.ends_anywhere else None
        if not number or not any(map(str.isdigit, number[0])):
            return field.end()
        end, gap = number.end(), f" {{1,{self.ending_blanks - 1}}}"
        while self.ending_blanks > 1 and (
            more := re.compile(gap + r"[0-9]+(?![0-9.])").match(card, end)
        ):
            end = more.end()
        if end > number.end():
            rule = f"it takes {self.ending_blanks} blanks to end one"
            hint = f"{card[start:end]} is read as one number; {rule}"
            self.warn(Fault(Run.JOINED_NUMBER, hint, CardPlace(self.title(), card, start, end)))
            scale = re.compile(rf'"{_SIGN}? ?[0-9]+').match(card, end)
            end = scale.end() if scale else end
        return end

    def _next_field(self) -> re.Match[str]:
        self._find_line()
        while not (field := _FIELD.match(self.free_text(), self.column)):
            self._watch.loading(self.load, for_more_values=self.card is not None)
        if field[1].upper() == "@EOF":
            self._move_to(field.end() + 1)
            raise EndOfData(Run.READ_ERROR, f"{self.title()} is an @EOF card")
        return field

    def _move_to(self, column: int) -> None:
        """Go to a column of the card. One past its end is the start of the next line."""
        is_past = column > len(self.card or "")
        self.at, self.column = self._line.stop if is_past else self._line.start + column, column

    def _enter_line(self) -> None:
        """Make the card the line that holds the next character."""
        self._fill()
        if self.at not in self._line:
            self._take_line()
        self.column = self.at - self._line.start

    def _find_line(self) -> None:
        """Make the card the line that the reading is in, or has just left."""
        if not self._line.start <= self.at <= self._line.stop:
            self._take_line()
        self.column = self.at - self._line.start

    def _take_line(self) -> None:
        start = self.text.rfind("\n", 0, self.at) + 1
        start = max(
            start, self.text.rfind("\r", start, self.at - self.text.startswith("\n", self.at)) + 1
        )
        line = _LINE.match(self.text, start)
        assert line
        self._line = range(start, line.end())
        self.hold(line[1].rstrip(_END_OF_FILE))

    def _fill(self) -> None:
        if self.at >= len(self.text):
            lines = self._lines_up_to(len(self.text))
            if not (text := self._source()):
                ran_out = f"the data{self._where} ran out after {count(lines, 'card')}"
                hint = ran_out if lines else f"there are no data cards{self._where}{self._advice}"
                raise EndOfData(Run.READ_ERROR, hint)
            self._is_padded = not text.endswith("\n")
            self.text, self.at = text + "\n" * self._is_padded, 0
            self._line, self._counted = range(0), 0
            self.hold(None)

    def _lines_up_to(self, offset: int) -> int:
        """The lines that end before this offset, in all that has been read."""
        low, high = sorted((self._counted, offset))
        ends = sum(sign * self.text.count(end, low, high) for sign, end in _LINE_ENDS)
        self._lines_before += ends if offset >= self._counted else -ends
        self._counted = offset
        return self._lines_before


_LINE_ENDS = ((1, "\n"), (1, "\r"), (-1, "\r\n"))
