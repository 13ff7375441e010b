"""Turns a diagnostic into text: the place, the source line, an underline and a hint."""

import unicodedata
from collections.abc import Callable

from nualgol.diagnostics.diagnostic import CallSite, Diagnostic, Severity
from nualgol.diagnostics.source import Span

_WIDEST_LINE = 120
_BOLD, _DIM, _CYAN = "1", "2", "36"
_COLOURS = {Severity.ERROR: "1;31", Severity.WARNING: "1;35"}


def render(diagnostic: Diagnostic, colour: bool = False) -> str:
    def paint(text: str, style: str) -> str:
        return f"\x1b[{style}m{printable(text)}\x1b[0m" if colour else printable(text)

    def source_excerpt(span: Span, style: str) -> list[str]:
        return _excerpt(str(span.line), *_on_its_line(span), paint, style)

    style = _COLOURS[diagnostic.severity]
    lines = [
        paint(f"{_place(diagnostic.span)}: ", _BOLD)
        + paint(f"{label_of(diagnostic)}: ", style)
        + paint(diagnostic.message, _BOLD),
        *source_excerpt(diagnostic.span, style),
    ]
    if diagnostic.hint:
        lines.append(paint("  hint: ", _CYAN) + printable(diagnostic.hint))
    if note := diagnostic.note:
        lines.append(paint("  note: ", _CYAN) + printable(f"{note.text} at {_place(note.span)}"))
        lines += source_excerpt(note.span, _CYAN)
    if card := diagnostic.card:
        lines.append(paint("  note: ", _CYAN) + printable(f"{card.title}, column {card.start + 1}"))
        lines += _excerpt("", card.text, card.start, card.end, paint, _CYAN)
    lines += [paint(f"  {_call_line(call)}", _DIM) for call in diagnostic.calls]
    return "\n".join(lines) + "\n"


def excerpt_of(span: Span) -> list[str]:
    """Its line, and an underline unless it is all that stands there."""
    text, start, end = _on_its_line(span)
    lines = _excerpt(str(span.line), text, start, end, _plainly, "")
    return lines[: 1 + (text.strip(" \t;$") != text[start:end])]


def _on_its_line(span: Span) -> tuple[str, int, int]:
    """The line in which it starts, and its start and end within that."""
    text, start = span.source.line_text(span.row), span.column - 1
    return text, start, min(start + span.end - span.start, len(text.rstrip()))


def _plainly(text: str, style: str) -> str:
    return printable(text)


def _excerpt(
    label: str, text: str, start: int, end: int, paint: Callable[[str, str], str], style: str
) -> list[str]:
    text, start, end = _windowed(text, start, end)
    before = _width(text[:start].ljust(start))
    marked = _width(text[:end].ljust(end)) - before
    return [
        (paint(f"{label:>5} | ", _DIM) + printable(text.expandtabs())).rstrip(),
        paint(f"{'':>{max(5, len(label))}} | ", _DIM)
        + " " * before
        + paint("^" * max(1, marked), style),
    ]


def label_of(diagnostic: Diagnostic) -> str:
    """Such as "error 24", or "warning" for one that has no number."""
    number = "" if diagnostic.number is None else f" {diagnostic.number}"
    return f"{diagnostic.severity.value}{number}"


def _place(span: Span) -> str:
    return f"{span.place[0]}:{span.line}:{span.column_in_file}"


def _call_line(call: CallSite | int) -> str:
    if isinstance(call, int):
        return f"... {call:,} more ..."
    what = f"name parameter {call.name}, used" if call.by_name else f"{call.name}, called"
    times = f" ({call.times:,} times)" if call.times > 1 else ""
    return f"in {what} at {_place(call.span)}{times}"


def _windowed(text: str, start: int, end: int) -> tuple[str, int, int]:
    """Cut a long line down to the part around the mark."""
    if len(text) <= _WIDEST_LINE:
        return text, start, end
    left = max(0, min(start - _WIDEST_LINE // 3, len(text) - _WIDEST_LINE))
    right = left + _WIDEST_LINE
    head = "..." if left else ""
    tail = "..." if right < len(text) else ""
    shift = len(head) - left
    return head + text[left:right] + tail, start + shift, min(end, right) + shift


def printable(text: str) -> str:
    """A user's text must not steer the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text.expandtabs()
    )
