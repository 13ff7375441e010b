"""The read-evaluate-print loop and its commands, whatever the input comes from."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Protocol

from nualgol.analysis import origins
from nualgol.compiler.pipeline import Columns
from nualgol.debugger.debugger import Debugger
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.dialects import DIALECTS, Dialect
from nualgol.errors import AlgolError, RunError
from nualgol.host import process
from nualgol.interpreter import Interpreter
from nualgol.linking.building import Builder
from nualgol.repl import debugging, inspection, reference, saving
from nualgol.values.types import Kind

COMMANDS = {
    "help": ("[NAME]", "explain a keyword, procedure, format phrase, directive or error number"),
    "vars": ("", "list what has been declared"),
    "words": ("NAME", "show the octal words behind a variable"),
    "load": ("FILE", "run a program and stay in its outermost block"),
    "save": ("FILE", "write the declarations and their values out as a program"),
    "dialect": ("[NAME]", f"show the dialect, or set it: {', '.join(DIALECTS)} or auto"),
    "debug": ("INPUT", "run this input in the debugger"),
    "trace": ("[on|off]", "turn the tracing of name parameters on or off"),
    "reset": ("", "forget all declarations"),
    "quit": ("", "leave, as Ctrl-D does"),
}

_INTRODUCTION = """\
Type declarations, statements or expressions; the last $ may be left off. For example:
  INTEGER N$ N = 10$ SQRT(N)
For the ALGOL 60 of the textbooks, with < and a[i], first type :dialect report.
Enter goes on to a new line while the input is unfinished, and Alt-Enter runs it as it is.
Tab completes a name, Ctrl-R searches the history, and Ctrl-C stops a run or clears the input.
"""


class CommandError(Exception):
    pass


class Console(debugging.Console, Protocol):
    def entries(self) -> Iterable[str]:
        """Each is a command or a complete fragment."""

    def read_file(self, path: str) -> str:
        """Raises CommandError, as does `save_session`."""

    def save_session(self, path: str, text: str) -> None: ...


def is_command(text: str) -> bool:
    return text.lstrip().startswith(":")


def help_on(name: str, dialect: Dialect, builder: Builder, known: Sequence[str] = ()) -> list[str]:
    """The help on a topic, after what is `known` of it already. Raises CommandError."""
    if not name:
        rows = [f"  {f':{each} {it[0]}':17}{it[1]}" for each, it in COMMANDS.items()]
        return [_INTRODUCTION.rstrip("\n"), *rows]
    found = [*known, *(topic.text() for topic in reference.topics(name, dialect))]
    if entry := origins.entry_named(dialect.key_of(name.replace(" ", "")), dialect, builder):
        found.append(entry.description.text())
    if command := COMMANDS.get(name.lower().removeprefix(":")):
        found.append(f":{name.lower().removeprefix(':')} {command[0]}\n  {command[1]}")
    if found := found or reference.elsewhere(name, dialect):
        return found
    guess = nearest_spelling(name.upper(), reference.names(dialect))
    raise CommandError(
        f"there is no help on {name}" + (f"; did you mean {guess}?" if guess else "")
    )


class Shell:
    def __init__(self, interpreter: Interpreter, console: Console, columns: Columns) -> None:
        self._interpreter = interpreter
        self._session = interpreter.session
        self._console = console
        self._columns = columns
        self._is_done = False
        self._session.how_to_switch = ":dialect {}".format

    def run(self, first_file: str | None) -> None:
        if first_file:
            self._guarded(lambda: self._load(first_file))
        # SIGTERM ends the session as Ctrl-C and then :quit would.
        with suppress(process.Terminated):
            for entry in () if self._is_done else self._console.entries():
                self._guarded(lambda: self._enter(entry))  # noqa: B023
                if self._is_done:
                    return

    def _guarded(self, action: Callable[[], None]) -> None:
        try:
            action()
        except AlgolError as error:
            self._console.say(error.output)
            self._console.show(error.diagnostics)
        except CommandError as error:
            self._console.complain(str(error))
        except KeyboardInterrupt:
            self._console.complain("interrupted")
        self._is_done |= bool(process.ending_signal())

    def _enter(self, entry: str) -> None:
        word = entry.strip().lower()
        if word in ("help", "quit", "exit") and word not in self._interpreter:
            entry = ":help" if word == "help" else ":quit"
        if not is_command(entry):
            self._interpreter.execute(entry, echo=True)
            return
        typed, _, argument = entry.strip()[1:].partition(" ")
        matches = [name for name in COMMANDS if typed and name.startswith(typed.lower())]
        matches = ["dialect"] if typed.lower() == "d" else matches
        if len(matches) != 1:
            guess = nearest_spelling(typed.lower(), COMMANDS)
            advice = f"did you mean :{guess}?" if guess else ":help lists them"
            raise CommandError(f"there is no command :{typed}; {advice}")
        parameter, argument = COMMANDS[matches[0]][0], argument.strip()
        if not parameter.startswith("[") and bool(parameter) != bool(argument):
            raise CommandError(f"write :{matches[0]} {parameter}".rstrip())
        getattr(self, f"_{matches[0]}")(*[argument] * bool(parameter))

    def _say_lines(self, lines: Iterable[str]) -> None:
        self._console.say("".join(f"{line}\n" for line in lines))

    def _help(self, name: str) -> None:
        symbol = self._session.find(name)
        own = [inspection.summary(self._session, symbol)] if symbol else []
        self._say_lines(help_on(name, self._session.dialect, self._session.builder, own))

    def _dialect(self, name: str) -> None:
        if name:
            try:
                self._interpreter.dialect = name.lower()
            except ValueError as error:
                raise CommandError(str(error).replace("; reset", "; :reset")) from None
        elif dialect := self._session.state.dialect:
            self._say_lines([f"{dialect.name}: {dialect.title}"])
        else:
            self._say_lines(["auto: each input is read in the dialect that it compiles in"])

    def _debug(self, text: str) -> None:
        interpreter = self._interpreter
        limit, interpreter.time_limit = interpreter.time_limit, None
        debugger = Debugger(self._session.runtime, debugging.prompt_on(self._console), limit)
        try:
            with debugger.watching():
                interpreter.execute(text, echo=True)
        except RunError:
            if not (debugger.has_quit or debugger.shown_error):
                raise
        finally:
            interpreter.time_limit = limit

    def _trace(self, word: str) -> None:
        if word.lower() not in ("", "on", "off"):
            raise CommandError("write :trace, :trace on or :trace off")
        is_on = word.lower() == "on" if word else not self._interpreter.trace_names
        self._interpreter.trace_names = is_on
        self._say_lines([f"the name trace is {'on' if is_on else 'off'}"])

    def _vars(self) -> None:
        self._say_lines(inspection.declared(self._session))

    def _words(self, name: str) -> None:
        symbol = self._session.find(name)
        if symbol is None or symbol.kind not in (Kind.SIMPLE, Kind.ARRAY):
            raise CommandError(f"{self._session.folded(name)} is not a declared variable or array")
        self._say_lines(inspection.words(self._session, symbol))

    def _load(self, path: str) -> None:
        text = self._console.read_file(_host_path(path))
        self._interpreter.load(text, name=_host_path(path), columns=self._columns)

    def _save(self, typed: str) -> None:
        self._console.save_session(_host_path(typed), saving.program_text(self._session))
        for name in saving.elements_with_state(self._session):
            self._console.complain(f"warning: the variables of the element {name} are not saved")

    def _reset(self) -> None:
        self._interpreter.reset()

    def _quit(self) -> None:
        self._is_done = True


def _host_path(typed: str) -> str:
    return os.path.expanduser(typed.strip("'\""))
