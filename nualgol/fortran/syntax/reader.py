"""Gathers the statements of an element into program units."""

import re
from collections.abc import Iterable

from nualgol.checker.linked import MAIN
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.fortran import formats
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import cards, declarations, other_dialects, statements, tree
from nualgol.fortran.syntax.cursor import NAME, Cursor
from nualgol.syntax.limits import DEEPEST_NESTING

_FUNCTION = rf"(?:{declarations.TYPE})?FUNCTION{NAME}(?:\*[0-9]+)?\((?:[A-Z$*].*)?\)$"
_HEADING = f"SUBROUTINE[A-Z]|{_FUNCTION}|BLOCKDATA|PROGRAM[A-Z]"
_COMPILER = r"COMPILER(?:,?\([A-Z0-9]+=[A-Z0-9]+\))+"
"""It only told FORTRAN V how to generate its code."""


def read_units(
    lines: Iterable[cards.Line | None], report: Report, *, is_converted: bool = False
) -> list[tree.Unit]:
    """Read the units, each followed by its internal subprograms."""
    units: list[tree.Unit] = []
    unit: tree.Unit | None = None
    has_lost_a_line = False
    for line in lines:
        if line is None:
            has_lost_a_line = True
            continue
        if re.fullmatch(_COMPILER, line.text):
            continue
        name = tree.Name(MAIN, line.span(0, len(line.text)))
        new = tree.Unit("PROGRAM", name, is_converted=is_converted)
        cursor, errors = Cursor(line, new), len(report.diagnostics)
        is_heading = (
            not line.is_format and cursor.sees(_HEADING) and not statements.is_assignment(cursor)
        )
        if unit is None or is_heading:
            new.host = unit and (unit.host or unit)
            units.append(unit := new)
        cursor.unit = unit
        with reported(report):
            (_heading if is_heading else _statement)(cursor)
        unit.is_sound &= len(report.diagnostics) == errors and not has_lost_a_line
        unit, has_lost_a_line = None if line.text == "END" else unit, False
    if unit:
        report.warning(Compile.MISSING_END, unit.name.span, "no END card closes this program unit")
    _join_families(units, report)
    return units


def _join_families(units: list[tree.Unit], report: Report) -> None:
    """A subprogram before its host's END is internal, if the host or a sibling uses it."""
    used: dict[tree.Unit, set[str]] = {}
    for unit in units:
        used.setdefault(unit.host or unit, set()).update(unit.applied, unit.externals)
    for unit in units:
        if not (host := unit.host):
            continue
        key = unit.name.key
        if key in host.internals:
            report.error(Compile.DOUBLE_ENTRY, unit.name.span, "it stands twice here", name=key)
        elif key in used[host] or not host.is_sound:
            host.internals[key] = unit
            host.is_sound &= unit.is_sound
            unit.has_long_complex |= host.has_long_complex
        else:
            hint = "an END is missing before this statement"
            report.error(Compile.BLOCK_STRUCTURE, unit.name.span, hint)
            unit.host, unit.is_sound = None, False


def _heading(cursor: Cursor) -> None:
    unit = cursor.unit
    if cursor.skip("PROGRAM"):
        return  # its list names the files of another system
    if cursor.skip("BLOCKDATA"):
        unit.kind = "BLOCK DATA"
        return
    type = declarations.type_at(cursor)
    unit.kind = "FUNCTION" if cursor.skip("FUNCTION") else "SUBROUTINE"
    cursor.skip("SUBROUTINE" * (unit.kind == "SUBROUTINE"))
    unit.name = cursor.name()
    if type and (size := cursor.take(r"\*([0-9]+)")):
        type = declarations.sized(type, size[1], unit)
    unit.types |= {unit.name.key: type} if type else {}
    unit.dummies = statements.dummies(cursor) or []
    cursor.finish()


def _statement(cursor: Cursor) -> None:
    line, unit = cursor.line, cursor.unit
    span = line.span(0, len(line.text))
    if line.label and unit.labels.setdefault(line.label.number, line.label) is not line.label:
        hint = f"this number already stands at line {unit.labels[line.label.number].span.line}"
        raise Mistake(Compile.DOUBLE_SPECIFICATION, line.label.span, hint)
    if line.is_format:
        _format(line, unit)
        return
    if line.text.count("(") > DEEPEST_NESTING:
        hint = f"a statement has at most {DEEPEST_NESTING:,} parentheses"
        raise Mistake(Compile.TOO_LARGE, span, hint)
    if cursor.take("END$"):
        unit.statements.append(tree.Statement(line.label, tree.Continue(), span))
    elif statements.is_assignment(cursor) or not _declaration(cursor):
        is_defined = not statements.is_assignment(cursor) and cursor.skip("DEFINE")
        action = statements.assignment(cursor) if is_defined else statements.action(cursor)
        if not (
            isinstance(action, tree.Assignment) and _is_statement_function(action, unit, is_defined)
        ):
            unit.statements.append(tree.Statement(line.label, action, span))
    cursor.finish()


def _declaration(cursor: Cursor) -> bool:
    other_dialects.refuse(cursor)
    if cursor.sees(declarations.TYPE):
        declarations.typed(cursor)
        return True
    for keyword, read in declarations.READERS.items():
        if cursor.skip(keyword):
            read(cursor)
            return True
    return False


def _is_statement_function(action: tree.Assignment, unit: tree.Unit, is_defined: bool) -> bool:
    """If so, it is entered in the unit."""
    head, *others = action.targets
    if others or not isinstance(head, tree.Apply):
        return False
    if unit.is_array(head.name.key) or head.name.key == "FLD":
        return False
    if (unit.statements and not is_defined) or not all(
        isinstance(it, tree.Name) for it in head.arguments
    ):
        return False
    if head.name.key in unit.functions:
        hint = "this statement function is defined already"
        raise Mistake(Compile.DOUBLE_SPECIFICATION, head.name.span, hint)
    unit.functions[head.name.key] = head, action.value
    return True


def _format(line: cards.Line, unit: tree.Unit) -> None:
    if line.label is None:
        raise Mistake(Compile.IMPROPER_FORMAT, line.span(0, 1), "a FORMAT needs a statement number")
    try:
        format = formats.parse(line.text)
        if line.text[format.length :].strip()[:1] not in ("", *cards.COMMENT_MARKS):
            raise formats.FormatError(
                format.length - 1, "this ) ends the format; is an H count wrong?"
            )
    except formats.FormatError as error:
        raise Mistake(
            Compile.IMPROPER_FORMAT, line.span(error.at, error.at + 1), error.hint
        ) from None
    unit.formats[line.label.number] = format
