"""The names that need no declaration (2.5.2), by what they are."""

from typing import NamedTuple

from nualgol.checked.primitives import Lowered, Primitive, Served
from nualgol.checked.tree import DeviceKind, Verb
from nualgol.diagnostics.source import Source
from nualgol.dialects import Dialect, environments
from nualgol.values.functions import FUNCTIONS
from nualgol.values.types import INTEGER, REAL

DEVICES = set(DeviceKind.__members__)
MARKS = {"KEY", "EOF", "EOI"}
RESULTS = {
    **dict.fromkeys(("MAX", "MIN"), REAL),
    **dict.fromkeys(("CLOCK", "TIME", "DRUMPOS", "FILEINDEX"), INTEGER),
}
NOT_IMPLEMENTED = {"CHAIN"}

BUILT_INS = {
    *FUNCTIONS,
    *DEVICES,
    *MARKS,
    *RESULTS,
    *NOT_IMPLEMENTED,
    *Verb.__members__,
    "MARGIN",
}
"""Those of the NU ALGOL manual that are not written in ALGOL."""

PRIMITIVES, SERVICES = Lowered.__members__, Served.__members__
"""These are known only within the library."""


def primitive(name: str) -> Primitive | None:
    return PRIMITIVES.get(name) or SERVICES.get(name)


class InStdlib(NamedTuple):
    """A standard procedure that is written in ALGOL."""

    name: str
    paths: list[str]


def standard_names(dialect: Dialect) -> list[str]:
    """All that a program need not declare, as the dialect spells them."""
    built_ins = BUILT_INS if dialect.built_ins is None else dialect.built_ins
    return sorted(
        {*built_ins, *environments.files_of(dialect), *filter(str.isalpha, dialect.synonyms)}
    )


def standard_name(key: str, source: Source) -> InStdlib | str | None:
    """What a name stands for where nothing declares it. A built-in one is given in capitals."""
    dialect = source.dialect
    if source.is_library:
        if key.upper() in PRIMITIVES or key.upper() in SERVICES:
            return key.upper()
        if paths := environments.files_of(dialect, private=True).get(key):
            return InStdlib(key, paths)
    if dialect.withholds(key, source.text):
        return None
    name = environments.spelling_of(key, dialect)
    if paths := environments.files_of(dialect).get(name):
        return InStdlib(name, paths)
    built_ins = BUILT_INS if dialect.built_ins is None else dialect.built_ins
    return name.upper() if name in built_ins else None
