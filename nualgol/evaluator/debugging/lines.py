"""How the debugging aids name a line: by its number, and its file if that is not the program's."""

import os

from nualgol.diagnostics.source import Source, Span


class LineNames:
    def __init__(self) -> None:
        self.program = ""
        """The name of the text that is being run."""

    def file_of(self, source: Source) -> str:
        """As in "LINE 3 OF lib.alg". It is empty for the program itself."""
        return "" if source.name == self.program else f" OF {os.path.normpath(source.name)}"

    def line(self, span: Span) -> str:
        return f"LINE {span.row}{self.file_of(span.source) * _is_a_file(span.source)}"

    def prefix(self, span: Span) -> str:
        """As in "lib.alg:3", to stand at the start of a trace."""
        file = self.file_of(span.source).removeprefix(" OF ") * _is_a_file(span.source)
        return f"{file}:{span.row}" if file else str(span.row)


def _is_a_file(source: Source) -> bool:
    """An earlier input of the prompt is none, and nobody knows it by its number."""
    return not source.name.startswith("<input ")
