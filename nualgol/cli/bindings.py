"""The options that give a file name a host file, and the check that no two uses share one."""

import argparse
import os
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

OPTIONS = {
    "file": "a FASTRAND file, or the text of ACARDS, APRINTER or APUNCH",
    "drum": "a word-addressed drum file",
    "tape": "a tape",
}


class NamedPath(NamedTuple):
    name: str
    path: str


def named_path(text: str) -> NamedPath:
    name, _, path = text.partition("=")
    if not name.strip() or not path:
        raise argparse.ArgumentTypeError(f"{text!r} does not have the form NAME=PATH")
    return NamedPath(name, os.path.expanduser(path))


def shared_path(inputs: Sequence[str], outputs: Sequence[str]) -> str | None:
    """An output that is also an input, standard output or another output. - is standard input."""
    seen = {_identity(path) for path in inputs}
    with suppress(OSError):
        seen.add((os.fstat(1).st_dev, os.fstat(1).st_ino))
    for path in outputs:
        identity = _identity(path)
        if identity in seen and (os.path.isfile(path) or not os.path.exists(path)):
            return path
        seen.add(identity)
    return None


def _identity(path: str) -> object:
    with suppress(OSError):
        status = os.fstat(0) if path == "-" else os.stat(path)
        return status.st_dev, status.st_ino
    return os.path.realpath(path)
