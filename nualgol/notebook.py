"""The `%%nualgol` and `%nualgol` magics, which `%load_ext nualgol` brings into IPython."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any, NoReturn

from IPython.core.error import StdinNotImplementedError, UsageError
from IPython.core.magic import Magics, line_cell_magic, magics_class, no_var_expand
from IPython.display import HTML, display
from pygments import highlight
from pygments.formatters import HtmlFormatter

from nualgol.diagnostics.render import render
from nualgol.dialects import Dialect
from nualgol.errors import AlgolError
from nualgol.highlighting import lexer_for
from nualgol.interpreter import Interpreter, Result
from nualgol.recording.model import Part
from nualgol.recording.replays import Replay, replaying
from nualgol.teaching.comparing import compare_by
from nualgol.values.passing import Passing

_CELL = "<cell>"


class CellError(Exception):
    """IPython shows this as the diagnostics alone, with no Python traceback."""

    def _render_traceback_(self) -> list[str]:
        return str(self).split("\n")


class _TypedCards(Iterator[str]):
    def __next__(self) -> str:
        try:
            return input("card: ")
        except (EOFError, StdinNotImplementedError):
            raise StopIteration from None


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        options = (
            "--replay, --pass WAY, --compare, --trace-names, --cards VARIABLE, --dialect [NAME], "
            "--listing and --reset"
        )
        raise UsageError(f"{message}; the options are {options}")


def _options(line: str) -> Namespace:
    parser = _Parser(add_help=False)
    parser.add_argument("--replay", "--rep", "--repl", "--repla", action="store_true")
    parser.add_argument("--replay-from", type=int)
    parser.add_argument("--replay-last", type=int)
    parser.add_argument("--trace-names", action="store_true")
    parser.add_argument("--pass", dest="passing", choices=[*map(str, Passing)])
    parser.add_argument("--compare", action="store_true")
    parser.add_argument("--cards", "--c")
    parser.add_argument("--dialect", nargs="?", const="")
    parser.add_argument("--listing", action="store_true")
    # These short forms meant --reset in the release that had no --replay.
    parser.add_argument("--reset", "--re", "--r", action="store_true")
    return parser.parse_args(line.split())


def _listing(cell: str, dialect: Dialect) -> str:
    formatter = HtmlFormatter(noclasses=True, linenos="inline", linenostart=2, style="friendly")
    coloured = highlight(cell, lexer_for(dialect)(stripnl=False), formatter)
    return f'<div style="color: #222; background: #f0f0f0; padding: 0.5em">{coloured}</div>'


def _run_alone(interpreter: Interpreter, text: str) -> Result:
    with interpreter:
        output = interpreter.execute(text, name=_CELL, echo=True).output
        return Result(output + interpreter.close().output)


def _show_replay(page: str) -> None:
    display(Replay(page))  # type: ignore[no-untyped-call]


@magics_class
class AlgolMagics(Magics):
    def __init__(self, shell: Any) -> None:
        super().__init__(shell)
        self._interpreter = Interpreter(
            cards=_TypedCards(),
            printer=lambda text: print(text, end=""),
            on_warning=lambda warning: print(render(warning), end="", file=sys.stderr),
        )
        self._interpreter.session.how_to_switch = "%%nualgol --dialect {}".format

    @no_var_expand  # in ALGOL, $N is a separator and a name
    @line_cell_magic
    def nualgol(self, line: str, cell: str | None = None) -> Any:
        """Run a cell of NU ALGOL. Its declarations last for the cells that follow.

        --replay          show the run step by step under the cell
        --replay-from N   the same, from when line N is first reached
        --replay-last N   the same, for the last N steps
        --pass WAY        pass the name parameters of this cell's procedures in another way
        --compare         run the cell on its own in all five ways, side by side
        --trace-names     print each use of a name parameter
        --cards VARIABLE  read the data cards from a Python variable
        --dialect [NAME]  set the dialect from here on, or show it
        --listing         show the cell in colour, with its line numbers
        --reset           forget all declarations first

        As a line magic, give the value of an expression, or with none the Interpreter itself.
        """
        interpreter = self._interpreter
        try:
            if cell is not None or line.lstrip().startswith("--"):
                self._run_cell(line, cell or "")
            else:
                return interpreter.evaluate(line) if line.strip() else interpreter
        except ValueError as error:
            raise UsageError(str(error)) from None
        except AlgolError as error:
            sys.stdout.write(error.output)
            raise CellError(str(error)) from None
        return None

    def _run_cell(self, line: str, cell: str) -> None:
        options, interpreter = _options(line), self._interpreter
        assert self.shell
        if cell.lstrip().startswith(":"):
            raise UsageError("the commands that start with : belong to the REPL")
        if options.cards and options.cards not in self.shell.user_ns:
            raise UsageError(f"there is no Python variable {options.cards}")
        if options.reset:
            interpreter.reset()
        if options.dialect:
            interpreter.dialect = options.dialect
        elif options.dialect is not None:
            print(interpreter.dialect)
        text = "\n" + cell  # the magic's own line is the first that the reader sees
        if options.listing:
            display(HTML(_listing(cell, interpreter.session.dialect_of(cell))))  # type: ignore[no-untyped-call]
        cards = self.shell.user_ns[options.cards] if options.cards else ()
        if options.compare:
            given = {"dialect": interpreter.dialect}
            display(compare_by(lambda it: _run_alone(it, text), cards, given))  # type: ignore[no-untyped-call]
            return
        was_tracing, usual_way = interpreter.trace_names, interpreter.passing
        interpreter.passing = options.passing or usual_way
        interpreter.trace_names |= options.trace_names
        try:
            part = Part.checked(options.replay_from, options.replay_last)
            recorded = replaying(interpreter, _CELL, _show_replay, part=part)
            with recorded if options.replay or any(part) else nullcontext():
                interpreter.execute(text, cards, name=_CELL, echo=True)
        finally:
            interpreter.trace_names, interpreter.passing = was_tracing, usual_way
