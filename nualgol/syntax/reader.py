"""Lexer, parser and error recovery, put together."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.directives import Coverage, Setting
from nualgol.syntax import tree
from nualgol.syntax.damage import Damage
from nualgol.syntax.layout import warn_of_empty_bodies
from nualgol.syntax.lexer import Scan, Token, scan
from nualgol.syntax.parser import parse_tokens
from nualgol.syntax.utilities import Utility, extract


class Parsed(NamedTuple):
    tree: tree.Block | tree.Fragment | None
    text: str
    tokens: list[Token]
    damage: Damage
    coverage: Coverage
    utilities: list[Utility]


class Preset(NamedTuple):
    """What holds before a text begins."""

    settings: Sequence[Setting] = ()
    utilities: Sequence[Utility] = ()


def parse(
    source: Source,
    text: str,
    report: Report,
    preset: Preset = Preset(),  # noqa: B008
    *,
    give_back: bool = False,
    reshape: Callable[[list[Token]], list[Token]] = list,
) -> Parsed:
    """`text` is the source's text, perhaps with some columns blanked out.

    With `give_back`, a statement that a comment seems to have swallowed is read as a statement.
    `reshape` can make the tokens those of a fragment.
    """
    lexical, grammatical = Report(), Report()
    scanned = scan(source, text, lexical, give_back=give_back)
    tokens, utilities = extract(scanned.tokens, lexical)
    warn_of_empty_bodies(tokens, lexical)
    tokens, damage = reshape(tokens), Damage()
    root = parse_tokens(tokens, grammatical)
    if root is None:
        from nualgol.syntax.recovery import Recovery  # a sound program starts faster without it

        grammatical, again = Report(), Report()
        recovery = Recovery(source, Scan(tokens, scanned.garbled_lines), grammatical)
        tokens, damage = recovery.run() or [], recovery.damage
        root = parse_tokens(tokens, again)
        grammatical.diagnostics += [d for d in again.diagnostics if not damage.covers(d.span)]
    assert not isinstance(root, list)

    is_whole = not damage.stretches and Compile.MISSING_END not in grammatical.kinds
    end = root.end if isinstance(root, tree.Block) and is_whole else len(text) + 1
    report.diagnostics += [found for found in lexical.diagnostics if found.span.start < end]
    report.diagnostics += grammatical.diagnostics
    unread = [found.span for found in lexical.diagnostics if found.span.start >= end]
    if unread and Compile.TEXT_AFTER_END not in report.kinds:
        report.warning(Compile.TEXT_AFTER_END, unread[0], "the program has already ended")

    for line in scanned.garbled_lines:
        start = source.line_start(line)
        damage.stretches.append(Span(source, start, start + len(source.line_text(line))))
    damage = damage if report.failed else Damage()
    damage.errors = [each.span.start for each in report.diagnostics if each.is_error]
    utilities = [*preset.utilities, *utilities]
    coverage = Coverage(
        [*preset.settings, *(each.setting for each in utilities)],
        (token.span for token in tokens if token.type == "IF"),
    )
    return Parsed(root, text, tokens, damage, coverage, utilities)
