"""Reads the statements that are not executed, into their unit. Each starts after its keyword."""

from collections.abc import Callable

from nualgol.diagnostics.messages import Compile
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.cursor import NAME, Cursor
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2

_TYPES: dict[str, tree.Declared] = {
    "INTEGER": INTEGER,
    "REAL": REAL,
    "DOUBLEPRECISION": REAL2,
    "DOUBLECOMPLEX": tree.LONG_COMPLEX,
    "DOUBLE": REAL2,
    "COMPLEX": COMPLEX,
    "LOGICAL": BOOLEAN,
}
TYPE = rf"(?:TYPE)?({'|'.join(_TYPES)})(?:\*([0-9]+))?"
_SIZED: dict[object, tree.Declared] = {(REAL, "8"): REAL2, (COMPLEX, "16"): tree.LONG_COMPLEX}
_MOST_DIMENSIONS = 7


def type_at(cursor: Cursor) -> tree.Declared | None:
    if not (match := cursor.take(TYPE)):
        return None
    return sized(_TYPES[match[1]], match[2], cursor.unit)


def sized(type: tree.Declared, size: str | None, unit: tree.Unit) -> tree.Declared:
    """`size` is in IBM's bytes."""
    found = _SIZED.get((type, size), type)
    unit.has_long_complex |= found is tree.LONG_COMPLEX
    return found


def _twice(name: tree.Name, what: str) -> Mistake:
    return Mistake(Compile.DOUBLE_SPECIFICATION, name.span, f"{name.key} already has {what}")


def _declarator(cursor: Cursor, *, has_size: bool = False) -> tree.Name:
    def extent() -> tree.Expression:
        start = cursor.at
        if cursor.take(r"\*(?=\))"):
            return tree.Literal(INTEGER, 1, cursor.span(start))
        return cursor.expression()

    start, name = cursor.at, cursor.name()
    if has_size:
        cursor.take(r"\*[0-9]+")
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
        size = cursor.sees(rf"{NAME}\*([0-9]+)")
        name = _declarator(cursor, has_size=bool(size))
        if name.key in cursor.unit.types:
            raise _twice(name, "a type")
        cursor.unit.types[name.key] = sized(type, size[1], cursor.unit) if size else type
        _initial_values(cursor, name)

    cursor.separated(declare)


def _initial_values(cursor: Cursor, name: tree.Name) -> None:
    if cursor.skip("/"):
        values = cursor.separated(lambda: _repeated(cursor))
        cursor.unit.data.append(tree.Data([name], values, name.span))
        cursor.expect("/")


def _dimension(cursor: Cursor) -> None:
    def declare() -> None:
        name = _declarator(cursor)
        if name.key not in cursor.unit.dimensions:
            hint = f"the size is missing, as in {name.key}(10)"
            raise Mistake(Compile.ILLEGAL_CONSTRUCTION, name.span, hint)
        _initial_values(cursor, name)

    cursor.separated(declare)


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
    octal = cursor.sees("O([0-7]+)(?![A-Z0-9])")
    if octal and octal[0] not in cursor.unit.owner(octal[0]).parameters:
        cursor.at = octal.end()
        value: tree.Expression | None = cursor.octal(octal[1], cursor.span(octal.start()))
    else:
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
