"""The `nualgol` command."""

import gc
import os
import sys
from collections.abc import Sequence

from nualgol.cli import encoding, parsing, status


def main(arguments: Sequence[str] | None = None) -> int:
    encoding.allow_every_character()
    options = parsing.parse([*(sys.argv[1:] if arguments is None else arguments)])
    try:
        gc.disable()  # loading makes many objects and no garbage
        from nualgol.cli import commands
        from nualgol.host import process  # --help and --version need none of the language

        gc.freeze()
        gc.enable()
        with process.owning_the_process():
            try:
                result = commands.perform(options)
            except KeyboardInterrupt:
                if not process.ending_signal():
                    raise
                result = status.INTERRUPTED
            if not getattr(options, "no_warnings", False):
                encoding.warn_of_stand_ins()
            return status.SIGNALLED + number if (number := process.ending_signal()) else result
    except KeyboardInterrupt:
        print("nualgol: interrupted", file=sys.stderr)
        return status.INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output once more on its way out, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return status.PIPE_CLOSED
