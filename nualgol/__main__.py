"""The process behind the `nualgol` command."""

import gc
import os
import sys
from contextlib import suppress
from typing import NoReturn


def script() -> NoReturn:
    """Run the command line. All is closed by its end, so Python's slow tidying up is skipped."""
    gc.disable()  # until `main` has loaded the language
    from nualgol.cli.main import main

    result = main()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(result)


if __name__ == "__main__":
    script()
