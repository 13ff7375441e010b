"""Gathers the statements of an element into program units."""

from nualgol.checker.linked import MAIN
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source
from nualgol.fortran import formats
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import cards, declarations, statements, tree
from nualgol.fortran.syntax.cursor import NAME, Cursor
from nualgol.syntax.limits import DEEPEST_NESTING

_FUNCTION = rf"(?:{declarations.TYPE})?FUNCTION{NAME}(?:\*[0-9]+)?\((?:[A-Z$*].*)?\)$"
_HEADING = f"SUBROUTINE[A-Z]|{_FUNCTION}|BLOCKDATA|PROGRAM[A-Z]"


def read_units(source: Source, report: Report, *, reads_all: bool) -> list[tree.Unit]:
    units: list[tree.Unit] = []
    unit: tree.Unit | None = None
    has_lost_a_line = False
    for line in cards.lines(source, report, reads_all=reads_all):
        if line is None:
            has_lost_a_line = True
            continue
        main = tree.Unit("PROGRAM", tree.Name(MAIN, line.span(0, len(line.text))))
        cursor, errors = Cursor(line, main), len(report.diagnostics)
        is_heading = (
            not line.is_format and cursor.sees(_HEADING) and not statements.is_assignment(cursor)
        )
        if unit and is_heading:
            report.error(
                Compile.BLOCK_STRUCTURE, main.name.span, "an END is missing before this statement"
            )
        if unit is None or is_heading:
            units.append(unit := main)
        cursor.unit = unit
        with reported(report):
            (_heading if is_heading else _statement)(cursor)
        unit.is_sound &= len(report.diagnostics) == errors and not has_lost_a_line
        unit, has_lost_a_line = None if line.text == "END" else unit, False
    if unit:
        report.warning(Compile.MISSING_END, unit.name.span, "no END card closes this program unit")
    return units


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
        type = declarations.sized(type, size[1], cursor.span(size.start()))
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
    statements.refuse_other_dialects(cursor)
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
    if others or not isinstance(head, tree.Apply) or head.name.key in (*unit.dimensions, "FLD"):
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
        if line.text[format.length :].strip()[:1] not in ("", "!"):
            raise formats.FormatError(
                format.length - 1, "this ) ends the format; is an H count wrong?"
            )
    except formats.FormatError as error:
        raise Mistake(
            Compile.IMPROPER_FORMAT, line.span(error.at, error.at + 1), error.hint
        ) from None
    unit.formats[line.label.number] = format
