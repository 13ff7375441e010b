"""Reads the names, labels, constants and expressions of one statement."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import foreign_twin, name_character
from nualgol.fortran import complex_functions
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.syntax import tree
from nualgol.fortran.syntax.cards import HOLLERITH, Line
from nualgol.fortran.syntax.fortran_ii import needs_the_option
from nualgol.values import decimals
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2
from univac1108 import double, single
from univac1108.word import MASK, MAX_INTEGER

NAME = "[A-Z][A-Z0-9]*"

_T = TypeVar("_T")
# In 1.EQ.2 the first point is no part of the number.
_NUMBER = (
    r"((?:[0-9]+\.(?![A-Z]+\.)[0-9]*|\.[0-9]+|[0-9]+))(?:([ED])([-+]?[0-9]+)|(D)(?![A-Z0-9]))?"
)
_COMPLEX = rf"\(([-+]?){_NUMBER},([-+]?){_NUMBER}\)"
_OCTAL = "(?:([0-9]+)B|O([0-7]{6,}))(?![A-Z0-9])"
_SHORT_FORMS = {".N.": ".NOT.", ".A.": ".AND.", ".O.": ".OR."}
_NOT = 3
PRODUCTS = 6
# From the loosest binding to the tightest. All group from the left.
_LEVELS = [
    r"\.(?:EQV|NEQV|XOR)\.",
    r"\.OR?\.",
    r"\.(?:AND|A)\.",
    r"\.(?:NOT|N)\.",
    r"\.(?:LT|LE|EQ|NE|GE|GT)\.",
    r"[-+]",
    r"\*(?!\*)|/",
    r"\*\*",
]
# What may stand before an operand at a level, and the level of that operand. The last is for A**-B.
_PREFIXES = {_NOT: (_LEVELS[_NOT], _NOT), 5: ("[-+]", 6), 7: ("[-+]", 7), 8: ("[-+]", 8)}
_LARGE_REAL = 1.7e38
_RELATIONS = {"<=": "LE", ">=": "GE", "==": "EQ", "<": "LT", ">": "GT", "=": "EQ"}


class Cursor:
    def __init__(self, line: Line, unit: tree.Unit, start: int = 0) -> None:
        self.line = line
        self.unit = unit
        self.text = line.text
        self.at = start

    def span(self, start: int) -> Span:
        return self.line.span(start, self.at)

    def sees(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.at)

    def take(self, pattern: str) -> re.Match[str] | None:
        if match := self.sees(pattern):
            self.at = match.end()
        return match

    def skip(self, sign: str) -> bool:
        found = self.text.startswith(sign, self.at)
        self.at += len(sign) * found
        return found

    def expect(self, sign: str) -> None:
        if not self.skip(sign):
            raise self.unexpected(
                "a comma" if sign == "," else f"a {sign}" if len(sign) == 1 else sign
            )

    def finish(self) -> None:
        if self.at < len(self.text):
            raise self.unexpected("the end of the statement")

    def unexpected(self, wanted: str) -> Mistake:
        found = self.sees(rf"{NAME}|[0-9]+|\.[A-Z]+\.|[<>=]=|.")
        span = self.line.span(self.at, found.end() if found else self.at)
        if not found:
            return Mistake(Compile.MISSING_DELIMITER, span, f"{wanted} is missing")
        if found[0] in _RELATIONS and (found[0] != "=" or self.text.startswith("IF(")):
            return Mistake(
                Compile.WRONG_DELIMITER,
                span,
                f"this comparison is written .{_RELATIONS[found[0]]}.",
            )
        if not re.match(r"[-+*/=(),.$&'A-Z0-9]", found[0]):
            hint = f"FORTRAN has no {name_character(found[0][0])}{foreign_twin(found[0])}"
            return Mistake(Compile.ILLEGAL_CHARACTER, span, hint)
        hint = f"expected {wanted}, but found {span.brief}"
        if self.text[self.at - 1 : self.at].isdigit() and re.fullmatch("[OIL][0-9O]*", found[0]):
            hint += "; a letter stands where a 0 or a 1 may be meant"
        elif re.match("[0-9.)][A-Z(]", self.text[self.at - 1 :]) and not self.unit.is_converted:
            form = "an E with no exponent" if found[0] == "E" else "a product with no *"
            hint += f"; {needs_the_option(form)}" * ("=" in self.text[: self.at])
        return Mistake(Compile.ILLEGAL_CONSTRUCTION, span, hint)

    def separated(self, read: Callable[[], _T]) -> list[_T]:
        found = [read()]
        while self.skip(","):
            found.append(read())
        return found

    def enclosed(self, read: Callable[[], _T]) -> list[_T]:
        self.expect("(")
        found = self.separated(read)
        self.expect(")")
        return found

    def closing(self) -> int:
        """Where the parenthesis at the cursor is closed, or the end of the text."""
        depth = 0
        for sign in re.compile("[()]").finditer(self.text, self.at):
            depth += 1 if sign[0] == "(" else -1
            if not depth:
                return sign.start()
        return len(self.text)

    def name(self) -> tree.Name:
        if not (match := self.take(NAME)):
            raise self.unexpected("a name")
        self.unit.names.add(match[0])
        return tree.Name(match[0], self.span(match.start()))

    def label(self, *, is_jump: bool = True) -> tree.Label:
        if not (match := self.take("[0-9]{1,5}(?![0-9])")):
            raise self.unexpected("a statement number")
        self.unit.jumped_to |= {int(match[0])} if is_jump else set()
        return tree.Label(int(match[0]), self.span(match.start()))

    def variable(self) -> tree.Variable:
        name = self.name()
        if not self.sees(r"\("):
            return name
        self.unit.applied.setdefault(name.key, name)
        self.unit.has_long_complex |= name.key in complex_functions.NAMES
        start = self.at
        arguments = [] if self.skip("()") else self.enclosed(self.argument)
        return tree.Apply(name, arguments, name.span.to(self.span(start)))

    def argument(self) -> tree.Expression:
        return self.label() if self.take(r"[$&*](?=[0-9])") else self.expression()

    def control(self) -> tree.Control:
        start, variable = self.at, self.name()
        self.expect("=")
        first = self.expression()
        self.expect(",")
        limit = self.expression()
        step = self.expression() if self.skip(",") else None
        return tree.Control(variable, first, limit, step, self.span(start))

    def item(self, read: Callable[[], tree.Expression]) -> tree.Expression:
        """Of a list: what `read` reads, or a list in parentheses."""
        start = self.at
        if (
            not self.sees(r"\(")
            or self.sees(_COMPLEX)
            or self.text[self.closing() + 1 :][:1] not in ",)/="
        ):
            return read()
        self.expect("(")
        items, control = [self.item(read)], None
        while not control and self.skip(","):
            if self.sees(f"{NAME}="):
                control = self.control()
            else:
                items.append(self.item(read))
        self.expect(")")
        if self.sees("/") and not control and read == self.expression:
            self.at = start
            return read()
        return tree.ImpliedDo(items, control, self.span(start))

    def expression(self, level: int = 0) -> tree.Expression:
        start = self.at
        prefix, operand_level = _PREFIXES.get(level, ("(?!)", 0))
        if sign := self.take(prefix):
            operand = self.expression(operand_level)
            value: tree.Expression = tree.Operation(
                _SHORT_FORMS.get(sign[0], sign[0]), [operand], self.span(start)
            )
        else:
            value = self.expression(level + 1) if level < len(_LEVELS) else self._primary()
        while level < len(_LEVELS) and level != _NOT and (operator := self.operator(level)):
            value = tree.Operation(operator, [value, self.expression(level + 1)], self.span(start))
        return value

    def operator(self, level: int) -> str | None:
        sign = self.take(_LEVELS[level])
        return _SHORT_FORMS.get(sign[0], sign[0]) if sign else None

    def _primary(self) -> tree.Expression:
        start = self.at
        if constant := self.constant():
            return constant
        if self.skip("("):
            inner = self.expression()
            self.expect(")")
            return tree.Operation("(", [inner], self.span(start))
        if not self.sees("[A-Z]"):
            raise self.unexpected("an operand")
        return self.variable()

    def constant(self) -> tree.Literal | tree.Words | None:
        """An unsigned one, if there is one."""
        start = self.at
        if self.skip(HOLLERITH):
            return self.line.constants[start]
        if truth := self.take(r"\.(T|TRUE|F|FALSE)\."):
            return tree.Literal(BOOLEAN, truth[1][0] == "T", self.span(start))
        try:
            if octal := self.take(_OCTAL):
                return self.octal(octal[1] or octal[2], self.span(start))
            if pair := self.take(_COMPLEX):
                parts = [decimals.exact(pair[i] + pair[i + 1], pair[i + 3] or "") for i in (1, 6)]
                return self._complex(parts, "D" in pair[0], self.span(start))
            number = self.take(_NUMBER)
            return number and self._number(number)
        except OverflowError:
            hint = (
                "an INTEGER stops at 34359738367, a REAL at about 1.7&38, and a REAL2 at 9.0&&307"
            )
            raise Mistake(Compile.ILLEGAL_NUMBER, self.span(start), hint) from None

    def _complex(self, parts: list[Fraction], is_long: bool, span: Span) -> tree.Literal:
        long = (double.nearest(parts[0]), double.nearest(parts[1])) if is_long else None
        if long and (self.unit.host or self.unit).has_long_complex:
            # Such parts may be beyond a REAL's range, and matter only as DOUBLE PRECISION.
            parts = [each if abs(each) < _LARGE_REAL else Fraction(0) for each in parts]
        return tree.Literal(COMPLEX, complex(*map(single.nearest_exact, parts)), span, long)

    def _number(self, written: re.Match[str]) -> tree.Literal:
        exact, span = decimals.exact(written[1], written[3] or ""), self.span(written.start())
        if "D" in written[0]:
            return tree.Literal(REAL2, double.nearest(exact), span)
        if not written[0].isdigit():
            return tree.Literal(REAL, single.nearest_exact(exact), span)
        if exact > MAX_INTEGER:
            raise OverflowError
        return tree.Literal(INTEGER, int(exact), span)

    @staticmethod
    def octal(digits: str, span: Span) -> tree.Words:
        if not re.fullmatch("0*[0-7]{1,12}", digits):
            hint = "a word has twelve octal digits, from 0 to 7"
            raise Mistake(Compile.ILLEGAL_NUMBER, span, hint)
        return tree.Words([int(digits, 8) & MASK], span)
