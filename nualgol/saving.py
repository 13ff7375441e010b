"""Writes a session out as a program that declares its names and gives them their values."""

import re
from collections.abc import Iterator

from nualgol.checked import tree as ir
from nualgol.checker.fragments import RoutineText
from nualgol.checker.scope import Symbol
from nualgol.evaluator.views import ArrayView, element_name
from nualgol.names import key_of
from nualgol.session import Session
from nualgol.syntax import tree as syntax
from nualgol.values.display import as_constant
from nualgol.values.types import STRING, Kind, Value
from univac1108 import fieldata

HEADER = "COMMENT A SESSION SAVED BY NUALGOL$\n"


def program_text(session: Session) -> str:
    environment = session.state.environment
    variables = [each for each in session.symbols() if each.kind in (Kind.SIMPLE, Kind.ARRAY)]
    by_slot = {each.slot: each for each in variables}
    declarations: list[str] = []
    statements: list[str] = []

    def declare(declaration: str, symbol: Symbol) -> None:
        declarations.append(declaration)
        statements.extend(_assignments(str(symbol.name), session.value(symbol)))

    for shape in environment.strings.values():
        symbol = by_slot[shape.slot]
        array = "ARRAY " if symbol.kind is Kind.ARRAY else ""
        bounds = f": {session.value(symbol).bounds}" if array else ""
        declare(f"STRING {array}{symbol.name}({_parts(session, shape, by_slot)}{bounds})", symbol)
    for symbol in by_slot.values():
        if symbol.type is not STRING and symbol.kind is Kind.ARRAY:
            declare(f"{symbol.type} ARRAY {symbol.name}({session.value(symbol).bounds})", symbol)
        elif symbol.type is not STRING:
            declare(f"{symbol.type} {symbol.name}", symbol)
        elif symbol.slot not in _slots_within(list(environment.strings.values())):
            length = _extent(session, symbol)[1]  # its main string has been declared anew
            bounds = f": {session.value(symbol).bounds}" if symbol.kind is Kind.ARRAY else ""
            declare(f"STRING {'ARRAY ' * bool(bounds)}{symbol.name}({length}{bounds})", symbol)
    declarations += [routine_text(each) for each in environment.routines.values()]
    named = {key_of(each) for each in re.findall(r"\w+", " ".join(declarations))}
    labels = [
        f"{each.name}:"
        for key, each in environment.symbols.items()
        if each.kind is Kind.LABEL and key in named
    ]
    lines = [f"  {each}$" for each in declarations + statements] + labels
    # Y keeps the compiler quiet about variables that are still zero.
    return HEADER + "\n".join(["OPTION 'Y'$", "BEGIN", *lines, "OPTION 'Y' OFF$", "END$\n"])


def routine_text(routine: RoutineText) -> str:
    node, text = routine.declaration, routine.parsed.text
    if isinstance(node, syntax.FormatDeclaration):
        return f"FORMAT {node.name}{text[node.format.span.start : node.format.span.end]}"
    if isinstance(node, syntax.ListDeclaration):
        return f"LIST {node.name}{text[node.span.start : node.span.end]}"
    lines = text[routine.entry.start : routine.entry.end].strip().split("\n")
    return "\n".join(line.rstrip() for line in lines)


def _extent(session: Session, string: Symbol) -> tuple[int, int]:
    """The character address and length of a string, or of a string array's first element."""
    value = session.value(string)
    is_array = isinstance(value, ArrayView)
    start, length = value.address(next(value.subscripts())) if is_array else session.address(string)
    return start, length


def _slots_within(shapes: list[ir.StringShape]) -> set[ir.Slot]:
    inner = [part for shape in shapes for part in shape.parts if isinstance(part, ir.StringShape)]
    return {shape.slot for shape in shapes} | (_slots_within(inner) if inner else set())


def _substrings(shape: ir.StringShape, by_slot: dict[ir.Slot, Symbol]) -> Iterator[ir.StringShape]:
    """The outermost ones that still have their names."""
    for part in shape.parts:
        if isinstance(part, ir.StringShape):
            yield from [part] if part.slot in by_slot else _substrings(part, by_slot)


def _parts(session: Session, shape: ir.StringShape, by_slot: dict[ir.Slot, Symbol]) -> str:
    position, length = _extent(session, by_slot[shape.slot])
    end, parts = position + length, []
    for inner in _substrings(shape, by_slot):
        start, length = _extent(session, by_slot[inner.slot])
        parts += [
            str(start - position),
            f"{by_slot[inner.slot].name}({_parts(session, inner, by_slot)})",
        ]
        position = start + length
    return ", ".join(part for part in [*parts, str(end - position)] if part != "0")


def _assignments(name: str, held: Value | ArrayView) -> Iterator[str]:
    pairs = [(name, held)]
    if isinstance(held, ArrayView):
        pairs = [(element_name(name, each), held.value(each)) for each in held.subscripts()]
    for target, value in pairs:
        if trimmed := value.rstrip(fieldata.BLANK) if isinstance(value, bytes) else value:
            yield f"{target} = {as_constant(trimmed)}"
