"""A replay's reals have the fewest digits that give the same value."""

from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from nualgol.values import numerals
from nualgol.values.display import plainly
from univac1108 import double, single


def reals(bits, largest_power):
    fractions = st.sampled_from([1 << bits - 1, (1 << bits) - 1]) | st.integers(1, (1 << bits) - 1)
    powers = st.integers(-largest_power, largest_power - bits)
    binary = st.builds(lambda digits, power: digits * Fraction(2) ** power, fractions, powers)
    decimal = st.builds(
        lambda digits, power: digits * Fraction(10) ** power,
        st.integers(1, 10**9),
        st.integers(-25, 25),
    )
    return binary | decimal


def by_trying_every_length(value, nearest):
    for count in range(1, 21):
        digits, exponent = numerals.significant(value, count)
        constant = int(digits) * Fraction(10) ** (exponent + 1 - count)
        if nearest(constant) == value:
            return constant
    return None


@given(reals(single.FRACTION_BITS, 125).map(single.nearest_exact))
def test_a_real(value):
    assert Decimal(plainly(value)) == by_trying_every_length(value, single.nearest_exact)


@given(reals(double.FRACTION_BITS, 1020).map(double.nearest))
def test_a_real2(value):
    assert Decimal(plainly(value)) == by_trying_every_length(value, double.nearest)
