"""The line printer: it keeps count of lines and pages, and tells its paper what to show."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from univac1108.paper import Form, Paper, PlainPaper, TextPosition, Write

COLUMNS = 132


class Heading(NamedTuple):
    text: str
    is_dated: bool = True


class LineTooLongError(Exception):
    pass


class Printer:
    columns = COLUMNS
    has_paper = True

    def __init__(self, papers: Sequence[Paper]) -> None:
        self.heading: Heading | None = None
        self.page_number = 1
        """Of the next page to be started."""
        self.widest_line = COLUMNS
        self._papers = papers
        self._plain = [each for each in papers if isinstance(each, PlainPaper)]
        self._sheets = [each for each in papers if not isinstance(each, PlainPaper)]
        self.position = TextPosition()
        """Of what `put_text` has been given."""
        self.most_unshown = 1000
        """How much of an unfinished line `put_text` may hold back."""
        self.is_near_a_limit: Callable[[], bool] = lambda: False
        """If so, nothing may be held back in bulk, since a run must stop where it passes that."""
        self._unshown: list[str] = []
        self._open_line: list[str] = []
        self._form = Form()
        self._line = 0  # the logical line that the paper stands at; 0 is above the first

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None:
        """Advance the paper `before` lines, print, and advance it `after` more."""
        text = text.rstrip(" ")
        if len(text) > self.widest_line:
            raise LineTooLongError(
                f"a line has {len(text)} columns, where {self.widest_line} are allowed"
            )
        self._skip(before - 1)
        if before or not self._line:
            self._add_line(text)
        else:
            for paper in self._papers:
                paper.overprint(text)
        self._skip(after)

    def put_text(self, text: str) -> None:
        """Any characters, as they are. A line ends only at a new-line character."""
        self._unshown.append(text)
        self.position.advance(text)
        if "\n" in text or len(self._unshown) + len(text) > self.most_unshown:
            self.show_text()

    def unshown_text(self) -> str:
        """What `put_text` has been given, and no paper has seen yet."""
        return "".join(self._unshown)

    @contextmanager
    def copying_to(self, write: Write) -> Iterator[None]:
        """Print on one more plain paper for a while."""
        usual, paper = (self._papers, self._plain), PlainPaper(write)
        self._papers, self._plain = [*self._papers, paper], [*self._plain, paper]
        try:
            yield
        finally:
            self._papers, self._plain = usual

    def takes_whole_lines(self) -> bool:
        """Whether any line that fits the paper can go to `put_lines` now."""
        is_usual = self.widest_line == self.columns and not self.is_near_a_limit()
        return is_usual and not (self._unshown or self._open_line)

    def put_lines(self, text: str) -> None:
        """Whole lines, each with its line end, as if by `put_line`."""
        if " \n" in text:
            text = "\n".join([line.rstrip(" ") for line in text.split("\n")])
        if self._sheets:
            for line in text.split("\n")[:-1]:
                self._add_line(line)
        elif text:
            for paper in self._plain:
                paper.add_text(text)
            self._count_lines(text.count("\n"))

    def _count_lines(self, count: int) -> None:
        """For plain paper, where a new page leaves no trace."""
        size = self._form.lines
        self.page_number += (self._line + count - 1) // size - (self._line - 1) // size
        self._line = (self._line + count - 1) % size + 1 if count else self._line

    def show_text(self) -> None:
        """Pass on what `put_text` holds, even in mid-line."""
        if not self._unshown:
            return
        text = "".join(self._unshown)
        self._unshown.clear()
        for paper in self._plain if text else ():
            paper.add_text(text)
        if not self._sheets and "\n" in text:
            self._count_lines(text.count("\n"))
            self._open_line.clear()
            text = text[text.rindex("\n") + 1 :]
        *lines, rest = text.split("\n")
        for line in lines:
            self._add_line("".join([*self._open_line, line]), self._sheets)
            self._open_line.clear()
        self._open_line += [rest] * bool(rest and (self._sheets or not self._open_line))

    def end_text(self) -> None:
        """End the line of `put_text`, if one is open."""
        self.show_text()
        if self._open_line:
            self.put_text("\n")

    def new_page(self) -> None:
        self.end_text()
        self.eject(1)
        self.position.line = 0

    def put_note(self, text: str) -> None:
        """A line of the system's own, which no margin cuts short."""
        self.end_text()
        for start in range(0, len(text) or 1, COLUMNS):
            self._add_line(text[start : start + COLUMNS].rstrip(" "))

    def eject(self, line: int) -> None:
        """Move the paper so that single spacing prints on `line`, of the next page if need be."""
        above = line - 1 if 1 <= line <= self._form.lines else 0
        if self._line > above:
            for paper in self._papers:
                paper.eject()
            self._line = 0
        self._skip(above - self._line)

    def change_form(self, form: Form) -> None:
        self.eject(1)
        self._form = form

    def finish(self) -> None:
        self.show_text()
        if self._open_line:
            self._add_line("".join(self._open_line), self._sheets)
            self._open_line.clear()
        for paper in self._papers:
            paper.finish()
        self._line = 0

    def _skip(self, lines: int) -> None:
        for _ in range(lines):
            self._add_line("")

    def _add_line(self, text: str, papers: Sequence[Paper] | None = None) -> None:
        self._line = self._line % self._form.lines + 1
        if self._line == 1:
            for paper in self._papers:
                paper.start_page(self._form, self._heading_line())
            self.page_number += 1
        for paper in self._papers if papers is None else papers:
            paper.add_line(text)

    def _heading_line(self) -> str:
        if self.heading is None or not self.heading.is_dated:
            return self.heading.text if self.heading else ""
        corner = f"DATE {time.strftime('%m%d%y')}  PAGE {self.page_number:4}"
        return self.heading.text.ljust(COLUMNS - len(corner)) + corner
