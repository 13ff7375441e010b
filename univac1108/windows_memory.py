"""Memory on Windows that costs nothing until it is used, as it does elsewhere.

Windows charges all of an anonymous mapping against its commit limit at once. A mapping of a file is
not charged, and a sparse temporary file takes no room on the disk until its pages are swapped out.
"""

import ctypes
import mmap
import os
import shutil
import sys
import tempfile
from contextlib import suppress

_LEAST_BYTES = 1 << 24
_SET_SPARSE = 0x900C4

assert sys.platform == "win32"


def mapped(size: int) -> mmap.mmap:
    with suppress(OSError):
        # A page that finds no room on the disk would end the process.
        if _LEAST_BYTES <= size < shutil.disk_usage(tempfile.gettempdir()).free:
            return _in_a_sparse_file(size)
    return mmap.mmap(-1, size)


def _in_a_sparse_file(size: int) -> mmap.mmap:
    import msvcrt

    path = os.path.join(tempfile.gettempdir(), f"nualgol-core-{os.urandom(8).hex()}")
    file = os.open(path, os.O_CREAT | os.O_EXCL | os.O_RDWR | os.O_TEMPORARY | os.O_SHORT_LIVED)
    try:
        handle, written = ctypes.c_void_p(msvcrt.get_osfhandle(file)), ctypes.c_ulong()
        control = ctypes.WinDLL("kernel32").DeviceIoControl
        if not control(handle, _SET_SPARSE, None, 0, None, 0, ctypes.byref(written), None):
            raise OSError("this file system has no sparse files")
        return mmap.mmap(file, size)  # it keeps the file, which goes when it is closed
    finally:
        os.close(file)
