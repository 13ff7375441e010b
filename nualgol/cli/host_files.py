"""The host's files and standard streams, as the command line uses them."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import BinaryIO

from nualgol.compiler.sources import read_text
from nualgol.syntax import cards
from nualgol.syntax.data import StreamCards

STANDARD_INPUT = "-"

_is_mid_line = False


class HostFileError(Exception):
    """Its text names the file and the cause."""


@contextmanager
def explaining(action: str, path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except (OSError, cards.NotTextError) as error:
        cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
        name = "standard input" if path == STANDARD_INPUT else path
        raise HostFileError(f"cannot {action} {name}: {cause}") from None


@contextmanager
def opened(path: str) -> Iterator[BinaryIO]:
    with ExitStack() as files:
        if path == STANDARD_INPUT and sys.stdin is not None:
            yield sys.stdin.buffer
            return
        with explaining("read", path):
            stream = files.enter_context(open(os.devnull if path == STANDARD_INPUT else path, "rb"))
        yield stream


def read_program(path: str) -> str:
    with opened(path) as stream, explaining("read", path):
        return read_text(stream)


@contextmanager
def open_cards(path: str, *, is_shared: bool = False) -> Iterator[Iterator[str]]:
    """Open the data. It is read only when the program asks for it."""
    with opened(path) as stream:
        yield StreamCards(stream, lambda: explaining("read", path), is_shared=is_shared)


def check_folder(path: str, *, may_make: bool) -> None:
    with explaining("use the folder", path):
        if may_make and not os.path.exists(path):
            os.mkdir(path)
        os.listdir(path)


def print_now(text: str) -> None:
    """Each line is flushed, so that a program can hold a dialogue through a pipe too."""
    global _is_mid_line
    _is_mid_line = not text.endswith("\n") if text else _is_mid_line
    if sys.stdout is not None:
        with explaining("write", "standard output"):
            sys.stdout.write(text)
            sys.stdout.flush()


def free_the_prompt() -> None:
    """On a terminal, the shell's prompt should not follow an unfinished line."""
    if _is_mid_line and sys.stdout is not None and sys.stdout.isatty():
        print_now("\n")
