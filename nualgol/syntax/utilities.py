"""Takes the utility statements SET, RESET and OPTION out of the tokens, and reads them."""

from collections.abc import Iterator
from typing import NamedTuple

from nualgol.diagnostics import directives
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.directives import Directive, Setting
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.syntax import tree
from nualgol.syntax.lexer import Token
from nualgol.syntax.names import key_of
from nualgol.syntax.parser import UTILITY, parse_tokens

_BY_KEY = {key_of(each.name): each for each in directives.NAMED}
_STATEMENT_OPENERS = {"SEMI", "BEGIN", "COLON"}
_BODY_OPENERS = {"THEN", "ELSE", "DO"}
_NO_OBJECT_CODE = (Directive.ASSEMBLERLISTING, Directive.PUNCHASSEMBLER)


class Utility(NamedTuple):
    """One directive of a utility statement."""

    setting: Setting
    parameters: list[tree.Expression]
    span: Span


def extract(tokens: list[Token], report: Report) -> tuple[list[Token], list[Utility]]:
    if not (tokens and tokens[0].span.dialect.has_directives):
        return [*tokens], []
    others: list[Token] = []
    utilities: list[Utility] = []
    index = 0
    while index < len(tokens):
        if not _starts_utility(tokens, index, others):
            others.append(tokens[index])
            index += 1
            continue
        end = index + 1
        while end < len(tokens) and tokens[end].type not in ("SEMI", "BEGIN", "END", "ELSE"):
            end += 1
        first, *rest = tokens[index:end]
        read = _option if first.type == "MISPLACED" else _set_or_reset
        utilities += [
            each for each in read(first, rest, report) if _is_in_place(each, others, report)
        ]
        is_a_body = bool(others) and others[-1].type in _BODY_OPENERS
        index = end + (end < len(tokens) and tokens[end].type == "SEMI" and not is_a_body)
    return others, utilities


def _starts_utility(tokens: list[Token], index: int, before: list[Token]) -> bool:
    token = tokens[index]
    if token.type == "MISPLACED":
        follower, openers = "TEXT", _STATEMENT_OPENERS | _BODY_OPENERS
        is_word = token.value.spelling == "OPTION"
    else:
        follower, openers = "NAME", _STATEMENT_OPENERS
        is_word = token.type == "NAME" and token.value.key in ("SET", "RESET")
    return (
        is_word
        and any(each.type == follower for each in tokens[index + 1 : index + 2])
        and (not before or before[-1].type in openers)
    )


def _option(word: Token, rest: list[Token], report: Report) -> Iterator[Utility]:
    letters, *more = rest
    if [each.span.text.upper() for each in more] not in ([], ["OFF"]):
        hint = "an OPTION has its letters in quotes, then perhaps OFF, and then a $"
        report.error(Compile.ILLEGAL_CONSTRUCTION, more[0].span, hint)
    for letter in letters.span.text.upper().strip("'").replace(" ", "").replace(",", ""):
        if letter not in directives.LETTERS:
            hint = f"{letter} is ignored; the option letters are {''.join(directives.LETTERS)}"
            report.warning(Compile.NO_EFFECT, letters.span, hint)
        for directive in directives.LETTERS.get(letter, []):
            yield Utility(Setting(directive, not more, word.span.start), [], letters.span)


def _set_or_reset(word: Token, rest: list[Token], report: Report) -> Iterator[Utility]:
    items = parse_tokens([Token(UTILITY, None, word.span), *rest], report)
    if not isinstance(items, list):
        hint = f"{word.value} takes directives, separated by commas and ended by a $"
        report.error(Compile.ILLEGAL_CONSTRUCTION, rest[0].span.to(rest[-1].span), hint)
        return
    for item in items:
        name, parameters = (
            (item.name, item.arguments) if isinstance(item, tree.Apply) else (item, [])
        )
        key = name.key if isinstance(name, tree.Name) else ""
        if key not in _BY_KEY:
            guess = nearest_spelling(key, _BY_KEY)
            hint = f"did you mean {_BY_KEY[guess].name}?" if guess else "there is no such directive"
            report.error(Compile.MISSING_DECLARATION, name.span, hint, name=name.span.brief_name)
        elif complaint := _wrong_parameters(_BY_KEY[key], parameters):
            report.error(Compile.ILLEGAL_CONSTRUCTION, item.span, complaint)
        else:
            directive = _BY_KEY[key]
            named = parameters if directive in directives.TAKE_NAMES else []
            names = frozenset(each.key for each in named if isinstance(each, tree.Name))
            setting = Setting(directive, word.value.key == "SET", word.span.start, names)
            yield Utility(setting, parameters, item.span)


def _wrong_parameters(directive: Directive, parameters: list[tree.Expression]) -> str | None:
    if directive in directives.TAKE_NAMES:
        fits, wanted = all(isinstance(each, tree.Name) for each in parameters), "only names"
    elif directive in directives.TAKE_A_NUMBER:
        fits, wanted = len(parameters) <= 1, "one number at most"
    else:
        fits, wanted = not parameters, "no parameters"
    return None if fits else f"{directive.name} takes {wanted}"


def _is_in_place(utility: Utility, before: list[Token], report: Report) -> bool:
    directive = utility.setting.directive
    if directive in directives.FOR_A_WHOLE_PROGRAM and (before or not utility.setting.is_on):
        hint = f"{directive.name} can only be set, and only before the first BEGIN"
        report.warning(Compile.NO_EFFECT, utility.span, hint)
        return False
    if directive in _NO_OBJECT_CODE and utility.setting.is_on:
        report.warning(Compile.NO_EFFECT, utility.span, "no 1108 object code is made")
    return True
