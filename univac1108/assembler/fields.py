"""Cuts the text into lines, and those into their label, operation and operand fields."""

import re
from collections.abc import Iterator

from attrs import frozen

_STRING = r"'(?>(?:[^'\n]|'')*)'?"
_CODE = re.compile(rf"(?>(?:{_STRING}|\.(?=\S)|[^.;'\n])*)")
_PIECE = re.compile(rf"{_STRING}|\s+|.")
_OPERATOR = re.compile("[-+*/=<>]")
_DEEPEST_PARENTHESES = 50
_JOINT = "\x1f"
"""A kind of blank that ends no field. It stands in for what a semicolon passes over."""


class Problem(Exception):
    """An error or a warning, at these offsets of the text."""

    def __init__(self, place: "Field", text: str, *, is_error: bool = True) -> None:
        super().__init__(text)
        self.start, self.end = place.start, place.start + len(place.text)
        self.is_error = is_error


@frozen
class Field:
    text: str
    start: int

    def __getitem__(self, part: slice) -> "Field":
        """Without the blanks at its ends."""
        text = self.text[part]
        skipped = part.indices(len(self.text))[0] + len(text) - len(text.lstrip())
        return Field(text.strip(), self.start + skipped)

    def pieces(self) -> Iterator[tuple[re.Match[str], int]]:
        """Each string, run of blanks or other character, and how many parentheses are around it."""
        depth = 0
        for piece in _PIECE.finditer(self.text):
            depth -= piece[0] == ")"
            yield piece, depth
            depth += piece[0] == "("
            if depth > _DEEPEST_PARENTHESES:
                raise Problem(self, f"parentheses nest at most {_DEEPEST_PARENTHESES} deep")

    def subfields(self) -> list["Field"]:
        commas = [it.start() for it, depth in self.pieces() if it[0] == "," and not depth]
        edges = zip([-1, *commas], [*commas, len(self.text)], strict=True)
        return [self[start + 1 : end] for start, end in edges] if self.text else []

    def split(self) -> tuple["Field", "Field"]:
        """The first field and the rest. Blanks after a comma, or before one, end no field."""
        for piece, depth in self.pieces():
            before, after = self.text[: piece.start()][-1:], self.text[piece.end() :][:1]
            if (
                piece[0].isspace()
                and depth <= 0
                and "," not in (before, after)
                and piece[0][0] != _JOINT
            ):
                return self[: piece.start()], self[piece.end() :]
        return self, Field("", self.start + len(self.text))

    def split_expression(self) -> tuple["Field", "Field"]:
        """As `split`, but blanks may stand around an operator."""
        first, rest = self.split()
        if _OPERATOR.match(rest.text) or _OPERATOR.match(first.text[-1:]):
            return self, rest[len(rest.text) :]
        return first, rest

    def within_parentheses(self) -> "Field | None":
        """Its inside, if one pair encloses all of it."""
        outside = "".join(piece[0] for piece, depth in self.pieces() if depth <= 0)
        return self[1:-1] if outside == "()" else None


def lines(text: str) -> Iterator[Field]:
    """In capitals and without comments."""
    start, held, offset = 0, [], 0
    for card in text.split("\n"):
        match = _CODE.match(card)
        assert match
        code = "".join(each.upper() if each.isascii() else each for each in match[0])
        goes_on = card[match.end() :].startswith(";")
        held.append(code.ljust(len(card) + 1, _JOINT) if goes_on else code.rstrip())
        offset += len(card) + 1
        if not goes_on or offset > len(text):
            yield Field("".join(held), start)
            start, held = offset, []
