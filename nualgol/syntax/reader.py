"""Lexer, parser and error recovery, put together."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.directives import Coverage, Setting
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import lexer, limits, tree
from nualgol.syntax.damage import Damage
from nualgol.syntax.layout import warn_of_empty_bodies
from nualgol.syntax.lexer import Rules, Scan, Token, symbol_token
from nualgol.syntax.parser import is_grammatical, parse_tokens
from nualgol.syntax.utilities import Utility, extract
from nualgol.values.passing import Passing

Reshape = Callable[[list[Token], Source], list[Token]]
"""Makes the tokens of a text those of a fragment, or of an element."""


class Preset(NamedTuple):
    """What holds before a text begins."""

    settings: Sequence[Setting] = ()
    utilities: Sequence[Utility] = ()
    passing: Passing = Passing.NAME
    is_strict: bool = False

    def for_a_library(self) -> "Preset":
        """Its procedures are written for call by name, and may count on a zero."""
        return self._replace(passing=Passing.NAME, is_strict=False)


class Parsed(NamedTuple):
    source: Source
    tree: tree.Block | tree.Fragment | None
    text: str
    tokens: list[Token]
    damage: Damage
    coverage: Coverage
    utilities: list[Utility]
    scan: Scan
    """All that the scanner saw, before any token was taken out or mended."""
    preset: Preset = Preset()


def scan(
    source: Source,
    text: str,
    report: Report,
    watch: limits.Watch | None = None,
    rules: Rules = Rules.USUAL,
) -> Scan:
    """Run the scanner that the dialect's spelling needs."""
    watch = watch or limits.Watch(report)
    if source.dialect.spelling.marks:
        from nualgol.syntax.report import scanner

        return scanner.scan(source, text, report, watch, rules)
    return lexer.scan(source, text, report, watch, rules)


def _enclosed(tokens: list[Token]) -> list[Token]:
    """Put a block around the program and any labels or procedures that stand before it."""
    kinds = [token.type for token in tokens]
    if not tokens or not tokens[0].span.dialect.allows_prelude or "BEGIN" not in kinds:
        return tokens
    labels = kinds[: kinds.index("BEGIN")]
    if not labels or (
        labels != ["NAME", "COLON"] * (len(labels) // 2) and "PROCEDURE" not in kinds[:2]
    ):
        return tokens
    opened = [symbol_token("BEGIN", tokens[0].span), *tokens]
    separator, end = (symbol_token(each, tokens[-1].span) for each in ("$", "END"))
    root = parse_tokens([*opened, separator, end], Report())
    has_no_program = isinstance(root, tree.Block) and not any(root.statements)
    return tokens if has_no_program else [*opened, end]


def parse(
    source: Source,
    text: str,
    report: Report,
    preset: Preset = Preset(),
    *,
    rules: Rules = Rules.USUAL,
    mends: bool = True,
    reshape: Reshape | None = None,
) -> Parsed:
    """Scan and parse. `text` is the source's text, perhaps with some columns blanked out.

    Unless it `mends`, it stops at the first syntax error, and gives no tree.
    """
    lexical, grammatical, damage = Report(), Report(), Damage()
    nothing = Parsed(source, None, text, [], damage, Coverage(), [], Scan([], set(), []))
    if limits.is_too_long(source, report):
        return nothing
    watch = limits.Watch(lexical, is_trial=not mends)
    scanned = scan(source, text, lexical, watch, rules)
    if watch.has_stopped:
        report.diagnostics += lexical.diagnostics
        return nothing._replace(scan=scanned)
    tokens, utilities = extract(scanned.tokens, lexical)
    warn_of_empty_bodies(tokens, lexical)
    tokens = reshape(tokens, source) if reshape else _enclosed(tokens)
    # A text that is to be mended is likely to need it, and the tables alone tell that sooner.
    root = parse_tokens(tokens, grammatical) if not mends or is_grammatical(tokens) else None
    if root is None:
        from nualgol.syntax.recovery import Recovery  # a sound program starts faster without it

        grammatical, again = Report(), Report()
        recovery = Recovery(source, tokens, scanned.garbled_lines, grammatical)
        tokens, damage = recovery.run(may_mend=mends) or [], recovery.damage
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
    return Parsed(source, root, text, tokens, damage, coverage, utilities, scanned, preset)
