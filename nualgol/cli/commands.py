"""What each command of the command line does."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import ExitStack

from nualgol.checked.tree import Program
from nualgol.cli import bindings, host_files, status
from nualgol.cli.host_files import HostFileError
from nualgol.compiler import compile_program
from nualgol.diagnostics.diagnostic import Diagnostic, Severity
from nualgol.diagnostics.render import render
from nualgol.diagnostics.wording import count
from nualgol.errors import CompileError, Interrupted, RunError
from nualgol.interpreter import Interpreter
from univac1108.core import DEFAULT_WORDS
from univac1108.files.catalogue import Binding, Medium, internal_name
from univac1108.files.errors import DamageError, FileError
from univac1108.paper import PagedPaper, Paper, PlainPaper


def perform(options: Namespace) -> int:
    if options.command == "check":
        return max(_check(path, options) for path in options.files)
    try:
        if options.command == "dump":
            return _dump(options.path)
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


def _dump(path: str) -> int:
    from univac1108.files.dump import listing

    try:
        with host_files.opened(path) as stream, host_files.explaining("read", path):
            for line in listing(stream, path):
                host_files.print_now(line + "\n")
    except FileError as error:
        _complain(str(error))
        return status.PROGRAM_ERROR if isinstance(error, DamageError) else status.USAGE
    return status.SUCCESS


def _bindings(options: Namespace) -> dict[str, Binding]:
    """Also makes sure that the run will write over nothing else that it uses."""
    found: dict[str, Binding] = {}
    given = {
        Medium.FASTRAND: options.file_bindings,
        Medium.DRUM: options.drum_bindings,
        Medium.TAPE: options.tape_bindings,
    }
    for medium, pairs in given.items():
        for name, path in pairs:
            if internal_name(name) in found:
                raise HostFileError(f"the file name {internal_name(name)} is bound twice")
            found[internal_name(name)] = Binding(medium, path)
    outputs = [options.punch, options.html, *(binding.path for binding in found.values())]
    inputs = [options.file, options.cards or host_files.STANDARD_INPUT]
    if path := bindings.shared_path(inputs, [each for each in outputs if each]):
        raise HostFileError(
            f"cannot use {path} twice in one run: one use would overwrite the other"
        )
    return found


def _run(program: Program, options: Namespace) -> int:
    core_words, bound = options.core or DEFAULT_WORDS, _bindings(options)
    for path in filter(None, (options.punch, options.html)):
        host_files.check_output(path)
    with ExitStack() as files:
        cards = files.enter_context(
            host_files.open_cards(options.cards or host_files.STANDARD_INPUT)
        )
        punch = (
            files.enter_context(host_files.open_output(options.punch)) if options.punch else None
        )
        papers: list[Paper] = [(PagedPaper if options.pages else PlainPaper)(host_files.print_now)]
        if options.html:
            from univac1108.green_bar import GreenBarPaper

            write = files.enter_context(host_files.open_output(options.html))
            papers.append(GreenBarPaper(write, os.path.basename(program.span.source.name)))
        try:
            interpreter = Interpreter(
                papers=papers,
                on_warning=lambda warning: _show([warning], options),
                cards=cards,
                punch=punch,
                bindings=bound,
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
