"""The host files that a command writes: the check of them all, and the punch and the pages."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from nualgol.checked import tree as ir
from nualgol.checked.traversal import nodes_within
from nualgol.cli.host_files import STANDARD_INPUT, HostFileError, explaining, print_now
from nualgol.cli.reporting import complain
from nualgol.diagnostics.source import Source
from nualgol.diagnostics.wording import listed
from nualgol.editing.text_channels import file_name
from nualgol.errors import RunError
from nualgol.running.safeguard import Output, Safeguard
from univac1108 import fieldata
from univac1108.files.catalogue import internal_name, use_of
from univac1108.files.errors import RefusedError
from univac1108.files.host_file import HostFile, is_device
from univac1108.paper import Write

STANDARD_OUTPUT = "-"

_INPUT_DESCRIPTOR, _OUTPUT_DESCRIPTOR = 0, 1
OPTIONS = {
    "punch": (Output.TEXT, "the --punch file"),
    "html": (Output.PAGE, "the --html page"),
    "replay": (Output.PAGE, "the --replay page"),
    "coverage": (Output.TEXT, "the --coverage file"),
    "outcome_path": (Output.TEXT, "the --report file"),
}


def safeguard_for(options: Namespace, subject: ir.Program | Source | None) -> Safeguard:
    """Check every output before any is touched. The subject is a program, a deck or nothing."""
    bound = [*options.file_bindings, *options.drum_bindings, *options.tape_bindings]
    bound += [(file_name(number), path) for number, path in options.channels]
    paths = {internal_name(name): path for name, path in bound}
    names = [internal_name(name) for name, _ in bound]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise HostFileError(f"{use_of(twice).replace('file', 'file name', 1)} is bound twice")
    safeguard = _with_inputs(options, subject, paths)
    with _refusing():
        for name, path in paths.items():
            safeguard.reserve(path, use_of(name))
        if paths and isinstance(subject, ir.Program):
            for name in paths.keys() & _text_files_written(subject):
                safeguard.check(paths[name], Output.BOUND, use_of(name))
        for option, (output, use) in OPTIONS.items():
            if (path := getattr(options, option)) and path != STANDARD_OUTPUT:
                safeguard.reserve(path, use)
                safeguard.check(path, output, use)
                _check_is_writable(path)
    piped = [
        use.split()[1]
        for each, (_, use) in OPTIONS.items()
        if getattr(options, each) == STANDARD_OUTPUT
    ]
    if len(piped) > 1:
        raise HostFileError(f"{listed(piped)} cannot share standard output")
    return safeguard


def prints_a_page(options: Namespace) -> bool:
    """Whether standard output is to hold a web page or the like, in place of the printout."""
    return STANDARD_OUTPUT in (options.html, options.replay, options.coverage, options.outcome_path)


def replace_files(outputs: list[tuple[str, str, str]], deck_path: str) -> None:
    """Write each text to its path, once all may be. An output is its path, its use and its text."""
    safeguard = Safeguard()
    safeguard.protect(_INPUT_DESCRIPTOR if deck_path == STANDARD_INPUT else deck_path, "the deck")
    with _refusing():
        for path, use, text in (each for each in outputs if each[0] != STANDARD_OUTPUT):
            safeguard.reserve(path, use)
            if not _holds(path, text):
                safeguard.check(path, Output.TEXT, use)
            _check_is_writable(path)
    with ExitStack() as files:
        for path, _, text in outputs:
            files.enter_context(_replacing(path))(text)


def replace_page(path: str, page: str) -> None:
    with _refusing():
        if path != STANDARD_OUTPUT:
            Safeguard().check(path, *OPTIONS["html"])
            _check_is_writable(path)
    with _replacing(path) as write:
        write(page)


def rewrite(path: str, contents: bytes) -> None:
    """Replace a source file, which only `format --write` may do."""
    if not os.path.isfile(path):
        raise HostFileError(f"cannot write {path}: it is no ordinary file")
    _check_is_writable(path)
    with _refusing(), explaining("write", path), HostFile(path).replacing() as stream:
        stream.write(contents)


@contextmanager
def _replacing(path: str) -> Iterator[Write]:
    """Gives a function that writes the new contents. They take the file's place at a sound end."""
    if path == STANDARD_OUTPUT:
        yield print_now
        return
    is_direct = is_device(path)
    with _refusing(), ExitStack() as files:
        with explaining("write", path):
            opening = open(path, "wb", 0) if is_direct else HostFile(path).replacing()  # noqa: SIM115
            stream = files.enter_context(opening)

        def write(text: str) -> None:
            with explaining("write", path):
                stream.write(text.replace("\n", os.linesep).encode(errors="replace"))

        yield write


def _holds(path: str, text: str) -> bool:
    if not os.path.isfile(path):
        return False
    with explaining("write", path), open(path, "rb") as stream:
        return stream.read(len(wanted := text.encode()) + 1) == wanted


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        raise HostFileError(str(error)) from None


def _with_inputs(
    options: Namespace, subject: ir.Program | Source | None, bound: dict[str, str]
) -> Safeguard:
    safeguard = Safeguard()
    safeguard.protect_libraries(options.libraries)
    safeguard.protect(_OUTPUT_DESCRIPTOR, "standard output")
    safeguard.protect(_INPUT_DESCRIPTOR, "standard input")
    inputs = {options.cards: "the data cards", **dict.fromkeys(options.elements, "an element")}
    if options.file:
        safeguard.protect_program(options.file)
    for path, use in inputs.items():
        if path and path != STANDARD_INPUT:
            safeguard.protect(path, use)
    if isinstance(subject, Source) and options.folder:
        from nualgol.runstream.files import catalogued_paths

        for name, path in catalogued_paths(subject, options.folder):
            if name not in bound:
                safeguard.protect(path, use_of(name))
    return safeguard


def _text_files_written(program: ir.Program) -> Iterator[str]:
    """The names that are plain from the text. Any other is checked when it is written."""
    text_files = (ir.DeviceKind.ACARDS, ir.DeviceKind.APRINTER, ir.DeviceKind.APUNCH)
    for node in nodes_within(program.steps, *program.definitions.values()):
        if isinstance(node, ir.Transfer) and node.verb is ir.Verb.WRITE:
            for item in node.items:
                name = item.string if isinstance(item, ir.Device) else None
                if isinstance(name, ir.Constant) and getattr(item, "kind", None) in text_files:
                    yield internal_name(fieldata.decode(name.value))


def _check_is_writable(path: str) -> None:
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path) or not (os.path.exists(path) or os.path.isdir(folder)):
        raise HostFileError(f"cannot write {path}: it is a folder, or its folder does not exist")
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise HostFileError(f"cannot write {path}: it is read-only")
    if not (is_device(path) or os.access(folder, os.W_OK)):
        raise HostFileError(f"cannot write {path}: its folder is read-only")


class OutputFile:
    """The file of an option. It is replaced when the run ends, if the program wrote to it."""

    def __init__(
        self, option: str, path: str, safeguard: Safeguard, has_run: Callable[[], bool]
    ) -> None:
        self._check = partial(safeguard.check, path, *OPTIONS[option])
        self._path = path
        self._has_run = has_run
        self._held: list[str] = []
        self._open = ExitStack()
        self._write: Write | None = None
        self._failure: HostFileError | None = None

    def write(self, text: str) -> None:
        self._held.append(text)
        if self._has_run():
            self.flush()

    def flush(self) -> None:
        """Begin the new file, if that has not been done, and write all that is held."""
        text = "".join(self._held)
        self._held.clear()
        if self._failure:
            return
        try:
            if self._write is None:
                if self._path != STANDARD_OUTPUT:
                    with _refusing():
                        self._check()  # a session may have loaded the file since it began
                self._write = self._open.enter_context(_replacing(self._path))
            self._write(text)
        except HostFileError as error:
            self._failure = error
            raise

    @contextmanager
    def closing(self) -> Iterator["OutputFile"]:
        """A program's own error does not keep its output back. Any other trouble does."""
        run_error: RunError | None = None
        try:
            with self._open:
                try:
                    yield self
                except RunError as error:
                    run_error = error
                if self._failure:
                    raise self._failure
        except HostFileError as trouble:
            if not run_error:
                raise
            complain(str(trouble))
        if run_error:
            raise run_error
