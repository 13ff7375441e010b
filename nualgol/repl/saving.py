"""Writes a session out as a program that declares its names and gives them their values."""

import re
from collections import Counter
from collections.abc import Iterator

from nualgol.checked import tree as ir
from nualgol.checker.fragments import RoutineText
from nualgol.checker.own_storage import joining_comment
from nualgol.checker.scope import Symbol
from nualgol.compiler import own_options
from nualgol.diagnostics.source import Span
from nualgol.dialects.stropping import PLAIN
from nualgol.evaluator.views import ArrayView, element_name
from nualgol.running.safeguard import SESSION_HEADER
from nualgol.running.session import Session
from nualgol.syntax import tree as syntax
from nualgol.syntax.lexer import Token
from nualgol.syntax.names import key_of
from nualgol.syntax.report.strings import quoted
from nualgol.values.display import array_declaration, as_constant, plainly, type_name
from nualgol.values.types import STRING, Kind, Value
from univac1108 import fieldata


def program_text(session: Session) -> str:
    environment, dialect = session.state.environment, session.dialect
    variables = [each for each in session.symbols() if each.kind in (Kind.SIMPLE, Kind.ARRAY)]
    by_slot = {each.slot: each for each in variables}
    declarations: list[str] = []
    statements: list[str] = []

    def declare(declaration: str, symbol: Symbol) -> None:
        declarations.append(declaration)
        statements.extend(_assignments(symbol.name.span, session.value(symbol)))

    for shape in environment.strings.values():
        symbol = by_slot[shape.slot]
        array = "ARRAY " if symbol.kind is Kind.ARRAY else ""
        bounds = f": {session.value(symbol).bounds}" if array else ""
        declare(f"STRING {array}{symbol.name}({_parts(session, shape, by_slot)}{bounds})", symbol)
    for symbol in by_slot.values():
        assert symbol.type
        if symbol.type is not STRING and symbol.kind is Kind.ARRAY:
            bounds = session.value(symbol).bounds
            declare(array_declaration(symbol.type, str(symbol.name), bounds, dialect), symbol)
        elif symbol.type is not STRING:
            declare(f"{type_name(symbol.type, dialect)} {symbol.name}", symbol)
        elif symbol.slot not in _slots_within(list(environment.strings.values())):
            length = _extent(session, symbol)[1]  # its main string has been declared anew
            bounds = f": {session.value(symbol).bounds}" if symbol.kind is Kind.ARRAY else ""
            declare(f"STRING {'ARRAY ' * bool(bounds)}{symbol.name}({length}{bounds})", symbol)
    declarations += [each.text.strip() for each in dict.fromkeys(environment.externals.values())]
    declarations += [routine_text(each) for each in environment.routines.values()]
    statements += [
        it for each in environment.routines.values() for it in _own_values(session, each)
    ]
    named = {
        key for each in re.findall(r"\w+", " ".join(declarations)) for key in (each, key_of(each))
    }
    labels = [
        f"{each.name}:"
        for key, each in environment.symbols.items()
        if each.kind is Kind.LABEL and key in named
    ]
    end, is_double = dialect.spelling.separator, session.builder.reading.is_double
    lines = ["BEGIN", *(f"  {each}{end}" for each in declarations + statements), *labels]
    if dialect.has_directives:  # Y keeps the compiler quiet about variables that are still zero
        lines = ["OPTION 'Y'$", *lines, "OPTION 'Y' OFF$"]
    if is_double or not dialect.has_directives:  # or else its OPTION says what it is
        lines.insert(0, f"COMMENT {own_options.as_written(dialect, is_double=is_double)}{end}")
    return "\n".join([SESSION_HEADER + end, *lines, "END" + end * dialect.has_directives, ""])


def elements_with_state(session: Session) -> list[str]:
    """The linked ALGOL elements that keep values between calls, which no program can restore."""
    texts = (getattr(each, "parsed", None) for each in session.state.environment.linked.elements)
    lasting = syntax.SimpleDeclaration | syntax.ArrayDeclaration | syntax.StringDeclaration
    return [
        parsed.source.name
        for parsed in filter(None, texts)
        if any(token.type == "OWN" for token in parsed.tokens)
        or any(isinstance(each, lasting) for each in parsed.tree.declarations)
    ]


def _own_values(session: Session, routine: RoutineText) -> Iterator[str]:
    """A block for each own variable that has a value; see `checker.own_storage`."""
    dialect, seen = session.dialect, Counter[str]()
    for symbol in routine.own_variables:
        assert symbol.type
        comment = joining_comment(routine.declaration.name, seen[symbol.name.key])
        seen[symbol.name.key] += 1
        if not session.has_storage(symbol):
            continue
        value, declaration = (
            session.value(symbol),
            f"{type_name(symbol.type, dialect)} {symbol.name}",
        )
        if isinstance(value, ArrayView):
            declaration = array_declaration(symbol.type, str(symbol.name), value.bounds, dialect)
        if assignments := [*_assignments(symbol.name.span, value)]:
            yield (
                ";\n    ".join([f"BEGIN {comment}", f"OWN {declaration}", *assignments]) + "\n  END"
            )


def routine_text(routine: RoutineText) -> str:
    node, text = routine.declaration, routine.parsed.text
    if isinstance(node, syntax.FormatDeclaration):
        return f"FORMAT {node.name}{text[node.format.span.start : node.format.span.end]}"
    if isinstance(node, syntax.ListDeclaration):
        return f"LIST {node.name}{text[node.brackets.start : node.brackets.end]}"
    if routine.entry.dialect.spelling.marks_in(text) is not PLAIN:
        return _unstropped(routine)
    lines = text[routine.entry.start : routine.entry.end].strip().split("\n")
    return "\n".join(line.rstrip() for line in lines)


def _unstropped(routine: RoutineText) -> str:
    """The routine with plain keywords, as a saved session has them. Its comments are lost."""
    entry, pieces, line = routine.entry, [], 0
    for token in routine.parsed.tokens:
        if entry.start <= token.span.start < entry.end:
            pieces += ["\n    "] * (0 < line < token.span.line) + [_plain_spelling(token)]
            line = token.span.line
    return " ".join(pieces)


def _plain_spelling(token: Token) -> str:
    value = token.value
    if isinstance(value, syntax.Name | syntax.Text):
        return value.key if isinstance(value, syntax.Name) else quoted(value.text)
    if isinstance(value, syntax.Literal):
        return plainly(value.value)
    signs = (
        it for it, symbol in token.span.dialect.spelling.signs.items() if symbol == value.spelling
    )
    return next(signs, str(value.spelling).removesuffix("2").lower())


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
    """The outermost substrings that still have their names."""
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


def _assignments(name: Span, held: Value | ArrayView) -> Iterator[str]:
    dialect, pairs = name.dialect, [(name.name, held)]
    if isinstance(held, ArrayView):
        pairs = [(element_name(name, each), held.value(each)) for each in held.subscripts()]
    for target, value in pairs:
        if trimmed := value.rstrip(fieldata.BLANK) if isinstance(value, bytes) else value:
            yield f"{target} {dialect.spelling.becomes} {as_constant(trimmed, dialect)}"
