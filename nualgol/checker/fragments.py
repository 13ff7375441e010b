"""Checks a fragment against the declarations that earlier ones have left.

A fragment is a run of steps, each some declarations and the statements after them. When a step
declares a name anew, the older routines are checked again, so that they use the new meaning.
"""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checker import blocks, debugging, declarations, own_storage, statements
from nualgol.checker.context import Checker
from nualgol.checker.library import Library
from nualgol.checker.linked import Linked
from nualgol.checker.program import Link, conclude
from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.standard import standard_name
from nualgol.checker.surroundings import Surroundings
from nualgol.diagnostics.diagnostic import Note, Report
from nualgol.diagnostics.directives import Directive
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.syntax import tree as syntax
from nualgol.syntax.reader import Parsed
from nualgol.values.types import Kind

_TITLE = "OUTERMOST BLOCK"


class RoutineText(NamedTuple):
    declaration: syntax.RoutineDeclaration
    entry: Span
    parsed: Parsed
    own_slots: Mapping[syntax.Name, ir.Slot]
    is_broken: bool = False

    @property
    def own_variables(self) -> list[Symbol]:
        return own_storage.variables_within(self.declaration, self.own_slots)


class Environment(NamedTuple):
    """What has been declared so far. It is never changed, so an old one can be gone back to."""

    symbols: dict[str, Symbol]
    routines: dict[str, RoutineText]
    strings: dict[str, ir.StringShape]
    """Of the main strings."""
    externals: dict[str, Span]
    """The declaration of each external procedure."""
    linked: Linked


class CheckedFragment(NamedTuple):
    program: ir.Program
    environments: list[Environment]
    """One for each step: what holds once its declarations have been made."""


class _Step(NamedTuple):
    declarations: list[tuple[syntax.Declaration, Span]]
    statements: list[syntax.Statement]
    end: int


def check_fragment(
    parsed: Parsed,
    report: Report,
    environment: Environment,
    library: Library,
    origin: int,
    link: Link,
) -> CheckedFragment:
    """Check a fragment, whose own variables start at the address `origin`."""
    root, found = parsed.tree, Report()
    assert isinstance(root, syntax.Fragment)
    checker = Checker(found, parsed, library, origin)
    checker.linked, checker.scope = environment.linked, Scope(None, environment.symbols)
    added = link(checker, report)
    own_storage.reserve(checker)
    steps: list[ir.Step] = []
    environments = []
    for step in _steps(root):
        checked, environment = _check_step(checker, step, parsed, environment, library)
        steps.append(
            checked
            if steps
            else checked._replace(
                offsets=range(origin, checked.offsets.stop),
                allocations=added.allocations + checked.allocations,
            )
        )
        environments.append(environment)
    found.diagnostics = [d for d in found.diagnostics if d.kind is not Compile.CONSTANTS_COMPARED]
    conclude(checker, found, report)
    program = ir.Program(
        (*steps,),
        range(origin, checker.frame.size),
        checker.definitions | library.definitions,
        {root.span.source: parsed.coverage, **added.coverage},
        root.span,
        has_own=bool(checker.own_slots) or added.has_own,
        has_check_words=True,  # a later fragment may bring machine code
        warns_of_lost_digits=checker.dialect.warns_of_lost_digits,
    )
    return CheckedFragment(program, environments)


def _steps(root: syntax.Fragment) -> Iterator[_Step]:
    step = _Step([], [], 0)
    for entry in root.entries:
        if entry.declarations and any(step.statements):
            yield step._replace(end=entry.span.start)
            step = _Step([], [], 0)
        step.declarations.extend((each, entry.span) for each in entry.declarations)
        step.statements.append(entry.statement)
    yield step._replace(end=len(root.span.source.text))


def _check_step(
    checker: Checker, step: _Step, parsed: Parsed, old: Environment, library: Library
) -> tuple[ir.Step, Environment]:
    checker.scope = Scope(None, dict(old.symbols), _TITLE)
    own, nodes = Scope(checker.scope), [node for node, _ in step.declarations]
    symbols, offsets, allocations = blocks.head(checker, own, nodes, step.statements)
    declared = {symbol.name.key: symbol for symbol in symbols.values()}
    labels = {key: symbol for key, symbol in own.symbols.items() if key not in declared}
    lasting = checker.scope
    lasting.symbols |= declared

    routines = {key: text for key, text in old.routines.items() if key not in declared}
    changes_meanings = any(
        key in old.symbols or key in old.linked.by_name or standard_name(key, parsed.source)
        for key in declared
    )
    if changes_meanings or (declared and any(text.is_broken for text in routines.values())):
        routines = _check_again(checker, routines, library, nodes)
    with checker.within(Scope(lasting, labels)), checker.region(0):
        for node, entry in step.declarations:
            declarations.define(checker, node, symbols)
            if isinstance(node, syntax.RoutineDeclaration):
                routines[node.name.key] = RoutineText(node, entry, parsed, checker.own_slots)
        body = statements.sequence(checker, step.statements, step.end, is_whole=True)

    # A label stays known, so that a routine that names it can be checked again.
    for key, label in labels.items():
        if key not in lasting.symbols or lasting.symbols[key].kind is Kind.LABEL:
            lasting.symbols[key] = label
    strings = {key: shape for key, shape in old.strings.items() if key not in declared}
    for allocation in allocations:
        if isinstance(allocation, ir.NewString):
            key = next(k for k, symbol in declared.items() if symbol.home == allocation.shape.slot)
            strings[key] = allocation.shape
    is_watched = checker.coverage.covers(Directive.ERRORDUMP, step.end)
    dump = debugging.variables_of_block(lasting) if is_watched else None
    nowhere = Span(parsed.source, 0, 0)
    around, whole = Surroundings.of(checker, lasting), nowhere._replace(end=step.end)
    outline = partial(debugging.outline_of, around, nowhere, nowhere, whole, False)
    block = ir.Block(range(0), (), body, dump, outline)
    externals = {key: entry for key, entry in old.externals.items() if key not in declared}
    for node, entry in step.declarations:
        if isinstance(node, syntax.ExternalDeclaration):
            externals |= dict.fromkeys([name.key for name in node.names], entry)
    environment = Environment(lasting.symbols, routines, strings, externals, checker.linked)
    homes = [old.symbols[key].home for key in declared if key in old.symbols]
    replaced = frozenset(each.offset for each in homes if isinstance(each, ir.Slot))
    return ir.Step(offsets, allocations, block, replaced), environment


def _check_again(
    checker: Checker,
    routines: dict[str, RoutineText],
    library: Library,
    cause: list[syntax.Declaration],
) -> dict[str, RoutineText]:
    """Check the older routines anew. One that no longer compiles stays, and fails if it is used."""
    scope, reports, jobs = checker.scope, {}, {}
    for key, text in routines.items():
        reports[key] = Report()
        own = Checker(reports[key], text.parsed, library, 0)
        own.scope, own.definitions = scope, checker.definitions
        own.own_slots, own.linked = text.own_slots, checker.linked
        (scope.symbols[key],) = declarations.symbols_of(own, text.declaration)
        jobs[key] = own

    def is_broken(key: str) -> bool:
        node, own = routines[key].declaration, jobs[key]
        with own.region(node.name.span.start):
            declarations.define(own, node, {node.name: scope.symbols[key]})
        return own.flaws > 0

    # Only a procedure has statements that can fail. Any other routine takes its users with it.
    others = {key for key in routines if scope.symbols[key].kind is not Kind.PROCEDURE}
    broken: set[str] = set()
    while newly_broken := {key for key in others - broken if is_broken(key)}:
        broken |= newly_broken
        for key in newly_broken:
            scope.symbols[key].is_doubtful = True
    broken |= {key for key in routines.keys() - others if is_broken(key)}

    for key in routines:
        if key in broken and not routines[key].is_broken:
            jobs[key].undeclared.report(reports[key])
            _warn_of_breakage(checker, routines[key], reports[key], cause[0])
    return {key: text._replace(is_broken=key in broken) for key, text in routines.items()}


def _warn_of_breakage(
    checker: Checker, routine: RoutineText, report: Report, cause: syntax.Declaration
) -> None:
    errors = [each for each in report.diagnostics if each.is_error]
    name = routine.declaration.name
    hint = errors[0].hint if errors else "it uses something else that no longer compiles"
    note = Note(f"{name} goes wrong", errors[0].span if errors else name.span)
    named = (
        cause.names[0]
        if isinstance(cause, syntax.ArrayDeclaration | syntax.ExternalDeclaration)
        else cause.name
    )
    checker.warning(Compile.NO_LONGER_COMPILES, named.span, hint, note=note, name=name)
