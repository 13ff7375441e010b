"""Where the Reports' comments end, and whether one seems to have swallowed a statement."""

import re
from functools import cached_property

from nualgol.diagnostics import fixes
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
_LABEL = r"\w+ *:(?!=)"
_LATER_LABEL = lazily(rf"\n[^\S\n]*+(?={_LABEL})")
_LAST_LINE = lazily(rf"\n[^\S\n]*+(?=(?:{_LABEL} *)?(\S[^\n]*+)\s*\Z)")
_JUMP = lazily(r"goto\w+(?:\[.*\])?")
_WORDS_OF_A_JUMP = 3
_CALL = lazily(r"(\w+) *(\(.*\))?\s*")
_TYPES = ("own", "integer", "real", "boolean", "array", "switch", "value")
_LIST_OF_NAMES = lazily(r"\s*+[^\s,\[]++(?:\s+\w+)?\s*+(?:[,\[][^.]*)?\Z")


class ReportComments:
    """Each method gives the offset where a comment ends.

    With `give_back`, swallowed code is an error, and the comment ends before it.
    """

    def __init__(
        self, source: Source, text: str, report: Report, style: Stropping, *, give_back: bool
    ) -> None:
        self._give_back = give_back
        self.has_swallowed = False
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
        cause = f"no ; ends the comment at line {word.line}"
        # The later lines of a real comment are mostly indented more than its first word.
        is_sure = lost is not None and len(lost[1]) < word.column
        start = self._code_within(word.end, separator.start())
        start = start or (lost.end() if lost and is_sure else None)
        if start and self._swallowed(start, separator.start(), cause, is_sure=is_sure):
            return start
        return separator.end()

    def after_end(self, start: int) -> tuple[int, bool]:
        """Also says whether a semicolon is to be supplied."""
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
        if end == len(self._text):
            return end, False
        lost = (
            _AFTER_END.search(self._text, start, end)
            or self._heading(start, end)
            or self._call_or_jump(start, end)
        )
        label = _LATER_LABEL.search(self._text, start, end)
        places = [self._code_within(start, end), label.end() if label else None]
        if lost:
            line_start = self._text.rfind("\n", start, lost.end()) + 1
            places.append(end - len(self._text[line_start or start : end].lstrip()))
        code = min(filter(None, places), default=None)
        if code and self._swallowed(code, end, "no ; follows the end", is_sure=bool(lost)):
            return code, True
        return end, False

    def _code_within(self, start: int, end: int) -> int | None:
        """Where a block, a heading or a declaration seems to start within a comment."""
        for word in re.compile(self._style.word).finditer(self._text, start, end):
            line_start = self._text.rfind("\n", start, word.start()) + 1
            starts_line = line_start and not self._text[line_start : word.start()].strip()
            words = bare(self._text[word.start() : min(end, word.end() + 40)])
            if words.startswith("begin") and (starts_line or words[5:].startswith(_TYPES)):
                return word.start()
            is_declarator = starts_line and words.startswith((*_TYPES, "procedure"))
            if is_declarator and (
                self._heading(line_start - 1, end)
                or _LIST_OF_NAMES.match(self._text, word.end(), end)
            ):
                return word.start()
        return None

    def _call_or_jump(self, start: int, end: int) -> re.Match[str] | None:
        """A last line that is a jump, or a call that fits the heading of a procedure."""
        if not (line := _LAST_LINE.search(self._text, start, end)):
            return None
        if _JUMP.fullmatch(bare(line[1])) and len(line[1].split()) <= _WORDS_OF_A_JUMP:
            return line
        if not (call := _CALL.fullmatch(line[1])):
            return None
        heading = f"procedure{bare(call[1])}{'(' if call[2] else ';'}"
        return line if heading in self._bare_text else None

    @cached_property
    def _bare_text(self) -> str:
        return bare(self._text)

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

    def _swallowed(self, start: int, end: int, cause: str, *, is_sure: bool) -> bool:
        """Whether it is given back. What may well be prose is mentioned only then."""
        self.has_swallowed = True
        tell = self._report.error if self._give_back else self._report.warning
        if is_sure or self._give_back:
            span, fix = Span(self._source, start, end), fixes.separator_before(start, self._source)
            tell(Compile.MISSING_DELIMITER, span, f"this is only a comment, since {cause}", fix=fix)
        return self._give_back
