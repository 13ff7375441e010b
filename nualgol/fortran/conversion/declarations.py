"""Makes the specification statements of a converted unit, in the order that FORTRAN IV wants."""

from collections.abc import Iterator

from nualgol.diagnostics.source import Span
from nualgol.fortran.conversion import common, machines, transput
from nualgol.fortran.conversion.expressions import Converting, Expressions, constant_of
from nualgol.fortran.conversion.reading import Read, name_of
from nualgol.fortran.conversion.text import Statement, Text, applied, listed, placed, text
from nualgol.fortran.syntax import tree

KINDS = ("DIMENSION", "EQUIVALENCE", "COMMON", "EXTERNAL")
_TYPES = {"D": "DOUBLE PRECISION", "I": "COMPLEX"}


def heading(at: Converting, statement: Read) -> Text:
    (node,), expressions = statement.operands, Expressions(at)
    mode = at.survey.modes.get(at.survey.name) if statement.kind == "FUNCTION" else None
    name = name_of(node)
    assert name
    written = node.arguments if isinstance(node, tree.Apply) else []
    if not all(isinstance(each, tree.Name) for each in written):
        at.job.refuse(node.span, "the arguments of a heading are names")
    dummies = [expressions.name(each) for each in filter(None, map(name_of, written))]
    named = applied(expressions.name(name), *dummies) if dummies else expressions.name(name)
    return text(f"{_TYPES[mode]} " if mode else "", statement.kind, " ", named)


def specifications(at: Converting, span: Span) -> Iterator[Statement]:
    """`span` is where to place those that come from no one card."""
    survey, names, expressions = at.survey, at.names, Expressions(at)

    def declaring(keyword: str, items: list[Text], place: Span = span) -> list[Statement]:
        return [Statement(text(keyword, " ", listed(items)), place)] if items else []

    def of_mode(mode: str, *, routines: bool) -> list[str]:
        keys = [key for key, its in survey.modes.items() if its == mode and key != survey.name]
        return [
            it
            for it in keys
            if not names.library_name(it) and (routines or not survey.is_routine(it))
        ]

    def named(key: str) -> Text:
        return expressions.name(survey.first_uses[key])

    doubles = sorted(of_mode("D", routines=True), key=survey.arrays.__contains__)
    doubles_declared = [
        _declarator(at, survey.arrays[it]) if it in survey.arrays else named(it) for it in doubles
    ]
    yield from declaring(_TYPES["D"], [*doubles_declared, *map(text, at.inserts["D"])])
    for type in ("INTEGER", "REAL"):
        yield from declaring(
            type, [named(key) for key, its in names.declared_types() if its == type]
        )
    variables = of_mode("I", routines=False)
    pairs = [applied(named(key), "2") for key in variables if key not in survey.arrays]
    for statement in survey.of_kind("DIMENSION"):
        arrays = [_declarator(at, it) for it in statement.items if _key(it) not in doubles]
        if statement.written.mode == "I":
            arrays, pairs = arrays + pairs, []
        yield from declaring("DIMENSION", arrays, statement.written.span)
    functions = [named(key) for key in of_mode("I", routines=True) if key not in variables]
    yield from declaring(_TYPES["I"], [*functions, *map(text, at.inserts["I"])])
    yield from declaring("DIMENSION", pairs)
    for statement in survey.of_kind("EQUIVALENCE"):
        groups = [
            _group(each, expressions)
            for each in statement.items
            if isinstance(each, tree.ImpliedDo)
        ]
        yield from declaring("EQUIVALENCE", groups, statement.written.span)
    for members, place in common.lists(at):
        yield from declaring("COMMON", members, place)
    for statement in survey.of_kind("EXTERNAL"):
        routines = [expressions.routine(it) for it in filter(None, map(name_of, statement.items))]
        yield from declaring("EXTERNAL", routines, statement.written.span)
    yield from at.added


def _key(node: tree.Expression) -> str:
    return name.key if (name := name_of(node)) else ""


def _declarator(at: Converting, node: tree.Expression) -> Text:
    """A complex array has its imaginary parts after its real ones, so its last size is doubled."""
    expressions = Expressions(at)
    if not isinstance(node, tree.Apply):
        return expressions.value(node)
    sizes = [expressions.value(each) for each in node.arguments]
    if None in (constants := [constant_of(each) for each in node.arguments]):
        hint = (
            "FORTRAN IV has variable sizes only for the arguments of a subprogram; give constants"
        )
        is_dummy = node.name.key in at.survey.dummies and "/" not in node.span.text
        (at.job.caution if is_dummy else at.job.unsupported)(node.span, hint)
    elif at.survey.modes.get(node.name.key) == "I":
        sizes[-1] = text(str(2 * (constants[-1] or 0)))
    return placed(node.span, applied(expressions.name(node.name), *sizes))


def _group(group: tree.ImpliedDo, expressions: Expressions) -> Text:
    survey, members = expressions.at.survey, []
    for node in group.items:
        assert isinstance(node, tree.Name | tree.Apply)
        mode = survey.modes.get(_key(node))
        if mode == "D" and expressions.is_low_half(node):
            expressions.refuse_a_half(node)
        is_simple = _key(node) not in survey.arrays and mode != "I"
        if (
            isinstance(node, tree.Apply)
            and is_simple
            and [*map(constant_of, node.arguments)] == [1]
        ):
            node = node.name
        elif isinstance(node, tree.Apply) and is_simple and not mode:
            hint = (
                f"{node.name.key} has no DIMENSION, so no subscript can count from it; give it one"
            )
            expressions.at.job.refuse(node.span, hint)
        members.append(expressions.unchanged(node))
    return placed(group.span, "(", listed(members), ")")


def tape_settings(at: Converting, span: Span) -> Iterator[tuple[Statement, bool]]:
    """What gives each variable that replaces a tape its number, and whether that is a DATA."""
    used = {
        constant_of(it.operands[0]) for it in at.survey.statements if it.kind in transput.ON_TAPE
    }
    for number, name in at.job.tapes:
        if number in used and not name.isdigit():
            if name in at.survey.first_uses:
                at.job.refuse(
                    at.survey.first_uses[name].span,
                    f"{name} cannot also stand for tape {number}; choose another name",
                )
            is_data = not at.job.lacks(machines.H)
            setting = f"DATA {name}/{number}/" if is_data else f"{name}={number}"
            yield Statement(text(setting), span), is_data
