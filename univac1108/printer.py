"""The line printer, writing plain text: no page margins, and a form feed for a page eject."""

from collections.abc import Callable

COLUMNS = 132
LINES_PER_PAGE = 57


class Printer:
    columns = COLUMNS
    has_paper = True

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write = write
        self._line = 0  # the logical line that the paper stands at; 0 is above the first

    def put_line(self, text: str, before: int = 1, after: int = 0) -> None:
        """Advance the paper `before` lines, print, and advance it `after` more.

        Plain text cannot overprint, so with no advance the text still gets a line of its own.
        """
        self._write("\n" * (before - 1) + text.rstrip(" ") + "\n" * (1 + after))
        if self._line + before + after:
            self._line = (self._line + before + after - 1) % LINES_PER_PAGE + 1

    def eject(self, line: int) -> None:
        """Move the paper so that single spacing prints on `line`, of the next page if need be."""
        above = line - 1 if 1 <= line <= LINES_PER_PAGE else 0
        if self._line > above:
            self._write("\f")
            self._line = 0
        self._write("\n" * (above - self._line))
        self._line = above
