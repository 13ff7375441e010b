"""Where the evaluator counts its work, and may hand it over to native code."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from nualgol.checked import tree as ir

NEVER = (1 << 30) - 1
"""The largest count that Python still subtracts from at full speed."""


class Rounds(NamedTuple):
    """The remaining rounds of one FOR list element. Its argument is the variable's address."""

    statement: ir.For
    element: ir.StepElement | ir.WhileElement


class Labels(NamedTuple):
    """A statement, from one of its labels on. Its argument is that label."""

    statement: ir.Statement


class Whole(NamedTuple):
    """A statement, from its start."""

    statement: ir.Statement


class Tier(Protocol):
    first_look: int
    """The uses of a spot before the tier is first asked about it."""

    def takes_over(self, spot: "Spot") -> bool:
        """If so, the spot's `enter` can be called now."""

    def is_deep(self) -> bool:
        """Whether very many native calls are open."""


class Spot:
    """Each use takes one from `left`, and asks `is_native` once that is negative."""

    __slots__ = ("ahead", "at", "enter", "granted", "left", "subject", "tier")

    def __init__(self, subject: object, at: Any, tier: Tier | None) -> None:
        self.subject = subject
        self.at = at
        self.tier = tier
        self.left = self.granted = tier.first_look if tier else NEVER
        self.ahead = 0
        """The uses that are still to come unless a jump ends them, as far as that is known."""
        self.enter: Callable[[int, Any], ir.Label | None]
        """Takes the frame and the subject's argument."""

    @property
    def uses(self) -> int:
        return self.granted - self.left

    def wait(self, uses: int) -> None:
        self.granted, self.left = self.uses + uses, uses

    def is_native(self, ahead: int = 0) -> bool:
        self.ahead = ahead
        if self.tier is None:
            self.wait(NEVER)
            return False
        return self.tier.takes_over(self)
