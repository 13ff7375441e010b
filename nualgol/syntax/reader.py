"""Lexer, parser and error recovery, put together."""

from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report, Severity
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import tree
from nualgol.syntax.lexer import scan
from nualgol.syntax.parser import parse_tokens
from nualgol.syntax.recovery import Damage, Recovery


class Parsed(NamedTuple):
    program: tree.Block | None
    damage: Damage


def parse(source: Source, text: str, report: Report) -> Parsed:
    """`text` is the source's text, perhaps with some columns blanked out."""
    lexical, grammatical = Report(), Report()
    scanned = scan(source, text, lexical)
    tokens, damage = scanned.tokens, Damage()
    program = parse_tokens(tokens, grammatical)
    if program is None:
        grammatical = Report()
        recovery = Recovery(source, scanned, grammatical)
        tokens, damage = recovery.run() or [], recovery.damage
        program = parse_tokens(tokens, grammatical)
    for line in scanned.garbled_lines:
        start = source.line_start(line)
        damage.stretches.append(Span(source, start, start + len(source.line_text(line))))

    ends = [token.span.end for token in tokens[-2:] if token.type == "END"]
    end = ends[-1] if ends else len(text)
    report.diagnostics += [found for found in lexical.diagnostics if found.span.start < end]
    report.diagnostics += grammatical.diagnostics
    unread = [found for found in lexical.diagnostics if found.span.start >= end]
    if unread and not any(found.kind is Compile.TEXT_AFTER_END for found in report.diagnostics):
        if any(found.kind is Compile.MISSING_END for found in grammatical.diagnostics):
            report.diagnostics += [found for found in unread if found.severity is Severity.ERROR]
        else:
            report.warning(Compile.TEXT_AFTER_END, unread[0].span, "the program has already ended")
    return Parsed(program, damage)
