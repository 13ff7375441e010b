"""Borrows what a run needs from the Python process, and gives it back."""

import _signal  # type: ignore[import-not-found]  # `signal` takes ten times as long, over its enums
import gc
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from types import FrameType
from typing import Any

HOST_FRAMES = 5_000_000
"""Python calls that may be open at once. This bounds the memory that recursion can take."""

_BYTES_A_FRAME = 1000
"""Several times a frame's size: Python does not survive running out of memory in a deep call."""
_ROOMY_STACK_WORDS = 1 << 22
_CALLS_LEFT, _OWN_LIMIT = 2, 3

_ECHO_SECONDS = 1
"""`timeout` and some shells send a signal twice, and the second must not count as impatience."""


def free_address_space() -> int:
    """The bytes that `ulimit -v` still lets the process map. With no limit it is endless."""
    if sys.platform == "linux":
        import resource

        limit = resource.getrlimit(resource.RLIMIT_AS)[0]
        if limit != resource.RLIM_INFINITY:
            with suppress(OSError), open("/proc/self/statm", "rb") as sizes:
                return limit - int(sizes.read().split()[0]) * resource.getpagesize()
    return sys.maxsize


def _affordable_frames() -> int:
    return max(0, min(HOST_FRAMES, free_address_space() // _BYTES_A_FRAME))


class _SharedSetting:
    """A setting of the whole process, changed for as long as any thread needs it."""

    def __init__(self, change: Callable[[], Callable[[], None]]) -> None:
        """`change` makes the change, and returns the function that undoes it."""
        self._change = change
        self._undo: Callable[[], None]
        self._lock = threading.Lock()
        self._users = 0

    def __enter__(self) -> None:
        with self._lock:
            if not self._users:
                self._undo = self._change()
            self._users += 1

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                self._undo()


def _raise_recursion_limit() -> Callable[[], None]:
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(max(usual, deep_recursion.frames))
    return lambda: sys.setrecursionlimit(usual)


def _slow_the_collector() -> Callable[[], None]:
    usual = gc.get_threshold()
    gc.set_threshold(200_000, 20, 100)
    return lambda: gc.set_threshold(*usual)


_high_recursion_limit = _SharedSetting(_raise_recursion_limit)
_slow_collector = _SharedSetting(_slow_the_collector)
_this_thread = threading.local()
_is_owner = False
"""Whether the process is the `nualgol` command, and so has no other threads to mind."""


class deep_recursion:
    """Let this thread nest as many calls as memory allows, up to HOST_FRAMES.

    The collector is slowed too, since it would walk a big tree again and again as it grows. For
    what `is_brief` that is not worth while, and nor is a new look at the free memory.
    """

    frames = 0
    """That memory allowed at the last look."""

    def __init__(self, *, is_brief: bool = False) -> None:
        self._is_brief = is_brief and bool(deep_recursion.frames)

    def __enter__(self) -> None:
        if not self._is_brief:
            deep_recursion.frames = _affordable_frames()
            _slow_collector.__enter__()
        self._counts = counts = None if _is_owner else _counts_of_this_thread()
        if counts is None:
            _high_recursion_limit.__enter__()
        else:
            self._added = self.frames if counts[_CALLS_LEFT] <= counts[_OWN_LIMIT] else 0
            counts[_CALLS_LEFT] += self._added

    def __exit__(self, *exception: object) -> None:
        if self._counts is None:
            _high_recursion_limit.__exit__()
        else:
            self._counts[_CALLS_LEFT] -= self._added
        if not self._is_brief:
            _slow_collector.__exit__()


def _counts_of_this_thread() -> Any:
    """The words that hold this thread's own count of the calls left, or None.

    On Python 3.11 the recursion limit also guards the C stack, so raising it for the whole process
    would let another thread crash in `repr` or `json`. Later versions guard that stack apart.
    """
    if not hasattr(_this_thread, "counts"):
        _this_thread.counts = None
        if sys.version_info < (3, 12) and sys.implementation.name == "cpython":
            import ctypes

            # PyThreadState starts with three pointers and two flags, and 3.11 will not change.
            state = ctypes.PYFUNCTYPE(ctypes.c_void_p)(("PyThreadState_Get", ctypes.pythonapi))()
            start = state + 3 * ctypes.sizeof(ctypes.c_void_p)
            _this_thread.counts = (ctypes.c_int * (_OWN_LIMIT + 1)).from_address(start)
    counts = _this_thread.counts
    return counts if counts and 0 < counts[_OWN_LIMIT] <= sys.getrecursionlimit() else None


def with_roomy_stack(action: Callable[[], None]) -> None:
    """Run `action` with one large chunk of Python's frame stack ahead of it.

    Python maps a 16 KB chunk when a call outgrows the last one, and unmaps it on return. Recursion
    that swings across such a border runs ten times slower. A frame that asks for just over half
    of a large chunk leaves the rest of it to the calls that follow.
    """
    is_affordable = free_address_space() > 64 * _ROOMY_STACK_WORDS
    _in_a_large_frame(action) if is_affordable else action()


def _in_a_large_frame(action: Callable[[], None]) -> None:
    action()


_in_a_large_frame.__code__ = _in_a_large_frame.__code__.replace(co_stacksize=_ROOMY_STACK_WORDS)


class Terminated(KeyboardInterrupt):
    """SIGTERM or SIGHUP came to the `nualgol` command while no program was running."""


_ending: tuple[int, float] | None = None
"""The signal that has told the command to end, and when it came."""
_interrupt_handlers: list[Callable[[], None]] = []


def ending_signal() -> int:
    """The number of the signal that has told the command to end, or 0."""
    return _ending[0] if _ending else 0


def _on_ending_signal(number: int, frame: FrameType | None) -> None:
    global _ending
    if _ending and time.monotonic() - _ending[1] < _ECHO_SECONDS:
        return
    _ending = number, time.monotonic()
    if not _interrupt_handlers:
        raise Terminated
    _interrupt_handlers[-1]()


@contextmanager
def owning_the_process() -> Iterator[None]:
    """Make SIGTERM and SIGHUP stop a run as Ctrl-C does. A library must leave them alone."""
    global _ending, _is_owner
    _is_owner = True
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    with ExitStack() as changes:
        for number in numbers:
            if is_main and signal.getsignal(number) == signal.SIG_DFL:
                changes.callback(signal.signal, number, signal.signal(number, _on_ending_signal))
        try:
            yield
        finally:
            _ending, _is_owner = None, False


class catching_interrupts:
    """Send Ctrl-C to `handler`, if it would have raised KeyboardInterrupt here. Says if so."""

    def __init__(self, handler: Callable[[], None]) -> None:
        self._handler = handler

    def __enter__(self) -> bool:
        self._is_main = threading.get_ident() == threading.main_thread().ident
        usual = signal.default_int_handler
        self._is_ours = self._is_main and _signal.getsignal(signal.SIGINT) is usual
        if self._is_main:
            _interrupt_handlers.append(self._handler)
        if self._is_ours:
            _signal.signal(signal.SIGINT, lambda number, frame: self._handler())
        return self._is_ours

    def __exit__(self, *exception: object) -> None:
        if self._is_main:
            _interrupt_handlers.pop()
        if self._is_ours:
            _signal.signal(signal.SIGINT, signal.default_int_handler)


def after(seconds: float | None, action: Callable[[], None]) -> AbstractContextManager[None]:
    return nullcontext() if seconds is None else _after(seconds, action)


@contextmanager
def _after(seconds: float, action: Callable[[], None]) -> Iterator[None]:
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), action)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


def break_main_thread_wait() -> None:
    if sys.platform != "win32":
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)


def time_of_day() -> float:
    """The seconds since midnight, by the local clock."""
    now = time.time()
    clock = time.localtime(now)
    return (clock.tm_hour * 60 + clock.tm_min) * 60 + clock.tm_sec + now % 1
