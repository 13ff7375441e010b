"""The `nualgol` command."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NoReturn

from nualgol import __version__
from nualgol.cli import bindings, fortran_options, status
from nualgol.dialects import DIALECTS

_COMMANDS = ("run", "repl", "check", "convert", "dump")


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    is_implied = not words or words[0] not in (*_COMMANDS, "-h", "--help", "--version")
    parser = _parser()
    implied = "run" if words and not words[0].startswith("-") else "repl"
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


def script() -> NoReturn:
    """The installed command. All is closed by now, so it skips Python's slow tidying up."""
    result = main()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(result)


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


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="nualgol",
        description="NU ALGOL, the Norwegian University ALGOL 60, on a simulated UNIVAC 1108.",
        epilog="'nualgol FILE' runs FILE, and 'nualgol' alone starts the REPL. "
        "'nualgol run --help' lists the options.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"nualgol {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.add_argument(
            "--columns",
            choices=("auto", "72", "all"),
            default="auto",
            help="read 72 columns of each source line, or all of it (default: auto)",
        )
        added.add_argument(
            "--dialect",
            choices=("auto", *DIALECTS),
            default="auto",
            help="which system's ALGOL the text is (default: the one that it compiles in)",
        )
        added.add_argument("--double", action="store_true", help="make every REAL a REAL2")
        added.add_argument(
            "--library",
            dest="libraries",
            metavar="DIR",
            action="append",
            default=[],
            help="a folder of elements to search for external procedures",
        )
        added.add_argument(
            "--files", dest="folder", metavar="DIR", help="the catalogued files of a run stream"
        )
        added.add_argument("--no-warnings", action="store_true", help="show errors only")
        added.add_argument(
            "--set",
            dest="directives",
            metavar="DIRECTIVE",
            action="append",
            default=[],
            help="as SET before the program, such as VALUETRACE or 'PROCEDURETRACE(P)'",
        )
        added.add_argument(
            "--option",
            dest="letters",
            metavar="LETTERS",
            default="",
            help="as OPTION before the program",
        )
        fortran_options.add_shared(added)
        fortran_options.add_switches(added)
        return added

    run = command("run", "compile a program and run it")
    run.add_argument("file", metavar="FILE", help="a program or a run stream; - is standard input")
    _add_run_options(run)
    repl = command("repl", "type declarations, statements and expressions at a prompt")
    repl.add_argument("file", metavar="FILE", nargs="?", help="a program to run and stay in")
    _add_run_options(repl)
    check = command("check", "compile programs and elements without running them")
    check.add_argument("files", metavar="FILE", nargs="+", help="a program; - is standard input")
    summary = "turn a FORTRAN II deck into FORTRAN IV"
    convert = commands.add_parser("convert", help=summary, description=summary, allow_abbrev=False)
    fortran_options.add_conversion(convert)
    dump = commands.add_parser("dump", help="list the records and words of a stored file")
    dump.add_argument("path", metavar="PATH")
    return parser


def _add_run_options(run: argparse.ArgumentParser) -> None:
    run.add_argument("elements", metavar="ELEMENT", nargs="*", help="a file of external procedures")
    run.add_argument("--cards", metavar="PATH", help="the data cards (default: standard input)")
    run.add_argument(
        "--punch", metavar="PATH", help="where punched cards go (default: printed after the run)"
    )
    run.add_argument(
        "--core", metavar="WORDS", type=_core_size, help="size of the core (default: 2**26 words)"
    )
    run.add_argument(
        "--time-limit", metavar="SECONDS", type=_seconds, help="stop a program that runs longer"
    )
    run.add_argument(
        "--engine",
        choices=("auto", "walk", "native"),
        default="auto",
        help="compile what gets hot, nothing, or everything at once (default: auto)",
    )
    for option, what in bindings.OPTIONS.items():
        run.add_argument(
            f"--{option}",
            dest=f"{option}_bindings",
            metavar="NAME=PATH",
            type=bindings.named_path,
            action="append",
            default=[],
            help=f"keep the file NAME in PATH, as {what}",
        )
    run.add_argument(
        "--channel",
        dest="channels",
        metavar="N=PATH",
        type=bindings.channel_path,
        action="append",
        default=[],
        help="make channel N the text file PATH (default: the variable FILE_N)",
    )
    run.add_argument(
        "--pages", action="store_true", help="print whole pages, with margins and headings"
    )
    run.add_argument("--html", metavar="PATH", help="also save the printout as a web page")
    run.add_argument(
        "--trace-names", action="store_true", help="print each use of a name parameter"
    )


def _explain_first(word: str) -> str:
    if word in _COMMANDS:
        return f"the command {word} must come before its options"
    return f"{word} is neither a file nor one of the commands {', '.join(_COMMANDS)}"


def _core_size(text: str) -> int:
    from univac1108.core import CORE_SIZES

    if text.isascii() and text.isdigit() and int(text[:20]) in CORE_SIZES:
        return int(text)
    limits = f"from {CORE_SIZES[0]} to {CORE_SIZES[-1]}"
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of words {limits}")


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above zero")
