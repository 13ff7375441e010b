"""The `nualgol` command."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from functools import partial
from typing import Any, NoReturn

from nualgol import __version__
from nualgol.cli import arguments_of, fortran_options, status

_COMMANDS = {
    "run": ("compile a program and run it", arguments_of.run),
    "repl": ("type declarations, statements and expressions at a prompt", arguments_of.repl),
    "check": ("compile programs and elements without running them", arguments_of.check),
    "convert": ("turn a FORTRAN II deck into FORTRAN IV", fortran_options.add_conversion),
    "dump": ("list the records and words of a stored file", arguments_of.dump),
    "help": ("explain a keyword, a standard procedure or an error number", arguments_of.help),
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    is_implied = not words or words[0] not in (*_COMMANDS, "-h", "--help", "--version")
    is_implied |= words[:1] == ["help"] and os.path.isfile("help")  # it is a program's name
    implied = "run" if words and not words[0].startswith("-") else "repl"
    parser = _parser(implied if is_implied else words[0])
    options, extra = parser.parse_known_args([implied, *words] if is_implied else words)
    if is_implied and options.file:
        options.command = "run"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a listing can hold any character
            stream.reconfigure(errors="replace")
    if options.command in ("run", "repl"):
        # The parser takes only the files that stand before the first option.
        options.elements += [each for each in extra if not each.startswith("-")]
        extra = [each for each in extra if each.startswith("-")]
        if options.elements and not options.file:
            options.file, *options.elements = options.elements
            options.command = "run" if is_implied else options.command
        if options.elements and not os.path.exists(options.file) and options.file != "-":
            parser.error(_explain_first(options.file))
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    try:
        gc.disable()  # loading makes many objects and no garbage
        from nualgol.cli import commands
        from nualgol.host import process  # --help and --version need none of the language

        gc.freeze()
        gc.enable()
        with process.owning_the_process():
            try:
                result = commands.perform(options)
            except KeyboardInterrupt:
                if not process.ending_signal():
                    raise
                result = status.INTERRUPTED
            return status.SIGNALLED + number if (number := process.ending_signal()) else result
    except KeyboardInterrupt:
        print("nualgol: interrupted", file=sys.stderr)
        return status.INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output once more on its way out, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return status.PIPE_CLOSED


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Asking for the terminal's width is slow, and argparse would do so for every option.
        super().__init__(formatter_class=partial(argparse.HelpFormatter, width=80), **options)

    def format_help(self) -> str:
        self.formatter_class = argparse.HelpFormatter
        return super().format_help()

    def error(self, message: str) -> NoReturn:
        from nualgol.diagnostics.render import printable

        super().error(printable(message))


def _parser(wanted: str) -> argparse.ArgumentParser:
    """Only the wanted command is given its options, which take milliseconds to add."""
    parser = _Parser(
        prog="nualgol",
        description="NU ALGOL, the Norwegian University ALGOL 60, on a simulated UNIVAC 1108.",
        epilog="'nualgol FILE' runs FILE, and 'nualgol' alone starts the REPL. "
        "'nualgol run --help' lists the options.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"nualgol {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (summary, add_options) in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == wanted:
            add_options(command)
    return parser


def _explain_first(word: str) -> str:
    if word in _COMMANDS:
        return f"the command {word} must come before its options"
    return f"{word} is neither a file nor one of the commands {', '.join(_COMMANDS)}"
