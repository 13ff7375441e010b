"""Words a syntax error, from the place where the parser stopped and the repair that was found."""

import re
from typing import NamedTuple

from nualgol.diagnostics import fixes
from nualgol.diagnostics.diagnostic import Fix, Note
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import either, foreign_twin
from nualgol.dialects.spelling import BUS
from nualgol.syntax import misconceptions, symbols
from nualgol.syntax.layout import unclosed_begin
from nualgol.syntax.lexer import Token
from nualgol.syntax.parser import END_OF_TEXT, LATE
from nualgol.syntax.repairs import OPERAND, Repair, Situation, is_reserved_word, kind_of

_EXPECTABLE = [*"$,()", BUS, "=", ":", ">>", "THEN", "ELSE", "STEP", "UNTIL", "DO", "END"]


class Explanation(NamedTuple):
    kind: Compile
    span: Span
    hint: str
    note: Note | None = None
    fix: Fix | None = None


def explain(here: Situation, slip: Repair | None) -> Explanation:
    """`slip` is None if no small change mends the text."""
    if _in_format(here):
        return _in_format_terms(here, slip)
    if slip and (certain := _certain(here, slip)):
        return certain._replace(fix=_fix(here, slip))
    if found := _number_run_on(here) or misunderstanding(here):
        return found
    return _slip(here, slip)._replace(fix=_fix(here, slip)) if slip else _unexpected(here)


def _fix(here: Situation, slip: Repair) -> Fix | None:
    """None if the repair has made up an operand or an operator."""
    if {OPERAND, LATE, "*"} & {*slip.spellings}:
        return None
    span = here.tokens[slip.start].span
    if slip.start < slip.end:
        return fixes.replacing(span.to(here.tokens[slip.end - 1].span), *slip.spellings)
    before = here.tokens[max(0, slip.start - 1)].span
    return fixes.replacing(before._replace(start=before.end), *slip.spellings)


def misunderstanding(here: Situation) -> Explanation | None:
    """A construction from another language, which no small change would mend."""
    return None if _in_format(here) else _misconception(here) or _declaration_form(here)


def is_plain(here: Situation, slip: Repair | None) -> bool:
    return bool(slip and _certain(here, slip))


def _quote(token: Token) -> str:
    return "the end of the text" if token.type == END_OF_TEXT else token.span.brief_name


def _spelled(here: Situation, *spellings: str) -> str:
    """The symbols for a hint. Two are spelt here, since respelling the hint could mistake them."""
    own = {"=": here.dialect.spelling.becomes, BUS: "]"}
    return " ".join(own.get(each, each) for each in spellings)


def _gap(here: Situation) -> Span:
    """Where something is missing: at the end of the line before, or else at the next token."""
    if not here.starts_line and here.token.type != END_OF_TEXT:
        return here.token.span
    before = here.previous.span
    return Span(before.source, before.end, before.end)


def _certain(here: Situation, slip: Repair) -> Explanation | None:
    """Slips that need no second opinion."""
    token = here.tokens[slip.start]
    replaces = slip.end > slip.start
    if slip.spellings == [OPERAND] and replaces and is_reserved_word(token):
        hint = f"{_quote(token)} is a reserved word, so it cannot be a name"
        return Explanation(Compile.RESERVED_IDENTIFIER, token.span, hint)
    if slip.spellings and replaces and token.type in ("NAME", "NUMBER"):
        meant = _spelled(here, *slip.spellings).replace(OPERAND, "...")
        hint = f"did you mean {meant}?{foreign_twin(token.span.text).replace(';', '', 1)}"
        if meant == token.span.name.upper():
            hint = f"{token.span.name} lacks the marks that the other keywords have"
        return Explanation(Compile.WRONG_DELIMITER, token.span, hint)
    if slip.spellings[:1] == ["END"]:
        note = Note("this BEGIN is not closed", unclosed_begin(here.tokens[: here.at]))
        hint = f"an END is missing before {_quote(token)}"
        return Explanation(Compile.BLOCK_STRUCTURE, token.span, hint, note)
    if slip.spellings == [LATE]:
        hint = "a declaration must come before the first statement of its block"
        return Explanation(Compile.ILLEGAL_CONSTRUCTION, token.span, hint)
    return None


def _number_run_on(here: Situation) -> Explanation | None:
    number, rest = here.previous, here.token
    if number.type != "NUMBER" or rest.type not in ("NAME", "NUMBER") or here.starts_line:
        return None
    text, span = rest.span.text.upper(), number.span.to(rest.span)
    if number.span.end != rest.span.start:
        return None
    if re.fullmatch("[DE][0-9]*", text):
        hint = f"a power of ten is written with {here.dialect.spelling.ten}: 1.5&-3"
        return Explanation(Compile.ILLEGAL_NUMBER, span, hint)
    if re.fullmatch("[0-9OIL]+", text):
        return Explanation(
            Compile.ILLEGAL_NUMBER, span, "a letter stands where a 0 or a 1 may be meant"
        )
    if rest.type == "NUMBER":
        return Explanation(
            Compile.ILLEGAL_NUMBER, span, "a number has one point and one ten at most"
        )
    return None


def _misconception(here: Situation) -> Explanation | None:
    first = here.statement_start()
    if here.at - first > 60:
        return None
    statement = here.tokens[first : here.statement_end() + 1]
    shapes = [
        f"NAME:{each.value.key.upper()}" if each.type == "NAME" else each.type for each in statement
    ]
    shape = " ".join(shapes[:80]) + " "
    before_error = len(" ".join(shapes[: here.at - first]))
    for pattern, hint in misconceptions.of(here.dialect):
        match = re.match(pattern, shape)
        if match and match.end() > before_error:
            return Explanation(Compile.ILLEGAL_CONSTRUCTION, here.token.span, hint)
    return None


def _declaration_form(here: Situation) -> Explanation | None:
    first = here.statement_start()
    kinds = [token.type for token in here.tokens[first : first + 2]]
    if kinds[0] not in symbols.DECLARATORS or "PROCEDURE" in kinds:
        return None
    found, sized = here.token.type, "ARRAY" in kinds or "STRING" in kinds
    array = "ARRAY " + here.dialect.subscripted("A", "1:10")
    if found in ("OPEN", "SUB") and here.previous.type == "NAME":
        hint = f"an array is declared with the word ARRAY: INTEGER {array}"
        if sized:
            hint = "a parameter is specified without bounds or length; it takes the actual's"
    elif found == "ASSIGN" and kinds[0] == "TYPE" and here.at - first > 1 and not here.starts_line:
        hint = "a declaration cannot give a value; assign it in a statement"
    elif kinds == ["STRING", "ARRAY"] and found in ("SEMI", "COMMA", "CLOSE"):
        hint = "each string array has its length and then its bounds: STRING ARRAY S(20:1:10)"
    elif (
        sized
        and here.previous.type == "NAME"
        and here.accepts("OPEN")
        and found in ("SEMI", END_OF_TEXT)
    ):
        example = (
            f"bounds: {array}"
            if "ARRAY" in kinds
            else f"length: STRING {_quote(here.previous)}(20)"
        )
        hint = f"{_quote(here.previous)} needs its {example}"
    elif "ARRAY" in kinds and found in ("COMMA", "CLOSE", "BUS") and here.accepts("COLON"):
        hint = f"each dimension has a lower and an upper bound: {array}"
    else:
        return None
    return Explanation(Compile.ILLEGAL_CONSTRUCTION, here.token.span, hint)


def _slip(here: Situation, slip: Repair) -> Explanation:
    token = here.tokens[slip.start]
    if slip.start == slip.end:
        return _insertion(here, slip.spellings[0])
    if slip.spellings == ["EQL"]:
        hint = f"{_spelled(here, '=')} assigns; a comparison is EQL"
        return Explanation(Compile.WRONG_DELIMITER, token.span, hint)
    if slip.spellings == [OPERAND]:
        return _unexpected(here)
    if slip.spellings:
        hint = f"{_spelled(here, slip.spellings[0])} is expected in place of {_quote(token)}"
        return Explanation(Compile.WRONG_DELIMITER, token.span, hint)
    if here.token.type == "ELSE":
        return _unexpected(here)
    if token.type in ("OPEN", "CLOSE", "SUB", "BUS"):
        return Explanation(
            Compile.ILLEGAL_CONSTRUCTION, token.span, f"this {_quote(token)} has no partner"
        )
    return Explanation(Compile.WRONG_DELIMITER, token.span, f"this {_quote(token)} is not wanted")


def _insertion(here: Situation, missing: str) -> Explanation:
    gap, after = _gap(here), _quote(here.previous)
    if missing == OPERAND:
        what = "an operand" if here.accepts("NUMBER") else "a name"
        where = f"after {after}" if after else "at the start"
        return Explanation(Compile.IMPROPER_OPERAND, gap, f"{what} is missing {where}")
    if missing in (")", BUS):
        hint = f"a {_spelled(here, missing)} is missing"
        return Explanation(Compile.ILLEGAL_CONSTRUCTION, gap, hint, _unclosed(here))
    if missing == "ELSE":
        return Explanation(Compile.IMPROPER_IF, gap, "an IF expression needs an ELSE part")
    if missing in ("*", ",") and here.accepts("TIMES"):
        others = [each for each in (",", "$") if here.accepts(kind_of(each))]
        missing = either(["an operator", *("a comma" if each == "," else each for each in others)])
    elif missing == ",":
        missing = "a comma"
    return Explanation(
        Compile.MISSING_DELIMITER, gap, f"{_spelled(here, missing)} is missing after {after}"
    )


def _unexpected(here: Situation) -> Explanation:
    token = here.token
    if token.type == "ELSE":
        hint = "this ELSE belongs to no IF"
        if here.previous.type == "SEMI":
            hint = "the $ before this ELSE ends the IF statement; leave it out"
        elif here.previous.type == "FRAGMENT":
            hint += "; at the prompt, end the line of the IF with its ELSE"
        return Explanation(Compile.IMPROPER_IF, token.span, hint)
    if here.accepts("NUMBER") and here.previous.type in symbols.OPERATORS:
        return _insertion(here, OPERAND)
    expected = [each for each in _EXPECTABLE if here.accepts(kind_of(each))]
    if here.accepts("TIMES"):
        expected = ["an operator", *(each for each in expected if each != "(")]
    if here.accepts("NAME"):
        what = "an operand" if here.accepts("NUMBER") else "a name"
        expected = ["a statement" if here.accepts("GOTO") else what]
    expected = ["a comma" if each == "," else _spelled(here, each) for each in expected]
    hint = f"{_quote(token)} does not belong here"
    if expected:
        hint = f"expected {either(expected)}, but found {_quote(token)}"
    note = _unclosed(here) if token.type in ("SEMI", "END", END_OF_TEXT) else None
    return Explanation(Compile.ILLEGAL_CONSTRUCTION, token.span, hint, note)


def _unclosed(here: Situation) -> Note | None:
    open_parentheses = []
    for token in here.tokens[here.statement_start() : here.at]:
        if token.type in ("OPEN", "SUB"):
            open_parentheses.append(token.span)
        elif token.type in ("CLOSE", "BUS") and open_parentheses:
            open_parentheses.pop()
    return (
        Note("this parenthesis is not closed", open_parentheses[-1]) if open_parentheses else None
    )


def _in_format(here: Situation) -> bool:
    kinds = [token.type for token in here.tokens[here.statement_start() : here.at]]
    declared = kinds[:3] == ["FORMAT", "NAME", "OPEN"]
    if declared and here.accepts("SEMI") and here.starts_line:
        return False
    return declared or kinds.count("FORMAT_OPEN") > kinds.count("FORMAT_CLOSE")


def _in_format_terms(here: Situation, slip: Repair | None) -> Explanation:
    token = here.token
    change = slip.spellings if slip else []
    if change[:1] == [">>"]:
        return Explanation(
            Compile.IMPROPER_FORMAT, token.span, "the >> that ends the format is missing"
        )
    if change[:1] == [")"] or (token.type in ("SEMI", "FORMAT_CLOSE") and here.accepts("CLOSE")):
        return Explanation(
            Compile.FORMAT_MISSING_RIGHT, _gap(here), "a ) is missing", _unclosed(here)
        )
    if token.type == "CLOSE" and not here.accepts("NAME"):
        return Explanation(Compile.FORMAT_MISSING_LEFT, token.span, "this ) has no partner")
    if token.type in symbols.OPERATORS or token.type == "ASSIGN":
        hint = f"{_quote(token)} is no part of a format; text goes in quotes and A1 ends a line"
        return Explanation(Compile.FORMAT_CHARACTER, token.span, hint)
    if change == [","]:
        return Explanation(
            Compile.IMPROPER_FORMAT, _gap(here), "a comma is missing between phrases"
        )
    expected = "a format phrase" if here.accepts("NAME") else "a comma or the end of the format"
    return Explanation(
        Compile.IMPROPER_FORMAT, token.span, f"expected {expected}, but found {_quote(token)}"
    )
