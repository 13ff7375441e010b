"""Reads one ALGOL text as a run would, and keeps everything that is learnt on the way."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property

from nualgol.analysis.pieces import Piece, Role, pieces_of
from nualgol.analysis.places import Places
from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import source_named
from nualgol.diagnostics.diagnostic import Diagnostic, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Source
from nualgol.dialects import DIALECTS
from nualgol.errors import CompileError
from nualgol.host import process
from nualgol.linking.building import Builder, is_element
from nualgol.linking.elements import AlgolElement
from nualgol.syntax import cards, tree
from nualgol.syntax.parser import parse_tokens
from nualgol.syntax.reader import Parsed
from nualgol.syntax.scopes import Declared, Names, Scope


class Analysis:
    """Its spans are those of `source`, and `places` leads from them to `written`."""

    def __init__(self, written: str, parsed: Parsed, diagnostics: Sequence[Diagnostic]) -> None:
        self.written = written
        self.parsed = parsed
        self.source = parsed.source
        self.dialect = parsed.source.dialect
        self.diagnostics = diagnostics
        """Those of its elements too."""
        self.places = Places(written, parsed.source)

    @cached_property
    def pieces(self) -> list[Piece]:
        return pieces_of(self.source, self.parsed.scan)

    @cached_property
    def names(self) -> Names | None:
        """None if no program can be made of the text, even with its errors mended."""
        with process.deep_recursion():
            root = self.parsed.tree or parse_tokens(self.parsed.damage.salvage, Report())
            if not isinstance(root, tree.Block | tree.Fragment):
                return None
            names = Names(root)
            for utility in self.parsed.utilities:
                names.use(utility.parameters, names.outermost.at(utility.span.start))
            return names

    def scope_at(self, offset: int) -> Scope | None:
        """The end of an unfinished text still lies within all the blocks that are open."""
        return self.names.outermost.at(min(offset, self._end_of_the_tree)) if self.names else None

    def piece_at(self, offset: int) -> Piece | None:
        """The one that holds this place, or else a name that ends there."""
        index = bisect_right(self.pieces, offset, key=lambda each: each.span.start)
        near = self.pieces[max(0, index - 2) : index]
        names = [each for each in near if each.role is Role.NAME and offset <= each.span.end]
        return (names or near)[-1] if near else None

    def meaning_of(self, piece: Piece) -> Declared | None:
        """What the text declares this name, or this numeric label, to be."""
        meaning, damage = self._meanings.get(piece.span.start), self.parsed.damage
        if meaning or not (damage.errors and piece.role is Role.NAME and piece.token):
            return meaning
        is_cut_out = damage.covers(piece.span) or piece.span.start >= self._end_of_the_tree
        scope = self.scope_at(piece.span.start) if is_cut_out else None
        return scope.find(piece.token.value.key) if scope else None

    @cached_property
    def _end_of_the_tree(self) -> int:
        """Of its last token that was written, if the text is unfinished."""
        tokens = self.parsed.damage.salvage or self.parsed.tokens
        ends = [each.span.end for each in tokens if each.span.text.strip()]
        is_unfinished = self.parsed.damage.salvage or (tokens and not tokens[-1].span.text)
        return max(ends) if ends and is_unfinished else len(self.source.text)

    @cached_property
    def _meanings(self) -> dict[int, Declared | None]:
        found: dict[tree.Name, Declared | None] = self.names.meanings if self.names else {}
        return {name.span.start: meaning for name, meaning in found.items() if meaning}

    def stretches(self) -> Iterator[tuple[int, int, Piece | None]]:
        """The start and end in `written` of each piece, and of each gap that a margin leaves."""
        at = 0
        for piece in self.pieces:
            start, end = map(self.places.in_file, (piece.span.start, piece.span.end))
            if at < start:
                yield at, start, None
            yield start, (at := end), piece
        if at < len(self.written):
            yield at, len(self.written), None


def analyse(written: str, name: str, builder: Builder | None = None) -> Analysis | None:
    """None if the text is no ALGOL. The builder has the options, the elements and the libraries."""
    builder = builder or Builder(Reading())
    source = source_named(written, name, builder.reading)
    if source.language is not Language.ALGOL:
        return None
    builder = builder.as_asked_by(source)
    if not is_element(source):
        outcome = builder.compile(source, builder.reading)
        return Analysis(written, outcome.parsed, outcome.diagnostics)
    element = AlgolElement(source, builder.reading)
    found: Sequence[Diagnostic]
    try:
        found = builder.with_only(element).build(None).diagnostics
    except CompileError as error:
        found = error.diagnostics
    return Analysis(written, element.outcome.parsed, found)


def analyse_as_before(written: str, earlier: Analysis, builder: Builder) -> Analysis | None:
    """Read a program that has changed a little, as it was read before and in no other way.

    That is several times faster for a faulty text. None if the earlier reading was no plain one.
    """
    old, text = earlier.source, cards.with_plain_line_ends(written)
    source = Source(
        old.name, text, dialect=DIALECTS[old.dialect.name], is_double=old.asks_for_double
    )
    if old.margins or earlier.parsed.text != old.text or is_element(source):
        return None
    outcome = builder.as_asked_by(source).compile_just_so(source)
    is_doubtful = outcome.parsed.scan.has_swallowed or Compile.BLANKS_IGNORED in {
        each.kind for each in earlier.diagnostics
    }
    return None if is_doubtful else Analysis(written, outcome.parsed, outcome.diagnostics)
