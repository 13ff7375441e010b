"""The command `dap`: it runs `debug` for an editor, and sends that all which the run writes."""

import io
import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout

from nualgol.cli import parsing, status
from nualgol.debugger.adapter import Adapter
from nualgol.debugger.wire import Wire


class _Events(io.TextIOBase):
    def __init__(self, adapter: Adapter, category: str) -> None:
        self._adapter, self._category = adapter, category

    def write(self, text: str) -> int:
        self._adapter.output(text, self._category)
        return len(text)


def adapt(perform: Callable[[Namespace], int]) -> int:
    # The wire's thread may still be reading when the process ends, so it must hold no buffer.
    adapter = Adapter(Wire(io.FileIO(sys.stdin.fileno(), closefd=False), sys.stdout.buffer))

    def launch(words: list[str]) -> int:
        with (
            redirect_stdout(_Events(adapter, "stdout")),
            redirect_stderr(_Events(adapter, "stderr")),
        ):
            try:
                options = parsing.parse(["debug", *words])
            except SystemExit:
                return status.USAGE
            options.on_stop = adapter.on_stop
            return perform(options)

    adapter.serve(launch)
    return status.SUCCESS
