"""Writes the characters that a standard stream's encoding lacks, so that they can still be read."""

import codecs
import io
import sys
from functools import partial

_STAND_INS = {
    **{
        "⏨": "e",
        "\N{MULTIPLICATION SIGN}": "*",
        "÷": "%",
        "↑": "^",
        "≤": "<=",
        "≥": ">=",
        "≠": "!=",
    },
    **{"¬": "~", "∧": "&", "\N{LOGICAL OR}": "|", "⊃": "->", "≡": "=="},
}

_printed: dict[str, str] = {}
"""What standard output has lacked, and what it got instead."""


def allow_every_character() -> None:
    for name, stream, record in (("output", sys.stdout, _printed), ("error", sys.stderr, {})):
        if isinstance(stream, io.TextIOWrapper):
            codecs.register_error(f"nualgol-{name}", partial(_stand_in, record))
            stream.reconfigure(errors=f"nualgol-{name}")


def use_utf8() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)


def _stand_in(record: dict[str, str], error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    text = record[character] = _STAND_INS.get(character, ascii(character)[1:-1])
    return text, error.start + 1


def warn_of_stand_ins() -> None:
    """Tell of the first one that standard output got, if it got any."""
    for character, text in [*_printed.items()][:1]:
        print(
            f"nualgol: warning: standard output is in {sys.stdout.encoding}, which lacks "
            f"U+{ord(character):04X}, so that was written as {text}; "
            "PYTHONIOENCODING=utf-8 keeps every character",
            file=sys.stderr,
        )
