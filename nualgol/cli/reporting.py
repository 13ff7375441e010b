"""Diagnostics and complaints on standard error."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from nualgol.cli import host_files
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import printable, render


def complain(message: str) -> None:
    say(f"nualgol: {message}")


def say(line: str) -> None:
    """Write one line. It may quote a file's name, which must not steer the terminal."""
    _after_the_output()
    print(printable(line), file=sys.stderr)


def _after_the_output() -> None:
    """Keep the two streams in order. If the output has failed, the message still matters."""
    host_files.make_way()
    with suppress(OSError, host_files.HostFileError):
        host_files.flush_output()


def is_json(options: Namespace) -> bool:
    return getattr(options, "json", False)


@contextmanager
def as_asked(options: Namespace) -> Iterator[None]:
    """Under --json, gather all that is shown, and print it at the end."""
    options.gathered = []
    yield
    if is_json(options):
        import json

        from nualgol.diagnostics.data import as_data

        found = [each for each in options.gathered if each.is_error or not options.no_warnings]
        host_files.print_now(json.dumps([*map(as_data, found)], indent=2) + "\n")


def list_source(listing: str, options: Namespace) -> None:
    if not is_json(options):
        host_files.print_now(listing)


def show(diagnostics: Iterable[Diagnostic], options: Namespace) -> None:
    if hasattr(options, "gathered"):
        options.gathered += (diagnostics := [*diagnostics])
        if is_json(options):
            return
    if sys.stderr is None:
        return
    colour = (
        sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )
    for diagnostic in diagnostics:
        if diagnostic.is_error or not options.no_warnings:
            _after_the_output()
            sys.stderr.write(render(diagnostic, colour))
