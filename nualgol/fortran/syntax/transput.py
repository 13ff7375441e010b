"""Reads the input and output statements. Each reader starts after its keyword."""

from collections.abc import Callable
from functools import partial

from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.cursor import NAME, Cursor
from nualgol.fortran.units import CARD_READER, PRINTER, PUNCH
from nualgol.values.types import INTEGER


def _items(cursor: Cursor) -> tuple[tree.Expression, ...]:
    cursor.skip(",")
    return (*cursor.separated(lambda: cursor.item(cursor.expression)),) if cursor.sees(".") else ()


def _format(cursor: Cursor) -> tree.Expression | str:
    if cursor.skip("*"):
        return "*"
    if cursor.sees("[0-9]"):
        return cursor.label(is_jump=False)
    return cursor.constant() or cursor.variable()


def _format_or_list(cursor: Cursor) -> tree.Expression | str:
    """In the old forms, a list with no format before it is in free fields."""
    name = cursor.sees(rf"{NAME}(?=,|$)")
    is_format = name and (
        name[0] in cursor.unit.owner(name[0]).namelists
        or (cursor.unit.is_array(name[0]) and name.end() < len(cursor.text))
    )
    return _format(cursor) if is_format or cursor.sees(r"[0-9*]") else "*"


def _with_unit(cursor: Cursor, verb: str) -> tree.Action:
    cursor.expect("(")
    start, usual = cursor.at, CARD_READER if verb == "READ" else PRINTER
    unit = (
        tree.Literal(INTEGER, usual, cursor.span(start))
        if cursor.skip("*")
        else cursor.expression()
    )
    format, exits = None, {}
    while cursor.skip(","):
        if keyword := cursor.take("(END|ERR)="):
            exits[keyword[1]] = cursor.label()
        elif format is None and not exits:
            format = _format(cursor)
        else:
            raise cursor.unexpected("END= or ERR=")
    cursor.expect(")")
    return tree.Transfer(verb, unit, format, _items(cursor), exits.get("END"), exits.get("ERR"))


def _on_own_unit(cursor: Cursor, verb: str, unit: int) -> tree.Action:
    number = tree.Literal(INTEGER, unit, cursor.span(0))
    return tree.Transfer(verb, number, _format_or_list(cursor), _items(cursor))


def _on_tape(cursor: Cursor, verb: str, *, is_formatted: bool) -> tree.Action:
    unit = cursor.expression()
    if is_formatted:
        cursor.expect(",")
    return tree.Transfer(
        verb, unit, _format_or_list(cursor) if is_formatted else None, _items(cursor)
    )


def _read(cursor: Cursor) -> tree.Action:
    if cursor.sees(r"\("):
        return _with_unit(cursor, "READ")
    return _on_own_unit(cursor, "READ", CARD_READER)


def _in_core(cursor: Cursor, verb: str) -> tree.Action:
    cursor.expect("(")
    length = cursor.expression()
    cursor.expect(",")
    format = _format(cursor)
    cursor.expect(",")
    block = cursor.variable()
    cursor.expect(")")
    return tree.Transfer(verb, length, format, _items(cursor), block=block)


def _motion(cursor: Cursor, verb: str) -> tree.Action:
    return tree.Transfer(verb, cursor.expression())


def _typed(cursor: Cursor) -> tree.Action:
    unit = tree.Literal(INTEGER, PRINTER, cursor.span(0))
    return tree.Transfer("WRITE", unit, _format(cursor), _items(cursor), is_typed=True)


def _on_drum(cursor: Cursor, verb: str) -> tree.Action:
    address = cursor.expression()
    return tree.Transfer(verb, address, None, _items(cursor), drum_address=address)


OF_FORTRAN_II: dict[str, Callable[[Cursor], tree.Action]] = {
    "TYPE": _typed,
    "READDRUM": partial(_on_drum, verb="READ"),
    "WRITEDRUM": partial(_on_drum, verb="WRITE"),
}
"""What only a converted deck has. DRUM takes one address, which counts through all the drums."""

READERS: dict[str, Callable[[Cursor], tree.Action]] = {
    "READINPUTTAPE": partial(_on_tape, verb="READ", is_formatted=True),
    "WRITEOUTPUTTAPE": partial(_on_tape, verb="WRITE", is_formatted=True),
    "READTAPE": partial(_on_tape, verb="READ", is_formatted=False),
    "WRITETAPE": partial(_on_tape, verb="WRITE", is_formatted=False),
    "READ": _read,
    "WRITE": partial(_with_unit, verb="WRITE"),
    "PRINT": partial(_on_own_unit, verb="WRITE", unit=PRINTER),
    "PUNCH": partial(_on_own_unit, verb="WRITE", unit=PUNCH),
    "ENCODE": partial(_in_core, verb="WRITE"),
    "DECODE": partial(_in_core, verb="READ"),
    **{verb: partial(_motion, verb=verb) for verb in ("REWIND", "BACKSPACE", "ENDFILE")},
}
