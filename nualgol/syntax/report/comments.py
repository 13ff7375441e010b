"""Where the Reports' comments end, and whether one seems to have swallowed a statement."""

import re

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects.stropping import PLAIN, Stropping, bare
from nualgol.host.patterns import lazily

_ENDERS = ("end", "else")
_END_OF_TEXT = "eop"
_STATEMENT = r"[^\W\d][\w\[\], ]*+:=|(?i:out[a-z]+|print|newline) *\("
_LATER_STATEMENT = lazily(rf"\n([^\S\n]*+)(?={_STATEMENT})")
_AFTER_END = lazily(rf":=|{_LATER_STATEMENT.pattern}|\n[^\S\n]*+(?=\w+\(|(?i:\W?(?:for|if)\b))")


class ReportComments:
    """Each method gives the offset where a comment ends."""

    def __init__(self, source: Source, text: str, report: Report, style: Stropping) -> None:
        self._source = source
        self._text = text
        self._report = report
        self._style = style
        # On cards with no semicolon it was punched as a point and a comma.
        self._separator = re.compile(";" if ";" in text else r"\.,")
        self._separator_or_word = re.compile(f"({self._separator.pattern})|{style.word}")

    def through_separator(self, word: Span, previous: str) -> int:
        if previous not in ("SEMI", "BEGIN"):
            hint = "a comment may only follow begin or ;"
            self._report.error(Compile.RESERVED_IDENTIFIER, word, hint)
        separator = self._separator.search(self._text, word.end)
        if not separator:
            self._report.error(Compile.MISSING_DELIMITER, word, "no ; ends this comment")
            return len(self._text)
        last_line = max(word.end, self._text.rfind("\n", word.end, separator.start()))
        lost = _LATER_STATEMENT.match(self._text, last_line, separator.start())
        # The later lines of a real comment are mostly indented more than its first word.
        if lost and len(lost[1]) < word.column:
            self._warn(lost.end(), separator.start(), f"no ; ends the comment at line {word.line}")
        return separator.end()

    def after_end(self, start: int) -> int:
        end = len(self._text)
        for mark in self._separator_or_word.finditer(self._text, start):
            word = mark[0].lower() if self._style is PLAIN else bare(mark[0])
            ends_text = word == _END_OF_TEXT and self._style is not PLAIN
            if (
                mark[1]
                or ends_text
                or word in _ENDERS
                or (self._style.runs_on and word.startswith(_ENDERS))
            ):
                end = mark.start()
                break
        if end < len(self._text) and (lost := _AFTER_END.search(self._text, start, end)):
            self._warn(lost.start() if lost[0] == ":=" else lost.end(), end, "no ; follows the end")
        elif end < len(self._text) and (lost := self._heading(start, end)):
            self._warn(lost.start(), end, "no ; follows the end")
        return end

    def _heading(self, start: int, end: int) -> re.Match[str] | None:
        """A procedure's heading. On the line of the end, `procedure p` may be a true comment."""
        for word in re.compile(self._style.word).finditer(self._text, start, end):
            if bare(word[0]) == "procedure":
                name = re.compile(r"\s*([^\W\d][\w ]*?)\s*(?:\(|\Z)").match(
                    self._text, word.end(), end
                )
                is_new = name and not re.search(
                    rf"\b{re.escape(name[1])}\b", self._text[:start], re.IGNORECASE
                )
                starts_line = re.search(r"\n\s*(?:\S+ +)?\Z", self._text[start : word.start()])
                if (
                    name
                    and is_new
                    and (starts_line or self._style is not PLAIN or " " not in name[1])
                ):
                    return word
        return None

    def _warn(self, start: int, end: int, cause: str) -> None:
        span = Span(self._source, start, end)
        self._report.warning(
            Compile.MISSING_DELIMITER, span, f"this is only a comment, since {cause}"
        )
