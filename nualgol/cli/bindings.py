"""The options that give a file name a host file."""

import argparse
import os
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
