"""Gives each name of a unit its name in FORTRAN IV, and makes up those that are inserted."""

from collections.abc import Collection, Iterable
from itertools import count

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran.conversion import machines
from nualgol.fortran.conversion.job import Job
from nualgol.fortran.conversion.machines import FUNCTIONS, Has
from nualgol.fortran.conversion.survey import Survey, ends_in_f, is_integer
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree

_LONGEST_NAME = 6
_MOST_INSERTS = 1000
_OWN_USES = ("SNGL", "REAL", "AIMAG", "CMPLX", "FLD", *machines.SYSTEM_SUBROUTINES[:4], "SSWTCH")


def _substitutes() -> dict[str, str]:
    """A clashing routine gets the same name in every deck, and keeps its type."""
    numbers = {prefix: count(1) for prefix in ("FC", "LC", "SC")}
    found = {}
    for name in (
        *machines.SYSTEM_FUNCTIONS,
        *machines.SYSTEM_SUBROUTINES,
        *machines.RESERVED_WORDS,
    ):
        prefix = "LC" if is_integer(name) else "FC" if name in machines.SYSTEM_FUNCTIONS else "SC"
        found[name] = f"{prefix}{next(numbers[prefix]):02}P"
    return found


SUBSTITUTES = _substitutes()


def clashing(job: Job, used: Collection[str]) -> set[str]:
    """The names that a program may not have. On the 1108, only those that its conversion needs."""
    if not job.level.is_the_1108:
        is_reserved = job.level.rank < machines.H.rank
        return {name for name in SUBSTITUTES if is_reserved or name not in machines.RESERVED_WORDS}
    needed = {name for key in used if key in FUNCTIONS for name in FUNCTIONS[key]}
    return {*(name.strip("()") for name in needed), *_OWN_USES}


class Naming:
    def __init__(
        self, job: Job, survey: Survey, defined: Collection[str], clashes: set[str]
    ) -> None:
        """`defined` has the deck's own subprograms."""
        self._job, self._survey, self._defined, self._clashes = job, survey, defined, clashes
        self._taken = {*survey.first_uses, *defined, *(new for _, new in job.tapes)}
        self._numbers = {True: count(), False: count()}
        self._for_purpose: dict[str, str] = {}
        self.changed: dict[str, str] = {}
        """For the listing: each name that has done more than lose its F."""
        routines = [key for key in survey.first_uses if survey.is_routine(key)]
        self._new = {key: self._routine(key) for key in routines if not self.library_name(key)}
        self._taken |= {*self._new.values()}
        used = {*self._new.values()}
        for key in [each for each in survey.first_uses if each not in routines]:
            is_dummy_function = key in survey.dummies and f"{key}F" in survey.functions
            self._new[key] = (
                self._new[f"{key}F"] if is_dummy_function else self._variable(key, used)
            )
            used.add(self._new[key])

    def __getitem__(self, key: str) -> str:
        return self._new.get(key, key)

    def insert(self, span: Span, *, integer: bool) -> str:
        prefix = self._job.prefixes[not integer]
        while (number := next(self._numbers[integer])) < _MOST_INSERTS:
            if (name := f"{prefix}{number:03}") not in self._taken:
                return name
        raise Mistake(Compile.NOT_CONVERTED, span, f"the names from {prefix}000 on are used up")

    def insert_for(self, purpose: str, span: Span, *, integer: bool) -> str:
        """One variable serves the same purpose throughout the unit."""
        if purpose not in self._for_purpose:
            self._for_purpose[purpose] = self.insert(span, integer=integer)
        return self._for_purpose[purpose]

    def library_name(self, key: str) -> str | None:
        """Its key in FUNCTIONS, if this is one of the machine's own functions."""
        survey, job = self._survey, self._job
        own = (survey.statement_functions, survey.dummies, survey.called, self._defined)
        if not survey.is_routine(key) or any(key in it or key[:-1] in survey.dummies for it in own):
            return None
        if key in machines.GOTRAN_FUNCTIONS:
            return machines.GOTRAN_FUNCTIONS[key] if key in job.machine.functions else None
        name = machines.ENTRY_NAMES.get(key, key)
        return (
            name
            if name in (FUNCTIONS if job.level.is_the_1108 else job.machine.functions)
            else None
        )

    def of_library(self, name: tree.Name, mode: str) -> str:
        """The name of one of the machine's functions, on a card of this mode."""
        job, old = self._job, self.library_name(name.key) or ""
        single, double, complex = FUNCTIONS[old]
        new = {"D": double, "I": complex}.get(mode, single)
        if not new:
            new = single if old[0] == "X" else f"({mode.replace('I', 'C')}{old[:-1]})"
        if new.startswith("("):
            new = new.strip("()") if job.level.is_the_1108 or mode else old.removesuffix("F")
            job.caution(
                name.span, f"System/360 has no function for {old} here; write {new} yourself"
            )
        if f"{new}F" != name.key != new:
            self.changed[name.key] = new
        return new

    def declared_types(self) -> Iterable[tuple[str, str]]:
        """The functions whose new names do not imply their types, each with that type."""
        survey, by_x = self._survey, Has.X_FUNCTIONS in self._job.machine.has
        for key in survey.first_uses:
            is_own = key in survey.functions and not self.library_name(key)
            if is_own and key not in survey.modes and key not in survey.called:
                integer = key[0] == "X" if by_x and self._loses_its_f(key) else is_integer(key)
                if integer != is_integer(self[key]):
                    yield key, "INTEGER" if integer else "REAL"

    def _loses_its_f(self, key: str) -> bool:
        survey = self._survey
        return ends_in_f(key) and key not in self._defined and key not in survey.called

    def _routine(self, key: str) -> str:
        survey, job = self._survey, self._job
        name = key[:-1] if self._loses_its_f(key) else key
        is_local = key in survey.statement_functions or bool({key, name} & survey.dummies)
        if survey.modes.get(key) == "I" and name != key and not is_local:
            return f"C{name}"
        is_the_systems = (
            not is_local
            and key not in self._defined
            and (
                job.level.is_the_1108
                or name in machines.MONITOR_ROUTINES
                or (Has.FORTRAN_IV_NAMES in job.machine.has and key in machines.SYSTEM_FUNCTIONS)
            )
        )
        span = survey.first_uses[key].span
        if name in SUBSTITUTES.values():
            job.caution(
                span, f"{name} is what the conversion calls another routine; rename this one"
            )
        if (
            name != key
            and name in survey.first_uses
            and is_local
            and survey.is_routine(name)
            and name not in survey.dummies
        ):
            self.changed[key] = self.insert(span, integer=is_integer(name))
        elif name in self._clashes and name in SUBSTITUTES and not is_the_systems:
            letter = survey.modes.get(key, "").replace("I", "C")
            self.changed[key] = letter + SUBSTITUTES[name]
        return self.changed.get(key, name)

    def _variable(self, key: str, used: set[str]) -> str:
        job, survey = self._job, self._survey
        is_cut = Has.LONG_NAMES in job.machine.has and not job.level.is_the_1108
        name = key[:_LONGEST_NAME] if is_cut else key
        is_free = name not in used and (name == key or name not in survey.first_uses)
        clashes = name in self._clashes and name not in machines.KEPT_AS_VARIABLES
        if clashes or not is_free or name in SUBSTITUTES.values():
            name = self.insert(survey.first_uses[key].span, integer=is_integer(key))
        if name != key:
            self.changed[key] = name
        return name

    def is_complex_library(self, key: str) -> bool:
        """Whether it is a function of the user's library, called from an I card."""
        return self._new.get(key) == f"C{key[:-1]}"
