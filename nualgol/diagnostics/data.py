"""A diagnostic as plain data, for JSON."""

from collections.abc import Iterable

from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.source import Span


def as_data(diagnostic: Diagnostic) -> dict[str, object]:
    note, fix = diagnostic.note, diagnostic.fix
    return {
        **_place(diagnostic.span),
        "severity": diagnostic.severity.value,
        "number": diagnostic.number,
        "message": diagnostic.message,
        "hint": diagnostic.hint,
        "note": note and {**_place(note.span), "text": note.text},
        "fix": fix and {**_place(fix.span), "text": fix.text},
    }


def report_of(outcome: str, diagnostics: Iterable[Diagnostic]) -> dict[str, object]:
    return {"outcome": outcome, "diagnostics": [*map(as_data, diagnostics)]}


def _place(span: Span) -> dict[str, object]:
    end = span._replace(start=span.end)
    return {
        "file": span.place[0],
        "line": span.line,
        "column": span.column_in_file,
        "end_line": end.line,
        "end_column": end.column_in_file,
    }
