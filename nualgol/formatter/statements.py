"""Groups the words of a sound text into boxes, by its blocks, procedures and statements."""

from collections.abc import Collection, Sequence

from nualgol.formatter.page import STEP, Box, Chain, Column, Row
from nualgol.formatter.phrases import phrase
from nualgol.formatter.words import AFTER_END, COMMENT, Word
from nualgol.syntax.symbols import CLOSERS, DECLARATORS, OPENERS

_SPECIFIERS = {*DECLARATORS, "VALUE", "LABEL"}
_EDGES = ("SEMI", "BEGIN", "END", COMMENT, "")
_BLANK_LINE = ""


def text_box(words: Sequence[Word]) -> Box:
    return Column(_Reader(words).entries(until=""))


class _Reader:
    def __init__(self, words: Sequence[Word]) -> None:
        self._words = words
        self._at = 0

    def entries(self, until: str) -> list[Box]:
        """The declarations, statements and comments of a block, each to start a line."""
        lines: list[Box] = []
        comments, needs_room = 0, False
        while self._kind() not in (until, ""):
            first, start = self._words[self._at], self._at
            if first.kind == COMMENT:
                box, is_long = Column([self._with_remarks(self._take())]), False
            else:
                is_procedure = self._starts_a_procedure()
                entry = self._procedure() if is_procedure else self._statement()
                is_long = is_procedure and self._kind(-1) in ("END", AFTER_END)
                if self._kind() == "SEMI" or self._at == start:
                    entry = Row(entry, self._take())
                box = Column([self._with_remarks(entry)])
            if lines and (needs_room or first.follows_a_blank_line):
                lines.append(_BLANK_LINE)
                comments = 0
            above = len(lines) - comments  # the comments before a procedure belong to it
            if is_long and above and lines[above - 1] != _BLANK_LINE:
                lines.insert(above, _BLANK_LINE)
            lines.append(box)
            comments, needs_room = (comments + 1) * (first.kind == COMMENT), is_long
        return lines

    def _kind(self, ahead: int = 0) -> str:
        at = self._at + ahead
        return self._words[at].kind if at < len(self._words) else ""

    def _take(self) -> Word:
        self._at += 1
        return self._words[self._at - 1]

    def _with_remarks(self, box: Box) -> Box:
        """A comment stays at the end of the line that it is about."""
        while self._kind() == COMMENT and not self._words[self._at].starts_a_line:
            box = Row(box, Row(self._take().after_a_blank()))
        return box

    def _phrase(self, enders: Collection[str] = ()) -> Box:
        """Up to the end of the statement, or to an ender that is not within an expression."""
        start, brackets, ifs = self._at, 0, 0
        while (kind := self._kind()) not in _EDGES:
            if not (brackets or ifs) and (kind in enders or kind == "ELSE"):
                break
            brackets += (kind in OPENERS) - (kind in CLOSERS)
            ifs += (kind == "IF") - (kind == "ELSE")
            self._at += 1
        return phrase(self._words[start : self._at])

    # Statements

    def _statement(self) -> Box:
        kind = self._kind()
        if kind == COMMENT:
            return self._above(self._take())
        if kind == "NAME" and self._kind(1) == "COLON":
            return self._above(Row(self._take()._replace(is_label=True), self._take()))
        if kind == "BEGIN":
            return self._block()
        if kind == "IF":
            return self._conditional()
        if kind == "FOR":
            return self._governing(Row(self._phrase({"DO"}), " ", self._take()))
        return self._phrase()

    def _above(self, first: Box) -> Box:
        first = self._with_remarks(first)
        is_last = self._kind() in ("SEMI", "END", "ELSE", "")
        return Column([first] if is_last else [first, self._statement()])

    def _block(self) -> Box:
        opened = Column([self._take(), *self.entries(until="END")], STEP)
        end: Box = self._take()
        if self._kind() == AFTER_END:
            remark = self._take()
            end = (
                Column([end, remark]) if remark.starts_a_line else Row(end, remark.after_a_blank())
            )
        return Column([opened, end])

    def _governing(self, clause: Box) -> Box:
        """The clause and the statement that follows it. A block stands under its clause."""
        if self._kind() in ("SEMI", "END", "ELSE"):
            return clause
        indent = STEP * (self._kind() != "BEGIN")
        return Chain([clause, self._statement()], indent)

    def _conditional(self) -> Box:
        arms: list[Box] = []
        while not arms or self._kind() == "ELSE":
            clause: list[Box] = [self._take()] if arms else []
            if self._kind() == "IF":
                clause += [" "] * bool(clause)
                clause += self._take(), " ", self._phrase({"THEN"}), " ", self._take()
            arms.append(self._governing(Row(*clause)))
            if len(clause) == 1:
                break
        return Chain(arms, is_even=True) if len(arms) < 3 else Column(arms)

    # Procedures

    def _starts_a_procedure(self) -> bool:
        return self._kind() == "PROCEDURE" or (
            self._kind() in ("TYPE", "STRING") and self._kind(1) == "PROCEDURE"
        )

    def _procedure(self) -> Box:
        heading = self._with_remarks(Row(self._phrase(), self._take()))
        lines: list[Box] = [heading]
        parts: list[Box] = []
        while self._kind() in (*_SPECIFIERS, COMMENT):
            if self._kind() == COMMENT:
                lines += [*[Chain(parts)] * bool(parts), self._with_remarks(self._take())]
                parts = []
                continue
            part = Row(self._phrase(), self._take())
            parts.append(self._with_remarks(part))
            if parts[-1] is not part:
                lines, parts = [*lines, Chain(parts)], []
        lines += [Chain(parts)] * bool(parts)
        if self._kind() == "BEGIN":
            return Column([Column(lines, STEP), self._block()])
        if self._kind() == "SEMI":
            return Column([*lines, ""] if self._kind(-1) == COMMENT else lines, STEP)
        return Column([*lines, self._statement()], STEP)
