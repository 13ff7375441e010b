"""What each command of the command line does."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import ExitStack

from nualgol.checked.tree import Program
from nualgol.cli import host_files, status
from nualgol.cli.host_files import HostFileError
from nualgol.compiler import compile_program
from nualgol.diagnostics.diagnostic import Diagnostic, Severity
from nualgol.diagnostics.render import render
from nualgol.diagnostics.wording import count
from nualgol.errors import CompileError, Interrupted, RunError
from nualgol.interpreter import Interpreter
from univac1108.core import DEFAULT_WORDS


def perform(options: Namespace) -> int:
    if options.command == "check":
        return max(_check(path, options) for path in options.files)
    try:
        program = _compile(options.file, options)
        return _run(program, options) if program else status.PROGRAM_ERROR
    except HostFileError as error:
        return _complain(str(error))


def _check(path: str, options: Namespace) -> int:
    try:
        return status.SUCCESS if _compile(path, options) else status.PROGRAM_ERROR
    except HostFileError as error:
        return _complain(str(error))


def _complain(message: str) -> int:
    print(f"nualgol: {message}", file=sys.stderr)
    return status.USAGE


def _show(diagnostics: Iterable[Diagnostic], options: Namespace) -> None:
    if sys.stderr is None:
        return
    colour = (
        sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )
    for diagnostic in diagnostics:
        if diagnostic.severity is Severity.ERROR or not options.no_warnings:
            sys.stderr.write(render(diagnostic, colour))


def _compile(path: str, options: Namespace) -> Program | None:
    name = "<stdin>" if path == "-" else path
    try:
        compiled = compile_program(host_files.read_program(path), name, options.columns)
    except CompileError as error:
        _show(error.diagnostics, options)
        errors = sum(each.severity is Severity.ERROR for each in error.diagnostics)
        if errors > 1:
            print(f"{name}: {count(errors, 'error')}", file=sys.stderr)
        return None
    _show(compiled.warnings, options)
    return compiled.program


def _run(program: Program, options: Namespace) -> int:
    core_words = options.core or DEFAULT_WORDS
    with ExitStack() as files:
        cards = files.enter_context(host_files.open_cards(options.cards or "-"))
        punch = None
        if options.punch:
            inputs = [options.file, options.cards or "-"]
            punch = files.enter_context(host_files.open_punch(options.punch, inputs))
        try:
            interpreter = Interpreter(
                printer=host_files.print_now,
                on_warning=lambda warning: _show([warning], options),
                cards=cards,
                punch=punch,
                core_words=core_words,
                time_limit=options.time_limit,
            )
        except OSError as error:
            return _complain(f"cannot make a core of {core_words} words: {error.strerror}")
        try:
            interpreter.run(program)
        except RunError as error:
            _show(error.diagnostics, options)
            return status.INTERRUPTED if isinstance(error, Interrupted) else status.PROGRAM_ERROR
    return status.SUCCESS
