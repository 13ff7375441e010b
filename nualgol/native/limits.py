"""How much memory the process may still map, where `ulimit -v` limits it."""

import mmap
import sys
from contextlib import suppress


def free_address_space() -> int:
    """In bytes. With no limit, or no way to tell, it is as good as endless."""
    if sys.platform == "linux":
        import resource

        limit = resource.getrlimit(resource.RLIMIT_AS)[0]
        if limit != resource.RLIM_INFINITY:
            with suppress(OSError), open("/proc/self/statm", "rb") as sizes:
                return limit - int(sizes.read().split()[0]) * mmap.PAGESIZE
    return sys.maxsize
