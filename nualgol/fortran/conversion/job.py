"""The options of one conversion, and the ways in which it speaks of a card."""

from attrs import Factory, define

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran.conversion.machines import Level, Machine


@define(eq=False)
class Job:
    machine: Machine
    level: Level
    tapes: tuple[tuple[int, str], ...] = ()
    """Each tape number that is replaced, with its new number or variable."""
    reorders_common: bool = True
    prefixes: tuple[str, str] = ("LCP", "FCP")
    """Of the inserted integer and real variables."""
    reads_all: bool = False
    is_commercial: bool | None = None
    report: Report = Factory(Report)

    def caution(self, span: Span, hint: str) -> None:
        """Warn of something that is a trouble only on System/360."""
        if not self.level.is_the_1108:
            self.report.warning(Compile.CHECK_CONVERSION, span, hint)

    def unsupported(self, span: Span, hint: str) -> None:
        """Warn of something that is left as it was. A run cannot go without it."""
        if self.level.is_the_1108:
            self.refuse(span, hint)
        self.caution(span, hint)

    def refuse(self, span: Span, hint: str) -> None:
        self.report.error(Compile.NOT_CONVERTED, span, hint)

    def lacks(self, level: Level) -> bool:
        """Whether the target is below this level."""
        return self.level.rank < level.rank
