"""The prompts' view of the standard streams: a terminal, or lines from a pipe."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING

from nualgol import __version__
from nualgol.cli import host_files, reporting
from nualgol.cli.host_files import HostFileError
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Run
from nualgol.dialects import Dialect
from nualgol.repl import debugging
from nualgol.repl.shell import CommandError, is_command
from nualgol.running.safeguard import Output, Safeguard
from nualgol.running.session import Session
from nualgol.syntax.fragments import is_complete
from univac1108.files.errors import FileError
from univac1108.files.host_file import HostFile

if TYPE_CHECKING:
    from nualgol.repl.terminal import DebugPrompt


def is_interactive() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


class TypedCards(Iterator[str]):
    def __next__(self) -> str:
        with suppress(ImportError):
            import_module("readline")  # gives input() line editing
        try:
            return input(" card> ")
        except EOFError:
            print()
            raise StopIteration from None


class Streams:
    """What the REPL and the debugger both need."""

    def __init__(self, options: Namespace, lines: Iterator[str] | None) -> None:
        """With no `lines`, the input is typed at the terminal."""
        self._options = options
        self._lines = lines

    def say(self, text: str) -> None:
        host_files.print_now(text)

    def complain(self, text: str) -> None:
        reporting.say(text)

    def show(self, diagnostics: Iterable[Diagnostic]) -> None:
        diagnostics = [*diagnostics]
        if self._lines is None and any(each.kind is Run.INTERRUPTED for each in diagnostics):
            self.say("\n")  # the terminal has echoed ^C
        reporting.show(diagnostics, self._options)

    def start_line(self) -> None:
        host_files.start_line()

    def command(self, dialect: Dialect, names: list[str]) -> str | None:
        host_files.flush_output()
        if self._lines is not None:
            return next(self._lines, None)
        return self._debug_prompt.command(dialect, [*debugging.COMMANDS, *names])

    @cached_property
    def _debug_prompt(self) -> "DebugPrompt":
        from nualgol.repl.terminal import DebugPrompt

        self.say("Type help for the commands, or Ctrl-D to leave the run.\n")
        return DebugPrompt()


class Console(Streams):
    def __init__(
        self,
        options: Namespace,
        session: Session,
        lines: Iterator[str] | None,
        safeguard: Safeguard,
    ) -> None:
        super().__init__(options, lines)
        self._session = session
        self._safeguard = safeguard

    def entries(self) -> Iterable[str]:
        if self._lines is not None:
            return _gathered(self._lines, self._session)
        from nualgol.repl.terminal import typed_entries

        self.say(
            f"NU ALGOL on the UNIVAC 1108, version {__version__}. Type :help, or Ctrl-D to leave.\n"
        )
        return typed_entries(self._session)

    def read_file(self, path: str) -> str:
        path = f"./{path}" if path == host_files.STANDARD_INPUT else path
        try:
            text = host_files.read_program(path)
        except HostFileError as error:
            raise CommandError(str(error)) from None
        self._safeguard.protect_program(path)
        return text

    def save_session(self, path: str, text: str) -> None:
        try:
            self._safeguard.check(path, Output.SESSION)
            HostFile(path).replace(text.encode())
        except FileError as error:
            raise CommandError(str(error)) from None


def _gathered(lines: Iterator[str], session: Session) -> Iterator[str]:
    held: list[str] = []
    depth = 0
    for line in lines:
        held.append(line)
        # Looking at all of a long block after each of its lines would take quadratic time.
        if depth > 0 and len(held) > 50 and "END" not in line.upper():
            continue
        entry = "\n".join(held)
        if is_command(entry) or is_complete(entry, session.dialect_of(entry)):
            held, depth = [], 0
            if entry.strip():
                yield entry
        else:
            depth = entry.upper().count("BEGIN") - entry.upper().count("END")
    if held:
        yield "\n".join(held)
