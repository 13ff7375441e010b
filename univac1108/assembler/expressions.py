"""The value of an expression: an integer, or an exact floating-point number."""

import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

from univac1108 import fieldata
from univac1108.assembler.fields import Field, Problem
from univac1108.word import BITS, MASK

Value: TypeAlias = int | Fraction

SYMBOL = r"[A-Z][A-Z0-9$]*"
STRING = r"'(?>(?:[^']|'')*)'"

_TOKEN = re.compile(
    rf"\s*({SYMBOL}|\$(?:\([0-9]+\))?|[0-9]*\.[0-9]+|[0-9]+\.?|{STRING}|\*[-+/*]|\+\+|--|//|\S|\Z)"
)
_LARGEST_POWER = 400
_LARGEST_BITS = 4000


def _bitwise(operate: Callable[[int, int], int]) -> Callable[[int, int], int]:
    return lambda left, right: operate(*(it + MASK if it < 0 else it for it in (left, right)))


def _quotient(left: Value, right: Value) -> Value:
    exact = Fraction(left) / right
    return exact if Fraction in (type(left), type(right)) else int(exact)


def _power(base: int, exponent: Value) -> Fraction:
    if not isinstance(exponent, int) or abs(exponent) > _LARGEST_POWER:
        raise OverflowError
    return Fraction(base) ** exponent


def _shift(value: Value, places: Value) -> Value:
    shifted = value * _power(2, places)
    return int(shifted) if isinstance(value, int) else shifted


# From the loosest binding to the tightest.
_LEVELS: list[dict[str, Callable[[Any, Any], Value]]] = [
    {"=": lambda a, b: int(a == b), ">": lambda a, b: int(a > b), "<": lambda a, b: int(a < b)},
    {"++": _bitwise(operator.or_), "--": _bitwise(operator.xor)},
    {"**": _bitwise(operator.and_)},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": _quotient, "//": lambda a, b: -(-a // b)},
    {"*/": _shift, "*+": lambda a, b: a * _power(10, b), "*-": lambda a, b: a / _power(10, b)},
]


def characters(field: Field) -> bytes:
    try:
        return fieldata.encode(field.text[1:-1].replace("''", "'"))
    except fieldata.NotFieldataError as error:
        raise Problem(field, f"Fieldata has no {error.character!r}") from None


def evaluate(field: Field, meaning: Callable[[Field], Value]) -> Value:
    """`meaning` gives the value of a symbol, or of a $."""
    tokens = [Field(it[1], field.start + it.start(1)) for it in _TOKEN.finditer(field.text)][::-1]

    def operation(level: int) -> Value:
        if level == len(_LEVELS):
            return operand()
        value = operation(level + 1)
        while operate := _LEVELS[level].get(tokens[-1].text):
            sign = tokens.pop()
            try:
                value = operate(value, operation(level + 1))
                if max(part.bit_length() for part in value.as_integer_ratio()) > _LARGEST_BITS:
                    raise OverflowError
            except ZeroDivisionError:
                raise Problem(sign, "the divisor is zero") from None
            except (OverflowError, TypeError):
                raise Problem(sign, f"{sign.text} cannot take operands like these") from None
        return value

    def operand() -> Value:
        sign = tokens.pop().text if tokens[-1].text in ("+", "-") else "+"
        value = unsigned(tokens.pop())
        return -value if sign == "-" else value

    def unsigned(token: Field) -> Value:
        text = token.text
        if text == "(":
            value = operation(0)
            if tokens.pop().text != ")":
                raise Problem(token, "this parenthesis is not closed")
            return value
        if re.fullmatch(rf"{SYMBOL}|\$.*", text):
            return meaning(token)
        if re.fullmatch(STRING, text) and len(codes := characters(token)) <= 2 * BITS // 6:
            return sum(code << 6 * place for place, code in enumerate(reversed(codes)))
        if re.fullmatch("0[0-7]{0,24}|[1-9][0-9]{0,24}", text):
            return int(text, 8 if text[0] == "0" else 10)
        if "." in text and re.fullmatch(r"[0-9.]{2,60}", text):
            return Fraction(text)
        raise Problem(token, _why_no_operand(text))

    value = operation(0)
    if tokens[-1].text:
        raise Problem(tokens[-1], f"an operator or a comma is missing before {tokens[-1].text}")
    return value


def _why_no_operand(text: str) -> str:
    if re.fullmatch("0[0-9]*[89][0-9]*", text):
        return "a leading zero makes a number octal, so it has no 8 or 9"
    if text == "'":
        return "the closing quote of this string is missing"
    if len(text) > 2:
        return "this is too long for two words"
    return f"a number or a name is needed here, not {text}" if text else "an operand is missing"
