"""Reads and writes a string of the Reports. It stays host text, since it is only passed on."""

import re

from nualgol.dialects.spelling import StringForm

_ESCAPES = dict(zip("abfnrtv\\\"'?`\n", [*"\a\b\f\n\r\t\v\\\"'?`", ""], strict=True))
_ESCAPED_BYTE = 0xDC00
"""Added to a byte above ASCII, as Python's surrogateescape does, until its string is complete."""
_ESCAPE = r"\\(?:[0-7]{1,3}|x[0-9A-Fa-f]{1,2}|[\s\S])"


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def read(form: StringForm, text: str, start: int, written: str) -> tuple[str, int] | None:
    """The characters from `start`, which follows an opener, and the end of their closer.

    They are taken from `written`, which is the text before its quotes were made plain.
    """
    escape = _ESCAPE if form.has_escapes else "(?!)"
    opener = form.opener if form.nests else "(?!)"
    depth = 1
    for mark in re.compile(f"{escape}|({form.closer})|({opener})").finditer(text, start):
        depth += bool(mark[2]) - bool(mark[1])
        if not depth:
            return re.sub(escape, _unescaped, written[start : mark.start()]), mark.end()
    return None


def _unescaped(escape: re.Match[str]) -> str:
    """A backslash before anything else stands for itself."""
    code = escape[0][1:]
    if code[0] in "01234567":
        number = int(code, 8)
    elif code[1:]:
        number = int(code[1:], 16)
    else:
        return _ESCAPES.get(code, escape[0])
    return chr(number + _ESCAPED_BYTE if 0x80 <= number <= 0xFF else number)


def with_bytes_decoded(text: str) -> str:
    """Read escaped bytes as UTF-8 where they spell it, and as Latin-1 elsewhere."""
    if text.isascii():
        return text
    decoded = text.encode(errors="surrogateescape").decode(errors="surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda byte: chr(ord(byte[0]) - _ESCAPED_BYTE), decoded)
