import pytest
from hypothesis import given
from hypothesis import strategies as st

from univac1108 import word
from univac1108.word import MAX_INTEGER, MINUS_ZERO, Part

integers = st.integers(-MAX_INTEGER, MAX_INTEGER)
words = st.integers(0, word.MASK)


def test_known_words():
    assert MAX_INTEGER == 34359738367
    assert word.from_integer(-1) == 0o777777777776
    assert word.from_integer(-MAX_INTEGER) == 0o400000000000
    assert word.to_integer(MINUS_ZERO) == 0
    assert word.to_cell(MINUS_ZERO) == -1


def test_an_integer_must_fit():
    with pytest.raises(OverflowError):
        word.from_integer(-MAX_INTEGER - 1)


@given(integers)
def test_a_cell_is_one_less_when_negative(value):
    cell = word.to_cell(word.from_integer(value))
    assert cell + (cell < 0) == value
    assert word.to_integer(word.from_cell(cell)) == value


def test_only_two_minus_zeros_add_up_to_minus_zero():
    assert word.add(MINUS_ZERO, MINUS_ZERO) == MINUS_ZERO
    assert word.subtract(MINUS_ZERO, 0) == MINUS_ZERO
    assert word.add(5, word.negate(5)) == word.add(0, MINUS_ZERO) == 0


@given(integers, integers)
def test_a_sum_wraps_with_end_around_carry(a, b):
    bits = word.from_integer(a) + word.from_integer(b)
    carried = word.to_integer((bits & word.MASK) + (bits >> 36))
    assert word.wrap_sum(a + b) == carried
    assert word.to_integer(word.add(word.from_integer(a), word.from_integer(b))) == carried


@given(integers, integers)
def test_a_product_keeps_its_low_word(a, b):
    double_word = a * b if a * b >= 0 else (1 << 72) - 1 + a * b
    assert word.wrap_product(a * b) == word.to_integer(double_word & word.MASK)


@pytest.mark.parametrize(
    ("part", "loaded"),
    [
        (Part.W, 0o712345_612345),
        (Part.H1, 0o712345),
        (Part.H2, 0o612345),
        (Part.XH1, 0o777777_712345),
        (Part.XH2, 0o777777_612345),
        (Part.T1, 0o77777777_7123),
        (Part.T2, 0o77777777_4561),
        (Part.T3, 0o2345),
        (Part.S1, 0o71),
        (Part.S4, 0o61),
        (Part.S6, 0o45),
    ],
)
def test_partial_words(part, loaded):
    assert part.load(0o712345_612345) == loaded


@given(st.sampled_from(Part), words)
def test_storing_a_part_leaves_the_rest(part, bits):
    cleared = part.store(bits, 0)
    assert part.load(cleared) == 0
    assert part.store(cleared, part.load(bits)) == bits
