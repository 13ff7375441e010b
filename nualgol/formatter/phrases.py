"""Groups the words of a declaration, an expression or a simple statement into boxes.

A phrase that is too long for its line is broken at its loosest joints first: after a comma, or
before an operator.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from nualgol.formatter.page import STEP, Box, Chain, Row, width_of
from nualgol.formatter.words import DELIMITER, Word
from nualgol.syntax.symbols import CLOSERS, DECLARATORS, OPENERS

_BRACKETS = "BRACKETS"
_OPERANDS = ("NAME", "NUMBER", "TEXT", "TRUTH", _BRACKETS)
_OPENING_WORDS = {*DECLARATORS, "VALUE", "LABEL", "LANGUAGE", "LIBRARY", "FOR", "GO", "TO", "GOTO"}
_JOINTS = [
    *({"COMMA"}, {"DO"}, {"ASSIGN"}, {"STEP", "UNTIL", "WHILE"}, {"ELSE"}, {"THEN"}),
    *({"EQIV"}, {"IMPL"}, {"OR"}, {"AND"}, {"RELATION"}, {"SIGN"}, {"TIMES"}),
]
"""The loosest come first."""
_ENDING_A_LINE = ("COMMA", "DO", "ASSIGN", "THEN")
_SHORT_LEFT_PART = 20


class _Bracketed(NamedTuple):
    box: Box
    kind: str = _BRACKETS


_Item: TypeAlias = Word | _Bracketed


def phrase(words: Sequence[Word]) -> Box:
    items = _nested(words)
    count = next((at for at, it in enumerate(items) if it.kind not in _OPENING_WORDS), len(items))
    opening, rest = items[:count], items[count:]
    if opening and rest[1:] and rest[1].kind == "ASSIGN":  # a switch, or a FOR clause
        opening, rest = items[: count + 2], rest[2:]
    boxes = [*map(_box_of, opening), *[_jointed(rest)] * bool(rest)]
    return Row(*[part for box in boxes for part in (" ", box)][1:])


def _nested(words: Sequence[Word]) -> list[_Item]:
    levels: list[list[_Item]] = [[]]
    for word in words:
        if word.kind in OPENERS:
            levels.append([word])
        elif word.kind in CLOSERS and levels[1:]:
            opener, *inner = levels.pop()
            levels[-1].append(_Bracketed(Row(_box_of(opener), _jointed(inner), word)))
        else:
            levels[-1].append(word)
    return [item for level in levels for item in level]


def _box_of(item: _Item) -> Box:
    return item if isinstance(item, Word) else item.box


def _jointed(items: Sequence[_Item]) -> Box:
    found = {item.kind for before, item in pairwise(items) if before.kind in _OPERANDS}
    joints = next((each for each in _JOINTS if each & found), None)
    if not joints:
        return _unbroken(items)
    is_outermost = joints & {"COMMA", "DO", "ELSE", "THEN"}
    if not is_outermost and items[0].kind in ("IF", "FOR"):
        return Row(_box_of(items[0]), " ", _jointed(items[1:]))
    cuts = [
        at for at in range(1, len(items)) if items[at].kind in joints
        if items[at - 1].kind in _OPERANDS
    ]  # fmt: skip
    parts = [_jointed(items[a + 1 : b]) for a, b in pairwise([-1, *cuts, len(items)])]
    kind = items[cuts[0]].kind
    for index, at in enumerate(cuts):
        joint = _box_of(items[at])
        if kind in _ENDING_A_LINE:
            parts[index] = Row(parts[index], " " * (kind != "COMMA"), joint)
        else:
            parts[index + 1] = Row(joint, " ", parts[index + 1])
    if kind == "ASSIGN" and width_of(left := Chain(parts[:-1])) <= _SHORT_LEFT_PART:
        return Row(left, " ", parts[-1])
    return Chain(parts, STEP * (kind in ("DO", "ASSIGN", "THEN")), is_even=kind == "ELSE")


def _unbroken(items: Sequence[_Item]) -> Box:
    parts = [*map(_box_of, items[:1])]
    for before, item in pairwise(items):
        parts += " " * _are_apart(before, item), _box_of(item)
    return parts[0] if len(parts) == 1 else Row(*parts)


def _are_apart(before: _Item, item: _Item) -> bool:
    if any(isinstance(each, Word) and each.is_keyword for each in (before, item)):
        return before.kind not in ("COLON", DELIMITER) and item.kind != "COLON"
    # Two operands meet only in a format, where D7.2 is a name and a number, and in a directive.
    return isinstance(item, Word) and not item.is_glued and {before.kind, item.kind} <= {*_OPERANDS}
