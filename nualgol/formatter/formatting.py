"""Formats a text, and makes sure that the result means what the text did."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from nualgol.analysis.analysis import Analysis, analyse
from nualgol.analysis.pieces import Piece, Role
from nualgol.compiler import own_options
from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.dialects import Dialect, choice
from nualgol.errors import CompileError
from nualgol.formatter.notations import STYLES, AsWritten, Respelling, number_parts, symbol_of
from nualgol.formatter.page import Line, lines_of
from nualgol.formatter.statements import text_box
from nualgol.formatter.words import Notation, words_of
from nualgol.host import process
from nualgol.linking.building import Builder, is_element
from nualgol.syntax import tree
from univac1108.cards import COLUMNS, SOURCE_COLUMNS

_ANY_NAME = "text.alg"


class Formatted(NamedTuple):
    text: str
    """With the line ends that most of the old text's lines had."""
    warnings: list[Diagnostic]


def formatted(
    analysis: Analysis,
    builder: Builder,
    spelling: str | None = None,
    *,
    drops_numbers: bool = False,
) -> Formatted:
    """`spelling` is one of `STYLES`. Raises CompileError if the text cannot be laid out safely."""
    dialect, report = analysis.dialect, Report()
    start = Span(analysis.source, 0, 0)
    end = end_of_program(analysis)
    _check_the_cards(analysis, end, drops_numbers)
    if spelling not in (None, "plain") and not dialect.spelling.marks:
        reason = f"it is read as {dialect.title}, which has only plain keywords"
        raise _refusal(start, f"{reason}; if it is the Reports' ALGOL, add --dialect report")
    style = STYLES[spelling] if spelling and dialect.spelling.marks else None
    respelling = style and Respelling(analysis, style, report)
    width = SOURCE_COLUMNS if dialect.spelling.strings_fill_cards else COLUMNS
    lines = laid_out(analysis, respelling or AsWritten(), end, width)
    lines = [each.within(width) for each in lines] if dialect.spelling.strings_fill_cards else lines
    if report.failed:
        raise CompileError(report.diagnostics)
    text = "\n".join(each.text for each in lines) + analysis.source.text[end:].rstrip("\n") + "\n"
    meaning = [*_meaning(analysis, respelling.renamed if respelling else {})]
    # A respelt text may well be saved under another name, and be read with no options.
    readers = [(analysis.source.name, builder)]
    readers += [(_ANY_NAME, builder.with_dialect("auto"))] * bool(style)
    for named in _dialects_to_name(analysis) if style else [None]:
        whole = text
        if style and named:
            options = own_options.as_written(named, is_double=False)
            whole = f"{style.marks.mark('comment')} {options};\n{text}"
        found = (_difference(analysis, meaning, analyse(whole, *each)) for each in readers)
        if not (place := next(filter(None, found), None)):
            return Formatted(_with_line_ends_of(analysis.written, whole), report.diagnostics)
    raise _refusal(place or start, "what stands here would be read otherwise in the new layout")


def refusal_in_brief(error: CompileError) -> str:
    first = error.diagnostics[0]
    return f"Not formatted, because of line {first.line}: {first.hint or first.message}"


def laid_out(analysis: Analysis, notation: Notation, end: int, width: int) -> list[Line]:
    with process.deep_recursion():
        return lines_of(text_box([*words_of(analysis, notation, end)]), width)


def end_of_program(analysis: Analysis) -> int:
    """Where what is no part of the program starts. Raises CompileError if it does not parse."""
    parsed, source = analysis.parsed, analysis.source
    own = [each for each in analysis.diagnostics if each.span.source is source]
    if parsed.damage.errors or not isinstance(parsed.tree, tree.Block):
        last = max(parsed.damage.errors, default=len(source.text))
        errors = [each for each in own if each.is_error]
        raise CompileError([each for each in errors if each.span.start <= last] or errors)
    kinds = [each.type for each in parsed.scan.tokens if each.span.start < parsed.tree.end]
    if kinds.count("BEGIN") > kinds.count("END"):
        begin = next((it.span for it in own if it.kind is Compile.MISSING_END), parsed.tree.first)
        raise _refusal(begin, "this BEGIN has no END")
    rest = [each for each in analysis.pieces if each.span.start >= parsed.tree.end]
    is_prose = all(
        _is_blank(analysis, it) or it.role is Role.COMMENT or _is_semi(it) for it in rest
    )
    return len(source.text) if is_prose else parsed.tree.end


def _with_line_ends_of(old: str, new: str) -> str:
    ends = Counter(re.findall("\r\n?|\n", old)) or Counter("\n")
    return new.replace("\n", ends.most_common(1)[0][0]) + "\x1a" * old.endswith("\x1a")


def _is_semi(piece: Piece) -> bool:
    return bool(piece.token and piece.token.type == "SEMI")


def _is_blank(analysis: Analysis, piece: Piece) -> bool:
    """To the scanner, which may not have been shown the sequence numbers."""
    return not analysis.parsed.text[piece.span.start : piece.span.end].strip("\u200b\ufeff_ \t\f\n")


def _check_the_cards(analysis: Analysis, end: int, drops_numbers: bool) -> None:
    source, read = analysis.source, analysis.parsed.text
    advice = "a new layout has no place for them; --drop-numbers leaves them out"
    if source.margins and not drops_numbers:
        raise _refusal(Span(source, 0, 0), f"the lines have numbers, and {advice}")
    if read != source.text and not drops_numbers:
        at = next(
            at for at, pair in enumerate(zip(read, source.text, strict=True)) if len({*pair}) > 1
        )
        raise _refusal(Span(source, at, at + 1), f"the cards have sequence numbers, and {advice}")
    for piece in analysis.pieces if source.dialect.spelling.strings_fill_cards else ():
        if piece.role is Role.STRING and "\n" in piece.span.text and piece.span.start < end:
            raise _refusal(
                piece.span, "this string runs on to the next card, so it depends on its columns"
            )


def _dialects_to_name(analysis: Analysis) -> list[Dialect | None]:
    """An element that names only the family still takes the dialect of the program that uses it."""
    family = [choice.nearest_relative([])] * is_element(analysis.source)
    return [None, *family, analysis.dialect]


def _meaning(analysis: Analysis, renamed: Mapping[str, str]) -> Iterator[tuple[object, Span]]:
    """Its symbols. With the dialect and the precision, they decide all of the checked tree."""
    end = analysis.parsed.tree.span.end if analysis.parsed.tree else 0
    for token in analysis.parsed.scan.tokens:
        if token.span.start >= end or token.type == "TO":
            continue
        if isinstance(token.value, tree.Name):
            yield ("name", renamed.get(token.value.key, token.value.key)), token.span
        elif token.type == "NUMBER":
            written = analysis.parsed.text[token.span.start : token.span.end]
            digits, power = number_parts(written)
            yield ("number", (digits or "1") + "0" * digits.endswith("."), power), token.span
        elif token.type == "TEXT":
            value = token.value.text if isinstance(token.value, tree.Text) else token.value.value
            yield ("string", value), token.span
        else:
            yield symbol_of(token), token.span


def _difference(
    old: Analysis, meaning: list[tuple[object, Span]], new: Analysis | None
) -> Span | None:
    """The first place in the old text that the new one does not match."""
    start = Span(old.source, 0, 0)
    if not new or new.parsed.damage.errors or not new.parsed.tree:
        return start
    theirs = [each for each, _ in _meaning(new, {})]
    for index, (own, span) in enumerate(meaning):
        if theirs[index : index + 1] != [own]:
            return span
    are_relatives = (
        is_element(old.source) and old.dialect.spelling.marks and new.dialect.spelling.marks
    )
    is_same_dialect = are_relatives or old.dialect.is_same_as(new.dialect)
    errors = [[it.kind for it in each.diagnostics if it.is_error] for each in (old, new)]
    is_same = is_same_dialect and len(theirs) == len(meaning) and errors[0] == errors[1]
    return None if is_same else start


def _refusal(place: Span, reason: str) -> CompileError:
    report = Report()
    report.error(Compile.NOT_FORMATTED, place, reason)
    return CompileError(report.diagnostics)
