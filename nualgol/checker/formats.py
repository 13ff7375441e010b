"""Checks formats (8.6). The limits on a phrase's sizes depend on its use, and wait for run time."""

from nualgol.checked import tree as ir
from nualgol.checker import expressions
from nualgol.checker.context import Checker
from nualgol.diagnostics.messages import Compile
from nualgol.host.patterns import lazily
from nualgol.syntax import tree as syntax
from nualgol.values.types import BOOLEAN, INTEGER, Kind
from univac1108 import printer

_LETTERS = "ABDEFIJMNRSUVX"
_NON_EDITING = "AEJX"
_DEEPEST_NESTING = 10
_SIZES = lazily(r"([0-9]{0,9})(?:\.([0-9]{1,9}))?")


def inline(checker: Checker, node: syntax.Format) -> ir.Reference:
    routine = ir.Routine("<<...>>", Kind.FORMAT, checker.frame.level, node.span)
    checker.definitions[routine] = definition(checker, node)
    return ir.Reference(Kind.FORMAT, None, routine, node.span)


def definition(checker: Checker, node: syntax.Format) -> ir.Repeat:
    """The whole format is an indefinite repeat."""
    return _repeat(checker, syntax.Repeat(None, node.phrases, node.span), depth=0)


def _repeat(checker: Checker, node: syntax.Repeat, depth: int) -> ir.Repeat:
    """`depth` counts the parentheses around the node."""
    bracketed = node.phrases[-1].span.end < node.span.end
    if bracketed and depth == _DEEPEST_NESTING + 1:
        hint = f"a format may nest {_DEEPEST_NESTING} sets of parentheses"
        checker.error(Compile.FORMAT_TOO_DEEP, node.span, hint)
    count = node.count and (_count(checker, node.count) or ir.Constant(INTEGER, 1, node.span))
    checked = [_part(checker, each, depth + bracketed) for each in node.phrases]
    parts = [part for part in checked if part]
    letters = {part.letter for part in parts if isinstance(part, ir.Phrase)}
    activates = "A" in letters or any(isinstance(p, ir.Repeat) and p.activates for p in parts)
    repeat = ir.Repeat(count, (*parts,), activates, node.span)
    sound = len(parts) == len(checked)
    if sound and not count and not activates and (depth or _looks_unfinished(repeat)):
        hint = "only an A phrase prints a line or reads a card"
        if depth:
            hint += ", and no phrase after an indefinite repeat is ever reached"
        checker.warning(Compile.MISSING_ACTIVATE, node.span, hint)
    return repeat


def _looks_unfinished(whole: ir.Repeat) -> bool:
    """Plain text builds up a line, and J rereads a card. Neither wants an A."""
    first = whole.parts[0]
    return _edits(whole) and not (isinstance(first, ir.Phrase) and first.letter == "J")


def _edits(part: ir.FormatPart) -> bool:
    if isinstance(part, ir.Repeat):
        return True in [_edits(each) for each in part.parts if not _is_indefinite(each)]
    return isinstance(part, ir.Phrase) and part.letter not in _NON_EDITING


def _is_indefinite(part: ir.FormatPart) -> bool:
    return isinstance(part, ir.Repeat) and part.count is None


def _count(checker: Checker, node: syntax.Expression) -> ir.Expression | None:
    if isinstance(node, syntax.Literal) and node.type is not INTEGER:
        checker.error(
            Compile.IMPROPER_FORMAT, node.span, "a repeat count is a whole number, or :expression:"
        )
        return None
    if isinstance(node, syntax.Literal) and node.value == 0:
        checker.error(
            Compile.ZERO_REPLICATOR, node.span, "a constant repeat count must be 1 or more"
        )
    value = expressions.expression(checker, node)
    if value and value.type is BOOLEAN:
        once, never = (ir.Constant(INTEGER, times, node.span) for times in (1, 0))
        return ir.Conditional(INTEGER, value, once, never, node.span)
    return expressions.integer(checker, value, "a repeat count", Compile.UNDEFINED_TRANSFER)


def _part(checker: Checker, node: syntax.FormatPart, depth: int) -> ir.FormatPart | None:
    match node:
        case syntax.Repeat():
            return _repeat(checker, node, depth)
        case syntax.Literal():
            return ir.Constant(node.type, node.value, node.span)
        case syntax.Phrase():
            return _phrase(checker, node)
    return None


def _phrase(checker: Checker, node: syntax.Phrase) -> ir.Phrase | None:
    letter, written = node.code[0], _SIZES.fullmatch(node.code[1:])
    if letter not in _LETTERS:
        hint = f"the format phrases are {' '.join(_LETTERS)}, and text in quotes"
        checker.error(Compile.FORMAT_CHARACTER, node.span, hint)
        return None
    if not written or len(node.sizes) > 2 or (node.sizes and node.code != letter):
        hint = f"the forms are {letter}w, {letter}w.d, {letter}(w) and {letter}(w, d)"
        checker.error(Compile.IMPROPER_FIELD, node.span, hint)
        return None
    sizes: list[ir.Expression | None] = [
        ir.Constant(INTEGER, int(digits or 0), node.span) for digits in written.groups()
    ]
    for index, size in enumerate(node.sizes):
        value = expressions.expression(checker, size)
        sizes[index] = expressions.integer(checker, value, "a size", Compile.UNDEFINED_TRANSFER)
    width, digits = sizes
    if isinstance(width, ir.Constant) and width.value > printer.COLUMNS:
        hint = f"a printed line has {printer.COLUMNS} columns"
        checker.warning(Compile.LONG_FIELD, node.span, hint)
    return width and digits and ir.Phrase(letter, width, digits, node.span)
