"""The directives of SET, RESET and OPTION (9.2, 9.3), and the stretches of source they cover."""

from bisect import bisect_right
from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from nualgol.diagnostics.source import Span
from nualgol.dialects import DEFAULT


class Directive(Enum):
    ACCEPTERRORS = auto()
    ASSEMBLERLISTING = auto()
    BLOCKMESSAGE = auto()
    COMPILEABORT = auto()
    ERRORDUMP = auto()
    EXTERNALCOMPILATION = auto()
    GOTOTRACE = auto()
    IFTABLE = auto()
    IFTRACE = auto()
    LINETRACE = auto()
    LISTINPUT = auto()
    NOLINENUMBERS = auto()
    NOSUBSCRIPTCHECK = auto()
    NOSYMBOLIC = auto()
    NOWARNINGS = auto()
    PROCEDURETRACE = auto()
    PUNCHASSEMBLER = auto()
    SYMBOLIC = auto()
    TIMECHART = auto()
    TIMETRACE = auto()
    TIMING = auto()
    VALUEDUMP = auto()
    VALUETRACE = auto()
    XQTABORT = auto()
    # These two have only an option letter.
    NO_UNASSIGNED_WARNING = auto()
    LIST_CORRECTIONS = auto()


NAMED = [each for each in Directive if each.name.isalpha()]

LETTERS = {
    "A": [Directive.ACCEPTERRORS],
    "B": [Directive.BLOCKMESSAGE],
    "E": [Directive.EXTERNALCOMPILATION],
    "F": [Directive.PUNCHASSEMBLER],
    "I": [Directive.LISTINPUT],
    "L": [Directive.ASSEMBLERLISTING],
    "N": [Directive.NOSYMBOLIC, Directive.NOWARNINGS],
    "O": [Directive.NOSUBSCRIPTCHECK],
    "R": [Directive.NOSUBSCRIPTCHECK],
    "S": [Directive.SYMBOLIC],
    "T": [Directive.TIMING],
    "V": [Directive.NOWARNINGS],
    "W": [Directive.LIST_CORRECTIONS],
    "X": [Directive.COMPILEABORT],
    "Y": [Directive.NO_UNASSIGNED_WARNING],
    "Z": [Directive.NOLINENUMBERS],
}

TAKE_NAMES = {Directive.NOSUBSCRIPTCHECK, Directive.PROCEDURETRACE, Directive.VALUETRACE}
TAKE_A_NUMBER = {Directive.TIMECHART, Directive.TIMETRACE, Directive.VALUEDUMP}
FOR_A_WHOLE_PROGRAM = {
    Directive.ACCEPTERRORS,
    Directive.COMPILEABORT,
    Directive.EXTERNALCOMPILATION,
    Directive.TIMING,
}
WATCHING = [
    *(each for each in NAMED if each.name.endswith("TRACE")),
    Directive.IFTABLE,
    Directive.TIMECHART,
]
CHART_MILLISECONDS = {Directive.TIMECHART: 2, Directive.TIMETRACE: 0}
"""The least, and the default: the time that an asterisk stands for, and the least that is shown."""

BEFORE_THE_TEXT = -1


key_of = DEFAULT.key_of
"""What tells the names in a directive apart, in any dialect."""


class Setting(NamedTuple):
    directive: Directive
    is_on: bool
    offset: int
    names: frozenset[str] = frozenset()
    """None named means all."""


class _State(NamedTuple):
    for_all: bool = False
    exceptions: frozenset[str] = frozenset()

    def after(self, setting: Setting) -> "_State":
        if not setting.names:
            return _State(setting.is_on)
        if setting.is_on == self.for_all:
            return _State(self.for_all, self.exceptions - setting.names)
        return _State(self.for_all, self.exceptions | setting.names)


class Coverage:
    """Which directives hold at each offset of one source."""

    def __init__(self, settings: Iterable[Setting] = (), ifs: Iterable[Span] = ()) -> None:
        self.settings = list(settings)
        self._offsets: dict[Directive, list[int]] = {}
        self._states: dict[Directive, list[_State]] = {}
        for setting in self.settings:
            self._apply(setting)
            if setting.directive is Directive.NOSYMBOLIC and setting.is_on:
                self._apply(Setting(Directive.SYMBOLIC, False, setting.offset))
        self.if_clauses: dict[int, tuple[int, int]] = {}
        """By the offset of each IF: its line, and its number within that line."""
        line = serial = 0
        for span in ifs if self.settings else ():
            line, serial = span.row, serial + 1 if span.row == line else 1
            self.if_clauses[span.start] = line, serial

    def _apply(self, setting: Setting) -> None:
        states = self._states.setdefault(setting.directive, [_State()])
        states.append(states[-1].after(setting))
        self._offsets.setdefault(setting.directive, []).append(setting.offset)

    def covers(self, directive: Directive, offset: int, key: str = "") -> bool:
        """`key` is that of the variable, array or procedure in question."""
        state = self._state(directive, offset)
        return state.for_all != (key in state.exceptions)

    def named_at(self, directive: Directive, offset: int) -> frozenset[str]:
        """The names for which the directive has been set one by one."""
        state = self._state(directive, offset)
        return frozenset() if state.for_all else state.exceptions

    def touches(self, directives: Iterable[Directive], offset: int) -> bool:
        """Whether one of them covers the offset, for any name."""
        return any(self._state(each, offset) != _State() for each in directives)

    def _state(self, directive: Directive, offset: int) -> _State:
        if directive not in self._states:
            return _State()
        return self._states[directive][bisect_right(self._offsets[directive], offset)]

    def ever_sets(self, directive: Directive) -> bool:
        return any(state != _State() for state in self._states.get(directive, ()))

    def carried_over(self) -> list[Setting]:
        """Settings that start another text where this one leaves off."""
        carried = []
        for directive, (*_, last) in self._states.items():
            if directive is Directive.NOSYMBOLIC:  # it has done its work by ending SYMBOLIC
                continue
            carried.append(Setting(directive, last.for_all, BEFORE_THE_TEXT))
            if last.exceptions:
                carried.append(
                    Setting(directive, not last.for_all, BEFORE_THE_TEXT, last.exceptions)
                )
        return carried
