"""Borrows what a run needs from the Python process, and gives it back."""

import gc
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

HOST_FRAMES = 5_000_000
"""Python calls that may be open at once. This bounds the memory that recursion can take."""

_lock = threading.Lock()
_users = 0
_usual = (0, (0, 0, 0))


@contextmanager
def deep_recursion() -> Iterator[None]:
    """The collector is slowed too, since it would walk a big tree again and again as it grows."""
    global _users, _usual
    with _lock:
        if not _users:
            _usual = sys.getrecursionlimit(), gc.get_threshold()
            sys.setrecursionlimit(HOST_FRAMES)
            gc.set_threshold(200_000, 20, 100)
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                sys.setrecursionlimit(_usual[0])
                gc.set_threshold(*_usual[1])


def with_roomy_stack(action: Callable[[], None]) -> None:
    """Run `action` with one large chunk of Python's frame stack ahead of it.

    Python maps a 16 KB chunk when a call outgrows the last one, and unmaps it on return. Recursion
    that swings across such a border runs ten times slower. A frame that asks for just over half
    of a large chunk leaves the rest of it to the calls that follow.
    """
    action()


with_roomy_stack.__code__ = with_roomy_stack.__code__.replace(co_stacksize=1 << 22)


@contextmanager
def catching_interrupts(handler: Callable[[], None]) -> Iterator[bool]:
    """Send Ctrl-C to `handler`, if it would have raised KeyboardInterrupt here. Says if so."""
    is_ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if is_ours:
        signal.signal(signal.SIGINT, lambda number, frame: handler())
    try:
        yield is_ours
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def after(seconds: float | None, action: Callable[[], None]) -> Iterator[None]:
    timer = threading.Timer(min(seconds or 0, threading.TIMEOUT_MAX), action)
    timer.daemon = True
    if seconds is not None:
        timer.start()
    try:
        yield
    finally:
        timer.cancel()
        if seconds is not None:
            timer.join()


def break_main_thread_wait() -> None:
    if sys.platform != "win32":
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
