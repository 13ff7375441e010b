"""Lets one thread at a time use an interpreter."""

import threading
from typing import Self


class Turns:
    """Other threads wait. The thread whose turn it is comes back only through a callback."""

    def __init__(self) -> None:
        self.looking = threading.RLock()
        """Held for a look at the variables, which is safe from a callback too."""
        self._is_taken = False

    def taken(self, action: str) -> Self:
        """Wait for the turn, which the `with` that must follow gives back."""
        self.looking.acquire()
        if self._is_taken:
            self.looking.release()
            raise RuntimeError(
                f"cannot {action} from inside a callback of the same interpreter, which is "
                "still running; a callback may read variables and call interrupt()"
            )
        return self

    def __enter__(self) -> None:
        self._is_taken = True

    def __exit__(self, *exception: object) -> None:
        self._is_taken = False
        self.looking.release()
