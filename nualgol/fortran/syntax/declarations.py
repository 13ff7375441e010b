"""Reads the statements that are not executed, into their unit. Each starts after its keyword."""

from collections.abc import Callable

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.cursor import Cursor
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, Type

_TYPES = {
    "INTEGER": INTEGER,
    "REAL": REAL,
    "DOUBLEPRECISION": REAL2,
    "DOUBLE": REAL2,
    "COMPLEX": COMPLEX,
    "LOGICAL": BOOLEAN,
}
TYPE = rf"(?:TYPE)?({'|'.join(_TYPES)})(?:\*([0-9]+))?"
_MOST_DIMENSIONS = 7


def type_at(cursor: Cursor) -> Type | None:
    if not (match := cursor.take(TYPE)):
        return None
    return sized(_TYPES[match[1]], match[2], cursor.span(match.start()))


def sized(type: Type, size: str | None, span: Span) -> Type:
    """`size` is in IBM's bytes."""
    if (type, size) == (COMPLEX, "16"):
        raise Mistake(Compile.NOT_IMPLEMENTED, span, "the 1108 has no double COMPLEX")
    return REAL2 if (type, size) == (REAL, "8") else type


def _twice(name: tree.Name, what: str) -> Mistake:
    return Mistake(Compile.DOUBLE_SPECIFICATION, name.span, f"{name.key} already has {what}")


def _declarator(cursor: Cursor) -> tree.Name:
    def extent() -> tree.Expression:
        start = cursor.at
        if cursor.take(r"\*(?=\))"):
            return tree.Literal(INTEGER, 1, cursor.span(start))
        return cursor.expression()

    start, name = cursor.at, cursor.name()
    if cursor.sees(r"\("):
        array = tree.Apply(name, cursor.enclosed(extent), cursor.span(start))
        if len(array.arguments) > _MOST_DIMENSIONS:
            hint = f"an array has at most {_MOST_DIMENSIONS} dimensions"
            raise Mistake(Compile.SUBSCRIPT_COUNT, array.span, hint)
        if cursor.unit.dimensions.setdefault(name.key, array) is not array:
            raise _twice(name, "dimensions")
    return name


def typed(cursor: Cursor) -> None:
    """It starts at its keyword."""
    type = type_at(cursor)
    assert type

    def declare() -> None:
        name = _declarator(cursor)
        if name.key in cursor.unit.types:
            raise _twice(name, "a type")
        cursor.unit.types[name.key] = type
        if cursor.skip("/"):
            cursor.unit.data.append(
                tree.Data([name], cursor.separated(lambda: _repeated(cursor)), name.span)
            )
            cursor.expect("/")

    cursor.separated(declare)


def _dimension(cursor: Cursor) -> None:
    for name in cursor.separated(lambda: _declarator(cursor)):
        if name.key not in cursor.unit.dimensions:
            hint = f"the size is missing, as in {name.key}(10)"
            raise Mistake(Compile.ILLEGAL_CONSTRUCTION, name.span, hint)


def _groups(
    cursor: Cursor, read: Callable[[], tree.Name], into: dict[str, list[tree.Name]]
) -> None:
    """Lists of names, each after the name of its group between slashes."""
    group = ""
    while True:
        if named := cursor.take("/([A-Z0-9]*)/"):
            group = named[1]
        member = read()
        into.setdefault(group, []).append(member)
        if not (cursor.skip(",") or cursor.sees("/")):
            return


def _namelist(cursor: Cursor) -> None:
    if not cursor.sees("/[A-Z]"):
        raise cursor.unexpected("a name between slashes")
    _groups(cursor, cursor.name, cursor.unit.namelists)


def _implicit(cursor: Cursor) -> None:
    def letters() -> list[str]:
        if not (match := cursor.take("([A-Z$])(?:-([A-Z]))?")):
            raise cursor.unexpected("a letter")
        return [chr(code) for code in range(ord(match[1]), ord(match[2] or match[1]) + 1)]

    def rule() -> None:
        if not (type := type_at(cursor)):
            raise cursor.unexpected("a type")
        for each in cursor.enclosed(letters):
            cursor.unit.implicit |= dict.fromkeys(each, type)

    cursor.separated(rule)


def _parameter(cursor: Cursor) -> None:
    def define() -> None:
        name = cursor.name()
        cursor.expect("=")
        if name.key in cursor.unit.parameters:
            raise _twice(name, "a value")
        cursor.unit.parameters[name.key] = cursor.expression()

    (cursor.enclosed if cursor.sees(r"\(") else cursor.separated)(define)


def _value(cursor: Cursor) -> tree.Expression:
    start, sign = cursor.at, cursor.take("[-+]")
    value = cursor.constant() or (cursor.name() if cursor.sees("[A-Z]") else None)
    if value is None:
        raise cursor.unexpected("a constant")
    return tree.Operation(sign[0], [value], cursor.span(start)) if sign else value


def _repeated(cursor: Cursor) -> tuple[tree.Expression | None, list[tree.Expression]]:
    value = _value(cursor)
    if cursor.skip("*"):
        return value, [_value(cursor)]
    if cursor.sees(r"\("):
        return value, cursor.enclosed(lambda: _value(cursor))
    return None, [value]


def _data(cursor: Cursor) -> None:
    while True:
        start, closer = cursor.at, "/"
        if cursor.skip("(") and cursor.item(cursor.variable) and cursor.sees("="):
            closer = ")"  # (A = 1, 2)
        cursor.at = start + (closer == ")")
        targets = cursor.separated(lambda: cursor.item(cursor.variable))
        cursor.expect("=" if closer == ")" else "/")
        values = cursor.separated(lambda: _repeated(cursor))
        cursor.expect(closer)
        cursor.unit.data.append(tree.Data(targets, values, cursor.span(start)))
        if not (cursor.skip(",") or cursor.sees(".")):
            return


def _external(cursor: Cursor) -> None:
    cursor.unit.externals |= {name.key: name for name in cursor.separated(cursor.name)}


def _equivalence(cursor: Cursor) -> None:
    cursor.unit.equivalences += cursor.separated(lambda: cursor.enclosed(cursor.variable))


READERS: dict[str, Callable[[Cursor], object]] = {
    "DIMENSION": _dimension,
    "COMMON": lambda cursor: _groups(cursor, lambda: _declarator(cursor), cursor.unit.commons),
    "EQUIVALENCE": _equivalence,
    "EXTERNAL": _external,
    "DATA": _data,
    "NAMELIST": _namelist,
    "IMPLICIT": _implicit,
    "PARAMETER": _parameter,
    "ABNORMAL": lambda cursor: cursor.take(".*"),  # it only told the optimiser of side effects
}
