"""A line on the terminal that says how far a silent run has come."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from nualgol.cli import host_files
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Span
from nualgol.interpreter import Interpreter

SILENT_SECONDS = 3.0
_STEP_SECONDS = 0.25
_COLUMNS = 80


class _Line:
    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter
        self._lock = threading.Lock()
        self._is_over = threading.Event()
        self._width = 0
        """Of what is on the screen."""
        self._place = ""

    def keep_showing(self) -> None:
        start = time.monotonic()
        while not self._is_over.wait(_STEP_SECONDS):
            seconds = time.monotonic() - start
            if self._interpreter.is_waiting or not _is_in_front():
                self.clear()
                start += seconds * self._interpreter.is_waiting
            elif seconds >= SILENT_SECONDS - 2 * _STEP_SECONDS:
                self._interpreter.session.runtime.glance(self._note)
                if seconds >= SILENT_SECONDS:
                    self._show(f"running for {seconds:.0f} s{self._place}; Ctrl-C stops it")

    def _note(self, span: Span) -> None:
        self._place = f", at line {span.line} of {os.path.basename(span.source.name)}"

    def _show(self, text: str) -> None:
        with self._lock, suppress(OSError):
            text = "" if self._is_over.is_set() else printable(text)
            text = text[: (os.get_terminal_size(sys.stderr.fileno()).columns or _COLUMNS) - 1]
            if text or self._width:
                # The cursor waits at the left, so that an echoed ^C is wiped with the line.
                sys.stderr.write(f"\r{text.ljust(self._width)}\r")
                sys.stderr.flush()
            self._width = len(text)

    def clear(self) -> None:
        self._show("")

    def end(self) -> None:
        self._is_over.set()
        self.clear()


def _is_in_front() -> bool:
    """A job in the background must not write over what is being typed."""
    with suppress(AttributeError, OSError):
        return os.tcgetpgrp(sys.stderr.fileno()) == os.getpgrp()
    return True


@contextmanager
def shown(interpreter: Interpreter) -> Iterator[None]:
    """Around a run. The line goes for good at the first output or message."""
    line = _Line(interpreter)
    threading.Thread(target=line.keep_showing, daemon=True).start()
    host_files.before_output.append(line.end)
    try:
        yield
    finally:
        line.end()
