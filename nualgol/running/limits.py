"""The limits on a run that need more than a timer."""

import time
from collections.abc import Callable

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from univac1108.paper import Write


def out_of_time(seconds: float) -> Fault:
    return Fault(Run.TIME_LIMIT, f"the program was still running here after {seconds:g} s")


class OutputLimit:
    """Lets so many bytes through to a printer, counted in UTF-8, and then stops the run."""

    def __init__(self, write: Write, most_bytes: int, stop: Callable[[Fault], object]) -> None:
        self.fault: Fault | None = None
        self._write, self._stop = write, stop
        self._most = self._left = most_bytes

    def is_within(self, size: int) -> bool:
        """Whether so many more bytes would pass it."""
        return size > self._left

    def write(self, text: str) -> None:
        data = text.encode(errors="replace")
        if len(data) <= self._left:
            self._left -= len(data)
            self._write(text)
            return
        self._write(data[: self._left].decode(errors="ignore"))
        hint = f"the program had printed its limit of {self._most:,} bytes"
        self._left, self.fault = 0, Fault(Run.OUTPUT_LIMIT, hint)
        self._stop(self.fault)


class Deadline(list[Fault]):
    """An alarm that looks at the clock itself, for a browser, which has no threads."""

    def __init__(self, seconds: float, fault: Fault) -> None:
        self._end, self._fault = time.monotonic() + seconds, fault

    def __bool__(self) -> bool:
        if not len(self) and time.monotonic() > self._end:
            self.append(self._fault)
        return len(self) > 0
