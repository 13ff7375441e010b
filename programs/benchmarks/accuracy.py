"""Prints each FORTRAN function's greatest error against mpmath, in units of the last place."""

import argparse
import random
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import mpmath

from nualgol.fortran.functions import FAMILIES
from nualgol.values.types import COMPLEX, REAL, REAL2, Type
from univac1108 import double, single

# The true function, and the range of its arguments.
FUNCTIONS: dict[str, tuple[Callable[..., Any], float, float]] = {
    "SIN": (mpmath.sin, -6e6, 6e6),
    "COS": (mpmath.cos, -6e6, 6e6),
    "TAN": (mpmath.tan, -6e6, 6e6),
    "COTAN": (mpmath.cot, -6e6, 6e6),
    "ASIN": (mpmath.asin, -1, 1),
    "ACOS": (mpmath.acos, -1, 1),
    "ATAN": (mpmath.atan, -1e9, 1e9),
    "ATAN2": (mpmath.atan2, -1e9, 1e9),
    "SINH": (mpmath.sinh, -88, 88),
    "COSH": (mpmath.cosh, -88, 88),
    "TANH": (mpmath.tanh, -30, 30),
    "EXP": (mpmath.exp, -88, 88),
    "EXP10": (lambda x: 10**x, -38, 38),
    "ALOG": (mpmath.log, 0, 1e9),
    "ALOG10": (mpmath.log10, 0, 1e9),
    "SQRT": (mpmath.sqrt, 0, 1e9),
    "CBRT": (lambda x: mpmath.sign(x) * mpmath.cbrt(abs(x)), -1e9, 1e9),
    "ERF": (mpmath.erf, -9, 9),
    "ERFC": (mpmath.erfc, -9, 9),
    "GAMMA": (mpmath.gamma, 0, 34),
    "ALGAMA": (mpmath.loggamma, 0, 1e9),
    "AMOD": (lambda a, b: mpmath.sign(a) * mpmath.fmod(abs(a), abs(b)), -1e9, 1e9),
}
WITH_COMPLEX_FORMS = ("SIN", "COS", "EXP", "ALOG", "SQRT")
_LARGEST_PART = 60


def _argument(type: Type, low: float, high: float, drawings: random.Random) -> Any:
    """Anywhere in the range, or close to 0, 1 or 2, where digits are easily lost."""
    if type is COMPLEX:
        return complex(*[_argument(REAL, -_LARGEST_PART, _LARGEST_PART, drawings) for _ in "xy"])
    while True:
        share = Fraction(drawings.getrandbits(64), 1 << 64)
        near = drawings.randrange(3) + (share - Fraction(1, 2)) * 8 / 2 ** drawings.randrange(30)
        exact = near if drawings.randrange(2) else Fraction(low) + share * Fraction(high - low)
        if low < exact < high:
            return single.chop_exact(exact) if type is REAL else double.chop(exact)


def _precise(value: Any) -> Any:
    if isinstance(value, Fraction):
        return mpmath.mpf(value.numerator) / value.denominator
    return mpmath.mpmathify(value)


def greatest_error(name: str, type: Type, count: int) -> float:
    """That of a COMPLEX value is in the last place of its larger part."""
    (true_function, low, high), function = FUNCTIONS[name], FAMILIES[name][type]
    bits = (double if type is REAL2 else single).FRACTION_BITS
    drawings, errors = random.Random(1108), []
    for _ in range(count):
        arguments = [_argument(type, low, high, drawings) for _ in function.parameters]
        found = function.apply(*arguments)
        with mpmath.workprec(300):
            true = true_function(*map(_precise, arguments))
            error, size = (max(abs(it.real), abs(it.imag)) for it in (_precise(found) - true, true))
            errors.append(float(mpmath.ldexp(error, bits - mpmath.frexp(size)[1])))
    return max(errors)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=5000, help="arguments for each function")
    count = parser.parse_args().count
    for name, (_, low, high) in FUNCTIONS.items():
        types = [REAL, REAL2, *[COMPLEX] * (name in WITH_COMPLEX_FORMS)]
        errors = [f"{greatest_error(name, type, count):.3f}" for type in types]
        print("|", " | ".join([name, f"{low:G} to {high:G}", *errors, ""][:5]), "|")


if __name__ == "__main__":
    main()
