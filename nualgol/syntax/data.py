"""A host file or a text as data: cards for READ, or characters as they are for a channel."""

import io
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from typing import BinaryIO

from nualgol.syntax import cards

LONGEST_CARD = 1 << 24
_LONGEST_READ_AT_ONCE = 1 << 26
_BLOCK_BYTES = 1 << 16
_BLOCK_LINES = 1 << 10


class TextCards(Iterator[str]):
    """Iterating gives cards. `next_text` gives the same lines with nothing changed."""

    def __init__(self, text: str = "") -> None:
        self._lines = _lines_of(text.removeprefix("\ufeff"))
        self._taken = 0
        self._cards: deque[str] = deque()

    def __bool__(self) -> bool:
        return self._taken < len(self._lines) or bool(self._cards)

    def __next__(self) -> str:
        while not self._cards:
            if not (line := self._next_line()):
                raise StopIteration
            self._cards += cards.cards_in(cards.with_plain_line_ends(line))
        return self._cards.popleft()

    def next_text(self) -> str:
        return self._cards.popleft() + "\n" if self._cards else self._next_text()

    def peek(self, skip: int, count: int) -> list[str]:
        """At most so many of the next lines as they are, after the first `skip`."""
        return [] if self._cards else self._lines[self._taken + skip : self._taken + skip + count]

    def pass_over(self, count: int) -> str:
        """Take so many lines, and give the last."""
        self._taken += count
        return self._lines[self._taken - 1]

    def _next_line(self) -> str:
        return self.pass_over(1) if self._taken < len(self._lines) else ""

    def _next_text(self) -> str:
        lines = self._lines[self._taken : self._taken + _BLOCK_LINES]
        self._taken += len(lines)
        return "".join(lines)


class StreamCards(TextCards):
    """Waits for no more than the line that it gives, so the stream may be a terminal."""

    def __init__(
        self,
        stream: BinaryIO,
        explaining: Callable[[], AbstractContextManager[None]] = nullcontext,
        *,
        is_shared: bool = False,
        before_waiting: Callable[[], None] = lambda: None,
    ) -> None:
        """`explaining` surrounds each read. What `is_shared` is read only a line at a time."""
        super().__init__()
        self._stream = stream
        self._explaining = explaining
        self._is_shared = is_shared
        self._has_started = self._has_met_the_end = False
        self._before_waiting = before_waiting

    def __bool__(self) -> bool:
        return True

    def peek(self, skip: int, count: int) -> list[str]:
        """It waits for one line, if it must."""
        if self._taken + skip == len(self._lines) and not (self._cards or self._has_met_the_end):
            self._has_met_the_end = not self._fetch_lines()
        return super().peek(skip, count)

    def _next_line(self) -> str:
        if self._taken == len(self._lines):
            self._fetch_lines()
        with self._explaining():
            return cards.checked_as_text(super()._next_line())

    def _fetch_lines(self) -> bool:
        with self._explaining():
            lines = _lines_of(self._fetch())
        del self._lines[: self._taken]
        self._lines += lines
        self._taken = 0
        return bool(lines)

    def _next_text(self) -> str:
        with self._explaining():
            return super()._next_text() or self._fetch()

    def _fetch(self) -> str:
        if self._has_met_the_end:  # a terminal would have to be told once more
            self._has_met_the_end = False
            return ""
        self._before_waiting()
        at_once = self._has_started and not self._is_shared
        if at_once and isinstance(self._stream, io.BufferedIOBase):
            data = self._stream.read1(_BLOCK_BYTES)
            # The first read gives only what the stream's own small buffer has left.
            for more in (partial(self._stream.read1, _BLOCK_BYTES), self._rest_of_line):
                if data and not data.endswith(b"\n"):
                    data += more()
        else:
            data = self._rest_of_line()
        is_first, self._has_started = not self._has_started, True
        if not (is_first and cards.utf16_of(data)):
            text = _decoded(data)
            return text.removeprefix("\ufeff") if is_first else text
        data += self._all_the_rest()  # its lines do not end with the byte that a line is read to
        return _as_utf16(data) or _decoded(data)

    def _rest_of_line(self) -> bytes:
        line = self._stream.readline(LONGEST_CARD)
        if len(line) < LONGEST_CARD:
            return line
        if b"\r" not in line:
            raise cards.NotTextError(f"it has a line of more than {LONGEST_CARD:,} bytes")
        return line + self._all_the_rest()

    def _all_the_rest(self) -> bytes:
        rest = self._stream.read(_LONGEST_READ_AT_ONCE)
        if len(rest) == _LONGEST_READ_AT_ONCE:
            raise cards.NotTextError("it is too long for UTF-16 or CR line ends; save it as UTF-8")
        return rest


def data_cards(stream: BinaryIO) -> Iterator[str]:
    return StreamCards(stream)


def data_texts(stream: BinaryIO) -> Iterator[str]:
    """The characters of a whole file, in pieces."""
    return iter(StreamCards(stream).next_text, "")


def _lines_of(text: str) -> list[str]:
    return io.StringIO(text, newline="\n").readlines()


def _as_utf16(data: bytes) -> str | None:
    """The text, if it has a byte-order mark or is UTF-16 throughout."""
    with suppress(UnicodeDecodeError):
        text = data.decode(cards.utf16_of(data) or "utf-16")
        is_plain = "\0" not in text and 10 * data.count(0) >= 4 * len(data)
        return text if is_plain or data.startswith(cards.UTF16_MARKS) else None
    return None


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        lines = data.splitlines(keepends=True)
        return "".join(map(_decoded, lines)) if lines[1:] else data.decode("cp1252", "replace")
