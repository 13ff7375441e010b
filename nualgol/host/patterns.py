"""Regular expressions that are compiled at their first use. A short run needs few of them."""

import re
from typing import Any, cast


class _Lazy:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern = pattern
        self._flags = flags

    def __getattr__(self, name: str) -> Any:
        found = vars(self)[name] = getattr(re.compile(self.pattern, self._flags), name)
        return found


def lazily(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """It has a compiled pattern's methods, but cannot be given to the functions of `re`."""
    return cast(re.Pattern[str], _Lazy(pattern, flags))
