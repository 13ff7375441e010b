"""Checks procedure declarations (7.1, 7.2) and lays out their parameters."""

from attrs import evolve

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import blocks, passing, statements, strictness, unspecified, variables
from nualgol.checker.context import Checker
from nualgol.checker.scope import Frame, Scope, Symbol, describe, doubtful
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.syntax import tree as syntax
from nualgol.values.passing import Passing
from nualgol.values.types import STRING, Kind, Type


def heading(
    checker: Checker, node: syntax.ProcedureDeclaration, *, is_external: bool = False
) -> Symbol:
    refuse_string_procedure(checker, node.type, node.name)
    if has_foreign_body(checker, node):
        return _stand_in(checker, node)
    specified, values = _specifications(checker, node)
    routine = laid_out(checker, node, specified, values, is_external=is_external)
    lacks_some = any(name.key not in specified for name in node.formals)
    if (
        lacks_some
        and checker.dialect.has_unspecified_formals
        and len({*map(str, node.formals)}) == len(node.formals)
    ):
        routine = evolve(routine, versions=unspecified.Versions(checker, node, specified, values))
    is_doubtful = lacks_some and not routine.versions
    return Symbol(node.name, Kind.PROCEDURE, node.type, routine, is_doubtful=is_doubtful)


def laid_out(
    checker: Checker,
    node: syntax.ProcedureDeclaration,
    specified: dict[str, tuple[Kind, Type | None]],
    values: set[str],
    *,
    is_external: bool = False,
) -> ir.Routine:
    offset = _header_words(node.type)
    formals = []
    for name in node.formals:
        kind, type = specified.get(name.key, (Kind.SIMPLE, None))
        formal = ir.Formal(str(name), kind, type, name.key in values, offset)
        formal = formal if is_external else passing.formal(formal, checker.preset.passing)
        formals.append(formal)
        offset += _words(formal)
    level = checker.frame.level
    # To its users, each variant of a standard procedure has the name of the whole.
    title = str(node.name).partition("_")[0] if checker.source.is_library else str(node.name)
    return ir.Routine(
        title,
        Kind.PROCEDURE,
        level,
        node.name.span,
        node.type,
        (*formals,),
        is_checked=checker.preset.is_strict and node.type is not None,
    )


def has_foreign_body(checker: Checker, node: syntax.ProcedureDeclaration) -> bool:
    """Whether the body is code in another language, as the Reports allow."""
    if not checker.dialect.has_code_bodies or not isinstance(node.body, syntax.Name | syntax.Apply):
        return False
    name = variables.name_of(node.body)
    return name.key.lower() in ("code", "inline") and name.key not in checker.ordinary_names


def _stand_in(checker: Checker, node: syntax.ProcedureDeclaration) -> Symbol:
    """The linked or standard procedure that takes the place of a body which is not ALGOL."""
    name, number = node.name, syntax.code_number(node)
    for key in filter(None, [number, name.key]):
        if isinstance(found := checker.outside_the_text(key), Symbol):
            if found.name.span.source.is_library and not number:
                checker.warning(Compile.FOREIGN_BODY, name.span, f"the body of {name} is not ALGOL")
            return evolve(found, name=name)
        if key in checker.linked.by_name:  # its element is in error, and has said so
            return doubtful(name)
    hint = f"the body of {name} is not ALGOL, and no standard procedure can take its place"
    if number:
        hint = f"no library text has the code {number} or the name {name}; see --library"
    checker.error(Compile.NOT_IMPLEMENTED, name.span, hint)
    return doubtful(name)


def body(checker: Checker, node: syntax.ProcedureDeclaration, procedure: ir.Routine) -> ir.Body:
    frame = Frame(procedure.level + 1, 0)
    frame.allocate(_header_words(procedure.type))
    with checker.within(Scope(checker.scope, holds_formals=True), frame):
        for name, formal in zip(node.formals, procedure.formals, strict=True):
            slot = frame.allocate(_words(formal))
            by_name = not formal.by_value
            checker.declare(
                Symbol(name, formal.kind, formal.type, slot, True, by_name, passing=formal.passing)
            )
        symbol = checker.scope.parent and checker.scope.parent.find(node.name.key)
        assert symbol
        has_versions = checker.dialect.has_unspecified_formals or checker.source.is_library
        is_version = has_versions and procedure is not symbol.home
        for name in () if is_version else checker.doubtful_formals[node]:
            checker.scope.symbols[name.key] = doubtful(name)
        checker.open_procedures.append(symbol.home if is_version else procedure)
        block = node.body
        if not isinstance(block, syntax.Block):
            start = statements.start_of(block) if block else node.name.span
            block = syntax.Block([], [block], start)
        with checker.region(node.name.span.start):
            statement = blocks.block(checker, block, f"PROCEDURE {node.name}")
        statement = strictness.with_no_result(statement, procedure)
        statement = passing.with_copying_back(statement, [*checker.scope.symbols.values()])
        checker.open_procedures.pop()
        for position, name in enumerate(node.formals):
            usage = checker.scope.symbols[name.key].usage
            if usage.role:
                procedure.roles[position] = usage.role
            is_by_name = procedure.formals[position].passing is Passing.NAME
            if usage.first_assignment and is_by_name and not checker.source.is_library:
                checker.library.assignments[procedure.formals[position]] = usage.first_assignment
    if procedure.type and not symbol.usage.assigned:
        hint = f"its body never assigns to {node.name}, so it gives no result of its own"
        checker.warning(
            Compile.NEVER_ASSIGNED, node.name.span, hint, name=node.name, line=symbol.line
        )
    return ir.Body(frame.size, statement)


def _header_words(type: Type | None) -> int:
    return layout.RESULT + (layout.WORDS[type] if type else 1)


def _words(formal: ir.Formal) -> int:
    if formal.passing is not Passing.NAME:
        return layout.PASSING_WORDS
    if formal.kind is Kind.ARRAY:
        return layout.ARRAY_WORDS
    if formal.kind is Kind.SIMPLE and formal.by_value and formal.type:
        return layout.WORDS[formal.type]
    return layout.REFERENCE_WORDS


def refuse_string_procedure(checker: Checker, type: Type | None, name: syntax.Name) -> None:
    if type is STRING:
        hint = "a procedure cannot give a STRING; let it assign to a STRING parameter"
        checker.error(Compile.NOT_IMPLEMENTED, name.span, hint)


def _specifications(
    checker: Checker, node: syntax.ProcedureDeclaration
) -> tuple[dict[str, tuple[Kind, Type | None]], set[str]]:
    """Each formal's kind and type, and which of them are called by value."""
    formals = {name.key: name for name in node.formals}
    specified: dict[str, tuple[Kind, Type | None]] = {}
    values: dict[str, syntax.Name] = {}
    strays: dict[str, syntax.Name] = {}
    for part in node.specifications:
        for name in part.names:
            if name.key not in formals:
                strays.setdefault(name.key, name)
            elif name.key in (specified if part.kind else values):
                where = "a specification" if part.kind else "the value part"
                hint = f"{name} already stands in {where}"
                checker.error(Compile.DOUBLE_SPECIFICATION, name.span, hint, name=name)
            elif part.kind:
                specified[name.key] = part.kind, part.type
                if part.kind is Kind.PROCEDURE:
                    refuse_string_procedure(checker, part.type, name)
            else:
                values[name.key] = name

    with_values = [Kind.LABEL, Kind.TEXT] if checker.dialect.has_value_labels else []
    for key, name in values.items():
        if key in specified and specified[key][0] not in (*with_values, Kind.SIMPLE, Kind.ARRAY):
            hint = (
                f"{name} is {describe(*specified[key])}, and only variables and arrays have values"
            )
            checker.error(Compile.ILLEGAL_VALUE, name.span, hint, name=name)
    lacking = [name for key, name in formals.items() if key not in specified]
    checker.doubtful_formals[node] = [*lacking, *strays.values()]
    _report_gaps(checker, node, lacking, [*strays.values()])
    return specified, set(values)


def _report_gaps(
    checker: Checker,
    node: syntax.ProcedureDeclaration,
    lacking: list[syntax.Name],
    strays: list[syntax.Name],
) -> None:
    def is_damaged(name: syntax.Name) -> bool:
        return checker.damage.covers(node.name.span) or checker.damage.hides(
            name.key, name.span, None
        )

    misspelt = set()
    for name in strays:
        guess = nearest_spelling(name.key, [formal.key for formal in lacking + node.formals])
        misspelt.add(guess)
        if not is_damaged(name):
            advice = "a local variable is declared after the BEGIN of the body"
            advice = f"did you mean {guess}?" if guess else advice
            hint = f"{name} is no parameter of {node.name}; {advice}"
            checker.error(Compile.MISSING_FORMAL, name.span, hint)
    for name in () if checker.dialect.has_unspecified_formals else lacking:
        if name.key not in misspelt and not is_damaged(name):
            hint = f"every parameter needs its type before the body, as in INTEGER {name}$"
            checker.error(Compile.MISSING_SPECIFICATION, name.span, hint, name=name)
