"""Reads the Reports' ALGOL 60, in any stropping, into the tokens that the parser takes.

What a character means depends on the stropping and on the token before, so this is a plain loop
over the tables of the dialect's spelling, not a SLY lexer.
"""

import re
import unicodedata

from nualgol.diagnostics import fixes
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import name_character, nearest_spelling
from nualgol.dialects import LIBRARY_SPELLING
from nualgol.dialects.spelling import StringForm
from nualgol.dialects.stropping import (
    DOUBLE_QUOTES,
    LEADING_UNDERSCORE,
    LOW_LINE,
    PLAIN,
    QUOTATION_MARKS,
    UNDERSCORES,
    bare,
    with_true_quotes,
)
from nualgol.host.patterns import lazily
from nualgol.syntax import constants, tree
from nualgol.syntax.lexer import Rules, Scan, Token, symbol_token
from nualgol.syntax.limits import Watch
from nualgol.syntax.report import strings
from nualgol.syntax.report.comments import ReportComments
from nualgol.syntax.symbols import FOREIGN_WORDS
from nualgol.values.operators import Relation
from univac1108.cards import PLAIN_CHARACTERS

_RELATIONS = {each.value for each in Relation}
_OPERAND_ENDS = {"NAME", "NUMBER", "TEXT", "TRUTH", "CLOSE", "BUS"}
_BEFORE_A_STATEMENT = {"SEMI", "BEGIN", "THEN", "ELSE", "DO", "COLON"}

_ONLY_SIGNS = ",;()[]:=+-*/<>"
"""No word or number starts with these."""

_SPACE = lazily(rf"(?>(?:[\s{LOW_LINE}\u200b\ufeff]++|_(?=\s))*)")
_GO_TO = lazily(r"(?i:go\s+to)\b")
_PLAIN_FRAME = lazily(r"(?i:code(?= +[0-9]+ *;)|eop(?=\s*\Z|\s+code +[0-9]))")
"""Unmarked, these two are keywords only where no name could stand."""
_AFTER_PARAMETER = lazily(r"\s*[),]")
_AFTER_STRING = lazily(rf"\s*(?:[),{DOUBLE_QUOTES}]|\Z)")
_ENDS_STATEMENT = lazily(r"\) *(?:;|\n|\W?(?i:end|else)\b)")
_LINE_ENDS_CALL = lazily(r"\) *; *\n")
_DELIMITER = lazily(r"((?>(?:[^\W\d_]|\s)+))(?::|\.\.)\s*\((?!/)")
_LAST_POINT = lazily(r"\.(?![.,=])(?:[eE#⏨@]([-+]?[0-9]+))?")
_POINT_IN_A_LIST = lazily(_LAST_POINT.pattern.replace(",", ""))
"""Elsewhere a point and a comma are a semicolon."""
_MISREAD_DIGITS = lazily(r"(?i)[OIL][0-9OIL]*\b")
_CODE_NUMBER = lazily(r"\s*[0-9](?:[ 0-9]*[0-9])?")
_SEPARATOR = lazily(r"\s*(?:;|\.,)")
_MARKED_LETTER = lazily(rf"_[A-Za-z]|[^\W\d_]{LOW_LINE}+")
_CHARACTER_HINTS = {
    "$": "statements are separated by ;",
    ".": "a point belongs between digits; is a comma meant?",
    "{": "a block stands between begin and end",
    "}": "a block stands between begin and end",
}


def scan(source: Source, text: str, report: Report, watch: Watch, rules: Rules) -> Scan:
    scanner = _Scanner(source, text, report, rules)
    while scanner.skip(_SPACE) and scanner.at < len(text):
        count, start = len(scanner.tokens), scanner.at
        scanner.next_symbol()
        kind = scanner.previous if len(scanner.tokens) > count else ""
        if not watch.admits(kind, Span(source, start, scanner.at)):
            break
    return scanner.finish()


class _Scanner:
    def __init__(self, source: Source, text: str, report: Report, rules: Rules) -> None:
        self.source, self.report = source, report
        self.spelling = spelling = source.dialect.spelling
        self.style = style = spelling.marks_in(text)
        self.written, self.text = text, with_true_quotes(text)
        self.marked = {**spelling.keywords, **spelling.operator_words, **spelling.marked_words}
        self.comments = ReportComments(
            source, self.text, report, style, give_back=rules is Rules.GIVING_BACK
        )
        self.asides: list[Span] = []
        self.at = 0
        if first_line := re.match(spelling.first_line, text):
            self.asides.append(self.take(first_line.end()))
        self.starts_a_text = True
        """Whether nothing has been read since the start, or since an "EOP"."""
        self.has_begun = self.has_joined = False
        self.tokens: list[Token] = []
        self.garbled_lines: set[int] = set()
        self.brackets: list[str] = []
        """Those that are open: CALL, OPEN or SUB."""
        self.unclosed: set[StringForm] = set()
        self.joins_words = rules is Rules.LOOSE and style is PLAIN
        self.keyword_case: tuple[bool, bool] | None = None
        # An entry at the prompt may have no keyword that shows how it is written.
        marks = (style, *spelling.usual_marks)
        is_quoted, forms = (
            QUOTATION_MARKS in marks,
            (LIBRARY_SPELLING if source.is_library else spelling).strings,
        )
        self.forms = [each for each in forms if each.needs in (None, *marks)]

        gap = r"\s*+" if style is not PLAIN else r"[ \t]*+" if self.joins_words else ""
        tens = "|".join([*spelling.tens, *[f"[{style.quotes}]"] * bool(style.quotes)])
        digits = rf"[0-9](?>(?:{gap}[0-9])*)"
        power = rf"{gap}[-+\N{{MINUS SIGN}}]?{gap}{digits}"
        decimal = rf"{digits}(?:{gap}\.{gap}{digits})?|\.{gap}{digits}"
        letters = "[eE]" + '|"' * is_quoted
        self.number = re.compile(
            rf"({decimal})(?:{gap}(?:{tens}|{letters})({power}))?|(?:{tens})({power})"
        )
        self.unfinished = re.compile(rf"\.(?![.,=])|{'|'.join(spelling.tens)}")
        self.word = re.compile(style.word)
        rest = r"(?:[^\W_]|_(?=[^\W_](?!_)))" if style is UNDERSCORES else r"\w"
        if style is LEADING_UNDERSCORE:
            rest = (
                rf"(?:[^\W_]|(?<=[^\W_])_(?!(?i:{'|'.join(filter(str.isalpha, self.marked))})\b))"
            )
        self.name = re.compile(rf"[^\W\d_](?!{LOW_LINE})(?>(?:{gap}{rest}(?!{LOW_LINE}))*)")
        self.next_word = re.compile(r"[ \t]+(\w+)")
        signs = sorted(spelling.signs, key=len, reverse=True)
        self.sign = re.compile("|".join(gap.join(map(re.escape, sign)) for sign in signs))

    @property
    def previous(self) -> str:
        return self.tokens[-1].type if self.tokens else "SEMI"

    def skip(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at)
        self.at = match.end() if match else self.at
        return match

    def take(self, end: int) -> Span:
        start, self.at = self.at, end
        return Span(self.source, start, end)

    def garbled(self, kind: Compile, span: Span, hint: str) -> None:
        if span.row not in self.garbled_lines:
            self.report.error(kind, span, hint)
        self.garbled_lines.add(span.row)

    def next_symbol(self) -> None:
        first = self.text[self.at]
        if first in _ONLY_SIGNS and first not in self.spelling.string_quotes and self.delimiter():
            return
        if first.isalpha() and self.style is PLAIN and self.plain_word():
            return
        found = (
            self.keyword()
            or self.string()
            or self.constant()
            or self.identifier()
            or self.delimiter()
            or self.misspelt_keyword()
            or self.unclosed_string()
        )
        if not found:
            span = self.take(self.at + 1)
            hint = f"{name_character(span.text)} means nothing outside a string or a comment"
            if self.unfinished.match(span.text) and span.text != ".":
                self.garbled(Compile.ILLEGAL_NUMBER, span, "digits must follow the ten")
            else:
                self.garbled(Compile.ILLEGAL_CHARACTER, span, _CHARACTER_HINTS.get(span.text, hint))

    def finish(self) -> Scan:
        """Complete the strings. A text with a PDF's blanks in its code has them in those too."""
        pasted = {ord(c): PLAIN_CHARACTERS[ord(c)] for c in "\N{NO-BREAK SPACE}\N{MINUS SIGN}"}
        end, is_pasted = 0, False
        for token in () if self.text.isascii() else self.tokens:
            code = self.text[end : token.span.start if token.type == "TEXT" else token.span.end]
            is_pasted |= not code.isascii() and code.translate(pasted) != code
            end = token.span.end
        changes = pasted if is_pasted else {}
        for index, token in enumerate(self.tokens):
            if isinstance(token.value, tree.Text) and not token.value.text.isascii():
                text = strings.with_bytes_decoded(token.value.text.translate(changes))
                self.tokens[index] = token._replace(value=tree.Text(text, token.span))
        return Scan(self.tokens, self.garbled_lines, self.asides, self.comments.has_swallowed)

    # Words

    def plain_word(self) -> bool:
        if not (match := self.word.match(self.text, self.at)):
            return False
        word, previous = match[0].lower(), self.previous
        if word == "go" and (whole := _GO_TO.match(self.text, self.at)):
            self.symbol("GOTO", self.take(whole.end()))
        elif (
            word in ("code", "eop")
            and previous == "SEMI"
            and _PLAIN_FRAME.match(self.text, self.at)
        ):
            self.symbol(word.upper(), self.take(match.end()))
        elif spelling := self.plain_keyword(match[0], previous in _OPERAND_ENDS):
            self.symbol(spelling, self.take(match.end()))
        else:
            self.identifier()
        return True

    def keyword(self) -> bool:
        """One that is marked."""
        if self.style is PLAIN or not (match := self.word.match(self.text, self.at)):
            return False
        word, end = bare(match[0]), match.end()
        if not self.style.runs_on:
            is_string = (
                self.style.quotes
                and self.previous in ("OPEN", "COMMA")
                and _AFTER_PARAMETER.match(self.text, end)
            )
            spelling = (
                None if is_string and word not in ("true", "false") else self.marked.get(word)
            )
        else:
            word = max((each for each in self.marked if word.startswith(each)), key=len, default="")
            letters = [each.end() for each in _MARKED_LETTER.finditer(match[0])]
            spelling, end = self.marked.get(word), self.at + letters[len(word) - 1]
        if spelling:
            self.symbol(spelling, self.take(end))
        return bool(spelling)

    def plain_keyword(self, written: str, follows_operand: bool) -> str | None:
        word = written.lower()
        spelling = self.spelling.keywords.get(word)
        if follows_operand and not spelling:
            spelling = self.spelling.operator_words.get(word)
        if spelling and self.joins_words:
            if len(word) == 2 and spelling in _RELATIONS:
                return None  # too likely a part of a name
            case = written[0].isupper(), written[-1].isupper()
            self.keyword_case = self.keyword_case or case
            return spelling if case == self.keyword_case or word == "boolean" else None
        return spelling

    def misspelt_keyword(self) -> bool:
        match = self.word.match(self.text, self.at)
        if not match or self.style is PLAIN:
            return False
        span, guess = self.take(match.end()), nearest_spelling(bare(match[0]), self.marked)
        if (own := FOREIGN_WORDS.get(bare(match[0]).upper(), "").lower()) in self.marked:
            guess = own
        if guess:
            hint, fix = (
                f"did you mean {self.style.mark(guess)}?",
                fixes.replacing(span, guess.upper()),
            )
            self.report.error(Compile.WRONG_DELIMITER, span, hint, fix=fix)
            self.symbol(self.marked[guess], span)
        else:
            self.garbled(Compile.WRONG_DELIMITER, span, f"ALGOL 60 has no keyword {bare(match[0])}")
        return True

    def symbol(self, spelling: str, span: Span) -> None:
        if spelling == "COMMENT":
            self.asides.append(
                span.to(self.take(self.comments.through_separator(span, self.previous)))
            )
        elif spelling == "CODE":
            self.code(span)
        elif spelling == "EOP":
            self.tokens += [symbol_token("$", span._replace(end=span.start))] * (
                self.previous != "SEMI"
            )
            self.asides.append(span)
            self.starts_a_text = True
        else:
            self.starts_a_text = False
            self.tokens.append(symbol_token(spelling, span))
            self.has_begun |= spelling == "BEGIN"
            self.pair_brackets()
            if spelling == "END":
                end, lacks_separator = self.comments.after_end(self.at)
                self.asides.append(self.take(end))
                self.tokens += [symbol_token("$", self.take(end))] * lacks_separator

    def code(self, word: Span) -> None:
        """Read "CODE" and its number: a procedure's body, or else what heads a library text."""
        number = self.skip(_CODE_NUMBER)
        span = word._replace(end=number.end() if number else word.end)
        if self.starts_a_text:
            self.skip(_SEPARATOR)
            self.asides.append(word._replace(end=self.at))
        else:
            self.tokens.append(Token("NAME", tree.Name("code", span), span))

    def identifier(self) -> bool:
        match = (self.word if self.style is PLAIN else self.name).match(self.text, self.at)
        if not match:
            return False
        end = match.end()
        while self.joins_words and (more := self.next_word.match(self.text, end)):
            if self.plain_keyword(more[1], True) or _GO_TO.match(self.text, more.start(1)):
                break
            end = more.end()
        span = self.take(end)
        if end > match.end():
            self.warn_of_blanks(span)
        key = self.text[span.start : end]
        if not (key.isascii() and key.isalnum()):
            key = unicodedata.normalize("NFKC", "".join(key.split()))
        self.tokens.append(Token("NAME", tree.Name(key, span), span))
        return True

    def warn_of_blanks(self, span: Span) -> None:
        if not self.has_joined:
            self.has_joined = True
            hint = "the program compiles only if such words are joined"
            self.report.warning(Compile.BLANKS_IGNORED, span, hint)

    # Constants

    def constant(self) -> bool:
        if not (match := self.number.match(self.text, self.at)):
            return False
        span = self.take(match.end())
        digits, power = (
            "".join((part or "").translate(PLAIN_CHARACTERS).split())
            for part in (match[1], match[2] or match[3])
        )
        if self.joins_words and len(match[0].split()) > 1:
            self.warn_of_blanks(span)
        elif re.search(r"\S {4,}[0-9]{3}", match[0]):
            hint = "if this is a sequence number, give --columns 72"
            self.report.warning(Compile.BLANKS_IGNORED, span, hint)
        point = _POINT_IN_A_LIST if self.brackets else _LAST_POINT
        if digits.isdigit() and not power and (rest := self.skip(point)):
            span, power = span._replace(end=self.at), rest[1] or ""
            hint = f"digits should follow a decimal point; this is read as {digits}.0"
            if not _MISREAD_DIGITS.match(self.text, self.at):  # for those the parser has an error
                self.report.warning(Compile.ILLEGAL_NUMBER, span, hint + rest[0][1:])
            digits += ".0"
        if rest := self.skip(self.unfinished):
            what = "a decimal point" if rest[0] == "." else "the ten"
            span = span._replace(end=self.at)
            self.garbled(Compile.ILLEGAL_NUMBER, span, f"digits must follow {what}")
        value = constants.number_from(digits, power, span, self.report, is_long=False)
        self.tokens.append(Token("NUMBER", value, span))
        return True

    def string(self) -> bool:
        for form in self.forms if self.text[self.at] in self.spelling.string_quotes else ():
            opener = re.compile(form.opener).match(self.text, self.at)
            if not opener or form in self.unclosed:
                continue
            if len(opener[0]) == 3 and _ENDS_STATEMENT.match(self.text, opener.end()):
                continue  # it is a whole string, of one parenthesis
            found = strings.read(form, self.text, opener.end(), self.written)
            if not found:
                self.unclosed.add(form)  # or each later opener would search the whole text again
            elif len(opener[0]) > 1 or self.is_meant_as_string(found[1]):
                text, span = found[0], self.take(found[1])
                if not self.spelling.strings_keep_line_ends and "\n" in span.text:
                    text = text.replace("\n", "")
                if self.tokens and isinstance(before := self.tokens[-1].value, tree.Text):
                    text, span = before.text + text, self.tokens.pop().span.to(span)
                self.tokens.append(Token("TEXT", tree.Text(text, span), span))
                return True
        return False

    def is_meant_as_string(self, end: int) -> bool:
        """A lost quote makes a string run over lines, and the stropping's quote has other uses."""
        written = self.text[self.at : end]
        if written[0] in self.style.quotes and self.previous not in ("OPEN", "COMMA", "TEXT"):
            return False
        if "\n" not in written and written[0] not in self.style.quotes:
            return True
        return bool(_AFTER_STRING.match(self.text, end)) and not _LINE_ENDS_CALL.search(written)

    def unclosed_string(self) -> bool:
        if self.text[self.at] not in self.spelling.string_quotes:
            return False
        line = re.compile(r".[^\n]*?(?=\)\s*(?:;|$)|$)", re.MULTILINE).match(self.text, self.at)
        assert line
        span = self.take(line.end())
        is_keyword = span.text[0] in self.style.quotes and self.previous not in ("OPEN", "COMMA")
        what = "keyword" if is_keyword else "string"
        self.garbled(Compile.UNCLOSED_STRING, span, f"a quote of this {what} is missing")
        self.tokens.append(Token("TEXT", tree.Invalid(span), span))
        return True

    # Signs

    def delimiter(self) -> bool:
        if not (match := self.sign.match(self.text, self.at)):
            return False
        sign, span = "".join(match[0].split()), self.take(match.end())
        follows_operand = self.previous in _OPERAND_ENDS
        special = (
            self.spelling.signs_after_an_operand
            if follows_operand
            else self.spelling.signs_before_an_operand
        )
        spelling = special.get(sign) or self.spelling.signs[sign]
        if sign == "!" and self.previous in ("SEMI", "BEGIN") and self.has_begun:
            spelling = "COMMENT"
        elif spelling == ")" and self.skip_parameter_delimiter():
            spelling, span = ",", span._replace(end=self.at)
        elif spelling == ":":
            self.make_numeric_label()
        self.symbol(spelling, span)
        return True

    def pair_brackets(self) -> None:
        kind = self.previous
        if kind in ("OPEN", "SUB"):
            is_a_call = kind == "OPEN" and [it.type for it in self.tokens[-2:-1]] == ["NAME"]
            self.brackets.append("CALL" if is_a_call else kind)
        elif kind in ("CLOSE", "BUS"):
            del self.brackets[-1:]
        elif kind in ("SEMI", "BEGIN", "END"):
            self.brackets.clear()

    def skip_parameter_delimiter(self) -> bool:
        match = _DELIMITER.match(self.text, self.at) if self.brackets[-1:] == ["CALL"] else None
        words = match[1].lower().split() if match else []
        # In A[F(N) DIV K : (M)] the same characters are a bound pair.
        if not words or (
            self.brackets[-2:-1] == ["SUB"] and words[0] in self.spelling.operator_words
        ):
            return False
        return bool(self.skip(_DELIMITER))

    def make_numeric_label(self) -> None:
        before = self.tokens[-2].type if len(self.tokens) > 1 else "SEMI"
        if self.previous == "NUMBER" and before in _BEFORE_A_STATEMENT and not self.brackets:
            number = self.tokens[-1]
            if label := tree.as_label(number.value):
                self.tokens[-1] = Token("NAME", label, number.span)
