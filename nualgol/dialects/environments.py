"""Finds what a dialect's folders and built-in names supply."""

import os
from functools import cache

from nualgol.dialects import released
from nualgol.dialects.record import Dialect
from nualgol.host import resources

_SUFFIX = ".alg"
_PRIVATE = "_"
"""Starts the file's name of a procedure that only the library itself can call."""


@cache
def files_of(dialect: Dialect, *, private: bool = False) -> dict[str, list[str]]:
    """The paths of the files that have each name, in the order of the dialect's folders."""
    found: dict[str, list[str]] = {}
    for folder in (resources.path("stdlib", each) for each in dialect.folders):
        for file in sorted(os.listdir(folder)):
            if file.endswith(_SUFFIX) and file.startswith(_PRIVATE) == private:
                name = dialect.folded(file.removeprefix(_PRIVATE).removesuffix(_SUFFIX))
                found.setdefault(name, []).append(os.path.join(folder, file))
    return found


def spelling_of(key: str, dialect: Dialect) -> str:
    """The spelling under which the environment would have this name."""
    key = key.lower() if dialect.folds_standard_names and not dialect.spelling.ignores_case else key
    return dialect.synonyms.get(key, key)


def supplies(dialect: Dialect, key: str, *, as_released: bool = False) -> bool:
    """Whether the name is in one of the dialect's folders, or among its listed built-in names."""
    name = spelling_of(key, dialect)
    if as_released and name in added_since_the_release(dialect):
        return False
    return name in files_of(dialect) or name in (dialect.built_ins or ())


@cache
def added_since_the_release(dialect: Dialect) -> set[str]:
    old = {dialect.folded(name) for folder in dialect.folders for name in released.names_in(folder)}
    return files_of(dialect).keys() - old - {*(dialect.built_ins or ())}
