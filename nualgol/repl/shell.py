"""The read-evaluate-print loop and its commands, whatever the input comes from."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Protocol

from nualgol.compiler.pipeline import Columns
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.errors import AlgolError
from nualgol.host import process, resources
from nualgol.interpreter import Interpreter
from nualgol.repl import inspection, reference, saving
from nualgol.syntax.symbols import reserved_in
from nualgol.values.types import Kind

COMMANDS = {
    "help": ("[NAME]", "explain a standard procedure, format phrase, directive or error number"),
    "vars": ("", "list what has been declared"),
    "words": ("NAME", "show the octal words behind a variable"),
    "load": ("FILE", "run a program and stay in its outermost block"),
    "save": ("FILE", "write the declarations and their values out as a program"),
    "reset": ("", "forget all declarations"),
    "quit": ("", "leave, as Ctrl-D does"),
}

_INTRODUCTION = """\
Type declarations, statements or expressions; the last $ may be left off. For example:
  INTEGER N$ N = 10$ SQRT(N)
Enter goes on to a new line while the input is unfinished, and Alt-Enter runs it as it is.
Tab completes a name, Ctrl-R searches the history, and Ctrl-C stops a run or clears the input.
"""


class CommandError(Exception):
    pass


class Console(Protocol):
    def entries(self) -> Iterable[str]:
        """Each is a command or a complete fragment."""

    def say(self, text: str) -> None: ...

    def complain(self, text: str) -> None: ...

    def show(self, diagnostics: Sequence[Diagnostic]) -> None: ...

    def read_file(self, path: str) -> str:
        """Raises CommandError, as does `save_session`."""

    def save_session(self, path: str, text: str) -> None: ...


def is_command(text: str) -> bool:
    return text.lstrip().startswith(":")


class Shell:
    def __init__(self, interpreter: Interpreter, console: Console, columns: Columns) -> None:
        self._interpreter = interpreter
        self._session = interpreter.session
        self._console = console
        self._columns = columns
        self._is_done = False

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
        if not name:
            self._console.say(_INTRODUCTION)
            self._say_lines(
                f"  {f':{each} {parameter}':14}{text}"
                for each, (parameter, text) in COMMANDS.items()
            )
            return
        symbol, dialect = self._session.find(name), self._session.dialect
        found = [inspection.summary(self._session, symbol)] if symbol else []
        found += [topic.text() for topic in reference.topics(name, dialect)]
        if command := COMMANDS.get(name.lower().removeprefix(":")):
            found.append(f":{name.lower().removeprefix(':')} {command[0]}\n  {command[1]}")
        elif name.upper() in reserved_in(dialect):
            page = resources.path("docs", dialect.pages[0])
            found.append(f"{name.upper()} is a reserved word; {page} describes the language")
        found = found or reference.elsewhere(name, dialect)
        if not found:
            guess = nearest_spelling(name.upper(), reference.names(dialect))
            raise CommandError(
                f"there is no help on {name}" + (f"; did you mean {guess}?" if guess else "")
            )
        self._say_lines(found)

    def _vars(self) -> None:
        self._say_lines(inspection.summary(self._session, each) for each in self._session.symbols())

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

    def _reset(self) -> None:
        self._interpreter.reset()

    def _quit(self) -> None:
        self._is_done = True


def _host_path(typed: str) -> str:
    return os.path.expanduser(typed.strip("'\""))
