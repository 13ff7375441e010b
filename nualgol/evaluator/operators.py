"""Constants, operators, conversions and the standard functions."""

import time
from collections.abc import Callable

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator.debugging import traces
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.shortcuts import choices, functions, integers, reals
from nualgol.host import process
from nualgol.values import operators
from nualgol.values.operators import Connective, Operator
from nualgol.values.transfers import TRANSFERS, lost_digits
from nualgol.values.types import INTEGER, REAL, STRING, Type, Value, show
from univac1108 import single
from univac1108.double import FRACTION_BITS
from univac1108.word import MAX_INTEGER

_NANOSECONDS_A_TICK = 100_000
_EXACT = 1 << single.FRACTION_BITS
"""A REAL holds every INTEGER below this."""


@prepares(ir.Constant)
def _constant(node: ir.Constant, at: Preparer) -> Code:
    value = node.value
    return lambda frame: value


def conversion(
    source: Type, target: Type, span: Span, runtime: Runtime
) -> Callable[[Value], Value]:
    transfer = TRANSFERS.get((source, target))

    def convert(value: Value) -> Value:
        if transfer is None:
            hint = f"no transfer function takes {show(value)} from {source} to {target}"
            raise Fault(Run.IMPROPER_CONVERSION, hint).at(span)
        try:
            return transfer(value)
        except (ArithmeticError, Fault) as error:
            raise operators.explain(error, show(value), target).at(span) from None

    if runtime.warns_of_lost_digits and (source, target) == (INTEGER, REAL):
        return _watched(convert, span, runtime)
    return convert


def _watched(
    convert: Callable[[Value], Value], span: Span, runtime: Runtime
) -> Callable[[Value], Value]:
    def convert_and_compare(value: Value) -> Value:
        real = convert(value)
        if real != value and value.denominator == 1 and abs(value) <= MAX_INTEGER:
            runtime.warn(lost_digits(int(value), real), span, once_a_run=True)
        return real

    return convert_and_compare


def may_lose_digits(node: ir.Convert, runtime: Runtime) -> bool:
    """Whether the conversion warns if its result is not exactly its operand."""
    is_whole = node.is_whole or node.operand.type is INTEGER
    return runtime.warns_of_lost_digits and is_whole and node.type is REAL


@prepares(ir.Convert)
def _convert(node: ir.Convert, at: Preparer) -> Code:
    if node.type is node.operand.type:
        return at.code(node.operand)
    operand = at.value(node.operand)
    convert = conversion(node.operand.type, node.type, node.span, at.runtime)
    if node.is_whole and may_lose_digits(node, at.runtime):
        convert = _watched(convert, node.span, at.runtime)
    if (node.operand.type, node.type) == (INTEGER, REAL):
        return lambda frame: float(it) if abs(it := operand(frame)) < _EXACT else convert(it)
    return lambda frame: convert(operand(frame))


def as_shown(node: ir.Expression, at: Preparer) -> Code:
    """A power of INTEGERs that is a whole number is shown as one."""
    if not (isinstance(node, ir.Convert) and node.is_whole):
        return at.value(node)
    exact = at.code(node.operand)

    def value(frame: int) -> Value:
        found = exact(frame)
        return int(found) if found.denominator == 1 and abs(found) < 2**FRACTION_BITS else found

    return value


@prepares(ir.Negate)
def _negate(node: ir.Negate, at: Preparer) -> Code:
    operand, negate = at.code(node.operand), operators.NEGATIONS[node.type]
    return lambda frame: negate(operand(frame))


def wrapped(runtime: Runtime, operator: Operator, exact: int, span: Span) -> int:
    """What the machine keeps of an INTEGER result that does not fit."""
    kept = operators.WRAPS[operator](exact)
    hint = f"the result {exact} does not fit in a word, and becomes {kept}"
    runtime.warn(Fault(Run.INTEGER_OVERFLOW, hint), span)
    return kept


def fitter(node: ir.Arithmetic, runtime: Runtime) -> Callable[[int], int]:
    """The function gives what the machine keeps of the node's exact INTEGER result."""
    return lambda exact: (
        exact if abs(exact) <= MAX_INTEGER else wrapped(runtime, node.operator, exact, node.span)
    )


def operation(operator: Operator, type: Type, span: Span) -> Callable[[Value, Value], Value]:
    compute = operators.OPERATIONS[operator, type]

    def operate(left: Value, right: Value) -> Value:
        try:
            return compute(left, right)
        except (ArithmeticError, Fault) as error:
            computation = f"{show(left)} {operator.value} {show(right)}"
            raise operators.explain(error, computation, type).at(span) from None

    return operate


@prepares(ir.Arithmetic)
def _arithmetic(node: ir.Arithmetic, at: Preparer) -> Code:
    left, right = at.code(node.left), at.code(node.right)
    operator, compute = node.operator, operators.OPERATIONS[node.operator, node.type]
    if node.type is INTEGER and operator in operators.WRAPS:
        fitted = fitter(node, at.runtime)
        if at.takes_shortcuts:
            return integers.arithmetic(node, fitted, at)
        return lambda frame: fitted(compute(left(frame), right(frame)))
    explained = operation(operator, node.type, node.span)
    if at.takes_shortcuts and node.type is REAL and operator is not Operator.POWER:
        return reals.arithmetic(node, explained, at)

    def arithmetic(frame: int) -> Value:
        a = left(frame)
        b = right(frame)
        try:
            return compute(a, b)
        except (ArithmeticError, Fault):
            return explained(a, b)

    return arithmetic


@prepares(ir.Compare)
def _compare(node: ir.Compare, at: Preparer) -> Code:
    left, right, relation = at.value(node.left), at.value(node.right), node.relation
    if node.left.type is STRING:
        return lambda frame: operators.compare_strings(relation, left(frame), right(frame))
    holds = operators.RELATIONS[relation]
    if isinstance(node.right, ir.Constant):
        constant = node.right.value
        return lambda frame: holds(left(frame), constant)
    return lambda frame: holds(left(frame), right(frame))


@prepares(ir.Not)
def _not(node: ir.Not, at: Preparer) -> Code:
    operand = at.code(node.operand)
    return lambda frame: not operand(frame)


def _goes_on(node: ir.Logical) -> bool:
    """Whether it adds a third operand to one like itself."""
    left = node.left
    return isinstance(left, ir.Logical) and (left.connective, left.evaluates_both) == (
        node.connective,
        False,
    )


@prepares(ir.Logical)
def _logical(node: ir.Logical, at: Preparer) -> Code:
    left, right = at.code(node.left), at.code(node.right)
    if node.evaluates_both:
        holds = operators.CONNECTIVES[node.connective]
        return lambda frame: holds(left(frame), right(frame))
    match node.connective:
        case Connective.AND | Connective.OR if _goes_on(node):
            assert isinstance(node.left, ir.Logical)
            first, second = at.code(node.left.left), at.code(node.left.right)
            if node.connective is Connective.OR:
                return lambda frame: first(frame) or second(frame) or right(frame)
            return lambda frame: first(frame) and second(frame) and right(frame)
        case Connective.AND:
            return lambda frame: left(frame) and right(frame)
        case Connective.OR:
            return lambda frame: left(frame) or right(frame)
        case Connective.IMPL:
            return lambda frame: not left(frame) or right(frame)
        case Connective.XOR:
            return lambda frame: left(frame) != right(frame)
        case Connective.EQIV:
            return lambda frame: left(frame) == right(frame)


@prepares(ir.After)
def _after(node: ir.After, at: Preparer) -> Code:
    assignments, value = [at.code(each) for each in node.assignments], at.code(node.value)

    def run(frame: int) -> Value:
        for assign in assignments:
            assign(frame)
        return value(frame)

    return run


@prepares(ir.Conditional, ir.LabelChoice)
def _conditional(node: ir.Conditional | ir.LabelChoice, at: Preparer) -> Code:
    then, otherwise = at.code(node.then), at.code(node.otherwise)
    if at.takes_shortcuts:
        return choices.choice(node.condition, then, otherwise, at)
    test = at.watcher.condition(traces.condition(at.code(node.condition), node.span, at), node)
    return lambda frame: then(frame) if test(frame) else otherwise(frame)


@prepares(ir.FunctionCall)
def _function_call(node: ir.FunctionCall, at: Preparer) -> Code:
    function = node.function
    if function.name == "LENGTH":
        text = at.code(node.arguments[0])  # no need to fetch the characters
        return lambda frame: len(it) if isinstance(it := text(frame), bytes) else it[1]
    apply = function.apply
    first, *rest = [at.value(argument) for argument in node.arguments]

    def failure(error: ArithmeticError | Fault, values: list[Value]) -> Exception:
        computation = f"{function.name}({', '.join(map(show, values))})"
        return operators.explain(error, computation, node.type).at(node.span)

    def of_one(value: Value) -> Value:
        try:
            return apply(value)
        except (ArithmeticError, Fault) as error:
            raise failure(error, [value]) from None

    if at.takes_shortcuts and (quick := functions.standard(node, of_one, at)):
        return quick

    def call(frame: int) -> Value:
        values = [first(frame)]
        for argument in rest:
            values.append(argument(frame))
        try:
            return apply(*values)
        except (ArithmeticError, Fault) as error:
            raise failure(error, values) from None

    return call


@prepares(ir.Clock)
def _clock(node: ir.Clock, at: Preparer) -> Code:
    runtime = at.runtime

    def seconds_since_midnight(frame: int) -> int:
        return int(process.time_of_day())

    def ticks_since_last_asked(frame: int) -> int:
        ticks = (time.process_time_ns() - runtime.time_read) // _NANOSECONDS_A_TICK
        runtime.time_read += ticks * _NANOSECONDS_A_TICK
        return ticks

    return seconds_since_midnight if node.of_day else ticks_since_last_asked
