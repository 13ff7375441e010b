"""The operators, in mixed mode, and the conversions of an assignment."""

from nualgol.checked import tree as ir
from nualgol.checker import standard_calls
from nualgol.checker.binding import converted
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran import functions
from nualgol.fortran.lowering import long_complex
from nualgol.fortran.lowering.context import (
    Context,
    Operand,
    Pair,
    Steps,
    Typeless,
    after,
    number,
)
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.runtime.indicators import Tolerated
from nualgol.values import powers
from nualgol.values.operators import NEGATIONS, Connective, Operator, Relation
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, Type, wider

RELATIONS = dict(zip((".LT.", ".LE.", ".EQ.", ".GE.", ".GT.", ".NE."), Relation, strict=True))
CONNECTIVES = {
    ".AND.": Connective.AND,
    ".OR.": Connective.OR,
    ".EQV.": Connective.EQIV,
    ".NEQV.": Connective.XOR,
    ".XOR.": Connective.XOR,
}


def typed(value: Operand, like: Operand | Type | None = None) -> ir.Expression:
    """A typeless word is an INTEGER, unless it meets another type."""
    if isinstance(value, Pair):
        hint = f"{value.span.brief} is COMPLEX*16, which cannot stand here"
        raise Mistake(Compile.IMPROPER_TYPE, value.span, hint)
    if not isinstance(value, Typeless):
        return value
    type = like if isinstance(like, Type) else getattr(like, "type", INTEGER)
    return ir.FromWord(type if type in (INTEGER, BOOLEAN) else REAL, value.cell, value.span)


def word_of(value: Operand) -> ir.Expression:
    return value.cell if isinstance(value, Typeless) else ir.Word(typed(value), value.span)


def without_imaginary_half(value: Operand, type: Type = REAL2) -> Operand:
    """A COMPLEX*16 value as it goes into a narrower type. Any other stays as it is."""
    return long_complex.narrowed(value, type) if isinstance(value, Pair) else value


def numeric(value: Operand, like: Operand | None = None) -> ir.Expression:
    found = typed(value, like)
    if found.type is BOOLEAN:
        hint = f"a number is needed, but {value.span.brief} is BOOLEAN"
        raise Mistake(Compile.IMPROPER_TYPE, value.span, hint)
    return found


def zero(type: Type, span: Span) -> ir.Expression:
    return converted(number(0, span), type)


def real_part(value: ir.Expression) -> ir.Expression:
    return standard_calls.function("RE", [value], value.span) if value.type is COMPLEX else value


def truth(value: Operand) -> ir.Expression:
    """Any number but zero is true."""
    found = real_part(typed(value, BOOLEAN))
    if found.type is BOOLEAN:
        return found
    return ir.Compare(Relation.NEQ, found, zero(found.type, found.span), found.span)


def truncated(at: Context, value: ir.Expression) -> ir.Expression:
    if value.type is INTEGER:
        return value
    before: Steps = []
    kept, span = at.held(real_part(value), before), value.span
    size = standard_calls.function("ENTIER", [standard_calls.function("ABS", [kept], span)], span)
    is_negative = ir.Compare(Relation.LSS, kept, zero(kept.type, span), span)
    return after(
        before,
        ir.Conditional(INTEGER, is_negative, ir.Negate(INTEGER, size, span), size, span),
        span,
    )


def assigned(at: Context, value: Operand, type: Type) -> ir.Expression:
    value = without_imaginary_half(value, type)
    if type is BOOLEAN:
        return truth(value)
    found = numeric(typed(value, type))
    if type is INTEGER:
        return truncated(at, found)
    return converted(found if type is COMPLEX else real_part(found), type)


def negated(value: ir.Expression, span: Span) -> ir.Expression:
    if isinstance(value, ir.Constant):
        return ir.Constant(value.type, NEGATIONS[value.type](value.value), span)
    return ir.Negate(value.type, value, span)


def bitwise(name: str, left: ir.Expression, right: ir.Expression, span: Span) -> Typeless:
    return Typeless(ir.FunctionCall(INTEGER, functions.BITWISE[name], (left, right), span), span)


def complement(value: Operand, span: Span) -> Typeless:
    return bitwise("XOR", word_of(value), number(-1, span), span)


def unary(sign: str, value: Operand, span: Span) -> Operand:
    value = value if isinstance(value, Typeless) else typed(value)
    if sign == "(":
        return value if isinstance(value, Typeless) else ir.Convert(value.type, value, span)
    if sign == ".NOT." and not isinstance(value, Typeless) and value.type is BOOLEAN:
        return ir.Not(value, span)
    if sign == ".NOT." or (sign == "-" and isinstance(value, Typeless)):
        return complement(value, span)
    if sign == "+":
        return (
            value if isinstance(value, Typeless | ir.Constant) else unary("(", numeric(value), span)
        )
    return negated(numeric(value), span)


def binary(at: Context, sign: str, left: Operand, right: Operand, span: Span) -> Operand:
    if sign in CONNECTIVES:
        return _logical(sign, left, right, span)
    if sign == "**":
        return _power(at, numeric(left), numeric(right), span)
    a, b = numeric(left, right), numeric(right, left)
    type = wider(a.type, b.type)
    a, b = converted(a, type), converted(b, type)
    if sign not in RELATIONS:
        operator = Operator.INTEGER_DIVIDE if (sign, type) == ("/", INTEGER) else Operator(sign)
        return _tolerated(at, ir.Arithmetic(type, operator, a, b, span))
    if type is COMPLEX and sign not in (".EQ.", ".NE."):
        raise Mistake(Compile.COMPLEX_RELATION, span, "COMPLEX values have no order")
    return ir.Compare(RELATIONS[sign], a, b, span)


def _tolerated(at: Context, node: ir.Arithmetic) -> ir.Expression:
    indicators = at.program.indicators
    may_divide = "DVCHK" in indicators and node.operator in (
        Operator.DIVIDE,
        Operator.INTEGER_DIVIDE,
    )
    if may_divide or ("OVERFL" in indicators and node.type is not INTEGER):
        return ir.Extension(node.type, Tolerated(node, indicators), node.span)
    return node


def _logical(sign: str, left: Operand, right: Operand, span: Span) -> Operand:
    a, b = typed(left), typed(right)
    if a.type is b.type is BOOLEAN:
        return ir.Logical(CONNECTIVES[sign], a, b, span)
    if BOOLEAN in (a.type, b.type) and Typeless in (type(left), type(right)):
        return ir.Logical(CONNECTIVES[sign], truth(left), truth(right), span)
    if BOOLEAN in (a.type, b.type):
        other = b if a.type is BOOLEAN else a
        hint = f"{sign} takes two BOOLEANs or two words, but {other.span.brief} is {other.type}"
        raise Mistake(Compile.IMPROPER_TYPE, other.span, hint)
    name = CONNECTIVES[sign].name
    masked = bitwise(name.replace("EQIV", "XOR"), word_of(left), word_of(right), span)
    return complement(masked, span) if name == "EQIV" else masked


def _power(at: Context, base: ir.Expression, exponent: ir.Expression, span: Span) -> ir.Expression:
    type = wider(base.type, exponent.type)
    if type is INTEGER:
        exact = ir.FunctionCall(REAL2, powers.OF_INTEGERS, (base, exponent), span)
        is_natural = isinstance(exponent, ir.Constant) and exponent.value >= 0
        return converted(exact, INTEGER) if is_natural else truncated(at, exact)
    if exponent.type is INTEGER or type is COMPLEX:
        exponent = exponent if exponent.type is INTEGER else converted(exponent, type)
        return _tolerated(
            at, ir.Arithmetic(type, Operator.POWER, converted(base, type), exponent, span)
        )
    # A negative base takes no real exponent but zero.
    before: Steps = []
    base, exponent = (at.held(converted(each, type), before) for each in (base, exponent))
    is_zero = ir.Compare(Relation.EQL, exponent, zero(type, span), span)
    base = ir.Conditional(type, is_zero, standard_calls.function("ABS", [base], span), base, span)
    return after(
        before, _tolerated(at, ir.Arithmetic(type, Operator.POWER, base, exponent, span)), span
    )
