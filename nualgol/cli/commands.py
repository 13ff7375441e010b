"""What each command of the command line does."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from nualgol.checked.tree import Program
from nualgol.cli import bindings, encoding, host_files, reporting, status
from nualgol.cli.host_files import STANDARD_INPUT, HostFileError
from nualgol.cli.outputs import OutputFile, prints_a_page, safeguard_for
from nualgol.compiler.listing import as_text
from nualgol.compiler.pipeline import Compiled, Reading, preset_from
from nualgol.compiler.sources import language_by_suffix, source_named
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Language, Source
from nualgol.diagnostics.wording import count
from nualgol.dialects import DIALECTS, Dialect
from nualgol.errors import CompileError, Interrupted, RunError
from nualgol.interpreter import Interpreter
from nualgol.linking.building import Builder, is_element
from nualgol.running.safeguard import Safeguard
from nualgol.running.session import Session
from nualgol.syntax.data import TextCards
from nualgol.values.passing import Passing
from univac1108.core import DEFAULT_WORDS
from univac1108.files.errors import DamageError, FileError
from univac1108.paper import Paper, Write


def perform(options: Namespace) -> int:
    result = status.SUCCESS
    try:
        if getattr(options, "outcome_path", None):
            from nualgol.cli.marking import reported

            result = reported(options, _perform)
        else:
            result = _perform(options)
        host_files.flush_output()
    except HostFileError as error:
        if result != status.USAGE:
            reporting.complain(str(error))
        return status.USAGE
    return result


def _perform(options: Namespace) -> int:
    try:
        if options.command == "dump":
            return _dump(options.path)
        if options.command == "help":
            return _help(" ".join(options.topic), DIALECTS[options.dialect], options.libraries)
        if options.command == "convert":
            from nualgol.cli.convert import convert

            return convert(options)
        if options.command == "format":
            from nualgol.cli.formatting import format_files

            return format_files(options)
        if options.command == "dap":
            from nualgol.cli.adapting import adapt

            return adapt(perform)
        if options.command == "lsp":
            return _serve_an_editor(options)
        preset, warnings = preset_from(options.directives, options.letters)
        preset = preset._replace(passing=Passing(options.passing), is_strict=options.strict)
        reporting.show(warnings, options)
        reading = Reading(
            *(options.columns, options.dialect, options.double, preset),
            *(options.machine, (*options.tapes,), options.reorders_common, options.switches),
        )
        for folder in filter(None, [*options.libraries, options.folder]):
            host_files.check_folder(
                folder, may_make=folder == options.folder and options.command in ("run", "debug")
            )
        if options.command == "check":
            with reporting.as_asked(options):
                return _check(options, reading)
        with ExitStack() as files:
            commands = {"repl": _repl, "run": _run, "debug": _debug, "compare": _compare}
            return commands[options.command](options, files, reading)
    except CompileError as error:
        reporting.show(error.diagnostics, options)
        return status.USAGE
    except RunError as error:
        reporting.show(error.diagnostics, options)
        return status.INTERRUPTED if isinstance(error, Interrupted) else status.PROGRAM_ERROR
    except HostFileError as error:
        reporting.complain(str(error))
        return status.USAGE


def _source(path: str, reading: Reading) -> Source:
    name = host_files.source_name(path)
    return source_named(host_files.read_program(path), name, reading)


def _builder(options: Namespace, reading: Reading) -> Builder:
    paths = {os.path.realpath(path): path for path in options.elements}
    sources = [_source(path, reading) for path in paths.values()]
    for source in sources:
        if not (language_by_suffix(source.name) or is_element(source)):
            raise HostFileError(
                f"{source.name} is no element; if it is the data, write --cards {source.name}"
            )
    return Builder(reading, sources, options.libraries)


def _compile(main: Source | None, builder: Builder, options: Namespace) -> Compiled[Program] | None:
    try:
        compiled = builder.build(main)
        if options.warnings_as_errors and compiled.diagnostics:
            raise CompileError([each.as_error() for each in compiled.diagnostics])
        return compiled
    except CompileError as error:
        reporting.list_source(error.output, options)
        reporting.show(error.diagnostics, options)
        errors = sum(each.is_error for each in error.diagnostics)
        if main and (errors > 1 or error.remark) and not reporting.is_json(options):
            summary = ", ".join(filter(None, [count(errors, "error"), error.remark]))
            reporting.say(f"{main.name}: {summary}")
        return None


def _status_of(compiled: Compiled[Program] | None) -> int:
    is_sound = compiled and not any(each.is_error for each in compiled.diagnostics)
    return status.SUCCESS if is_sound else status.PROGRAM_ERROR


def _check(options: Namespace, reading: Reading) -> int:
    """Compile each program among the files, together with all the elements."""
    sources, statuses = [], []
    for path in options.files:
        try:
            sources.append(_source(path, reading))
        except HostFileError as error:
            reporting.complain(str(error))
            statuses.append(status.USAGE)
    elements = [each for each in sources if is_element(each)]
    mains: list[Source | None] = [each for each in sources if each not in elements]
    builder = Builder(reading, elements, options.libraries, checks_all=True)
    for main in mains or [None]:
        if main and main.language is Language.CONTROL:
            statuses.append(_check_stream(main, builder, options))
            continue
        if compiled := _compile(main, builder, options):
            reporting.list_source(as_text(compiled.listing), options)
            reporting.show(compiled.diagnostics, options)
        statuses.append(_status_of(compiled))
    return max(statuses)


def _check_stream(deck: Source, builder: Builder, options: Namespace) -> int:
    interpreter = Interpreter(
        printer=lambda text: reporting.list_source(text, options),
        on_warning=lambda found: reporting.show([found], options),
    )
    try:
        interpreter.run_stream(deck, builder, options.folder, executes=False)
    except RunError:
        return status.PROGRAM_ERROR
    return status.SUCCESS


def _run(options: Namespace, files: ExitStack, reading: Reading) -> int:
    main, builder = _source(options.file, reading), _builder(options, reading)
    if main.language is Language.CONTROL:
        cards = files.enter_context(host_files.open_cards(options.cards)) if options.cards else ()
        setting = _set_up(options, files, cards, main)
        with setting.watching(options, main, builder):
            setting.interpreter.run_stream(main, builder, options.folder)
        setting.replace_outputs()
        return status.SUCCESS
    if options.folder:
        raise HostFileError("--files is for a run stream; a program takes --file NAME=PATH")
    if _is_watched(options) and main.language is not Language.ALGOL:
        what = (
            "a replay shows"
            if options.replay
            else "the debugger, the profile and the coverage follow"
        )
        raise HostFileError(
            f"{what} an ALGOL program, and {main.name} is written in {main.language.value}"
        )
    if compiled := _compile(main, builder, options):
        data = None if options.cards else _data_in(main, reading)
        if data is None and options.command == "debug" and not options.cards:
            data = options.usual_cards
        if data is None:
            data = files.enter_context(host_files.open_cards(options.cards or STANDARD_INPUT))
        setting = _set_up(options, files, data, compiled.program)
        with setting.watching(options, main, builder):
            setting.interpreter.run_compiled(compiled)
        setting.replace_outputs()
        host_files.free_the_prompt()
    return _status_of(compiled)


def _is_watched(options: Namespace) -> bool:
    return bool(options.command == "debug" or options.replay or options.profile or options.coverage)


def _debug(options: Namespace, files: ExitStack, reading: Reading) -> int:
    """The commands come from standard input, unless an editor has set `on_stop`."""
    from nualgol.cli import console, watching
    from nualgol.repl.debugging import prompt_on

    if not options.on_stop:
        if STANDARD_INPUT in (options.file, options.cards):
            raise HostFileError("standard input is for the debugger's commands; name a file")
        lines = None
        if console.is_interactive():
            options.usual_cards = console.TypedCards()
        else:
            lines = files.enter_context(host_files.open_cards(STANDARD_INPUT, is_shared=True))
        options.on_stop = prompt_on(console.Streams(options, lines))
    try:
        return _run(options, files, reading)
    except watching.LeftEarly:
        return status.SUCCESS


def _compare(options: Namespace, files: ExitStack, reading: Reading) -> int:
    from nualgol.cli.comparing import compare

    main = _source(options.file, reading)
    if main.language is not Language.ALGOL:
        raise HostFileError(f"compare takes an ALGOL program, and {main.name} is none")
    if not (by_name := _compile(main, _builder(options, reading), options)):
        return status.PROGRAM_ERROR
    reporting.show(by_name.diagnostics, options)

    def build(way: Passing) -> Compiled[Program]:
        preset = reading.preset._replace(passing=way)
        return _builder(options, reading._replace(preset=preset)).build(main)

    return compare(
        options, build, files.enter_context(host_files.open_cards(options.cards or STANDARD_INPUT))
    )


def _data_in(main: Source, reading: Reading) -> Iterable[str] | None:
    """The cards that a FORTRAN II deck brings with it, if it does."""
    if not reading.machine or main.language is not Language.FORTRAN:
        return None
    from nualgol.fortran.conversion.deck import data_of

    return None if (text := data_of(main)) is None else TextCards(text)


def _repl(options: Namespace, files: ExitStack, reading: Reading) -> int:
    from nualgol.cli import console
    from nualgol.repl.shell import Shell

    if options.file:
        host_files.read_program(options.file)  # a file that cannot be read is a bad command line
    builder, lines = _builder(options, reading), None
    if not console.is_interactive():
        lines = files.enter_context(host_files.open_cards(STANDARD_INPUT, is_shared=True))
    cards: Iterable[str] = lines or console.TypedCards()
    if options.cards:
        cards = files.enter_context(host_files.open_cards(options.cards))
    interpreter, safeguard, *_ = _set_up(options, files, cards, None)
    with interpreter:
        interpreter.session = Session(interpreter.session.runtime, builder)
        terminal = console.Console(options, interpreter.session, lines, safeguard)
        Shell(interpreter, terminal, options.columns).run(options.file)
    return status.SUCCESS


def _help(topic: str, dialect: Dialect, libraries: list[str]) -> int:
    from nualgol.repl.shell import CommandError, help_on

    opening = ["nualgol help TOPIC is the :help of the prompt, which nualgol alone starts."]
    try:
        lines = help_on(topic, dialect, Builder(Reading(), (), libraries))
    except CommandError as error:
        raise HostFileError(str(error)) from None
    host_files.print_now("\n".join([*opening * (not topic), *lines, ""]))
    return status.SUCCESS


def _serve_an_editor(options: Namespace) -> int:
    try:
        from nualgol.editor.server import serve
    except ModuleNotFoundError as error:
        advice = 'install it with pip install "nualgol[editor]"'
        raise HostFileError(f"the language server needs {error.name}; {advice}") from None
    serve(
        Reading(options.columns, options.dialect, options.double),
        options.elements,
        options.libraries,
    )
    return status.SUCCESS


def _dump(path: str) -> int:
    from univac1108.files.dump import listing

    try:
        with host_files.opened(path) as stream, host_files.explaining("read", path):
            for line in listing(stream, path):
                host_files.print_now(printable(line) + "\n")
    except FileError as error:
        reporting.complain(str(error))
        return status.PROGRAM_ERROR if isinstance(error, DamageError) else status.USAGE
    return status.SUCCESS


class _Setting(NamedTuple):
    """An interpreter, and the host files around it."""

    interpreter: Interpreter
    safeguard: Safeguard
    outputs: list[OutputFile]
    writers: dict[str, Write]

    @contextmanager
    def watching(self, options: Namespace, main: Source, builder: Builder) -> Iterator[None]:
        with ExitStack() as around:
            if _is_watched(options):
                from nualgol.cli.watching import watching

                around.enter_context(
                    watching(options, self.interpreter, main, builder, self.writers)
                )
            if options.command == "run" and sys.stderr is not None and sys.stderr.isatty():
                from nualgol.cli import progress

                around.enter_context(progress.shown(self.interpreter))
            yield

    def replace_outputs(self) -> None:
        """After a sound run, leave no old contents that could be taken for its output."""
        for output in self.outputs:
            output.flush()


def _set_up(
    options: Namespace, files: ExitStack, cards: Iterable[str], subject: Program | Source | None
) -> _Setting:
    options.channels = bindings.with_the_environment(options.channels)
    safeguard = safeguard_for(options, subject)
    if prints_a_page(options):
        encoding.use_utf8()  # which is what a page says that it is in
    outputs: list[OutputFile] = []
    interpreter: Interpreter | None = None

    def writer_of(option: str) -> Write:
        output = OutputFile(
            option,
            getattr(options, option),
            safeguard,
            lambda: interpreter is not None and interpreter.has_run,
        )
        outputs.append(files.enter_context(output.closing()))
        return output.write

    writers = {each: writer_of(each) for each in ("replay", "coverage") if getattr(options, each)}
    more_paper: list[Paper] = []
    if options.html:
        from univac1108.green_bar import GreenBarPaper

        title = printable(os.path.basename(options.file or "nualgol"))
        more_paper.append(GreenBarPaper(writer_of("html"), title))
    core_words = options.core or DEFAULT_WORDS
    try:
        interpreter = Interpreter(
            cards=cards,
            printer=(lambda text: None) if prints_a_page(options) else host_files.print_now,
            punch=writer_of("punch") if options.punch else None,
            on_warning=lambda warning: reporting.show([warning], options),
            trace_names=options.trace_names,
            files=dict(options.file_bindings),
            drums=dict(options.drum_bindings),
            tapes=dict(options.tape_bindings),
            channels=dict(options.channels),
            pages=options.pages,
            core_words=core_words,
            time_limit=options.time_limit,
            engine=options.engine,
            more_paper=more_paper,
            safeguard=safeguard,
            output_limit=options.output_limit,
            warnings_as_errors=options.warnings_as_errors,
        )
    except ValueError as error:
        raise HostFileError(str(error)) from None
    except OSError as error:
        raise HostFileError(f"cannot make a core of {core_words} words: {error.strerror}") from None
    return _Setting(interpreter, safeguard, outputs, writers)
