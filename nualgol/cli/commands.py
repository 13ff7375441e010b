"""What each command of the command line does."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import ExitStack

from nualgol.checked.tree import Program
from nualgol.cli import bindings, host_files, reporting, status
from nualgol.cli.host_files import STANDARD_INPUT, HostFileError
from nualgol.compiler import Compiled, Reading, compile_program, preset_from
from nualgol.diagnostics.wording import count
from nualgol.errors import CompileError, Interrupted, RunError
from nualgol.interpreter import Interpreter
from nualgol.listing import as_text
from nualgol.syntax.reader import Preset
from univac1108.core import DEFAULT_WORDS
from univac1108.files.catalogue import internal_name
from univac1108.files.errors import DamageError, FileError
from univac1108.paper import Paper


def perform(options: Namespace) -> int:
    try:
        if options.command == "dump":
            return _dump(options.path)
        preset, warnings = preset_from(options.directives, options.letters)
        reporting.show(warnings, options)
        if options.command == "check":
            return max(_check(path, options, preset) for path in options.files)
        with ExitStack() as files:
            if options.command == "repl":
                return _repl(options, files, preset)
            return _run(options, files, preset)
    except CompileError as error:
        reporting.show(error.diagnostics, options)
        return status.USAGE
    except RunError as error:
        reporting.show(error.diagnostics, options)
        return status.INTERRUPTED if isinstance(error, Interrupted) else status.PROGRAM_ERROR
    except HostFileError as error:
        reporting.complain(str(error))
        return status.USAGE


def _compile(path: str, options: Namespace, preset: Preset) -> Compiled[Program] | None:
    name = "<stdin>" if path == STANDARD_INPUT else path
    try:
        reading = Reading(options.columns, options.dialect, options.double, preset)
        return compile_program(host_files.read_program(path), name, reading)
    except CompileError as error:
        host_files.print_now(error.output)
        reporting.show(error.diagnostics, options)
        errors = sum(each.is_error for each in error.diagnostics)
        if errors > 1 or error.remark:
            summary = ", ".join(filter(None, [count(errors, "error"), error.remark]))
            print(f"{name}: {summary}", file=sys.stderr)
        return None


def _status_of(compiled: Compiled[Program] | None) -> int:
    is_sound = compiled and not any(each.is_error for each in compiled.diagnostics)
    return status.SUCCESS if is_sound else status.PROGRAM_ERROR


def _check(path: str, options: Namespace, preset: Preset) -> int:
    try:
        compiled = _compile(path, options, preset)
    except HostFileError as error:
        reporting.complain(str(error))
        return status.USAGE
    if compiled:
        host_files.print_now(as_text(compiled.listing))
        reporting.show(compiled.diagnostics, options)
    return _status_of(compiled)


def _run(options: Namespace, files: ExitStack, preset: Preset) -> int:
    if compiled := _compile(options.file, options, preset):
        cards = files.enter_context(host_files.open_cards(options.cards or STANDARD_INPUT))
        _interpreter(options, files, cards).run_compiled(compiled)
        host_files.free_the_prompt()
    return _status_of(compiled)


def _repl(options: Namespace, files: ExitStack, preset: Preset) -> int:
    from nualgol.cli import console
    from nualgol.repl.shell import Shell

    if options.file:
        host_files.read_program(options.file)  # a file that cannot be read is a bad command line
    lines = None
    if not console.is_interactive():
        lines = files.enter_context(host_files.open_cards(STANDARD_INPUT))
    cards: Iterable[str] = lines or console.TypedCards()
    if options.cards:
        cards = files.enter_context(host_files.open_cards(options.cards))
    with _interpreter(options, files, cards) as interpreter:
        interpreter.session.start_with([each.setting for each in preset.utilities])
        Shell(
            interpreter, console.Console(options, interpreter.session, lines), options.columns
        ).run(options.file)
    return status.SUCCESS


def _dump(path: str) -> int:
    from univac1108.files.dump import listing

    try:
        with host_files.opened(path) as stream, host_files.explaining("read", path):
            for line in listing(stream, path):
                host_files.print_now(line + "\n")
    except FileError as error:
        reporting.complain(str(error))
        return status.PROGRAM_ERROR if isinstance(error, DamageError) else status.USAGE
    return status.SUCCESS


def _check_paths(options: Namespace) -> None:
    """The run must write over nothing else that it uses."""
    bound = [*options.file_bindings, *options.drum_bindings, *options.tape_bindings]
    names = [internal_name(name) for name, _ in bound]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise HostFileError(f"the file name {twice} is bound twice")
    replaced = [path for path in (options.punch, options.html) if path]
    inputs = [options.file or STANDARD_INPUT, options.cards or STANDARD_INPUT]
    if path := bindings.shared_path(inputs, replaced + [path for _, path in bound]):
        raise HostFileError(
            f"cannot use {path} twice in one run: one use would overwrite the other"
        )
    for path in replaced:
        host_files.check_output(path)


def _interpreter(options: Namespace, files: ExitStack, cards: Iterable[str]) -> Interpreter:
    _check_paths(options)
    punch = files.enter_context(host_files.open_output(options.punch)) if options.punch else None
    more_paper: list[Paper] = []
    if options.html:
        from univac1108.green_bar import GreenBarPaper

        write = files.enter_context(host_files.open_output(options.html))
        more_paper.append(GreenBarPaper(write, os.path.basename(options.file or "nualgol")))
    core_words = options.core or DEFAULT_WORDS
    try:
        return Interpreter(
            cards=cards,
            printer=host_files.print_now,
            punch=punch,
            on_warning=lambda warning: reporting.show([warning], options),
            trace_names=options.trace_names,
            files=dict(options.file_bindings),
            drums=dict(options.drum_bindings),
            tapes=dict(options.tape_bindings),
            pages=options.pages,
            core_words=core_words,
            time_limit=options.time_limit,
            engine=options.engine,
            dialect=options.dialect,
            double=options.double,
            more_paper=more_paper,
        )
    except ValueError as error:
        raise HostFileError(str(error)) from None
    except OSError as error:
        raise HostFileError(f"cannot make a core of {core_words} words: {error.strerror}") from None
