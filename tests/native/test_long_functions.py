"""Native REAL2 functions are correctly rounded, and native COMPLEX ones are the evaluator's."""

import os
from fractions import Fraction
from random import Random

import mpmath
import pytest

from nualgol import Interpreter
from univac1108 import double

COUNT = 10 * int(os.environ.get("NUALGOL_PROGRAMS", "20"))
REFERENCES = {
    "SIN(X)": (mpmath.sin, -1e6, 1e6),
    "COS(X)": (mpmath.cos, -1e6, 1e6),
    "TAN(X)": (mpmath.tan, -1e6, 1e6),
    "EXP(X)": (mpmath.exp, -600, 600),
    "LN(X)": (mpmath.log, 1e-200, 1e200),
    "SQRT(X)": (mpmath.sqrt, 1e-200, 1e200),
    "CBROOT(X)": (mpmath.cbrt, 1e-200, 1e200),
    "ARCTAN(X)": (mpmath.atan, -1e200, 1e200),
    "ARCSIN(X)": (mpmath.asin, -1, 1),
    "ARCCOS(X)": (mpmath.acos, -1, 1),
    "SINH(X)": (mpmath.sinh, -600, 600),
    "COSH(X)": (mpmath.cosh, -600, 600),
    "TANH(X)": (mpmath.tanh, -600, 600),
    "X ** 1.5&&0": (lambda x: x**1.5, 1e-100, 1e100),
    "2.5&&0 ** X": (lambda x: 2.5**x, -600, 600),
}


def exact(number):
    sign, digits, exponent, _ = number._mpf_
    return (-1) ** sign * int(digits) * Fraction(2) ** exponent


def arguments():
    """Seeded ones, and hard ones: near multiples of pi/2, near 1, tiny, and with exact results."""
    random, last = Random(1108), Fraction(1, 2**60)
    seeded = [
        Fraction(random.randrange(-(2**60), 2**60), 2 ** random.randrange(48, 68))
        for _ in range(COUNT)
    ]
    quarters = [exact(mpmath.pi * n / 2) for n in (*range(1, 9), 29, 355, 710, 103993)]
    near_one = [1 + n * last for n in (-3, -2, -1, 0, 2, 4, 2**30, -(2**30))]
    powers = [Fraction(2) ** n for n in (-500, -200, -61, -60, -31, -30, -20, 9, 19, 300)]
    hard = [*quarters, *near_one, *powers, *(Fraction(n**6, 64) for n in range(9))]
    return [double.nearest(each) for each in (*seeded, *hard, *(-it for it in hard))]


def computed(engine, type, expression, values):
    algol = Interpreter(engine=engine)
    algol.execute(f"INTEGER I$ {type} X$ {type} ARRAY A(1:{len(values)})")
    algol["A"] = values
    algol.execute(f"FOR I = (1, 1, {len(values)}) DO BEGIN X = A(I)$ A(I) = {expression} END")
    array = algol.session.value(algol.session.find("A"))
    return [array.value(each) for each in array.subscripts()]


@pytest.mark.parametrize("expression", REFERENCES)
def test_real2_is_the_nearest_to_the_true_value(expression):
    function, low, high = REFERENCES[expression]
    with mpmath.workprec(1200):
        values = [each for each in arguments() if low <= each <= high]
        true = [function(mpmath.mpf(each.numerator) / each.denominator) for each in values]
    assert len(values) > COUNT // 5
    assert computed("native", "REAL2", expression, values) == [
        double.nearest(exact(it)) for it in true
    ]


@pytest.mark.parametrize(
    "name",
    [
        "SIN",
        "COS",
        "TAN",
        "EXP",
        "LN",
        "SQRT",
        "CBROOT",
        "SINH",
        "COSH",
        "TANH",
        "** 3",
        "** 0.5",
        "** X",
    ],
)
def test_complex_is_as_in_the_evaluator(name):
    random, edges = Random(name), [0, 1, -1, 1e-20, 1.5707963, 3.1415927]
    values = [complex(random.uniform(-9, 9), random.uniform(-9, 9)) for _ in range(COUNT)]
    values += [complex(a, b) for a in edges for b in edges if a or b]
    expression = f"X {name}" if "*" in name else f"{name}(X)"
    assert computed("native", "COMPLEX", expression, values) == computed(
        "walk", "COMPLEX", expression, values
    )
