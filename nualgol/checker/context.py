"""The state of one run of the checker."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from functools import cached_property
from itertools import count, pairwise
from typing import Protocol

from nualgol.checked.tree import Argument, Definition, Formal, Routine, Slot
from nualgol.checker.linked import Linked
from nualgol.checker.scope import Frame, Scope, Symbol
from nualgol.checker.standard import InStdlib, standard_name
from nualgol.checker.undeclared import Undeclared
from nualgol.diagnostics.diagnostic import Note, Report
from nualgol.diagnostics.directives import BEFORE_THE_TEXT, TAKE_A_NUMBER, Directive
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed
from nualgol.syntax.utilities import Utility


class Library(Protocol):
    definitions: dict[Routine, Definition]
    assignments: dict[Formal, Span]

    def find(self, procedure: InStdlib, user: Source) -> tuple[Symbol | None, Report]: ...


class Checker:
    def __init__(self, report: Report, parsed: Parsed, library: Library, origin: int) -> None:
        self._report = report
        self.library = library
        self.source = parsed.source
        self.dialect = parsed.source.dialect
        self.tree = parsed.tree
        self.own_slots: Mapping[syntax.Name, Slot] = {}
        self.tokens = parsed.tokens
        self.linked = Linked()
        self.versions_made = count()
        self.damage = parsed.damage
        self.coverage = parsed.coverage
        self.preset = parsed.preset
        self.utilities = parsed.utilities
        self.flaws = 0
        """Counts errors, and uses of names whose declarations are missing or in error."""
        self.scope = Scope(None)
        self.frame = Frame(0, origin, origin)
        self.definitions: dict[Routine, Definition] = {}
        self.open_procedures: list[object] = []
        self.open_loops: list[syntax.For] = []
        self.doubtful_formals: dict[syntax.ProcedureDeclaration, list[syntax.Name]] = {}
        self.undeclared = Undeclared()
        self._broken: set[str] = set()
        """The standard names whose files are in error, and have said so."""
        self.expressions_by_name: list[Argument] = []
        """Arguments that cannot be assigned to. Their procedures may not be checked yet."""
        self._region_starts: list[int] = []
        self.syntax_errors = sorted(parsed.damage.errors)
        """The offsets of those that no statement has answered for yet."""
        self._pending = [
            each
            for each in parsed.utilities
            if each.setting.directive in TAKE_A_NUMBER and each.setting.is_on
        ]

    @cached_property
    def ordinary_names(self) -> set[str]:
        """Those that stand somewhere other than at the start of a statement."""
        return {
            token.value.key
            for before, token in pairwise(self.tokens)
            if token.type == "NAME" and before.type != "SEMI"
        }

    def fork(self, report: Report) -> "Checker":
        """One that can check a body of this scope later on, and keeps its findings apart."""
        other = copy(self)
        other._report, other.undeclared = report, Undeclared()
        other.open_procedures, other.open_loops = [*self.open_procedures], [*self.open_loops]
        other._region_starts, other._pending, other.syntax_errors = [0], [], []
        return other

    def error(
        self, kind: Compile, span: Span, hint: str, note: Note | None = None, **fields: object
    ) -> None:
        self.flaws += 1
        self._report.error(kind, span, hint, note=note, **fields)

    def warning(
        self, kind: Compile, span: Span, hint: str, note: Note | None = None, **fields: object
    ) -> None:
        if kind.name not in self.dialect.muted_warnings:
            self._report.warning(kind, span, hint, note=note, **fields)

    def take_utilities(self, offset: int, *, at_the_end: bool) -> list[Utility]:
        """Those with something to do at run time that stand in this block, before this offset."""
        is_outermost = len(self._region_starts) <= 1 and not self.open_procedures
        first = BEFORE_THE_TEXT if is_outermost else self._region_starts[-1]

        def is_due(utility: Utility) -> bool:
            setting = utility.setting
            if setting.offset == BEFORE_THE_TEXT and setting.directive is Directive.VALUEDUMP:
                return is_outermost and at_the_end
            return first <= setting.offset < offset

        due = [each for each in self._pending if is_due(each)]
        self._pending = (
            [each for each in self._pending if not is_due(each)] if due else self._pending
        )
        return due

    def take_syntax_errors(self, before: int) -> list[int]:
        count = bisect_left(self.syntax_errors, before)
        taken, self.syntax_errors[:count] = self.syntax_errors[:count], []
        return taken

    @contextmanager
    def region(self, start: int | None) -> Iterator[None]:
        """Directives before `start` are another block's. None keeps the start that there is."""
        self._region_starts.append(self._region_starts[-1] if start is None else start)
        yield
        self._region_starts.pop()

    def resolve(self, name: syntax.Name) -> Symbol | str | None:
        """A declared name's symbol, or a standard name itself."""
        found = self.peek(name)
        self.flaws += found is None
        is_missing = found is None and name.key not in self._broken
        if is_missing and not self.is_doubtful(name) and not self.damage.covers(name.span):
            self.undeclared.add(name, self.scope, self.tokens)
        return found

    def peek(self, name: syntax.Name) -> Symbol | str | None:
        symbol = self.scope.find(name.key)
        if self._is_doubtful(name, symbol):
            return None
        declaring = self.undeclared.being_declared
        if declaring and name.key in declaring.symbols and not self.dialect.bounds_see_hidden_names:
            return None
        return symbol or self.outside_the_text(name.key)

    def outside_the_text(self, key: str) -> Symbol | str | None:
        """What a name stands for where nothing declares it: a linked or a standard procedure."""
        if self.dialect.links_by_name and key in self.linked.by_name:
            if entry := self.linked.by_name[key]:
                routine = entry.target
                assert isinstance(routine, Routine)
                return Symbol(syntax.Name(key, entry.span), routine.kind, routine.type, routine)
            return None
        standard = standard_name(key, self.source)
        if not isinstance(standard, InStdlib):
            return standard
        symbol, found = self.library.find(standard, self.source)
        known = self._report.diagnostics
        known += [each for each in found.diagnostics if each not in known]
        if symbol is None:
            self._broken.add(key)
        return symbol

    def is_doubtful(self, name: syntax.Name) -> bool:
        """Whether its declaration is in error, so that nothing more should be said about it."""
        return self._is_doubtful(name, self.scope.find(name.key))

    def _is_doubtful(self, name: syntax.Name, symbol: Symbol | None) -> bool:
        if symbol.is_doubtful if symbol else self.linked.by_name.get(name.key, True) is None:
            return True
        return self.damage.hides(name.key, name.span, symbol.name.span if symbol else None)

    def declare(self, symbol: Symbol) -> None:
        name = symbol.name
        first = self.scope.symbols.setdefault(name.key, symbol)
        self.undeclared.declared_somewhere(symbol)
        if first is symbol or symbol.is_doubtful or self._is_doubtful(name, first):
            return
        earlier, later = sorted((first.name, name), key=lambda each: each.span.start)
        hint = f"{earlier} is already declared in this block, at line {earlier.span.line}"
        if str(earlier) != str(later) and self.dialect.spelling.significant_characters:
            hint += f"; only the first {len(name.key)} characters of a name count"
        self.error(Compile.DOUBLE_DECLARATION, later.span, hint, name=later, line=later.span.line)
        if (first.kind, first.type, first.rank) != (symbol.kind, symbol.type, symbol.rank):
            first.is_doubtful = True

    @contextmanager
    def within(self, scope: Scope, frame: Frame | None = None) -> Iterator[None]:
        outer = self.scope, self.frame
        self.scope, self.frame = scope, frame or self.frame
        yield
        self.scope, self.frame = outer
