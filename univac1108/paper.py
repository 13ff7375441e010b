"""The printout as text: plain, or as whole pages with their margins."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple, Protocol

Write = Callable[[str], object]


class Form(NamedTuple):
    """The lines of a page, and how many of them stay blank at its top and bottom."""

    length: int = 66
    top: int = 6
    bottom: int = 3

    @property
    def lines(self) -> int:
        return self.length - self.top - self.bottom


class TextPosition:
    """How far a stream of text has come, in its line and on its page."""

    def __init__(self) -> None:
        self.column = self.line = 0

    def advance(self, text: str) -> None:
        if "\n" in text:
            self.line += text.count("\n")
            self.column = len(text) - text.rindex("\n") - 1
        else:
            self.column += len(text)


class Paper(Protocol):
    def eject(self) -> None:
        """The page is left on purpose, and not because it is full."""

    def start_page(self, form: Form, heading: str) -> None:
        """Called just before the first line that falls on the page."""

    def add_line(self, text: str) -> None: ...

    def overprint(self, text: str) -> None: ...

    def finish(self) -> None: ...


class PlainPaper:
    """No margins or headings, a form feed for an eject, and a line of its own for an overprint."""

    def __init__(self, write: Write) -> None:
        self._write = write

    def eject(self) -> None:
        self._write("\f")

    def start_page(self, form: Form, heading: str) -> None:
        """A page that is merely full leaves no trace."""

    def add_line(self, text: str) -> None:
        self._write(text + "\n")

    def add_text(self, text: str) -> None:
        """Only plain paper can show a line before it is complete."""
        self._write(text)

    def overprint(self, text: str) -> None:
        self.add_line(text)

    def finish(self) -> None:
        """Nothing is held back."""


class Sheets(ABC):
    """Paper with every line of every page. A line is held until nothing more can strike it."""

    def __init__(self, write: Write) -> None:
        self._write = write
        self._strikes: list[str] = []
        self._lines_left: int | None = None

    @abstractmethod
    def _show_line(self, strikes: list[str]) -> None: ...

    def _show_edge(self, *, is_top: bool) -> None:  # noqa: B027
        """Mark the top or the bottom of a page."""

    def eject(self) -> None:
        if self._lines_left is not None:
            for _ in range(self._lines_left):
                self.add_line("")
            self._release_line()
            self._show_edge(is_top=False)
            self._lines_left = None

    def start_page(self, form: Form, heading: str) -> None:
        self.eject()
        self._show_edge(is_top=True)
        self._lines_left = form.length
        for lines_above_first in range(form.top, 0, -1):
            self.add_line(heading if lines_above_first == 2 else "")

    def add_line(self, text: str) -> None:
        assert self._lines_left
        self._release_line()
        self._strikes = [text]
        self._lines_left -= 1

    def overprint(self, text: str) -> None:
        self._strikes.append(text)

    def finish(self) -> None:
        self.eject()

    def _release_line(self) -> None:
        strikes, self._strikes = self._strikes, []
        if strikes:
            self._show_line(strikes)


class PagedPaper(Sheets):
    """Where two characters strike one place, text can show only the first."""

    def _show_line(self, strikes: list[str]) -> None:
        columns = zip_longest(*strikes, fillvalue=" ")
        self._write("".join("".join(column).lstrip(" ")[:1] or " " for column in columns) + "\n")
