"""The cards of a run, with those of each @ADD spliced in, and the fields of a control card."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.syntax import cards
from univac1108.cards import SOURCE_COLUMNS, as_punched

MOST_CARDS = 2_000_000
_CONTROL = re.compile(
    r"[@∇]\s*(?:[A-Z][A-Z0-9]*:\s*)*([A-Z$]*)(?:,\s*([A-Z/]*))?(?:\s+(.*))?", re.DOTALL
)
_END = re.compile(r"[@∇]\s*END\b\s*([^\s.]*)")
_COMMENT = re.compile(r"(?:(?<=\s)|(?<=[@∇]))\.(?:\s.*|$)")


class StepError(Exception):
    """Something on a control card keeps its step from being done."""

    def __init__(self, card: Span, hint: str, kind: Compile = Compile.CONTROL_CARD) -> None:
        self.card, self.hint, self.kind = card, hint, kind


class Control(NamedTuple):
    card: Span
    command: str
    """Empty for a comment."""
    options: str
    operands: str

    def field(self, number: int) -> str:
        fields = self.operands.split(",")
        return fields[number].strip() if number < len(fields) else ""


def cards_of(source: Source) -> list[Span]:
    """Each card is the span of its line."""
    lines = source.text.removesuffix("\n").split("\n") if source.text else []
    starts = [source.line_start(row) for row in range(1, len(lines) + 1)]
    return [
        Span(source, start, start + len(line)) for start, line in zip(starts, lines, strict=True)
    ]


def source_from(lines: Sequence[Span], name: str, language: Language, is_double: bool) -> Source:
    """Each of its lines remembers the file and line that it came from."""
    text = "".join(line.text + "\n" for line in lines)
    origins = [line.place for line in lines]
    return Source(name, text, language, is_double=is_double, origins=origins)


def is_control(card: Span) -> bool:
    return card.text.lstrip("\f").startswith(("@", "∇"))


def command_of(card: Span) -> str:
    match = _CONTROL.match(card.text.lstrip("\f").upper()) if is_control(card) else None
    return match[1] if match else ""


class Deck:
    def __init__(
        self, source: Source, fetch: Callable[[Control], tuple[object, list[Span]]]
    ) -> None:
        """`fetch` gives what tells the thing that an @ADD names from others, and its cards."""
        self._fetch = fetch
        self._open: list[tuple[object, deque[Span]]] = [(None, deque(cards_of(source)))]
        self._count = 0

    def peek(self) -> Span | None:
        while self._open and not self._open[-1][1]:
            self._open.pop()
        return self._open[-1][1][0] if self._open else None

    def take(self) -> Span:
        assert self.peek()
        return self._open[-1][1].popleft()

    def control(self) -> Control:
        """The next card, which is a control card, with any that continue it."""
        card, text, waiting = self.take(), "", self._open[-1][1]
        line = card
        while True:
            code = as_punched(line.text.lstrip("\f"))
            code = code[:SOURCE_COLUMNS] if cards.has_sequence_numbers(code) else code
            text += _COMMENT.sub("", code, count=1).rstrip()
            if not text.endswith(";") or not waiting or is_control(waiting[0]):
                break
            text, line = text[:-1], waiting.popleft()
        match = _CONTROL.fullmatch(text.upper())
        if not match or (match[3] and not match[1]):
            raise StepError(card, "a control card has the form @COMMAND,OPTIONS OPERANDS")
        return Control(card, *match.groups(""))

    def add(self, control: Control) -> None:
        """Its card has been taken, but what held that card is still open."""
        key, added = self._fetch(control)
        if any(key == each for each, _ in self._open):
            hint = f"{control.field(0)} is being added already, so it would add itself for ever"
            raise StepError(control.card, hint)
        self._count += len(added) + 1
        if self._count > MOST_CARDS:
            del self._open[1:]
            raise StepError(control.card, f"a run may add at most {MOST_CARDS:,} cards")
        self._open.append((key, deque(added)))

    def skip_data(self) -> list[Span]:
        skipped = []
        while (card := self.peek()) and (not is_control(card) or command_of(card) == "EOF"):
            skipped.append(self.take())
        return skipped

    def until_control(self, also: Iterable[str] = ()) -> list[Span]:
        """The cards up to the next control card that is not one of these."""
        taken, failure = [], None
        while card := self.peek():
            if not is_control(card) or command_of(card) in also:
                taken.append(self.take())
            elif command_of(card) != "ADD":
                break
            else:
                try:
                    self.add(self.control())
                except StepError as error:
                    failure = failure or error
        if failure:
            raise failure
        return taken

    def until_end(self, opener: Control, sentinel: str) -> list[Span]:
        """The cards up to the @END that has this sentinel. Other control cards are data here."""
        taken: list[Span] = []
        while (card := self.peek()) and command_of(card) != "FIN":
            self.take()
            end = _END.match(card.text[:SOURCE_COLUMNS].upper())
            if end and end[1] == sentinel:
                return taken
            taken.append(card)
        raise StepError(opener.card, f"no @END {sentinel}".rstrip() + " closes these cards")
