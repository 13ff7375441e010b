"""What each name means at a point of the program, and where its words lie."""

from __future__ import annotations

from collections.abc import Iterator

from attrs import Factory, define, field

from nualgol.checked.primitives import Takes
from nualgol.checked.tree import Label, Routine, Slot
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import with_article
from nualgol.syntax.tree import For, Name
from nualgol.values.passing import Passing
from nualgol.values.types import Kind, Type


@define(eq=False, repr=False, slots=False)
class Usage:
    """Shared by a string and its substrings."""

    first_read: Span | None = None
    assigned: bool = False
    first_assignment: Span | None = None
    """Unlike `assigned`, it does not count being passed on as a parameter."""
    role: Takes | None = None
    """What the library passes it on as."""


@define(eq=False, repr=False, slots=False)
class Symbol:
    name: Name
    kind: Kind
    type: Type | None
    home: Slot | Routine | Label
    is_formal: bool = False
    by_name: bool = False
    rank: int | None = None
    """Of a formal array, the number of subscripts that it was first used with."""
    has_mixed_ranks: bool = False
    loop: For | None = None
    """Of a label, the innermost FOR statement of its block that holds it."""
    is_doubtful: bool = False
    is_own: bool = False
    passing: Passing = Passing.NAME
    usage: Usage = Factory(Usage)

    @property
    def line(self) -> int:
        """The manual gives 0 for a standard procedure."""
        return 0 if self.name.span.source.is_library else self.name.span.line

    @property
    def slot(self) -> Slot:
        assert isinstance(self.home, Slot)
        return self.home

    def describe(self) -> str:
        return f"{self.name} is {describe(self.kind, self.type)}"


def describe(kind: Kind, type: Type | None) -> str:
    noun = "variable" if kind is Kind.SIMPLE else kind.value
    return with_article(f"{type} {noun}" if type else noun)


def doubtful(name: Name) -> Symbol:
    """Stands for a name whose declaration is in error."""
    return Symbol(name, Kind.SIMPLE, None, Slot(0, 0), is_doubtful=True)


@define(eq=False, repr=False, slots=False)
class Scope:
    parent: Scope | None
    symbols: dict[str, Symbol] = Factory(dict)
    title: str = ""
    """Of a block, as a dump names it."""
    holds_formals: bool = False

    _outer_meanings: dict[str, Symbol | None] = field(init=False, factory=dict)
    """Saves the inner blocks of a deep nest from searching all of it again."""

    def find(self, key: str) -> Symbol | None:
        if key in self.symbols or self.parent is None:
            return self.symbols.get(key)
        if key not in self._outer_meanings:
            self._outer_meanings[key] = self.parent.find(key)
        return self._outer_meanings[key]

    def visible(self) -> Iterator[str]:
        scope: Scope | None = self
        while scope is not None:
            yield from scope.symbols
            scope = scope.parent


@define(eq=False, repr=False, slots=False)
class Frame:
    """Hands out the words of a frame. Blocks that are not nested get the same ones."""

    level: int
    used: int
    size: int = 0

    def allocate(self, words: int) -> Slot:
        slot = Slot(self.level, self.used)
        self.used += words
        self.size = max(self.size, self.used)
        return slot
