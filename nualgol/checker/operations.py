"""Types the operators and conversions (4.2.4, 4.3, 4.7), and computes those on constants."""

from contextlib import suppress

from nualgol.checked import tree as ir
from nualgol.checker import whole_powers
from nualgol.checker.binding import converted
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import describe_item
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.values.operators import NEGATIONS, OPERATIONS, Connective, Operator, Relation
from nualgol.values.transfers import TRANSFERS
from nualgol.values.types import (
    ARITHMETIC,
    BOOLEAN,
    COMPLEX,
    INTEGER,
    REAL,
    REAL2,
    STRING,
    Type,
    real_of,
    wider,
)
from univac1108.word import MAX_INTEGER


def convert(checker: Checker, value: ir.Expression, type: Type) -> ir.Expression:
    result = converted(value, type)
    rounds = type is INTEGER and value.type is not STRING
    if (
        rounds
        and checker.dialect.refuses_constant_faults
        and isinstance(value, ir.Constant)
        and isinstance(result, ir.Convert)
    ):
        try:
            TRANSFERS[value.type, type](value.value)
        except Fault as fault:
            checker.error(Compile.CONVERSION_OVERFLOW, value.span, fault.hint)
    return result


def _number(checker: Checker, value: ir.Expression, sign: str) -> ir.Expression | None:
    if value.type is BOOLEAN:
        hint = f"{sign} works on numbers, but {describe_item(value)}"
        if isinstance(value, ir.Compare):
            hint += "; join two comparisons with AND"
        checker.error(Compile.IMPROPER_TYPE, value.span, hint)
        return None
    return converted(value, INTEGER) if value.type is STRING else value


def truth(checker: Checker, value: ir.Expression, word: str) -> ir.Expression | None:
    if value.type is BOOLEAN:
        return value
    hint = f"{word} works on BOOLEAN values, but {describe_item(value)}"
    if word == "EQIV":
        hint += "; numbers are compared with EQL"
    checker.error(Compile.IMPROPER_TYPE, value.span, hint)
    return None


def signed(
    checker: Checker, sign: Operator, value: ir.Expression, span: Span
) -> ir.Expression | None:
    number = _number(checker, value, sign.value)
    if number is None or sign is Operator.ADD:
        return number
    if isinstance(number, ir.Constant):
        return ir.Constant(
            number.type, NEGATIONS[number.type](number.value), span, number.is_folded
        )
    if whole_powers.is_whole(number):
        return whole_powers.wrapped(ir.Negate(REAL2, converted(number, REAL2), span))
    return ir.Negate(number.type, number, span)


def binary(
    checker: Checker,
    operator: Operator | Relation | Connective,
    left: ir.Expression,
    right: ir.Expression,
    span: Span,
) -> ir.Expression | None:
    if isinstance(operator, Connective):
        a, b = truth(checker, left, operator.value), truth(checker, right, operator.value)
        return a and b and ir.Logical(operator, a, b, span, not checker.dialect.has_short_circuits)
    if isinstance(operator, Relation):
        return _compare(checker, operator, left, right, span)
    a, b = _number(checker, left, operator.value), _number(checker, right, operator.value)
    return a and b and _on_numbers(checker, operator, a, b, span)


def _on_numbers(
    checker: Checker, operator: Operator, left: ir.Expression, right: ir.Expression, span: Span
) -> ir.Expression | None:
    """Apply the dialect's rules for powers and integer division, and then the usual ones."""
    is_exact = operator is Operator.POWER and checker.dialect.has_whole_powers
    if is_exact and (power := whole_powers.power(left, right, span)):
        return power
    if operator is Operator.INTEGER_DIVIDE:
        left, right = whole_powers.as_integer(left), whole_powers.as_integer(right)
        culprit = next((each for each in (left, right) if each.type is not INTEGER), None)
        if culprit and checker.dialect.divides_only_integers:
            hint = f"// takes only INTEGERs, but {describe_item(culprit)}; entier gives one"
            checker.error(Compile.INTEGER_DIVIDE_OPERAND, culprit.span, hint)
            return None
    elif operator not in (Operator.DIVIDE, Operator.POWER) and whole_powers.join(left, right):
        left, right = converted(left, REAL2), converted(right, REAL2)
        return whole_powers.wrapped(ir.Arithmetic(REAL2, operator, left, right, span))
    return _arithmetic(checker, operator, left, right, span)


def _arithmetic(
    checker: Checker, operator: Operator, left: ir.Expression, right: ir.Expression, span: Span
) -> ir.Expression | None:
    type = wider(left.type, right.type)
    if operator is Operator.INTEGER_DIVIDE and type is not INTEGER:
        culprit = left if left.type is type else right
        if type is COMPLEX:
            hint = f"// cannot round its operand: {describe_item(culprit)}"
            checker.error(Compile.IMPROPER_TYPE, culprit.span, hint)
            return None
        hint = f"{describe_item(culprit)}, and is rounded to INTEGER before the division"
        checker.warning(Compile.INTEGER_DIVIDE_OPERAND, culprit.span, hint)
        type = INTEGER
    elif operator in (Operator.DIVIDE, Operator.POWER) or type is REAL:
        type = wider(type, real_of(span))
    is_power = operator is Operator.POWER
    if not (is_power and left.type is INTEGER and type is REAL):
        left = convert(checker, left, type)
    if not (is_power and right.type is INTEGER):
        right = convert(checker, right, type)

    if isinstance(left, ir.Constant) and isinstance(right, ir.Constant):
        try:
            with suppress(Fault, OverflowError):  # these are left for run time
                value = OPERATIONS[operator, type](left.value, right.value)
                if type is not INTEGER or abs(value) <= MAX_INTEGER:
                    return ir.Constant(type, value, span, is_folded=True)
        except ZeroDivisionError:
            if not checker.dialect.refuses_constant_faults:
                return ir.Arithmetic(type, operator, left, right, span)
            hint = "the divisor works out as zero" if right.is_folded else "the divisor is zero"
            checker.error(Compile.DIVISION_BY_ZERO, span, hint)
            return None
    return ir.Arithmetic(type, operator, left, right, span)


def _compare(
    checker: Checker, relation: Relation, left: ir.Expression, right: ir.Expression, span: Span
) -> ir.Expression | None:
    equality = relation in (Relation.EQL, Relation.NEQ)
    if equality and left.type is right.type is BOOLEAN:
        hint = f"BOOLEAN values are compared with {'EQIV' if relation is Relation.EQL else 'XOR'}"
        checker.error(Compile.IMPROPER_TYPE, span, hint)
        return None
    if not left.type is right.type is STRING:
        a, b = _number(checker, left, relation.value), _number(checker, right, relation.value)
        if a is None or b is None:
            return None
        type = REAL2 if whole_powers.join(a, b) else wider(a.type, b.type)
        left, right = converted(a, type), converted(b, type)
        if type is COMPLEX and not equality:
            hint = "COMPLEX values have no order; use EQL or NEQ, or compare RE, IM or ABS"
            checker.error(Compile.COMPLEX_RELATION, span, hint)
            return None
        if type is not INTEGER and equality:
            hint = f"{type} results are truncated, so they may differ in their last bits"
            checker.warning(Compile.INEXACT_EQUALITY, span, hint)
    if isinstance(left, ir.Constant) and isinstance(right, ir.Constant):
        hint = "both sides are constant, so the result is always the same"
        checker.warning(Compile.CONSTANTS_COMPARED, span, hint)
    return ir.Compare(relation, left, right, span)


def conditional(
    checker: Checker,
    condition: ir.Expression | None,
    then: ir.Expression,
    otherwise: ir.Expression,
    span: Span,
) -> ir.Expression | None:
    if whole_powers.join(then, otherwise):
        then, otherwise = converted(then, REAL2), converted(otherwise, REAL2)
        return condition and whole_powers.wrapped(
            ir.Conditional(REAL2, condition, then, otherwise, span)
        )
    type = then.type
    if type in ARITHMETIC and otherwise.type in ARITHMETIC:
        type = wider(type, otherwise.type)
    elif type is not otherwise.type:
        hint = (
            "both parts of an IF expression must be of one kind, "
            f"but {describe_item(then)} and {describe_item(otherwise)}"
        )
        checker.error(Compile.IMPROPER_TYPE, otherwise.span, hint)
        return None
    then, otherwise = converted(then, type), converted(otherwise, type)
    return condition and ir.Conditional(type, condition, then, otherwise, span)


def function(checker: Checker, call: ir.FunctionCall) -> ir.Expression | None:
    constants = [each.value for each in call.arguments if isinstance(each, ir.Constant)]
    if len(constants) == len(call.arguments):
        try:
            with suppress(ArithmeticError):
                return ir.Constant(
                    call.type, call.function.apply(*constants), call.span, is_folded=True
                )
        except Fault as fault:
            if not checker.dialect.refuses_constant_faults:
                return call
            rounds = call.type is INTEGER
            kind = Compile.CONVERSION_OVERFLOW if rounds else Compile.PARAMETER_RANGE
            checker.error(kind, call.span, fault.hint, name=call.function.name)
            return None
    return call
