"""Both formats, against published constants and a model in exact fractions."""

import math
from fractions import Fraction
from typing import NamedTuple

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from univac1108 import double, single

TWO = Fraction(2)


class Format(NamedTuple):
    module: object
    host: type
    bits: int
    bias: int

    def place(self, value):
        exponent = math.floor(math.log2(abs(value.numerator)) - math.log2(value.denominator)) - 2
        while TWO**exponent <= abs(value):
            exponent += 1
        return TWO ** (exponent - self.bits)

    def fit(self, value, cut=math.trunc):
        """None for an overflow."""
        if value:
            value = cut(value / self.place(value)) * self.place(value)
        if abs(value) >= TWO ** (self.bias - 1):
            return None
        return value if abs(value) >= TWO ** (-self.bias - 1) else 0

    def numbers(self):
        top = 1 << self.bits
        fractions = st.integers(top // 2, top - 1) | st.sampled_from(
            [top // 2, top // 2 + 1, top - 1]
        )
        exponents = st.integers(-self.bias, self.bias - 1) | st.integers(-40, 40)
        signs = st.sampled_from([1, -1, 1, -1, 1, -1, 0])
        return st.builds(
            lambda s, f, e: s * f * TWO ** (e - self.bits), signs, fractions, exponents
        )

    def compute(self, name, *operands):
        try:
            return Fraction(getattr(self.module, name)(*map(self.host, operands)))
        except OverflowError:
            return None


SINGLE, DOUBLE = Format(single, float, 27, 128), Format(double, Fraction, 60, 1024)
both = pytest.mark.parametrize("format", [SINGLE, DOUBLE], ids=["single", "double"])


@pytest.mark.parametrize(
    ("bits", "value"),
    [
        (0o000400000000, 2.0**-129),
        (0o377777777777, (1 - 2.0**-27) * 2.0**127),
        (0o146400000000, 2.0**-27),
        (0o147400000000, 2.0**-26),
        (0o177464202324, single.nearest(math.log10(2))),
        (0o201400000000, 1.0),
        (0o576377777777, -1.0),
        (0o204500000000, 10.0),
        (0o175631463146, single.nearest(0.1)),
        (0o177525252525, single.divide(1.0, 3.0)),
        (0, 0.0),
    ],
)
def test_single_constants(bits, value):
    assert single.from_word(bits) == value
    assert single.to_word(value) == bits


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ((0o000040000000, 0), TWO**-1025),
        ((0o377777777777, 0o777777777777), (1 - TWO**-60) * TWO**1023),
        ((0o170540000000, 0), TWO**-60),
        ((0o170640000000, 0), TWO**-59),
        (
            (0o177746420232, 0o411757177572),
            double.nearest(Fraction("0.30102999566398119521373889")),
        ),
        ((0o200140000000, 0), Fraction(1)),
        ((0o577637777777, 0o777777777777), Fraction(-1)),
        ((0, 0), Fraction(0)),
    ],
)
def test_double_constants(words, value):
    assert double.from_words(*words) == value
    assert double.to_words(value) == words


def test_minus_zero_reads_as_plain_zero():
    assert math.copysign(1, single.from_word(0o777777777777)) == 1
    assert double.from_words(0o777777777777, 0o777777777777) == 0


@given(SINGLE.numbers(), DOUBLE.numbers())
def test_words_round_trip(short, long):
    assert single.from_word(single.to_word(float(short))) == short
    assert double.from_words(*double.to_words(long)) == long


@both
@given(data=st.data())
def test_multiply_and_divide_truncate_the_exact_result(format, data):
    a, b = data.draw(format.numbers()), data.draw(format.numbers())
    assert format.compute("multiply", a, b) == format.fit(a * b)
    assume(b)
    assert format.compute("divide", a, b) == format.fit(a / b)


@both
@given(data=st.data())
def test_add_has_no_guard_digit(format, data):
    a, b = data.draw(format.numbers()), data.draw(format.numbers())
    assume(a or b)
    place = format.place(max(abs(a), abs(b)))
    aligned_a, aligned_b = (math.trunc(each / place) * place for each in (a, b))
    assert format.compute("add", a, b) == format.fit(aligned_a + aligned_b)
    assert format.compute("subtract", a, b) == format.fit(aligned_a - aligned_b)


@given(st.fractions(), st.integers(-1100, 1100) | st.integers(-140, 140))
def test_exact_numbers_are_chopped_or_rounded(fraction, exponent):
    value = fraction * TWO**exponent
    exact_single = SINGLE._replace(host=Fraction)
    assert exact_single.compute("chop_exact", value) == SINGLE.fit(value)
    assert exact_single.compute("nearest_exact", value) == SINGLE.fit(value, round)
    assert DOUBLE.compute("chop", value) == DOUBLE.fit(value)
    assert DOUBLE.compute("nearest", value) == DOUBLE.fit(value, round)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_host_numbers_are_chopped_or_rounded(value):
    assert SINGLE.compute("chop", value) == SINGLE.fit(Fraction(value))
    assert SINGLE.compute("nearest", value) == SINGLE.fit(Fraction(value), round)


def test_a_product_that_the_host_rounds_up():
    a, b = 101343649, 101334431
    assert single.multiply(float(a), float(b)) == SINGLE.fit(Fraction(a * b))
    assert single.multiply(float(a), float(b)) != single.chop(float(a) * float(b))


def test_a_shifted_out_bit_is_not_subtracted():
    assert single.subtract(1.0, 2.0**-27) == 1.0
    assert single.subtract(1.0, 1 - 2.0**-27) == 2.0**-26


@both
def test_division_by_zero(format):
    with pytest.raises(ZeroDivisionError):
        format.compute("divide", 0, 0)
