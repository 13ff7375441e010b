"""COMPLEX arithmetic, built from REAL operations that each truncate."""

from univac1108 import single


def add(left: complex, right: complex) -> complex:
    return complex(single.add(left.real, right.real), single.add(left.imag, right.imag))


def subtract(left: complex, right: complex) -> complex:
    return add(left, -right)


def negate(value: complex) -> complex:
    return complex(single.negate(value.real), single.negate(value.imag))


def multiply(left: complex, right: complex) -> complex:
    a, b, c, d = left.real, left.imag, right.real, right.imag
    return complex(
        single.subtract(single.multiply(a, c), single.multiply(b, d)),
        single.add(single.multiply(a, d), single.multiply(b, c)),
    )


def divide(left: complex, right: complex) -> complex:
    """Smith's method: scale by the divisor's larger part, so that no square can overflow."""
    a, b, c, d = left.real, left.imag, right.real, right.imag
    if abs(c) < abs(d):
        a, b, c, d = b, -a, d, -c
    ratio = single.divide(d, c)
    scale = single.add(c, single.multiply(d, ratio))
    return complex(
        single.divide(single.add(a, single.multiply(b, ratio)), scale),
        single.divide(single.subtract(b, single.multiply(a, ratio)), scale),
    )


def nearest(value: complex) -> complex:
    return complex(single.nearest(value.real), single.nearest(value.imag))
