"""Constants, operators and conversions."""

from collections.abc import Callable

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Run
from nualgol.evaluator.operators import may_lose_digits
from nualgol.native.arithmetic import (
    complex_arithmetic,
    complex_functions,
    double,
    elementary,
    libm,
    single,
)
from nualgol.native.border import support, values
from nualgol.native.builder import CHECKED, FLAG, FLOAT, INT, PAIR, Local, Operand
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import strings
from nualgol.values.operators import Connective, Operator, Relation
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, STRING, Type
from univac1108.single import FRACTION_BITS
from univac1108.word import MAX_INTEGER

_ARITHMETIC = {REAL: single, REAL2: double, COMPLEX: complex_arithmetic}

_RELATIONS: dict[Relation, Callable[[Operand, Operand], Operand]] = {
    Relation.LSS: Operand.__lt__,
    Relation.LEQ: Operand.__le__,
    Relation.EQL: Operand.equals,
    Relation.GEQ: Operand.__ge__,
    Relation.GTR: Operand.__gt__,
    Relation.NEQ: Operand.differs,
}


def is_beyond_a_word(value: Operand) -> Operand:
    return (value + MAX_INTEGER).not_below_unsigned(2 * MAX_INTEGER + 1)


def fitting(whole: Operand, trouble: str) -> Operand:
    whole.code.escape_if(is_beyond_a_word(whole), trouble)
    return whole


@emits(ir.Constant)
def _constant(node: ir.Constant, to: Emitter) -> Operand:
    return values.constant(to.code, node.type, node.value)


@emits(ir.Convert)
def _convert(node: ir.Convert, to: Emitter) -> Operand:
    source = node.operand.type
    if source is STRING:
        return strings.to_integer(node, to) if node.type is INTEGER else to.hosted(node)
    value, known = to.value(node.operand), evolve(node, operand=to.computed(node.operand)[0])
    result = _converted(value, source, node.type, lambda: to.trouble_with(known, value))
    if may_lose_digits(node, to.runtime):
        if source is INTEGER:
            is_changed = result.differs(value.to(FLOAT))
        else:
            is_changed = compared(Relation.NEQ, REAL2, double.from_single(result), value)
            # Anything smaller had a fraction, and anything larger is no INTEGER.
            is_changed &= (abs(result) >= 2.0**FRACTION_BITS) & (abs(result) <= MAX_INTEGER)
        with to.code.when(is_changed, rarely=True):
            to.let_host_warn(Run.LOST_DIGITS, known, value)
    return result


def _converted(value: Operand, source: Type, type: Type, trouble: Callable[[], str]) -> Operand:
    if source is type:
        return value
    if type is COMPLEX:
        return values.to_pair(_converted(value, source, REAL, trouble))
    if type is REAL2:
        is_whole = source is INTEGER
        return (
            double.normalised(value, value.code.operand(0))
            if is_whole
            else double.from_single(value)
        )
    if type is REAL:
        return (
            single.from_integer(value) if source is INTEGER else double.to_single(value, trouble())
        )
    too_large = trouble()
    if source is REAL2:
        twice = double.floor(value, too_large, doubled=True)
    else:
        twice = single.floor(value * 2, too_large)
    return fitting((twice + 1) >> 1, too_large)


@emits(ir.Negate)
def _negate(node: ir.Negate, to: Emitter) -> Operand:
    value = to.value(node.operand)
    if value.type != PAIR:
        return -value
    return double.negate(value) if node.type is REAL2 else complex_arithmetic.negate(value)


@emits(ir.Arithmetic)
def _arithmetic(node: ir.Arithmetic, to: Emitter) -> Operand:
    return operate(node, to.value(node.left), to.value(node.right), to)


def operate(node: ir.Arithmetic, left: Operand, right: Operand, to: Emitter) -> Operand:
    first, second = to.computed(node.left, node.right)
    known = evolve(node, left=first, right=second)
    if node.operator is Operator.POWER and node.type is not REAL:
        if _is_two(node.right) and node.left.type is node.type:
            square = (
                double.square_nearest if node.type is REAL2 else complex_arithmetic.square_nearest
            )
            return square(left, to.trouble_with(known, left, right))
        return _wide_power(known, left, right, to)
    if node.type is INTEGER and node.operator is not Operator.INTEGER_DIVIDE:
        return _wrapping(known, node.right, left, right, to)
    trouble = to.trouble_with(known, left, right)
    if node.type is INTEGER:
        to.code.escape_if(right.equals(0), trouble)
        return left / right
    if node.operator is Operator.POWER:
        return _power(node, left, right, trouble)
    result: Operand = getattr(_ARITHMETIC[node.type], node.operator.name.lower())(
        left, right, trouble
    )
    return result


def _wrapping(
    known: ir.Arithmetic, written: ir.Expression, left: Operand, right: Operand, to: Emitter
) -> Operand:
    code = to.code
    if known.operator is Operator.MULTIPLY:
        product = code.call(CHECKED, "@llvm.smul.with.overflow.i64", left, right)
        exact, wrap = product.first, support.wrapped_product
        overflows = product.second | is_beyond_a_word(exact)
    else:
        adds = known.operator is Operator.ADD
        exact = left + right if adds else left - right
        wrap = support.wrapped_sum if adds else support.wrapped_difference
        overflows = is_beyond_a_word(exact)
        if isinstance(written, ir.Constant):  # it can overflow on one side only
            rises = (written.value > 0) == adds
            overflows = exact > MAX_INTEGER if rises else exact < -MAX_INTEGER
    result = to.local(exact)
    with code.when(overflows, rarely=True):
        request = to.request(lambda: to.at.code(known), INTEGER)
        result.set(to.checked(to.module.call(code, wrap, request, left, right)).first)
    return result.get()


def _wide_power(node: ir.Arithmetic, base: Operand, exponent: Operand, to: Emitter) -> Operand:
    """Of type REAL2 or COMPLEX. An operand of a narrower type converts exactly, or not at all."""
    if node.left.type is not node.type or node.right.type not in (INTEGER, node.type):
        return to.finished_by_host(node, base, exponent)
    is_whole = node.right.type is INTEGER
    if node.type is REAL2:
        compute = elementary.function("whole power" if is_whole else "power", 2)
        given = double.normalised(exponent, to.code.operand(0)) if is_whole else exponent
    else:
        compute = complex_functions.function("power", 2)
        given = values.to_pair(exponent.to(FLOAT)) if is_whole else exponent
    return to.computed_by(compute, node, base, exponent, given=[base, given])


def _is_two(node: ir.Expression) -> bool:
    return isinstance(node, ir.Constant) and node.value == 2


def _power(node: ir.Arithmetic, base: Operand, exponent: Operand, trouble: str) -> Operand:
    code, is_whole = base.code, exponent.type == INT
    base, exponent = [each.to(FLOAT) if each.type == INT else each for each in (base, exponent)]
    code.escape_if(base.equals(0) & (exponent <= 0), trouble)
    if not is_whole:
        code.escape_if(base < 0, trouble)
    if not _is_two(node.right):
        return single.nearest(libm.call("pow", base, exponent), trouble)
    # The product is within one host place of pow's result, which matters only next to a tie.
    square = Local(code, FLOAT, base * base)
    with code.when(single.is_near_a_tie(square.get()), rarely=True):
        square.set(libm.call("pow", base, exponent))
    return single.nearest(square.get(), trouble)


@emits(ir.Compare)
def _compare(node: ir.Compare, to: Emitter) -> Operand:
    holds, type, zero = _RELATIONS[node.relation], node.left.type, to.code.operand(0)
    if type is STRING:
        # The evaluator has the left string's characters before it evaluates the right one.
        if not isinstance(node.left, ir.Constant) and not strings.changes_nothing(
            node.right, to.survey
        ):
            return to.hosted(node)
        return strings.using(
            node,
            [node.left, node.right],
            lambda both: holds(to.module.call(to.code, strings.difference, *both), zero),
            to,
        )
    return compared(node.relation, type, to.value(node.left), to.value(node.right))


def compared(relation: Relation, type: Type, left: Operand, right: Operand) -> Operand:
    holds, zero = _RELATIONS[relation], left.code.operand(0)
    if type is REAL2:
        return holds(double.difference_sign(left, right), zero)
    if type is COMPLEX:
        (a, b), (c, d) = complex_arithmetic.parts(left), complex_arithmetic.parts(right)
        return holds((a.differs(c) | b.differs(d)).to(INT), zero)
    return holds(left, right)


@emits(ir.Not)
def _not(node: ir.Not, to: Emitter) -> Operand:
    return ~to.value(node.operand)


@emits(ir.Logical)
def _logical(node: ir.Logical, to: Emitter) -> Operand:
    left, connective = to.value(node.left), node.connective
    if connective in (Connective.XOR, Connective.EQIV):
        differs = left ^ to.value(node.right)
        return differs if connective is Connective.XOR else ~differs
    if node.evaluates_both:
        right = to.value(node.right)
        if connective is Connective.AND:
            return left & right
        return (left if connective is Connective.OR else ~left) | right
    goes_on = ~left if connective is Connective.OR else left
    return to.either(
        goes_on, FLAG, lambda: to.value(node.right), lambda: connective is not Connective.AND
    )


@emits(ir.After)
def _after(node: ir.After, to: Emitter) -> Operand:
    for assignment in node.assignments:
        to.run(assignment)
    return to.value(node.value)


@emits(ir.Conditional, ir.LabelChoice)
def _conditional(node: ir.Conditional | ir.LabelChoice, to: Emitter) -> Operand:
    type = values.HOST_TYPES[node.type] if isinstance(node, ir.Conditional) else PAIR
    test = to.value(node.condition)
    return to.either(test, type, lambda: to.value(node.then), lambda: to.value(node.otherwise))
