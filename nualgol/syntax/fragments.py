"""The tokens of a fragment: declarations, statements and bare expressions, as at a prompt."""

from itertools import islice, pairwise, takewhile

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects import DEFAULT, Dialect
from nualgol.syntax.lexer import Symbol, Token, symbol_token
from nualgol.syntax.parser import END_OF_TEXT, FRAGMENT, SHOW, START, Stack, advance
from nualgol.syntax.reader import scan
from nualgol.syntax.symbols import DECLARATORS
from nualgol.syntax.utilities import extract

_SURELY_WHOLE = 5
_OPENINGS = (1000, 20_000)
"""So many characters are enough to see how a text starts."""


def as_fragment(tokens: list[Token], source: Source) -> list[Token]:
    """Make the tokens a fragment's. An entry that can be an expression is marked as one."""
    marked = [_opener(Span(source, 0, 0))]
    stack = advance(START, FRAGMENT)
    depth = 0
    for index, token in enumerate(tokens):
        if stack and index and not depth and not advance(stack, token.type):
            before, ended = tokens[index - 1].span, advance(stack, "SEMI")
            # Outside all blocks, the end of a line does for a $, as it would at the prompt.
            if ended and before.row < token.span.row and token.type != "ELSE":
                marked.append(symbol_token("$", before._replace(start=before.end)))
                stack = ended
        depth += open_blocks([token])
        showing = stack and token.type != "SEMI" and advance(stack, SHOW)
        if stack and showing and _is_an_expression(showing, stack, tokens, index):
            marked.append(Token(SHOW, None, token.span))
            stack = showing
        stack = stack and advance(stack, token.type)
        marked.append(token)
    return marked


def outermost_block_as_fragment(tokens: list[Token]) -> list[Token]:
    """The inside of a sound program's outermost block, as the tokens of a fragment."""
    last = max(index for index, token in enumerate(tokens) if token.type == "END")
    return [_opener(tokens[0].span), *tokens[1:last]]


def _opener(span: Span) -> Token:
    return Token(FRAGMENT, Symbol("", span), span)


def _is_an_expression(showing: Stack, stack: Stack, tokens: list[Token], first: int) -> bool:
    """Whether the entry gets as far as an expression as it does as a statement."""
    reach = _reach(showing, tokens, first)
    if tokens[first].type == "IF":  # whatever else is wrong with it, an expression has an ELSE
        kinds = [
            *takewhile(lambda kind: kind != "SEMI", (it.type for it in islice(tokens, first, None)))
        ]
        if "ELSE" not in kinds:
            return False
    return 0 < reach >= _reach(stack, tokens, first)


def _reach(start: Stack, tokens: list[Token], first: int) -> int:
    """How many tokens the parser takes from here, up to and including the next separator."""
    stack: Stack | None = start
    for index in range(first, len(tokens) + 1):
        kind = tokens[index].type if index < len(tokens) else "SEMI"
        # An = that is meant to compare is reported later, and must not decide the matter.
        meant = "RELATION" if kind == "ASSIGN" and tokens[first].type == "IF" else kind
        if not (stack := stack and (advance(stack, kind) or advance(stack, meant))):
            return index - first
        if kind == "SEMI":
            break
    return index + 1 - first


def tokens_of(text: str, dialect: Dialect = DEFAULT) -> list[Token]:
    """The tokens of a text, with no word of its mistakes."""
    return scan(Source("", text, dialect=dialect), text, Report()).tokens


def is_program(text: str, dialect: Dialect) -> bool:
    return _first_kind(text, dialect) == "BEGIN"


def _first_kind(text: str, dialect: Dialect) -> str:
    """That of the first token, but for directives. As little is scanned as will do."""
    for length in _OPENINGS:
        tokens, _ = extract(tokens_of(text[:length], dialect), Report())
        if tokens[_SURELY_WHOLE:]:
            break
    return tokens[0].type if tokens else ""


def holds_only_declarations(text: str, dialect: Dialect) -> bool:
    """Whether the text starts with a declaration, and has no program after its declarations."""
    if _first_kind(text, dialect) not in DECLARATORS:
        return False
    if not dialect.allows_prelude:
        return True
    depth, in_heading, kinds = 0, False, [token.type for token in tokens_of(text, dialect)]
    for at, (before, kind) in enumerate(pairwise(["SEMI", *kinds])):
        if before == "SEMI" and not depth:
            if kind not in (*DECLARATORS, "VALUE", "LABEL", "SEMI") and not in_heading:
                return False
            is_body = kind not in (*DECLARATORS, "VALUE", "LABEL")
            in_heading = not is_body and (in_heading or "PROCEDURE" in kinds[at : at + 2])
        depth += (kind == "BEGIN") - (kind == "END")
    return True


def is_complete(text: str, dialect: Dialect = DEFAULT) -> bool:
    """False if more lines could well follow. Text with a mistake in it is complete."""
    if ends_in_string_or_comment(text, dialect):
        return False
    tokens, _ = extract(tokens_of(text, dialect), Report())
    if open_blocks(tokens) > 0:
        return False
    stack: Stack | None = START
    for token in as_fragment(tokens, Source("", text)):
        stack = stack and advance(stack, token.type)
    if stack is None or not tokens:
        return True
    awaits_body = advance(stack, "VALUE") or tokens[-1].type in ("THEN", "ELSE", "DO", "COLON")
    return not awaits_body and advance(stack, END_OF_TEXT) is not None


def open_blocks(tokens: list[Token]) -> int:
    return sum((token.type == "BEGIN") - (token.type == "END") for token in tokens)


def ends_in_string_or_comment(text: str, dialect: Dialect) -> bool:
    report = Report()
    scan(Source("", text, dialect=dialect), text, report)
    for found in report.diagnostics:
        rest = text[found.span.start :]
        if (
            found.kind is Compile.UNCLOSED_STRING
            and dialect.spelling.strings_fill_cards
            and rest.count("'") % 2
        ):
            return True
        is_comment = (
            found.kind is Compile.MISSING_DELIMITER and "COMMENT" in found.span.text.upper()
        )
        if is_comment and "$" not in rest and ";" not in rest:
            return True
    return False
