"""The storage of own variables, and how a saved session reaches those inside its procedures.

No statement outside a procedure can name its own variables. So a saved session gives each its value
in a block that declares it again, after a comment which makes the two declarations one variable:

    begin comment nualgol own of count; own integer n; n := 5 end
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.messages import Compile
from nualgol.host.patterns import lazily
from nualgol.syntax import tree as syntax
from nualgol.syntax.traversal import nodes_within
from nualgol.values.types import Kind

if TYPE_CHECKING:
    from nualgol.checker.context import Checker

_MARK = "nualgol own of"
_COMMENT = lazily(rf"\s*(?i:comment) {_MARK} ([^;,]+)(?:, ([1-9][0-9]{{0,5}}))?;")


def reserve(checker: "Checker") -> None:
    """Give each own variable words of the main frame, before the blocks share out the rest."""
    slots, depth, is_own = {}, 0, False
    for token in checker.tokens if checker.dialect.has_own else ():
        is_own = token.type == "OWN" or (is_own and token.type != "SEMI")
        depth = is_own * (depth + (token.type == "SUB") - (token.type == "BUS"))
        if is_own and not depth and token.type == "NAME":
            slots[token.value] = checker.frame.allocate(max(layout.WORDS.values()))
    checker.own_slots = slots
    if slots and _MARK in checker.source.text:
        _join_saved(checker, slots)


def variables_within(node: object, slots: Mapping[syntax.Name, ir.Slot]) -> list[Symbol]:
    """The own variables and arrays that a declaration or a block has, in their written order."""
    found = []
    for each in nodes_within(node) if slots else ():
        if isinstance(each, syntax.SimpleDeclaration) and each.name in slots:
            found.append(Symbol(each.name, Kind.SIMPLE, each.type, slots[each.name], is_own=True))
        elif isinstance(each, syntax.ArrayDeclaration) and each.is_own:
            found += [
                Symbol(name, Kind.ARRAY, each.type, slots[name], rank=len(each.bounds), is_own=True)
                for name in each.names
            ]
    return found


def joining_comment(procedure: syntax.Name, namesakes_before: int) -> str:
    """A procedure may have several own variables of one name. All but the first get a number."""
    return f"COMMENT {_MARK} {procedure}{f', {namesakes_before + 1}' * bool(namesakes_before)}"


def _join_saved(checker: "Checker", slots: dict[syntax.Name, ir.Slot]) -> None:
    assert checker.tree
    declarations, statements = syntax.outermost(checker.tree)
    procedures = {
        str(it.name): it for it in declarations if isinstance(it, syntax.ProcedureDeclaration)
    }
    for node in statements:
        if isinstance(node, syntax.Block) and (
            comment := _COMMENT.match(checker.source.text, node.first.end)
        ):
            owned = variables_within(procedures.get(comment[1]), slots)
            for saved in variables_within(node, slots):
                namesakes = [each for each in owned if each.name.key == saved.name.key]
                home = next(iter(namesakes[int(comment[2] or 1) - 1 :]), None)
                if home and (home.type, home.rank) == (saved.type, saved.rank):
                    slots[saved.name] = home.slot
                else:
                    hint = f"{comment[1]} no longer has an own {saved.name} of this kind and type"
                    checker.warning(Compile.SAVED_VALUE, saved.name.span, hint)
