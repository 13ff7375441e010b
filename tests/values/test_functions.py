"""The standard functions give the nearest value of their type."""

import math
import runpy
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT

from nualgol.fortran.functions import FAMILIES
from nualgol.values import numerals
from nualgol.values.functions import FUNCTIONS
from nualgol.values.types import COMPLEX, REAL, REAL2
from univac1108 import double, single

TRUE = {
    "ARCCOS": (mpmath.acos, -1, 1),
    "ARCSIN": (mpmath.asin, -1, 1),
    "ARCTAN": (mpmath.atan, -50, 50),
    "CBROOT": (mpmath.cbrt, 0, 1e9),
    "COS": (mpmath.cos, -1e6, 1e6),
    "COSH": (mpmath.cosh, -80, 80),
    "EXP": (mpmath.exp, -80, 80),
    "LN": (mpmath.log, 1e-9, 1e9),
    "SIN": (mpmath.sin, -1e6, 1e6),
    "SINH": (mpmath.sinh, -80, 80),
    "SQRT": (mpmath.sqrt, 0, 1e9),
    "TAN": (mpmath.tan, -1e6, 1e6),
    "TANH": (mpmath.tanh, -30, 30),
}


def variant(name, type):
    return next((each.apply for each in FUNCTIONS[name] if each.parameters == (type,)), None)


def precise(value):
    numerator, denominator = value.as_integer_ratio()
    return mpmath.mpf(numerator) / denominator


@pytest.mark.parametrize("name", TRUE)
@pytest.mark.parametrize(("type", "bits"), [(REAL, 27), (REAL2, 60)])
@settings(max_examples=40)
@given(position=st.fractions(0, 1, max_denominator=10**9))
def test_error_is_half_a_unit_at_most(name, type, bits, position):
    function, low, high = TRUE[name]
    exact = Fraction(low) + position * (Fraction(high) - Fraction(low))
    argument = single.chop_exact(exact) if type is REAL else double.chop(exact)
    with mpmath.workprec(400):
        true = function(precise(argument))
        error = abs(precise(variant(name, type)(argument)) - true)
        assert error <= mpmath.ldexp(1.000001, mpmath.frexp(true)[1] - bits - 1)


@pytest.mark.parametrize("name", [name for name in TRUE if variant(name, COMPLEX)])
@pytest.mark.parametrize("argument", [1 + 2j, -0.5 + 0.25j, -3 - 4j, -8 + 0j, 2j])
def test_complex_functions_take_the_principal_value(name, argument):
    true = complex(TRUE[name][0](mpmath.mpc(argument)))
    assert abs(variant(name, COMPLEX)(argument) - true) <= abs(true) * 2**-26


@given(st.fractions().filter(bool), st.integers(-90, 90), st.integers(1, 20))
def test_printed_digits_are_the_nearest(fraction, power, count):
    value = fraction * Fraction(10) ** power
    digits, exponent = numerals.significant(value, count)
    unit = Fraction(10) ** (exponent - count + 1)
    assert len(digits) == count
    assert digits[0] != "0"
    assert int(digits) == math.floor(abs(value) / unit + Fraction(1, 2))


ACCURACY = runpy.run_path(str(ROOT / "programs" / "benchmarks" / "accuracy.py"))


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("type", [REAL, REAL2])
def test_a_fortran_function_is_within_half_a_unit(name, type):
    assert ACCURACY["greatest_error"](name, type, 40) <= 0.5001
