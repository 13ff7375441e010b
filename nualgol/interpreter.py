"""The one object behind every front end. It never prints or exits by itself."""

import os
import re
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, wraps
from types import TracebackType
from typing import TYPE_CHECKING, Any, Concatenate, NamedTuple, ParamSpec, Self, TypeVar

from nualgol.checked.tree import Program
from nualgol.checker.fragments import CheckedFragment
from nualgol.compiler.pipeline import Columns, Compiled, Reading, preset_from
from nualgol.compiler.sources import source_named
from nualgol.diagnostics.data import report_of
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.editing.text_channels import file_name
from nualgol.errors import CompileError, Interrupted, RunError
from nualgol.evaluator.debugging.aids import NameEvent
from nualgol.evaluator.views import ArrayView
from nualgol.linking.building import Builder
from nualgol.native.tier import Engine, check_engine
from nualgol.running import marshalling, python_values, switching
from nualgol.running.limits import OutputLimit
from nualgol.running.runner import Runner
from nualgol.running.safeguard import Safeguard
from nualgol.running.session import Session
from nualgol.running.turns import Turns
from nualgol.syntax.cards import with_plain_line_ends
from nualgol.syntax.data import TextCards
from nualgol.values.display import display
from nualgol.values.passing import Passing
from nualgol.values.types import Value
from univac1108.core import CORE_SIZES, DEFAULT_WORDS, Core
from univac1108.files.catalogue import Binding, Medium
from univac1108.paper import PagedPaper, Paper, PlainPaper, Write

if TYPE_CHECKING:
    from nualgol.running.calling import Callee, Caller
    from nualgol.running.harness import Harness

Cards = str | Iterable[str]
Paths = Mapping[str, str | os.PathLike[str]]

_MOST_ELEMENTS_SHOWN = 200
_MOST_HELD_BYTES = 1 << 18
"""That native code may have printed before the printer sees them."""
_P = ParamSpec("_P")
_T = TypeVar("_T")


class Result(NamedTuple):
    output: str
    """What was printed, unless it went to a printer of the caller's own."""
    warnings: tuple[Diagnostic, ...] = ()
    value: Any = None
    """Of the last bare expression."""

    @property
    def outcome(self) -> str:
        return "finished"

    def report(self) -> dict[str, object]:
        """Its outcome and its warnings, as `--report` writes them."""
        return report_of(self.outcome, self.warnings)


class NameUse(NamedTuple):
    """One reading of a name parameter, or one assignment to it."""

    formal: str
    actual: str
    value: Any
    assigns: bool
    depth: int
    """How many name parameters were being evaluated at the time."""
    line: int


def run(
    source: str,
    cards: Cards = (),
    *,
    name: str = "<program>",
    catalogue: str | os.PathLike[str] | None = None,
    **options: Any,
) -> Result:
    """Run a whole program or a run stream. The other options are those of Interpreter."""
    return run_on(Interpreter(cards=cards, **options), source, name, catalogue)


def run_on(
    interpreter: "Interpreter", source: str, name: str, catalogue: str | os.PathLike[str] | None
) -> Result:
    """Like `run`, on a new interpreter of the caller's own."""
    try:
        builder = interpreter.session.builder
        main = source_named(_program_text(source), name, builder.reading)
        if main.language is Language.CONTROL:
            folder = os.fspath(catalogue) if catalogue else None
            return interpreter.run_stream(main, builder, folder)
        return interpreter.run_compiled(builder.build(main))
    finally:
        interpreter.session.runtime.core.release()


def _in_turn(
    method: Callable[Concatenate["Interpreter", _P], _T],
) -> Callable[Concatenate["Interpreter", _P], _T]:
    action = "assign" if method.__name__ == "__setitem__" else f"call {method.__name__}()"

    @wraps(method)
    def waiting(interpreter: "Interpreter", /, *arguments: _P.args, **options: _P.kwargs) -> _T:
        with interpreter._turns.taken(action):
            return method(interpreter, *arguments, **options)

    return waiting


class Interpreter:
    def __init__(
        self,
        *,
        cards: Cards = (),
        printer: Write | None = None,
        punch: Write | None = None,
        on_warning: Callable[[Diagnostic], object] | None = None,
        on_name: Callable[[NameUse], object] | None = None,
        trace_names: bool = False,
        directives: Iterable[str] = (),
        files: Paths | None = None,
        drums: Paths | None = None,
        tapes: Paths | None = None,
        channels: Mapping[int, str | os.PathLike[str]] | None = None,
        pages: bool = False,
        core_words: int = DEFAULT_WORDS,
        time_limit: float | None = None,
        engine: Engine = "auto",
        dialect: str = "auto",
        double: bool = False,
        elements: Mapping[str, str] | None = None,
        libraries: Iterable[str | os.PathLike[str]] = (),
        more_paper: Sequence[Paper] = (),
        safeguard: Safeguard | None = None,
        passing: str = "name",
        strict: bool = False,
        output_limit: int | None = None,
        warnings_as_errors: bool = False,
    ) -> None:
        check_engine(engine)
        switching.dialect_named(dialect)
        if not (isinstance(core_words, int) and core_words in CORE_SIZES):
            raise ValueError(f"core_words is from {CORE_SIZES[0]} to {CORE_SIZES[-1]}")
        if not (time_limit is None or (isinstance(time_limit, int | float) and time_limit > 0)):
            raise ValueError("time_limit is a number of seconds above zero")
        if not (output_limit is None or (isinstance(output_limit, int) and output_limit > 0)):
            raise ValueError("output_limit is a number of bytes above zero")
        self.on_name = on_name
        self.trace_names = trace_names
        self.time_limit = time_limit
        self._turns = Turns()
        self._printed: list[str] = []
        self._warnings: list[Diagnostic] = []
        self._warn = on_warning or self._warnings.append
        self._is_closed = False
        self._caller: Caller | None = None
        self._fragments = 0
        self._last_span = Span(Source("<interpreter>", ""), 0, 0)
        texts = {file_name(number): path for number, path in (channels or {}).items()}
        media = {
            Medium.FASTRAND: {**(files or {}), **texts},
            Medium.DRUM: drums,
            Medium.TAPE: tapes,
        }
        bindings = {
            name: Binding(medium, os.fspath(path))
            for medium, paths in media.items()
            for name, path in (paths or {}).items()
        }
        printer, self._output_limit = printer or self._printed.append, None
        if output_limit:
            own = weakref.proxy(self)  # a cycle would keep the core alive
            self._output_limit = OutputLimit(
                printer, output_limit, lambda it: own.session.runtime.alarm.append(it)
            )
            printer = self._output_limit.write
        papers = [(PagedPaper if pages else PlainPaper)(printer), *more_paper]
        safeguard = safeguard or Safeguard()
        if isinstance(path := getattr(cards, "name", None), str):
            safeguard.protect(path, "the data cards")
        self._runner = Runner(
            papers, self._warn, _lines(cards), punch, bindings, core_words, engine, safeguard
        )
        if self._output_limit:
            is_near = partial(self._output_limit.is_within, _MOST_HELD_BYTES)
            self._runner.runtime.devices.printer.is_near_a_limit = is_near
        self._has_pages = pages or bool(more_paper)
        self._runner.runtime.warnings_are_errors = bool(warnings_as_errors)
        preset = preset_from(directives)[0]._replace(passing=_way(passing), is_strict=bool(strict))
        reading = Reading("auto", dialect, bool(double), preset)
        sources = [
            source_named(_program_text(text), name, reading)
            for name, text in (elements or {}).items()
        ]
        given = [libraries] if isinstance(libraries, str | os.PathLike) else libraries
        folders = [os.fspath(each) for each in given]
        safeguard.protect_libraries(folders)
        self.session = Session(self._runner.runtime, Builder(reading, sources, folders))
        self._release_with_self(self._runner.runtime.core)
        weakref.finalize(self, self._runner.end_the_run).atexit = False

    @property
    def has_run(self) -> bool:
        return self._runner.has_run

    @property
    def is_waiting(self) -> bool:
        """Whether the run is waiting for a card."""
        return self._runner.deck.is_waiting

    @property
    def dialect(self) -> str:
        """The dialect's name, or "auto" while it is open. Setting it keeps the declarations."""
        return self.session.state.dialect.name if self.session.state.dialect else "auto"

    @dialect.setter
    def dialect(self, name: str) -> None:
        with self._turns.taken("set the dialect"):
            switching.switch(self.session, switching.dialect_named(name), self._value_of_text)

    @property
    def passing(self) -> str:
        """How the procedures that are declared from now on take their name parameters."""
        return self.session.builder.reading.preset.passing.value

    @passing.setter
    def passing(self, way: str) -> None:
        builder = self.session.builder
        preset = builder.reading.preset._replace(passing=_way(way))
        builder.reading = builder.reading._replace(preset=preset)

    @_in_turn
    def execute(
        self, source: str, cards: Cards = (), *, name: str = "", echo: bool = False
    ) -> Result:
        """Run declarations, statements and bare expressions. `echo` prints the last kind."""
        return self._execute(self._compile(source, name), cards, echo)

    @_in_turn
    def load(
        self, source: str, cards: Cards = (), *, name: str = "", columns: Columns = "auto"
    ) -> Result:
        """Run a program, and stay in its outermost block."""
        compiled = self.session.compile_file(*self._source(source, name), columns)
        result = self._execute(compiled, cards, echo=False)
        self._runner.print_waiting_text()
        return result._replace(output=result.output + self._result().output)

    @_in_turn
    def evaluate(self, expression: str) -> Any:
        compiled = self._compile(expression)
        if not self.session.ends_in_expression(compiled):
            raise ValueError(f"{expression!r} is no expression; a comparison is written EQL")
        return self._value_of(self._execute(compiled, (), echo=False))

    def __contains__(self, name: str) -> bool:
        with self._turns.looking:
            return self.session.find(str(name)) is not None

    __iter__ = None

    def __getitem__(self, name: str) -> Any:
        with self._turns.looking:
            return marshalling.value_of(self.session, name)

    @_in_turn
    def __setitem__(self, name: str, value: Any) -> None:
        marshalling.assign(self.session, name, value)

    def call(self, procedure: str, *arguments: Any) -> Any:
        """Call a procedure and return its value. A list is an array, and receives any changes."""
        with self._turns.taken("call call()"):
            return self._callee(procedure).call(arguments, self._run_call)

    @_in_turn
    def procedure(self, name: str, *, exact: bool = False) -> Callable[..., Any]:
        """It as a function that takes what `call` does. Unless `exact`, a REAL2 is a float."""
        if not self._callee(name).exists:
            raise KeyError(f"no procedure {self.session.folded(name)} is declared")

        def function(*arguments: Any) -> Any:
            value = self.call(name, *arguments)
            return value if exact else python_values.with_floats(value)

        function.__name__ = function.__qualname__ = name
        return function

    def interrupt(self) -> None:
        """Stop what is running at its next loop, jump or call. Any thread may ask."""
        self._runner.interrupt()

    @_in_turn
    def reset(self) -> None:
        """Forget every declaration and directive. Files stay as they are."""
        self.session.reset()

    @_in_turn
    def close(self) -> Result:
        """End the run in order: store the files, print what is waiting, and free the core."""
        return self._close([], in_order=True)

    def __enter__(self) -> Self:
        return self

    @_in_turn
    def __exit__(
        self, kind: type[BaseException] | None, error: object, traceback: TracebackType | None
    ) -> None:
        self._close([], in_order=kind is None)

    def run_compiled(self, compiled: Compiled[Program]) -> Result:
        """Run a whole program on a new interpreter, and close it."""
        try:
            error = self._run(compiled, compiled.program, lambda step: None)
        except BaseException:
            self._close([], in_order=False)
            raise
        has_passed_limit = self._output_limit and self._output_limit.fault
        return self._close([error] if error else [], in_order=not (error or has_passed_limit))

    def run_stream(
        self, deck: Source, builder: Builder, folder: str | None, *, executes: bool = True
    ) -> Result:
        """Run a whole deck on a new interpreter, and close it."""
        from nualgol.runstream.executive import Executive

        executive = Executive(
            self._runner,
            builder,
            self._warn,
            folder=folder,
            time_limit=self.time_limit,
            echoes=self._has_pages,
            executes=executes,
        )
        self._is_closed = True
        try:
            executive.run(deck)
        finally:
            self._runner.runtime.devices.catalogue.close(in_order=False)
            self._runner.runtime.devices.finish_printing()
        result, kinds = self._result(), {each.kind for each in executive.failures}
        if kinds:
            error = Interrupted if Run.INTERRUPTED in kinds else RunError
            raise error(result.warnings, result.output)
        return result

    def _callee(self, name: str) -> "Callee":
        if not self._caller:
            from nualgol.running.calling import Caller

            self._caller = Caller(self.session)
        return self._caller.callee(name)

    def _run_call(self, harness: "Harness", fill: Callable[[int], None], has_numbers: bool) -> None:
        runner, program, limit = self._runner, harness.program, self._output_limit
        runner.runtime.on_show = harness.show
        is_plain = not (self.on_name or self.trace_names or runner.runtime.watcher.trail)
        if has_numbers and is_plain and not self.time_limit and runner.can_repeat(program):
            fill(0)
            error = runner.repeat(program)
        else:
            compiled = harness.quietly if harness.has_run else harness.compiled
            goes_on = harness.has_run and is_plain
            error = self._run(compiled, program, fill, goes_on=goes_on, stays_open=is_plain)
            harness.has_run = True
        runner.runtime.devices.printer.show_text()
        if error or (limit and limit.fault):
            self._conclude([harness.reworded(error)] if error else [])

    def _source(self, text: str, name: str) -> tuple[str, str]:
        self._fragments += 1
        return with_plain_line_ends(_program_text(text)), name or f"<input {self._fragments}>"

    def _compile(self, text: str, name: str = "") -> Compiled[CheckedFragment]:
        return self.session.compile(*self._source(text, name))

    def _execute(
        self, compiled: Compiled[CheckedFragment], cards: Cards = (), echo: bool = False
    ) -> Result:
        session, runtime, values = self.session, self.session.runtime, [None]

        def show(span: Span, value: Value | ArrayView) -> None:
            if not echo:
                values[0] = python_values.to_python(value)
            elif isinstance(value, ArrayView):
                for row in value.rows(span, _MOST_ELEMENTS_SHOWN):
                    runtime.note(row)
            else:
                runtime.note(display(value, span.dialect))

        runtime.on_show = show
        if text := cards if isinstance(cards, str) else "".join(f"{it}\n" for it in _lines(cards)):
            self._runner.deal_first(TextCards(text))
        program = compiled.program.program
        error = self._run(compiled, program, lambda step: session.declared(compiled, step))
        printer = runtime.devices.printer
        printer.end_text() if echo else printer.show_text()
        return self._conclude([error] if error else [])._replace(value=values[0])

    def _run(
        self, compiled: Compiled[Any], program: Program, declared: Callable[[int], None], **how: Any
    ) -> Diagnostic | None:
        if self._is_closed:
            raise ValueError("the interpreter has been closed")
        runtime, self._last_span = self.session.runtime, program.span
        if runtime.warnings_are_errors and compiled.diagnostics:
            raise CompileError([each.as_error() for each in compiled.diagnostics])
        for line in compiled.listing:
            runtime.note(line)
        for diagnostic in compiled.diagnostics:
            self._warn(diagnostic)
        runtime.aids.on_name = self._on_name if self.on_name or self.trace_names else None
        try:
            return self._runner.run(program, self.time_limit, declared, **how)
        finally:
            runtime.aids.on_name = None  # it would keep this object, and so the core, alive

    def _release_with_self(self, core: Core) -> None:
        """The runtime is full of cycles, and would hold the core until the collector next ran."""
        weakref.finalize(self, core.release).atexit = False

    def _close(self, errors: list[Diagnostic], *, in_order: bool) -> Result:
        if self._is_closed:
            return self._result()
        self._is_closed = True
        self._runner.end_the_run()
        found = errors + self._runner.store_files(self._last_span, in_order=in_order)
        try:
            self.session.runtime.devices.finish_printing()
        except BaseException:
            for each in found:
                self._warn(each)
            raise
        finally:
            self.session.release_core()
            self._release_with_self(self.session.runtime.core)
        return self._conclude(found)

    def _conclude(self, found: list[Diagnostic]) -> Result:
        if self.session.runtime.warnings_are_errors:
            found = [each.as_error() for each in found]
        if (limit := self._output_limit) and limit.fault:  # the run may have ended before it heard
            if all(each.kind is not Run.OUTPUT_LIMIT for each in found):
                found = [limit.fault.at(self._last_span).diagnostic(), *found]
            limit.fault = None
        if any(each.is_error for each in found):
            error = Interrupted if found[0].kind is Run.INTERRUPTED else RunError
            result = self._result()
            raise error([*result.warnings, *found], result.output)
        for warning in found:
            self._warn(warning)
        return self._result()

    def _result(self) -> Result:
        result = Result("".join(self._printed), (*self._warnings,))
        self._printed.clear()
        self._warnings.clear()
        return result

    def _value_of_text(self, text: str) -> Any:
        return self._value_of(self._execute(self._compile(text)))

    def _value_of(self, result: Result) -> Any:
        """Return the result's value, and keep its output for the next Result."""
        self._printed.append(result.output)
        self._warnings += result.warnings
        return result.value

    def _on_name(self, event: NameEvent) -> None:
        formal, actual = event.formal.name, event.actual.name
        if self.trace_names:
            use = f"{formal} -> {actual} {':=' if event.assigns else 'IS'} {display(event.value)}"
            runtime = self.session.runtime
            runtime.note(
                f"**{runtime.aids.prefix(event.formal)}:{'  ' * min(event.depth, 20)}{use}"
            )
        if self.on_name:
            value = python_values.to_python(event.value)
            self.on_name(
                NameUse(formal, actual, value, event.assigns, event.depth, event.formal.line)
            )


def _way(name: str) -> Passing:
    if name not in [*Passing]:
        raise ValueError(f"passing is one of {', '.join(Passing)}, and not {name!r}")
    return Passing(name)


def _program_text(source: object) -> str:
    if not isinstance(source, str) or re.fullmatch(r"[\w./~-]+\.(?:alg|a60|run|for)", source):
        raise TypeError(f"the text of a program is needed, not {source!r:.60}; read a file first")
    return source


def _lines(cards: Cards) -> Iterable[str]:
    if isinstance(cards, str):
        return TextCards(cards)
    if isinstance(cards, TextCards):
        return cards
    return map(lambda card: str(card).rstrip("\r\n"), cards)  # noqa: C417  (Ctrl-C would end a generator)
