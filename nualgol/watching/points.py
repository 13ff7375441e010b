"""Numbers the places that a run can pass, from the syntax trees of its texts."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

from nualgol.checker.statements import start_of
from nualgol.diagnostics.source import Source, Span
from nualgol.syntax import tree


class Passage(Enum):
    STATEMENT = auto()
    LOOP = auto()
    END = auto()
    """Of a block."""
    ROUND = auto()
    """The end of one, of a FOR statement."""
    CALL = auto()
    RETURN = auto()
    USE = auto()
    BACK = auto()
    """From a use."""
    HIDDEN = auto()
    """Any of those that is not in the user's own ALGOL."""


class Point(NamedTuple):
    number: int
    passage: Passage
    span: Span
    leads_its_line: bool = False
    """Whether a breakpoint on its line stops here. One that merely follows another does not."""

    @property
    def is_a_statement(self) -> bool:
        return self.passage in (Passage.STATEMENT, Passage.LOOP)

    @property
    def is_between_statements(self) -> bool:
        """Whether no expression of its call is half worked out here."""
        return self.is_a_statement or self.passage in (Passage.END, Passage.ROUND)


Key = tuple[Passage, Source, int]


def points_in(root: tree.Block | tree.Fragment) -> Iterator[tuple[Key, Span, bool]]:
    """Each statement and each end of a block, with whether it leads its line."""
    waiting: list[tuple[Any, set[int], bool]] = [(root, set(), True)]
    while waiting:
        node, rows, is_a_block = waiting.pop()
        inner: list[Any] = []
        match node:
            case _End(block=block):
                span = block.last or block.first
                leads = block.last is not None and span.row not in rows
                yield (Passage.END, span.source, block.first.start), span, leads
            case tree.Block() | tree.Fragment():
                declarations, statements = tree.outermost(node)
                inner = [
                    each for each in declarations if isinstance(each, tree.ProcedureDeclaration)
                ]
                inner += statements
                if isinstance(node, tree.Block) and (is_a_block or declarations):
                    inner.append(_End(node))
            case tree.ProcedureDeclaration() if tree.code_number(node) is None:
                waiting.append((node.body, set(), True))
            case tree.Labelled():
                rows.clear()  # a jump comes here without passing what stands before it
                inner = [node.statement]
            case tree.ProcedureDeclaration() | None:
                pass
            case _:
                span, is_a_loop = start_of(node), isinstance(node, tree.For)
                key = Passage.LOOP if is_a_loop else Passage.STATEMENT, span.source, span.start
                whole = node.word.to(node.condition.span) if isinstance(node, tree.If) else span
                yield key, whole, span.row not in rows
                rows.add(span.row)
                if is_a_loop:  # each round comes to its body anew
                    waiting.append((node.body, set(), False))
                elif isinstance(node, tree.If):
                    inner = [node.then, node.otherwise]
        waiting += [(each, rows, False) for each in reversed(inner)]


class _End(NamedTuple):
    block: tree.Block
