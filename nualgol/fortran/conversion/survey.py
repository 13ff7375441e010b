"""What a FORTRAN II program unit makes of its names, which no declaration says."""

from collections.abc import Iterable

from nualgol.fortran.conversion.reading import Read, name_of, within
from nualgol.fortran.syntax import tree

HEADINGS = ("SUBROUTINE", "FUNCTION")
_COMPUTING = ("=", "IF(", "CALL", "DIMENSION")


def is_integer(key: str) -> bool:
    return key[0] in "IJKLMN"


def ends_in_f(key: str) -> bool:
    """Whether it is named as library and statement functions are."""
    return len(key) >= 4 and key.endswith("F")


class Survey:
    def __init__(self, statements: list[Read]) -> None:
        self.statements = statements
        self.heading = next((each for each in statements[:1] if each.kind in HEADINGS), None)
        named = self.heading.operands[0] if self.heading else None
        self.name = name.key if named and (name := name_of(named)) else ""
        self.dummies = _keys(named.arguments if isinstance(named, tree.Apply) else [])
        self.arrays = {
            item.name.key: item
            for each in self.of_kind("DIMENSION")
            for item in each.items
            if isinstance(item, tree.Apply)
        }
        self.externals = _keys(item for each in self.of_kind("EXTERNAL") for item in each.items)
        self.called = _keys(each.operands[0] for each in self.of_kind("CALL"))
        self.modes: dict[str, str] = {}
        """D or I, for each real variable or function that stands on such a card."""
        self.has_modes = any(each.written.mode in ("D", "I") for each in statements)
        self.first_uses: dict[str, tree.Name] = {}
        self.statement_functions: dict[str, Read] = {}
        self.functions: set[str] = set()
        self._alone: set[str] = set()
        for each in statements:
            self._note_names(each)
        for each in self.of_kind("="):
            head = each.operands[0]
            is_simple = isinstance(head, tree.Apply) and all(
                isinstance(it, tree.Name) for it in head.arguments
            )
            if isinstance(head, tree.Apply) and is_simple and self._may_be_function(head):
                self.statement_functions.setdefault(head.name.key, each)
        for each in statements:
            if each.kind not in (*HEADINGS, "DIMENSION", "EQUIVALENCE", "COMMON"):
                applied = [
                    it for it in within(*each.operands, *each.items) if isinstance(it, tree.Apply)
                ]
                self.functions |= {it.name.key for it in applied if self._may_be_function(it)}

    def of_kind(self, kind: str) -> list[Read]:
        return [each for each in self.statements if each.kind == kind]

    def is_routine(self, key: str) -> bool:
        return key == self.name or any(
            key in it for it in (self.functions, self.called, self.externals)
        )

    def is_definition(self, statement: Read) -> bool:
        name = name_of(statement.operands[0]) if statement.kind == "=" else None
        return name is not None and self.statement_functions.get(name.key) is statement

    def _may_be_function(self, node: tree.Apply) -> bool:
        """A(1) and A(2) are the halves of a variable that stands alone on a D or I card."""
        key = node.name.key
        return key not in self.arrays and not (key in self.modes and key in self._alone)

    def _note_names(self, statement: Read) -> None:
        nodes = [*within(*statement.operands, *statement.items)]
        for use in filter(None, map(name_of, nodes)):
            self.first_uses.setdefault(use.key, use)
        mode = statement.written.mode
        if mode not in ("D", "I") or statement.kind not in _COMPUTING:
            return
        head = statement.operands[0] if statement.operands else None
        hidden = (
            _keys(head.arguments)
            if statement.kind == "="
            and isinstance(head, tree.Apply)
            and head.name.key not in self.arrays
            else set()
        )
        for node in nodes[statement.kind == "CALL" :]:
            name = name_of(node)
            if not name or name.key in hidden or name.key in self.externals:
                continue
            if isinstance(node, tree.Name):
                self._alone.add(name.key)
            is_f_name = (
                isinstance(node, tree.Apply) and ends_in_f(name.key) and name.key not in self.arrays
            )
            if not (name.key[0] == "X" if is_f_name else is_integer(name.key)):
                self.modes.setdefault(name.key, mode)


def _keys(nodes: Iterable[tree.Expression]) -> set[str]:
    return {name.key for name in map(name_of, nodes) if name}
