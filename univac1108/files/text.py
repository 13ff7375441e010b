"""An alternate card or print file, which on the host is plain text."""

from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from univac1108.fieldata import PER_WORD
from univac1108.files import image
from univac1108.files.base import MOST_WORDS, File
from univac1108.files.errors import LimitError, OrganisationError, RefusedError
from univac1108.files.host_file import HostFile
from univac1108.paper import TextPosition

Decoder = Callable[[BinaryIO], Iterable[str]]
"""Gives the lines of a host file, or raises ValueError if it is not text."""


class TextFile(File):
    """Lines of text. The first write of a run empties it, unless the run has been reading it."""

    _line_end = "\n"

    def __init__(self, host: HostFile | None, decoder: Decoder) -> None:
        super().__init__(host)
        self._pieces: list[str] = []
        self._characters = 0
        self._cards_read = 0
        self.is_input = False
        """Whether an earlier step of the run has supplied or read it."""
        if host is None:
            return
        with host.reading() as stream:
            if stream and image.is_image(stream):
                raise OrganisationError(
                    f"{host.name} holds words, and is used here as {self.description}"
                )
            try:
                self._pieces = [line + self._line_end for line in decoder(stream)] if stream else []
            except ValueError as error:
                raise RefusedError(f"cannot use {host.name}: {error}") from None

    def unread_text(self) -> str:
        return "".join(self._pieces[self._cards_read :])

    def text(self) -> str:
        return "".join(self._pieces)

    def replace(self, lines: list[str]) -> None:
        self._change()
        self._pieces, self._cards_read, self.is_input = lines, 0, True

    def start_again(self) -> None:
        """For another execution of the same run."""
        self.is_input |= self._cards_read > 0
        self._cards_read = 0

    def write(self, text: str) -> None:
        self._characters += len(text)
        if self._characters > MOST_WORDS * PER_WORD:
            raise LimitError(f"it is full, at {MOST_WORDS * PER_WORD:,} characters")
        starts_afresh = not self.is_changed and not self._cards_read
        self._change()
        if starts_afresh:
            self._pieces.clear()
        self._pieces.append(text)

    def save(self, stream: BinaryIO) -> None:
        stream.writelines(piece.encode() for piece in self._pieces)


class PrintFile(TextFile):
    description = "a print file"


class ChannelFile(TextFile):
    """Characters as they are. Turning from writing to reading, or back, starts it again."""

    description = "the text of a channel"
    _line_end = ""

    def __init__(self, host: HostFile | None, decoder: Decoder) -> None:
        super().__init__(host, decoder)
        self.position = TextPosition()
        self.is_unread = False
        self._is_writing = False

    def read_from_the_start(self) -> str:
        if self.host and not self.is_changed:
            if not self.host.exists:
                raise RefusedError(f"cannot read {self.host.name}: there is no such file")
            self.needs_orderly_end = True  # a run that fails must not cost it its input
        self._is_writing = self.is_unread = False
        return self.text()

    def put_text(self, text: str) -> None:
        if not self._is_writing:
            self.replace([])
            self._is_writing = self.is_unread = True
            self._characters = self.position.column = self.position.line = 0
        self.write(text)
        self.position.advance(text)

    def new_page(self) -> None:
        self.put_text("\n\f" if self.position.column else "\f")
        self.position.column = self.position.line = 0


class CardFile(TextFile, Iterator[str]):
    """Iterating reads its cards, and goes on with any that are written later."""

    description = "a card file"
    needs_orderly_end = True

    def __next__(self) -> str:
        if self.host and not self._pieces and not self.host.exists:
            raise RefusedError(f"cannot read {self.host.name}: there is no such file")
        if self._cards_read == len(self._pieces):
            raise StopIteration
        self._cards_read += 1
        return self._pieces[self._cards_read - 1].removesuffix("\n")

    def peek(self, skip: int, count: int) -> list[str]:
        return self._pieces[self._cards_read + skip : self._cards_read + skip + count]

    def pass_over(self, count: int) -> str:
        self._cards_read += count
        return self._pieces[self._cards_read - 1]
