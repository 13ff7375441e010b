"""A numpy array moves in bulk, and must give what a list of the same values gives one by one."""

import math

import numpy
import pytest

from nualgol import Interpreter
from nualgol.running import numpy_arrays

RANDOM = numpy.random.default_rng(1108)
TIES = [1 + odd * 2.0**-27 for odd in (1, 3, 2**27 - 1)]
SMALL = [2.0**-129, 2.0**-129 * (1 - 2.0**-29), 2.0**-129 * (1 - 2.0**-27), 2.0**-130, 1e-300]
EDGES = [0.0, 1.0, 2.0**127 * (1 - 2.0**-27), *TIES, *SMALL]
SPREAD = numpy.ldexp(RANDOM.uniform(-1, 1, 218), RANDOM.integers(-140, 127, 218).astype("i"))
FLOATS = numpy.array([*EDGES, *(-each for each in EDGES), *SPREAD])
INTEGERS = numpy.array([0, -1, 2**35 - 1, 1 - 2**35, *RANDOM.integers(-(2**34), 2**34, 236)])


def with_array(type, shape):
    algol = Interpreter()
    algol.execute(
        f"""{type} ARRAY A({", ".join(f"1:{each}" for each in shape)})$
        PROCEDURE THIRD(V)$ {type} ARRAY V$ BEGIN INTEGER I, J$
          FOR I = (1, 1, 2) DO FOR J = (1, 1, 120) DO
            V(I,J) = {"NOT V(I,J)" if type == "BOOLEAN" else "V(I,J) / 3"} END"""
    )
    return algol, algol.session.value(algol.session.find("A"))


CASES = [
    ("REAL", FLOATS),
    ("REAL", (FLOATS / 2).astype("f")),
    ("REAL", FLOATS.astype(">d")),
    ("REAL2", FLOATS),
    ("REAL2", numpy.ldexp(FLOATS, 880)),
    ("INTEGER", INTEGERS),
    ("INTEGER", INTEGERS.astype("B")),
    ("INTEGER", INTEGERS.astype("b")),
    ("BOOLEAN", INTEGERS % 2 == 0),
]


@pytest.mark.parametrize(
    ("type", "values"),
    [*CASES, ("REAL", INTEGERS), ("REAL2", INTEGERS), ("REAL2", numpy.ldexp(FLOATS, -900))],
)
@pytest.mark.parametrize("shape", [(240,), (4, 6, 10)])
def test_the_same_words_are_stored(type, values, shape):
    algol, view = with_array(type, shape)
    array = values.reshape(shape)[::-1]
    assert numpy_arrays.store(array, view)
    in_bulk = view.as_bytes()
    algol["A"] = array.tolist()
    assert in_bulk == view.as_bytes()


@pytest.mark.parametrize(("type", "values"), [*CASES, ("REAL2", numpy.ldexp(FLOATS, -900))])
def test_the_same_changes_come_back(type, values):
    algol, _ = with_array(type, (1,))
    array = values.reshape(2, 120).copy()
    listed = array.tolist()
    algol.call("THIRD", array)
    algol.call("THIRD", listed)
    assert array.tobytes() == numpy.array(listed).astype(array.dtype).tobytes()


@pytest.mark.parametrize(
    ("type", "last", "error"),
    [
        ("REAL", 2.0**127 * (1 - 2.0**-29), ValueError),
        ("REAL", math.nan, ValueError),
        ("REAL2", 1e308, ValueError),
        ("INTEGER", -(2**35), ValueError),
        ("INTEGER", 0.5, TypeError),
    ],
)
def test_a_value_that_does_not_fit_changes_nothing(type, last, error):
    algol, _ = with_array(type, (2,))
    with pytest.raises(error):
        algol["A"] = numpy.array([1, last])
    assert algol["A"] == [0, 0]


@pytest.mark.parametrize(
    ("type", "value", "dtype"),
    [("INTEGER", "-1", "B"), ("REAL", "0.5", "q"), ("REAL2", "1&&99", "f")],
)
@pytest.mark.filterwarnings("ignore:overflow")
def test_a_result_that_the_array_cannot_hold_is_refused(type, value, dtype):
    algol, array = Interpreter(), numpy.ones(2, dtype)
    algol.execute(f"PROCEDURE SET(V)$ {type} ARRAY V$ V(2) = {value}")
    with pytest.raises(TypeError, match="cannot hold"):
        algol.call("SET", array)
    assert array.tolist() == [1, 1]
