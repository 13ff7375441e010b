"""Reads the executable statements. Each reader starts after its keyword."""

import re
from collections.abc import Callable

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import declarations, other_dialects, transput, tree
from nualgol.fortran.syntax.cursor import NAME, Cursor
from univac1108 import fieldata


def _outer_text(cursor: Cursor) -> str:
    """The rest of the statement, without what stands within parentheses."""
    kept, depth = [], 0
    for character in cursor.text[cursor.at :]:
        depth -= character == ")"
        kept += [character] * (depth <= 0)
        depth += character == "("
    return "".join(kept)


def is_assignment(cursor: Cursor) -> bool:
    """A comma after the = makes it a DO."""
    outer = _outer_text(cursor)
    is_keyword = re.match(rf"PARAMETER{NAME}=|DEFINE{NAME}\(|DO[A-Z0-9,]+=.*,", outer)
    return bool(re.match(rf"{NAME}(?:\(\))?=", outer)) and not is_keyword


def action(cursor: Cursor) -> tree.Action:
    if is_assignment(cursor):
        return assignment(cursor)
    other_dialects.refuse(cursor)
    converted = transput.OF_FORTRAN_II if cursor.unit.is_converted else {}
    for keyword, read in (*converted.items(), *_READERS.items()):
        if cursor.skip(keyword):
            return read(cursor)
    span = cursor.line.span(cursor.at, len(cursor.text))
    word = re.match("[A-Z0-9]*", span.text.upper())
    keywords = [
        *_READERS,
        *declarations.READERS,
        "FORMAT",
        "SUBROUTINE",
        "FUNCTION",
        "INTEGER",
        "REAL",
    ]
    hint = "this is no statement; a comment has a C in column 1"
    if "=" in cursor.text and cursor.text.count("(") != cursor.text.count(")"):
        hint = "the parentheses of this statement do not pair up"
    elif word and (guess := nearest_spelling(word[0], keywords)):
        hint = f"did you mean {guess}?"
    elif cursor.sees(rf"{NAME}\(.*\)$") and "=" not in cursor.text:
        hint = "this is no statement; a subroutine is used with CALL"
    raise Mistake(Compile.ILLEGAL_CONSTRUCTION, span, hint)


def assignment(cursor: Cursor) -> tree.Assignment:
    targets, value = [], cursor.expression()
    while cursor.skip("="):
        if not isinstance(value, tree.Name | tree.Apply):
            hint = "only a variable can be given a value"
            raise Mistake(Compile.ILLEGAL_ASSIGNMENT, value.span, hint)
        targets.append(value)
        value = cursor.expression()
    if not targets:
        raise cursor.unexpected("an =")
    return tree.Assignment(targets, value)


def _go_to(cursor: Cursor) -> tree.Action:
    if cursor.sees(r"\("):
        labels = cursor.enclosed(cursor.label)
        cursor.skip(",")
        return tree.ComputedGoTo(labels, cursor.expression())
    if not cursor.sees("[A-Z]"):
        return tree.GoTo(cursor.label())
    variable = cursor.name()
    has_list = cursor.skip(",") or cursor.sees(r"\(")
    return tree.AssignedGoTo(variable, cursor.enclosed(cursor.label) if has_list else [])


def _assign(cursor: Cursor) -> tree.Action:
    label = cursor.label()
    cursor.expect("TO")
    variable = cursor.name()
    for key in (variable.key, ""):
        cursor.unit.assigned.setdefault(key, []).append(label)
    return tree.AssignLabel(label, variable)


def _entry(cursor: Cursor) -> tree.Action:
    if cursor.unit.host:
        span = cursor.line.span(0, len(cursor.text))
        raise Mistake(Compile.ILLEGAL_CONSTRUCTION, span, "an internal subprogram has no ENTRY")
    cursor.unit.entries.append(entry := tree.Entry(cursor.name(), dummies(cursor)))
    return entry


def _if(cursor: Cursor) -> tree.Action:
    cursor.expect("(")
    if test := cursor.take(r"EOF,|ENDFILE(?=[A-Z0-9]+\)[0-9]+,[0-9]+$)"):
        cursor.unit.applied.setdefault("EOF", tree.Name("EOF", cursor.span(test.start())))
        cursor.expression()
        cursor.expect(")")
        at_end = cursor.label()
        cursor.expect(",")
        return tree.Branch(None, [at_end, cursor.label()])
    condition = cursor.expression()
    cursor.expect(")")
    start = cursor.at
    if cursor.sees("[0-9]"):
        labels = cursor.separated(cursor.label)
        if len(labels) not in (2, 3):
            hint = "an arithmetic IF has three statement numbers; for one, write GO TO"
            raise Mistake(Compile.IMPROPER_IF, cursor.span(start), hint)
        return tree.Branch(condition, labels)
    if not cursor.sees("."):
        raise cursor.unexpected("a statement")
    then = action(cursor)
    if isinstance(then, tree.Do | tree.LogicalIf | tree.Entry):
        hint = "a logical IF cannot hold a DO, an ENTRY or another logical IF"
        raise Mistake(Compile.IMPROPER_IF, cursor.span(start), hint)
    return tree.LogicalIf(condition, tree.Statement(None, then, cursor.span(start)))


def _do(cursor: Cursor) -> tree.Action:
    terminal = cursor.label(is_jump=False)
    cursor.skip(",")
    return tree.Do(terminal, cursor.control())


def _call(cursor: Cursor) -> tree.Action:
    called = cursor.variable()
    if isinstance(called, tree.Apply):
        return tree.Call(called.name, called.arguments)
    cursor.unit.applied.setdefault(called.key, called)
    return tree.Call(called, [])


def _halt(cursor: Cursor, word: str) -> tree.Action:
    number = cursor.take("[A-Z0-9]+")
    text = None if number else cursor.constant()
    message = fieldata.decode(text.characters or b"") if isinstance(text, tree.Words) else ""
    message = number[0] if number else message
    return tree.Halt(word == "STOP", f"{word} {message}".strip())


def dummies(cursor: Cursor) -> list[tree.Name] | None:
    def dummy() -> tree.Name:
        start = cursor.at
        return tree.Name("$", cursor.span(start)) if cursor.take("[$*]") else cursor.name()

    if cursor.skip("()"):
        return []
    found = cursor.enclosed(dummy) if cursor.sees(r"\(") else None
    seen = set()
    for name in found or []:
        if name.key in seen and name.key != "$":
            hint = f"{name.key} is an argument already"
            raise Mistake(Compile.DOUBLE_SPECIFICATION, name.span, hint)
        seen.add(name.key)
    return found


_READERS: dict[str, Callable[[Cursor], tree.Action]] = {
    "GOTO": _go_to,
    "ASSIGN": _assign,
    "IF": _if,
    "DO": _do,
    "CALL": _call,
    "CONTINUE": lambda cursor: tree.Continue(),
    "RETURN": lambda cursor: tree.Return(cursor.expression() if cursor.sees(".") else None),
    "STOP": lambda cursor: _halt(cursor, "STOP"),
    "PAUSE": lambda cursor: _halt(cursor, "PAUSE"),
    "ENTRY": _entry,
    **transput.READERS,
}
