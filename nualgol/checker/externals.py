"""Checks EXTERNAL declarations (7.3) against the entries that have been linked."""

from nualgol.checked import tree as ir
from nualgol.checker import machine_calls, procedures
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol, describe, doubtful
from nualgol.diagnostics.diagnostic import Note
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.syntax import tree as syntax
from nualgol.syntax.lexer import Token
from nualgol.syntax.scopes import Names
from nualgol.values.types import Kind

_WORDS_FOR = {
    Language.ALGOL: ("ALGOL",),
    Language.FORTRAN: ("FORTRAN",),
    Language.ASSEMBLER: ("ASSEMBLER", "LIBRARY", "FORTRAN"),
}


def references(
    source: Source, tokens: list[Token], root: syntax.Block | syntax.Fragment | None
) -> dict[str, Span]:
    """The names to link before the check: those declared EXTERNAL, or else the undeclared ones."""
    if source.dialect.links_by_name:
        return {key: name.span for key, name in Names(root).free.items()} if root else {}
    found: dict[str, Span] = {}
    is_listing = False
    for token in tokens:
        is_listing = token.type == "EXTERNAL" or (is_listing and token.type not in ("SEMI", "OPEN"))
        if is_listing and token.type == "NAME":
            found.setdefault(token.value.key, token.span)
    return found


def symbols_of(checker: Checker, node: syntax.ExternalDeclaration) -> list[Symbol]:
    formals = None
    if node.heading:
        heading = procedures.heading(checker, node.heading, is_external=True)
        assert isinstance(heading.home, ir.Routine)
        formals = heading.home.formals
        if heading.is_doubtful or not machine_calls.fit_registers(checker, node.heading, formals):
            return [doubtful(node.heading.name)]
    else:
        procedures.refuse_string_procedure(checker, node.type, node.names[0])
    return [_symbol(checker, node, name, formals) for name in node.names]


def _symbol(
    checker: Checker,
    node: syntax.ExternalDeclaration,
    name: syntax.Name,
    formals: tuple[ir.Formal, ...] | None,
) -> Symbol:
    entry = checker.linked.entries.get(name.key)
    if entry is None:
        return doubtful(name)
    language, routine = entry.span.source.language, entry.target
    if node.language not in _WORDS_FOR[language]:
        word = _WORDS_FOR[language][0].replace("ASSEMBLER", "ASSEMBLER or LIBRARY")
        title = entry.span.source.title
        hint = f"{name} is written in {title}, so its kind is {word}, not {node.language}"
    elif isinstance(routine, int):
        linkage = ir.Linkage[node.language]
        routine = machine_calls.routine(
            str(name), node.type, name.span, linkage, routine, checker.linked.call_area, formals
        )
        checker.definitions[routine] = ir.NO_BODY
        return Symbol(name, Kind.PROCEDURE, node.type, routine)
    elif routine.type is not node.type:
        declared, found = (describe(Kind.PROCEDURE, each) for each in (node.type, routine.type))
        hint = f"{name} is declared here as {declared}, but it is {found}"
    else:
        return Symbol(name, Kind.PROCEDURE, node.type, routine)
    note = None if entry.span.source.is_library else Note(f"{name} is defined", entry.span)
    checker.error(Compile.EXTERNAL_MISMATCH, name.span, hint, note, name=name)
    return doubtful(name)
