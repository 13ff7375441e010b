"""Steps through a format's phrases and repeats (8.6.6)."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, cast

from attrs import define

from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from univac1108 import fieldata

TEXT = "'"
"""The letter of a string constant."""


_FROM_FORTRAN = {"F": "; for decimals use D", "E": "; for a power of ten use R"}


class Field(NamedTuple):
    """A phrase with its sizes evaluated."""

    letter: str
    width: int
    digits: int
    span: Span
    text: str = ""

    @property
    def edits(self) -> bool:
        return self.letter not in "AEJX'"

    def __str__(self) -> str:
        return f"{self.letter}{self.width}" + (f".{self.digits}" if self.digits else "")


class Limits(NamedTuple):
    least_width: int
    most_width: int
    least_digits: int = 0
    most_digits: int = 0

    def broken_by(self, field: Field) -> str | None:
        if not self.least_width <= field.width <= self.most_width:
            return f"in {field}, w must be from {self.least_width} to {self.most_width}"
        if field.digits and not self.most_digits:
            advice = _FROM_FORTRAN.get(field.letter, "")
            return f"{field.letter} takes no d, but this is {field}{advice}"
        if not self.least_digits <= field.digits <= self.most_digits:
            return f"in {field}, d must be from {self.least_digits} to {self.most_digits}"
        return None


@define(eq=False, repr=False, slots=False)
class _Pass:
    repeat: ir.Repeat
    passes_left: int = 0
    index: int = 0
    edited: bool = False


class Cursor:
    """`poll` is called at each new pass of a repeat, so that a long one can be stopped."""

    def __init__(
        self,
        format: ir.Repeat,
        evaluate: Callable[[ir.Expression], int],
        poll: Callable[[Span], None],
    ) -> None:
        self._poll = poll
        self._evaluate = evaluate
        self._open = [_Pass(format)]

    def place(self) -> Hashable:
        """How far it has come."""
        return (*[(it.repeat, it.passes_left, it.index, it.edited) for it in self._open],)

    def go_to(self, place: Hashable) -> None:
        self._open = [_Pass(*each) for each in cast(tuple[Any, ...], place)]

    def for_value(self) -> Field | None:
        """The next phrase, with a value still to come. None if the format is cancelled."""
        while (phrase := self._in_pass()) is None:
            current = self._open[-1]
            if not current.edited:
                return None
            current.index, current.edited = 0, False
        field = self._field(phrase)
        if field.edits:
            for each in self._open:
                each.edited = True
        return field

    def trailing(self) -> Field | None:
        """The next phrase of this pass, now that the list has run out."""
        phrase = self._in_pass()
        return phrase and self._field(phrase)

    def next_activate(self) -> Field | None:
        """Skip to the next A phrase of this pass."""
        while phrase := self._in_pass(only_activates=True):
            if isinstance(phrase, ir.Phrase) and phrase.letter == "A":
                return self._field(phrase)
        return None

    def _in_pass(self, only_activates: bool = False) -> ir.Phrase | ir.Constant | None:
        """None at the end of an indefinite repeat: what follows one is never reached."""
        while True:
            current = self._open[-1]
            repeat = current.repeat
            wanted = repeat.activates or not only_activates
            if wanted and current.index < len(repeat.parts):
                part = repeat.parts[current.index]
                current.index += 1
                if not isinstance(part, ir.Repeat):
                    return part
                count = self._evaluate(part.count) if part.count else 1
                if count > 0:
                    self._open.append(_Pass(part, count - 1))
            elif repeat.count is None:
                return None
            elif wanted and current.passes_left:
                self._poll(repeat.span)
                current.passes_left -= 1
                current.index = 0
            else:
                self._open.pop()

    def _field(self, phrase: ir.Phrase | ir.Constant) -> Field:
        if isinstance(phrase, ir.Constant):
            return Field(TEXT, len(phrase.value), 0, phrase.span, fieldata.decode(phrase.value))
        width, digits = self._evaluate(phrase.width), self._evaluate(phrase.digits)
        return Field(phrase.letter, width, digits, phrase.span)
