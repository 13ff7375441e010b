"""The host's files and standard streams, as the command line uses them."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO

from nualgol.syntax import cards

STANDARD_INPUT = "-"


class HostFileError(Exception):
    """Its text names the file and the cause."""


@contextmanager
def _explaining(action: str, path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except (OSError, cards.NotTextError) as error:
        cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
        name = "standard input" if path == STANDARD_INPUT else path
        raise HostFileError(f"cannot {action} {name}: {cause}") from None


@contextmanager
def _opened(path: str) -> Iterator[BinaryIO]:
    with ExitStack() as files:
        if path == STANDARD_INPUT and sys.stdin is not None:
            yield sys.stdin.buffer
            return
        with _explaining("read", path):
            stream = files.enter_context(open(os.devnull if path == STANDARD_INPUT else path, "rb"))
        yield stream


def read_program(path: str) -> str:
    with _opened(path) as stream, _explaining("read", path):
        start = stream.read(4096)
        if not start.startswith(cards.UTF16_MARKS):
            cards.decode(start)  # refuse an endless binary stream before reading it all
        return cards.decode(start + stream.read())


@contextmanager
def open_cards(path: str) -> Iterator[Iterator[str]]:
    """A line is read only when the program asks for it."""

    def lines(stream: BinaryIO) -> Iterator[str]:
        with _explaining("read", path):
            yield from cards.data_cards(stream)

    with _opened(path) as stream:
        yield lines(stream)


@contextmanager
def open_punch(path: str, inputs: Sequence[str]) -> Iterator[Callable[[str], None]]:
    for other in inputs:
        with suppress(OSError):
            status = os.fstat(0) if other == STANDARD_INPUT else os.stat(other)
            if os.path.isfile(path) and os.path.samestat(os.stat(path), status):
                raise HostFileError(f"cannot punch to {path}: this run reads that file")
    with _explaining("write", path):
        stream = open(path, "wb", buffering=0)  # noqa: SIM115

    def punch(card: str) -> None:
        with _explaining("write", path):
            stream.write(card.encode("ascii"))

    with stream:
        yield punch


def print_now(text: str) -> None:
    """Each line is flushed, so that a program can hold a dialogue through a pipe too."""
    if sys.stdout is not None:
        with _explaining("write", "standard output"):
            sys.stdout.write(text)
            sys.stdout.flush()
