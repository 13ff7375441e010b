"""Numbers of about 106 bits, each held as the sum of two host doubles.

They serve where a result must be rounded correctly to a REAL2's 60 bits, or to decimal digits.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from nualgol.native.arithmetic import double
from nualgol.native.builder import FLOAT, INT, PAIR, Function, Local, Operand, Table, bits_of
from univac1108.double import FRACTION_BITS

_HOST_BITS, _HOST_BIAS = 52, 1023
_WIDEST_EXPONENT = 400
"""Within it, no product of two values or of their low parts leaves the host's range."""
_TIE_MARGIN = 2.0**-15
"""In last places. A result that is good to 2**-76 of itself cannot be further out than this."""

Term: TypeAlias = "Wide | Operand | Fraction | int"


class Wide(NamedTuple):
    high: Operand
    low: Operand

    def negated(self) -> "Wide":
        return Wide(-self.high, -self.low)

    def scaled(self, power_of_two: Operand | float) -> "Wide":
        return Wide(self.high * power_of_two, self.low * power_of_two)

    def plus(self, term: Term) -> "Wide":
        """Right to the last bit even if the two cancel."""
        other = of(self.high.code, term)
        highs, lows = _exact_sum(self.high, other.high), _exact_sum(self.low, other.low)
        middle = _ordered_sum(highs.high, highs.low + lows.high)
        return _ordered_sum(middle.high, middle.low + lows.low)

    def minus(self, term: Term) -> "Wide":
        return self.plus(of(self.high.code, term).negated())

    def times(self, term: Term) -> "Wide":
        return _ordered_sum(*_product(self, of(self.high.code, term)))

    def over(self, term: Term) -> "Wide":
        other = of(self.high.code, term)
        first = self.high / other.high
        return _ordered_sum(first, self.minus(other.times(first)).high / other.high)

    def root(self) -> "Wide":
        """Of a number above zero."""
        first = self.high.code.call(FLOAT, "@llvm.sqrt.f64", self.high)
        rest = _fused(-first, first, self.high) + self.low
        return _ordered_sum(first, rest / (first * 2.0))

    def or_else(self, condition: Operand, other: "Wide") -> "Wide":
        """`other` if the condition holds."""
        return Wide(condition.choose(other.high, self.high), condition.choose(other.low, self.low))


def of(code: Function, term: Term) -> Wide:
    if isinstance(term, Wide):
        return term
    if isinstance(term, Operand):
        return Wide(term, code.operand(0, FLOAT))
    high, low = parts(Fraction(term))
    return Wide(code.operand(high, FLOAT), code.operand(low, FLOAT))


def parts(exact: Fraction) -> tuple[float, float]:
    return float(exact), float(exact - Fraction(float(exact)))


def _fused(a: Operand, b: Operand, c: Operand) -> Operand:
    return a.code.call(FLOAT, "@llvm.fma.f64", a, b, c)


def _exact_sum(a: Operand, b: Operand) -> Wide:
    total = a + b
    share = total - a
    return Wide(total, (a - (total - share)) + (b - share))


def _ordered_sum(larger: Operand, smaller: Operand) -> Wide:
    total = larger + smaller
    return Wide(total, smaller - (total - larger))


def _product(a: Wide, b: Wide) -> Wide:
    """Its low part may overlap the high one a little."""
    high = a.high * b.high
    return Wide(high, _fused(a.high, b.low, _fused(a.low, b.high, _fused(a.high, b.high, -high))))


def polynomial(x: Wide, coefficients: Sequence[Fraction], wide_terms: int) -> Wide:
    """Each term must be smaller than the one before. The later ones need only a host double."""
    code = x.high.code
    tail = code.operand(float(coefficients[-1]), FLOAT)
    for each in reversed(coefficients[wide_terms:-1]):
        tail = _fused(tail, x.high, code.operand(float(each), FLOAT))
    total = of(code, tail)
    for each in reversed(coefficients[:wide_terms]):
        term, product = of(code, each), _product(total, x)
        highs = _ordered_sum(term.high, product.high)
        total = Wide(highs.high, highs.low + term.low + product.low)
    return _ordered_sum(*total)


def rounded(value: Operand) -> Operand:
    return value.code.call(FLOAT, "@llvm.rint.f64", value)


def power_of_two(exponent: Operand) -> Operand:
    return ((exponent + _HOST_BIAS) << _HOST_BITS).bits_as(FLOAT)


def exponent_of(value: Operand) -> Operand:
    """That of its leading bit."""
    return (value.bits_as(INT) >> _HOST_BITS & 2047) - _HOST_BIAS


TENS = range(-120, 121)
_HIGH_TENS, _LOW_TENS = (
    Table(TENS, lambda power, at=at: bits_of(parts(Fraction(10) ** power)[at]))  # type: ignore[misc]
    for at in (0, 1)
)


def power_of_ten(power: Operand, unusual: str) -> Wide:
    power.code.escape_if((power - TENS.start).not_below_unsigned(len(TENS)), unusual)
    return Wide(_HIGH_TENS[power].bits_as(FLOAT), _LOW_TENS[power].bits_as(FLOAT))


def from_integer(whole: Operand) -> Wide:
    """Of one below 2**62."""
    high = whole.to(FLOAT)
    return Wide(high, (whole - high.to(INT)).to(FLOAT))


def from_real2(value: Operand, unusual: str) -> Wide:
    exponent = value.first.equals(0).choose(0, value.second)
    value.code.escape_if(abs(exponent + FRACTION_BITS) > _WIDEST_EXPONENT, unusual)
    return from_integer(value.first).scaled(power_of_two(exponent))


def to_real2(value: Wide, unusual: str) -> Operand:
    """The nearest REAL2. What is out of range, or too near a tie to tell, goes to `unusual`."""
    code, (high, low) = value.high.code, value
    result = Local(code, PAIR, double.normalised(code.operand(0), code.operand(0)))
    with code.when(high.differs(0)):
        leading = exponent_of(high)
        code.escape_if(abs(leading) > 2 * _WIDEST_EXPONENT, unusual)
        # Just below a power of two the last place is half as large.
        is_below = abs(high).equals(power_of_two(leading)) & (low / high < 0)
        last = leading - (FRACTION_BITS - 1) - is_below.to(INT)
        whole, rest = value.scaled(power_of_two(-last))
        steps = rounded(rest)
        code.escape_if(abs(rest - steps) > 0.5 - _TIE_MARGIN, unusual)
        result.set(double.normalised(whole.to(INT) + steps.to(INT), last))
    return result.get()
