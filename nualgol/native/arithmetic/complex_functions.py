"""The COMPLEX functions and powers, by the formulas of Python's cmath, so that the bits agree.

Whatever is large, zero or next to a tie is left to the evaluator.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from nualgol.native.arithmetic import complex_arithmetic, libm, single
from nualgol.native.border import control
from nualgol.native.border.support import Support, support
from nualgol.native.builder import FLOAT, INT, PAIR, Function, Local, Operand

Parts: TypeAlias = tuple[Operand, Operand]

_LARGEST_PART = 80.0
_LARGEST_COUNT = 1 << 20


def _negative(x: Operand) -> Operand:
    """Unlike 0 - x, it keeps the sign of a zero."""
    return x * -1.0


def _growing(along: str, across: str) -> Callable[[Parts, str], Parts]:
    def compute(z: Parts, unusual: str) -> Parts:
        x, y = z
        x.code.escape_if((abs(x) > _LARGEST_PART) | (abs(y) > 1e6), unusual)
        return libm.call("cos", y) * libm.call(along, x), libm.call("sin", y) * libm.call(across, x)

    return compute


def _tanh(z: Parts, unusual: str) -> Parts:
    x, y = z
    x.code.escape_if((abs(x) > _LARGEST_PART) | (abs(y) > 1e6), unusual)
    tx, ty, cx = (
        libm.call("tanh", x),
        libm.call("tan", y),
        x.code.operand(1, FLOAT) / libm.call("cosh", x),
    )
    denominator = (tx * ty) * (tx * ty) + 1.0
    return tx * (ty * ty + 1.0) / denominator, ty / denominator * cx * cx


def _turned(
    hyperbolic: Callable[[Parts, str], Parts], *, back: bool
) -> Callable[[Parts, str], Parts]:
    def compute(z: Parts, unusual: str) -> Parts:
        x, y = hyperbolic((_negative(z[1]), z[0]), unusual)
        return (y, _negative(x)) if back else (x, y)

    return compute


def _log(z: Parts, unusual: str) -> Parts:
    x, y = z
    size = libm.call("hypot", x, y)
    x.code.escape_if(size.equals(0), unusual)
    is_wide = abs(x) > abs(y)
    larger, smaller = is_wide.choose(abs(x), abs(y)), is_wide.choose(abs(y), abs(x))
    near_one = libm.call("log1p", (larger - 1.0) * (larger + 1.0) + smaller * smaller) / 2.0
    is_near_one = (size >= 0.71) & (size <= 1.73)
    return is_near_one.choose(near_one, libm.call("log", size)), libm.call("atan2", y, x)


def _sqrt(z: Parts, unusual: str) -> Parts:
    x, y = z
    x.code.escape_if(x.equals(0) & y.equals(0), unusual)
    eighth = abs(x) / 8.0
    larger = (
        x.code.call(FLOAT, "@llvm.sqrt.f64", eighth + libm.call("hypot", eighth, abs(y) / 8.0))
        * 2.0
    )
    smaller = abs(y) / (larger * 2.0)
    real, imaginary = (x >= 0).choose(larger, smaller), (x >= 0).choose(smaller, larger)
    return real, (y < 0).choose(_negative(imaginary), imaginary)


def _product(z: Parts, w: Parts) -> Parts:
    return z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]


def _chosen(condition: Operand, then: Parts, otherwise: Parts) -> Parts:
    return condition.choose(then[0], otherwise[0]), condition.choose(then[1], otherwise[1])


def _inverse(z: Parts) -> Parts:
    x, y = z
    is_wide = abs(x) >= abs(y)
    larger, smaller = is_wide.choose(x, y), is_wide.choose(y, x)
    ratio, one = smaller / larger, x.code.operand(1, FLOAT)
    scale = larger + smaller * ratio
    return _chosen(is_wide, (one / scale, -ratio / scale), (ratio / scale, _negative(one) / scale))


def _power(base: Parts, exponent: Parts, unusual: str) -> Parts:
    """Whole and half powers go by multiplication, in the evaluator's order."""
    code, twice = base[0].code, exponent[0] * 2.0
    code.escape_if((base[0].equals(0) & base[1].equals(0)) | (abs(twice) > _LARGEST_COUNT), unusual)
    real, imaginary = Local(code, FLOAT, 1), Local(code, FLOAT, 0)

    def put(value: Parts) -> None:
        real.set(value[0])
        imaginary.set(value[1])

    is_general = exponent[1].differs(0) | twice.to(INT).to(FLOAT).differs(twice)
    with code.when(is_general):
        put(_FUNCTIONS["exp"](_product(exponent, _log(base, unusual)), unusual))
    with code.when(~is_general):
        is_half = (twice.to(INT) & 1).differs(0)
        count, factor = (
            abs(is_half.choose(twice, exponent[0]).to(INT)),
            _chosen(is_half, _sqrt(base, unusual), base),
        )
        factor, bit = _chosen(twice < 0, _inverse(factor), factor), Local(code, INT, _LARGEST_COUNT)
        with code.repeating(lambda: bit.get() > 0):
            with code.when((bit.get() <= count) | bit.get().equals(1)):
                result = real.get(), imaginary.get()
                put(
                    _product(
                        result,
                        _chosen((count & bit.get()).differs(0), _product(result, factor), result),
                    )
                )
            bit.set(bit.get() >> 1)
    return real.get(), imaginary.get()


_FUNCTIONS: dict[str, Callable[..., Parts]] = {
    "exp": _growing("exp", "exp"),
    "log": _log,
    "sqrt": _sqrt,
    "sinh": _growing("sinh", "cosh"),
    "cosh": _growing("cosh", "sinh"),
    "tanh": _tanh,
    "sin": _turned(_growing("sinh", "cosh"), back=True),
    "cos": _turned(_growing("cosh", "sinh"), back=False),
    "tan": _turned(_tanh, back=True),
    "power": _power,
}


@cache
def function(name: str, arity: int) -> Support | None:
    """Native code that takes COMPLEX values and gives one, or else FAILED."""
    if name not in _FUNCTIONS:
        return None

    @support(PAIR, *[PAIR] * arity, attributes="noinline")
    def compute(code: Function, module: object) -> None:
        with code.aside(unusual := code.label()):
            code.give(code.pair(0, control.FAILED))
        # The evaluator's zeros have no sign.
        arguments = [(x + 0.0, y + 0.0) for x, y in map(complex_arithmetic.parts, code.parameters)]
        real, imaginary = _FUNCTIONS[name](*arguments, unusual)
        code.escape_if(single.is_near_a_tie(real) | single.is_near_a_tie(imaginary), unusual)
        code.give(
            complex_arithmetic.joined(
                single.nearest(real, unusual), single.nearest(imaginary, unusual)
            )
        )

    return compute
