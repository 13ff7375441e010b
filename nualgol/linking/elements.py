"""An element: one source text, read far enough to know what it defines and what it refers to."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Protocol

from nualgol.checked import layout
from nualgol.checker import externals, statements
from nualgol.checker.linked import ReadAtOnce
from nualgol.compiler import choosing
from nualgol.compiler.pipeline import Compiled, Failed, Reading
from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.dialects import DEFAULT, DIALECTS, Dialect
from nualgol.host import process
from nualgol.host.patterns import lazily
from nualgol.syntax import cards, fragments, limits, margins
from nualgol.syntax import tree as syntax
from nualgol.syntax.lexer import Token, symbol_token
from nualgol.syntax.reader import Parsed
from univac1108.assembler import Assembly, Linked
from univac1108.assembler.fields import Field

_COMPARED = 6
_OPENING = 4000
_CODE_FRAME = lazily(r"(?i)(?:\A(?:[^;]*nualgol:[^;]*;)?|EOP\W)\s*\W?CODE\W\s*([0-9][ 0-9]*)")
_HEADING = lazily(rf"(?:PROCEDURE|CODE(?=[0-9]))(?=(\w{{1,{_COMPARED}}}))")
_DIRECTIVE = lazily(r"(?i)\b(?:SET|OPTION)\b")
_UNMARKED = str.maketrans("", "", " \t\n\f_!'\"\u0332\u2018\u2019\u201c\u201d")


class Element(Protocol):
    @property
    def source(self) -> Source: ...

    @property
    def entries(self) -> Mapping[str, Span]: ...

    @property
    def references(self) -> Mapping[str, Span]: ...

    @property
    def overridable(self) -> Collection[str]:
        """Names that it refers to only if one of the user's elements has them."""

    @property
    def diagnostics(self) -> Sequence[Diagnostic]: ...

    @property
    def listing(self) -> Sequence[str]: ...

    @property
    def holds_only_algol_procedures(self) -> bool:
        """Whether it can be left unread until one of its names is wanted."""

    def may_hold(self, name: str) -> bool:
        """Whether it may have an entry that this name means. This takes no parsing."""

    def as_seen_from(self, user: Dialect) -> "Element":
        """The element as a program in this dialect reads it."""


def read_element(source: Source, reading: Reading) -> Element:
    """Read it as it is, or without its line numbers if that gives fewer errors."""

    def errors(element: Element) -> int:
        return sum(each.is_error for each in element.diagnostics)

    if source.language not in (Language.ASSEMBLER, Language.FORTRAN):
        return AlgolElement(source, reading)
    element = _read_as_it_is(source, reading)
    if errors(element) and (bare := margins.without_margin(source)):
        return min(_read_as_it_is(bare, reading), element, key=errors)
    return element


def _read_as_it_is(source: Source, reading: Reading) -> Element:
    if source.language is Language.ASSEMBLER:
        return AssemblerElement(source, reading)
    from nualgol.fortran.element import FortranElement

    return FortranElement(source, reading)


class AlgolElement:
    """Declarations, with or without BEGIN and END around them. Each procedure is an entry.

    It is parsed only when something needs more than the names in its headings.
    """

    overridable = ()

    def __init__(self, source: Source, reading: Reading, user: Dialect | None = None) -> None:
        self._text = source
        self._reading = reading
        self._user = user or DIALECTS.get(reading.dialect, DEFAULT)
        self._views = {self._user.name: self}

    def as_seen_from(self, user: Dialect) -> "AlgolElement":
        if user.name not in self._views:
            view = self._views[user.name] = AlgolElement(self._text, self._reading, user)
            view._views = self._views
        return self._views[user.name]

    def may_hold(self, name: str) -> bool:
        return _squeezed(name)[:_COMPARED] in self._headings

    def may_have_one_that_starts(self, letters: str) -> bool:
        return any(each.startswith(_squeezed(letters)[:_COMPARED]) for each in self._headings)

    def numbered(self, number: str) -> str | None:
        """The entry that follows the line "CODE" with this number."""
        for frame in _CODE_FRAME.finditer(self.source.text):
            if frame[1].replace(" ", "") == number:
                later = [
                    (it.start, key) for key, it in self.entries.items() if it.start > frame.start()
                ]
                return min(later)[1] if later else None
        return None

    @cached_property
    def _headings(self) -> set[str]:
        """How each word after PROCEDURE starts, in any spelling. Some are no entries."""
        text = (margins.without_margin(self._text) or self._text).text
        if cards.has_sequence_numbers(text):
            text = cards.first_columns(text)
        return set(_HEADING.findall(_squeezed(text)))

    @property
    def holds_only_algol_procedures(self) -> bool:
        opening = _squeezed(self._text.text[:_OPENING])
        return bool(self._headings) and not re.match("(?:COMMENT[^;$]*[;$])*BEGIN", opening)

    @cached_property
    def outcome(self) -> Compiled[syntax.Block] | Failed:
        return choosing.element(self._text, self._reading, _as_element, self._user, _enclosed)

    @property
    def source(self) -> Source:
        return self.outcome.parsed.source

    @property
    def parsed(self) -> Parsed | None:
        """None if it is in error."""
        return self.outcome.parsed if isinstance(self.outcome, Compiled) else None

    @property
    def diagnostics(self) -> Sequence[Diagnostic]:
        return self.outcome.diagnostics

    @property
    def listing(self) -> Sequence[str]:
        if not (self._reading.preset.utilities or _DIRECTIVE.search(self._text.text)):
            return []
        outcome = self.outcome
        return (
            outcome.listing if isinstance(outcome, Compiled) else outcome.error.output.splitlines()
        )

    @cached_property
    def references(self) -> Mapping[str, Span]:
        if not (parsed := self.parsed):
            return {}
        with process.deep_recursion():
            return externals.references(parsed.source, parsed.tokens, parsed.tree)

    @cached_property
    def entries(self) -> Mapping[str, Span]:
        if isinstance(self.outcome, Compiled):
            nodes = self.outcome.program.declarations
            names = [
                it.name
                for it in nodes
                if isinstance(it, syntax.ProcedureDeclaration) and syntax.code_number(it) is None
            ]
        elif Compile.NO_ELEMENT in {each.kind for each in self.diagnostics}:
            names = []
        else:  # so that its users are not told that these are missing as well
            pairs = pairwise(fragments.tokens_of(self.source.text, self.source.dialect))
            names = [
                name.value
                for word, name in pairs
                if (word.type, name.type) == ("PROCEDURE", "NAME")
            ]
        return {name.key: name.span for name in reversed(names)}


def _squeezed(text: str) -> str:
    """In capitals, and without blanks or anything that can mark a keyword."""
    plain = text if text.isascii() else unicodedata.normalize("NFKC", text)
    return plain.upper().translate(_UNMARKED)


def _enclosed(tokens: list[Token], source: Source) -> list[Token]:
    if not tokens or {"BEGIN", "COLON"} & {each.type for each in tokens[:2]}:
        return tokens
    end = tokens[-1].span._replace(start=tokens[-1].span.end)
    closers = [symbol_token(each, end) for each in ["$"] * (tokens[-1].type != "SEMI") + ["END"]]
    return [symbol_token("BEGIN", tokens[0].span), *tokens, *closers]


def _as_element(parsed: Parsed, report: Report) -> syntax.Block:
    block = parsed.tree
    assert isinstance(block, syntax.Block)
    if any(block.statements) and not report.failed:
        hint = "an element has only declarations, and one program is run at a time"
        report.error(
            Compile.NO_ELEMENT, statements.start_of(next(filter(None, block.statements))), hint
        )
    return block


class AssemblerElement(ReadAtOnce):
    overridable = ()

    def __init__(self, source: Source, reading: Reading) -> None:
        report, text = Report(), source.text
        if reading.columns == "72" or (
            reading.columns == "auto" and cards.has_sequence_numbers(text)
        ):
            text = cards.first_columns(text)
        self.source = source
        self.assembly = Assembly(
            "" if limits.is_too_long(source, report) else cards.without_typography(text)
        )
        alone = self.assembly.link(layout.FIRST_GLOBAL)
        self.entries = {name: self.span(field) for name, field in self.assembly.entries.items()}
        self.references = {name: self.span(field) for name, field in alone.references.items()}
        self.listing = alone.listing if reading.lists_source else []
        self.diagnostics = (
            margins.margin_warnings(source) + report.diagnostics + self.problems(alone)
        )

    def span(self, field: Field) -> Span:
        return Span(self.source, field.start, field.start + len(field.text))

    def problems(self, linked: Linked) -> list[Diagnostic]:
        report = Report()
        for each in linked.problems:
            tell = report.error if each.is_error else report.warning
            tell(Compile.ASSEMBLY, Span(self.source, each.start, each.end), str(each))
        return report.diagnostics
