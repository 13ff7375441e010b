"""A mistake ends the work on its statement, and the next one is read as usual."""

from collections.abc import Iterator
from contextlib import contextmanager

from nualgol.diagnostics.diagnostic import Note, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span


class Mistake(Exception):
    def __init__(
        self, kind: Compile, span: Span, hint: str, note: Note | None = None, name: str = ""
    ) -> None:
        self.kind, self.span, self.hint, self.note = kind, span, hint, note
        self.name = name or span.brief_name


class AlreadyReported(Exception):
    pass


@contextmanager
def reported(report: Report) -> Iterator[None]:
    try:
        yield
    except Mistake as it:
        report.error(it.kind, it.span, it.hint, note=it.note, name=it.name, line=0)
    except AlreadyReported:
        pass
