"""Diagnostics and complaints on standard error."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable

from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import render


def complain(message: str) -> None:
    print(f"nualgol: {message}", file=sys.stderr)


def show(diagnostics: Iterable[Diagnostic], options: Namespace) -> None:
    if sys.stderr is None:
        return
    colour = (
        sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )
    for diagnostic in diagnostics:
        if diagnostic.is_error or not options.no_warnings:
            sys.stderr.write(render(diagnostic, colour))
