"""Converts the expressions of one statement, in the mode of its card."""

import re
from collections.abc import Mapping

from attrs import Factory, define, evolve

from nualgol.diagnostics.source import Span
from nualgol.fortran.conversion import machines
from nualgol.fortran.conversion.cursor import Numeral
from nualgol.fortran.conversion.job import Job
from nualgol.fortran.conversion.machines import Has
from nualgol.fortran.conversion.naming import Naming
from nualgol.fortran.conversion.survey import Survey
from nualgol.fortran.conversion.text import Statement, Text, applied, listed, placed, text, whole
from nualgol.fortran.syntax import tree
from nualgol.values.types import INTEGER
from univac1108 import fieldata

_SINGLE_DIGITS = 7
_BOOLEAN_SIGNS = {"+": ".OR.", "*": ".AND."}


@define(eq=False)
class Converting:
    """A unit under conversion."""

    job: Job
    survey: Survey
    names: Naming
    added: list[Statement] = Factory(list)
    """The DATA and EQUIVALENCE statements that its statements have needed."""
    inserts: dict[str, list[str]] = Factory(lambda: {"D": [], "I": []})
    """The inserted variables that are DOUBLE PRECISION or COMPLEX."""


@define(eq=False)
class Expressions:
    at: Converting
    mode: str = ""
    dummies: Mapping[str, str] = Factory(dict)
    """Of the statement function in hand, with their new names."""

    def plain(self) -> "Expressions":
        """For subscripts and the like, whatever the card."""
        return evolve(self, mode="")

    def value(self, node: tree.Expression) -> Text:
        match node:
            case Numeral():
                return whole(node.span, self._number(node))
            case tree.Words():
                return self._hollerith(node)
            case tree.Operation():
                return placed(node.span, self._operation(node))
            case tree.Name() if node.key in self.dummies:
                return placed(node.span, self.dummies[node.key])
            case tree.Apply() if node.name.key in self.at.survey.functions:
                return self.call(node)
            case tree.Name() | tree.Apply():
                return self._variable(node)
        return as_written(node)

    def _operation(self, node: tree.Operation) -> Text:
        sign, operands = node.operator, [self.value(each) for each in node.operands]
        if sign == "(":
            return text("(", *operands, ")")
        if self.mode != "B":
            return text(*operands[:-1], sign, operands[-1])
        return self._boolean(node)

    def _boolean(self, node: tree.Operation) -> Text:
        """A minus complements only the first factor of what follows it."""
        sign, (first, *others) = node.operator, node.operands
        if sign == "-" and not others:
            if isinstance(first, tree.Operation) and first.operator == "*":
                left, right = first.operands
                inner = tree.Operation("-", [left], node.span)
                return self._boolean(tree.Operation("*", [inner, right], node.span))
            return text("(.NOT.", self.value(first), ")")
        if sign not in _BOOLEAN_SIGNS:
            self.at.job.refuse(node.span, "a Boolean card has + for or, * for and, and - for not")
        second = text(_BOOLEAN_SIGNS.get(sign, sign), self.value(others[0])) if others else ()
        return text("(", self.value(first), second, ")")

    def _number(self, node: Numeral) -> str:
        if node.type is INTEGER:
            return node.written + "B" * (self.mode == "B")

        def real(found: re.Match[str]) -> str:
            digits, letter, exponent = found.groups()
            if self.mode == "D":
                return f"{digits}D{exponent or 0}"
            if len(digits.replace(".", "").lstrip("0")) > _SINGLE_DIGITS and not letter:
                hint = f"a REAL keeps {_SINGLE_DIGITS} digits; write a D exponent if all count"
                self.at.job.caution(node.span, hint)
                letter = "E"
            return digits + (f"{letter}{exponent or 0}" if letter else "")

        return re.sub(r"([0-9.]+)(?:([ED])([-+]?[0-9]+)?)?", real, node.written)

    def _hollerith(self, node: tree.Words) -> Text:
        job, constant = self.at.job, as_written(node)
        if job.lacks(machines.H):
            job.refuse(
                node.span, f"{job.level.title} has no such constant; read it with an A format"
            )
        if job.level is not machines.H:
            return constant
        name = self.at.names.insert(node.span, integer=False)
        self.at.added.append(Statement(text("DATA ", name, "/", constant, "/"), node.span))
        hint = (
            f"{name} holds four characters; check its length, and that it meets only REAL variables"
        )
        job.caution(node.span, hint)
        return placed(node.span, name)

    # Variables

    def name(self, name: tree.Name) -> Text:
        return placed(name.span, self.dummies.get(name.key) or self.at.names[name.key])

    def unchanged(self, node: tree.Variable) -> Text:
        if isinstance(node, tree.Name):
            return self.name(node)
        return placed(node.span, applied(self.name(node.name), *map(self.value, node.arguments)))

    def counter(self, name: tree.Name) -> Text:
        """The variable of a DO. FORTRAN II let an array's name count in its first element."""
        at = self.at
        if name.key not in at.survey.arrays:
            return self.name(name)
        at.job.caution(
            name.span, f"{name.key} is an array, and cannot count a DO; use another name"
        )
        if not at.job.level.is_the_1108:
            return self.name(name)
        alias = at.names.insert_for(name.key, name.span, integer=True)
        sharing = text("EQUIVALENCE ", applied("", self.name(name), alias))
        at.added.append(Statement(sharing, name.span))
        return placed(name.span, alias)

    def element(
        self, node: tree.Variable, *, imaginary: bool = False, always_pads: bool = False
    ) -> Text:
        """A variable with all the subscripts that FORTRAN IV wants. No part of it is chosen."""
        name, written = (node.name, node.arguments) if isinstance(node, tree.Apply) else (node, [])
        survey = self.at.survey
        array, mode = survey.arrays.get(name.key), survey.modes.get(name.key)
        if name.key == survey.name or (array is None and mode != "I"):
            is_high_half = mode == "D" and [*map(constant_of, written)] == [1]
            written = [] if is_high_half else written
        else:
            sizes: list[tree.Expression] = array.arguments if array else [_numeral(1, node.span)]
            if mode or always_pads or self._pads(node, written, sizes):
                written = [*written, *[_numeral(1, node.span)] * (len(sizes) - len(written))]
            if imaginary:
                written = [*written[:-1], _plus(written[-1], constant_of(sizes[-1]) or 0)]
        subscripts = [self.plain().value(each) for each in written]
        return placed(
            node.span, applied(self.name(name), *subscripts) if written else self.name(name)
        )

    def _pads(
        self, node: tree.Variable, written: list[tree.Expression], sizes: list[tree.Expression]
    ) -> bool:
        job = self.at.job
        if job.level.is_the_1108 or len(written) >= len(sizes):
            return True
        is_beyond = written and (constant_of(written[0]) or 0) > (constant_of(sizes[0]) or 0)
        if is_beyond and Has.CHECKED_SHORT_SUBSCRIPTS in job.machine.has:
            job.caution(
                node.span, f"this passes the first dimension; give all {len(sizes)} subscripts"
            )
            return False
        return Has.SHORT_SUBSCRIPTS in job.machine.has

    def _variable(self, node: tree.Variable) -> Text:
        key, survey = _key_of(node), self.at.survey
        if key in survey.externals:
            return self.routine(node.name if isinstance(node, tree.Apply) else node)
        mode = survey.modes.get(key)
        if mode == self.mode == "I" and key != survey.name:
            parts = self.element(node), self.element(node, imaginary=True)
            return placed(node.span, applied("CMPLX", *parts))
        if mode != "D" or self.mode == "D":
            return self.element(node)
        is_low = self.is_low_half(node)
        if is_low:
            self.refuse_a_half(node)
            return self.element(node)
        if is_low is None:
            hint = "this is taken as the more significant half; change it if the other is meant"
            self.at.job.caution(node.span, hint)
        return placed(node.span, applied("SNGL", self.element(node)))

    def is_low_half(self, node: tree.Variable) -> bool | None:
        """Of a double-precision variable. None if that depends on the subscripts' values."""
        if isinstance(node, tree.Name):
            return False
        array = self.at.survey.arrays.get(node.name.key)
        index, stride = 0, 1
        subscripts = [constant_of(each) for each in node.arguments]
        for size in [constant_of(each) or 1 for each in array.arguments] if array else [1]:
            if (subscript := subscripts.pop(0) if subscripts else 1) is None:
                return None
            index, stride = index + (subscript - 1) * stride, stride * size
        return index >= stride

    def refuse_a_half(self, node: tree.Variable) -> None:
        hint = "FORTRAN IV cannot reach the less significant half of a number; use the whole number"
        self.at.job.refuse(node.span, hint)

    # Calls

    def routine(self, name: tree.Name) -> Text:
        names = self.at.names
        is_library = names.library_name(name.key)
        return (
            placed(name.span, names.of_library(name, self.mode.strip("BF")))
            if is_library
            else self.name(name)
        )

    def call(self, node: tree.Apply) -> Text:
        key = node.name.key
        takes_values = (
            bool(self.at.names.library_name(key)) or key in self.at.survey.statement_functions
        )
        takes_values |= self.mode == "I" and self.at.names.is_complex_library(key)
        arguments = [self._argument(each, takes_values) for each in node.arguments]
        return placed(node.span, self.routine(node.name), "(", listed(arguments), ")")

    def _argument(self, node: tree.Expression, takes_values: bool) -> Text:
        survey, job = self.at.survey, self.at.job
        key = _key_of(node) if isinstance(node, tree.Name | tree.Apply) else ""
        is_variable = key and not survey.is_routine(key) and key not in self.dummies
        if isinstance(node, tree.Words) and not takes_values and not job.lacks(machines.H):
            return as_written(node)
        if takes_values:
            stands_alone = (
                is_variable and isinstance(node, tree.Name) and survey.modes.get(key) == "D"
            )
            keeps_its_type = stands_alone and key not in survey.arrays and not job.level.is_the_1108
            return (
                self.name(node)
                if keeps_its_type and isinstance(node, tree.Name)
                else self.value(node)
            )
        if is_variable and isinstance(node, tree.Name):
            return self.name(node)
        if self.mode == "I" and key not in survey.externals and _is_complex(node, survey):
            hint = "a subprogram takes the two parts side by side; assign this to a variable first"
            job.refuse(node.span, hint)
            return self.plain().value(node)
        return (
            self.element(node) if is_variable and isinstance(node, tree.Apply) else self.value(node)
        )


def _is_complex(node: tree.Expression, survey: Survey) -> bool:
    """On an I card, whether it has a complex value."""
    if isinstance(node, tree.Operation):
        return any(_is_complex(each, survey) for each in node.operands)
    if isinstance(node, tree.Name | tree.Apply):
        return _key_of(node) in survey.modes
    return isinstance(node, Numeral) and node.type is not INTEGER


def _key_of(node: tree.Variable) -> str:
    return node.name.key if isinstance(node, tree.Apply) else node.key


def as_written(node: tree.Expression) -> Text:
    """A statement number or a Hollerith constant."""
    if isinstance(node, tree.Words):
        characters = fieldata.decode(node.characters or b"")
        return whole(node.span, f"{len(characters)}H{characters}")
    return whole(node.span, str(node.number) if isinstance(node, tree.Label) else node.span.brief)


def constant_of(node: tree.Expression) -> int | None:
    return int(node.value) if isinstance(node, Numeral) and node.type is INTEGER else None


def _numeral(value: int, span: Span) -> Numeral:
    return Numeral(INTEGER, value, span, written=str(value))


def _plus(node: tree.Expression, amount: int) -> tree.Expression:
    """A subscript keeps the form c*v+k."""
    if (constant := constant_of(node)) is not None:
        return _numeral(constant + amount, node.span)
    match node:
        case tree.Operation(operator="+" | "-" as sign, operands=[rest, Numeral(value=int(last))]):
            node, amount = rest, amount + (last if sign == "+" else -last)
    operands = [node, _numeral(abs(amount), node.span)]
    return tree.Operation("+" if amount > 0 else "-", operands, node.span) if amount else node
