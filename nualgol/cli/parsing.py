"""Turns the words of a command line into a command and its options, in whatever order they come."""

import argparse
import os
import re
from collections.abc import Sequence
from functools import partial
from typing import Any, NoReturn

from nualgol import __version__
from nualgol.cli import arguments_of, fortran_options

_COMMANDS = {
    "run": ("compile a program and run it", arguments_of.run),
    "repl": ("type declarations, statements and expressions at a prompt", arguments_of.repl),
    "debug": ("run a program step by step, with breakpoints", arguments_of.debug),
    "compare": ("run a program in each way of passing parameters", arguments_of.compare),
    "dap": ("serve an editor, by the Debug Adapter Protocol", arguments_of.dap),
    "check": ("compile programs and elements without running them", arguments_of.check),
    "format": ("lay programs out, respell them or typeset them", arguments_of.format),
    "lsp": ("serve an editor, by the Language Server Protocol", arguments_of.lsp),
    "convert": ("turn a FORTRAN II deck into FORTRAN IV", fortran_options.add_conversion),
    "dump": ("list the records and words of a stored file", arguments_of.dump),
    "help": ("explain a keyword, a standard procedure or an error number", arguments_of.help),
}


def parse(words: Sequence[str]) -> argparse.Namespace:
    """With no command, a file is run and no file starts the REPL. A mistake ends the process."""
    if words[:1] in (["-h"], ["--help"]) or "--version" in words:
        _overview().parse_args(["--version"] if "--version" in words else words[:1])
    if words and words[0] in _COMMANDS and not _is_a_program(words):
        parser = _Parser.of(words[0])
        return parser.parse(*parser.split(words[1:]))
    parser = _Parser.of("run")
    options, operands = parser.split(words)
    for command in [each for each in operands if each in _COMMANDS and not os.path.isfile(each)][
        :1
    ]:
        own = _Parser.of(command)
        own_options, (first, *others) = own.split(words)
        if first == command:
            return own.parse(own_options, others)
    if operands[1:] and operands[0] != "-" and not os.path.exists(operands[0]):
        commands = ", ".join(_COMMANDS)
        parser.error(f"{operands[0]} is neither a file nor one of the commands {commands}")
    if not operands and any(each.partition("=")[0] == "--replay" for each in options):
        parser.error("--replay PATH needs a FILE to run as well")
    return (parser if operands else _Parser.of("repl")).parse(options, operands)


def _is_a_program(words: Sequence[str]) -> bool:
    """A file that is named like one of the later commands still runs."""
    return words[0] in ("help", "format", "lsp", "debug", "dap", "compare") and os.path.isfile(
        words[0]
    )


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        self._takes_a_value: set[str] = set()
        # Asking for the terminal's width is slow, and argparse would do so for every option.
        formatter = partial(argparse.HelpFormatter, width=80)
        super().__init__(formatter_class=formatter, allow_abbrev=False, **options)

    @classmethod
    def of(cls, command: str) -> "_Parser":
        summary, add_options = _COMMANDS[command]
        add_options(parser := cls(prog=f"nualgol {command}", description=summary))
        parser.set_defaults(command=command)
        return parser

    def add_argument(self, *names: Any, **options: Any) -> argparse.Action:
        action = super().add_argument(*names, **options)
        self._takes_a_value.update(action.option_strings if action.nargs != 0 else ())
        return action

    def split(self, words: Sequence[str]) -> tuple[list[str], list[str]]:
        """The options with their values, and the other words."""
        options: list[str] = []
        operands: list[str] = []
        rest = iter(words)
        for word in rest:
            if word == "--":
                operands += rest
            elif re.match("--?[A-Za-z]", word):
                value = next(rest, None) if word in self._takes_a_value else None
                options += [word] if value is None else [word, value]
            else:
                operands.append(word)
        return options, operands

    def parse(self, options: list[str], operands: list[str]) -> argparse.Namespace:
        found = self.parse_args([*options, *["--"] * bool(operands), *operands])
        has_a_part = getattr(found, "replay_from", None) or getattr(found, "replay_last", None)
        if has_a_part and not found.replay:
            self.error("--replay-from and --replay-last need --replay PATH as well")
        return found

    def format_help(self) -> str:
        self.formatter_class = argparse.HelpFormatter
        return super().format_help()

    def error(self, message: str) -> NoReturn:
        from nualgol.diagnostics.render import printable

        self.exit(2, f"nualgol: {printable(message)}; '{self.prog} --help' lists the options\n")


def _overview() -> _Parser:
    parser = _Parser(
        prog="nualgol",
        description="NU ALGOL, the Norwegian University ALGOL 60, on a simulated UNIVAC 1108.",
        epilog="'nualgol FILE' runs FILE, and 'nualgol' alone starts the REPL. "
        "'nualgol run --help' lists the options.",
    )
    parser.add_argument("--version", action="version", version=f"nualgol {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, (summary, _) in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
