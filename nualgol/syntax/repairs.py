"""Finds the smallest change to the tokens that lets the parser go on after an error.

Each candidate is tried against the parser's tables. The one that gets furthest wins, and among
equals the one listed first, so the lists below run from the likeliest slip to the least likely.
"""

import sys
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from nualgol.diagnostics.wording import look_alike, nearest_spelling
from nualgol.dialects import Dialect
from nualgol.dialects.spelling import BUS
from nualgol.syntax import symbols
from nualgol.syntax.lexer import Token
from nualgol.syntax.parser import END_OF_TEXT, FRAGMENT, LATE, SHOW, Stack, advance

OPERAND = "NAME"
"""Stands in a repair for an operand whose error has been reported."""

STATEMENT_EDGES = {"SEMI", "BEGIN", "END", FRAGMENT, SHOW, END_OF_TEXT}
CLAUSE_EDGES = STATEMENT_EDGES | {"THEN", "ELSE", "DO"}

_STATEMENT_STARTS = {"NAME", "IF", "FOR", "GO", "GOTO", *symbols.DECLARATORS, *STATEMENT_EDGES}
_HORIZON = 40
_CONVINCING = 5
_THROUGH = sys.maxsize
_LONGEST_CUT = 400
_INSERTIONS = [
    *(
        [each]
        for each in (")", BUS, ",", "THEN", "DO", "UNTIL", "*", "$", "=", OPERAND, ">>", "(", ":")
    ),
    [")", "$"],
    [")", ")"],
    [BUS, "$"],
    [">>", ")"],
    ["ELSE", OPERAND],
]
_REPLACEMENTS = [",", "$", ":", ")", BUS, "=", "UNTIL", "DO", "THEN", "(", ">>"]
_FILLERS = [[OPERAND], [], [OPERAND, "=", OPERAND], ["IF", OPERAND, "THEN"]]


class Repair(NamedTuple):
    """Put `spellings` in place of the tokens from `start` up to `end`."""

    start: int
    end: int
    spellings: list[str]


def is_reserved_word(token: Token) -> bool:
    """Whether it is an unstropped keyword, which may have been meant as a name."""
    return token.type != "NAME" and token.span.text.lower() in token.span.dialect.spelling.keywords


def kind_of(spelling: str) -> str:
    return symbols.KINDS.get(spelling, spelling)


class Situation(NamedTuple):
    tokens: list[Token]
    """With a last one for the end of the text."""
    at: int
    """The token that the parser refused."""
    floor: int
    """The first token after the previous repair."""
    stacks: Mapping[int, Stack]
    """The parser's stack before each token that it has seen."""
    missing_ends: int

    @property
    def token(self) -> Token:
        return self.tokens[self.at]

    @property
    def previous(self) -> Token:
        return self.tokens[max(0, self.at - 1)]

    @property
    def dialect(self) -> Dialect:
        return self.token.span.dialect

    @property
    def starts_line(self) -> bool:
        span = self.token.span
        return "\n" in span.source.text[self.previous.span.end : span.start]

    def accepts(self, kind: str) -> bool:
        return advance(self.stacks[self.at], kind) is not None

    def statement_start(self) -> int:
        start = self.at
        while start and self.tokens[start - 1].type not in STATEMENT_EDGES:
            start -= 1
        return start

    def statement_end(self) -> int:
        end = self.at
        while self.tokens[end].type not in STATEMENT_EDGES:
            end += 1
        return end

    def in_head(self) -> bool:
        """Whether this statement stands where a declaration could, and is followed by one."""
        stack, after = self.stacks.get(self.statement_start()), self.statement_end() + 1
        return (
            stack is not None
            and advance(stack, "ARRAY") is not None
            and any(token.type in symbols.DECLARATORS for token in self.tokens[after : after + 1])
        )

    def reach(self, repair: Repair) -> int:
        """The next token to be refused, or _THROUGH if the parser gets into the next statement."""
        stack = self.stacks.get(repair.start)
        for spelling in repair.spellings:
            stack = stack and advance(stack, kind_of(spelling))
        if stack is None:
            return -1
        for index in range(repair.end, max(repair.end, self.at) + _HORIZON):
            kind = self.tokens[index].type
            if (stack := advance(stack, kind)) is None:
                return index
            if kind == END_OF_TEXT or (
                index > max(self.at, repair.end) and self.tokens[index - 1].type in STATEMENT_EDGES
            ):
                break
        return _THROUGH


def best_slip(here: Situation) -> Repair | None:
    """A change of a token or two, if one carries the parser a convincing way on."""
    best = max(_slips(here), key=here.reach, default=Repair(here.at, here.at, []))
    reach = here.reach(best)
    if reach != _THROUGH and here.in_head() and here.tokens[reach].type in symbols.DECLARATORS:
        return None
    if reach >= min(here.at + _CONVINCING, here.statement_end() + 1):
        return best
    if reach <= max(here.at, best.end):
        return None
    next_error = here._replace(at=reach)
    is_apart = next_error.starts_line or (here.starts_line and best.spellings == ["$"])
    return best if is_apart else None


def best_cut(here: Situation) -> Repair:
    """Cut out the clause or statement around the error. Always makes progress."""
    cuts = [cut for cut in _cuts(here) if here.reach(cut) > max(cut.end, here.at)]
    whole_declarations = [cut for cut in _declaration_cuts(here) if here.reach(cut) >= cut.end]
    last_resort = Repair(here.at, here.at + 1, [])
    return next(iter(whole_declarations), None) or max(cuts, key=here.reach, default=last_resort)


def _respellings(here: Situation, index: int) -> Iterator[Repair]:
    """The reserved words that a name may have been meant as."""
    token = here.tokens[index]
    if token.type != "NAME":
        return
    word, reserved = str(token.value).upper(), [*token.span.dialect.spelling.keywords.values()]
    meant = symbols.FOREIGN_WORDS.get(word) or nearest_spelling(word, reserved)
    if word in reserved:  # it lacks its stropping
        meant = word
    if meant in (*reserved, "//"):
        yield Repair(index, index + 1, [meant])
        if meant == "GO" and look_alike(here.tokens[index + 1].span.text.upper()) == "TO":
            yield Repair(index, index + 2, ["GO", "TO"])
    for head in ("IF", "THEN", "ELSE", "DO", "GOTO", "BEGIN"):
        if word.startswith(head) and word[len(head) :] in reserved:
            yield Repair(index, index + 1, [head, word[len(head) :]])


def _slips(here: Situation) -> Iterator[Repair]:
    tokens, at, kind = here.tokens, here.at, here.token.type
    near = [index for index in (at, at - 1) if index >= here.floor]
    first = max(here.floor, here.statement_start())

    if kind == "IF" and here.accepts("NUMBER"):
        return  # a pair of parentheses is missing, which is more than a slip
    trails = kind in ("NAME", "NUMBER") and not here.starts_line
    ends_line = trails and tokens[at + 1].span.row > here.token.span.row
    is_attached = trails and here.previous.span.end == here.token.span.start
    if (
        (ends_line or is_attached)
        and here.token.span.text.upper() in ("S", "5")
        and here.dialect.spelling.separator == "$"
    ):
        yield Repair(at, at + 1, ["$"])
    if here.starts_line and kind == "NAME":
        yield Repair(at, at, ["$"])
    for index in (*near, max(first, at - 2), first):
        yield from _respellings(here, index)
    if here.missing_ends > 0:
        yield Repair(at, at, ["END"])
        yield Repair(at, at, ["END", "$"])
    if kind == "ELSE" or kind in symbols.DECLARATORS:
        doubled = kind == "ELSE" or tokens[at - 2].type in ("SEMI", "BEGIN")
        if doubled and here.previous.type == "SEMI" and at > here.floor:
            yield Repair(at - 1, at, [])
        yield Repair(at, at, [LATE])
    if kind != "ASSIGN" and here.token.span.text == "=" and here.accepts("ASSIGN"):
        yield Repair(at, at + 1, ["="])  # as NU ALGOL spells an assignment
    if kind == "ASSIGN":
        yield Repair(at, at + 1, ["EQL"])
    # Taking away a BEGIN or an END would only move the error further on.
    movable = [i for i in near if tokens[i].type not in STATEMENT_EDGES - {"SEMI"}]
    for index in movable:
        stands_alone = index == first and kind == "SEMI"
        if is_reserved_word(tokens[index]) and not stands_alone:
            yield Repair(index, index + 1, [OPERAND])
    if here.starts_line:
        yield Repair(at, at, ["$"])
    for spellings in _INSERTIONS:
        yield Repair(at, at, spellings)
    if ends_line:
        yield Repair(at, at + 1, ["$"])
    for index in movable:
        if tokens[index].type != "SEMI" or tokens[index + 1].type not in _STATEMENT_STARTS:
            yield Repair(index, index + 1, [])
    for index in movable:
        if tokens[index].type not in ("NAME", "NUMBER", "TEXT"):
            for spelling in (*_REPLACEMENTS, OPERAND):
                yield Repair(index, index + 1, [spelling])


def _cuts(here: Situation) -> Iterator[Repair]:
    tokens, first, last = here.tokens, here.statement_start(), here.statement_end()
    starts = [
        index
        for index in range(here.at, max(first, here.at - _LONGEST_CUT), -1)
        if tokens[index - 1].type in CLAUSE_EDGES | {"IF", "FOR", "ASSIGN", "COLON"}
        or tokens[index - 2].type == "PROCEDURE"
    ]
    ends = [index for index in range(here.at, last) if tokens[index].type in CLAUSE_EDGES]
    for end in (*ends[:4], last):
        for start in (*starts[:8], first):
            for filler in _FILLERS:
                yield Repair(start, end, filler)


def _declaration_cuts(here: Situation) -> Iterator[Repair]:
    """A statement in its place would make the declarations that follow seem to come too late."""
    tokens, first, last = here.tokens, here.statement_start(), here.statement_end()
    kinds = {token.type for token in tokens[first : first + 2]}
    if tokens[last].type != "SEMI" or "PROCEDURE" in kinds or first not in here.stacks:
        return
    declares = tokens[first].type in symbols.DECLARATORS | {"VALUE", "LABEL"}
    may_be_body = advance(here.stacks[first], "VALUE") and tokens[first + 1].type != "COMMA"
    if declares or (here.in_head() and not may_be_body):
        yield Repair(first, last + 1, [])
