"""The host's files and standard streams, as the command line uses them."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import BinaryIO

from nualgol.compiler.sources import read_text
from nualgol.syntax import cards
from nualgol.syntax.data import StreamCards

STANDARD_INPUT = "-"

_PROMPT_WRITES = 200
"""So many are flushed one by one, which spares a short run the timer's thread."""
_LONGEST_DELAY = 0.1
_BLOCK = 1 << 15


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
        yield StreamCards(
            stream,
            lambda: explaining("read", path),
            is_shared=is_shared,
            before_waiting=flush_output,
        )


def check_folder(path: str, *, may_make: bool) -> None:
    with explaining("use the folder", path):
        if may_make and not os.path.exists(path):
            os.mkdir(path)
        os.listdir(path)


before_output: list[Callable[[], None]] = []
"""What takes a passing line off the terminal."""


def make_way() -> None:
    while before_output:
        before_output.pop()()


class _StandardOutput:
    """A terminal gets each text at once. A file or a pipe gets blocks, at most a moment late."""

    def __init__(self) -> None:
        self.is_mid_line = False
        self._lock = threading.RLock()
        self._timer: threading.Timer | None = None
        self._prompt_writes = _PROMPT_WRITES
        self._held: list[str] = []
        self._size = 0
        self._trouble: Exception | None = None

    def write(self, text: str) -> None:
        if before_output and text:
            make_way()
        self.is_mid_line = not text.endswith("\n") if text else self.is_mid_line
        if sys.stdout is None:
            return
        with self._lock:
            if not self._timer:
                self._prompt_writes -= not (self._prompt_writes < 0 or sys.stdout.isatty())
            self._held.append(text)
            self._size += len(text)
            if self._prompt_writes >= 0 or self._size >= _BLOCK:
                self.flush()
            elif not self._timer:
                self._timer = threading.Timer(_LONGEST_DELAY, self._flush_quietly)
                self._timer.daemon = True
                self._timer.start()

    def flush(self) -> None:
        with self._lock, explaining("write", "standard output"):
            if self._trouble:
                trouble, self._trouble = self._trouble, None
                raise trouble
            text, self._held, self._size = "".join(self._held), [], 0
            if sys.stdout is not None and text:
                sys.stdout.write(text)
                sys.stdout.flush()

    def _flush_quietly(self) -> None:
        """Any trouble is kept for the next flush."""
        with self._lock:
            self._timer = None
            try:
                self.flush()
            except (OSError, HostFileError) as trouble:
                self._trouble, self._prompt_writes = trouble, _PROMPT_WRITES


_output = _StandardOutput()
print_now, flush_output = _output.write, _output.flush


def source_name(path: str) -> str:
    return "<stdin>" if path == STANDARD_INPUT else path


def start_line() -> None:
    print_now("\n" * _output.is_mid_line)


def free_the_prompt() -> None:
    """On a terminal, the shell's prompt should not follow an unfinished line."""
    if sys.stdout is not None and sys.stdout.isatty():
        start_line()
