"""The options that a text gives for its own reading: `comment nualgol: --dialect x1 --double;`"""

import re
from collections.abc import Sequence

from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import either, listed
from nualgol.dialects import DIALECTS, Dialect
from nualgol.dialects.stropping import bare
from nualgol.host.patterns import lazily
from nualgol.syntax import cards

_OPTIONS = lazily(r"(?i)nualgol\s*:\s*+(?=[-\u2013\u2014])((?:(?!\.,)[^;$])*)")
_MISWRITTEN = lazily(
    r"(?i)nualgol(?:\s*:\s*(?=\w)|\s+)"
    r"(?:[-\u2013\u2014]*(?:(?:dialect|columns)[\s=]+\w+\b|double)[\s,]*)+(?=[;$]|\.,)"
)
"""Options without the colon or the dashes."""
_WORD = lazily(r"[^\s=]+")
_ASIDES = r"(?>(?:[0-9:.)|]|(?:comment|option|set)(?>(?:(?!\.,)[^;$])*)(?:[;$]|\.,))*)"
_WHAT_MAY_PRECEDE = lazily(rf"(?:#langalgol60)?{_ASIDES}(?:begin{_ASIDES})?comment")
_LONGEST_OPENING = 20_000


def as_written(dialect: Dialect, *, is_double: bool) -> str:
    """What follows COMMENT, in a text that is to be read so."""
    return f"nualgol: --dialect {dialect.name}" + " --double" * is_double


def _starts_a_comment(words: re.Match[str]) -> bool:
    return bare(words.string[max(0, words.start() - 100) : words.start()]).endswith("comment")


class OwnOptions:
    """They can only say how the text is to be read, so a text cannot reach a file by them."""

    def __init__(self, source: Source) -> None:
        self._values: dict[str, str] = {}
        self._report = report = Report()
        text = source.text
        may_have_any = "nualgol" in text.lower()
        if may_have_any and cards.has_sequence_numbers(text):
            text = cards.first_columns(text)
        for comment in _OPTIONS.finditer(text) if may_have_any else ():
            before = text[max(0, comment.start() - _LONGEST_OPENING) : comment.start()]
            if _WHAT_MAY_PRECEDE.fullmatch(bare(before)):
                self._read(
                    [Span(source, *it.span()) for it in _WORD.finditer(text, *comment.span(1))]
                )
            elif _starts_a_comment(comment):
                hint = "they count only before the first BEGIN, or just after it"
                report.warning(Compile.OWN_OPTIONS, Span(source, *comment.span()), hint)
        for comment in _MISWRITTEN.finditer(text) if may_have_any else ():
            if _starts_a_comment(comment):
                hint = "they take a colon and dashes, as in nualgol: --dialect x1 --double"
                report.warning(Compile.OWN_OPTIONS, Span(source, *comment.span()), hint)

    def diagnostics(self, others: Sequence[Diagnostic]) -> list[Diagnostic]:
        """Code that the comment has swallowed has its error among the `others`, and none here."""
        swallowed = [
            range(each.span.start, each.span.end)
            for each in others
            if each.is_error and each.kind is Compile.MISSING_DELIMITER
        ]
        found = self._report.diagnostics
        return [it for it in found if not any(it.span.start in code for code in swallowed)]

    def added_to(self, reading: Reading) -> Reading:
        """What the reading already says wins."""
        dialect, columns = (self._values.get(each, "auto") for each in ("--dialect", "--columns"))
        return reading._replace(
            dialect=dialect if reading.dialect == "auto" else reading.dialect,
            columns=columns if reading.columns == "auto" else reading.columns,  # type: ignore[arg-type]
            is_double=reading.is_double or "--double" in self._values,
        )

    def _read(self, words: list[Span]) -> None:
        choices = {"--dialect": [*DIALECTS], "--columns": ["72", "all"], "--double": []}
        while words:
            option = words.pop(0)
            name = re.sub(
                "^[\u2013\u2014]-?", "--", option.text.lower()
            )  # as a word processor has it
            if name not in choices:
                hint = f"a text can give only {listed([*choices])}, and not {option.brief}"
                self._report.error(Compile.OWN_OPTIONS, option, hint)
                return
            value = words.pop(0) if words and choices[name] else option
            if choices[name] and value.text.lower() not in choices[name]:
                self._report.error(
                    Compile.OWN_OPTIONS, value, f"{name} takes {either(choices[name])}"
                )
                return
            self._values[name] = value.text.lower()
