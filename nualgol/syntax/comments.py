"""Finds where comments end, and notices one that has swallowed a statement for want of a `$`."""

import re

from nualgol.diagnostics import fixes
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.host.patterns import lazily

_STATEMENT_END = lazily(r"[$;]")
_END_COMMENT_END = lazily(r"[$;]|\b(?i:END|ELSE)\b|\Z")
_STATEMENT = r"\w+ *(?:[(\[].*[)\]] *)?:?=|(?i:WRITE|READ) *\("
_HEADING = r"(?i:(?:\w+ +)?PROCEDURE +(\w+) *(?:\(.*|\Z))"
_AFTER_END = (
    rf"[^\S\n]*(?={_STATEMENT}|{_HEADING})"
    r"|(?!\s*(?i:COMMENT)\b)[^\n]*\n\s*(?=\S)(?!(?i:COMMENT)\b)"
)
_CODE_LINE = (
    rf"{_STATEMENT}|(?i:(?:END|BEGIN|GO *TO +\w+|(?:\w+ +)?PROCEDURE +\w+) *$"
    r"|BEGIN +(?:INTEGER|REAL2?|BOOLEAN|COMPLEX|ARRAY|STRING|COMMENT|\w+ *(?::?=|\())"
    r"|(?:INTEGER|REAL2?|BOOLEAN|COMPLEX) +\w+(?: *, *\w+)* *$"
    r"|(?:\w+ +)?(?:ARRAY|PROCEDURE|STRING|FORMAT) +\w+ *[(\[,]|FOR +\w+ *:?=|IF .* THEN\b)"
)
_FOREIGN = r"(?://|#|--).*|(?s:/\*.*?\*/|\(\*.*?\*\))|\{[^=;$(\n]*\}"


class Comments:
    """Each method takes the offset where a comment's text starts, and gives where it ends.

    With `give_back`, a swallowed statement is an error, and the comment ends before it.
    """

    def __init__(self, source: Source, text: str, report: Report, *, give_back: bool) -> None:
        self._source = source
        self._text = text
        self._report = report
        self._give_back = give_back
        self.has_swallowed = False

    def through_separator(self, word: Span, start: int) -> int:
        separator = _STATEMENT_END.search(self._text, start)
        end = separator.start() if separator else len(self._text)
        name, line_end = word.text.upper(), self._text.find("\n", start, end)
        while line_end >= 0:
            line_start, line_end = line_end + 1, self._text.find("\n", line_end + 1, end)
            line = self._text[line_start : end if line_end < 0 else line_end]
            indent = len(line) - len(line.lstrip())
            # The later lines of a real comment are mostly indented more than its first word.
            if indent < word.column and re.match(_CODE_LINE, line.strip()):
                cause = f"no $ ends the {name} at line {word.line}"
                if self._swallowed(line_start + indent, end, cause):
                    return line_start
                break
        if not separator:
            self._report.error(Compile.MISSING_DELIMITER, word, f"no $ ends this {name}")
        return separator.end() if separator else end

    def after_end(self, start: int) -> tuple[int, bool]:
        """Also says whether a `$` is to be supplied."""
        end = _END_COMMENT_END.search(self._text, start)
        assert end
        comment = self._text[start : end.start()]
        lost = re.match(_AFTER_END, comment) if comment.strip() else None
        # END PROCEDURE P is a true comment if P has been declared.
        if lost and lost[1] and re.search(rf"(?i)\b{lost[1]}\b", self._text[:start]):
            lost = None
        if lost and self._swallowed(
            start + lost.end(), end.start(), "no $ follows the END before it"
        ):
            return start + lost.end(), True
        return end.start(), False

    def foreign(self, start: int) -> int | None:
        """A comment of some other language, if one starts here."""
        match = re.compile(_FOREIGN).match(self._text, start)
        if match:
            span = Span(self._source, *match.span())
            self._report.error(
                Compile.ILLEGAL_CHARACTER, span, "a comment is written COMMENT ... $"
            )
        return match.end() if match else None

    def _swallowed(self, start: int, end: int, cause: str) -> bool:
        self.has_swallowed = True
        tell = self._report.error if self._give_back else self._report.warning
        span, fix = Span(self._source, start, end), fixes.separator_before(start, self._source)
        tell(Compile.MISSING_DELIMITER, span, f"this is only a comment, since {cause}", fix=fix)
        return self._give_back
