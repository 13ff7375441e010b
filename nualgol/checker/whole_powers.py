"""The Reports' INTEGER to the power INTEGER, whose type depends on the sign of the exponent.

An expression of INTEGERs with such a power in it is computed as a REAL2, which is exact for any
result that fits a word. It then passes for a REAL, but a conversion starts from the exact value.
"""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checker import binding
from nualgol.diagnostics.source import Span
from nualgol.values import powers
from nualgol.values.operators import Operator
from nualgol.values.types import INTEGER, REAL2, real_of
from univac1108.word import BITS, MAX_INTEGER


def is_whole(value: ir.Item) -> bool:
    return isinstance(value, ir.Convert) and value.is_whole


def is_surely_whole(value: ir.Expression) -> bool:
    """Whether it is such an expression, and all its exponents are constants of at least zero."""

    def is_natural(exact: ir.Expression) -> bool:
        match exact:
            case (
                ir.FunctionCall(arguments=(base, exponent))
                | ir.Arithmetic(operator=Operator.POWER, left=base, right=exponent)
            ) if exact.type is REAL2:
                return (
                    isinstance(exponent, ir.Constant) and exponent.value >= 0 and is_natural(base)
                )
            case ir.Arithmetic():
                return is_natural(exact.left) and is_natural(exact.right)
            case ir.Negate():
                return is_natural(exact.operand)
            case ir.Conditional():
                return is_natural(exact.then) and is_natural(exact.otherwise)
        return True

    return is_whole(value) and is_natural(binding.converted(value, REAL2))


def join(*values: ir.Expression) -> bool:
    """Whether they are all INTEGERs but for such powers, and there is one."""
    return any(map(is_whole, values)) and all(is_whole(v) or v.type is INTEGER for v in values)


def wrapped(exact: ir.Expression) -> ir.Expression:
    return ir.Convert(real_of(exact.span), exact, exact.span, is_whole=True)


def power(base: ir.Expression, exponent: ir.Expression, span: Span) -> ir.Expression | None:
    """None if it is a power like any other."""
    if is_whole(exponent):
        exact = ir.FunctionCall(
            REAL2,
            powers.BY_EXACT,
            (binding.converted(base, REAL2), binding.converted(exponent, REAL2)),
            span,
        )
        return wrapped(exact) if join(base, exponent) else binding.converted(exact, real_of(span))
    if exponent.type is not INTEGER:
        return None
    if is_whole(base):
        return wrapped(
            ir.Arithmetic(REAL2, Operator.POWER, binding.converted(base, REAL2), exponent, span)
        )
    if base.type is not INTEGER:
        return None
    if isinstance(base, ir.Constant) and isinstance(exponent, ir.Constant):
        is_small = 0 <= exponent.value <= BITS and (base.value or exponent.value)
        if is_small and abs(value := base.value**exponent.value) <= MAX_INTEGER:
            return ir.Constant(INTEGER, value, span, is_folded=True)
    return wrapped(ir.FunctionCall(REAL2, powers.OF_INTEGERS, (base, exponent), span))


def as_integer(value: ir.Expression) -> ir.Expression:
    """For integer division, which takes no negative exponent."""
    return (
        binding.converted(_strict(binding.converted(value, REAL2)), INTEGER)
        if is_whole(value)
        else value
    )


def _strict(exact: ir.Expression) -> ir.Expression:
    def checked(exponent: ir.Expression) -> ir.Expression:
        whole = binding.converted(_strict(exponent), INTEGER)
        natural = ir.FunctionCall(INTEGER, powers.NATURAL, (whole,), exact.span)
        return binding.converted(natural, exponent.type)

    match exact:
        case ir.FunctionCall(function=powers.OF_INTEGERS | powers.BY_EXACT):
            base, exponent = exact.arguments
            return evolve(exact, arguments=(_strict(base), checked(exponent)))
        case ir.Arithmetic(operator=Operator.POWER) if exact.type is REAL2:
            return evolve(exact, left=_strict(exact.left), right=checked(exact.right))
        case ir.Arithmetic() if exact.type is REAL2:
            return evolve(exact, left=_strict(exact.left), right=_strict(exact.right))
        case ir.Negate():
            return evolve(exact, operand=_strict(exact.operand))
        case ir.Conditional():
            return evolve(exact, then=_strict(exact.then), otherwise=_strict(exact.otherwise))
    return exact
