"""Lexer, parser and error recovery, put together."""

from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import tree
from nualgol.syntax.damage import Damage
from nualgol.syntax.layout import warn_of_empty_bodies
from nualgol.syntax.lexer import scan
from nualgol.syntax.parser import parse_tokens


class Parsed(NamedTuple):
    program: tree.Block | None
    damage: Damage


def parse(source: Source, text: str, report: Report, *, give_back: bool = False) -> Parsed:
    """`text` is the source's text, perhaps with some columns blanked out.

    With `give_back`, a statement that a comment seems to have swallowed is read as a statement.
    """
    lexical, grammatical = Report(), Report()
    scanned = scan(source, text, lexical, give_back=give_back)
    warn_of_empty_bodies(scanned.tokens, lexical)
    tokens, damage = scanned.tokens, Damage()
    program = parse_tokens(tokens, grammatical)
    if program is None:
        from nualgol.syntax.recovery import Recovery  # a sound program starts faster without it

        grammatical = Report()
        recovery = Recovery(source, scanned, grammatical)
        tokens, damage = recovery.run() or [], recovery.damage
        again = Report()
        program = parse_tokens(tokens, again)
        grammatical.diagnostics += [d for d in again.diagnostics if not damage.covers(d.span)]

    ends = [token.span.end for token in tokens[-2:] if token.type == "END"]
    whole = ends and not damage.stretches and Compile.MISSING_END not in grammatical.kinds
    end = ends[-1] if whole else len(text) + 1
    report.diagnostics += [found for found in lexical.diagnostics if found.span.start < end]
    report.diagnostics += grammatical.diagnostics
    unread = [found.span for found in lexical.diagnostics if found.span.start >= end]
    if unread and Compile.TEXT_AFTER_END not in report.kinds:
        report.warning(Compile.TEXT_AFTER_END, unread[0], "the program has already ended")

    for line in scanned.garbled_lines:
        start = source.line_start(line)
        damage.stretches.append(Span(source, start, start + len(source.line_text(line))))
    return Parsed(program, damage if report.failed else Damage())
