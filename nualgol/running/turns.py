"""Lets one thread at a time use an interpreter."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Turns:
    """Other threads wait. The thread whose turn it is comes back only through a callback."""

    def __init__(self) -> None:
        self.looking = threading.RLock()
        """Held for a look at the variables, which is safe from a callback too."""
        self._is_taken = False

    @contextmanager
    def taken(self, action: str) -> Iterator[None]:
        with self.looking:
            if self._is_taken:
                raise RuntimeError(
                    f"cannot {action} from inside a callback of the same interpreter, which is "
                    "still running; a callback may read variables and call interrupt()"
                )
            try:
                self._is_taken = True
                yield
            finally:
                self._is_taken = False
