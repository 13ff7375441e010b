"""The one rule for every output: it replaces no source file, and nothing else that the run uses.

Files are told apart by their identity on the host, so a link or another spelling of a path makes
no difference.
"""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from enum import Enum, auto
from io import BytesIO

from nualgol.compiler.sources import languages_by_look
from nualgol.host.patterns import lazily
from nualgol.syntax import cards
from univac1108.files import image
from univac1108.files.errors import RefusedError
from univac1108.files.host_file import check_name, is_device

SESSION_HEADER = "COMMENT A SESSION SAVED BY NUALGOL"

_SOURCE_SUFFIXES = (".alg", ".a60", ".rkt", ".asm", ".for", ".f", ".ftn", ".run", ".elt")
_SAMPLE_BYTES = 1 << 20
_PAGE = lazily(r"\s*<(?:!DOCTYPE html|html)\b", re.IGNORECASE)


class Output(Enum):
    """What is to be written, which says what it may take the place of."""

    TEXT = auto()
    """Cards or a printout. They replace any file but a source or a stored file."""
    BOUND = auto()
    """A bound or catalogued file, which checks its own format."""
    REVISION = auto()
    """Cards that a deck itself gives as the new contents of its file, which may be source."""
    PAGE = auto()
    SESSION = auto()


class Safeguard:
    """Knows what one run uses each host file for. A use is named as in "it is also ..."."""

    def __init__(self) -> None:
        self._uses: dict[object, str] = {}
        self._sources: dict[object, str] = {}
        self._folders: list[str] = []

    def protect(self, path: str | int, use: str) -> None:
        """Let no output replace this file, which may be given by its descriptor."""
        self._uses.setdefault(_identity(path), use)

    def protect_program(self, path: str) -> None:
        """Like `protect`, but `:save` may write a session back to where it came from."""
        if os.path.isfile(path) and not _as_text(_start_of(path)).startswith(SESSION_HEADER):
            self.protect(path, "the program")
            self.protect_source(path, "a program that has been loaded")

    def protect_source(self, path: str, use: str) -> None:
        """Like `protect`, but the file may still be bound for reading, or revised by a deck."""
        self._sources.setdefault(_identity(path), use)

    def protect_libraries(self, folders: Iterable[str]) -> None:
        self._folders += folders

    def reserve(self, path: str, use: str) -> None:
        """Keep the file for this one use. Raises RefusedError if it has another."""
        check_name(path)
        if not is_device(path) and (other := self._uses.setdefault(_identity(path), use)) != use:
            raise RefusedError(
                f"cannot use {path} twice in one run, as {other} and as {use}: "
                "one use would overwrite the other"
            )

    def check(self, path: str, output: Output, use: str = "") -> None:
        """Raise RefusedError, naming the reason, unless the output may replace this file."""
        if reason := not is_device(path) and self._objection(path, output, use):
            raise RefusedError(f"cannot write {path}: {reason}")

    def _objection(self, path: str, output: Output, use: str) -> str | None:
        identity = _identity(path)
        if (other := self._uses.get(identity, use)) != use:
            return f"it is also {other}"
        if output is Output.REVISION or not (start := _start_of(path)):
            return None
        if source := self._sources.get(identity) or self._library_with(identity):
            return f"it is {source}"
        if image.is_image(BytesIO(start)):
            return None if output is Output.BOUND else "it is a stored file"
        text = _as_text(start)
        if output is Output.SESSION:
            is_session = text.startswith(SESSION_HEADER)
            return None if is_session else "it exists and is not a saved session"
        if _is_source(path, text):
            return "it is a source file; name another, or remove this one first"
        if output is Output.PAGE and not _PAGE.match(text):
            return "it exists and is not a web page; name another, or remove this one first"
        return None

    def _library_with(self, identity: object) -> str | None:
        for folder in filter(os.path.isdir, self._folders):
            paths = (os.path.join(folder, name) for name in os.listdir(folder))
            if any(_is_named_as_source(it) and _identity(it) == identity for it in paths):
                return f"a source file of the library {folder}"
        return None


def _identity(path: str | int) -> object:
    with suppress(OSError):
        status = os.stat(path)
        return status.st_dev, status.st_ino
    return path if isinstance(path, int) else os.path.realpath(path)


def _start_of(path: str) -> bytes:
    try:
        with open(path, "rb") as stream:
            return stream.read(_SAMPLE_BYTES)
    except (FileNotFoundError, NotADirectoryError):
        return b""
    except OSError as error:
        raise RefusedError(f"cannot write {path}: {error.strerror}") from None


def _as_text(start: bytes) -> str:
    try:
        return cards.with_plain_line_ends(cards.decode(start))
    except cards.NotTextError:
        return ""


def _is_named_as_source(path: str) -> bool:
    return any(it.lower().endswith(_SOURCE_SUFFIXES) for it in (path, os.path.realpath(path)))


def _is_source(path: str, text: str) -> bool:
    return _is_named_as_source(path) or bool(languages_by_look(text))
