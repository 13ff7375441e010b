"""The expression reader, with FORTRAN II's ways of writing numbers and products."""

import re

from attrs import frozen

from nualgol.diagnostics.messages import Compile
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.cards import HOLLERITH, Line
from nualgol.fortran.syntax.cursor import PRODUCTS, Cursor
from nualgol.values.types import COMPLEX, INTEGER, REAL

_DECIMAL = r"(?:[0-9]+\.[0-9]*|\.[0-9]+)"
_EXPONENT = "[ED][-+]?[0-9]+(?![0-9.])"
_REAL = rf"{_DECIMAL}(?:{_EXPONENT}|E(?![A-Z0-9]))?|[0-9]+{_EXPONENT}"
_PART = rf"[-+]?(?:{_REAL}|[0-9]+)"


@frozen(eq=False)
class Numeral(tree.Literal):
    """A number as it was written. Only an integer has its value, since any size may be met."""

    written: str = ""


class OldCursor(Cursor):
    def __init__(self, line: Line, unit: tree.Unit, mode: str, *, implies_products: bool) -> None:
        super().__init__(line, unit)
        self.mode = mode
        self.implies_products = implies_products

    def variable(self) -> tree.Variable:
        found = super().variable()
        if isinstance(found, tree.Apply) and not found.arguments:
            raise Mistake(Compile.IMPROPER_OPERAND, found.span, "these parentheses are empty")
        return found

    def argument(self) -> tree.Expression:
        return self.expression()

    def operator(self, level: int) -> str | None:
        is_implied = level == PRODUCTS and self.implies_products and self.sees(r"[A-Z0-9(]|\.[0-9]")
        return "*" if is_implied else super().operator(level)

    def constant(self) -> tree.Literal | tree.Words | None:
        start = self.at
        if self.skip(HOLLERITH):
            return self.line.constants[start]
        bare_d = rf"{_DECIMAL}D(?![A-Z0-9(]|[-+][0-9])|" * (self.mode == "D")
        patterns = {COMPLEX: rf"\({_PART},{_PART}\)", REAL: bare_d + _REAL, INTEGER: "[0-9]+"}
        for type, pattern in patterns.items():
            if match := self.take(pattern):
                value = int(re.sub("^0+(?=.)", "", match[0])[:30]) if type is INTEGER else None
                return Numeral(type, value, self.span(start), written=match[0])
        return None
