"""Reads one FORTRAN II statement into its kind and its operands."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from nualgol.diagnostics.messages import Compile
from nualgol.fortran.conversion.cursor import OldCursor
from nualgol.fortran.conversion.deck import Written
from nualgol.fortran.conversion.machines import MACHINES, Has, Machine
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import statements, tree
from nualgol.fortran.syntax.cursor import NAME
from nualgol.fortran.syntax.fortran_ii import MODES

_ANY = Has(0)


class Read(NamedTuple):
    written: Written
    kind: str
    """Its keywords without blanks, or = for an assignment."""
    operands: list[tree.Expression]
    labels: list[tree.Label]
    items: list[tree.Expression]
    """Its list."""


# The shape of what follows the keywords. e: an expression; v: a variable; n: a name; f: a format;
# F: a comma and a format, if there is one; l: a label;
# L: labels; V: variables; I: a list, if there is one; G: groups of variables;
# ;: a comma, if there is one; *: anything. The rest stands for itself.
_SHAPES: dict[str, tuple[str, Has]] = {
    "GOTO(": ("L);e", _ANY),
    "GOTO": ("l", _ANY),
    "ASSIGNEDGOTO": ("n;(L)", _ANY),
    "ASSIGN": ("lTOn", _ANY),
    "IF(SENSELIGHT": ("e)L", _ANY),
    "IF(SENSESWITCH": ("e)L", _ANY),
    **dict.fromkeys(("IFACCUMULATOROVERFLOW", "IFQUOTIENTOVERFLOW", "IFDIVIDECHECK"), ("L", _ANY)),
    "IF(": ("e)L", _ANY),
    "SENSELIGHT": ("e", _ANY),
    "DO": ("l;n=I", _ANY),
    "CALL": ("v", _ANY),
    **dict.fromkeys(("CONTINUE", "RETURN"), ("", _ANY)),
    **dict.fromkeys(("ENDFILE", "REWIND", "BACKSPACE"), ("e", _ANY)),
    **dict.fromkeys(("STOP", "PAUSE", "END", "FREQUENCY"), ("*", _ANY)),
    **dict.fromkeys(("READINPUTTAPE", "WRITEOUTPUTTAPE"), ("e,f;I", _ANY)),
    **dict.fromkeys(("RIT", "WOT"), ("e,f;I", Has.SHORT_TAPE_FORMS)),
    **dict.fromkeys(("READTAPE", "WRITETAPE"), ("e;I", _ANY)),
    **dict.fromkeys(("READDRUM", "WRITEDRUM"), ("e,e;I", Has.DRUM)),
    **dict.fromkeys(("READ(", "WRITE("), ("eF);I", _ANY)),
    **dict.fromkeys(("READ,", "PRINT,", "PUNCH,"), ("I", Has.FREE_LISTS)),
    **dict.fromkeys(("ACCEPTTAPE", "ACCEPT", "PUNCHTAPE"), ("f;I", Has.PAPER_TAPE)),
    **dict.fromkeys(("READ", "PRINT", "PUNCH"), ("f;I", _ANY)),
    "TYPE": ("f;I", Has.TYPE),
    "PLOT": ("*", Has.FREE_LISTS),
    **dict.fromkeys(("DEFINEFILE", "FIND", "FETCH", "RECORD"), ("*", Has.DISK)),
    **dict.fromkeys(("DIMENSION", "COMMON"), ("V", _ANY)),
    "EQUIVALENCE": ("G", _ANY),
    **dict.fromkeys(("SUBROUTINE", "FUNCTION"), ("v", _ANY)),
}


def read(written: Written, machine: Machine, unit: tree.Unit) -> Read:
    """Raises Mistake. `unit` gathers the names and labels that are used."""
    line, mode = written.line, written.mode
    if mode:
        _require(
            Has.F_CARDS if mode == "F" else Has.MODE_CARDS,
            f"a {MODES[mode]} card",
            written,
            machine,
        )
    if line.is_format:
        return Read(written, "FORMAT", [], [], [])
    cursor = OldCursor(line, unit, mode, implies_products=Has.IMPLIED_PRODUCTS in machine.has)
    if mode == "F":
        kind, shape = "EXTERNAL", "V"
    elif statements.is_assignment(cursor):
        kind, shape = "=", "v=e"
    else:
        kind = _keywords(cursor, written)
        shape, needs = _SHAPES[kind]
        _require(needs, "this statement", written, machine)
        cursor.implies_products &= kind in ("IF(", "CALL")
    found = Read(written, kind, [], [], [])
    for step in _steps(shape, cursor, found):
        step()
    cursor.finish()
    if kind.startswith("IF") and len(found.labels) != (count := 3 if kind == "IF(" else 2):
        raise Mistake(Compile.IMPROPER_IF, written.span, f"this IF has {count} statement numbers")
    if kind == "DO" and len(found.items) not in (2, 3):
        hint = "a DO has a start, a limit and perhaps a step"
        raise Mistake(Compile.ILLEGAL_CONSTRUCTION, written.span, hint)
    return found


def _keywords(cursor: OldCursor, written: Written) -> str:
    if cursor.take("GOTO(?=[A-Z])"):
        return "ASSIGNEDGOTO"
    if test := cursor.take(r"IF\((\w+OVERFLOW|DIVIDECHECK)\)(?=[0-9]+,[0-9]+$)"):
        if f"IF{test[1]}" in _SHAPES:
            return f"IF{test[1]}"
        cursor.at = 0
    is_later = cursor.sees(r"IF\(.*\)[A-Z]|DOUBLE|TYPE[A-Z]+$|END[A-EG-Z]|.*\.[A-Z]{2,3}\.")
    for kind in () if is_later else _SHAPES:
        if cursor.skip(kind):
            return kind
    hint = "this is no statement of FORTRAN II"
    if "=" in cursor.text and cursor.text.count("(") != cursor.text.count(")"):
        hint = "the parentheses of this statement do not pair up"
    elif is_later or cursor.sees("REAL|INTEGER|LOGICAL|COMPLEX|DATA|EXTERNAL|IMPLICIT|BLOCKDATA"):
        hint += "; a FORTRAN IV deck needs no conversion, and runs without --from"
    raise Mistake(Compile.NOT_CONVERTED, written.span, hint)


def _require(needs: Has, what: str, written: Written, machine: Machine) -> None:
    if needs not in machine.has:
        others = " or ".join(name for name, each in MACHINES.items() if needs in each.has)
        hint = f"{what} is not in this machine's FORTRAN II; is --from {others} meant?"
        raise Mistake(Compile.NOT_CONVERTED, written.span, hint)


def _steps(shape: str, cursor: OldCursor, into: Read) -> Iterator[Callable[[], object]]:
    def format() -> None:
        is_label = cursor.sees("[0-9]")
        if not (is_label or cursor.sees(NAME)):
            raise cursor.unexpected("the number of a FORMAT")
        into.operands.append(cursor.label(is_jump=False) if is_label else cursor.name())

    def items() -> None:
        if cursor.sees("."):
            into.items.extend(cursor.separated(lambda: cursor.item(cursor.expression)))

    def group() -> tree.Expression:
        start, members = cursor.at, cursor.enclosed(cursor.variable)
        return tree.ImpliedDo([*members], None, cursor.span(start))

    steps: dict[str, Callable[[], object]] = {
        "e": lambda: into.operands.append(cursor.expression()),
        "v": lambda: into.operands.append(cursor.variable()),
        "n": lambda: into.operands.append(cursor.name()),
        "f": format,
        "F": lambda: format() if cursor.skip(",") else None,
        "l": lambda: into.labels.append(cursor.label()),
        "L": lambda: into.labels.extend(cursor.separated(cursor.label)),
        "V": lambda: into.items.extend(cursor.separated(cursor.variable)),
        "G": lambda: into.items.extend(cursor.separated(group)),
        "I": items,
        ";": lambda: cursor.skip(","),
        "*": lambda: cursor.take(".*"),
    }
    return (steps.get(sign) or partial(cursor.expect, sign) for sign in shape)


def within(*nodes: tree.Expression | None) -> Iterator[tree.Expression]:
    """The nodes and all that they hold, in the order of the text."""
    waiting = [*reversed(nodes)]
    while waiting:
        if (node := waiting.pop()) is None:
            continue
        yield node
        match node:
            case tree.Apply():
                waiting += reversed(node.arguments)
            case tree.Operation():
                waiting += reversed(node.operands)
            case tree.ImpliedDo():
                waiting += reversed([*node.items, *(node.control[:4] if node.control else ())])


def name_of(node: tree.Expression) -> tree.Name | None:
    return (
        node.name if isinstance(node, tree.Apply) else node if isinstance(node, tree.Name) else None
    )
