"""A file on the host that one run at a time may replace, wholly or not at all."""

import os
import stat
import sys
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import BinaryIO

from univac1108.files.errors import RefusedError

_NO_LINKS = getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_BINARY", 0)
_LOCK, _NEW = ".nualgol-lock", ".nualgol-new"
_LONGEST_NAME_BYTES = 200
_PAUSES = (0.05, 0.2, 0.5)
"""Before each further try at a rename. On Windows a virus scanner holds a new file for a moment."""


def check_name(path: str) -> None:
    """Raise RefusedError for a name that another file's writer would take for its own."""
    if os.path.realpath(path).lower().endswith((_LOCK, _NEW)):
        raise RefusedError(f"cannot use {path}: a name that ends so is kept for working files")


def is_device(path: str) -> bool:
    """Whether it is a terminal, a pipe or the like, which holds nothing that could be lost."""
    return os.path.exists(path) and not os.path.isfile(path)


class HostFile:
    """`claim` before the first change; then `stage` and `publish`; and `release` in any case."""

    def __init__(self, name: str, before_change: Callable[[], None] = lambda: None) -> None:
        """`before_change` may raise RefusedError, to keep the file as it is."""
        self.name = name
        self._before_change = before_change
        self._path = os.path.realpath(name)
        folder, base = os.path.split(self._path)
        if len(encoded := os.fsencode(base)) > _LONGEST_NAME_BYTES:
            base = f"{base[:20]}{zlib.crc32(encoded):08x}"
        self._lock_path = os.path.join(folder, f".{base}{_LOCK}")
        self._new_path = os.path.join(folder, f".{base}{_NEW}")
        self.is_ours = False
        """Whether this run wrote what it now holds."""
        self._lock: int | None = None
        self._version_read: tuple[int, ...] | None = None
        self._keeps_new_file = False

    @property
    def exists(self) -> bool:
        return os.path.exists(self._path)

    @property
    def existed(self) -> bool:
        return bool(self._version_read)

    @contextmanager
    def reading(self) -> Iterator[BinaryIO | None]:
        """None if there is nothing in it yet."""
        with self._explaining("read"):
            self._version_read = self._version()
            if not self._version_read or not os.path.getsize(self._path):
                yield None
                return
            with open(self._path, "rb") as stream:
                yield stream

    def claim(self) -> None:
        if self._lock is not None:
            return
        check_name(self.name)
        if not self.is_ours:
            self._before_change()
        with self._explaining("write"):
            if self.exists and not os.access(self._path, os.W_OK):
                raise RefusedError(f"cannot write {self.name}: it is read-only")
            while self._lock is None:
                self._lock = self._try_lock()
            if change := self._change_by_others():
                self.release()
                raise RefusedError(change)

    def _change_by_others(self) -> str:
        is_changed = self._version() != self._version_read
        return f"something else has changed {self.name} since this run read it" * is_changed

    def stage(self, write: Callable[[BinaryIO], object]) -> None:
        with self._staging() as stream, self._explaining("write"):
            write(stream)

    @contextmanager
    def _staging(self) -> Iterator[BinaryIO]:
        with self._explaining("write"):
            with suppress(FileNotFoundError):
                os.unlink(self._new_path)  # left by a run that was killed
            stream = open(self._new_path, "xb")  # noqa: SIM115
        try:
            with self._explaining("write"):
                if self.exists:
                    os.chmod(self._new_path, stat.S_IMODE(os.stat(self._path).st_mode))
            yield stream
            with self._explaining("write"):
                stream.flush()
                os.fsync(stream.fileno())
        finally:
            with suppress(OSError):  # all has been flushed, or has failed already
                stream.close()
        with self._explaining("write"):
            if change := self._change_by_others():
                raise RefusedError(f"{change}; {self._set_aside()}")

    def _set_aside(self) -> str:
        """Keep the staged contents under a name of their own, and say which."""
        names = (f"{self._path}.unsaved{number if number > 1 else ''}" for number in count(1))
        free = next(each for each in names if not os.path.lexists(each))
        try:
            os.rename(self._new_path, free)
        except OSError:
            self._keeps_new_file = True
            return f"the new contents are in {self._new_path}, until this file is next written"
        return f"the new contents are in {free}"

    def publish(self) -> None:
        try:
            _rename_patiently(self._new_path, self._path)
        except OSError as error:
            cause = f"cannot replace {self.name}: {error.strerror}"
            raise RefusedError(f"{cause}; {self._set_aside()}") from None
        self.is_ours = True
        with self._explaining("write"):
            self._version_read = self._version()
        with suppress(OSError):  # not every host can sync a folder
            folder = os.open(os.path.dirname(self._path), os.O_RDONLY)
            try:
                os.fsync(folder)
            finally:
                os.close(folder)

    @contextmanager
    def replacing(self) -> Iterator[BinaryIO]:
        """All the steps, for a file that is written whole. An exception leaves it as it was."""
        try:
            with self._explaining("write"):
                self._version_read = self._version()
            self.claim()
            with self._staging() as stream:
                yield stream
            self.publish()
        finally:
            self.release()

    def replace(self, content: bytes) -> None:
        with self.replacing() as stream, self._explaining("write"):
            stream.write(content)

    def release(self) -> None:
        if self._lock is None:
            return
        if not self._keeps_new_file:
            _remove_quietly(self._new_path)
        # Elsewhere the lock must go while it is held. Windows removes only a file that nobody has
        # open, which keeps it from under the next holder just as well.
        is_removed = _remove_quietly(self._lock_path)
        os.close(self._lock)
        if not is_removed:
            _remove_quietly(self._lock_path)
        self._lock, self._keeps_new_file = None, False

    def _version(self) -> tuple[int, ...]:
        """Something that changes when the file is replaced. Empty if there is no file."""
        if self.name.endswith(os.sep):
            raise RefusedError(f"{self.name} names a folder")
        try:
            # A name such as /dev/stdout may lead to a pipe, which has no path.
            status = os.stat(self._path if os.path.exists(self._path) else self.name)
        except FileNotFoundError:
            return ()
        if not stat.S_ISREG(status.st_mode):
            raise RefusedError(f"{self.name} is not an ordinary file")
        return status.st_ino, status.st_size, status.st_mtime_ns

    def _try_lock(self) -> int | None:
        """The host drops the lock when its process dies, so a killed run blocks nobody."""
        lock = os.open(self._lock_path, os.O_RDWR | os.O_CREAT | _NO_LINKS, 0o666)
        try:
            _lock_without_waiting(lock)
        except OSError:
            os.close(lock)
            raise RefusedError(f"another run is writing {self.name}") from None
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(lock), os.stat(self._lock_path)):
                return lock
        os.close(lock)  # its last holder removed it just now
        return None

    @contextmanager
    def _explaining(self, action: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise RefusedError(f"cannot {action} {self.name}: {error.strerror}") from None


def _remove_quietly(path: str) -> bool:
    with suppress(OSError):
        os.unlink(path)
        return True
    return False


def _rename_patiently(old: str, new: str) -> None:
    for pause in _PAUSES:
        with suppress(PermissionError):
            return os.replace(old, new)
        time.sleep(pause)
    return os.replace(old, new)


def _lock_without_waiting(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
