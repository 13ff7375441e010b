"""Warns where a textbook program, which happens to compile as NU ALGOL, means something else there.

Such a text keeps the reading that it has always had. Each finder below looks for one rule on which
the two dialects differ, and passes over the places where the text shows that they must agree.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import inf
from operator import add, mul, sub, truediv
from typing import Any

from nualgol.compiler import own_options
from nualgol.compiler.pipeline import Compiled, Failed
from nualgol.diagnostics.diagnostic import Diagnostic, Fix, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.dialects import choice
from nualgol.host import process
from nualgol.syntax import tree
from nualgol.syntax.reader import Parsed
from nualgol.syntax.scopes import Declared, Names
from nualgol.syntax.traversal import nodes_within
from nualgol.values.operators import Connective, Operator
from nualgol.values.types import INTEGER, Kind
from univac1108.single import FRACTION_BITS

_Finding = tuple[Span, str]
_WHOLE_FUNCTIONS = ("ENTIER", "SIGN", "MOD")
_ARITHMETIC = {Operator.ADD: add, Operator.SUBTRACT: sub, Operator.MULTIPLY: mul}
_SHORT_CIRCUITS = (Connective.AND, Connective.OR, Connective.IMPL)


def warnings(parsed: Parsed, in_rival: Callable[[], Compiled[Any] | Failed]) -> list[Diagnostic]:
    """One for each rule, at its first place. There are none unless the rival compiles the text."""
    with process.deep_recursion():
        text = _Text(parsed)
        finders = (text.rounded_limits, text.changed_steps, text.large_powers, text.skipped_calls)
        found = [each for finder in finders for each in [*finder()][:1]]
        is_marked = choice.is_marked(parsed.source) and bool(text.names.free)
        if not (found or is_marked or text.may_be_scanned_otherwise()):
            return []
        if not isinstance(rival := in_rival(), Compiled):
            return []
        found += [*text.ended_comments(rival.parsed)][:1] or [*text.joined_names(rival.parsed)][:1]
    if is_marked and not found:
        found.append((Span(parsed.source, 0, 0), "its input and output differ"))
    report, other = Report(), rival.parsed.source.dialect
    options = own_options.as_written(other, is_double=False)
    fix = Fix(Span(parsed.source, 0, 0), f"comment {options};\n")
    for span, difference in sorted(found, key=lambda each: each[0].start):
        hint = f"{difference}; --dialect {other.name} reads it as {other.title}"
        report.warning(Compile.OTHER_READING, span, hint, name=parsed.source.dialect.title, fix=fix)
    return report.diagnostics


class _Text:
    def __init__(self, parsed: Parsed) -> None:
        assert parsed.tree
        self._scan = parsed.scan
        self._nodes = [*nodes_within(parsed.tree)]
        self.names = Names(parsed.tree)

    # How it is scanned

    def may_be_scanned_otherwise(self) -> bool:
        spellings = {(name.key, name.span.text) for name in self.names.meanings}
        return len(dict(spellings)) < len(spellings) or any(
            "$" in each.text for each in self._scan.comments
        )

    def ended_comments(self, rival: Parsed) -> Iterator[_Finding]:
        read = {each.span.start for each in rival.scan.tokens}
        for token in self._scan.tokens:
            if token.span.start not in read and token.type != "SEMI":
                yield token.span, "this is run, since a $ has ended the comment before it"

    def joined_names(self, rival: Parsed) -> Iterator[_Finding]:
        assert rival.tree
        theirs = {
            name.span.start: meaning and meaning.name.span.start
            for name, meaning in Names(rival.tree).meanings.items()
        }
        for name, meaning in sorted(self.names.meanings.items(), key=lambda it: it[0].span.start):
            if meaning and theirs.get(name.span.start, -1) not in (-1, meaning.name.span.start):
                first, second = name.span.text, meaning.name.span.text
                rule = f"only the first {len(name.key)} characters count"
                rule = "case does not count" if first.upper() == second.upper() else rule
                yield (
                    name.span,
                    f"{first} is the {second} of line {meaning.name.span.line}, as {rule}",
                )

    # How it computes

    def _steps(self) -> Iterator[tuple[tree.For, tree.StepElement]]:
        for loop in (each for each in self._nodes if isinstance(each, tree.For)):
            yield from (
                (loop, it) for it in loop.clause.elements if isinstance(it, tree.StepElement)
            )

    def rounded_limits(self) -> Iterator[_Finding]:
        for loop, element in self._steps():
            for part in (
                (element.step, element.limit) if self._is_whole(loop.clause.variable) else ()
            ):
                value = _constant(part)
                is_exact = value is not None and value.denominator == 1
                # Counting up, a limit that is rounded down ends the loop where it ended anyway.
                is_up = part is element.limit and (_constant(element.step) or 0) > 0
                is_harmless = is_up and value is not None and value % 1 < Fraction(1, 2)
                if not (self._is_whole(part) or is_exact or is_harmless):
                    yield part.span, f"{part.span.brief} is rounded to a whole number here"

    def changed_steps(self) -> Iterator[_Finding]:
        for loop, element in self._steps():
            if self._meanings_in(element.step) & self._assigned_in(loop.body):
                yield element.step.span, "this step is worked out before the body, and not after it"

    def large_powers(self) -> Iterator[_Finding]:
        for node in self._nodes:
            if not (isinstance(node, tree.Binary) and node.operator is Operator.POWER):
                continue
            if self._is_whole(node.left) and self._is_whole(node.right):
                base, exponent = self._largest(node.left), self._largest(node.right)
                if base > 1 and (exponent > FRACTION_BITS or base**exponent > 2**FRACTION_BITS):
                    yield node.span, f"{node.span.brief} is a REAL here, with only 8 digits"

    def skipped_calls(self) -> Iterator[_Finding]:
        for node in self._nodes:
            if isinstance(node, tree.Binary) and node.operator in _SHORT_CIRCUITS:
                for each in self._meanings_in(node.right):
                    if self._has_effects(each, set()):
                        name = each.name.span.text
                        yield node.right.span, f"{name} is not called if the left side decides"

    # What the text shows

    def _meaning(self, node: object) -> Declared | None:
        name = node.name if isinstance(node, tree.Apply) else node
        return self.names.meanings.get(name) if isinstance(name, tree.Name) else None

    def _meanings_in(self, root: object) -> set[Declared]:
        return {*filter(None, map(self._meaning, nodes_within(root)))}

    def _assigned_in(self, root: object) -> set[Declared]:
        assignments = [each for each in nodes_within(root) if isinstance(each, tree.Assignment)]
        return {*filter(None, (self._meaning(it) for each in assignments for it in each.targets))}

    def _has_effects(self, called: Declared, passed: set[Declared]) -> bool:
        """Whether a procedure can change anything but its own variables and its result."""
        node = called.node
        if called.kind is not Kind.PROCEDURE or called in passed:
            return False
        if called.is_formal or not isinstance(node, tree.ProcedureDeclaration):
            return True
        assigned = self._assigned_in(node.body)
        names = {each.key for each in nodes_within(node.body) if isinstance(each, tree.Name)}
        passed.add(called)
        return (
            any(
                it.by_name or not node.span.start <= it.name.span.start < node.span.end
                for it in assigned
            )
            or bool(names & {"READ", "WRITE"})
            or any(self._has_effects(each, passed) for each in self._meanings_in(node.body))
        )

    def _is_whole(self, node: tree.Expression) -> bool:
        match node:
            case tree.Literal():
                return node.type is INTEGER
            case tree.Signed(operand=inner) | tree.Group(items=[inner]):
                return self._is_whole(inner)
            case tree.IfExpression():
                return self._is_whole(node.then) and self._is_whole(node.otherwise)
            case tree.Binary():
                are_whole = self._is_whole(node.left) and self._is_whole(node.right)
                return are_whole and node.operator is not Operator.DIVIDE
            case tree.Apply() if not self._meaning(node):
                keeps_type = node.name.key in ("ABS", "MAX", "MIN")
                are_whole = keeps_type and all(map(self._is_whole, node.arguments))
                return are_whole or node.name.key in _WHOLE_FUNCTIONS
        return (meaning := self._meaning(node)) is not None and meaning.type is INTEGER

    def _largest(self, node: tree.Expression) -> float:
        """A bound on the size of a constant, or of a variable that is only ever given constants."""
        if (value := _constant(node)) is not None:
            return float(min(abs(value), Fraction(2**64)))
        meaning, values = self._meaning(node), list[Any]()
        if not meaning or meaning.is_formal or meaning.kind is not Kind.SIMPLE:
            return inf
        for each in self._nodes:
            if isinstance(each, tree.Assignment) and meaning in map(self._meaning, each.targets):
                values.append(each.value)
            elif isinstance(each, tree.ForClause) and self._meaning(each.variable) is meaning:
                for it in each.elements:
                    values += [it.start, it.limit] if isinstance(it, tree.StepElement) else [it]
            elif isinstance(each, tree.Apply) and each.name.key != "WRITE":
                is_passed = meaning in map(self._meaning, each.arguments)
                values += [each] * (is_passed and each.span.text.endswith(")"))
        sizes = [inf if known is None else float(abs(known)) for known in map(_constant, values)]
        return max(sizes, default=0)


def _constant(node: object) -> Fraction | None:
    match node:
        case tree.Literal(value=int() | float() | Fraction()):
            return Fraction(node.value)
        case tree.Group(items=[inner]):
            return _constant(inner)
        case tree.Signed() if (value := _constant(node.operand)) is not None:
            return -value if node.sign is Operator.SUBTRACT else value
        case tree.Binary(operator=Operator() as operator):
            left, right = _constant(node.left), _constant(node.right)
            operation = (
                truediv if operator is Operator.DIVIDE and right else _ARITHMETIC.get(operator)
            )
            if operation and left is not None and right is not None:
                return Fraction(operation(left, right))
    return None
