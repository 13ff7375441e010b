"""Gives each variable its words: COMMON, EQUIVALENCE, and the unit's own static storage."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import NamedTuple

from nualgol.checked.layout import WORDS
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER
from univac1108.core import CORE_SIZES
from univac1108.word import MAX_INTEGER

_OPERATORS: dict[str, Callable[[int, int], int]] = {
    "(": operator.add,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda left, right: math.trunc(left / right),
    "**": lambda base, exponent: math.trunc(float(base) ** exponent),
}


def whole_constant(node: tree.Expression, unit: tree.Unit, known: Mapping[str, int] = {}) -> int:
    """It may name PARAMETERs that come before it, and what is `known`."""
    match node:
        case tree.Literal() if node.type is INTEGER:
            return int(node.value)
        case tree.Name() if node.key in known:
            return known[node.key]
        case tree.Name() if node.key in unit.owner(node.key).parameters:
            if (value := unit.owner(node.key).parameters[node.key]).span.end <= node.span.start:
                return whole_constant(value, unit)
        case tree.Operation() if node.operator in _OPERATORS:
            operands = [whole_constant(each, unit, known) for each in node.operands]
            operands = [0, *operands][-2:]  # a sign works as if a zero stood before it
            try:
                if abs(result := _OPERATORS[node.operator](*operands)) <= MAX_INTEGER:
                    return int(result)
            except ArithmeticError:
                pass
            raise Mistake(Compile.ILLEGAL_NUMBER, node.span, "this has no INTEGER value")
    hint = "an INTEGER constant is needed here; only a dummy array can have a variable size"
    raise Mistake(Compile.IMPROPER_TYPE, node.span, hint)


class Home(NamedTuple):
    block: str
    """The name of a COMMON block between slashes, or that of a variable which heads a group."""
    offset: int


class Storage:
    """Of one unit, as offsets. Addresses come when it is linked."""

    def __init__(self, unit: tree.Unit, report: Report) -> None:
        self._unit = unit
        self.dummies = unit.all_dummies
        self.extents: dict[str, list[int]] = {}
        """Of each array that is no dummy."""
        self.homes: dict[str, Home] = {}
        """Of each variable that shares its storage."""
        self._members: dict[str, list[str]] = {}
        for key, array in unit.dimensions.items():
            with reported(report):
                self.extents |= {} if key in self.dummies else {key: self._extents(array)}
        for block, names in unit.commons.items():
            offset = 0
            for name in names:
                with reported(report):
                    self._add(name, Home(f"/{block}/", offset))
                offset += self.words(name.key)
        for group in unit.equivalences:
            with reported(report):
                for other in group[1:]:
                    self._join(group[0], other)
        self.sizes = {block: self._size(block) for block in self._members}

    def words(self, key: str) -> int:
        return self.element_words(key) * math.prod(self.extents.get(key, []))

    def element_words(self, key: str) -> int:
        return WORDS[self._unit.type_of(key)] * (1 + self._unit.is_long_complex(key))

    def _extents(self, array: tree.Apply) -> list[int]:
        if array.name.key in (self._unit.name.key, *(it.name.key for it in self._unit.entries)):
            raise Mistake(Compile.IMPROPER_TYPE, array.span, "a subprogram cannot be an array")
        extents = [whole_constant(each, self._unit) for each in array.arguments]
        if min(extents) < 1:
            raise Mistake(Compile.BOUND_TYPE, array.span, "each size is at least 1")
        if math.prod(extents) > CORE_SIZES[-1]:
            raise Mistake(Compile.TOO_LARGE, array.span, "no core holds so many words")
        return extents

    def _add(self, name: tree.Name, home: Home) -> None:
        if (
            name.key in self.dummies
            or name.key in self._unit.parameters
            or name.key == self._unit.name.key
        ):
            hint = f"{name.key} has no storage of its own to share"
            raise Mistake(Compile.IMPROPER_TYPE, name.span, hint)
        if name.key in self.homes:
            hint = f"{name.key} is in COMMON already; only FORTRAN II allows that (--from 7090)"
            raise Mistake(Compile.DOUBLE_SPECIFICATION, name.span, hint)
        self.homes[name.key] = home
        self._members.setdefault(home.block, []).append(name.key)

    def offset_in(self, node: tree.Variable, known: Mapping[str, int] = {}) -> int:
        """Of an element with constant subscripts, in words from the start of its array."""
        if isinstance(node, tree.Name):
            return 0
        key = node.name.key
        subscripts = [whole_constant(each, self._unit, known) for each in node.arguments]
        extents = self.extents.get(key, [])
        if not 0 < len(subscripts) <= len(extents):
            hint = f"{key} has {len(extents) or 'no'} dimensions"
            raise Mistake(Compile.SUBSCRIPT_COUNT, node.span, hint)
        index = sum((each - 1) * math.prod(extents[:at]) for at, each in enumerate(subscripts))
        if not 0 <= index < math.prod(extents):
            element, array = (",".join(map(str, each)) for each in (subscripts, extents))
            hint = f"{key}({element}) is outside {key}({array})"
            raise Mistake(Compile.PARAMETER_RANGE, node.span, hint, name=self._unit.name.key)
        return index * self.element_words(key)

    def _place(self, node: tree.Variable) -> Home:
        name = node.name if isinstance(node, tree.Apply) else node
        if name.key not in self.homes:
            self._add(name, Home(name.key, 0))
        home = self.homes[name.key]
        return Home(home.block, home.offset + self.offset_in(node))

    def _join(self, first: tree.Variable, second: tree.Variable) -> None:
        """The group that would start earlier stays, unless the other is in COMMON."""
        places = self._place(first), self._place(second)
        moved, kept = sorted(places, key=lambda home: (home.block[0] == "/", home.offset))
        if moved == kept:
            return
        hint = ""
        if moved.block == kept.block or moved.block[0] == "/":
            hint = "these two already have their places, which are not the same"
        elif moved.offset > kept.offset:
            hint = f"this would extend COMMON {kept.block} before its start"
        if hint:
            raise Mistake(Compile.ILLEGAL_CONSTRUCTION, second.span, hint)
        for key in self._members.pop(moved.block):
            self.homes[key] = Home(kept.block, self.homes[key].offset + kept.offset - moved.offset)
            self._members[kept.block].append(key)

    def _size(self, block: str) -> int:
        return max(self.homes[key].offset + self.words(key) for key in self._members[block])
