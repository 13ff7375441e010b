"""An element: one source text, read far enough to know what it defines and what it refers to."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Protocol

from nualgol.checked import layout
from nualgol.checker import externals, statements
from nualgol.compiler.pipeline import Reading, compile_source
from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.errors import CompileError
from nualgol.syntax import cards, fragments, limits, margins
from nualgol.syntax import tree as syntax
from nualgol.syntax.lexer import Token, symbol_token
from nualgol.syntax.reader import Parsed
from univac1108.assembler import Assembly, Linked
from univac1108.assembler.fields import Field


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


def read_element(source: Source, reading: Reading) -> Element:
    """Read it as it is, or without its line numbers if that gives fewer errors."""

    def errors(element: Element) -> int:
        return sum(each.is_error for each in element.diagnostics)

    element = _read_as_it_is(source, reading)
    if errors(element) and (bare := margins.without_margin(source)):
        return min(_read_as_it_is(bare, reading), element, key=errors)
    return element


def _read_as_it_is(source: Source, reading: Reading) -> Element:
    if source.language is Language.ASSEMBLER:
        return AssemblerElement(source, reading)
    if source.language is Language.FORTRAN:
        from nualgol.fortran.element import FortranElement

        return FortranElement(source, reading)
    return AlgolElement(source, reading)


class AlgolElement:
    """Declarations, with or without BEGIN and END around them. Each procedure is an entry."""

    overridable = ()

    def __init__(self, source: Source, reading: Reading) -> None:
        self.source = source
        self.parsed: Parsed | None = None
        """None if it is in error."""
        self.entries: dict[str, Span] = {}
        self.references: dict[str, Span] = {}
        try:
            compiled = compile_source(source, reading, _as_element, _enclosed)
        except CompileError as error:
            self.diagnostics, self.listing = [*error.diagnostics], error.output.splitlines()
            # So that its users are not told that these are missing as well.
            pairs = pairwise(fragments.tokens_of(source.text))
            named = [
                name for word, name in pairs if (word.type, name.type) == ("PROCEDURE", "NAME")
            ]
            if Compile.NO_ELEMENT not in {each.kind for each in error.diagnostics}:
                self.entries = {name.value.key: name.span for name in named}
            return
        self.parsed = compiled.parsed
        self.diagnostics = compiled.diagnostics
        self.listing = compiled.listing
        self.references = externals.references(compiled.parsed.tokens)
        for node in compiled.program.declarations:
            if isinstance(node, syntax.ProcedureDeclaration):
                self.entries.setdefault(node.name.key, node.name.span)


def _enclosed(tokens: list[Token]) -> list[Token]:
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


class AssemblerElement:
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
