"""Finds the files that ship with the package: the library and the pages that `:help` reads."""

import os


def path(folder: str, *parts: str) -> str:
    """The path of a shipped file: inside the package when installed, beside it in a checkout."""
    package = os.path.dirname(os.path.dirname(__file__))
    home = package if os.path.isdir(os.path.join(package, folder)) else os.path.dirname(package)
    return os.path.join(home, folder, *parts)
