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


CHANNELS = range(2, 16)


def channel_path(text: str) -> tuple[int, str]:
    if "=" not in text.strip("="):
        raise argparse.ArgumentTypeError(f"{text!r} does not have the form N=PATH")
    name, path = named_path(text)
    if not (name.isascii() and name.isdigit() and int(name[:9]) in CHANNELS):
        raise argparse.ArgumentTypeError(f"{name!r} is no channel for a file; those are 3 to 15")
    return int(name), path


def with_the_environment(given: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """The channels of the command line, and those that only a variable FILE_N names."""
    named = {number: os.environ.get(f"FILE_{number}") for number in CHANNELS}
    return given + [(n, path) for n, path in named.items() if path and n not in dict(given)]
