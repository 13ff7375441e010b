"""Reads the author's intent from the layout of the tokens, where the grammar cannot."""

from itertools import pairwise

from nualgol.diagnostics import fixes
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.syntax.lexer import Token, symbol_token

_BEFORE_BRACKET = {"SEMI", "BEGIN", "END", "THEN", "ELSE", "DO", "COLON", "NAME", "NUMBER", "TEXT"}
_BEFORE_BRACKET |= {"TRUTH", "CLOSE", "BUS", "FRAGMENT", "SHOW"}


def indentation(span: Span) -> int:
    line = span.source.line_text(span.row)
    return len(line) - len(line.lstrip())


def unclosed_begin(tokens: list[Token]) -> Span:
    """The BEGIN likeliest to lack its END: the first whose END is indented less than it is."""
    open_blocks: list[Span] = []
    for token in tokens:
        if token.type == "BEGIN":
            open_blocks.append(token.span)
        elif token.type == "END" and open_blocks:
            begin = open_blocks.pop()
            if open_blocks and indentation(token.span) < indentation(begin):
                return begin
    return open_blocks[-1] if open_blocks else tokens[0].span


def warn_of_empty_bodies(tokens: list[Token], report: Report) -> None:
    """A stray `$` is a dummy statement, and cuts off what was meant as the body."""
    for before, stray, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if stray.type != "SEMI" or before.type not in ("THEN", "ELSE", "DO", "SEMI"):
            continue
        line = before.span.row
        if stray.span.row != line or after.type in ("SEMI", "END"):
            continue
        is_indented = after.span.row > line and indentation(after.span) > indentation(before.span)
        if is_indented or before.type == "THEN" or (after.type, before.type) == ("BEGIN", "DO"):
            hint = "this $ ends an empty statement, so what follows it is not the body"
            report.warning(Compile.WRONG_DELIMITER, stray.span, hint)


def with_misread_brackets(tokens: list[Token], report: Report) -> list[Token]:
    """If BEGIN and END do not pair up, take names that look like the missing one for it."""
    kinds = [token.type for token in tokens]
    surplus = kinds.count("BEGIN") - kinds.count("END")
    wanted, lacking = "END" if surplus > 0 else "BEGIN", abs(surplus)
    true_names = set()
    for before, after in pairwise(tokens):
        if after.type == "NAME" and before.type not in _BEFORE_BRACKET:
            true_names.add(after.value.key)
        if before.type == "NAME" and after.type in ("ASSIGN", "OPEN", "SUB", "COLON", "COMMA"):
            true_names.add(before.value.key)

    mended: list[Token] = []
    in_comment = False
    for token in tokens:
        in_comment = in_comment and token.type == "NAME" and token.span.row == mended[-1].span.row
        if in_comment:
            continue
        is_free = lacking and token.type == "NAME" and token.value.key not in true_names
        if not (is_free and nearest_spelling(token.value.key, [wanted])):
            mended.append(token)
            continue
        lacking -= 1
        in_comment = wanted == "END"
        spellings = ["END", "$"] if token.value.key in ("ENDS", "END5") else [wanted]
        hint, fix = f"did you mean {''.join(spellings)}?", fixes.replacing(token.span, *spellings)
        report.error(Compile.WRONG_DELIMITER, token.span, hint, fix=fix)
        mended += [symbol_token(spelling, token.span) for spelling in spellings]
    return mended
