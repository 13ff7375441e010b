"""nualgol.values.complex_arithmetic as native code. A value is the bits of its two parts."""

from nualgol.native.arithmetic import single
from nualgol.native.builder import FLOAT, INT, Operand


def parts(value: Operand) -> tuple[Operand, Operand]:
    return value.first.bits_as(FLOAT), value.second.bits_as(FLOAT)


def joined(real: Operand, imaginary: Operand) -> Operand:
    return real.code.pair(real.bits_as(INT), imaginary.bits_as(INT))


def negate(value: Operand) -> Operand:
    real, imaginary = parts(value)
    return joined(-real, -imaginary)


def add(left: Operand, right: Operand, trouble: str) -> Operand:
    (a, b), (c, d) = parts(left), parts(right)
    return joined(single.add(a, c, trouble), single.add(b, d, trouble))


def subtract(left: Operand, right: Operand, trouble: str) -> Operand:
    return add(left, negate(right), trouble)


def multiply(left: Operand, right: Operand, trouble: str) -> Operand:
    (a, b), (c, d) = parts(left), parts(right)
    ac, bd, ad, bc = [single.multiply(x, y, trouble) for x, y in ((a, c), (b, d), (a, d), (b, c))]
    return joined(single.subtract(ac, bd, trouble), single.add(ad, bc, trouble))


def square_nearest(value: Operand, trouble: str) -> Operand:
    a, b = parts(value)
    return joined(single.nearest(a * a - b * b, trouble), single.nearest(a * b + b * a, trouble))


def divide(left: Operand, right: Operand, trouble: str) -> Operand:
    (a, b), (c, d) = parts(left), parts(right)
    turns = abs(c) < abs(d)
    a, b, c, d = [turns.choose(x, y) for x, y in ((b, a), (-a, b), (d, c), (-c, d))]
    ratio = single.divide(d, c, trouble)
    ar, br, dr = [single.multiply(each, ratio, trouble) for each in (a, b, d)]
    scale = single.add(c, dr, trouble)
    return joined(
        single.divide(single.add(a, br, trouble), scale, trouble),
        single.divide(single.subtract(b, ar, trouble), scale, trouble),
    )
