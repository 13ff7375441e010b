"""The C library's mathematics: the very functions behind Python's `math`, so the bits agree."""

import ctypes
import sys
from functools import cache

from nualgol.native.builder import FLOAT, Operand

_LIBRARY = "ucrtbase" if sys.platform == "win32" else None


@cache
def _address(name: str) -> int:
    return ctypes.cast(ctypes.CDLL(_LIBRARY)[name], ctypes.c_void_p).value or 0


def call(name: str, *arguments: Operand) -> Operand:
    """By address, since LLVM would rewrite calls that it knew by name."""
    return arguments[0].code.call(FLOAT, _address(name), *arguments)
