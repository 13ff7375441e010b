"""What the compiler prints when asked: the numbered source, its blocks, and its times."""

from collections import defaultdict
from collections.abc import Mapping

from nualgol.diagnostics.directives import Coverage, Directive
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Source
from nualgol.syntax.lexer import Token
from nualgol.syntax.symbols import DECLARATORS


def listing(source: Source, tokens: list[Token], coverage: Coverage) -> list[str]:
    if not (coverage.ever_sets(Directive.SYMBOLIC) or coverage.ever_sets(Directive.BLOCKMESSAGE)):
        return []
    marks, messages = _brackets(tokens, coverage)
    lines = []
    for number, text in enumerate(source.text.removesuffix("\n").split("\n"), 1):
        start = source.line_start(number)
        if any(coverage.covers(Directive.SYMBOLIC, at) for at in (start, start + len(text))):
            lines.append(f"{number:5}  {' '.join(marks[number]):11} {printable(text.expandtabs())}")
        lines += messages[number]
    return lines


def numbered(source: Source) -> list[str]:
    lines = source.text.removesuffix("\n").split("\n")
    return [f"{number:5}  {printable(text.expandtabs())}" for number, text in enumerate(lines, 1)]


def _brackets(
    tokens: list[Token], coverage: Coverage
) -> tuple[Mapping[int, list[str]], Mapping[int, list[str]]]:
    """By line: the numbers of each BEGIN and END, and the messages about blocks."""
    marks, messages = defaultdict(list), defaultdict(list)
    open_brackets: list[tuple[int, int]] = []
    begins = blocks = level = 0
    for index, token in enumerate(tokens):
        if token.type == "BEGIN":
            begins += 1
            declares = any(each.type in DECLARATORS for each in tokens[index + 1 : index + 2])
            is_block = declares or not open_brackets
            blocks, level = blocks + is_block, level + is_block
            number, block = begins, blocks * is_block
            open_brackets.append((number, block))
        elif token.type == "END" and open_brackets:
            number, block = open_brackets.pop()
        else:
            continue
        line = token.span.row
        marks[line].append(f"{token.type[0]}{number}")
        if block and coverage.covers(Directive.BLOCKMESSAGE, token.span.start):
            messages[line].append(f"BLOCK {block} LEVEL {level} {token.type}S AT LINE {line}")
        level -= bool(block) and token.type == "END"
    return marks, messages


def timing(passes: Mapping[str, float]) -> list[str]:
    rows = {**passes, "TOTAL": sum(passes.values())}
    return [
        "COMPILATION TIME",
        *(f"  {name:9}{seconds:8.3f} SEC" for name, seconds in rows.items()),
    ]


def as_text(lines: list[str]) -> str:
    return "".join(line.rstrip() + "\n" for line in lines)
