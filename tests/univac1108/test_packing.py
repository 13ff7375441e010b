from hypothesis import given
from hypothesis import strategies as st

from univac1108 import packing, word


def test_two_words_fill_nine_bytes_from_the_high_end():
    cells = packing.cells(map(word.to_cell, [0x812345678, 0x09ABCDEF1, 1]))
    assert packing.pack(cells).hex() == "81234567809abcdef1" + "000000001000000000"


@given(st.lists(st.integers(-(2**35), 2**35 - 1)))
def test_packing_round_trips(values):
    assert list(packing.unpack(packing.pack(packing.cells(values)))) == values + [0] * (
        len(values) % 2
    )
