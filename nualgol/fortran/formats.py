"""A FORMAT list, read from a statement or at run time from an array."""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from attrs import define

from nualgol.diagnostics.wording import name_character
from univac1108 import fieldata

DATA_CODES = "IFEDGALOR"

_DEEPEST_NESTING = 20
_NUMBER = re.compile(r"[0-9][0-9 ]*")
_LARGEST = 9999
_MOST_DIGITS = 999


class FormatError(Exception):
    def __init__(self, at: int, hint: str) -> None:
        self.at, self.hint = at, hint


class Field(NamedTuple):
    """A conversion; or X, T, P or / with its number as the width."""

    code: str
    width: int = 0
    digits: int = 0

    def __str__(self) -> str:
        return f"{self.code}{self.width}" + (f".{self.digits}" if self.code in "FEDG" else "")


@define(eq=False)
class Text:
    """A READ replaces its characters."""

    characters: str


class Group(NamedTuple):
    times: int
    items: list["Item"]
    is_written: bool = True
    """With parentheses, and not just as a repeat count."""


Item: TypeAlias = Field | Text | Group


class Format(NamedTuple):
    items: list[Item]
    length: int
    """Of its text, up to the last parenthesis."""


class Steps(Iterator[Field | Text]):
    """Goes through a format's items, and through each group as often as it says."""

    def __init__(self, format: Format) -> None:
        self._items = format.items
        self._open = [[0, 1]]
        """For the format and each open group: the index of its next item, and its passes left."""
        self._lists = [format.items]

    def __next__(self) -> Field | Text:
        while True:
            current, items = self._open[-1], self._lists[-1]
            if current[0] < len(items):
                item = items[current[0]]
                current[0] += 1
                if not isinstance(item, Group):
                    return item
                self._open.append([0, item.times])
                self._lists.append(item.items)
            elif current[1] > 1:
                current[:] = 0, current[1] - 1
            elif len(self._open) > 1:
                del self._open[-1], self._lists[-1]
            else:
                raise StopIteration

    def revert(self) -> None:
        """Go back for a further record: to the last group, if there is one."""
        starts = [
            at for at, it in enumerate(self._items) if isinstance(it, Group) and it.is_written
        ]
        self.go_to(((max(starts, default=0), 1),))

    def place(self) -> tuple[tuple[int, ...], ...]:
        return (*map(tuple, self._open),)

    def go_to(self, place: tuple[tuple[int, ...], ...]) -> None:
        self._open, self._lists = [*map(list, place)], [self._items]
        for index, _ in place[:-1]:
            group = self._lists[-1][index - 1]
            assert isinstance(group, Group)
            self._lists.append(group.items)


def parse(text: str) -> Format:
    reader = _Reader(text)
    if reader.next() != "(":
        raise FormatError(max(0, reader.at - 1), "a format starts with (")
    return Format(reader.items(0), reader.at)


def _check_digits(count: int, at: int) -> None:
    if count > _MOST_DIGITS:
        raise FormatError(at, f"a scale factor or a number of digits is at most {_MOST_DIGITS}")


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0

    def peek(self) -> str:
        while self.text[self.at : self.at + 1].isspace():
            self.at += 1
        return self.text[self.at : self.at + 1].upper()

    def next(self) -> str:
        character = self.peek()
        self.at += bool(character)
        return character

    def number(self) -> int | None:
        match = _NUMBER.match(self.text, self.at) if self.peek() else None
        if not match:
            return None
        self.at, digits = match.end(), match[0].replace(" ", "").lstrip("0") or "0"
        if len(digits) > len(str(_LARGEST)):
            raise FormatError(match.start(), f"a number in a format is at most {_LARGEST}")
        return int(digits)

    def items(self, depth: int) -> list[Item]:
        if depth > _DEEPEST_NESTING:
            raise FormatError(self.at - 1, f"a format nests at most {_DEEPEST_NESTING} deep")
        items = []
        while (character := self.peek()) != ")":
            if not character:
                raise FormatError(len(self.text), "a ) is missing; is an H count too large?")
            if character == ",":
                self.at += 1
            else:
                items.append(self.item(depth))
        if depth and not items:
            raise FormatError(self.at, "this group is empty")
        self.at += 1
        return items

    def item(self, depth: int) -> Item:
        start, sign = self.at, self.next() if self.peek() in "+-" else ""
        count, code = self.number(), self.next()
        if code == "P" and count is not None:
            _check_digits(count, start)
            return Field("P", -count if sign == "-" else count)
        if sign or count == 0:
            raise FormatError(start, "only a scale factor can be signed or zero")
        if code == "H" and count:
            self.at += count
            return self.characters(self.text[self.at - count : self.at], start)
        if code == "X":
            return Field("X", count or 1)
        if code == "(":
            return Group(count or 1, self.items(depth + 1))
        item = self.quoted(code) if code in ("'", '"', "*") else self.field(code)
        return Group(count, [item], is_written=False) if count else item

    def field(self, code: str) -> Field:
        at = self.at - 1
        if code == "/":
            return Field(code)
        if len(code) != 1 or code not in DATA_CODES + "T":
            advice = (
                "; hexadecimal Z belongs to other hardware"
                if code == "Z"
                else ", or an H count is wrong"
            )
            raise FormatError(at, f"{code or 'this'} is no format code{advice}")
        if not (width := self.number()):
            raise FormatError(at, f"{code} needs a width, as in {code}6")
        digits = None
        if self.peek() == ".":
            self.at += 1
            if code not in "FEDG" or (digits := self.number()) is None:
                raise FormatError(at, "only F, E, D and G have a point, and digits follow it")
        _check_digits(digits or 0, at)
        return Field(code, width, digits or 0)

    def quoted(self, quote: str) -> Text:
        mark = re.escape(quote)
        doubled = "" if quote == "*" else f"|{mark}{mark}"
        match = re.compile(f"((?>(?:[^{mark}]{doubled})*)){mark}").match(self.text, self.at)
        if not match:
            raise FormatError(self.at - 1, f"this {quote} is not closed")
        self.at = match.end()
        return self.characters(match[1].replace(quote * 2, quote), match.start())

    @staticmethod
    def characters(text: str, at: int) -> Text:
        try:
            return Text(fieldata.decode(fieldata.encode(text)))
        except fieldata.NotFieldataError as error:
            raise FormatError(at, f"Fieldata has no {name_character(error.character)}") from None
