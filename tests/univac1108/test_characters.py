import pytest
from hypothesis import given
from hypothesis import strategies as st

from univac1108 import fieldata
from univac1108.core import Core


def test_known_codes():
    assert list(fieldata.encode("@ AZ)$09';/.")) == [
        *(0o00, 0o05, 0o06, 0o37, 0o40, 0o47, 0o60, 0o71, 0o72, 0o73, 0o74, 0o75)
    ]
    assert fieldata.encode("Δ◊≠") == fieldata.encode('^"_') == bytes([0o04, 0o76, 0o77])
    assert fieldata.pack(fieldata.encode("abcdefg")) == [0o060710111213, 0o140505050505]


def test_every_code_has_its_own_graphic():
    codes = bytes(range(64))
    assert fieldata.encode(fieldata.decode(codes)) == codes


def test_a_foreign_character_is_named():
    with pytest.raises(fieldata.NotFieldataError) as caught:
        fieldata.encode("BLÅ")
    assert (caught.value.character, caught.value.index) == ("Å", 2)


@given(
    st.integers(0, 30),
    st.text(fieldata.GRAPHICS, max_size=12),
    st.integers(1, 20),
    st.integers(0, 250),
)
def test_writing_characters_leaves_their_neighbours(start, piece, times, length):
    core, text = Core(50), piece * times
    core.fill(0, 50, fieldata.pack(fieldata.encode("//////"))[0])
    core.write_characters(start, fieldata.encode(text), length)
    assert fieldata.decode(core.read_characters(0, 300)) == (
        "/" * start + text.ljust(length)
    ).ljust(300, "/")


def test_the_core_holds_words_as_signed_cells():
    core = Core(40_000)
    core.fill(1, 39_998, 0o777777777776)
    core.copy(1, 0, 1)
    assert [core[0], core[39_998], core[39_999]] == [0o777777777776, 0o777777777776, 0]
    assert core.cells[0] == -2
