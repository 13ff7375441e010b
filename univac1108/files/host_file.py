"""A file on the host that one run at a time may replace, wholly or not at all."""

import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from univac1108.files.errors import RefusedError

_NO_LINKS = getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_BINARY", 0)


class HostFile:
    """`claim` before the first change; then `stage` and `publish`; and `release` in any case."""

    def __init__(self, name: str, before_change: Callable[[], None] = lambda: None) -> None:
        """`before_change` may raise RefusedError, to keep the file as it is."""
        self.name = name
        self._before_change = before_change
        self._path = os.path.realpath(name)
        folder, base = os.path.split(self._path)
        self._lock_path = os.path.join(folder, f".{base}.lock")
        self._new_path = os.path.join(folder, f".{base}.new")
        self.is_ours = False
        """Whether this run wrote what it now holds."""
        self._lock: int | None = None
        self._version_read: tuple[int, ...] | None = None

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
        if not self.is_ours:
            self._before_change()
        with self._explaining("write"):
            if self.exists and not os.access(self._path, os.W_OK):
                raise RefusedError(f"cannot write {self.name}: it is read-only")
            while self._lock is None:
                self._lock = self._try_lock()
            self._check_unchanged()

    def _check_unchanged(self) -> None:
        if self._version() != self._version_read:
            self.release()
            raise RefusedError(f"something else has changed {self.name} since this run read it")

    def stage(self, write: Callable[[BinaryIO], object]) -> None:
        with self._explaining("write"):
            with suppress(FileNotFoundError):
                os.unlink(self._new_path)  # left by a run that was killed
            with open(self._new_path, "xb") as stream:
                if self.exists:
                    os.chmod(self._new_path, stat.S_IMODE(os.stat(self._path).st_mode))
                write(stream)
                stream.flush()
                os.fsync(stream.fileno())
            self._check_unchanged()

    def publish(self) -> None:
        with self._explaining("write"):
            os.replace(self._new_path, self._path)
            self.is_ours = True
            self._version_read = self._version()
        with suppress(OSError):  # not every host can sync a folder
            folder = os.open(os.path.dirname(self._path), os.O_RDONLY)
            try:
                os.fsync(folder)
            finally:
                os.close(folder)

    def replace(self, content: bytes) -> None:
        """All the steps at once, for a file that is written whole."""
        try:
            with self._explaining("write"):
                self._version_read = self._version()
            self.claim()
            self.stage(lambda stream: stream.write(content))
            self.publish()
        finally:
            self.release()

    def release(self) -> None:
        if self._lock is not None:
            for leftover in (self._new_path, self._lock_path):
                with suppress(OSError):
                    os.unlink(leftover)
            os.close(self._lock)
            self._lock = None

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


def _lock_without_waiting(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
