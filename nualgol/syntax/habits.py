"""Recognises the habits of other languages in a text that failed, and gives the ALGOL form.

A habit is a pattern over the text. It counts only where the compiler has found an error, and its
one error then stands for all those within the match and all those about a name that it declares.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.dialects import Dialect
from nualgol.dialects.stropping import PLAIN
from nualgol.syntax.lexer import Token
from nualgol.syntax.parser import NO_STRING_VARIABLES
from nualgol.syntax.reader import Parsed
from nualgol.syntax.symbols import DECLARATORS, FOREIGN_WORDS

_LONGEST_LINE = 400
_MOST_ERRORS = 50
_DIGITS = str.maketrans("lO", "10")
_PIECES = {
    "START": r"(?:^|[;${:]|\b(?:begin|then|else|do)\b['\"]?)\s*+(?P<at>)",
    "NAME": r"(?!(?:end|else|then|do|begin|if)\b)[a-z]\w*+",
    "TYPE": r"(?:integer|real2?|boolean|complex|int|long|float|double|bool)\b",
    "REST": r"(?>(?:(?!\W?\b(?:end|else)\b)[^;$}])*)",
}


class _Habit(NamedTuple):
    pattern: str
    """Its group `at` is where the error is shown, and `name` is what it means to declare."""
    hint: str
    """ALGOL stands between backquotes, and is put in the spelling of the text's dialect."""
    only: Compile | None = None
    """The one kind of error that shows it, if the pattern can be sound ALGOL too."""


_UNDECLARED = Compile.MISSING_DECLARATION
_RESULT = "a procedure gives its result by assigning to its own name: {procedure} `:=` {value}"
_HEADING = (
    "a heading lists only the names, and their types follow it: "
    "`procedure` {name}({formal})`;` {type} {formal}`;`"
)
_PROCEDURE = (
    "write `real procedure` {name}({formal})`;` `value` {formal}`;` `real` {formal}`;` "
    "and then a body that assigns the result to {name}"
)
_UNMARKED = "this text marks its keywords, so write {keyword}"
_LETTERS = "if {digits} is meant, write it in digits: this has the letter l or O"
_FOR = "write `for` {counter} `:= 1 step 1 until 10 do`, and then one statement or a block"

# fmt: off
_HABITS = [
    _Habit(r"START(?P<keyword>go\s*to|if|for|begin|integer|real|boolean|array|procedure)\s+(?P<name>\w+)REST",
           _UNMARKED),
    _Habit(r"[\w)\]]\s+(?P<at>)(?P<keyword>then|else|do|step|until|while|end)\b(?!['\"\u0332])REST", _UNMARKED),
    _Habit(r"(?<![\w.])(?P<at>)(?P<digits>(?-i:[0-9.]*[lO][0-9.lO]*))(?![\w(\[:])", _LETTERS),
    _Habit(r"\bwrite(?:ln)?\s*\(\s*(?P<at>)(?P<name>console|stdout|output|screen|terminal|printer|tty)\s*,",
           "leave out {name}: the values to write need no file or device before them", _UNDECLARED),
    _Habit(r"START(?:def|function|void|sub|func)\s+(?P<name>NAME)\s*\(\s*(?:TYPE\s+)?(?P<formal>NAME)?.*",
           _PROCEDURE),
    _Habit(r"START(?:int|float|double)\s+(?P<name>NAME)\s*\((?:TYPE\s+(?P<formal>NAME).*)?\)\s*\{.*",
           _PROCEDURE),
    _Habit(r"\bprocedure\W?\s*(?P<name>NAME)\s*\(\s*(?:var\s+)?(?P<formal>NAME)[\w\s,]*(?P<at>):\s*\W?(?P<type>TYPE)[^)]*",
           _HEADING),
    _Habit(r"\bprocedure\W?\s*NAME\s*\([^)]*?(?P<at>)\bvar\s+NAME",
           "leave out var: a parameter can be assigned to unless it is listed after `value`"),
    _Habit(r"STARTreturn\s*(?=$|[;$]|\W?(?:end|else)\b)",
           "there is no return; put a label before the procedure's last `end`, and `go to` it",
           _UNDECLARED),
    _Habit(r"STARTreturn\b(?!\s*:?=)\s*(?P<value>REST)", "there is no return; " + _RESULT),
    _Habit(r"STARTresult\s*:?=\s*(?P<value>REST)", _RESULT, _UNDECLARED),
    _Habit(r"START(?:const\s+(?:(?P<type>TYPE)\s+)?)(?P<name>NAME)\s*:?=\s*(?P<value>REST)",
           "there are no named constants; declare {type} {name}`;` and after the declarations "
           "write {name} `:=` {value}"),
    _Habit(r"START(?P<type>(?:int|long|float|double|bool)\b)\s+(?P<name>NAME)\s*:?=\s*(?P<value>REST)",
           "declare it as {type} {name}`;` and after the declarations write {name} `:=` {value}"),
    _Habit(r"START(?P<type>(?:long|double)\b)\s+(?P<name>NAME)\s*(?=[;$])",
           "declare it as {type} {name}`;`"),
    _Habit(r"START(?:var\s+)?(?P<name>NAME)\s*:\s*(?P<type>TYPE)\s*(?=[;$]|$)",
           "the type comes first: {type} {name}`;`"),
    _Habit(r"START(?:var|dim)\s+(?P<name>NAME)\s*(?:[(\[]|:\s*array\b)REST",
           "an array is declared with both its bounds: `real array` {name}`[1:10];`"),
    _Habit(r"START(?:var|dim)\s+(?P<name>NAME)REST",
           "a declaration starts with its type: `real` {name}`;`"),
    _Habit(r"\barray\s+(?P<name>NAME)\s*[(\[].*?[)\]]\s*(?P<at>)of\s+(?P<type>TYPE)",
           "the type comes first: {type} `array` {name}`[1:10];`"),
    _Habit(r"STARTstring\s+(?P<name>NAME)\s*(?=[;$]|$)", NO_STRING_VARIABLES),
    _Habit(r"STARTlet\s+(?P<value>NAME.*?=REST)", "leave out let"),
    _Habit(r"STARTcall\s+(?P<value>NAMEREST)", "a procedure is called by its name alone: {value}"),
    _Habit(r"STARTgosub\s+\w+", "declare a procedure, and call it by its name"),
    _Habit(r"STARTrem\s+\w.*", "a comment is written `comment ...;`"),
    _Habit(r"START(?://|/\*|\(\*|#(?!\s*include)\s*[a-z]).*", "a comment is written `comment ...;`"),
    _Habit(r"^\s*(?P<at>)(?:#\s*include|import\s+\w|from\s+\w+\s+import|uses\s+\w).*",
           "leave this out: the standard procedures need no declaration"),
    _Habit(r"^\s*(?P<at>)program\s+\w+", "a program has no heading; it starts with `begin`"),
    _Habit(r"(?P<at>)\b(?:math|np|numpy)\.(?P<value>\w+)", "write the function's name alone: {value}"),
    _Habit(r"STARTfor\s*\(\s*(?:TYPE\s+)?(?P<counter>NAME)[^;]*;[^;]*;[^)]*\)REST", _FOR),
    _Habit(r"STARTfor\s+(?P<counter>NAME)\s+in\bREST", _FOR),
    _Habit(r"STARTfor\s+(?P<counter>NAME)\s*:?=.*?\bdownto\b",
           "write `for` {counter} `:= 10 step -1 until 1 do`"),
    _Habit(r"(?:^|[;$])\s*(?P<at>)do\b.*?\bwhile\bREST",
           "a loop that tests last is written with a label: `again: ...; if ... then go to again`"),
    _Habit(r"START(?:break|continue|exit)\b(?!\s*:?=)",
           "to leave a loop or skip to its next round, `go to` a label", _UNDECLARED),
    _Habit(r"STARTpass\b(?!\s*:?=)", "to do nothing, write nothing", _UNDECLARED),
    _Habit(r"START(?:case\s+NAME\s+of\b|switch\s*\(|select\s+case\b).*",
           "there is no such statement; write `if ... then ... else if ... then ... else ...`"),
    _Habit(r"(?P<at>)\b(?:elif|elsif|elseif)\bREST", "write `else if`"),
    _Habit(r"(?P<at>)\b(?:endif|fi|od|wend|endfor|endwhile)\b(?=\s*(?:$|[;$]|end\b))",
           "leave this out; to group several statements, put them between `begin` and `end`"),
    _Habit(r"START(?P<value>NAME)\s*\+\+", "write {value} `:=` {value} + 1"),
    _Habit(r"START(?P<value>NAME)\s*--", "write {value} `:=` {value} - 1"),
    _Habit(r"STARTNAME\s*,\s*NAME\s*:?=[^,]*,REST",
           "an assignment has one value; exchange two variables by way of a third"),
    _Habit(r"\w\s*(?P<at>)\?[^;$:]+:REST", "write `if condition then a else b`"),
    _Habit(r"[(=,]\s*[-\w.]+\s+(?P<at>)if\b(?:(?!\bthen\b)[^;$])*\belse\bREST",
           "write `if condition then a else b`"),
    _Habit(r"(?P<at>)\b\w+\s*==\s*\w+", "numbers are compared with a single =", Compile.IMPROPER_TYPE),
    _Habit(r"\]\s*(?P<at>)\[REST", "all the subscripts stand in one pair of brackets: `a[i, j]`"),
    _Habit(r"=\s*(?P<at>)[\[{][^\]}]*,REST",
           "an array is filled one element at a time: `a[1] := 1; a[2] := 2`"),
    _Habit(r"STARTprint\s+(?P<value>[\w\"']REST)", "the parameters stand in parentheses: {print}(...)"),
]
# fmt: on


def explained(found: Sequence[Diagnostic], parsed: Parsed) -> list[Diagnostic]:
    """The diagnostics, with those that a habit accounts for replaced by one about the habit."""
    source, kept = parsed.source, [*found]
    for error in [each for each in found if each.is_error][:_MOST_ERRORS]:
        if error not in kept or error.span.source is not source:
            continue
        for habit, match, stretch in _habits_at(error):
            if own := _diagnostic(habit, match, stretch, error, parsed):
                declared = source.dialect.folded(match.groupdict().get("name") or "")
                kept[kept.index(error)] = own
                kept = [it for it in kept if it is own or not _follows(it, stretch, declared)]
                break
    return kept


def _habits_at(error: Diagnostic) -> Iterator[tuple[_Habit, re.Match[str], Span]]:
    source, row = error.span.source, error.span.row
    line, start = source.line_text(row), source.line_start(row)
    for habit in _HABITS if len(line) <= _LONGEST_LINE else ():
        if habit.only not in (None, error.kind):
            continue
        pattern = re.sub("|".join(_PIECES), lambda piece: _PIECES[piece[0]], habit.pattern)
        for match in re.finditer(pattern, line, re.IGNORECASE):
            stretch = Span(source, start + match.start("at"), start + match.end())
            if stretch.start - (habit.hint is _UNMARKED) <= error.span.start <= stretch.end:
                yield habit, match, stretch


def _follows(other: Diagnostic, stretch: Span, declared: str) -> bool:
    is_within = stretch.start <= other.span.start <= stretch.end
    before = other.span.source.text[max(0, other.span.start - _LONGEST_LINE) : other.span.start]
    is_assigned = declared and re.search(rf"(?i)\b{declared}\s*:?=\s*$", before)
    is_named = "" != declared == other.span.name
    return other.span.source is stretch.source and bool(is_within or is_named or is_assigned)


def _diagnostic(
    habit: _Habit, match: re.Match[str], stretch: Span, error: Diagnostic, parsed: Parsed
) -> Diagnostic | None:
    dialect, procedure = stretch.dialect, _procedure_around(stretch.start, parsed.tokens)
    marks = dialect.spelling.marks_in(parsed.text)
    parts = {"formal": dialect.folded("x"), "type": "real", "value": "..."}
    parts |= {key: text.strip() for key, text in match.groupdict().items() if text}
    is_beside_the_point = {
        _UNMARKED: marks is PLAIN,
        _LETTERS: error.kind in (_UNDECLARED, Compile.ILLEGAL_NUMBER)
        or parts.get("digits", "").isidentifier(),
        _RESULT: not procedure,
        NO_STRING_VARIABLES: dialect.has_string_variables,
    }
    if is_beside_the_point.get(habit.hint):
        return None
    parts["keyword"] = marks.mark("".join(parts.get("keyword", "").split()))
    parts["digits"] = parts.get("digits", "").translate(_DIGITS)
    parts["type"] = _spelled(_type_for(parts["type"], dialect), dialect)
    parts["procedure"] = procedure or dialect.folded("f")
    parts["print"] = dialect.foreign_names.get("PRINT", "print")
    hint = re.sub("`([^`]*)`", lambda code: _spelled(code[1], dialect), habit.hint).format(**parts)
    word = re.compile(r"\w+|\S*").match(stretch.text)
    assert word
    report = Report()
    is_apt = error.kind in (Compile.ILLEGAL_CHARACTER, Compile.WRONG_DELIMITER)
    kind = (
        error.kind if is_apt and error.span.start == stretch.start else Compile.ILLEGAL_CONSTRUCTION
    )
    report.error(kind, stretch._replace(end=stretch.start + word.end()), hint)
    return report.diagnostics[0]


def _type_for(word: str, dialect: Dialect) -> str:
    own = FOREIGN_WORDS.get(word.upper(), word.upper()).lower()
    return own if dialect.has_real2 else own.removesuffix("2")


def _spelled(code: str, dialect: Dialect) -> str:
    code = code.replace(":=", dialect.spelling.becomes).replace(";", dialect.spelling.separator)
    if not dialect.spelling.has_square_subscripts:
        code = code.replace("[", "(").replace("]", ")")
    return dialect.folded(code)


def _procedure_around(offset: int, tokens: Sequence[Token]) -> str:
    """The name of the innermost procedure whose body holds this place, if any."""
    bodies: list[tuple[str, int]] = []
    depth, in_heading = 0, False
    for token, following in pairwise(tokens):
        if token.span.start >= offset:
            break
        depth += (token.type == "BEGIN") - (token.type == "END")
        if token.type == "PROCEDURE" and not in_heading:
            bodies.append((following.span.name, depth))
            in_heading = True
        elif token.type == "SEMI" and in_heading:
            in_heading = following.type in (*DECLARATORS, "VALUE", "LABEL")
        elif token.type == "SEMI" and bodies and bodies[-1][1] >= depth:
            bodies.pop()
    return bodies[-1][0] if bodies else ""
