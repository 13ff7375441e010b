"""The declarations that last from one fragment to the next, and the storage behind them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from attrs import evolve

from nualgol.checked import layout
from nualgol.checked.tree import Routine
from nualgol.checker.context import Checker
from nualgol.checker.fragments import CheckedFragment, Environment, check_fragment
from nualgol.checker.library import Library
from nualgol.checker.linked import Linked
from nualgol.checker.scope import Symbol
from nualgol.checker.standard import standard_names
from nualgol.compiler import choosing
from nualgol.compiler.pipeline import Columns, Compiled, Reading, or_raise
from nualgol.compiler.sources import source_named
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.directives import FOR_A_WHOLE_PROGRAM, Directive, Setting
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.dialects import DEFAULT, DIALECTS, Dialect, choice, environments
from nualgol.errors import CompileError
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Address, place_of_variable
from nualgol.evaluator.views import ArrayView
from nualgol.host import process
from nualgol.linking.building import Builder
from nualgol.syntax import fragments, margins
from nualgol.syntax import tree as syntax
from nualgol.syntax.parser import parse_tokens
from nualgol.syntax.reader import Parsed
from nualgol.values.types import Kind, Value
from univac1108.core import Core

_T = TypeVar("_T")


class State(NamedTuple):
    environment: Environment
    top: int
    """The first address that no lasting variable has."""
    settings: Sequence[Setting]
    dialect: Dialect | None
    """None while nothing is declared and no dialect has been asked for."""


def _sound(compiled: Compiled[_T]) -> Compiled[_T]:
    """Refuse a text with errors even under ACCEPTERRORS: a faulty declaration would outlast it."""
    if any(each.is_error for each in compiled.diagnostics):
        raise CompileError(compiled.diagnostics)
    report = Report()
    for utility in compiled.parsed.utilities:
        if utility.setting.directive is Directive.ACCEPTERRORS:
            report.warning(Compile.NO_EFFECT, utility.span, "only a whole run can accept errors")
    return compiled._replace(diagnostics=report.diagnostics + compiled.diagnostics)


class Session:
    def __init__(self, runtime: Runtime, builder: Builder) -> None:
        self.builder = builder
        dialect = DIALECTS.get(builder.reading.dialect)
        settings = [each.setting for each in builder.reading.preset.utilities]
        self.runtime = runtime
        self._library = Library()
        self._start = self.state = State(
            Environment({}, {}, {}, {}, Linked()), layout.FIRST_GLOBAL, settings, dialect
        )

        self.how_to_switch: Callable[[str], str] = "dialect={!r}".format
        """Says how the front end's user chooses the dialect of this name."""

    def reset(self) -> None:
        self.state = self._start

    def keep_dialect(self, dialect: Dialect | None) -> None:
        """Make this the dialect that a reset goes back to. None leaves the choice open."""
        self._start = self._start._replace(dialect=dialect)

    def dialect_of(self, text: str) -> Dialect:
        """The dialect that an unfinished entry is likeliest to be read in."""
        return self.state.dialect or choice.by_look(Source("", text))

    @property
    def dialect(self) -> Dialect:
        return self.state.dialect or DEFAULT

    def compile(self, text: str, name: str) -> Compiled[CheckedFragment]:
        return self._compile(text, name, "all")

    def compile_file(self, text: str, name: str, columns: Columns) -> Compiled[CheckedFragment]:
        """Compile a program so that its outermost declarations last, or else a fragment.

        The first program of a session whose dialect is open settles it.
        """
        if (
            source := source_named(text, name, self.builder.reading)
        ).language is not Language.ALGOL:
            report, hint = Report(), "only ALGOL is loaded; name an element when the session starts"
            report.error(Compile.NO_PROGRAM, Span(source, 0, 0), hint)
            raise CompileError(report.diagnostics)
        dialects = [self.dialect, *[choice.other_than(DEFAULT)] * (not self.state.dialect)]
        bare = margins.without_margin(source) or source
        if not any(fragments.is_program(bare.text, each) for each in dialects):
            return self._compile(text, name, columns)
        if not self.symbols():
            self.builder = self.builder.as_asked_by(source)
        whole = _sound(or_raise(self.builder.compile(source, self._reading(columns))))
        root = parse_tokens(fragments.outermost_block_as_fragment(whole.parsed.tokens), Report())
        assert isinstance(root, syntax.Fragment)
        parsed, report = whole.parsed._replace(tree=root), Report()
        with process.deep_recursion():
            checked = self._check(parsed, report)
        broken = [each for each in report.diagnostics if each.kind is Compile.NO_LONGER_COMPILES]
        return Compiled(checked, whole.diagnostics + broken, whole.listing, parsed)

    def _reading(self, columns: Columns) -> Reading:
        dialect = self.state.dialect.name if self.state.dialect else "auto"
        return Reading(
            columns,
            dialect,
            self.builder.reading.is_double,
            self.builder.reading.preset._replace(settings=self.state.settings, utilities=()),
        )

    def _check(self, parsed: Parsed, report: Report) -> CheckedFragment:
        return check_fragment(
            parsed, report, self.state.environment, self._library, self.state.top, self.builder.link
        )

    def _compile(self, text: str, name: str, columns: Columns) -> Compiled[CheckedFragment]:
        reading = self._reading(columns)
        source = Source(name, text, dialect=self.dialect, is_double=reading.is_double)
        outcome = choosing.entry(source, reading, self._check)
        if isinstance(outcome, Compiled):
            return _sound(outcome)
        if self.state.dialect and (meant := choosing.spelling_meant(outcome)):
            advice = f"this is {meant.title}, to which {self.how_to_switch(meant.name)} switches"
            found = [*outcome.error.diagnostics]
            at, first = next((at, each) for at, each in enumerate(found) if each.is_error)
            found[at] = evolve(first, hint=f"{first.hint}; {advice}")
            raise CompileError(found, outcome.error.output)
        raise outcome.error

    @staticmethod
    def ends_in_expression(compiled: Compiled[CheckedFragment]) -> bool:
        assert isinstance(compiled.parsed.tree, syntax.Fragment)
        entries = [
            each for each in compiled.parsed.tree.entries if each.declarations or each.statement
        ]
        return any(isinstance(each.statement, syntax.Show) for each in entries[-1:])

    def declared(self, compiled: Compiled[CheckedFragment], step: int) -> None:
        environment, old = compiled.program.environments[step], self.state
        carried = compiled.parsed.coverage.carried_over()
        settings = [each for each in carried if each.directive not in FOR_A_WHOLE_PROGRAM]
        has_storage = bool(compiled.program.program.steps[step].offsets)
        dialect = (
            DIALECTS[compiled.parsed.source.dialect.name] if environment.symbols else old.dialect
        )
        top = compiled.program.program.addresses.stop if has_storage else old.top
        self.state = State(environment, top, settings, dialect)

    def release_core(self) -> None:
        """Give the core back to the host, and keep only a copy of the declared variables."""
        from nualgol.evaluator.own_arrays import OwnArea

        old = self.runtime
        own = [each for each in self.symbols() if each.is_own and each.kind is Kind.ARRAY]
        old.lasting.rooms = [it for it in old.lasting.rooms if max(it.owners) < self.state.top]
        used = max([self.state.top, *(each.words.stop for each in old.lasting.rooms)])
        own_words = old.of_program(OwnArea).used if own else 0
        shift = used - old.stack_end  # own arrays move down to just above the rest
        core = Core(used + own_words)
        core.cells[:used] = old.cells[:used]
        core.cells[used:] = old.cells[old.stack_end : old.stack_end + own_words]
        for address in (each.slot.offset for each in own):
            core.cells[address] += shift
            core.cells[core.cells[address] + layout.FIRST_ELEMENT] += shift
        old.core.release()
        self.runtime = Runtime(core, old.devices, lambda warning: None)

    def symbols(self) -> list[Symbol]:
        known = self.state.environment.symbols.values()
        return [symbol for symbol in known if symbol.kind is not Kind.LABEL]

    def folded(self, name: str) -> str:
        return self.dialect.folded(name)

    def find(self, name: str) -> Symbol | None:
        symbol = self.state.environment.symbols.get(self.dialect.key_of(name))
        return symbol if symbol and symbol.kind is not Kind.LABEL else None

    def procedure(self, name: str) -> Routine | None:
        """What a call of this name would reach: a declared, linked or library procedure."""

        def look_up(parsed: Parsed, report: Report) -> Symbol | str | None:
            checker = Checker(report, parsed, self._library, self.state.top)
            checker.linked = self.state.environment.linked
            self.builder.link(checker, report)
            return checker.outside_the_text(self.dialect.key_of(name))

        found: object = self.find(name)
        if not found:
            reading = self._reading("all")
            source = Source("", name, dialect=self.dialect, is_double=reading.is_double)
            outcome = choosing.entry(source, reading, look_up)
            found = outcome.program if isinstance(outcome, Compiled) else None
        return found.home if isinstance(found, Symbol) and isinstance(found.home, Routine) else None

    def dialect_for_calling(self, name: str) -> Dialect:
        """The session's dialect, or while that is open, one that has this procedure."""
        if self.state.dialect or DEFAULT.key_of(name) in standard_names(DEFAULT):
            return self.dialect
        if home := self.builder.text_with(name):
            return choice.nearest_relative([], choice.marks_of(home))
        relative = choice.nearest_relative([name])
        return relative if environments.supplies(relative, name) else DEFAULT

    def address(self, variable: Symbol) -> Address:
        return place_of_variable(self.runtime.cells, variable.type, variable.slot.offset)

    def has_storage(self, symbol: Symbol) -> bool:
        """An own array has none until its block is first entered."""
        return symbol.kind is not Kind.ARRAY or bool(self.runtime.cells[symbol.slot.offset])

    def value(self, symbol: Symbol) -> Value | ArrayView:
        assert symbol.type
        if symbol.kind is Kind.ARRAY:
            return ArrayView(self.runtime, symbol.type, self.runtime.cells[symbol.slot.offset])
        return self.runtime.load[symbol.type](self.address(symbol))
